#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// What an order's plays are counted in. A week starts on Monday.
enum class Per : quint8 { Flight, Day, Week };

/// Where in its break a spot must be. A bookend's play is two spots, the first and the last.
enum class Position : quint8 { Any, First, Last, Bookend };

/// One of an order's spots.
struct Copy {
    Shared<Cut> cut;
    QDate from;    ///< Its first day, or null.
    QDate to;      ///< Its last day, or null.
    int share = 1; ///< Its weight among those that are valid.

    /// By these dates and the cut's own.
    bool isDueOn(QDate day) const {
        return (from.isNull() || day >= from) && (to.isNull() || day <= to) && cut->booking.allowsDay(day);
    }

    bool isValidOn(QDate day) const { return !cut->source->gone && isDueOn(day); }

    bool operator==(const Copy&) const = default;
};

/// An order's terms as they stood from one moment on. They hold for all of the day on which that lies.
struct OrderVersion {
    Instant since;
    int plays = 1;
    Per per = Per::Flight;
    Booking booking;
    QDate cancelled;
    quint64 placing = 0; ///< A digest of its priority, position, show and copy.

    bool renews = false; ///< The order begins again: earlier plays and debts do not count towards it.

    /// The plays that a cancellation left the flight or week in which it falls. Without it, their even share.
    std::optional<int> kept;

    bool operator==(const OrderVersion&) const = default;
};

/// A promise of plays. An edit sets its terms, and mending adds them to its history.
struct Order {
    QString id;
    QList<Copy> spots; ///< They take turns. One at least; a programme may be ordered too.
    int plays = 1;
    Per per = Per::Flight;
    Booking booking;
    int priority = 0; ///< Higher wins when time runs out.
    Position position = Position::Any;
    QDate cancelled; ///< The first day without plays, or null.

    bool late = false;              ///< It was sent in, so the online algorithm chooses its first breaks.
    std::optional<Instant> entered; ///< When these books began to keep it.
    QList<OrderVersion> history;    ///< Ascending. The first also holds for the days before it.
    QList<QDate> takenOut;          ///< The day of each play that a person took out.

    QString show; ///< The series, live show or clock within which its spots air; empty for any.

    const Cut& firstSpot() const { return *spots.first().cut; }
    bool isBookend() const { return position == Position::Bookend && firstSpot().kind == Kind::Commercial; }
    int spotsInAPlay() const { return isBookend() ? 2 : 1; }
    bool operator==(const Order&) const = default;
};

/// Its terms as they are now.
OrderVersion versionOf(const Order& order, Instant since);

/// Whether the last version in its history has the terms that it has now.
bool isRecorded(const Order& order);

/// The moment from which its plays count towards its present terms.
Instant renewedAt(const Order& order);

/// The terms under which a play at that moment aired.
OrderVersion versionAt(const Order& order, Instant at);

/// Whether the order lets one of its spots start then: by its terms, and by the spot's dates.
bool allows(const Order& order, const Cut& spot, WallTime wall);

/// Whether a play can be made of the spots that are valid on that day. A bookend needs just two.
bool hasCopyOn(const Order& order, QDate day);

/// For a day without copy: "none of its spots is valid on Mon 1 Mar", or that a file is gone.
QString whyNoCopy(const Order& order, QDate day);

const Order* findOrder(const QList<Order>& orders, const QString& id);

/// The hours in which it may still air: its booking, up to its cancellation.
template <typename Terms>
Booking liveBooking(const Terms& order) {
    Booking booking = order.booking;
    if (order.cancelled.isValid() && (booking.to.isNull() || order.cancelled <= booking.to)) {
        booking.to = order.cancelled.addDays(-1);
    }
    return booking;
}

/// Whether it has a day from this one on.
inline bool isRunning(const Order& order, QDate today) {
    const QDate last = liveBooking(order).to;
    return last.isNull() || last >= today;
}

/// "Harbour Motors: Spring offer", or the title alone where that says it all.
QString orderTitle(const Order& order);

/// Ids of the form "#7" that none of the orders has, for orders that bring none.
class OrderIds {
public:
    explicit OrderIds(const QList<Order>& orders);
    QString next() { return u'#' + QString::number(++m_last); }

private:
    qint64 m_last = 0;
};

/// The words that files and JSON use; empty for the default. Never translated.
QString perName(Per per);
QString positionName(Position position);

} // namespace hourblock
