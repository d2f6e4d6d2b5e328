#pragma once

#include "core/model/running_order.h"

namespace hourblock::report {

/// The entries that start from `from` up to but without `to`, of which an as-run log can tell: not the
/// studio's, nor those without length. In order.
std::vector<Airing> judgedAirings(const Schedule& schedule, Instant from, Instant to);

/// Whether `part` follows its cut's earlier part without a pause, so that a player may log the two as one.
bool playsOn(const Airing& before, const Airing& part);

bool isWithin(AsRun::Scope scope, const Cut& cut);

/// Brings Schedule::missed in line with the as-run, for the entries of that time.
void judge(Schedule& schedule, Instant from, Instant to);

} // namespace hourblock::report
