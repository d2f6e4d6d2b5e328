#pragma once

#include "app/cli/call.h"
#include "core/formats/read/record.h"

namespace hourblock::cli {

/// --max-ads, --max-break, --max-sweep, --separate, --fixed and --filler.
Options streamRuleOptions();

/// Those, and --min-part and --overlap, which only planning heeds.
Options ruleOptions();

/// Whether the call switches any rule on.
bool asksForRules(const Call& call);

/// Changes the figures and dayparts that the call names, and no others.
void applyRuleOptions(const Call& call, Rules& rules);

/// The station rules with the call's figures and fixed events. Adds the rows of --fixed that gave no event
/// to `skipped`.
Rules chosenRules(const Call& call, QList<Skipped>& skipped);

/// The rows of --fixed and of --filler. Each adds those that gave no cut to `skipped`.
QList<Record> chosenFixedEvents(const Call& call, QList<Skipped>& skipped);
QList<Record> chosenFiller(const Call& call, QList<Skipped>& skipped);

} // namespace hourblock::cli
