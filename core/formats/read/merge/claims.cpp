#include "core/formats/read/merge/claims.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

namespace hourblock {
namespace {

QStringList claimKeys(const Cut& cut) {
    QStringList keys;
    if (!cut.cart.isEmpty()) {
        keys << u'c' + cartKey(cut);
    }
    if (!cut.file.isEmpty()) {
        keys << u'f' + cut.file;
    }
    return keys;
}

/// Where either names no advertiser, the titles stand for them.
bool mayBeAnothers(const Cut& cut, const Cut& holder) {
    return (cut.advertiser.isEmpty() || holder.advertiser.isEmpty()) &&
           titleKey(cut.title) != titleKey(holder.title);
}

QString conflictInWords(const Cut& cut, bool byCart, const Cut& holder, const QString& order, bool ordered) {
    const QString what =
        byCart ? Text::tr("the cart %1").arg(cut.cart) : Text::tr("the file %1").arg(cut.file);
    if (!ordered) {
        return Text::tr("%1 is that of %2, which is no spot; give the spot one of its own")
            .arg(what, read::quoted(holder.title));
    }
    const QString owner = orderTitle({.spots = {{holder}}});
    return Text::tr("%1 is that of %2, whose order %3is running; give it one of its own")
        .arg(what, read::quoted(owner), order.isEmpty() ? order : order + u' ');
}

} // namespace

Claims::Claims(const Station& station, const QList<Cut>& wanted, Instant now, const QSet<QString>& replaced)
    : m_forOrders(!wanted.isEmpty()) {
    QSet<QString> carts;
    QSet<QString> files;
    for (const Cut& cut : wanted) {
        carts << cartKey(cut);
        files << cut.file;
    }
    carts.remove({});
    files.remove({});
    for (const Cut& cut : carts.isEmpty() && files.isEmpty() ? QList<Cut>() : station.library) {
        if (cut.kind != Kind::Commercial &&
            (files.contains(cut.file) || (!cut.cart.isEmpty() && carts.contains(cartKey(cut))))) {
            for (const QString& key : claimKeys(cut)) {
                m_claims.insert(key, {cut});
            }
        }
    }
    if (const Schedule* log = logOf(station)) {
        const QDate today = Timeline(log->settings).wall(now).date;
        for (const Order& order : log->plan.orders) {
            for (const Copy& spot :
                 isRunning(order, today) && !replaced.contains(order.id) ? order.spots : QList<Copy>()) {
                add(*spot.cut, order.id);
            }
        }
    }
}

void Claims::add(const Cut& spot, const QString& order) {
    for (const QString& key : spot.kind == Kind::Commercial ? claimKeys(spot) : QStringList()) {
        m_claims.insert(key, {spot, order, true});
    }
}

QString Claims::conflictOf(const Cut& cut) const {
    for (const QString& key : m_claims.isEmpty() ? QStringList() : claimKeys(cut)) {
        for (auto [claim, end] = m_claims.equal_range(key); claim != end; ++claim) {
            const Cut& holder = claim->cut;
            const bool isSpot = cut.kind == Kind::Commercial;
            const bool clashes = claim->ordered ? haveOtherAdvertisers(cut, holder) ||
                                                      (m_forOrders && mayBeAnothers(cut, holder)) ||
                                                      (!isSpot && !mayBeTheSpot(cut, holder))
                                                : isSpot && !mayBeTheSpot(holder, cut);
            if (clashes && (cut.id == kNoCut || cut.id != holder.id)) {
                return conflictInWords(cut, key.startsWith(u'c'), holder, claim->order, claim->ordered);
            }
        }
    }
    return {};
}

QList<Skipped> refuseClaimed(const Station& station, QList<Record>& records, Instant now) {
    const Claims claims(station, {}, now);
    QList<Skipped> skipped;
    const auto isRefused = [&](const Record& record) {
        // A scanned file is the spot itself, as is a row that says nothing of its kind or artist.
        const QString conflict = record.isScanned() || (record.kindAssumed && record.artist.isEmpty())
                                     ? QString()
                                     : claims.conflictOf(record);
        if (!conflict.isEmpty()) {
            skipped.append(record.skipped(conflict));
        }
        return !conflict.isEmpty();
    };
    records.erase(std::remove_if(records.begin(), records.end(), isRefused), records.end());
    return skipped;
}

} // namespace hourblock
