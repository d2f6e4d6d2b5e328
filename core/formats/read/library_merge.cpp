#include "core/formats/read/library_merge.h"

#include <QHash>
#include <QSet>

#include <array>

namespace hourblock {
namespace {

constexpr QChar kApart = u'\x1f';

QString fileKey(const Cut& cut) {
    return cut.file;
}

/// Rivendell pads cart numbers in one place and not in another.
QString cartKey(const Cut& cut) {
    const qint64 number = cut.cart.toLongLong();
    return number > 0 ? QString::number(number) : cut.cart;
}

QString nameKey(const Cut& cut) {
    return (cut.title + kApart + cut.artist + kApart + cut.advertiser).toCaseFolded();
}

QString nameAndLengthKey(const Cut& cut) {
    return nameKey(cut) + kApart + QString::number(cut.duration.count());
}

/// An order may be on the list several times, for different days or hours.
QString wholeKey(const Cut& cut) {
    const Booking& booking = cut.booking;
    QString key = nameAndLengthKey(cut) + kApart + cut.file + kApart + cut.cart + kApart + cut.category;
    for (const qint64 number : std::initializer_list<qint64>{
             static_cast<qint64>(cut.kind), booking.from.isValid() ? booking.from.toJulianDay() : 0,
             booking.to.isValid() ? booking.to.toJulianDay() : 0, booking.at.count(), booking.plays,
             booking.hours, booking.weekdays, static_cast<qint64>(booking.fixed)}) {
        key += kApart + QString::number(number);
    }
    return key;
}

/// Namesakes with different files or carts are different cuts.
bool conflict(const Cut& a, const Cut& b) {
    if (!a.cart.isEmpty() && !b.cart.isEmpty()) {
        return cartKey(a) != cartKey(b);
    }
    return !a.file.isEmpty() && !b.file.isEmpty() && a.file != b.file;
}

/// One spot may be ordered twice, for different dates, days or hours. Only its plays are an update.
bool areSeparateBookings(Booking a, Booking b) {
    const bool bothBooked = a != Booking() && b != Booking();
    a.plays = b.plays;
    return bothBooked && a != b;
}

qsizetype dropRepeats(QList<Cut>& cuts) {
    QSet<QString> seen;
    return cuts.removeIf([&](const Cut& cut) {
        const qsizetype before = seen.size();
        return cut.booking.plays == 0 && (!cut.file.isEmpty() || !cut.cart.isEmpty()) &&
               (seen << wholeKey(cut)).size() == before;
    });
}

/// Pairs new cuts with the library's, one to one, by one key after another.
class Matcher {
public:
    Matcher(const QList<Cut>& library, const QList<Cut>& cuts)
        : m_library(library), m_cuts(cuts), m_taken(library.size()), m_matches(cuts.size(), -1),
          m_open(std::min(library.size(), cuts.size())) {}

    void matchBy(QString (*keyOf)(const Cut&)) {
        if (m_open == 0) {
            return;
        }
        // Backwards, so that the first of several with one key is at the back and is taken first.
        QHash<QString, QList<qsizetype>> free;
        for (qsizetype old = m_library.size() - 1; old >= 0; --old) {
            if (!m_taken[old]) {
                free[keyOf(m_library[old])].append(old);
            }
        }
        free.remove({});
        for (qsizetype fresh = 0; fresh < m_cuts.size(); ++fresh) {
            const auto found = m_matches[fresh] < 0 ? free.find(keyOf(m_cuts[fresh])) : free.end();
            if (found != free.end()) {
                take(fresh, *found, keyOf == fileKey);
            }
        }
    }

    /// The library's cut for a new one, or -1.
    qsizetype matchOf(qsizetype fresh) const { return m_matches[fresh]; }

private:
    void take(qsizetype fresh, QList<qsizetype>& candidates, bool certain) {
        constexpr qsizetype kMostTried = 64; // Thousands of namesakes must not make this quadratic.
        for (qsizetype at = candidates.size() - 1; at >= 0 && at >= candidates.size() - kMostTried; --at) {
            const Cut& old = m_library[candidates[at]];
            if ((certain || !conflict(m_cuts[fresh], old)) &&
                !areSeparateBookings(m_cuts[fresh].booking, old.booking)) {
                m_matches[fresh] = candidates.takeAt(at);
                m_taken[m_matches[fresh]] = true;
                --m_open;
                return;
            }
        }
    }

    const QList<Cut>& m_library;
    const QList<Cut>& m_cuts;
    std::vector<bool> m_taken;
    std::vector<qsizetype> m_matches;
    qsizetype m_open;
};

Cut updated(const Cut& old, Cut fresh) {
    for (const auto field : {&Cut::artist, &Cut::advertiser, &Cut::category, &Cut::file, &Cut::cart}) {
        if ((fresh.*field).isEmpty()) {
            fresh.*field = old.*field;
        }
    }
    if (fresh.booking == Booking()) {
        fresh.booking = old.booking;
    }
    return fresh;
}

} // namespace

MergeCounts mergeIntoLibrary(QList<Cut>& library, QList<Cut> cuts) {
    MergeCounts counts{.repeated = dropRepeats(cuts)};
    Matcher matcher(library, cuts);
    for (const auto key : {wholeKey, fileKey, cartKey, nameAndLengthKey, nameKey}) {
        matcher.matchBy(key);
    }
    for (qsizetype fresh = 0; fresh < cuts.size(); ++fresh) {
        const qsizetype old = matcher.matchOf(fresh);
        if (old < 0) {
            library.append(std::move(cuts[fresh]));
            ++counts.added;
        } else if (Cut cut = updated(library.at(old), std::move(cuts[fresh])); cut != library.at(old)) {
            library[old] = std::move(cut);
            ++counts.updated;
        } else {
            ++counts.unchanged;
        }
    }
    return counts;
}

} // namespace hourblock
