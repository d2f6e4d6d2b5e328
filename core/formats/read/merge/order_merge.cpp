#include "core/formats/read/merge/order_merge.h"

#include "core/formats/read/merge/order_problem.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QHash>
#include <QSet>

namespace hourblock {
namespace {

/// The order of the log that an incoming one updates.
struct Target {
    qsizetype order = -1;
    qsizetype spot = -1; ///< A row without an id speaks for just this one of the order's spots.
};

QString orderKey(const Cut& spot, const Booking& booking) {
    return QStringList{spot.advertiser.toCaseFolded(), spot.title.toCaseFolded(),
                       booking.from.toString(Qt::ISODate), weekdaysText(booking.weekdays), hoursText(booking)}
        .join(u'\x1f');
}

std::vector<Target> targetsOf(const QList<OrderRows>& incoming, const QList<Order>& known) {
    QHash<QString, qsizetype> byId;
    for (qsizetype index = 0; index < known.size(); ++index) {
        byId.insert(known[index].id, index);
    }
    std::vector<Target> targets;
    for (const OrderRows& one : incoming) {
        targets.push_back({byId.value(one.order.id, -1)});
        byId.remove(one.order.id);
    }
    QHash<QString, QList<Target>> byKey;
    for (qsizetype index = 0; index < known.size(); ++index) {
        for (qsizetype spot = 0; spot < known[index].spots.size() && byId.contains(known[index].id); ++spot) {
            byKey[orderKey(*known[index].spots[spot], known[index].booking)].append({index, spot});
        }
    }
    // Those of the same length first, since a long and a short version often share all else.
    for (const bool anyLength : {false, true}) {
        for (qsizetype at = 0; at < incoming.size(); ++at) {
            const Order& order = incoming[at].order;
            if (!order.id.isEmpty() || targets[at].order >= 0) {
                continue;
            }
            QList<Target>& candidates = byKey[orderKey(*order.spots.first(), order.booking)];
            const auto found = std::ranges::find_if(candidates, [&](Target target) {
                return anyLength ||
                       known[target.order].spots[target.spot]->duration == order.spots[0]->duration;
            });
            if (found != candidates.end()) {
                targets[at] = candidates.takeAt(found - candidates.begin());
            }
        }
    }
    return targets;
}

QList<OrderRows> soundOrders(const QList<Record>& records, const Schedule& log, QList<Skipped>& skipped) {
    for (const Record& record : records) {
        if (!record.isOrder()) {
            skipped.append(record.skipped(record.isFixedEvent()
                                              ? Text::tr("it has a fixed time, so it belongs in the library")
                                              : Text::tr("it is no commercial and has no plays")));
        }
    }
    QList<OrderRows> orders = orderRowsAmong(records, skipped);
    orders.removeIf([&](const OrderRows& one) {
        const QString problem = orderProblem(one.order, log);
        const QString name = read::quoted(one.order.id.isEmpty() ? orderTitle(one.order) : one.order.id);
        for (const qsizetype row : problem.isEmpty() ? QList<qsizetype>() : one.rows) {
            skipped.append(records[row].skipped(Text::tr("order %1: %2").arg(name, problem)));
        }
        return !problem.isEmpty();
    });
    std::ranges::stable_sort(skipped, {}, [](const Skipped& row) { return std::tie(row.source, row.line); });
    return orders;
}

/// Gives the incoming orders the library's cuts. Another length is a correction only of a spot that no order
/// has but those that come again.
MergeCounts mergeSpots(Station& station, const QList<Record>& records, QList<OrderRows>& incoming,
                       const std::vector<Target>& targets) {
    const QList<Order> known = logOf(station)->orders;
    QList<Record> spots;
    std::vector<qsizetype> owners;
    for (qsizetype at = 0; at < incoming.size(); ++at) {
        for (const qsizetype row : std::as_const(incoming[at].rows)) {
            spots.append(records[row]);
            spots.last().terms.edit().plays = incoming[at].order.plays;
            owners.push_back(targets[at].order);
        }
    }
    const QSet<qsizetype> updated(owners.begin(), owners.end());
    QSet<CutId> ofOthers;
    for (qsizetype index = 0; index < known.size(); ++index) {
        for (const Shared<Cut>& spot : updated.contains(index) ? QList<Shared<Cut>>() : known[index].spots) {
            ofOthers.insert(spot->id);
        }
    }
    const MergeCounts counts = mergeIntoLibrary(station, spots, [&](qsizetype spot, const Cut& namesake) {
        return owners[spot] >= 0 && !ofOthers.contains(namesake.id) &&
               std::ranges::count(known[owners[spot]].spots, namesake.id,
                                  [](const auto& cut) { return cut->id; }) > 0;
    });
    qsizetype next = 0;
    for (OrderRows& one : incoming) {
        for (Shared<Cut>& spot : one.order.spots) {
            spot = *findCut(station.library, spots[next++].id);
        }
    }
    return counts;
}

Order updatedOrder(const Order& old, Order fresh, qsizetype spot, const QList<Field>& lacking) {
    fresh.id = old.id;
    if (spot >= 0) {
        const Shared<Cut> cut = std::exchange(fresh.spots, old.spots).first();
        fresh.spots[spot] = cut;
    }
    fresh.priority = lacking.contains(Field::Priority) ? old.priority : fresh.priority;
    fresh.position = lacking.contains(Field::Position) ? old.position : fresh.position;
    fresh.cancelled = lacking.contains(Field::Cancelled) ? old.cancelled : fresh.cancelled;
    return fresh;
}

} // namespace

OrderMerge mergeOrders(Station& station, const QList<Record>& records) {
    OrderMerge merge;
    if (records.isEmpty()) {
        return merge;
    }
    Schedule& log = ensureLog(station);
    QList<OrderRows> incoming = soundOrders(records, log, merge.skipped);
    const std::vector<Target> targets = targetsOf(incoming, log.orders);
    merge.spots = mergeSpots(station, records, incoming, targets);

    QList<Order> all = log.orders;
    std::ranges::transform(incoming, std::back_inserter(all), &OrderRows::order);
    OrderIds ids(all);
    for (qsizetype at = 0; at < incoming.size(); ++at) {
        Order& order = incoming[at].order;
        if (const Target target = targets[at]; target.order >= 0) {
            Order& known = log.orders[target.order];
            const QList<Field>& lacking = records[incoming[at].rows.first()].terms->lacking;
            merge.orders.update(known, updatedOrder(known, order, target.spot, lacking));
        } else {
            order.id = order.id.isEmpty() ? ids.next() : order.id;
            log.orders.append(order);
            ++merge.orders.added;
        }
    }
    return merge;
}

} // namespace hourblock
