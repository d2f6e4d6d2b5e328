#pragma once

#include "core/broadcast/schedule.h"

#include <vector>

namespace hourblock {

/// Numbers the placed items from 0 in arrival order, without the holes that removals leave.
class StreamIndex {
public:
    explicit StreamIndex(const Schedule& schedule);

    /// The item must be in the stream.
    qsizetype of(const Item& item) const;

private:
    std::vector<int> m_arrivals;
};

} // namespace hourblock
