#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/store/codec.h"
#include "core/store/format_1/format_1.h"

#include <QSet>

namespace hourblock::inline store::format_1 {
namespace {

/// Equal for rows that differ in their plays at most.
QByteArray keyOf(const Row& row) {
    return encoded(row.cut) + encoded(row.fixed);
}

/// Equal also after a length, a category or a booking was corrected.
QByteArray namesOf(Cut cut) {
    cut.duration = {};
    cut.category = {};
    cut.booking = {};
    return encoded(cut);
}

bool isOrder(const Row& row) {
    return row.plays > 0 && !row.fixed && row.cut.kind != Kind::Filler;
}

/// The cut of an order or a fixed event, which takes over its booking.
Cut assetOf(const Row& row) {
    Cut cut = row.cut;
    cut.booking = {};
    if (row.fixed || cut.kind == Kind::Programme) {
        cut.details.edit().reserved = true;
    }
    return cut;
}

/// Gives the library ids, and other rows the id of the library's cut that they were copied from.
class Linker {
public:
    Linker(const OldStation& old, Station& station) : m_station(station) {
        QSet<QByteArray> booked;
        for (const OldSchedule& schedule : old.schedules) {
            for (const Row& row : schedule.booked) {
                booked.insert(keyOf(row));
            }
        }
        for (const Row& row : old.library) {
            add(row, row.fixed || isOrder(row) || booked.contains(keyOf(row)) ? assetOf(row) : row.cut);
        }
    }

    /// For a row that stands for itself. One whose booking the library's cut lacks stays apart from it, or a
    /// correction would take that booking away.
    Shared<Cut> cut(const Row& row) {
        const Cut* known = find(row);
        const bool linked =
            known != nullptr && (!restricts(row.cut.booking) || known->booking == row.cut.booking);
        return linked ? versionOf(*known, row.cut) : row.cut;
    }

    FixedEvent event(const Row& row) {
        const Cut* known = find(row);
        return {.cut = known != nullptr ? versionOf(*known, assetOf(row)) : assetOf(row),
                .time = row.fixed.value_or(FixedTime()),
                .booking = row.cut.booking};
    }

    /// A spot that the library lacks joins it.
    Order order(const Row& row, const QString& id) {
        if (find(row) == nullptr) {
            add(row, assetOf(row));
        }
        return {.id = id,
                .spots = {{versionOf(*find(row), assetOf(row))}},
                .plays = row.plays,
                .booking = row.cut.booking};
    }

private:
    void add(const Row& row, const Cut& cut) {
        const CutId id = addToLibrary(m_station, cut);
        if (const QByteArray key = keyOf(row); !m_exact.contains(key)) {
            m_exact.insert(key, id);
        }
        const QByteArray names = namesOf(row.cut);
        m_byNames.insert(names, m_byNames.contains(names) ? kNoCut : id);
    }

    const Cut* find(const Row& row) const {
        if (m_exact.isEmpty()) {
            return nullptr;
        }
        const CutId id = m_exact.value(keyOf(row));
        return findCut(m_station.library, id != kNoCut ? id : m_byNames.value(namesOf(row.cut)));
    }

    Shared<Cut> versionOf(const Cut& known, Cut cut) {
        cut.id = known.id;
        cut.details = known.details;
        return m_versions.values().at(m_versions.numberOf(cut) - 1);
    }

    Station& m_station;
    QHash<QByteArray, CutId> m_exact;
    QHash<QByteArray, CutId> m_byNames; ///< kNoCut where several cuts have them.
    Pool<Shared<Cut>> m_versions;
};

class ScheduleConverter {
public:
    ScheduleConverter(const OldSchedule& old, Linker& linker)
        : m_old(old), m_linker(linker), m_schedule(old.schedule) {}

    Schedule convert() {
        for (const Row& row : m_old.fixedEvents) {
            m_schedule.rules.fixedEvents.append(m_linker.event(row));
        }
        for (const Row& row : m_old.booked) {
            book(row);
        }
        measureProgrammesInParts();
        for (const OldBlock& old : m_old.blocks) {
            Block block{.locked = old.locked};
            block.clock = m_schedule.blocks.size() < m_old.plannedBlocks ? kDefaultClock : QString();
            for (const OldItem& item : old.items) {
                block.items.append(convertItem(item));
            }
            m_schedule.blocks.append(block);
        }
        for (const OldUnplaced& old : m_old.unplaced) {
            const Entry entry = entryFor(old.row, true);
            m_schedule.unplaced.append({*entry.cut, old.reason, old.arrival, entry.order});
        }
        for (const Row& row : m_old.waiting) {
            m_schedule.waiting.append(*m_linker.cut(row));
        }
        return m_schedule;
    }

private:
    void book(const Row& row) {
        Order order = m_linker.order(row, m_ids.next());
        if (!m_old.blocks.isEmpty()) {
            const Timeline timeline(m_schedule.settings);
            const Instant end = timeline.blockStart(static_cast<int>(m_old.blocks.size()));
            Booking& booking = order.booking;
            if (booking.from.isNull()) {
                const QDate first = timeline.wall(timeline.blockStart(0)).date;
                booking.from = booking.to.isNull() ? first : std::min(first, booking.to);
            }
            if (booking.to.isNull()) {
                booking.to = std::max(booking.from, timeline.wall(end - Duration(1)).date);
            }
        }
        m_ordersByKey[keyOf(row)].append(m_schedule.plan.orders.size());
        m_schedule.plan.orders.append(order);
        m_served.append(0);
    }

