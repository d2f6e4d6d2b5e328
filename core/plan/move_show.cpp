#include "core/plan/move_show.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/plan/frame/shows.h"
#include "core/plan/mending/passes.h"
#include "core/plan/trade/trade.h"

namespace hourblock::plan {
namespace {

constexpr std::chrono::hours kLongestShow{12};
constexpr std::chrono::weeks kRestLookedAt{4};

Instant startOfPlace(const Context& context, Place place) {
    const std::vector<Duration> offsets = itemOffsets(context.block(place.block));
    return context.top(place.block) +
           (place.position < std::ssize(offsets) ? offsets[place.position] : context.blockLength());
}

std::optional<PlannedShow> showOnAirAt(const Context& context, Instant at) {
    const std::vector<PlannedShow> shows = plannedShows(
        context.schedule, context.timeline.blockAt(at - kLongestShow), context.timeline.blockAt(at) + 1);
    const auto show =
        std::ranges::find_if(shows, [at](const PlannedShow& one) { return one.time.contains(at); });
    return show == shows.end() ? std::nullopt : std::optional(*show);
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

bool replaceFilm(Schedule& schedule, const QList<Cut>& library, Place film, Instant now) {
    if (!isShowAt(schedule, film)) {
        return false;
    }
    Schedule replaced = schedule;
    Context context(replaced, library, now);
    const std::optional<PlannedShow> leaving = showOnAirAt(context, startOfPlace(context, film));
    if (!leaving || leaving->slot.what.isEmpty() || !leaving->whole.order.isEmpty()) {
        return false;
    }
    Shows shows(context);
    shows.hear(replaced, film.block - static_cast<int>(kRestLookedAt / context.blockLength()),
               context.blockCount());
    for (const Cut* other :
         shows.next(leaving->slot.what, Episodes::Shuffled, leaving->time.from, library.size())) {
        const std::optional<PlannedShow> instead = withCut(*leaving, shows.shared(*other));
        if (!instead || other->id == leaving->cut().id ||
            (!other->details->series.isEmpty() && leaving->slot.episodes == Episodes::InOrder)) {
            continue;
        }
        const Splice splice{{leaving->time}, {*instead}};
        if (whyNotSplice(context, splice, {&*leaving, 1}).isEmpty()) {
            Mending mending(context);
            mending.splice(splice);
            runPasses(mending);
            schedule = std::move(replaced);
            return true;
        }
    }
    return false;
}

} // namespace hourblock::plan
