#pragma once

#include "core/rules/rule.h"

namespace hourblock::inline rules {

using RuleMaker = std::unique_ptr<Rule>(const Schedule& schedule, const Timeline& timeline);

RuleMaker makeLockRule;
RuleMaker makeOnAirRule;
RuleMaker makeFitRule;
RuleMaker makeRunOnRule;
RuleMaker makeAlternationRule;
RuleMaker makeBreaksApartRule;
RuleMaker makeFillerRunRule;
RuleMaker makeLengthRule;
RuleMaker makeCategoryRule;
RuleMaker makePositionRule;
RuleMaker makeBookingRule;
RuleMaker makeSeparationRule;
RuleMaker makeAdCapRule;
RuleMaker makeNeverRule;
RuleMaker makeAtMostRule;
RuleMaker makeInARowRule;

} // namespace hourblock::inline rules