    /// The order that one more play of the row serves, or null. A spot that was sent in late had none, and
    /// gets one, so that mending keeps it.
    const Order* orderServedBy(const Row& row) {
        const QByteArray key = keyOf(row);
        if (!m_ordersByKey.contains(key)) {
            if (row.cut.kind != Kind::Commercial || row.fixed) {
                return nullptr;
            }
            book({.cut = row.cut});
        }
        const qsizetype index = std::ranges::max(m_ordersByKey.value(key), {}, [this](qsizetype one) {
            return m_schedule.plan.orders.at(one).plays - m_served.at(one);
        });
        Order& order = m_schedule.plan.orders[index];
        order.plays = std::max(order.plays, ++m_served[index]);
        return &order;
    }

    Entry entryFor(const Row& row, bool inStream) {
        const bool planned = m_old.plannedBlocks > 0 && inStream;
        if (const Order* order = planned ? orderServedBy(row) : nullptr) {
            return {.cut = order->spots.first().cut, .order = order->id};
        }
        Entry entry{.cut = m_linker.cut(row)};
        entry.byHand = planned && entry.cut->id == kNoCut;
        return entry;
    }

    void measureProgrammesInParts() {
        for (const OldBlock& block : m_old.blocks) {
            for (const OldItem& old : block.items) {
                if (old.runOnOffset && old.item.inStream()) {
                    Duration& length = m_wholeLengths[old.item.arrival];
                    length = std::max(length, *old.runOnOffset + old.rows.first().cut.duration);
                }
            }
        }
    }

    Entry eventEntry(Row row, std::optional<Duration> runOnOffset) {
        const Duration aired = runOnOffset.value_or(Duration()) + row.cut.duration;
        for (qsizetype index = 0; index < m_old.fixedEvents.size(); ++index) {
            const Row& event = m_old.fixedEvents[index];
            row.cut.duration = runOnOffset ? std::max(event.cut.duration, aired) : aired;
            if (row.cut == event.cut && row.fixed == event.fixed) {
                return {.cut = m_schedule.rules.fixedEvents.at(index).cut};
            }
        }
        // What had aired stayed when its event was changed.
        row.cut.duration = aired;
        return {.cut = m_linker.event(row).cut};
    }

    Entry partEntry(Row row, int arrival) {
        if (!m_parts.contains(arrival)) {
            row.cut.duration = m_wholeLengths.value(arrival, row.cut.duration);
            m_parts.insert(arrival, entryFor(row, true));
        }
        return m_parts.value(arrival);
    }

    Item convertItem(const OldItem& old) {
        Item item = old.item;
        for (const Row& row : old.rows) {
            Entry entry;
            if (item.isFixedEvent()) {
                entry = eventEntry(row, old.runOnOffset);
            } else if (old.runOnOffset && item.inStream()) {
                entry = partEntry(row, item.arrival);
            } else {
                entry = entryFor(row, item.inStream());
            }
            entry.duration = row.cut.duration;
            entry.from = old.runOnOffset.value_or(Duration());
            item.entries.append(entry);
        }
        return item;
    }

    const OldSchedule& m_old;
    Linker& m_linker;
    Schedule m_schedule;
    OrderIds m_ids{{}};
    QHash<QByteArray, QList<qsizetype>> m_ordersByKey;
    QList<int> m_served;                 ///< By order.
    QHash<int, Duration> m_wholeLengths; ///< By arrival.
    QHash<int, Entry> m_parts;           ///< By arrival.
};

/// The library's plays and fixed times that no schedule holds, as a schedule without hours.
OldSchedule neverPlanned(const OldStation& old) {
    QSet<std::pair<QByteArray, int>> held;
    for (const OldSchedule& schedule : old.schedules) {
        for (const Row& row : schedule.booked + schedule.fixedEvents) {
            held.insert({keyOf(row), row.plays});
        }
    }
    OldSchedule rest;
    for (const Row& row : old.library) {
        if ((row.fixed || isOrder(row)) && !held.contains({keyOf(row), row.plays})) {
            (row.fixed ? rest.fixedEvents : rest.booked).append(row);
        }
    }
    rest.schedule.settings =
        old.schedules.isEmpty() ? defaultSettings() : old.schedules.last().schedule.settings;
    return rest;
}

} // namespace

Station converted(const OldStation& old) {
    Station station;
    Linker linker(old, station);
    for (const OldSchedule& schedule : old.schedules) {
        station.schedules.append(ScheduleConverter(schedule, linker).convert());
    }
    // First, since a verb that is given no name takes the last.
    if (Schedule rest = ScheduleConverter(neverPlanned(old), linker).convert(); !isBlank(rest)) {
        rest.name = unusedScheduleName(station, QStringLiteral("Not yet planned"));
        station.schedules.prepend(rest);
    }
    return station;
}

} // namespace hourblock::inline store::format_1
