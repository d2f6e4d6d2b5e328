#pragma once

#include "core/broadcast/cut.h"

#include <span>
#include <vector>

namespace hourblock {

/// Every total that can be made by taking at most one cut from each group, as one bit a total.
class SubsetSums {
public:
    /// Starts again with no groups. Every duration to come must be a multiple of `unit`.
    void reset(Duration limit, Duration unit);

    /// Returns false, and adds nothing, once the table has used up its memory.
    bool addGroup(std::span<const Cut* const> cuts);

    /// The largest total from `least` to `most`.
    std::optional<Duration> largest(Duration least, Duration most) const;

    /// Cuts that make up a reachable total. Later groups are used only where earlier ones cannot do without.
    std::vector<const Cut*> pick(Duration total) const;

private:
    /// The totals after one more group, as a slice of m_words.
    struct Layer {
        std::size_t first = 0;
        std::size_t size = 0;
        std::vector<const Cut*> group;
    };
    bool has(const Layer& layer, qint64 units) const;

    Duration m_unit{1};
    qint64 m_limit = 0;
    qint64 m_highest = 0;
    std::vector<Layer> m_layers;
    std::vector<quint64> m_words;
};

} // namespace hourblock
