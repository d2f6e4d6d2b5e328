#include "core/formats/write/sheets/schedule_sheet.h"

#include "core/formats/write/stream_index.h"
#include "core/model/running_order.h"
#include "core/model/text.h"

namespace hourblock {

Sheet scheduleSheet(const Job& job) {
    const auto forEachRow = [&job](const Sheet::RowTaker& take) {
        const StreamIndex index(job.schedule);
        for (const Airing& airing : runningOrder(job.schedule, job.firstBlock, job.endBlock)) {
            const int block = airing.place.block;
            job.reach(block);
            const Cut& cut = *airing.cut;
            take({qint64(block), job.timeline.local(airing.start),
                  index.covers(*airing.item) ? Cell(qint64(index.of(*airing.item))) : Cell(), cut.title,
                  kindName(airing.item->kind), airing.length, qint64(airing.length.count()), cut.artist,
                  cut.advertiser, cut.category, cut.file, cut.cart});
        }
    };
    return {"Schedule",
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
}

} // namespace hourblock
