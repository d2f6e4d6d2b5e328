#include "app/cli/station_options.h"

#include "app/cli/console.h"
#include "core/formats/read/library_merge.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/store/backups.h"

#include <QFileInfo>

namespace hourblock::cli {

Options stationOptions() {
    return {
        {"schedule",
         Text::tr(
             "Which of the station's schedules. The default is the one on air, or else the last one added."),
         "NAME"}};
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
        QString chosen = names.last();
        for (const Schedule& schedule : file.station().schedules) {
            chosen = schedule.onAir ? schedule.name : chosen;
        }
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

void saveIfAsked(const Call& call, Schedule schedule, const QList<Cut>& library) {
    if (!call.has("save")) {
        return;
    }
    if (call.value("save") == u"-") {
        throw UsageError(Text::tr("--save needs a file; a station cannot go to standard output"));
    }
    StationFile file(call.value("save"), StationFile::IfMissing::Create);
    const bool named = !call.value("schedule").isEmpty();
    if (named && indexOfSchedule(file.station(), call.value("schedule")) >= 0) {
        backUp(file.path());
    } else {
        backUpBeforeEdit(file);
    }
    file.update([&](Station& station) {
        if (!library.isEmpty()) {
            mergeIntoLibrary(station.library, library);
        }
        schedule.name = named ? call.value("schedule") : unusedScheduleName(station, schedule.name);
        if (const int index = indexOfSchedule(station, schedule.name); index >= 0) {
            station.schedules[index] = schedule;
        } else {
            station.schedules.append(schedule);
        }
    });
    tell(Text::tr("Saved as “%1” in %2.").arg(schedule.name, file.path()));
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
