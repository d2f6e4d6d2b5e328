#include "core/plan/mend.h"

#include "core/model/error.h"
#include "core/model/fixed_events.h"
#include "core/model/text.h"
#include "core/plan/mending/corrections.h"
#include "core/plan/mending/passes.h"
#include "core/plan/plan.h"
#include "core/rules/conflicts.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

std::vector<CutId> spotIds(const Order& order) {
    std::vector<CutId> ids;
    for (const Shared<Cut>& spot : order.spots) {
        ids.push_back(spot->id);
    }
    return ids;
}

/// What decides where fixed events stand. A cut of the library is corrected from there, and any other here.
auto shapeOf(const std::vector<DueEvent>& events) {
    std::vector<std::tuple<CutId, Shared<Cut>, Instant, Duration>> shape;
    for (const DueEvent& due : events) {
        const Shared<Cut>& cut = due.event->cut;
        shape.emplace_back(cut->id, cut->id == kNoCut ? cut : Shared<Cut>(), due.start, due.from);
    }
    return shape;
}

bool hasUnslotted(const Block& block) {
    return std::ranges::any_of(block.items, [](const Item& item) {
        return std::ranges::count(item.entries, Entry::kNoSlot, &Entry::slot) > 0;
    });
}

/// Compares one planned schedule with its version before an edit, and has the difference mended.
class Edit {
public:
    Edit(Schedule& schedule, const Schedule& before, const QList<Cut>& library, Instant now,
         const Progress& progress)
        : m_before(before), m_context(schedule, library, now, progress), m_mending(m_context),
          m_schedule(schedule), m_shift(static_cast<int>((before.settings.start - schedule.settings.start) /
                                                         schedule.settings.blockLength)),
          m_firstToAir(std::max(m_context.timeline.blockAt(now), 0)) {}

    void mend(const Corrections& corrections) {
        followHands();
        followRules();
        followGrid();
        followLibrary(corrections);
        followLeftOut(corrections);
        followEpisodes();
        followOrders();
        followAsRun();
        runPasses(m_mending);
        for (const int block : m_byHand) {
            const Block& contents = m_context.block(block);
            const Duration end = contents.items.isEmpty()
                                     ? 0ms
                                     : itemOffsets(contents).back() + contents.items.last().duration();
            if (end > m_context.blockLength()) {
                throw Error(Text::tr("%1 has no room for that: it would overrun by %2")
                                .arg(m_context.timeline.blockName(block),
                                     formatRounded(end - m_context.blockLength())));
            }
        }
    }

private:
    /// The block as it was, if it was planned by the same clock.
    const Block* blockBefore(int block) const {
        const int old = block - m_shift;
        const bool known = old >= 0 && old < m_before.blocks.size() && m_before.blocks[old].planned();
        return known && m_before.blocks[old].clock == m_context.block(block).clock ? &m_before.blocks[old]
                                                                                   : nullptr;
    }

    template <typename Action>
    void forEachOpenBlock(Action action) {
        for (int block = m_context.firstUnaired(); block < m_context.blockCount(); ++block) {
            if (m_context.isOpen(block) && blockBefore(block) != nullptr) {
                action(block);
            }
        }
    }

    void followHands() {
        if (m_schedule.blocks.isSharedWith(m_before.blocks)) {
            return;
        }
        QHash<QString, QList<Unplaced>> removed;
        QHash<QString, qsizetype> gained;
        std::map<int, QSet<CutId>> edited; // With the cuts that left each.
        for (int block = m_context.firstUnaired(); block < m_context.blockCount(); ++block) {
            const Block* old = blockBefore(block);
            if (old != nullptr && *old == m_context.block(block)) {
                continue;
            }
            QSet<CutId> gone;
            for (const Airing& airing : runningOrder(m_before, block - m_shift, block - m_shift + 1)) {
                gone.insert(airing.cut->id);
                if (const QString& order = airing.entry->order;
                    !order.isEmpty() && !airing.entry->continues()) {
                    removed[order].append({.cut = *airing.cut,
                                           .reason = kTakenOutByHand,
                                           .order = order,
                                           .day = m_context.timeline.wall(airing.start).date});
                }
            }
            for (const Airing& airing : runningOrder(m_schedule, block, block + 1)) {
                gone.remove(airing.cut->id);
                gained[airing.entry->order] += airing.entry->continues() ? 0 : 1;
            }
            if (old != nullptr) {
                edited[block] = gone;
            }
        }
        listRemoved(removed, gained);
        // Only now, since following one block may clear others.
        for (const auto& [block, gone] : edited) {
            followHand(block, m_before.blocks[block - m_shift], gone);
        }
    }

