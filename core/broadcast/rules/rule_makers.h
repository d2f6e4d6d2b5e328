#pragma once

#include "core/broadcast/rules/rule.h"

namespace hourblock {

using RuleMaker = std::unique_ptr<Rule>(const Schedule& schedule, const Clock& clock);

RuleMaker makeLockRule;
RuleMaker makeOnAirRule;
RuleMaker makeFitRule;
RuleMaker makeRunOnRule;
RuleMaker makeAlternationRule;
RuleMaker makeBreaksApartRule;
RuleMaker makeFillerRunRule;
RuleMaker makeLengthRule;
RuleMaker makeCategoryRule;
RuleMaker makeBookingRule;
RuleMaker makeSeparationRule;
RuleMaker makeAdCapRule;

} // namespace hourblock
