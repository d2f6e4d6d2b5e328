#include "core/plan/frame/planned_shows.h"

#include "core/model/timeline.h"
#include "core/plan/frame/padder.h"

namespace hourblock::plan {
namespace {

PlannedShow showFrom(const Airing& opening, const Block& block) {
    PlannedShow show{
        entryOf(opening.entry->cut), block.frame.value(opening.entry->slot), {opening.start, opening.end()}};
    show.whole.order = opening.entry->order;
    show.whole.byHand = opening.entry->byHand;
    show.padding = -show.whole.duration;
    return show;
}

/// Whether the airing comes after all that belongs to the show whose latest part is `part`.
bool endsShow(const Airing& airing, const Entry& part) {
    if (airing.item->isFixedEvent()) {
        return !part.goesOn();
    }
    return airing.cut->kind == Kind::Programme && !airing.entry->continues();
}

} // namespace

bool isShow(const Block& block, const Item& item) {
    if (!block.planned() || item.kind != Kind::Programme || !item.inStream()) {
        return false;
    }
    return item.isPart() || block.frame.value(item.entries.first().slot).kind == SlotKind::Show;
}

std::vector<PlannedShow> plannedShows(const Schedule& schedule, int first, int end) {
    const Timeline timeline(schedule.settings);
    std::vector<PlannedShow> shows;
    const Entry* part = nullptr; // The latest of the last show, until that ends.
    const auto endAt = [&](Instant at) {
        shows.back().time.to = at;
        shows.back().padding += at - shows.back().time.from;
        part = nullptr;
    };
    int index = std::max(first, 0);
    for (; index < schedule.blocks.size() && (index < end || part != nullptr); ++index) {
        const Block& block = schedule.blocks[index];
        if (part != nullptr && std::ranges::count(block.items, Kind::Programme, &Item::kind) == 0) {
            endAt(timeline.blockStart(index));
        }
        for (const Airing& airing : runningOrder(schedule, index, index + 1)) {
            const bool ofShow = isShow(block, *airing.item);
            if (part != nullptr && endsShow(airing, *part)) {
                shows.back().musicFollows = !ofShow && !airing.item->isFixedEvent();
                endAt(airing.start);
            }
            if (ofShow && !airing.entry->continues() && index < end) {
                shows.push_back(showFrom(airing, block));
                part = airing.entry;
            } else if (part != nullptr && ofShow) {
                part = airing.entry;
            } else if (part != nullptr && airing.item->isFixedEvent()) {
                shows.back().padding -= airing.length;
            }
        }
    }
    if (part != nullptr) {
        endAt(timeline.blockStart(index));
    }
    return shows;
}

std::optional<PlannedShow> withCut(PlannedShow show, const Shared<Cut>& cut) {
    const Entry whole = entryOf(cut);
    const Duration padding = show.padding + show.whole.duration - whole.duration;
    if (padding < std::min(show.padding, kShortestJoin) || padding > show.padding + kMostExtraPadding) {
        return std::nullopt;
    }
    show.whole.cut = cut;
    show.whole.duration = whole.duration;
    show.whole.overlap = whole.overlap;
    show.padding = padding;
    return show;
}

} // namespace hourblock::plan