    void followHand(int block, const Block& old, const QSet<CutId>& gone) {
        const Block contents = m_context.block(block);
        if ((contents.used() != old.used() && contents.used() != m_context.blockLength()) ||
            (!contents.frame.isEmpty() && hasUnslotted(contents))) {
            m_mending.reopen(block, gone);
            m_byHand.push_back(block);
        }
        if (old.locked || std::ranges::any_of(old.items, &Item::locked)) {
            catchUp(block);
        }
    }

    /// What was locked may have missed corrections, cancellations and another clock.
    void catchUp(int block) {
        const Block& contents = m_context.block(block);
        const Clock* clock = m_context.clockOf(block);
        if (m_schedule.isLog && !contents.frame.isEmpty() &&
            contents.clock != (clock != nullptr ? clock->name : kDefaultClock)) {
            m_mending.reframe(block);
        }
        m_mending.takeOut(
            block,
            [this](const Airing& airing) {
                return !airing.entry->order.isEmpty() &&
                       m_mending.owed().order(airing.entry->order) == nullptr;
            },
            Owed::Then::Drop);
        Corrections::reach(m_mending, block);
        m_mending.audit(block);
    }

    /// A play that has gone from the blocks without being listed was taken out by hand.
    void listRemoved(const QHash<QString, QList<Unplaced>>& removed,
                     const QHash<QString, qsizetype>& gained) {
        QStringList orders = removed.keys();
        orders.sort();
        for (const QString& id : std::as_const(orders)) {
            const QList<Unplaced> plays = removed.value(id);
            if (plays.size() <= gained.value(id)) {
                continue;
            }
            const Order* order = findOrder(std::as_const(m_schedule).orders, id);
            const Order* old = findOrder(m_before.orders, id);
            const qsizetype newlyListed =
                std::ranges::count(std::as_const(m_schedule).unplaced, id, &Unplaced::order) -
                std::ranges::count(m_before.unplaced, id, &Unplaced::order);
            if (order != nullptr && old != nullptr && *order == *old) {
                m_schedule.unplaced += plays.mid(
                    0, std::max<qsizetype>(
                           plays.size() - gained.value(id) - std::max<qsizetype>(newlyListed, 0), 0));
            }
        }
    }

    void followRules() {
        const Rules& rules = m_schedule.rules;
        Rules old = m_before.rules;
        old.fixedEvents = rules.fixedEvents;
        old.dayparts = rules.dayparts;
        if (old == rules && m_before.settings.zone == m_schedule.settings.zone) {
            return;
        }
        forEachOpenBlock([&](int block) {
            const Block& contents = m_context.block(block);
            const bool hasShow =
                std::ranges::find(contents.frame, SlotKind::Show, &Slot::kind) != contents.frame.end();
            // The default clock is made of the lengths of sweeps and breaks.
            const bool byLengths = (contents.clock == kDefaultClock || hasShow) &&
                                   (old.maxSweep != rules.maxSweep || old.maxBreak != rules.maxBreak);
            if (byLengths || (hasShow && old.shortestPart != rules.shortestPart)) {
                m_mending.reframe(block);
            }
            if (old.overlap != rules.overlap) {
                Corrections::reach(m_mending, block);
            }
            m_mending.audit(block);
        });
        for (const Unplaced& listed : m_before.unplaced) {
            if (!listed.order.isEmpty() && listed.reason != kTakenOutByHand) {
                m_mending.rebook(listed.order, Mending::Terms::Same);
            }
        }
    }

