#include "core/formats/write/stream_index.h"

#include <algorithm>

namespace hourblock {

StreamIndex::StreamIndex(const Schedule& schedule) {
    if (schedule.isLog) {
        return;
    }
    for (const Block& block : schedule.blocks) {
        for (const Item& item : block.items) {
            if (item.inStream()) {
                m_arrivals.push_back(item.arrival);
            }
        }
    }
    std::ranges::sort(m_arrivals);
    m_arrivals.erase(std::ranges::unique(m_arrivals).begin(), m_arrivals.end());
}

qsizetype StreamIndex::of(const Item& item) const {
    return std::ranges::lower_bound(m_arrivals, item.arrival) - m_arrivals.begin();
}

} // namespace hourblock
