#include "core/model/booking.h"

#include "core/model/text.h"

#include <QLocale>
#include <QStringList>

namespace hourblock {
namespace {

/// Names each run of set bits, given its first bit and the one after its last.
template <typename Name>
QString runsOf(quint32 bits, int count, Name name) {
    QStringList runs;
    for (int first = 0; first < count; ++first) {
        int end = first;
        while (end < count && (bits >> end & 1U) != 0) {
            ++end;
        }
        if (end - first == count) {
            return {};
        }
        if (end > first) {
            runs.append(name(first, end));
            first = end;
        }
    }
    return runs.join(u", ");
}

QString twoDigits(int value) {
    return QString::number(value).rightJustified(2, u'0');
}

} // namespace

bool Season::contains(QDate date) const {
    const quint16 day = dayOf(date);
    return first <= last ? first <= day && day <= last : first <= day || day <= last;
}

QString seasonDayText(quint16 day) {
    return QString::number(day % 100) + u' ' + QLocale::c().monthName(day / 100, QLocale::ShortFormat);
}

bool Booking::allowsDay(QDate day) const {
    return (weekdays >> (day.dayOfWeek() - 1) & 1) != 0 && (from.isNull() || day >= from) &&
           (to.isNull() || day <= to) && (season == Season() || season.contains(day));
}

bool restricts(const Booking& booking) {
    return booking.hours != Booking::kAllHours || booking.weekdays != Booking::kAllWeekdays ||
           !booking.from.isNull() || !booking.to.isNull() || booking.season != Season();
}

QString hoursText(const Booking& booking) {
    // Counted from the hour at which the booking's day begins, so that a night stays one range.
    const int shift = booking.overnight;
    return runsOf(booking.hoursFromDayStart(), 24, [shift](int first, int end) -> QString {
        return twoDigits((first + shift) % 24) + u'-' + twoDigits((end + shift - 1) % 24 + 1);
    });
}

QString weekdaysText(quint8 weekdays) {
    const auto day = [](int bit) { return QLocale::c().dayName(bit + 1, QLocale::ShortFormat); };
    return runsOf(weekdays, 7, [&](int first, int end) -> QString {
        return end - first == 1 ? day(first) : day(first) + u'-' + day(end - 1);
    });
}

QString bookingInWords(const Booking& booking) {
    const auto date = [](QDate day) { return QLocale::c().toString(day, u"d MMM yyyy"); };
    if (booking.hours == 0 || booking.weekdays == 0) {
        return Text::tr("for no hour at all");
    }
    QStringList terms;
    if (const QString days = weekdaysText(booking.weekdays); !days.isEmpty()) {
        terms.append(Text::tr("on %1").arg(days));
    }
    if (const QString hours = hoursText(booking); !hours.isEmpty()) {
        terms.append(Text::tr("in hours %1").arg(hours));
    }
    if (!booking.from.isNull()) {
        terms.append(Text::tr("from %1").arg(date(booking.from)));
    }
    if (!booking.to.isNull()) {
        terms.append(Text::tr("until %1").arg(date(booking.to)));
    }
    if (booking.season != Season()) {
        terms.append(Text::tr("from %1 to %2 each year")
                         .arg(seasonDayText(booking.season.first), seasonDayText(booking.season.last)));
    }
    return terms.join(u' ');
}

} // namespace hourblock
