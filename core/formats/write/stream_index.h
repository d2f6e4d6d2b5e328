#pragma once

#include "core/model/schedule.h"

#include <vector>

namespace hourblock {

/// Numbers the placed items from 0 in arrival order, without the holes that removals leave.
class StreamIndex {
public:
    explicit StreamIndex(const Schedule& schedule);

    /// The item must be in the stream.
    /// The log is no stream: numbering its items would make one change show in every later hour.
    bool covers(const Item& item) const { return item.inStream() && !m_arrivals.empty(); }

    qsizetype of(const Item& item) const;

private:
    std::vector<int> m_arrivals;
};

} // namespace hourblock
