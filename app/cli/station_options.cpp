#include "app/cli/station_options.h"

#include "app/cli/console.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/plan/mend.h"
#include "core/store/backups.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

QString usualScheduleName(const Station& station) {
    if (const Schedule* log = logOf(station); log != nullptr && !log->blocks.isEmpty()) {
        return log->name;
    }
    QString chosen = station.schedules.last().name;
    for (const Schedule& schedule : station.schedules) {
        chosen = schedule.onAir && !schedule.isLog ? schedule.name : chosen;
    }
    return chosen;
}

void refuseToReplaceLog(const Call& call, const Station& station) {
    if (logOf(station) != nullptr && call.value("schedule") == logOf(station)->name) {
        throw Error(Text::tr("“%1” is the log of %2, which --save never replaces; choose another name")
                        .arg(call.value("schedule"), call.value("save")));
    }
}

} // namespace

Options stationOptions() {
    return {
        {"schedule",
         Text::tr("Which of the station's schedules. The default is the log once it has hours, or else the "
                  "one on air, or else the last one added."),
         "NAME"}};
}

Options nowOptions() {
    return {
        {"now", Text::tr("Take this as the present, which tells what has aired: 2027-03-01T14:30."), "TIME"}};
}

Instant chosenNow(const Call& call, const Timeline& timeline) {
    return call.parsed("now", [&](const QString& text) { return parseStart(text, timeline); })
        .value_or(currentInstant());
}

Options saveOptions() {
    return {{"save", Text::tr("Also add the schedule to this station file, which is made if missing."),
             "STATION"},
            {"schedule", Text::tr("The schedule's name. With --save, it replaces a schedule of that name."),
             "NAME"}};
}

QString chosenScheduleName(const Call& call, const StationFile& file) {
    QStringList names;
    for (const Schedule& schedule : file.station().schedules) {
        names << schedule.name;
    }
    if (names.isEmpty()) {
        throw Error(Text::tr("%1 has no schedule").arg(file.path()));
    }
    if (!call.has("schedule")) {
        QString chosen = usualScheduleName(file.station());
        if (names.size() > 1) {
            tell(Text::tr("Using the schedule “%1”; --schedule chooses among “%2”.")
                     .arg(chosen, names.join("”, “")));
        }
        return chosen;
    }
    if (!names.contains(call.value("schedule"))) {
        throw Error(Text::tr("%1 has no schedule “%2”, only “%3”")
                        .arg(file.path(), call.value("schedule"), names.join("”, “")));
    }
    return call.value("schedule");
}

Schedule chosenSchedule(const Call& call, const StationFile& file) {
    return file.station().schedules.at(indexOfSchedule(file.station(), chosenScheduleName(call, file)));
}

void backUpBeforeEdit(const StationFile& file) {
    try {
        if (file.station() != Station()) {
            backUpIfDue(file.path());
        }
    } catch (const Error& error) {
        tell(Text::tr("No backup was made. %1").arg(messageOf(error)));
    }
}

StationFile::AfterMerge mendingAfterMerge(const Call& call) {
    return [&call](Station& merged) {
        plan::mend(merged, chosenNow(call, Timeline(merged.schedules.at(0).settings)));
    };
}

QString renamedForLog(const Station& before, const Station& after) {
    const int index = indexOfSchedule(before, kLogName);
    if (logOf(before) != nullptr || logOf(after) == nullptr || index < 0 ||
        after.schedules.size() == before.schedules.size()) {
        return {};
    }
    return Text::tr("The station now has its own log, so the schedule “%1” became “%2”.")
        .arg(kLogName, after.schedules.at(index + 1).name);
}

StationFile stationToSaveIn(const Call& call) {
    if (call.value("save") == u"-") {
        throw UsageError(Text::tr("--save needs a file; a station cannot go to standard output"));
    }
    StationFile file(call.value("save"), StationFile::IfMissing::Create);
    refuseToReplaceLog(call, file.station());
    if (!call.value("schedule").isEmpty() && indexOfSchedule(file.station(), call.value("schedule")) >= 0) {
        backUp(file.path());
    } else {
        backUpBeforeEdit(file);
    }
    return file;
}

void putSchedule(const Call& call, Station& station, Schedule& schedule) {
    refuseToReplaceLog(call, station);
    const QString named = call.value("schedule");
    schedule.name = named.isEmpty() ? unusedScheduleName(station, schedule.name) : named;
    if (schedule.isLog) { // A copy of the log is a schedule like any other.
        schedule.isLog = false;
        schedule.onAir = false;
    }
    if (const int index = indexOfSchedule(station, schedule.name); index >= 0) {
        station.schedules[index] = schedule;
    } else {
        station.schedules.append(schedule);
    }
}

void saveIfAsked(const Call& call, Schedule schedule) {
    if (call.has("save")) {
        StationFile file = stationToSaveIn(call);
        file.update([&](Station& station) { putSchedule(call, station, schedule); });
        tell(Text::tr("Saved as “%1” in %2.").arg(schedule.name, file.path()));
    }
}

QString scheduleNameFor(const Call& call, const QString& input) {
    for (const QString& name :
         {call.value("schedule"), input == u"-" ? QString() : QFileInfo(input).completeBaseName()}) {
        if (!name.isEmpty()) {
            return name;
        }
    }
    return Text::tr("Schedule");
}

} // namespace hourblock::cli
