#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock::plan {

class Tally;

/// What one mending leaves for the next, which need not read again what is the same. It changes no result.
struct Hint {
    Station mended;
    Instant now;
    std::shared_ptr<const Tally> aired;
};

/// Finds the hours that are out of date and the orders that are owed, and sets them right. It changes the
/// fewest hours that it can, and nothing that has aired or is locked; mending again changes nothing. Throws
/// Error, and leaves the station as it was, when it cannot be kept as it is.
void mend(Station& station, Instant now, const Progress& progress = {}, Hint* hint = nullptr);

} // namespace hourblock::plan
