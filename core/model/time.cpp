#include "core/model/time.h"

#include <algorithm>

namespace hourblock {

std::vector<Interval> merged(std::vector<Interval> intervals) {
    std::ranges::sort(intervals, {}, &Interval::from);
    std::vector<Interval> result;
    for (const Interval one : intervals) {
        if (!result.empty() && one.from <= result.back().to) {
            result.back().to = std::max(result.back().to, one.to);
        } else {
            result.push_back(one);
        }
    }
    return result;
}

} // namespace hourblock
