#pragma once

#include "core/report/as_run/outcomes.h"

namespace hourblock::report {

/// Proof of play for one advertiser.
struct Affidavit {
    QString advertiser;
    std::vector<Outcome> aired; ///< Only what an as-run log or a correction by hand confirms.
    PlayCounts counts;
};

/// By name, for every advertiser with a play in that time. A spot that names none stands for its own title.
QList<Affidavit> affidavitsOf(const Schedule& schedule, Instant from, Instant to);

} // namespace hourblock::report
