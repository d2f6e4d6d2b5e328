#pragma once

#include "core/plan/draft/context.h"
#include "core/plan/spots/request.h"

namespace hourblock::plan {

/// One play of a programme that is ordered, with the block in which it should start.
struct ProgrammePlay {
    Entry entry;
    int block = 0;
};

inline bool isForProgramme(const Request& request) {
    return request.order->firstSpot().kind == Kind::Programme;
}

inline bool isForShow(const Request& request) {
    return isForProgramme(request) && request.order->firstSpot().airTime() > kLongestSong;
}

/// Spreads the request's plays evenly over those of its hours that `suit`, and takes them off what it misses.
std::vector<ProgrammePlay> spreadProgramme(const Context& context, Request& request,
                                           const std::function<bool(int)>& suits);

} // namespace hourblock::plan