    void followGrid() {
        const Schedule& current = m_schedule;
        const bool sameZone = m_before.settings.zone == current.settings.zone;
        const bool sameGrid = sameZone && m_before.clocks == current.clocks && m_before.grid == current.grid;
        const bool sameEvents = sameZone && m_before.rules.fixedEvents == current.rules.fixedEvents;
        if (sameGrid && sameEvents) {
            return;
        }
        const Timeline old(m_before.settings);
        const Timeline& timeline = m_context.timeline;
        std::vector<int> touched;
        forEachOpenBlock([&](int block) {
            const Instant top = m_context.top(block);
            const Instant bottom = m_context.top(block + 1);
            const Clock* was = clockAt(m_before.clocks, m_before.grid, old.wall(top));
            const Clock* is = m_context.clockOf(block);
            if ((was == nullptr) != (is == nullptr) || (is != nullptr && was->frame != is->frame) ||
                (!sameEvents && shapeOf(dueEvents(m_before.rules.fixedEvents, old, top, bottom)) !=
                                    shapeOf(dueEvents(current.rules.fixedEvents, timeline, top, bottom)))) {
                touched.push_back(block);
            } else if (is != nullptr && was->name != is->name && m_context.block(block).clock == was->name) {
                m_schedule.blocks[block].clock = is->name;
            }
        });
        for (const int block : touched) {
            m_mending.reframe(block);
        }
    }

    void followLibrary(const Corrections& corrections) {
        for (int block = m_firstToAir; !corrections.isEmpty() && block < m_context.blockCount(); ++block) {
            if (corrections.concerns(m_context.block(block))) {
                Corrections::reach(m_mending, block);
            }
            // New cuts may be what an hour lacked. One that was streamed is left as it was made.
            const Block& contents = m_context.block(block);
            if (corrections.addedCuts() && m_schedule.isLog && !contents.frame.isEmpty()) {
                if (const Duration dead = m_context.blockLength() - contents.used(); dead > kLongestSong) {
                    m_mending.reframe(block);
                } else if (dead >= kOnTime) {
                    m_mending.reopen(block);
                }
            }
        }
    }

    /// What a clock could not have is asked for again once the library has it, and forgotten once no clock
    /// asks.
    void followLeftOut(const Corrections& corrections) {
        if (corrections.isEmpty() && m_before.clocks == m_schedule.clocks) {
            return;
        }
        std::vector<int> lacking;
        std::vector<Cut> corrected;
        m_mending.owed().unlistIf([&](const Unplaced& one) {
            if (!one.order.isEmpty() || one.cut.kind != Kind::Programme) {
                return false;
            }
            if (one.cut.id != kNoCut || one.cut.duration != 0ms) {
                if (corrections.concerns(one.cut)) {
                    corrected.push_back(one.cut);
                }
                return corrections.concerns(one.cut);
            }
            const auto asks = [&](const Clock& clock) {
                return std::ranges::any_of(clock.frame,
                                           [&](const Slot& slot) { return slot.what == one.cut.title; });
            };
            if (!corrections.addedOrChanged(one.cut.title)) {
                return !m_before.clocks.isEmpty() &&
                       std::ranges::none_of(std::as_const(m_schedule).clocks, asks);
            }
            forEachOpenBlock([&](int block) {
                if (const Clock* clock = m_context.clockOf(block); clock != nullptr && asks(*clock)) {
                    lacking.push_back(block);
                }
            });
            return true;
        });
        for (const int block : lacking) {
            m_mending.reframe(block);
        }
        for (const Cut& cut : corrected) {
            offerAgain(cut);
        }
    }

    /// A cut that was too long for its slot may fit now.
    void offerAgain(const Cut& cut) {
        const bool isEpisode = !cut.details->series.isEmpty();
        const auto asks = [&](const Slot& slot) {
            return isEpisode
                       ? slot.what.toCaseFolded() == seriesKey(cut)
                       : slot.kind == SlotKind::Cut && slot.what.compare(cut.title, Qt::CaseInsensitive) == 0;
        };
        forEachOpenBlock([&](int block) {
            const Clock* clock = m_context.clockOf(block);
            if (clock == nullptr || std::ranges::none_of(clock->frame, asks)) {
                return;
            }
            if (isEpisode) {
                m_mending.resequence(block, cut);
            } else {
                m_mending.reframe(block);
            }
        });
    }

