#include "core/formats/write/formats/writers.h"
#include "core/formats/write/stream_index.h"
#include "core/formats/write/text/json_parts.h"
#include "core/model/running_order.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

void writeBounds(JsonWriter& json, const Job& job) {
    const QList<Bound> bounds = job.bounds();
    json.key("bounds").object([&] {
        for (const Bound& bound : bounds) {
            json.field(bound.key, bound.blocks);
        }
        json.field("best", bestBound(bounds));
    });
}

void writeEntry(JsonWriter& json, const Job& job, const Entry& entry, Instant start) {
    writeCutFields(json, *entry.cut, entry.duration);
    json.field("start", job.timeline.iso(start));
    const Duration cueIn = entry.cut->details->cueIn;
    if (job.schedule.isLog) {
        json.optionalField("order", entry.order);
    }
    if (entry.half != Half::None) {
        json.field("bookend", entry.half == Half::Opens ? "first" : "last");
    }
    if (entry.cut->isReadLive()) {
        json.field("live", true).field("script", entry.cut->details->script);
    }
    if (cueIn > Duration::zero() || (job.schedule.isLog && entry.continues())) {
        json.field("cue_in_ms", (cueIn + entry.from).count());
    }
    if (entry.overlap > Duration::zero()) {
        json.field("overlap_ms", entry.overlap.count());
    }
    writeGain(json, entry.cut->details->gain);
}

void writeItem(JsonWriter& json, const Job& job, const StreamIndex& index, const Item& item, Instant start) {
    if (index.covers(item)) {
        json.field("index", index.of(item));
    }
    json.field("kind", kindName(item.kind)).field("duration_ms", item.duration().count());
    if (item.live) {
        json.field("live", true);
    } else if (item.isFixedEvent()) {
        json.field("fixed", true);
    }
    if (item.locked) {
        json.field("locked", true);
    }
    if (item.isPart()) {
        json.field("run_on_offset_ms", item.entries.first().from.count());
    }
    json.key("cuts").array([&] {
        for (const Entry& entry : item.entries) {
            json.object([&] { writeEntry(json, job, entry, start); });
            start += entry.duration;
        }
    });
}

void writeBlocks(JsonWriter& json, const Job& job) {
    const StreamIndex index(job.schedule);
    for (int number = job.firstBlock; number < job.endBlock; ++number) {
        job.reach(number);
        const Block& block = job.schedule.blocks[number];
        const Instant top = job.timeline.blockStart(number);
        const std::vector<Duration> offsets = itemOffsets(block);
        json.object([&] {
            json.field("start", job.timeline.iso(top))
                .optionalField("clock", job.schedule.isLog ? block.clock : QString())
                .key("items")
                .array([&] {
                    for (qsizetype at = 0; at < block.items.size(); ++at) {
                        json.object([&] { writeItem(json, job, index, block.items[at], top + offsets[at]); });
                    }
                });
        });
    }
}

void writeLoose(JsonWriter& json, const Cut& cut, const QString& reason, const QString& order = {}) {
    json.object([&] {
        writeCutFields(json, cut, cut.airTime());
        writeGain(json, cut.details->gain);
        json.field("kind", kindName(cut.kind)).optionalField("reason", reason).optionalField("order", order);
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
        writeBounds(json, job);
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
                writeLoose(json, each.cut, each.reason, schedule.isLog ? each.order : QString());
            }
        });
        writeSkipped(json, schedule.skipped);
    });
}

} // namespace hourblock
