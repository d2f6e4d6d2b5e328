#include "core/formats/write/job.h"

#include "core/model/error.h"
#include "core/model/text.h"

#include <QLocale>

namespace hourblock {

using namespace std::chrono_literals;

Job::Job(const Schedule& written, const WriteOptions& chosen, const Progress& watcher)
    : schedule(written), options(chosen), progress(watcher), timeline(written.settings),
      days(written, chosen.dayStart), firstDay(std::max(chosen.firstDay, days.first())),
      lastDay(chosen.lastDay.isValid() ? std::min(chosen.lastDay, days.last()) : days.last()) {
    if (firstDay > lastDay) {
        throw Error(Text::tr("The schedule has none of those days: it runs from %1 to %2")
                        .arg(days.first().toString(Qt::ISODate), days.last().toString(Qt::ISODate)));
    }
    from = days.day(firstDay).start;
    if (chosen.notBefore) {
        from = std::max(from, *chosen.notBefore - timeline.wall(*chosen.notBefore).pastHour());
    }
    to = days.day(lastDay).end;
    const auto blocksBefore = [this](Instant instant) {
        const Duration length = schedule.settings.blockLength;
        const qint64 count = (instant - schedule.settings.start + length - 1ms) / length;
        return static_cast<int>(std::clamp<qint64>(count, 0, schedule.blocks.size()));
    };
    firstBlock = blocksBefore(from);
    endBlock = blocksBefore(to);
}

QList<BroadcastDay> Job::chosenDays() const {
    constexpr qint64 kMostDays = 3660;
    if (firstDay.daysTo(lastDay) >= kMostDays) {
        throw Error(Text::tr("That would be a file for each of %1 days; choose %2 or fewer")
                        .arg(firstDay.daysTo(lastDay) + 1)
                        .arg(kMostDays));
    }
    QList<BroadcastDay> chosen;
    for (QDate date = firstDay; date <= lastDay; date = date.addDays(1)) {
        chosen.append(days.day(date));
    }
    return chosen;
}

QList<Unplaced> Job::unplaced() const {
    QList<Unplaced> chosen = schedule.unplaced;
    if (schedule.isLog) {
        const QDate first = timeline.wall(from).date;
        const QDate last = timeline.wall(to - 1ms).date;
        chosen.removeIf(
            [&](const Unplaced& one) { return one.day.isValid() && (one.day < first || one.day > last); });
    }
    return chosen;
}

QString Job::timeName(Instant instant) const {
    return QLocale::c().toString(timeline.local(instant), u"ddd d MMM HH:mm:ss");
}

void Job::reach(int block) const {
    if (block % 64 == 0) {
        progress.at(std::clamp(double(block - firstBlock) / std::max(endBlock - firstBlock, 1), 0.0, 1.0));
    }
}

} // namespace hourblock
