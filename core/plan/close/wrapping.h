#pragma once

#include "core/plan/draft/draft.h"
#include "core/plan/draft/idents.h"

// What depends on which breaks have got spots, and so comes just before closing.

namespace hourblock::plan {

/// Gives each break that has a spot its bumpers, where there is time, and takes them from the others. An
/// ident slot that has lost its cut gets another.
void wrapBreaks(const Context& context, Idents& idents, Draft& draft);

/// The padding in a show's pauses that have no spot. It stays empty, so that the show plays on, unless its
/// stretch has nowhere else for the time.
std::vector<int> idlePadding(const Draft& draft, const Stretch& stretch);

} // namespace hourblock::plan
