#include "core/formats/write/text/json_parts.h"

namespace hourblock {

void writeCutFields(JsonWriter& json, const Cut& cut, Duration duration) {
    json.field("title", cut.title)
        .field("duration_ms", duration.count())
        .optionalField("artist", cut.artist)
        .optionalField("advertiser", cut.advertiser)
        .optionalField("category", cut.category)
        .optionalField("file", cut.file)
        .optionalField("cart", cut.cart);
}

void writeGain(JsonWriter& json, std::optional<int> gain) {
    if (gain) {
        json.field("gain_db", *gain / 100.0);
    }
}

void writeSkipped(JsonWriter& json, const QList<Skipped>& skipped) {
    json.key("skipped").array([&] {
        for (const Skipped& each : skipped) {
            json.object([&] {
                json.field("line", each.line)
                    .field("reason", each.reason)
                    .optionalField("source", each.source);
            });
        }
    });
}

} // namespace hourblock
