#include "core/rules/rule_makers.h"

#include <array>

namespace hourblock::inline rules {

std::span<const RuleEntry> ruleTable() {
    static constexpr std::array kTable{
        RuleEntry{.make = makeLockRule},
        RuleEntry{.make = makeOnAirRule},
        RuleEntry{.make = makeFitRule},
        RuleEntry{.make = makeRunOnRule},
        RuleEntry{.make = makeAlternationRule, .aboutNeighbours = true},
        RuleEntry{.make = makeBreaksApartRule, .aboutNeighbours = true},
        RuleEntry{.make = makeFillerRunRule, .aboutNeighbours = true},
        RuleEntry{.make = makeLengthRule},
        RuleEntry{.make = makeCategoryRule},
        RuleEntry{.make = makePositionRule},
        RuleEntry{.make = makeBookingRule},
        RuleEntry{.make = makeSeparationRule},
        RuleEntry{.make = makeAdCapRule},
        RuleEntry{.make = makeNeverRule},
        RuleEntry{.make = makeAtMostRule, .yields = true},
        RuleEntry{.make = makeInARowRule, .aboutNeighbours = true, .yields = true},
    };
    return kTable;
}

} // namespace hourblock::inline rules
