#include "core/plan/plan.h"

#include "core/model/basis.h"
#include "core/model/error.h"
#include "core/model/fixed_events.h"
#include "core/model/show_spans.h"
#include "core/model/text.h"
#include "core/plan/draft/asked_for.h"
#include "core/plan/mend.h"
#include "core/plan/mending/passes.h"
#include "core/rules/conflicts.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

constexpr qint64 kMostBlocksAtOnce = 100'000;

/// Twenty years of hours: more than that between two plans is a mistyped date.
constexpr qint64 kMostBlocks = 200'000;

int blocksInDays(const Timeline& timeline, Instant start, Duration blockLength, int days) {
    if (days < 1 || days > kMostDays) {
        throw Error(Text::tr("A plan covers from 1 to %1 days").arg(kMostDays));
    }
    const qint64 blocks = (daysLater(timeline, start, days) - start + blockLength - 1ms) / blockLength;
    if (blocks > kMostBlocksAtOnce) {
        throw Error(Text::tr("That period has %1 blocks of %2, and a plan holds at most %3")
                        .arg(QString::number(blocks), formatDuration(blockLength),
                             QString::number(kMostBlocksAtOnce)));
    }
    return static_cast<int>(blocks);
}

/// A sponsor's show may lie in the part of the first new day that was planned before.
void retrySponsors(Context& context, Span span) {
    const WallTime first = context.timeline.wall(context.top(span.first));
    const auto isSponsors = [&](const Unplaced& play) {
        const Order* order = findOrder(std::as_const(context.schedule).plan.orders, play.order);
        return play.day == first.date && order != nullptr && !order->show.isEmpty();
    };
    if (span.first > 0 && first.hour() > 0 &&
        std::ranges::any_of(std::as_const(context.schedule.unplaced), isSponsors)) {
        Mending again(context);
        again.retryShortPlays();
        runPasses(again);
    }
}

void requireSomethingToAir(const Schedule& schedule, const QList<Cut>& library, Span span) {
    const auto isProgramme = [](const Order& order) { return order.firstSpot().kind == Kind::Programme; };
    const auto isFree = [&](const Cut& cut) {
        return cut.kind == Kind::Programme && !cut.source->gone &&
               std::ranges::none_of(schedule.rules.fixedEvents,
                                    [&](const FixedEvent& event) { return event.cut->id == cut.id; });
    };
    if (schedule.plan.grid.isEmpty() && std::ranges::none_of(library, isFree) &&
        std::ranges::none_of(schedule.plan.orders, isProgramme)) {
        throw Error(Text::tr("There are no programmes to plan with: the library needs songs or shows"));
    }
    const Timeline timeline(schedule.settings);
    for (int block = span.first; block < span.end; ++block) {
        if (emptyBlock(schedule.rules.fixedEvents, timeline, block).used() < schedule.settings.blockLength) {
            return;
        }
    }
    throw Error(Text::tr("The fixed events fill every block, and leave no time to plan"));
}

/// Lets the log cover so many blocks from `start`, which must fall on one of its edges.
Span extendLog(Schedule& log, Instant start, int count) {
    if (log.blocks.isEmpty()) {
        log.settings.start = start;
    }
    const Timeline timeline(log.settings);
    const int first = timeline.blockAt(start);
    if (timeline.blockStart(first) != start) {
        throw Error(
            Text::tr("The log's blocks start at %1 and every %2 after it, and %3 is between two of them")
                .arg(timeline.blockLabel(0), formatDuration(log.settings.blockLength),
                     timeline.local(start).time().toString(u"HH:mm:ss")));
    }
    if (std::max<qint64>(qint64{first} + count, log.blocks.size()) - std::min(first, 0) > kMostBlocks) {
        throw Error(Text::tr("That is too far from the log's start, %1: a log holds at most %2 blocks")
                        .arg(timeline.local(log.settings.start).date().toString(Qt::ISODate),
                             QString::number(kMostBlocks)));
    }
    if (first < 0) {
        log.blocks.growAtFront(-first);
        log.settings.start = start;
    }
    const Span span{std::max(first, 0), std::max(first, 0) + count};
    log.blocks.resize(std::max<qsizetype>(log.blocks.size(), span.end));
    return span;
}

/// As it was before it was first planned.
Order withoutRecord(Order order) {
    order.entered.reset();
    order.history.clear();
    order.takenOut.clear();
    return order;
}

/// A one-off plan's items are numbered as they air, which is the `index` of its exports.
void numberInAiringOrder(Schedule& schedule) {
    schedule.nextArrival = 0;
    QHash<int, int> ofParts;
    for (Block& block : schedule.blocks) {
        for (Item& item : block.items) {
            if (item.inStream()) {
                int& number = ofParts[item.arrival];
                number = item.continues() ? number : schedule.nextArrival++;
                item.arrival = number;
            }
        }
    }
}

