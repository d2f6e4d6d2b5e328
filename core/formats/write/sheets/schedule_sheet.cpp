#include "core/formats/write/sheets/schedule_sheet.h"

#include "core/broadcast/running_order.h"
#include "core/broadcast/text.h"
#include "core/formats/write/stream_index.h"

namespace hourblock {

Sheet scheduleSheet(const Job& job) {
    const auto forEachRow = [&job](const Sheet::RowTaker& take) {
        const StreamIndex index(job.schedule);
        for (const Airing& airing : runningOrder(job.schedule)) {
            const int block = airing.place.block;
            if (block < job.firstBlock || block >= job.endBlock) {
                continue;
            }
            job.reach(block);
            const Cut& cut = *airing.cut;
            take({qint64(block), job.clock.local(airing.start),
                  airing.item->inStream() ? Cell(qint64(index.of(*airing.item))) : Cell(), cut.title,
                  kindName(airing.item->kind), cut.duration, qint64(cut.duration.count()), cut.artist,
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