    /// The series' first slot after the choice takes the episode, and the later ones follow on from it.
    void followEpisodes() {
        if (m_schedule.nextEpisodes == m_before.nextEpisodes) {
            return;
        }
        for (const NextEpisode& chosen : m_schedule.nextEpisodes + m_before.nextEpisodes) {
            const Cut* episode = findCut(m_context.library, chosen.episode);
            if (episode == nullptr || (std::as_const(m_schedule).nextEpisodes.contains(chosen) &&
                                       m_before.nextEpisodes.contains(chosen))) {
                continue;
            }
            const auto isOfSeries = [&](const Airing& airing) {
                return airing.start >= chosen.from && !airing.entry->continues() &&
                       seriesKey(*airing.cut) == seriesKey(*episode) &&
                       m_context.block(airing.place.block).frame.value(airing.entry->slot).episodes ==
                           Episodes::InOrder;
            };
            for (int block = std::max(m_context.timeline.blockAt(chosen.from), m_firstToAir);
                 block < m_context.blockCount(); ++block) {
                if (m_context.isOpen(block) &&
                    std::ranges::any_of(runningOrder(m_schedule, block, block + 1), isOfSeries)) {
                    m_mending.resequence(block, *episode);
                    break;
                }
            }
        }
    }

    void followOrders() {
        const QList<Order>& orders = m_schedule.orders;
        const bool sameZone = m_before.settings.zone == m_schedule.settings.zone;
        if (orders == m_before.orders && sameZone) {
            return;
        }
        QHash<QString, const Order*> old;
        for (const Order& order : m_before.orders) {
            old.insert(order.id, &order);
        }
        for (const Order& order : orders) {
            const Order* was = old.take(order.id);
            if (was == nullptr) {
                m_mending.rebook(order.id, Mending::Terms::New);
                continue;
            }
            const bool cancelledEarlier =
                order.cancelled.isValid() && (was->cancelled.isNull() || order.cancelled < was->cancelled);
            Order alike = *was;
            alike.spots = order.spots;
            alike.cancelled = cancelledEarlier ? order.cancelled : was->cancelled;
            if (spotIds(*was) != spotIds(order)) {
                m_mending.rebook(order.id, Mending::Terms::NewSpots);
            } else if (alike != order || !sameZone) {
                m_mending.rebook(order.id, Mending::Terms::Changed);
            } else if (cancelledEarlier) {
                m_mending.rebook(order.id, Mending::Terms::Cancelled);
            }
        }
        for (const Order* removed : std::as_const(old)) {
            m_mending.rebook(removed->id, Mending::Terms::Cancelled);
        }
    }

    void followAsRun() {
        std::vector<Instant> changed;
        std::ranges::set_symmetric_difference(m_before.missed, std::as_const(m_schedule).missed,
                                              std::back_inserter(changed));
        for (const Instant start : changed) {
            const int block = m_context.timeline.blockAt(start);
            for (const Airing& airing : runningOrder(m_schedule, block, block + 1)) {
                if (airing.start != start || airing.entry->order.isEmpty() || airing.entry->continues()) {
                    continue;
                }
                if (m_context.wasMissed(start)) {
                    m_mending.makeGood(airing);
                } else {
                    m_mending.withdrawMakeGood(airing.entry->order);
                }
            }
        }
    }

    const Schedule& m_before;
    Context m_context;
    Mending m_mending;
    Schedule& m_schedule;
    int m_shift; ///< How many blocks were put before the old first one.
    int m_firstToAir;
    std::vector<int> m_byHand;
};

