#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/sheets/schedule_sheet.h"
#include "core/formats/write/text/csv_row.h"

namespace hourblock {
namespace {

void writeSummary(const Job& job, Sink& out) {
    const Schedule& schedule = job.schedule;
    QStringList names;
    QStringList values;
    const auto add = [&](const QString& name, qint64 value) {
        names.append(name);
        values.append(QString::number(value));
    };
    add("block_ms", schedule.settings.blockLength.count());
    add("block_count", schedule.blocks.size());
    add("waiting", schedule.waiting.size());
    add("unplaced", schedule.unplaced.size());
    add("skipped", schedule.skipped.size());
    const QList<Bound> bounds = job.bounds();
    add("best", bestBound(bounds));
    for (const Bound& bound : bounds) {
        add(bound.key, bound.blocks);
    }
    out << csvRow(names) << csvRow(values);
}

} // namespace

void writeCsv(const Job& job, Output& out) {
    if (job.options.summary) {
        writeSummary(job, out);
        return;
    }
    writeAsCsv(scheduleSheet(job), out);
    warnOfLeftovers(job, out, ExportWarning::Level::Note);
}

} // namespace hourblock
