#include "core/formats/read/sound/landmarks.h"

#include <algorithm>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;
using Levels = std::span<const double>;

// In LU under the loudness of the whole, as is usual in playout systems.
constexpr double kSilenceUnder = 42;
constexpr double kFadeUnder = 8;
constexpr double kLongFadeUnder = 20;

constexpr Duration kShortestFade = 500ms;
constexpr Duration kLongestFade = 15s;
constexpr Duration kShortestPause = 10s;
constexpr Duration kShortestTrack = 30s;

/// The number of steps up to and with the last that is above `level`.
qsizetype stepsAbove(Levels levels, double level) {
    return levels.rend() -
           std::find_if(levels.rbegin(), levels.rend(), [&](double at) { return at > level; });
}

/// Speech drops far between its words and comes back. Music that does so only loses its segue.
bool endsInSpeech(Levels levels) {
    constexpr qsizetype kListened = 15s / kLevelStep;
    constexpr qsizetype kNear = 1s / kLevelStep;
    constexpr double kDrop = 18;
    constexpr int kFewestDrops = 3;
    levels = levels.last(std::min<qsizetype>(kListened, std::ssize(levels)));
    int drops = 0;
    for (qsizetype at = 1; at + 1 < std::ssize(levels); ++at) {
        const double before = std::ranges::max(levels.first(at).last(std::min(kNear, at)));
        const double after =
            std::ranges::max(levels.subspan(at + 1, std::min<qsizetype>(kNear, std::ssize(levels) - at - 1)));
        drops += levels[at] + kDrop < std::min(before, after) ? 1 : 0;
    }
    return drops >= kFewestDrops;
}

/// `levels` end with the last sound.
Ending endingOf(Levels levels, double loudness, Duration length) {
    const Duration end = std::min(kLevelStep * std::ssize(levels), length);
    Duration fade = kLevelStep * stepsAbove(levels, loudness - kFadeUnder);
    if (end - fade > kLongestFade) {
        // A quiet last verse is still the song.
        fade = std::max<Duration>(kLevelStep * stepsAbove(levels, loudness - kLongFadeUnder),
                                  end - kLongestFade);
    }
    return {end - fade < kShortestFade || endsInSpeech(levels) ? end : fade, end};
}

} // namespace

void findLandmarks(std::span<const double> levels, Measurement& measured) {
    const double loudness = measured.loudness / 100.0;
    // The hiss of a quiet recording is silence too, as long as it lies well under the rest.
    const double silence =
        std::clamp(Measurement::kSilent / 100.0, loudness - kSilenceUnder, loudness - kLongFadeUnder);
    const auto isHeard = [silence](double level) { return level > silence; };
    levels = levels.first(stepsAbove(levels, silence));
    const qsizetype first = std::ranges::find_if(levels, isHeard) - levels.begin();
    measured.start = kLevelStep * first;
    measured.last = endingOf(levels, loudness, measured.length);

    for (qsizetype heard = first + 1, at = heard; at < std::ssize(levels); ++at) {
        if (!isHeard(levels[at])) {
            continue;
        }
        if (kLevelStep * (at - heard) >= kShortestPause && kLevelStep * (heard - first) >= kShortestTrack) {
            measured.beforePause = endingOf(levels.first(heard), loudness, measured.length);
            measured.pause = kLevelStep * (at - heard);
            return;
        }
        heard = at + 1;
    }
}

} // namespace hourblock::read
