#include "core/formats/write/air/broadcast_days.h"

#include "core/broadcast/error.h"
#include "core/broadcast/running_order.h"
#include "core/broadcast/text.h"

#include <QLocale>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// The end of the last block, or of its last item if that runs over.
Instant endOf(const Schedule& schedule, const Clock& clock) {
    const int count = static_cast<int>(schedule.blocks.size());
    if (count == 0 || schedule.blocks.last().items.isEmpty()) {
        return clock.blockStart(count);
    }
    const Block& last = schedule.blocks.last();
    return std::max(clock.blockStart(count),
                    clock.blockStart(count - 1) + itemOffsets(last).back() + last.items.last().duration());
}

} // namespace

BroadcastDays::BroadcastDays(const Schedule& schedule, std::optional<QTime> dayStart)
    : m_clock(schedule.settings),
      m_startTime(dayStart.value_or(m_clock.local(schedule.settings.start).time())),
      m_first(dateOf(schedule.settings.start)),
      m_last(std::max(m_first, dateOf(endOf(schedule, m_clock) - 1ms))) {}

BroadcastDay BroadcastDays::day(QDate date) const {
    return {date, m_clock.instantOf(date, m_startTime), m_clock.instantOf(date.addDays(1), m_startTime)};
}

QDate BroadcastDays::dateOf(Instant instant) const {
    const QDate date = m_clock.local(instant).date();
    return instant < m_clock.instantOf(date, m_startTime) ? date.addDays(-1) : date;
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
