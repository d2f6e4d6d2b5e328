#include "core/broadcast/running_order.h"
#include "core/broadcast/schedule_bounds.h"
#include "core/broadcast/text.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/stream_index.h"
#include "core/formats/write/text/csv_row.h"

namespace hourblock {
namespace {

void writeSummary(const Schedule& schedule, Sink& out) {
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
    const QList<Bound> bounds = scheduleBounds(schedule);
    add("best", bestBound(bounds));
    for (const Bound& bound : bounds) {
        add(bound.key, bound.blocks);
    }
    out << csvRow(names) << csvRow(values);
}

} // namespace

void writeCsv(const Job& job, Sink& out) {
    if (job.options.summary) {
        writeSummary(job.schedule, out);
        return;
    }
    out << csvRow({"block", "start", "index", "title", "kind", "duration", "duration_ms", "artist",
                   "advertiser", "category", "file", "cart"});
    const StreamIndex index(job.schedule);
    for (const Airing& airing : runningOrder(job.schedule)) {
        job.reach(airing.place.block);
        const Cut& cut = *airing.cut;
        out << csvRow({QString::number(airing.place.block), job.clock.iso(airing.start),
                       airing.item->inStream() ? QString::number(index.of(*airing.item)) : QString(),
                       cut.title, kindName(airing.item->kind), formatDuration(cut.duration),
                       QString::number(cut.duration.count()), cut.artist, cut.advertiser, cut.category,
                       cut.file, cut.cart});
    }
}

} // namespace hourblock