/// A one-off plan that moves, or gets other blocks or another seed, is planned again for as many days.
bool planAnewForSettings(Schedule& schedule, const Schedule& before, const QList<Cut>& library, Instant now,
                         const Progress& progress) {
    const ScheduleSettings& is = schedule.settings;
    const ScheduleSettings& was = before.settings;
    const bool grewAtFront = is.start < was.start && schedule.blocks.size() > before.blocks.size();
    const bool moved = is.blockLength != was.blockLength || (is.start != was.start && !grewAtFront) ||
                       (is.zone != was.zone && !schedule.isLog);
    if (before.blocks.isEmpty() || (!moved && is.seed == was.seed)) {
        return false;
    }
    if (schedule.isLog) {
        if (moved) {
            throw Error(Text::tr("The log has planned hours, so its start and block length cannot change"));
        }
        return false; // A new seed is for the hours that are planned next.
    }
    if (moved) {
        const auto isLocked = [](const Block& block) {
            return block.locked || std::ranges::any_of(block.items, &Item::locked);
        };
        if (std::ranges::any_of(before.blocks, isLocked)) {
            throw Error(Text::tr("That would plan every hour anew, and some are locked. Unlock them first."));
        }
        const auto days = std::chrono::floor<std::chrono::days>(was.blockLength * plannedCount(before) + 2h);
        planOnce(schedule, library, std::max(static_cast<int>(days.count()), 1), {}, progress);
    } else {
        planAgain(schedule, library, now, progress);
    }
    return true;
}

/// The cuts of the log's new orders and fixed events join the library, through which they are corrected.
void addNewCuts(Station& station, const Schedule* before) {
    const Schedule log = *logOf(station);
    const bool sameOrders = before != nullptr && before->orders.isSharedWith(log.orders);
    for (qsizetype order = 0; !sameOrders && order < log.orders.size(); ++order) {
        for (qsizetype spot = 0; spot < log.orders[order].spots.size(); ++spot) {
            if (const Shared<Cut>& cut = log.orders[order].spots[spot]; cut->id == kNoCut) {
                const Shared<Cut> named = inLibrary(station, cut);
                ensureLog(station).orders[order].spots[spot] = named;
            }
        }
    }
    const bool sameEvents = before != nullptr && before->rules.fixedEvents == log.rules.fixedEvents;
    for (qsizetype event = 0; !sameEvents && event < log.rules.fixedEvents.size(); ++event) {
        if (Shared<Cut> cut = log.rules.fixedEvents[event].cut; cut->id == kNoCut) {
            if (cut->kind != Kind::Commercial) {
                cut.edit().details.edit().reserved = true;
            }
            cut = inLibrary(station, cut);
            ensureLog(station).rules.fixedEvents[event].cut = cut;
        }
    }
}

const Schedule* versionBefore(const Station& station, int index, const Station& before) {
    const Schedule& schedule = station.schedules.at(index);
    if (schedule.isLog) {
        return logOf(before);
    }
    const int old = indexOfSchedule(before, schedule.name);
    if (old >= 0 && !before.schedules[old].isLog) {
        return &before.schedules[old];
    }
    return before.schedules.size() == station.schedules.size() && !before.schedules[index].isLog
               ? &before.schedules[index]
               : nullptr;
}

} // namespace

void mend(Station& station, const Station& before, Instant now, const Progress& progress) {
    Station result = station;
    const Corrections corrections(before.library, station.library);
    for (int index = 0; index < result.schedules.size(); ++index) {
        const Schedule* old = versionBefore(result, index, before);
        if (result.schedules.at(index).isLog) {
            addNewCuts(result, old);
        }
        if (old == nullptr || (corrections.isEmpty() && *old == result.schedules.at(index))) {
            continue;
        }
        Schedule schedule = result.schedules.at(index);
        corrections.reachInputs(schedule);
        if (!schedule.planned() || !old->planned()) {
            corrections.reachStream(schedule, now);
        } else {
            if (schedule.rules != old->rules || schedule.settings != old->settings) {
                requireConsistent(schedule.settings, schedule.rules);
            }
            if (!planAnewForSettings(schedule, *old, result.library, now, progress) &&
                !old->blocks.isEmpty()) {
                Edit(schedule, *old, result.library, now, progress).mend(corrections);
            }
        }
        if (schedule != result.schedules.at(index)) {
            result.schedules[index] = std::move(schedule);
        }
    }
    station = std::move(result);
}

} // namespace hourblock::plan
