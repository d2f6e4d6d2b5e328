#include "core/broadcast/booking.h"

#include <QLocale>
#include <QStringList>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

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

bool restricts(const Booking& booking) {
    return booking.hours != Booking::kAllHours || booking.weekdays != Booking::kAllWeekdays ||
           !booking.from.isNull() || !booking.to.isNull();
}

QString hoursText(quint32 hours) {
    return runsOf(hours, 24,
                  [](int first, int end) -> QString { return twoDigits(first) + u'-' + twoDigits(end); });
}

QString weekdaysText(quint8 weekdays) {
    const auto day = [](int bit) { return QLocale::c().dayName(bit + 1, QLocale::ShortFormat); };
    return runsOf(weekdays, 7, [&](int first, int end) -> QString {
        return end - first == 1 ? day(first) : day(first) + u'-' + day(end - 1);
    });
}

QString fixedTimeText(const Booking& booking) {
    if (booking.fixed == Recurrence::None) {
        return {};
    }
    QString format = booking.fixed == Recurrence::Hourly ? QStringLiteral(":mm") : QStringLiteral("HH:mm");
    if (booking.at % 1min != 0ms) {
        format += booking.at % 1s == 0ms ? u":ss" : u":ss.zzz";
    }
    return QTime::fromMSecsSinceStartOfDay(static_cast<int>(booking.at.count())).toString(format);
}

} // namespace hourblock
