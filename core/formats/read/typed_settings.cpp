#include "core/formats/read/typed_settings.h"

#include "core/broadcast/error.h"
#include "core/broadcast/text.h"
#include "core/formats/read/typed.h"

namespace hourblock {

using namespace std::chrono_literals;

Duration parseBlockLength(const QString& text) {
    const Duration length = parseDuration(text);
    if (length < 1ms || length > 24h * 7) {
        throw Error(Text::tr("a block lasts from 1ms to a week, not “%1”").arg(text));
    }
    return length;
}

QString parseZone(const QString& text) {
    const QByteArray typed = text.trimmed().replace(u' ', u'_').toUtf8();
    for (const QByteArray& known : QTimeZone::availableTimeZoneIds()) {
        if (known.compare(typed, Qt::CaseInsensitive) == 0) {
            return QString::fromUtf8(known);
        }
    }
    // Older names are not listed but still work; the clock refuses the rest.
    const ScheduleSettings settings{.zone = QString::fromUtf8(typed)};
    const Clock clock(settings);
    return settings.zone;
}

Instant parseStart(const QString& text, const Clock& clock) {
    const LocalTime local = parseLocalTime(text);
    if (local.offsetSeconds) {
        return Instant(Duration(
            QDateTime(local.date, local.time, Qt::OffsetFromUTC, *local.offsetSeconds).toMSecsSinceEpoch()));
    }
    if (!clock.exists(local.date, local.time)) {
        throw Error(
            Text::tr("the clocks skip “%1” in this time zone; start before or after the change").arg(text));
    }
    return clock.instantOf(local.date, local.time);
}

} // namespace hourblock
