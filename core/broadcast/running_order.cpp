#include "core/broadcast/running_order.h"

#include "core/broadcast/text.h"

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

std::vector<Airing> runningOrder(const Schedule& schedule) {
    std::vector<Airing> airings;
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        const Instant top = schedule.settings.start + block * schedule.settings.blockLength;
        const std::vector<Duration> offsets = itemOffsets(schedule.blocks[block]);
        for (int position = 0; position < std::ssize(offsets); ++position) {
            const Item& item = schedule.at({block, position});
            Instant start = top + offsets[position];
            for (int cut = 0; cut < item.cuts.size(); ++cut) {
                airings.push_back({&item.cuts[cut], &item, {block, position}, cut, start});
                start += item.cuts[cut].duration;
            }
        }
    }
    return airings;
}

QString itemTitle(const Item& item) {
    if (item.cuts.size() == 1) {
        return item.cuts.first().title;
    }
    switch (item.kind) {
    case Kind::Programme:
        return Text::tr("Sweep · %1 songs").arg(item.cuts.size());
    case Kind::Commercial:
        return Text::tr("Break · %1 spots").arg(item.cuts.size());
    case Kind::Filler:
        break;
    }
    return Text::tr("Filler · %1 cuts").arg(item.cuts.size());
}

} // namespace hourblock
