#include "core/stream/stream.h"

#include <algorithm>

namespace hourblock::inline stream {

Stream streamOf(const Schedule& schedule) {
    struct Entry {
        int arrival;
        Place place;
        packing::Item item;
    };
    std::vector<Entry> entries;
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        const QList<Item>& items = schedule.blocks[block].items;
        for (int position = 0; position < items.size(); ++position) {
            if (const Item& item = items[position]; item.inStream()) {
                entries.push_back({item.arrival, {block, position}, toPackingItem(item)});
            }
        }
    }
    std::ranges::stable_sort(entries, {}, &Entry::arrival);

    Stream stream{.instance = {.capacity = schedule.settings.blockLength.count()}};
    stream.instance.items.reserve(entries.size());
    stream.places.reserve(entries.size());
    for (const Entry& entry : entries) {
        stream.instance.items.push_back(entry.item);
        stream.places.push_back(entry.place);
    }
    return stream;
}

} // namespace hourblock::inline stream
