#include "core/formats/write/sheets/schedule_sheet.h"

#include "core/formats/write/air/airings.h"
#include "core/formats/write/stream_index.h"
#include "core/model/running_order.h"
#include "core/model/text.h"

namespace hourblock {

namespace {

/// The log always has these; another schedule only if it has a use for them.
bool hasCueColumns(const Job& job) {
    const auto isCued = [](const Airing& airing) {
        return airing.overlap > Duration::zero() || airing.cut->playTime() != airing.cut->duration;
    };
    return job.schedule.isLog ||
           std::ranges::any_of(runningOrder(job.schedule, job.firstBlock, job.endBlock), isCued);
}

bool hasGainColumn(const Job& job) {
    return std::ranges::any_of(runningOrder(job.schedule, job.firstBlock, job.endBlock),
                               [](const Airing& airing) { return airing.cut->details->gain.has_value(); });
}

bool hasScriptColumn(const Job& job) {
    return std::ranges::any_of(runningOrder(job.schedule, job.firstBlock, job.endBlock),
                               [](const Airing& airing) { return airing.cut->isReadLive(); });
}

/// As a library's table has them, from the file's start. Empty for a whole file.
Row cueCells(const Airing& airing) {
    if (!needsCues(airing)) {
        return Row(3);
    }
    const Duration next = airing.cueIn() + airing.length;
    return {airing.cueIn(), next + airing.overlap, airing.overlap > Duration::zero() ? Cell(next) : Cell()};
}

} // namespace

Sheet scheduleSheet(const Job& job) {
    const bool cued = hasCueColumns(job);
    const bool gained = hasGainColumn(job);
    const bool scripted = hasScriptColumn(job);
    const auto forEachRow = [&job, cued, gained, scripted](const Sheet::RowTaker& take) {
        const StreamIndex index(job.schedule);
        for (const Airing& airing : runningOrder(job.schedule, job.firstBlock, job.endBlock)) {
            const int block = airing.place.block;
            job.reach(block);
            const Cut& cut = *airing.cut;
            Row row{qint64(block),
                    job.timeline.local(airing.start),
                    index.covers(*airing.item) ? Cell(qint64(index.of(*airing.item))) : Cell(),
                    cut.title,
                    kindName(airing.item->kind),
                    airing.length,
                    qint64(airing.length.count()),
                    cut.artist,
                    cut.advertiser,
                    cut.category,
                    cut.file,
                    cut.cart};
            if (cued) {
                std::ranges::move(cueCells(airing), std::back_inserter(row));
            }
            if (gained) {
                row.push_back(cut.details->gain ? Cell(Hundredths(*cut.details->gain)) : Cell());
            }
            if (scripted) {
                row.emplace_back(cut.isReadLive() ? cut.details->script : QString());
            }
            take(row);
        }
    };
    Sheet sheet{"Schedule",
                {{"block", 8},
                 {"start", 20},
                 {"index", 8},
                 {"title", 40},
                 {"kind", 12},
                 {"duration", 11},
                 {"duration_ms", 14},
                 {"artist", 24},
                 {"advertiser", 24},
                 {"category", 16},
                 {"file", 40},
                 {"cart", 9}},
                forEachRow};
    if (cued) {
        sheet.columns += {{"cue_in", 11}, {"cue_out", 11}, {"segue", 11}};
    }
    if (gained) {
        sheet.columns.append({"gain_db", 9});
    }
    if (scripted) {
        sheet.columns.append({"script", 60});
    }
    return sheet;
}

} // namespace hourblock
