#include "core/formats/read/merge/clock_merge.h"

#include "core/formats/read/reading.h"
#include "core/formats/read/values/words.h"
#include "core/model/clock_problems.h"
#include "core/model/error.h"
#include "core/model/text.h"

namespace hourblock {

ClockMerge mergeClocks(Station& station, const ClockTable& table) {
    const Schedule* known = logOf(station);
    const Duration blockLength = (known != nullptr ? known->settings : ScheduleSettings()).blockLength;
    ClockMerge merge;
    QList<Skipped> faults;
    for (qsizetype index = 0; index < table.clocks.size(); ++index) {
        const Clock& clock = table.clocks[index];
        for (const ClockProblem& problem : clockProblems(clock, station.library, blockLength)) {
            const Skipped place{table.source, table.lines.value(index).value(problem.slot),
                                describe(clock, problem)};
            if (problem.fatal) {
                faults.append(place);
            } else {
                merge.warnings.append(describe(place));
            }
        }
    }
    if (!faults.isEmpty()) {
        throw Error(describe(faults));
    }
    QList<Clock>& clocks = ensureLog(station).plan.clocks;
    for (const Clock& clock : table.clocks) {
        if (const Clock* old = findClock(clocks, clock.name)) {
            const qsizetype index = old - clocks.constData();
            merge.clocks.update(clocks[index], clock);
        } else {
            clocks.append(clock);
            ++merge.clocks.added;
        }
    }
    return merge;
}

MergeCounts replaceGrid(Station& station, const GridTable& table) {
    const Schedule* known = logOf(station);
    QList<Clock> clocks = known != nullptr ? known->plan.clocks : QList<Clock>();
    MergeCounts counts;
    for (const Clock& clock : table.clocks) {
        const bool isNew = findClock(clocks, clock.name) == nullptr;
        ++(isNew ? counts.added : counts.unchanged);
        if (isNew) {
            clocks.append(clock);
        }
    }
    QList<GridRow> rows = table.rows;
    QList<Skipped> faults;
    for (qsizetype index = 0; index < rows.size(); ++index) {
        QString& name = rows[index].clock;
        if (const Clock* clock = findClock(clocks, name)) {
            name = clock->name;
        } else if (name.compare(kDefaultClock, Qt::CaseInsensitive) == 0) {
            name = kDefaultClock;
        } else {
            faults.append({table.source, table.lines.value(index),
                           Text::tr("there is no clock %1; correct the name, or import that clock too")
                               .arg(read::quoted(name))});
        }
    }
    if (!faults.isEmpty()) {
        throw Error(describe(faults));
    }
    Schedule& log = ensureLog(station);
    log.plan.clocks = clocks;
    log.plan.grid = rows;
    return counts;
}

} // namespace hourblock
