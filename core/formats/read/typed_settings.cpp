#include "core/formats/read/typed_settings.h"

#include "core/formats/read/typed.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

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
    const Timeline timeline(settings);
    return settings.zone;
}

Instant parseStart(const QString& text, const Timeline& timeline) {
    const LocalTime local = parseLocalTime(text);
    if (local.offsetSeconds) {
        return Instant(Duration(
            QDateTime(local.date, local.time, Qt::OffsetFromUTC, *local.offsetSeconds).toMSecsSinceEpoch()));
    }
    if (!timeline.exists(local.date, local.time)) {
        throw Error(
            Text::tr("the clocks skip “%1” in this time zone; start before or after the change").arg(text));
    }
    return timeline.instantOf(local.date, local.time);
}

QList<DaypartCap> parseDaypartCaps(const QString& text) {
    // A comma before a daypart separates; any other is a decimal comma.
    static const QRegularExpression separator(R"(;|,(?=\s*\d+(?::00)?\s*[-–]))");
    static const QRegularExpression form(R"(^(\d\d?)(?::00)?\s*[-–]\s*(\d\d?)(?::00)?\s*[=\s]\s*(.+)$)");
    QList<DaypartCap> caps;
    for (const QString& part : text.trimmed().split(separator, Qt::SkipEmptyParts)) {
        const QRegularExpressionMatch match = form.match(part.trimmed());
        const int from = match.captured(1).toInt();
        const int to = match.captured(2).toInt();
        if (!match.hasMatch() || from > 23 || to > 24 || from == to) {
            throw Error(Text::tr("“%1” is not two whole hours and an ad time, such as 06-10=40:00")
                            .arg(part.trimmed()));
        }
        caps.append({from, to, parseDuration(match.captured(3))});
    }
    return caps;
}

QString daypartCapsText(const QList<DaypartCap>& caps) {
    QStringList parts;
    for (const DaypartCap& cap : caps) {
        parts << QString::asprintf("%02d-%02d=", cap.fromHour, cap.toHour) + formatDuration(cap.limit);
    }
    return parts.join(", ");
}

} // namespace hourblock