/// Gives the log the source's orders under ids of its own, and returns the new id for each old one.
QHash<QString, QString> adoptOrders(Schedule& log, const Schedule& source, Span copied) {
    QHash<QString, int> plays;
    for (const Airing& airing : runningOrder(source, copied.first, copied.end)) {
        plays[airing.entry->order] += airing.entry->beginsPlay() ? 1 : 0;
    }
    const Timeline timeline(source.settings);
    OrderIds ids(log.plan.orders);
    QHash<QString, QString> renamed;
    for (Order order : source.plan.orders) {
        if (!source.blocks.isEmpty()) {
            // They are promised for the hours that were copied, and no more.
            order.plays = plays.value(order.id);
            order.per = Per::Flight;
            order.booking.from = order.booking.dayOf(timeline.wall(timeline.blockStart(copied.first)));
            order.booking.to = order.booking.dayOf(timeline.wall(timeline.blockStart(copied.end) - 1ms));
        }
        if (order.plays > 0) {
            renamed[order.id] = ids.next();
            order.id = renamed[order.id];
            log.plan.orders.append(withoutRecord(order));
        }
    }
    return renamed;
}

} // namespace

Instant nextStart(const Schedule& log, Instant now) {
    const Timeline timeline(log.settings);
    if (log.blocks.isEmpty()) {
        return timeline.instantOf(timeline.wall(now).date.addDays(1), QTime(0, 0));
    }
    return timeline.blockStart(std::max(plannedCount(log), timeline.blockAt(now)));
}

Span planAhead(Station& station, int days, std::optional<Instant> start, Instant now,
               const Progress& progress) {
    Station planned = station;
    ensureLog(planned);
    Hint hint;
    mend(planned, now, progress, &hint);
    Schedule& log = planned.schedules.first();
    const Instant from = start.value_or(nextStart(log, now));
    const Timeline timeline(log.settings);
    const Duration length = log.settings.blockLength;
    const int count = blocksInDays(timeline, from, length, days);
    if (from + count * length <= now) {
        throw Error(Text::tr("Those days have passed; plan from %1 or later")
                        .arg(timeline.wall(now).date.toString(Qt::ISODate)));
    }
    if (!log.plan.grid.isEmpty() && length == 1h && timeline.wall(from).pastHour() != 0ms &&
        log.blocks.isEmpty()) {
        throw Error(Text::tr("Clocks count from the top of the hour, so the log must start on one"));
    }
    const int passed = static_cast<int>(std::max<qint64>((now - from) / length, 0));
    // No show is left half planned.
    const Instant first = from + passed * length;
    const Instant end = endOfShows(log, timeline, {first, from + count * length});
    const Span span = extendLog(log, first, static_cast<int>((end - first) / length));
    requireConsistent(log.settings, log.rules);
    requireSomethingToAir(log, planned.library, span);

    Context context(log, planned.library, now, progress);
    context.aired = hint.aired;
    Mending mending(context);
    bool anyNew = false;
    for (int block = span.first; block < span.end; ++block) {
        if (!context.block(block).planned()) {
            mending.frameNew(block);
            anyNew = true;
        }
    }
    if (anyNew) {
        runPasses(mending);
        retrySponsors(context, span);
    }
    station = std::move(planned);
    return span;
}

void planOnce(Schedule& schedule, const QList<Cut>& library, int days, const QList<Schedule>& others,
              const Progress& progress) {
    Schedule planned = schedule;
    requireConsistent(planned.settings, planned.rules);
    planned.rules.breaksApart = true;
    planned.blocks = Blocks(
        blocksInDays(Timeline(planned.settings), planned.settings.start, planned.settings.blockLength, days));
    requireSomethingToAir(planned, library, {0, static_cast<int>(planned.blocks.size())});
    planned.unplaced.clear();
    for (Order& order : planned.plan.orders) {
        order = withoutRecord(order);
    }
    Context context(planned, library, planned.settings.start, progress);
    // An order lists its own plays.
    const AskedFor askedFor(context);
    for (const Cut& cut : library) {
        if (cut.kind == Kind::Programme && cut.airTime() <= 0ms) {
            planned.unplaced.append({cut, Text::tr("it has no length")});
        } else if (cut.kind == Kind::Programme && cut.airTime() > planned.settings.blockLength &&
                   !planned.rules.runOn && !askedFor.contains(cut)) {
            planned.unplaced.append({cut, Text::tr("longer than the %1 that a block has room for")
                                              .arg(formatDuration(planned.settings.blockLength))});
        }
    }
    Mending mending(context);
    QList<Schedule> earlier = others;
    earlier.removeIf([&](const Schedule& other) {
        return !other.planned() || other.settings.start >= planned.settings.start;
    });
    for (int block = 0; block < context.blockCount(); ++block) {
        mending.frameNew(block);
    }
    runPasses(mending, earlier);
    numberInAiringOrder(planned);
    schedule = std::move(planned);
}

