#include "core/broadcast/station.h"

#include "core/broadcast/clock.h"
#include "core/broadcast/plan.h"
#include "core/broadcast/scheduler.h"
#include "core/broadcast/stream.h"

#include <QLocale>

#include <algorithm>
#include <map>

namespace hourblock {

int indexOfSchedule(const Station& station, const QString& name) {
    const auto found = std::ranges::find(station.schedules, name, &Schedule::name);
    return found == station.schedules.end() ? -1 : static_cast<int>(found - station.schedules.begin());
}

QString unusedScheduleName(const Station& station, const QString& wanted) {
    QString name = wanted;
    for (int number = 2; indexOfSchedule(station, name) >= 0; ++number) {
        name = wanted + u' ' + QString::number(number);
    }
    return name;
}

Schedule newSchedule(const QString& name) {
    return {.name = name, .settings = defaultSettings()};
}

Schedule followingSchedule(const Station& station, const Schedule& before, Instant now) {
    const Clock clock(before.settings);
    const QDateTime first = clock.local(before.settings.start);
    Schedule next{.settings = before.settings, .rules = before.rules};
    const auto covers = [&start = next.settings.start](const Schedule& other) {
        return other.settings.start <= start &&
               start < other.settings.start + other.plannedBlocks * other.settings.blockLength;
    };
    QDate day = std::max(first.date(), clock.local(now).date().addDays(-1));
    do {
        day = day.addDays(1);
        next.settings.start = clock.instantOf(day, first.time());
    } while (next.settings.start <= now || std::ranges::any_of(station.schedules, covers));
    next.name = unusedScheduleName(station, QLocale::c().toString(day, u"dddd d MMMM"));
    return next;
}

void changeSettings(Schedule& schedule, const ScheduleSettings& settings, Instant now,
                    const Progress& progress, const QList<Cut>& library) {
    Schedule changed = schedule;
    const ScheduleSettings old = std::exchange(changed.settings, settings);
    const bool moved = old.start != settings.start || old.zone != settings.zone;
    const bool cutAnew = old.seed != settings.seed || old.blockLength != settings.blockLength;
    if (schedule.plannedBlocks > 0) {
        if (moved || cutAnew) {
            planAgain(changed, library, plannedDays(schedule), now, progress);
        }
    } else if (cutAnew || old.algorithm != settings.algorithm ||
               (moved && !schedule.rules.fixedEvents.isEmpty())) {
        repack(changed, now, progress);
    }
    schedule = changed;
}

void changeRules(Schedule& schedule, const Rules& rules, const QList<Cut>& library, Instant now,
                 const Progress& progress) {
    Schedule changed = schedule;
    changed.rules = rules;
    if (schedule.plannedBlocks > 0) {
        planAgain(changed, library, plannedDays(schedule), now, progress);
    } else {
        repack(changed, now, progress);
    }
    schedule = changed;
}

bool isBlank(const Schedule& schedule) {
    return schedule.blocks.isEmpty() && schedule.waiting.isEmpty() && schedule.unplaced.isEmpty() &&
           schedule.orders.isEmpty() && schedule.rules.fixedEvents.isEmpty();
}

bool isBlank(const Station& station) {
    return station.library.isEmpty() &&
           std::ranges::all_of(station.schedules, qOverload<const Schedule&>(isBlank));
}

void rewind(Schedule& schedule) {
    std::map<int, QList<Cut>> byArrival;
    for (const Place place : streamOf(schedule).places) {
        const Item& item = schedule.at(place);
        QList<Cut>& cuts = byArrival[item.arrival];
        if (item.runOnOffset && !cuts.isEmpty()) {
            cuts.last().duration += item.duration();
        } else {
            cuts += item.cuts;
        }
    }
    for (const Unplaced& entry : std::as_const(schedule.unplaced)) {
        byArrival[entry.arrival] << entry.cut;
    }
    QList<Cut> waiting;
    for (const auto& [arrival, cuts] : byArrival) {
        waiting += cuts;
    }
    schedule = {.name = schedule.name,
                .settings = schedule.settings,
                .rules = schedule.rules,
                .waiting = waiting + schedule.waiting,
                .skipped = schedule.skipped,
                .orders = schedule.orders};
}

Duration deadAir(const Schedule& schedule) {
    Duration total{};
    for (const Block& block : schedule.blocks) {
        total += std::max(schedule.settings.blockLength - block.used(), Duration());
    }
    return total;
}

qsizetype placedCount(const Schedule& schedule) {
    qsizetype count = 0;
    for (const Block& block : schedule.blocks) {
        for (const Item& item : block.items) {
            const bool continues = item.runOnOffset.value_or(Duration()) > Duration();
            count += item.inStream() && !continues ? item.cuts.size() : 0;
        }
    }
    return count;
}

std::optional<Place> placeOfArrival(const Schedule& schedule, int arrival) {
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        const QList<Item>& items = schedule.blocks[block].items;
        if (const auto found = std::ranges::find(items, arrival, &Item::arrival); found != items.end()) {
            return Place{block, static_cast<int>(found - items.begin())};
        }
    }
    return std::nullopt;
}

bool hasItemAt(const Schedule& schedule, Place place) {
    return place.block >= 0 && place.block < schedule.blocks.size() && place.position >= 0 &&
           place.position < schedule.blocks[place.block].items.size();
}

} // namespace hourblock
