#pragma once

#include "core/model/schedule.h"
#include "core/packing/item.h"

#include <vector>

namespace hourblock::inline stream {

/// A block, split into what stays and what may move.
struct Hour {
    enum class Freedom : quint8 {
        Closed, ///< Locked, aired or broken: it does not change.
        Partly, ///< It begins with items that stay, or is on air.
        RunOn,  ///< Likewise, but those belong to a programme that runs on and could move as a whole.
        Wholly
    };

    Freedom freedom = Freedom::Wholly;
    Block base;             ///< The items that stay, and the fixed events.
    int settled = 0;        ///< Whatever is added comes after so many of those.
    Duration room{};        ///< The time left for it.
    std::vector<int> loose; ///< The items that may move, as indexes into Hours::instance().
};

/// A schedule as the optimiser may rearrange it.
class Hours {
public:
    /// `broken` lists the blocks that are to be left alone.
    Hours(const Schedule& schedule, const QList<int>& broken, Instant now);

    int count() const { return static_cast<int>(m_hours.size()); }
    const Hour& operator[](int index) const { return m_hours[index]; }

    /// The items that may move, in arrival order.
    const packing::Instance& instance() const { return m_instance; }

    QList<Item> itemsOf(const std::vector<int>& loose) const;

    /// What stays put needs this many blocks.
    int fewest() const { return m_fewest; }

    /// The hour's base followed by these items, each as early as it fits. Nothing when they do not fit, or
    /// would air after a later arrival that stays. The rules are not asked.
    std::optional<Block> build(int index, const std::vector<int>& loose, packing::Order order) const;

private:
    std::vector<Hour> m_hours;
    QList<Item> m_items;
    packing::Instance m_instance;
    int m_fewest = 0;
};

} // namespace hourblock::inline stream
