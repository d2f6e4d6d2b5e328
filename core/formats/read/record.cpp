#include "core/formats/read/record.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QHash>

namespace hourblock {
namespace {

/// Takes in a later row's terms, which may repeat the order's or leave them out. Returns one that differs.
std::optional<Field> joinTerms(Order& order, const Record& record) {
    std::optional<Field> differing;
    const auto join = [&]<typename Value>(Field field, Value& known, const Value& more, const Value& unset) {
        if (known == unset) {
            known = more;
        } else if (more != unset && more != known) {
            differing = field;
        }
    };
    const Terms& terms = *record.terms;
    const Booking any;
    join(Field::Plays, order.plays, terms.plays, 0);
    join(Field::Per, order.per, terms.per, Per::Flight);
    join(Field::Priority, order.priority, terms.priority, 0);
    join(Field::Position, order.position, terms.position, Position::Any);
    join(Field::Show, order.show, terms.show, QString());
    join(Field::Cancelled, order.cancelled, terms.cancelled, QDate());
    join(Field::From, order.booking.from, record.booking.from, any.from);
    join(Field::To, order.booking.to, record.booking.to, any.to);
    join(Field::Days, order.booking.weekdays, record.booking.weekdays, any.weekdays);
    join(Field::Hours, order.booking.hours, record.booking.hours, any.hours);
    join(Field::Hours, order.booking.overnight, record.booking.overnight, any.overnight);
    return differing;
}

} // namespace

Skipped Record::skipped(const QString& reason) const {
    return terms->source.isEmpty() ? Skipped{read::quoted(title), 0, reason}
                                   : Skipped{terms->source, terms->line, reason};
}

QList<Cut> cutsOf(QList<Record> records) {
    QList<Cut> cuts;
    cuts.reserve(records.size());
    for (Cut& cut : records) {
        cuts.append(std::move(cut));
    }
    return cuts;
}

QList<Record> recordsOf(QList<Cut> cuts) {
    QList<Record> records;
    records.reserve(cuts.size());
    for (Cut& cut : cuts) {
        records.emplace_back(std::move(cut));
    }
    return records;
}

Cut unbooked(const Record& record) {
    Cut cut = static_cast<const Cut&>(record);
    cut.booking = {};
    return cut;
}

QList<OrderRows> orderRowsAmong(const QList<Record>& records, QList<Skipped>& skipped) {
    QList<OrderRows> found;
    QHash<QString, qsizetype> byId;
    for (qsizetype row = 0; row < records.size(); ++row) {
        const Record& record = records[row];
        if (!record.isOrder()) {
            continue;
        }
        const QString& id = record.terms->order;
        if (id.isEmpty() || !byId.contains(id)) {
            byId.insert(id, found.size());
            found.append({.order = {.id = id, .plays = 0}});
        }
        OrderRows& one = found[byId[id]];
        Order joined = one.order;
        if (const std::optional<Field> differing = joinTerms(joined, record)) {
            skipped.append(record.skipped(
                Text::tr("an earlier row of the order %1 has another value for “%2”; give this one an id of "
                         "its own")
                    .arg(read::quoted(id), fieldName(*differing))));
            continue;
        }
        one.order = std::move(joined);
        one.order.spots.append(
            {unbooked(record), record.terms->spotFrom, record.terms->spotTo, record.terms->share});
        one.rows.append(row);
    }
    for (OrderRows& one : found) {
        const bool zero =
            std::ranges::any_of(one.rows, [&](qsizetype row) { return records[row].terms->zeroPlays; });
        // Beside rows that have plays, one with 0 only takes its spot out.
        for (qsizetype at = one.rows.size() - 1; zero && one.order.plays > 0 && at >= 0; --at) {
            if (records[one.rows[at]].terms->zeroPlays) {
                one.rows.removeAt(at);
                one.order.spots.removeAt(at);
            }
        }
        one.order.plays = std::max(one.order.plays, zero ? 0 : 1);
    }
    return found;
}

QList<Order> ordersAmong(const QList<Record>& records, QList<Skipped>* skipped) {
    QList<Skipped> unheard;
    QList<Order> orders;
    for (OrderRows& one : orderRowsAmong(records, skipped != nullptr ? *skipped : unheard)) {
        orders.append(std::move(one.order));
    }
    OrderIds ids(orders);
    for (Order& order : orders) {
        order.id = order.id.isEmpty() ? ids.next() : order.id;
    }
    return orders;
}

QList<FixedEvent> fixedEventsAmong(const QList<Record>& records) {
    QList<FixedEvent> events;
    for (const Record& record : records) {
        if (const Terms& terms = *record.terms; terms.at) {
            events.append({unbooked(record), *terms.at, record.booking, terms.pauses});
        }
    }
    return events;
}

} // namespace hourblock
