#include "core/formats/read/plain_table.h"

#include "core/model/text.h"

#include <QLocale>

namespace hourblock {
namespace {

/// Each run of set bits through `spell`, which gets its first bit and the one after its last.
template <typename Spell>
QString runsOf(quint32 bits, Spell spell) {
    QStringList runs;
    for (int at = 0; bits >> at != 0;) {
        const int first = at + std::countr_zero(bits >> at);
        at = first + std::countr_one(bits >> first);
        runs.append(spell(first, at));
    }
    return runs.join(", ");
}

QString weekdaysText(quint8 weekdays) {
    const auto name = [](int day) { return QLocale::c().dayName(day, QLocale::ShortFormat); };
    return runsOf(weekdays, [&](int first, int end) {
        return end == first + 1 ? name(end) : name(first + 1) + u'-' + name(end);
    });
}

QString hoursText(quint32 hours) {
    return runsOf(hours & Booking::kAllHours,
                  [](int first, int end) { return QString::asprintf("%02d-%02d", first, end); });
}

QString fixedText(const Booking& booking) {
    QString text =
        QTime::fromMSecsSinceStartOfDay(static_cast<int>(booking.at.count())).toString(Qt::ISODateWithMs);
    if (text.endsWith(u".000")) {
        text.chop(text.endsWith(u":00.000") ? 7 : 4);
    }
    return booking.fixed == Recurrence::Hourly ? text.mid(2) : text;
}

} // namespace

QString fieldText(const Cut& cut, Field field) {
    const Booking& booking = cut.booking;
    switch (field) {
    case Field::Title:
        return cut.title;
    case Field::Kind:
        return kindName(cut.kind);
    case Field::Length:
        return formatDuration(cut.duration);
    case Field::Artist:
        return cut.artist;
    case Field::Advertiser:
        return cut.advertiser;
    case Field::Category:
        return cut.category;
    case Field::File:
        return cut.file;
    case Field::Cart:
        return cut.cart;
    case Field::Plays:
        return booking.plays == 0 ? QString() : QString::number(booking.plays);
    case Field::From:
        return booking.from.toString(Qt::ISODate);
    case Field::To:
        return booking.to.toString(Qt::ISODate);
    case Field::Days:
        return booking.weekdays == Booking::kAllWeekdays ? QString() : weekdaysText(booking.weekdays);
    case Field::Hours:
        return booking.hours == Booking::kAllHours ? QString() : hoursText(booking.hours);
    case Field::At:
        break;
    }
    return booking.fixed == Recurrence::None ? QString() : fixedText(booking);
}

QList<Field> fieldsUsed(const QList<Cut>& cuts) {
    QList<Field> used;
    for (const Field field : kFields) {
        const auto hasIt = [field](const Cut& cut) { return !fieldText(cut, field).isEmpty(); };
        if (field <= Field::Length || std::ranges::any_of(cuts, hasIt)) {
            used.append(field);
        }
    }
    return used;
}

} // namespace hourblock
