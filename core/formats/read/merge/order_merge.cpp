#include "core/formats/read/merge/order_merge.h"

#include "core/formats/read/merge/claims.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/order_problem.h"
#include "core/formats/read/values/words.h"
#include "core/model/cut_update.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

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

std::vector<Target> targetsOf(const QList<OrderRows>& incoming, const QList<Order>& known, bool byIdOnly) {
    QHash<QString, qsizetype> byId;
    for (qsizetype index = 0; index < known.size(); ++index) {
        byId.insert(known[index].id, index);
    }
    std::vector<Target> targets;
    for (const OrderRows& one : incoming) {
        targets.push_back({byId.value(one.order.id, -1)});
        byId.remove(one.order.id);
    }
    if (byIdOnly) {
        return targets;
    }
    QHash<QString, QList<Target>> byKey;
    for (qsizetype index = 0; index < known.size(); ++index) {
        for (qsizetype spot = 0; spot < known[index].spots.size() && byId.contains(known[index].id); ++spot) {
            byKey[orderKey(*known[index].spots[spot].cut, known[index].booking)].append({index, spot});
        }
    }
    // Those of the same length first, since a long and a short version often share all else.
    for (const bool anyLength : {false, true}) {
        for (qsizetype at = 0; at < incoming.size(); ++at) {
            const Order& order = incoming[at].order;
            if (!order.id.isEmpty() || targets[at].order >= 0) {
                continue;
            }
            QList<Target>& candidates = byKey[orderKey(order.firstSpot(), order.booking)];
            const auto found = std::ranges::find_if(candidates, [&](Target target) {
                return anyLength ||
                       known[target.order].spots[target.spot].cut->duration == order.firstSpot().duration;
            });
            if (found != candidates.end()) {
                targets[at] = candidates.takeAt(found - candidates.begin());
            }
        }
    }
    return targets;
}

bool hasSpot(const Order& order, CutId id) {
    return std::ranges::any_of(order.spots, [id](const Copy& spot) { return spot.cut->id == id; });
}

/// An advertiser that is only renamed keeps a spot's cart, file or title.
bool isAnothers(const Order& fresh, const Order& old) {
    const auto isKept = [&](const Copy& spot) {
        const Cut& cut = *spot.cut;
        return std::ranges::any_of(old.spots, [&](const Copy& known) {
            return (!cut.file.isEmpty() && cut.file == known.cut->file) ||
                   (cut.cart.isEmpty() ? cut.title == known.cut->title : cartKey(cut) == cartKey(*known.cut));
        });
    };
    return haveOtherAdvertisers(fresh.firstSpot(), old.firstSpot()) &&
           std::ranges::none_of(fresh.spots, isKept);
}

/// Gives `fresh` the terms for which its table has no column.
void keepLacking(Order& fresh, const Order& old, const QList<Field>& lacking, bool late) {
    fresh.priority = lacking.contains(Field::Priority) ? old.priority : fresh.priority;
    fresh.position = lacking.contains(Field::Position) ? old.position : fresh.position;
    fresh.show = lacking.contains(Field::Show) ? old.show : fresh.show;
    fresh.cancelled = lacking.contains(Field::Cancelled) ? old.cancelled : fresh.cancelled;
    const bool undated = fresh.booking.from.isNull() && fresh.booking.to.isNull();
    if (undated && (late || (lacking.contains(Field::From) && lacking.contains(Field::To)))) {
        fresh.booking.from = old.booking.from;
        fresh.booking.to = old.booking.to;
    }
}

/// `old` with the terms and copy of `fresh`. With a `spot`, the row speaks for that one alone.
Order updatedOrder(Order old, const Order& fresh, qsizetype spot, const QList<Field>& lacking) {
    QList<Copy> spots = fresh.spots;
    for (Copy& copy : spots) {
        const auto known =
            std::ranges::find(old.spots, copy.cut->id, [](const Copy& one) { return one.cut->id; });
        if (known != old.spots.end()) {
            copy.from = lacking.contains(Field::SpotFrom) ? known->from : copy.from;
            copy.to = lacking.contains(Field::SpotTo) ? known->to : copy.to;
            copy.share = lacking.contains(Field::Share) ? known->share : copy.share;
        }
    }
    if (spot >= 0) {
        old.spots[spot] = spots.first();
    } else {
        old.spots = spots;
    }
    old.plays = fresh.plays;
    old.per = fresh.per;
    old.booking = fresh.booking;
    old.priority = fresh.priority;
    old.position = fresh.position;
    old.show = fresh.show;
    old.cancelled = fresh.cancelled;
    return old;
}