void planAgain(Schedule& schedule, const QList<Cut>& library, Instant now, const Progress& progress) {
    Schedule planned = schedule;
    requireConsistent(planned.settings, planned.rules);
    requireSomethingToAir(planned, library, {0, plannedCount(planned)});
    Context context(planned, library, now, progress);
    Mending mending(context);
    for (int block = context.firstUnaired(); block < context.blockCount(); ++block) {
        mending.reframe(block);
    }
    mending.retryShortPlays();
    runPasses(mending);
    schedule = std::move(planned);
}

void changeSettings(Schedule& schedule, const ScheduleSettings& settings, const QList<Cut>& library,
                    Instant now, const Progress& progress) {
    Schedule changed = schedule;
    const ScheduleSettings was = std::exchange(changed.settings, settings);
    requireConsistent(settings, changed.rules);
    const bool moved = settings.blockLength != was.blockLength || settings.start != was.start ||
                       (settings.zone != was.zone && !schedule.isLog);
    if (moved && !schedule.blocks.isEmpty()) {
        if (schedule.isLog) {
            throw Error(Text::tr("The log has planned hours, so its start and block length cannot change"));
        }
        if (std::ranges::any_of(std::as_const(schedule.blocks), &Block::lockedCount)) {
            throw Error(Text::tr("That would plan every hour anew, and some are locked. Unlock them first."));
        }
        const auto days =
            std::chrono::floor<std::chrono::days>(was.blockLength * plannedCount(schedule) + 2h);
        planOnce(changed, library, std::max(static_cast<int>(days.count()), 1), {}, progress);
    } else if (settings.seed != was.seed && !schedule.isLog) {
        planAgain(changed, library, now, progress);
    }
    schedule = std::move(changed);
}

Span putOnLog(Station& station, const QString& name, Instant now, const Progress& progress) {
    const int index = indexOfSchedule(station, name);
    if (index < 0 || station.schedules.at(index).isLog) {
        throw Error(index < 0 ? Text::tr("There is no schedule “%1”").arg(name)
                              : Text::tr("That is the log itself"));
    }
    const Schedule source = station.schedules.at(index);
    Station result = station;
    Schedule& log = ensureLog(result);
    if (log.blocks.isEmpty() && log.plan.grid.isEmpty()) {
        log.settings = source.settings;
    }
    if (log.rules == planningRules() && source.planned()) {
        log.rules = source.rules;
    }
    const Duration length = source.settings.blockLength;
    if (length != log.settings.blockLength) {
        throw Error(Text::tr("“%1” has blocks of %2, and the log's are %3")
                        .arg(name, formatDuration(length), formatDuration(log.settings.blockLength)));
    }
    const Span copied{static_cast<int>(std::clamp<qint64>(
                          (now - source.settings.start + length - 1ms) / length, 0, source.blocks.size())),
                      static_cast<int>(source.blocks.size())};
    if (copied.first == copied.end &&
        (copied.end > 0 || (source.plan.orders.isEmpty() && source.rules.fixedEvents.isEmpty()))) {
        throw Error(Text::tr("“%1” has no hour that is still to come; give it a later start").arg(name));
    }
    const QHash<QString, QString> renamed = adoptOrders(log, source, copied);
    if (source.blocks.isEmpty()) {
        log.rules.fixedEvents += source.rules.fixedEvents;
        station = std::move(result);
        return {};
    }

    const Span span =
        extendLog(log, source.settings.start + copied.first * length, copied.end - copied.first);
    Context context(log, result.library, now, progress);
    Mending mending(context);
    for (int block = span.first; block < span.end; ++block) {
        if (context.block(block).planned() && !context.isWhollyOpen(block)) {
            throw Error(
                Text::tr("%1 is locked on the log. Unlock it first.").arg(context.timeline.blockName(block)));
        }
    }
    const Basis basis = sharedBasis(log, result.library);
    // A show that crosses either edge cannot stay.
    mending.reframe(span.first);
    mending.reframe(span.end - 1);
    for (int block = span.first; block < span.end; ++block) {
        mending.vacate(block);
        Block copy = source.blocks[copied.first + block - span.first];
        copy.clock = copy.planned() ? copy.clock : name;
        for (Item& item : copy.items) {
            item.arrival += item.inStream() ? log.nextArrival : 0;
            for (Entry& entry : item.entries) {
                entry.order = renamed.value(entry.order);
            }
        }
        log.blocks[block] = copy;
        log.blocks[block].basis = currentBasis(basis, log, context.timeline, block);
    }
    log.nextArrival += source.nextArrival;
    const int reach = static_cast<int>(SeparationLedger(log.rules).reach() / length) + 1;
    for (int distance = 1; distance <= std::min(reach, 48); ++distance) {
        mending.audit(span.first - distance);
        mending.audit(span.end - 1 + distance);
    }
    runPasses(mending);
    station = std::move(result);
    return span;
}

} // namespace hourblock::plan
