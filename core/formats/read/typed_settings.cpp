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
    // Older names are not listed but still work. So does a folder of zones, which would mean UTC.
    const auto isBelow = [&](const QByteArray& known) {
        return known.toLower().startsWith(typed.toLower() + '/');
    };
    static const QRegularExpression folder(
        R"(^(?:|\.+|posix|right|etc|us|brazil|canada|chile|mexico)$|/$|^/|\.\.)",
        QRegularExpression::CaseInsensitiveOption);
    if (std::ranges::any_of(QTimeZone::availableTimeZoneIds(), isBelow) ||
        QString::fromUtf8(typed).contains(folder)) {
        throw Error(Text::tr("“%1” is not a time zone; name a city too, as in Europe/London").arg(text));
    }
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

Daypart parseDaypart(const QString& text) {
    static const QRegularExpression form(R"(^([^=]*[^=\s])\s*=\s*(?:(\D*[\p{L}.]),? +(?=\d))?(\S.*)$)");
    const QRegularExpressionMatch match = form.match(text.simplified());
    if (!match.hasMatch()) {
        throw Error(Text::tr("“%1” is not a name and hours, such as Drive=16-19").arg(text));
    }
    Daypart daypart{match.captured(1), {.weekdays = parseWeekdays(match.captured(2))}};
    parseHours(match.captured(3), daypart.booking);
    return daypart;
}

QList<Daypart> withDayparts(QList<Daypart> dayparts, const QList<Daypart>& more) {
    for (const Daypart& daypart : more) {
        const auto known = std::ranges::find_if(dayparts, [&](const Daypart& one) {
            return one.name.compare(daypart.name, Qt::CaseInsensitive) == 0;
        });
        (known == dayparts.end() ? dayparts.emplace_back() : *known) = daypart;
    }
    return dayparts;
}

QString daypartCapsText(const QList<DaypartCap>& caps) {
    QStringList parts;
    for (const DaypartCap& cap : caps) {
        parts << QString::asprintf("%02d-%02d=", cap.fromHour, cap.toHour) + formatDuration(cap.limit);
    }
    return parts.join(", ");
}

SweepIdents parseIdents(const QString& text) {
    constexpr int kMostSongs = 100;
    const qsizetype equals = text.lastIndexOf(u'=');
    const QString count = text.sliced(equals + 1).trimmed();
    if (text.trimmed().isEmpty() || count.compare(u"off", Qt::CaseInsensitive) == 0) {
        return {};
    }
    if (count.toInt() < 1 || count.toInt() > kMostSongs) {
        throw Error(Text::tr("write a category of filler and a number of songs, like Jingles=3"));
    }
    return {text.left(std::max<qsizetype>(equals, 0)).trimmed(), count.toInt()};
}

QString identsText(const SweepIdents& idents) {
    const QString count = idents.songs > 0 ? QString::number(idents.songs) : QString();
    return idents.category.isEmpty() ? count : idents.category + u'=' + count;
}

} // namespace hourblock