/// Merges one delivery of rows into one schedule's orders.
class OrderMerger {
public:
    OrderMerger(Station& station, int schedule, QList<Record> records, Instant now, bool late)
        : m_station(station), m_index(schedule), m_schedule(station.schedules.at(schedule)),
          m_known(m_schedule.plan.orders), m_records(std::move(records)), m_now(now),
          m_today(Timeline(m_schedule.settings).wall(now).date), m_late(late),
          m_merge{.ids = QStringList(m_records.size()),
                  .refusals = QStringList(m_records.size(), Text::tr("it contradicts its order"))} {}

    OrderMerge run() {
        findSpots();
        for (const Record& record : m_records) {
            if (!record.isOrder() && !m_late) {
                m_merge.skipped.append(record.skipped(
                    record.isFixedEvent() ? Text::tr("it has a fixed time, so it belongs in the library")
                                          : Text::tr("it is no commercial and has no plays")));
            }
        }
        const QList<OrderRows> found = orderRowsAmong(m_records, m_merge.skipped);
        const std::vector<Target> targets = targetsOf(found, m_known, m_late);
        for (qsizetype at = 0; at < found.size(); ++at) {
            m_incoming.push_back({found[at], targets[at]});
        }
        std::erase_if(m_incoming, [this](Incoming& one) { return !makesSense(one); });
        refuseClaimed();
        std::ranges::stable_sort(m_merge.skipped, {},
                                 [](const Skipped& row) { return std::tie(row.source, row.line); });
        mergeSpots();
        book();
        return std::move(m_merge);
    }

private:
    struct Incoming : OrderRows {
        Target target;
    };

    /// A row that names only the title of its order's spot means that spot, whatever else has the title now.
    void findSpots() {
        QSet<QString> own;
        for (const Order& order : m_known) {
            for (const Copy& spot : order.spots) {
                if (!lacksPath(*spot.cut)) {
                    own << order.id + u'\x1f' + titleKey(spot.cut->title)
                        << orderKey(*spot.cut, order.booking);
                }
            }
        }
        findNamedCuts(m_station, m_records, [&](const Record& record) {
            const QString& id = record.terms->order;
            return record.isOrder() &&
                   ((m_late && id.isEmpty()) || !record.file.isEmpty() || !record.cart.isEmpty() ||
                    !own.contains(id.isEmpty() ? orderKey(record, record.booking)
                                               : id + u'\x1f' + titleKey(record.title)));
        });
    }

    const QList<Field>& lackingIn(const Incoming& one) const {
        return m_records[one.rows.first()].terms->lacking;
    }

    void refuse(const Incoming& one, const QString& problem) {
        const QString name = read::quoted(one.order.id.isEmpty() ? orderTitle(one.order) : one.order.id);
        for (const qsizetype row : one.rows) {
            m_merge.skipped.append(m_records[row].skipped(Text::tr("order %1: %2").arg(name, problem)));
            m_merge.refusals[row] = problem;
        }
    }

    bool makesSense(Incoming& one) {
        if (one.target.order >= 0) {
            const Order& old = m_known[one.target.order];
            keepLacking(one.order, old, lackingIn(one), m_late);
            if (isAnothers(one.order, old)) {
                if (isRunningNow(old) || one.order.booking.from <= liveBooking(old).to) {
                    refuse(one, Text::tr("that is the id of %1; give this order one of its own")
                                    .arg(read::quoted(orderTitle(old))));
                    return false;
                }
                m_merge.warnings << Text::tr("“%1” takes over the id %2 of “%3”, which has ended. The report "
                                             "of orders adds the two up.")
                                        .arg(orderTitle(one.order), old.id, orderTitle(old));
            }
        } else if (one.order.plays == 0) {
            for (const qsizetype row : std::as_const(one.rows)) {
                m_merge.refusals[row] = Text::tr("it is ordered for 0 plays");
            }
            ++m_merge.unordered;
            return false;
        }
        // An order that has come to make no sense can still be ended.
        const bool ends =
            one.target.order >= 0 &&
            (one.order.plays == 0 ||
             (one.order.cancelled.isValid() && one.order.cancelled != m_known[one.target.order].cancelled));
        const Order whole = one.target.spot < 0 || !one.order.isBookend()
                                ? one.order
                                : updatedOrder(m_known[one.target.order], one.order, one.target.spot, {});
        const QString problem = m_late || ends ? QString() : orderProblem(whole, m_schedule);
        if (!problem.isEmpty()) {
            refuse(one, problem);
        }
        return problem.isEmpty();
    }

