#include "core/formats/write/air/clock_hours.h"

#include "core/formats/write/air/paths.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

QString hourName(QString pattern, WallTime wall) {
    const auto twoDigits = [](int number) { return QString::number(number).rightJustified(2, u'0'); };
    return pattern.replace("%Y", QString::number(wall.date.year()))
        .replace("%y", twoDigits(wall.date.year() % 100))
        .replace("%m", twoDigits(wall.date.month()))
        .replace("%d", twoDigits(wall.date.day()))
        .replace("%H", twoDigits(wall.hour()));
}

} // namespace

QString checkedNames(const QString& pattern) {
    static const QRegularExpression unknown("%(?![YymdH])");
    const bool hasYear = pattern.contains(u"%y", Qt::CaseInsensitive);
    if (pattern.contains(unknown) || !hasYear || !pattern.contains(u"%m") || !pattern.contains(u"%d") ||
        !pattern.contains(u"%H")) {
        throw Error(
            Text::tr("“%1” is not a pattern like %2: it needs the year (%Y or %y), %m, %d and %H, and "
                     "knows no others")
                .arg(pattern, kDefaultNames));
    }
    if (isAbsolutePath(pattern) || pattern.contains(u"..") || pattern.contains(u'\n') ||
        pattern.endsWith(u'/')) {
        throw Error(Text::tr("“%1” does not name a file inside the folder").arg(pattern));
    }
    return pattern;
}

Interval scheduledStretch(const Job& job) {
    const Instant from = std::max(job.from, job.schedule.settings.start);
    // The last chosen day, and the refusal of more files than anyone can mean.
    const Instant to = job.chosenDays().last().end;
    return {from, std::max(from + 1ms, std::min(to, job.days.end()))};
}

QList<ClockHour> clockHours(const Job& job, Output& out, std::span<const Airing> airings,
                            const QString& extension) {
    static const QRegularExpression suffix(R"(\.[A-Za-z][A-Za-z0-9]{2,3}$)");
    QString pattern = job.options.names.isEmpty() ? kDefaultNames : checkedNames(job.options.names);
    if (!pattern.contains(suffix)) {
        pattern += u'.' + extension;
    }
    const auto topOf = [&](Instant instant) { return instant - job.timeline.wall(instant).pastHour(); };
    const auto nameAt = [&](Instant instant) { return hourName(pattern, job.timeline.wall(instant)); };
    const auto firstFrom = [&](Instant instant) {
        return std::ranges::lower_bound(airings, instant, {}, &Airing::start);
    };
    const Interval whole = scheduledStretch(job);
    Instant top = topOf(whole.from);
    if (nameAt(top - 1ms) == nameAt(top)) {
        top = topOf(top - 1ms);
    }
    QList<ClockHour> hours;
    while (top < whole.to) {
        const QString name = nameAt(top);
        Instant end = topOf(top + 1h);
        if (nameAt(end) == name) {
            end = topOf(end + 1h);
            out.warn(
                {Text::tr("The clocks go back, and the hour that comes twice has one name. %1 holds both, so "
                          "the player must not load it a second time.")
                     .arg(name)});
        }
        hours.append({name, {top, end}, {firstFrom(top), firstFrom(end)}});
        top = end;
    }
    return hours;
}

} // namespace hourblock
