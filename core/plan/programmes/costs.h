#pragma once

#include "core/plan/draft/context.h"

#include <algorithm>
#include <cmath>

namespace hourblock::plan {

/// Pairs of songs, and numbers of plays, are compared over this long.
constexpr Duration kVarietySpan = std::chrono::days(7);

/// A song avoids its time of yesterday by this much.
constexpr Duration kSameTimeOfDay = std::chrono::minutes(31);

/// How many of a pool a stretch chooses from, at first and when that is not enough.
constexpr std::size_t kShortlist = 44;
constexpr std::size_t kLongShortlist = 160;

/// No more songs in a row are new, or back after a time away.
constexpr int kMostNewcomers = 4;

/// What the planner gives up for what, in points. From the dearest down: a rule, a spot, silence, a song
/// rule, the clock's times, the category, and then variety.
namespace cost {

constexpr double kBrokenRule = 1e7;
constexpr double kLostSpot = 20'000;
constexpr double kSongRule = 8'000; ///< Until it is eased to avoid silence.
constexpr double kRepeatInStretch = 3'000;
constexpr double kEmptySongSlot = 2'000;
constexpr double kOutsideWindow = 1'500;
constexpr double kOtherCategory = 1'000;
constexpr double kThirdFiller = 500;
constexpr double kStackedFiller = 400;
constexpr double kBehindShare = 450;
constexpr double kOffTheMillisecond = 230;
constexpr double kSameTimeAsYesterday = 280;
constexpr double kOldPair = 80;
constexpr double kThirdPromo = 70;
constexpr double kLongSweep = 120;
constexpr double kSameIdent = 60;
constexpr double kEasedSongRule = 60;
constexpr double kSwapInPlannedHour = 40;
constexpr double kOldPairReversed = 12;
constexpr double kChance = 14;

inline double ofDeadAir(Duration left) {
    if (left < Duration::zero()) {
        return 10 * kBrokenRule - 100 * inSeconds(left);
    }
    if (left < kOnTime) {
        return left == Duration::zero() ? 0 : kOffTheMillisecond + 300 * inSeconds(left);
    }
    return 2'500 + 100 * inSeconds(left);
}

/// `rest` is in turns of the song's pool.
inline double ofRest(double rest) {
    if (rest >= 0.72) {
        return 30 * (1 - std::min(rest, 1.6));
    }
    return rest >= 0.6 ? 8.4 + 700 * (0.72 - rest) : 92.4 + 1'200 * (0.6 - rest);
}

inline double ofNewcomers(int inARow) {
    if (inARow > kMostNewcomers) {
        return 950;
    }
    return inARow > 2 ? 60 : 0;
}

inline double ofFillerRest(double rest) {
    return 25 * std::max(1 - rest, 0.0) + 300 * std::max(0.15 - rest, 0.0);
}

inline double ofPlaysAboveMean(double plays) {
    const double beyondOne = std::max(std::abs(plays) - 0.7, 0.0);
    return 22 * plays + std::copysign(std::min(60 * beyondOne, 150.0), plays);
}

/// Among songs, filler is the second choice, and two minutes of it a poor one.
inline double ofFillerAmongSongs(Duration length) {
    return 6 + 0.4 * inSeconds(length);
}
inline double ofTotalFiller(Duration total) {
    return total < std::chrono::minutes(2) ? 0 : 600 + 2 * inSeconds(total);
}

} // namespace cost
} // namespace hourblock::plan
