#pragma once

#include "app/cli/call.h"
#include "core/model/schedule.h"

namespace hourblock::cli {

/// --max-ads, --max-break, --max-sweep, --separate, --fixed and --filler.
Options ruleOptions();

/// Whether the call switches any rule on.
bool asksForRules(const Call& call);

/// The station rules with the call's figures and fixed events. Adds the rows of --fixed that gave no event
/// to `skipped`.
Rules chosenRules(const Call& call, QList<Skipped>& skipped);

/// The cuts of --filler. Adds the rows that gave none to `skipped`.
QList<Cut> chosenFiller(const Call& call, QList<Skipped>& skipped);

} // namespace hourblock::cli
