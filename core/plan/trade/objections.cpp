#include "core/model/text.h"
#include "core/plan/trade/trade.h"
#include "core/rules/referee.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

std::vector<Airing> airingsAround(const Context& context, Interval time) {
    return runningOrder(context.schedule, context.timeline.blockAt(time.from),
                        context.timeline.blockAt(time.to - Duration(1)) + 1);
}

QString whyNotOpen(const Context& context, Interval time) {
    if (time.from < context.now) {
        return Text::tr("that time has begun");
    }
    for (int block = context.timeline.blockAt(time.from); context.top(block) < time.to; ++block) {
        if (block >= context.blockCount() || !context.block(block).planned()) {
            return Text::tr("%1 is not planned yet").arg(context.timeline.blockName(block));
        }
        if (!context.isOpenDuring({time.from, std::min(time.to, context.top(block + 1))})) {
            return (context.top(block) < context.now ? Text::tr("%1 is on air") : Text::tr("%1 is locked"))
                .arg(context.timeline.blockName(block));
        }
    }
    return {};
}

QString whyNotClear(const Context& context, Interval time, std::span<const PlannedShow> leaving) {
    for (const Airing& airing : airingsAround(context, time)) {
        if (airing.item->live) {
            return Text::tr("“%1” is live in that hour").arg(airing.cut->title);
        }
        const auto holdsIt = [&](const PlannedShow& show) { return show.time.contains(airing.start); };
        const bool stays =
            airing.item->isFixedEvent()
                ? airing.cut->airTime() > kLongestSong || airing.start < time.from || airing.end() > time.to
                : isShow(context.block(airing.place.block), *airing.item) &&
                      std::ranges::none_of(leaving, holdsIt);
        if (stays && time.overlaps({airing.start, airing.end()})) {
            return Text::tr("“%1” is in the way").arg(airing.cut->title);
        }
    }
    return {};
}

/// What is cleared keeps its length, so that the rest keeps its time, but no longer has names to keep apart.
void blankOut(Referee& referee, const Context& context, Interval time) {
    std::map<int, Block> blocks;
    for (const Airing& airing : airingsAround(context, time)) {
        if (time.contains(airing.start) && !airing.item->isFixedEvent()) {
            Block& block =
                blocks.try_emplace(airing.place.block, referee.block(airing.place.block)).first->second;
            block.items[airing.place.position].entries[airing.entryIndex].cut =
                Cut{.duration = airing.cut->duration};
        }
    }
    for (const auto& [index, block] : blocks) {
        referee.setBlock(index, block);
    }
}

} // namespace

QString whyNotSplice(const Context& context, const Splice& splice, std::span<const PlannedShow> leaving) {
    for (const Interval time : splice.cleared) {
        for (const QString& reason : {whyNotOpen(context, time), whyNotClear(context, time, leaving)}) {
            if (!reason.isEmpty()) {
                return reason;
            }
        }
    }
    Referee referee(context.schedule, context.now);
    for (const Interval time : splice.cleared) {
        blankOut(referee, context, time);
    }
    Instant reached = Instant::min();
    for (const PlannedShow& show : splice.shows) {
        if (std::exchange(reached, show.time.to) > show.time.from) {
            return Text::tr("“%1” would have no room").arg(show.cut().title);
        }
        if (const Refusal refusal = referee.judgeTime(show.whole, show.time.from)) {
            return Text::tr("“%1”: %2").arg(show.cut().title, refusal.reason());
        }
    }
    return {};
}

} // namespace hourblock::plan
