#include "core/model/timeline.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"

#include <QLocale>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

Instant toInstant(const QDateTime& time) {
    return Instant(Duration(time.toMSecsSinceEpoch()));
}

QDateTime toUtc(Instant instant) {
    return QDateTime::fromMSecsSinceEpoch(instant.time_since_epoch().count(), Qt::UTC);
}

} // namespace

Timeline::Timeline(const ScheduleSettings& settings)
    : m_start(settings.start), m_blockLength(settings.blockLength), m_zone(settings.zone.toUtf8()) {
    if (settings.zone.isEmpty() || !m_zone.isValid()) {
        throw Error(
            Text::tr("“%1” is not a time zone; give a name such as Europe/London").arg(settings.zone));
    }
}

int Timeline::blockAt(Instant instant) const {
    constexpr qint64 kFarthest = 1 << 30;
    const Duration since = instant - m_start;
    const qint64 block = since / m_blockLength - (since % m_blockLength < 0ms ? 1 : 0);
    return static_cast<int>(std::clamp(block, -kFarthest, kFarthest));
}

int Timeline::offsetAt(Instant instant) const {
    if (instant < m_span.from || instant >= m_span.to) {
        const QDateTime previous = m_zone.previousTransition(toUtc(instant + 1ms)).atUtc;
        const QDateTime next = m_zone.nextTransition(toUtc(instant)).atUtc;
        m_span = {.from = previous.isValid() ? toInstant(previous) : Instant::min(),
                  .to = next.isValid() ? toInstant(next) : Instant::max(),
                  .offsetSeconds = m_zone.offsetFromUtc(toUtc(instant))};
    }
    return m_span.offsetSeconds;
}

QDateTime Timeline::local(Instant instant) const {
    return QDateTime::fromMSecsSinceEpoch(instant.time_since_epoch().count(), Qt::OffsetFromUTC,
                                          offsetAt(instant));
}

WallTime Timeline::wall(Instant instant) const {
    constexpr qint64 kJulianDayOf1970 = 2'440'588;
    const Duration shifted = instant.time_since_epoch() + std::chrono::seconds(offsetAt(instant));
    const auto days = std::chrono::floor<std::chrono::days>(shifted);
    return {QDate::fromJulianDay(kJulianDayOf1970 + days.count()), shifted - days};
}

QString Timeline::iso(Instant instant) const {
    QString text = local(instant).toString(Qt::ISODateWithMs);
    return text.endsWith(u'Z') ? text.chopped(1) + "+00:00" : text;
}

QString Timeline::blockLabel(int block) const {
    const auto onWhole = [this](Duration unit) {
        return m_blockLength % unit == 0ms && m_start.time_since_epoch() % unit == 0ms;
    };
    const QTime time = local(blockStart(block)).time();
    if (onWhole(1min)) {
        return time.toString(u"HH:mm");
    }
    return time.toString(onWhole(1s) ? u"HH:mm:ss" : u"HH:mm:ss.zzz");
}

QString Timeline::blockName(int block) const {
    return QLocale::c().toString(local(blockStart(block)).date(), u"ddd d MMM ") + blockLabel(block);
}

Instant Timeline::instantOf(QDate date, QTime time) const {
    // Qt 6.4 rejects skipped times and takes the later of repeated ones, so both offsets are tried here.
    const Instant wall = toInstant(QDateTime(date, time, Qt::UTC));
    const int before = offsetAt(wall - 24h);
    for (const int offset : {before, offsetAt(wall + 24h)}) {
        if (const Instant candidate = wall - std::chrono::seconds(offset); offsetAt(candidate) == offset) {
            return candidate;
        }
    }
    return toInstant(m_zone.nextTransition(toUtc(wall - 24h)).atUtc);
}

bool Timeline::exists(QDate date, QTime time) const {
    const QDateTime found = local(instantOf(date, time));
    return found.date() == date && found.time() == time;
}

Instant currentInstant() {
    return std::chrono::floor<Duration>(std::chrono::system_clock::now());
}

Instant tomorrowMorning(const Timeline& timeline) {
    return timeline.instantOf(timeline.local(currentInstant()).date().addDays(1), QTime(6, 0));
}

Instant daysLater(const Timeline& timeline, Instant from, int days) {
    const QDateTime start = timeline.local(from);
    return timeline.instantOf(start.date().addDays(days), start.time());
}

ScheduleSettings defaultSettings() {
    ScheduleSettings settings{.algorithm = toQString(packing::defaultAlgorithm())};
    if (const QByteArray zone = QTimeZone::systemTimeZoneId(); !zone.isEmpty() && QTimeZone(zone).isValid()) {
        settings.zone = QString::fromUtf8(zone);
    }
    settings.start = tomorrowMorning(Timeline(settings));
    return settings;
}

QString countedBlocks(qsizetype count, Duration blockLength) {
    return blockLength == 1h ? counted(count, Text::tr("%1 hour"), Text::tr("%1 hours"))
                             : counted(count, Text::tr("%1 block"), Text::tr("%1 blocks"));
}

} // namespace hourblock
