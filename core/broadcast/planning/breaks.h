#pragma once

#include "core/broadcast/referee.h"

namespace hourblock {

/// The arrival that an item has while a plan is laid out. The finished plan is numbered in airing order.
constexpr int kPlanned = 0;

/// The programmes as items: the fewest sweeps that keep to `maxSweep`, or `wanted` if that is more, as even
/// in length as they can be. Without a `maxSweep` each stands alone.
QList<Item> gatherSweeps(const std::vector<const Cut*>& programmes, std::optional<Duration> maxSweep,
                         int wanted);

/// One play of an order.
struct Play {
    const Cut* cut = nullptr;
    bool urgent =
        false; ///< Its order is behind, so it goes as early as it may, and long shows give way to it.
};

/// How several spots of one advertiser are set out. Each is tighter than the last, and looks less regular.
enum class Spacing : quint8 { Even, EarliestBreak, EarliestSong };

/// Sets the spots down between the programmes of one gap, at every join of two programmes before any break
/// takes a second. Returns each spot's refusal.
std::vector<Refusal> placeSpots(Referee& referee, const Rules& rules, int block, int gap,
                                const std::vector<Play>& spots, Spacing spacing);

} // namespace hourblock
