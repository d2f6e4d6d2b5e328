#pragma once

#include "core/plan/frame/splice.h"

#include <span>

namespace hourblock::plan {

/// How the shows would stand after one has moved.
struct Trade {
    Splice splice; ///< Empty when it would stay where it is.
    Interval landing;
    QString outcome;
    QString refusal;
};

/// For the show that is on air at `source`, to go where `target` lies.
Trade tradeFor(Context& context, Instant source, Instant target);

/// Why the rules or what else airs forbid the splice, or an empty string.
QString whyNotSplice(const Context& context, const Splice& splice, std::span<const PlannedShow> leaving);

} // namespace hourblock::plan
