#include "core/model/station.h"

#include "core/model/timeline.h"

#include <QLocale>

#include <algorithm>

namespace hourblock {

const Schedule* logOf(const Station& station) {
    return !station.schedules.isEmpty() && station.schedules.first().isLog ? &station.schedules.first()
                                                                           : nullptr;
}

Schedule& ensureLog(Station& station, const Rules& usual) {
    if (logOf(station) != nullptr) {
        return station.schedules.first();
    }
    Schedule log = newSchedule(kLogName);
    if (station.schedules.size() == 1) {
        Schedule lone = station.schedules.first();
        lone.rules.fixedEvents.clear();
        if (isBlank(lone)) {
            lone = station.schedules.takeFirst();
            log = {.name = kLogName, .settings = lone.settings, .rules = lone.rules, .skipped = lone.skipped};
        }
    }
    if (const int namesake = indexOfSchedule(station, kLogName); namesake >= 0) {
        station.schedules[namesake].name = unusedScheduleName(station, kLogName);
    }
    if (const Rules own = log.rules; own == Rules{.fixedEvents = own.fixedEvents, .dayparts = own.dayparts}) {
        log.rules = usual;
        log.rules.fixedEvents = own.fixedEvents;
        log.rules.dayparts = own.dayparts;
    }
    log.rules = planningRules(log.rules);
    log.isLog = true;
    log.onAir = true;
    station.schedules.prepend(log);
    return station.schedules.first();
}

CutId addToLibrary(Station& station, Cut cut) {
    cut.id = ++station.lastCutId;
    station.library.append(std::move(cut));
    return station.lastCutId;
}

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
    const Timeline timeline(before.settings);
    const QDateTime first = timeline.local(before.settings.start);
    Schedule next{.settings = before.settings, .rules = before.rules};
    QDate day = std::max(first.date(), timeline.local(now).date().addDays(-1));
    do {
        day = day.addDays(1);
        next.settings.start = timeline.instantOf(day, first.time());
    } while (next.settings.start <= now);
    next.name = unusedScheduleName(station, QLocale::c().toString(day, u"dddd d MMMM"));
    return next;
}

bool isBlank(const Station& station) {
    return station.library.isEmpty() &&
           std::ranges::all_of(station.schedules, qOverload<const Schedule&>(isBlank));
}

} // namespace hourblock
