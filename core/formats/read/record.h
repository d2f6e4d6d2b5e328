#pragma once

#include "core/formats/read/field.h"
#include "core/model/clock.h"
#include "core/model/order.h"
#include "core/model/rules.h"

namespace hourblock {

/// What a row says beside its cut. Its dates, days and hours are in the cut's booking.
struct Terms {
    int plays = 0; ///< 0 where it gives none.
    Per per = Per::Flight;
    QString order; ///< The order's id.
    int priority = 0;
    Position position = Position::Any;
    QDate cancelled;
    QDate spotFrom;
    QDate spotTo;
    int share = 1;
    QString show;
    bool zeroPlays = false; ///< It says 0, which takes back an order that is known.

    std::optional<FixedTime> at; ///< It is a fixed event.
    bool pauses = false;
    Weeks weeks; ///< Of a show that is read for a grid.

    /// The tags to which it says yes or no. If there are any, the cut keeps its other tags.
    QStringList flags;

    QList<Field> lacking; ///< The terms for which its table has no column.
    QString source;
    int line = 0;

    bool operator==(const Terms&) const = default;
};

/// One row of an input. Only a table with columns of orders or fixed events gives its rows terms.
struct Record : Cut {
    Shared<Terms> terms;
    bool kindAssumed = false; ///< Nothing said what it is, so a cut that the library has keeps its kind.

    Record() = default;
    Record(Cut cut, Shared<Terms> itsTerms = {}) : Cut(std::move(cut)), terms(std::move(itsTerms)) {}

    bool isFixedEvent() const { return terms->at.has_value(); }
    bool isOrder() const { return !isFixedEvent() && (hasPlays() || kind == Kind::Commercial); }
    bool isScanned() const { return source->mark.isKnown(); }
    bool hasPlays() const { return terms->plays > 0 || terms->zeroPlays; }

    /// Lists it as left out, by its line or else by its title.
    Skipped skipped(const QString& reason) const;

    bool operator==(const Record& other) const { return Cut::operator==(other) && terms == other.terms; }
};

} // namespace hourblock

Q_DECLARE_TYPEINFO(hourblock::Record, Q_RELOCATABLE_TYPE);

namespace hourblock {

/// Without their terms. Each keeps its booking.
QList<Cut> cutsOf(QList<Record> records);

QList<Record> recordsOf(QList<Cut> cuts);

/// Whatever has plays, and any other commercial for one play. Rows that share an id are one order; one whose
/// terms contradict the earlier rows' is left out, and added to `skipped`. Orders without an id get one.
QList<Order> ordersAmong(const QList<Record>& records, QList<Skipped>* skipped = nullptr);

QList<FixedEvent> fixedEventsAmong(const QList<Record>& records);

/// An order, with the record of each of its spots.
struct OrderRows {
    Order order; ///< Its id is empty where the rows give none.
    QList<qsizetype> rows;
};

/// As ordersAmong(), for callers that go back to the records.
QList<OrderRows> orderRowsAmong(const QList<Record>& records, QList<Skipped>& skipped);

/// The record's cut without the booking, which is its order's or its fixed event's.
Cut unbooked(const Record& record);

} // namespace hourblock
