#include "core/formats/read/sound/settings.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/sound/decoder.h"
#include "core/model/origins.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

bool isOpenToSound(const Cut& cut, Aspect aspect) {
    const Origin origin = originOf(cut, aspect);
    return origin == Origin::Unknown ? !hasValue(cut, aspect) : origin <= Origin::Sound;
}

/// A spot is sold by its length, and a silent picture is still on air.
bool mayBeTrimmed(const Cut& cut) {
    return cut.kind != Kind::Commercial && !isVideoName(cut.file);
}

/// As far as anything but its length and its sound tells.
bool mayBeSong(const Cut& cut) {
    static const QRegularExpression spoken(
        R"(\b(news|weather|traffic|sports?|talk|speech|spoken|podcasts?|audiobooks?|interviews?|drama|comedy)\b)",
        QRegularExpression::CaseInsensitiveOption);
    return cut.kind == Kind::Programme && cut.details->series.isEmpty() && !cut.details->episode &&
           !cut.category.contains(spoken);
}

/// A song ends before its hidden track. In what is as long as a show, a shorter pause is likelier a mishap.
Ending endingFor(const Cut& cut, const Measurement& measured) {
    const auto endsSong = [&](Ending ending) {
        return mayBeSong(cut) && ending.end - measured.start <= kLongestSong;
    };
    const bool hides = measured.pause > (measured.length > kLongestSong ? 1min : 0min);
    if (hides && endsSong(measured.beforePause)) {
        return measured.beforePause;
    }
    return endsSong(measured.last) ? measured.last : Ending{measured.last.end, measured.last.end};
}

void setMeasuredCues(const Cut& cut, const Measurement& measured, CutDetails& details) {
    // Less is not heard, and would cost a player that cannot cue a warning.
    constexpr Duration kLeastTrim = 200ms;
    const auto [fade, end] = endingFor(cut, measured);
    const QList<Duration>& breaks = cut.details->breaks;
    const Duration whole = std::min(cut.duration, measured.length);
    if (measured.start >= kLeastTrim && measured.start < (breaks.isEmpty() ? whole : breaks.first())) {
        details.cueIn = measured.start;
    }
    if (end + kLeastTrim <= whole && (breaks.isEmpty() || end > breaks.last())) {
        details.cueOut = end;
    }
    const Duration stop = details.cueOut.value_or(cut.duration);
    if (fade < std::min(end, stop) && fade > details.cueIn && breaks.isEmpty()) {
        details.segue = fade;
    } else if (cut.kind == Kind::Programme && stop - details.cueIn <= kLongestSong) {
        // Without one it would get the station's usual overlap, over its last word or note.
        details.segue = stop;
    }
}

int gainFor(const Measurement& measured) {
    constexpr int kTarget = -1800;
    constexpr int kCeiling = -100; // Leaves room for the peaks between samples.
    constexpr int kMostGain = 3000;
    return std::min({kTarget - measured.loudness, kCeiling - measured.peak, kMostGain});
}

} // namespace

std::optional<Stretch> stretchToMeasure(const Cut& cut) {
    if (isOpenToSound(cut, Aspect::Cues)) {
        return isOpenToSound(cut, Aspect::Gain) || mayBeTrimmed(cut) ? std::optional(Stretch())
                                                                     : std::nullopt;
    }
    return isOpenToSound(cut, Aspect::Gain)
               ? std::optional(Stretch{cut.details->cueIn, cut.details->cueOut.value_or(Duration::max())})
               : std::nullopt;
}

void takeSoundTags(Cut& cut, const Cut& tagged) {
    const bool cuesFit = mayBeTrimmed(cut) && tagged.details->cueIn + tagged.playTime() <= cut.duration + 1s;
    for (const Aspect aspect : {Aspect::Cues, Aspect::Gain}) {
        if (isOpenToSound(cut, aspect) && hasValue(tagged, aspect) && (aspect == Aspect::Gain || cuesFit)) {
            copyValue(cut, tagged, aspect);
            setOrigin(cut, aspect, Origin::Tag);
        }
    }
}

void takeMeasurement(Cut& cut, const Measurement& measured) {
    Cut heard;
    CutDetails& details = heard.details.edit();
    details.gain = gainFor(measured);
    if (mayBeTrimmed(cut)) {
        setMeasuredCues(cut, measured, details);
    }
    for (const Aspect aspect : {Aspect::Cues, Aspect::Gain}) {
        if (isOpenToSound(cut, aspect)) {
            copyValue(cut, heard, aspect);
            setOrigin(cut, aspect, Origin::Sound);
        }
    }
    keepSoldLength(cut);
}

} // namespace hourblock::read
