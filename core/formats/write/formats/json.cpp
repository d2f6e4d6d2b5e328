#include "core/broadcast/running_order.h"
#include "core/broadcast/schedule_bounds.h"
#include "core/broadcast/text.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/stream_index.h"
#include "core/formats/write/text/json_parts.h"

namespace hourblock {
namespace {

void writeBounds(JsonWriter& json, const Schedule& schedule) {
    const QList<Bound> bounds = scheduleBounds(schedule);
    json.key("bounds").object([&] {
        for (const Bound& bound : bounds) {
            json.field(bound.key, bound.blocks);
        }
        json.field("best", bestBound(bounds));
    });
}

void writeItem(JsonWriter& json, const Job& job, const StreamIndex& index, const Item& item, Instant start) {
    if (item.inStream()) {
        json.field("index", index.of(item));
    }
    json.field("kind", kindName(item.kind)).field("duration_ms", item.duration().count());
    if (item.fixedOffset) {
        json.field("fixed", true);
    }
    if (item.locked) {
        json.field("locked", true);
    }
    if (item.runOnOffset) {
        json.field("run_on_offset_ms", item.runOnOffset->count());
    }
    json.key("cuts").array([&] {
        for (const Cut& cut : item.cuts) {
            json.object([&] {
                writeCutFields(json, cut);
                json.field("start", job.clock.iso(start));
            });
            start += cut.duration;
        }
    });
}

void writeBlocks(JsonWriter& json, const Job& job) {
    const StreamIndex index(job.schedule);
    for (int number = job.firstBlock; number < job.endBlock; ++number) {
        job.reach(number);
        const Block& block = job.schedule.blocks[number];
        const Instant top = job.clock.blockStart(number);
        const std::vector<Duration> offsets = itemOffsets(block);
        json.object([&] {
            json.field("start", job.clock.iso(top)).key("items").array([&] {
                for (qsizetype at = 0; at < block.items.size(); ++at) {
                    json.object([&] { writeItem(json, job, index, block.items[at], top + offsets[at]); });
                }
            });
        });
    }
}

void writeLoose(JsonWriter& json, const Cut& cut, const QString& reason) {
    json.object([&] {
        writeCutFields(json, cut);
        json.field("kind", kindName(cut.kind)).optionalField("reason", reason);
    });
}

} // namespace

void writeJson(const Job& job, Output& out) {
    const Schedule& schedule = job.schedule;
    JsonWriter json(out);
    json.object([&] {
        json.optionalField("name", schedule.name)
            .field("algorithm", schedule.settings.algorithm)
            .field("zone", schedule.settings.zone)
            .field("block_ms", schedule.settings.blockLength.count())
            .field("block_count", schedule.blocks.size());
        writeBounds(json, schedule);
        if (!job.options.summary) {
            json.key("blocks").array([&] { writeBlocks(json, job); });
        }
        json.key("waiting").array([&] {
            for (const Cut& cut : schedule.waiting) {
                writeLoose(json, cut, {});
            }
        });
        json.key("unplaced").array([&] {
            for (const Unplaced& each : schedule.unplaced) {
                writeLoose(json, each.cut, each.reason);
            }
        });
        writeSkipped(json, schedule.skipped);
    });
}

} // namespace hourblock