    bool isRunningNow(const Order& order) const { return isRunning(order, m_today); }

    /// Whether its order holds the spot's cart and file already, or needs none since it has ended.
    bool holdsAlready(const Incoming& one, const Cut& spot) const {
        if (one.target.order < 0 || (!isRunningNow(m_known[one.target.order]) && isRunningNow(one.order))) {
            return false;
        }
        return std::ranges::any_of(m_known[one.target.order].spots, [&](const Copy& old) {
            return cartKey(*old.cut) == cartKey(spot) && (spot.file.isEmpty() || old.cut->file == spot.file);
        });
    }

    void addClaims(Claims& claims, const Incoming& one, bool held) const {
        for (const Copy& spot : isRunningNow(one.order) ? one.order.spots : QList<Copy>()) {
            if (holdsAlready(one, *spot.cut) == held) {
                claims.add(*spot.cut, one.order.id);
            }
        }
    }

    /// Why each incoming order cannot have its carts and files, or nothing. One that comes again keeps its
    /// own before any other row can take them.
    QStringList conflicts() const {
        QSet<QString> replaced;
        QList<Cut> wanted;
        for (const Incoming& one : m_incoming) {
            if (one.target.order >= 0 &&
                (one.target.spot < 0 || m_known[one.target.order].spots.size() == 1)) {
                replaced << m_known[one.target.order].id;
            }
            std::ranges::transform(one.order.spots, std::back_inserter(wanted),
                                   [](const Copy& spot) { return *spot.cut; });
        }
        Claims claims(m_station, wanted, m_now, replaced);
        for (const Incoming& one : m_incoming) {
            addClaims(claims, one, true);
        }
        QStringList found;
        for (const Incoming& one : m_incoming) {
            QString& conflict = found.emplace_back();
            for (const Copy& spot : one.order.spots) {
                if (conflict.isEmpty() && !holdsAlready(one, *spot.cut)) {
                    conflict = claims.conflictOf(*spot.cut);
                }
            }
            if (conflict.isEmpty()) {
                addClaims(claims, one, false);
            }
        }
        return found;
    }

    /// A known order whose change is refused keeps its old claims, so the rest are weighed again.
    void refuseClaimed() {
        for (bool again = true; again;) {
            const QStringList found = conflicts();
            std::vector<Incoming> kept;
            again = false;
            for (qsizetype at = 0; at < found.size(); ++at) {
                if (found[at].isEmpty()) {
                    kept.push_back(m_incoming[at]);
                } else {
                    refuse(m_incoming[at], found[at]);
                    again = again || m_incoming[at].target.order >= 0;
                }
            }
            m_incoming = std::move(kept);
        }
    }

