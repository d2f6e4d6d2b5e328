#include "core/model/running_order.h"

#include "core/model/text.h"

namespace hourblock {

std::vector<Duration> itemOffsets(const Block& block) {
    std::vector<Duration> offsets;
    offsets.reserve(block.items.size());
    Duration end{};
    for (const Item& item : block.items) {
        // An overrun pushes a fixed event late rather than overlapping it; the checker reports that.
        offsets.push_back(std::max(end, item.fixedOffset.value_or(end)));
        end = offsets.back() + item.duration();
    }
    return offsets;
}

std::vector<Airing> runningOrder(const Schedule& schedule, int first, int end) {
    std::vector<Airing> airings;
    for (int block = std::max(first, 0); block < std::min<qsizetype>(end, schedule.blocks.size()); ++block) {
        const Instant top = schedule.settings.start + block * schedule.settings.blockLength;
        const std::vector<Duration> offsets = itemOffsets(schedule.blocks[block]);
        for (int position = 0; position < std::ssize(offsets); ++position) {
            const Item& item = schedule.at({block, position});
            Instant start = top + offsets[position];
            for (int index = 0; index < item.entries.size(); ++index) {
                const Entry& entry = item.entries[index];
                airings.push_back({&entry,
                                   &*entry.cut,
                                   &item,
                                   {block, position},
                                   index,
                                   start,
                                   entry.duration,
                                   entry.overlap});
                start += entry.duration;
            }
        }
    }
    return airings;
}

bool isMissedPlay(const Schedule& schedule, const Airing& airing) {
    const auto lacks = [&](Instant start) { return std::ranges::binary_search(schedule.missed, start); };
    const Item& item = *airing.item;
    return lacks(airing.start) || (airing.entry->half == Half::Opens &&
                                   lacks(airing.start + item.duration() - item.entries.last().duration));
}

QString itemTitle(const Item& item) {
    if (item.entries.size() == 1) {
        return item.entries.first().cut->title;
    }
    switch (item.kind) {
    case Kind::Programme:
        return Text::tr("Sweep · %1 songs").arg(item.entries.size());
    case Kind::Commercial:
        return Text::tr("Break · %1 spots").arg(item.entries.size());
    case Kind::Filler:
        break;
    }
    return Text::tr("Filler · %1 cuts").arg(item.entries.size());
}

} // namespace hourblock
