#include "core/stream/optimising/hours.h"

#include "core/model/gaps.h"
#include "core/stream/placing/settled.h"
#include "core/stream/stream.h"

#include <algorithm>

namespace hourblock::inline stream {
namespace {

using Freedom = Hour::Freedom;

Hour hourOf(const Block& block, Freedom freedom, int settled, Duration blockLength) {
    Hour hour{.freedom = freedom, .base = {.locked = block.locked}, .settled = settled};
    if (freedom == Freedom::Closed) {
        hour.base = block;
        hour.settled = static_cast<int>(block.items.size());
        return hour;
    }
    for (int position = settled; position < block.items.size(); ++position) {
        if (const Item& item = block.items[position]; item.isPart() && item.inStream()) {
            hour.settled = position + 1;
            hour.freedom = freedom == Freedom::Wholly ? Freedom::RunOn : freedom;
        }
    }
    for (int position = 0; position < block.items.size(); ++position) {
        if (position < hour.settled || block.items[position].fixedOffset) {
            hour.base.items.append(block.items[position]);
        }
    }
    for (const Gap& gap : gapsOf(hour.base, blockLength)) {
        hour.room += gap.end >= hour.settled ? gap.free() : Duration::zero();
    }
    return hour;
}

} // namespace

Hours::Hours(const Schedule& schedule, const QList<int>& broken, Instant now) {
    const Duration length = schedule.settings.blockLength;
    const std::vector<int> settled = settledCounts(schedule, now);
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        const Block& block = schedule.blocks[index];
        const Instant top = schedule.settings.start + index * length;
        Freedom freedom =
            settled[index] > 0 || (schedule.onAir && top < now) ? Freedom::Partly : Freedom::Wholly;
        if (block.locked || (schedule.onAir && top + length <= now) || broken.contains(index)) {
            freedom = Freedom::Closed;
        }
        const Hour& hour = m_hours.emplace_back(hourOf(block, freedom, settled[index], length));
        const auto holdsTheBlock = [](const Item& item) { return item.inStream() || item.locked; };
        if (block.locked ||
            (hour.freedom != Freedom::RunOn && std::ranges::any_of(hour.base.items, holdsTheBlock))) {
            m_fewest = index + 1;
        }
    }

    m_instance.capacity = length.count();
    for (const Place place : streamOf(schedule).places) {
        if (Hour& hour = m_hours[place.block]; place.position >= hour.settled) {
            hour.loose.resize(std::max<std::size_t>(hour.loose.size(), place.position + 1), -1);
            hour.loose[place.position] = static_cast<int>(m_items.size());
            m_items.append(schedule.at(place));
            m_instance.items.push_back(toPackingItem(schedule.at(place)));
        }
    }
    for (Hour& hour : m_hours) {
        std::erase(hour.loose, -1);
    }
}

QList<Item> Hours::itemsOf(const std::vector<int>& loose) const {
    QList<Item> items;
    for (const int item : loose) {
        items.append(m_items[item]);
    }
    return items;
}

std::optional<Block> Hours::build(int index, const std::vector<int>& loose, packing::Order order) const {
    const Hour& hour = m_hours[index];
    Block block = hour.base;
    if (const int last = lastInStream(block);
        last >= 0 && !loose.empty() && order == packing::Order::Kept &&
        m_items[loose.front()].arrival < hour.base.items[last].arrival) {
        return std::nullopt;
    }
    auto gaps = gapsOf(block, Duration(m_instance.capacity));
    auto* gap = gaps.begin();
    int seated = 0;
    for (const int item : loose) {
        const Duration duration(m_instance.items[item].size);
        gap = std::find_if(gap, gaps.end(), [&](const Gap& one) {
            return one.end >= hour.settled && one.length() > Duration::zero() && one.free() >= duration;
        });
        if (gap == gaps.end()) {
            return std::nullopt;
        }
        gap->used += duration;
        block.items.insert(gap->end + seated++, m_items[item]);
    }
    return block;
}

} // namespace hourblock::inline stream
