#include "core/plan/move_show.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/plan/mending/passes.h"
#include "core/plan/trade/trade.h"

namespace hourblock::plan {
namespace {

Instant startOfPlace(const Context& context, Place place) {
    const std::vector<Duration> offsets = itemOffsets(context.block(place.block));
    return context.top(place.block) +
           (place.position < std::ssize(offsets) ? offsets[place.position] : context.blockLength());
}

Trade tradeBetween(Context& context, Place show, Place target) {
    if (!isShowAt(context.schedule, show)) {
        return {.refusal = Text::tr("there is no show at that place")};
    }
    if (!std::as_const(context.schedule).blocks.value(target.block).planned() || target.position < 0) {
        return {.refusal = Text::tr("there is no such place")};
    }
    return tradeFor(context, startOfPlace(context, show), startOfPlace(context, target));
}

} // namespace

bool isShowAt(const Schedule& schedule, Place place) {
    return schedule.planned() && hasItemAt(schedule, place) &&
           isShow(schedule.blocks[place.block], schedule.at(place));
}

ShowMove tryShowMove(const Schedule& schedule, Place show, Place target, Instant now) {
    Schedule copy = schedule;
    const QList<Cut> noLibrary;
    Context context(copy, noLibrary, now);
    const Trade trade = tradeBetween(context, show, target);
    return {trade.refusal, trade.refusal.isEmpty() && trade.splice.shows.empty(), trade.landing,
            trade.outcome};
}

Place moveShow(Schedule& schedule, const QList<Cut>& library, Place show, Place target, Instant now) {
    Schedule moved = schedule;
    Context context(moved, library, now);
    const Trade trade = tradeBetween(context, show, target);
    if (!trade.refusal.isEmpty()) {
        throw Error(Text::tr("It cannot go there: %1").arg(trade.refusal));
    }
    Mending mending(context);
    mending.splice(trade.splice);
    runPasses(mending);
    schedule = std::move(moved);
    const int block = Timeline(schedule.settings).blockAt(trade.landing.from);
    for (const Airing& airing : runningOrder(schedule, block, block + 1)) {
        if (airing.start >= trade.landing.from && isShowAt(schedule, airing.place)) {
            return airing.place;
        }
    }
    return {block, 0};
}

} // namespace hourblock::plan
