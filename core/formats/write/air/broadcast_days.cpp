#include "core/formats/write/air/broadcast_days.h"

#include "core/model/error.h"
#include "core/model/running_order.h"
#include "core/model/text.h"

#include <QLocale>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

Instant endOf(const Schedule& schedule, const Timeline& timeline) {
    const int count = static_cast<int>(schedule.blocks.size());
    if (count == 0 || schedule.blocks.last().items.isEmpty()) {
        return timeline.blockStart(count);
    }
    const Block& last = schedule.blocks.last();
    return std::max(timeline.blockStart(count),
                    timeline.blockStart(count - 1) + itemOffsets(last).back() + last.items.last().duration());
}

} // namespace

BroadcastDays::BroadcastDays(const Schedule& schedule, std::optional<QTime> dayStart)
    : m_timeline(schedule.settings),
      m_startTime(dayStart.value_or(m_timeline.local(schedule.settings.start).time())),
      m_end(endOf(schedule, m_timeline)), m_first(dateOf(schedule.settings.start)),
      m_last(std::max(m_first, dateOf(m_end - 1ms))) {}

BroadcastDay BroadcastDays::day(QDate date) const {
    return {date, m_timeline.instantOf(date, m_startTime),
            m_timeline.instantOf(date.addDays(1), m_startTime)};
}

QDate BroadcastDays::dateOf(Instant instant) const {
    const QDate date = m_timeline.local(instant).date();
    return instant < m_timeline.instantOf(date, m_startTime) ? date.addDays(-1) : date;
}

QTime parseDayStart(const QString& text) {
    for (const char* form : {"H:mm", "H:mm:ss"}) {
        if (const QTime time = QTime::fromString(text.trimmed(), form); time.isValid()) {
            return time;
        }
    }
    throw Error(Text::tr("“%1” is not a time of day like 06:00 or 05:59:25").arg(text));
}

QString dayName(QDate date) {
    return QLocale::c().toString(date, u"ddd d MMM yyyy");
}

} // namespace hourblock
