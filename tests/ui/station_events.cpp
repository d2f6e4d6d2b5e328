#include "tests/ui/station_events.h"

#include "core/model/timeline.h"
#include "core/plan/late.h"
#include "core/plan/move_show.h"
#include "core/stream/edits.h"
#include "tests/support/auditor.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"
#include "ui/document/present.h"

namespace hourblock::test {
namespace {

using namespace std::chrono_literals;

QDate todayOf(const Station& station) {
    return Timeline(logOf(station)->settings).wall(present()).date;
}

bool holds(const Block& block, const std::function<bool(const Entry&)>& matches) {
    return std::ranges::any_of(block.items,
                               [&](const Item& item) { return std::ranges::any_of(item.entries, matches); });
}

/// Each with the break that it is in.
QList<std::pair<int, QString>> spotsOf(const Block& block) {
    QList<std::pair<int, QString>> spots;
    for (const Item& item : block.items) {
        for (const Entry& entry : item.kind == Kind::Commercial ? item.entries : QList<Entry>()) {
            spots.emplace_back(entry.slot, entry.order + entry.cut->title);
        }
    }
    return spots;
}

bool isOfShow(const Entry& entry) {
    return entry.cut->airTime() > kLongestSong && entry.cut->id != kNoCut;
}

/// Shows and their padding tie hours together, and a series moves on through them. A spot that loses its
/// place goes elsewhere.
Reach framing(const std::function<bool(int)>& covers) {
    return [covers](const Block& before, const Block& after, int index) {
        return covers(index) || spotsDiffer(before, after, index) || holds(before, isOfShow) ||
               holds(after, isOfShow) ||
               !holds(before, [](const Entry& entry) { return entry.cut->kind == Kind::Programme; });
    };
}

} // namespace

bool nowhere(const Block& /*before*/, const Block& /*after*/, int /*index*/) {
    return false;
}

bool spotsDiffer(const Block& before, const Block& after, int /*index*/) {
    return spotsOf(before) != spotsOf(after);
}

std::pair<QString, StationEvents::Event> StationEvents::any() {
    static const QList<std::pair<QString, Event>> events{
        {"sell", &StationEvents::sell},          {"amend", &StationEvents::amend},
        {"amend", &StationEvents::amend},        {"amend", &StationEvents::amend},
        {"rule", &StationEvents::changeRule},    {"correct", &StationEvents::correct},
        {"special", &StationEvents::addSpecial}, {"lock", &StationEvents::lock},
        {"unlock", &StationEvents::unlock},      {"remove", &StationEvents::removeByHand},
        {"move", &StationEvents::moveByHand},    {"send in", &StationEvents::sendInSpot}};
    return events.at(m_random.below(events.size()));
}

Order& StationEvents::anyRecentOrder(Schedule& log) {
    return log.plan
        .orders[log.plan.orders.size() - 1 - m_random.below(std::min<qsizetype>(log.plan.orders.size(), 40))];
}

Place StationEvents::anyPlaceToCome(const Schedule& log) {
    const int first = Timeline(log.settings).blockAt(present()) + 1;
    const auto block = static_cast<int>(m_random.between(first, log.blocks.size() - 1));
    return {block, static_cast<int>(m_random.below(log.blocks[block].items.size()))};
}

Reach StationEvents::sell(Station& station) {
    Order made = anyOrder(QString("New %1").arg(station.lastCutId), m_random, todayOf(station));
    made.position = m_random.chance(0.2) ? Position::First : Position::Any;
    book(station, made);
    return spotsDiffer;
}

Reach StationEvents::amend(Station& station) {
    Order& one = anyRecentOrder(ensureLog(station));
    const Schedule& log = *logOf(station);
    const auto wasMissed = [&](const Airing& play) { return log.missed.contains(play.start); };
    // A make-good that stood after a cancellation moves before it, and others may make way.
    const bool mayOwe = one.per != Per::Flight || std::ranges::any_of(playsOf(log, one.id), wasMissed);
    if (amendAtRandom(one, m_random, todayOf(station)) != u"cancelled" || mayOwe) {
        return spotsDiffer;
    }
    return [id = one.id](const Block& before, const Block&, int) {
        return holds(before, [&](const Entry& entry) { return entry.order == id; });
    };
}

Reach StationEvents::changeRule(Station& station) {
    Schedule& log = ensureLog(station);
    const int onAir = Timeline(log.settings).blockAt(present());
    // A lock may keep an hour from a stricter rule, which the checker then rightly reports.
    const bool locked =
        std::any_of(log.blocks.begin() + onAir, log.blocks.end(), std::mem_fn(&Block::lockedCount));
    const Duration apart = m_random.between(1, 5) * 5min;
    log.rules.advertiserSeparation =
        locked ? std::min(log.rules.advertiserSeparation, std::optional(apart)) : apart;
    return spotsDiffer;
}

Reach StationEvents::correct(Station& station) {
    Cut& cut = station.library[m_random.below(station.library.size())];
    const bool isShow = cut.duration > kLongestSong;
    if (cut.kind == Kind::Programme) {
        cut.duration += Duration(m_random.between(-20'000, isShow ? 20'000 : 40'000));
    } else if (cut.kind == Kind::Commercial) {
        cut.duration = m_random.between(1, 4) * 15s;
    }
    if (isShow) {
        return framing([](int) { return false; });
    }
    return [id = cut.id, isSpot = cut.kind == Kind::Commercial](const Block& before, const Block& after,
                                                                int index) {
        return holds(before, [id](const Entry& entry) { return entry.cut->id == id; }) ||
               (isSpot && spotsDiffer(before, after, index));
    };
}

Reach StationEvents::addSpecial(Station& station) {
    Schedule& log = ensureLog(station);
    const int hour = static_cast<int>(m_random.below(22));
    const QDate day = todayOf(station).addDays(m_random.between(0, 2));
    if (findClock(log.plan.clocks, "Special") == nullptr) {
        log.plan.clocks << Clock{
            "Special",
            {{SlotKind::Live, "Special", 0min}, {.kind = SlotKind::Break, .at = 25min, .length = 3min}}};
    }
    const GridRow row{"Special", {day, day, hoursFrom(hour, hour + 2)}};
    log.plan.grid << row;
    return framing([row, timeline = Timeline(log.settings)](int block) {
        return row.covers(timeline.wall(timeline.blockStart(block)));
    });
}

Reach StationEvents::lock(Station& station) {
    Schedule& log = ensureLog(station);
    const Place place = anyPlaceToCome(log);
    if (m_random.chance(0.5)) {
        log.blocks[place.block].locked = true;
    } else if (!log.at(place).isFixedEvent() && !log.at(place).isPart()) {
        setItemLocked(log, place, true);
    }
    return [place](const Block&, const Block&, int index) { return index == place.block; };
}

Reach StationEvents::unlock(Station& station) {
    Schedule& log = ensureLog(station);
    int block = Timeline(log.settings).blockAt(present()) + 1;
    while (block < log.blocks.size() && !log.blocks.at(block).locked) {
        ++block;
    }
    if (block < log.blocks.size()) {
        log.blocks[block].locked = false;
    }
    return framing([block](int index) { return index == block; });
}

Reach StationEvents::removeByHand(Station& station) {
    Schedule& log = ensureLog(station);
    const Place place = anyPlaceToCome(log);
    if (std::ranges::none_of(log.blocks[place.block].items, &Item::locked) && !log.at(place).isPart()) {
        errorOf([&] { removePick(log, {place, 0}, present()); });
    }
    return [place](const Block&, const Block&, int index) { return index == place.block; };
}

Reach StationEvents::moveByHand(Station& station) {
    Schedule& log = ensureLog(station);
    for (int tries = 0; tries < 40; ++tries) {
        const Place from = anyPlaceToCome(log);
        const Place to = anyPlaceToCome(log);
        if (plan::isShowAt(log, from) && plan::tryShowMove(log, from, to, present()).refusal.isEmpty()) {
            plan::moveShow(log, station.library, from, to, present());
            return framing([](int) { return false; });
        }
        if (log.at(from).kind == Kind::Commercial && whyNotMove(log, {from, 0}, to, present()).isEmpty()) {
            movePick(log, {from, 0}, to, present());
            return [=](const Block& before, const Block& after, int index) {
                return index == from.block || index == to.block || spotsDiffer(before, after, index);
            };
        }
    }
    return nowhere;
}

Reach StationEvents::sendInSpot(Station& station) {
    plan::sendIn(station, 0, {plan::lateOrder(spot(QString("Late %1").arg(station.lastCutId), 30s))},
                 present());
    return spotsDiffer;
}

} // namespace hourblock::test