    /// Gives the incoming orders the library's cuts. Another length or advertiser is a correction only of a
    /// spot that no order has but those that come again.
    void mergeSpots() {
        QList<Record> spots;
        std::vector<qsizetype> owners;
        for (const Incoming& one : m_incoming) {
            for (const qsizetype row : one.rows) {
                spots.append(m_records[row]);
                spots.last().terms.edit().plays = std::max(one.order.plays, 1);
                owners.push_back(one.target.order);
            }
        }
        const QSet<qsizetype> updated(owners.begin(), owners.end());
        QSet<CutId> ofOthers;
        for (qsizetype index = 0; index < m_known.size(); ++index) {
            for (const Copy& spot : updated.contains(index) ? QList<Copy>() : m_known[index].spots) {
                ofOthers.insert(spot.cut->id);
            }
        }
        m_merge.spots = mergeIntoLibrary(m_station, spots, [&](qsizetype spot, const Cut& namesake) {
            return owners[spot] >= 0 && !ofOthers.contains(namesake.id) &&
                   hasSpot(m_known[owners[spot]], namesake.id);
        });
        QList<CutId> ids;
        std::ranges::transform(std::as_const(spots), std::back_inserter(ids), &Cut::id);
        readNewFiles(m_station, ids);
        qsizetype next = 0;
        for (Incoming& one : m_incoming) {
            for (Copy& spot : one.order.spots) {
                const Duration ordered = spot.cut->duration;
                spot.cut = *findCut(m_station.library, spots[next++].id);
                const Booking& own = spot.cut->booking;
                if ((own.to.isValid() && own.to < std::max(one.order.booking.from, m_today) &&
                     isRunningNow(one.order)) ||
                    (one.order.booking.to.isValid() && own.from > one.order.booking.to)) {
                    m_merge.warnings << Text::tr("“%1” may only air %2, by the library or its file, and so "
                                                 "not in its order's days.")
                                            .arg(spot.cut->title, bookingInWords(own));
                }
                if (one.target.order < 0 && spot.cut->source->folderLength > 0) {
                    m_merge.files
                        << Text::tr("“%1” plays %2").arg(orderTitle({.spots = {spot}}), spot.cut->file);
                }
                if (abs(spot.cut->duration - ordered) > kLengthTolerance &&
                    spot.cut->kind == Kind::Commercial) {
                    m_merge.warnings << Text::tr(
                                            "“%1” is ordered at %2, but its file runs %3, and is planned so.")
                                            .arg(spot.cut->title, formatRounded(ordered),
                                                 formatRounded(spot.cut->duration));
                }
            }
        }
    }

    /// A sheet without ids cannot tell a changed order from a second one.
    void warnOfTwin(const Incoming& one, const QSet<qsizetype>& updated) {
        const Order& fresh = one.order;
        const auto overlaps = [&](const Booking& old) {
            const Booking& booking = fresh.booking;
            return (old.to.isNull() || booking.from <= old.to) &&
                   (booking.to.isNull() || old.from <= booking.to);
        };
        for (qsizetype index = 0; index < m_known.size(); ++index) {
            const Order& old = m_known[index];
            const Cut& spot = old.firstSpot();
            const bool alike =
                hasSpot(old, fresh.firstSpot().id) ||
                (spot.advertiser.compare(fresh.firstSpot().advertiser, Qt::CaseInsensitive) == 0 &&
                 (!spot.advertiser.isEmpty() && old.booking == fresh.booking && old.plays == fresh.plays));
            if (alike && !updated.contains(index) && overlaps(liveBooking(old))) {
                m_merge.warnings << Text::tr(
                                        "“%1” looks like a change to the order %2, but is booked as a second "
                                        "order beside it. To change that one, give the row the id %2.")
                                        .arg(orderTitle(fresh), old.id);
                return;
            }
        }
    }

    void book() {
        QList<Order> all = m_known;
        QSet<qsizetype> updated;
        for (const Incoming& one : m_incoming) {
            all.append(one.order);
            updated << one.target.order;
        }
        OrderIds ids(all);
        QList<Order> orders = m_known;
        for (Incoming& one : m_incoming) {
            if (one.target.order >= 0) {
                Order& known = orders[one.target.order];
                m_merge.orders.update(known, updatedOrder(known, one.order, one.target.spot, lackingIn(one)));
                one.order.id = known.id;
            } else {
                if (one.order.id.isEmpty() && !m_late) {
                    warnOfTwin(one, updated);
                }
                one.order.id = one.order.id.isEmpty() ? ids.next() : one.order.id;
                orders.append(one.order);
                ++m_merge.orders.added;
            }
            for (const qsizetype row : std::as_const(one.rows)) {
                m_merge.ids[row] = one.order.id;
            }
        }
        m_station.schedules[m_index].plan.orders = orders;
    }

    Station& m_station;
    int m_index;
    const Schedule m_schedule;
    const QList<Order>& m_known;
    QList<Record> m_records;
    Instant m_now;
    QDate m_today;
    bool m_late;
    OrderMerge m_merge;
    std::vector<Incoming> m_incoming;
};

} // namespace

OrderMerge mergeOrders(Station& station, const QList<Record>& records, Instant now) {
    if (records.isEmpty()) {
        return {};
    }
    ensureLog(station);
    return OrderMerger(station, 0, records, now, false).run();
}

OrderMerge mergeLateOrders(Station& station, int schedule, const QList<Record>& records, Instant now) {
    return OrderMerger(station, schedule, records, now, true).run();
}

} // namespace hourblock
