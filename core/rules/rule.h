#pragma once

#include "core/model/timeline.h"

#include <functional>
#include <memory>
#include <span>

namespace hourblock::inline rules {

/// Why a rule says no, or empty for yes. Searches hear many refusals and show few, so the words are made on
/// demand. They are short and lower-case: "only 0:25 free".
using Reason = std::function<QString()>;

/// A block before and after a proposal.
struct Change {
    const Block& before;
    const Block& after;
    Instant since; ///< Nothing that airs before this differs.
    Instant now;
};

/// An entry among its neighbours. A fixed event is never the one that is judged.
struct Seat {
    const Block& previousBlock;
    const Block& block;
    const Block& nextBlock;
    int position = 0;
    int entryIndex = 0;

    const Item& item() const { return block.items[position]; }
    const Entry& entry() const { return item().entries[entryIndex]; }
    const Cut& cut() const { return *entry().cut; }
};

/// Answers "may this go here, and if not, why". A rule overrides the question that concerns it.
class Rule {
public:
    virtual ~Rule() = default;

    virtual Reason judgeChange(const Change& /*change*/) const { return {}; }
    virtual Reason judgeSeat(const Seat& /*seat*/) const { return {}; }

    /// Judges an entry against all that was added and not removed.
    virtual Reason judgeTime(const Entry& /*entry*/, Instant /*start*/) const { return {}; }
    virtual void add(const Entry& /*entry*/, Instant /*start*/) {}
    virtual void remove(const Entry& /*entry*/, Instant /*start*/) {}

    /// Judges an entry once it and all that airs after it have been added.
    virtual Reason judgeAmongAll(const Entry& /*entry*/, Instant /*start*/) const { return {}; }

    /// How far from an entry those two look.
    virtual Duration reach() const { return {}; }
};

struct RuleEntry {
    /// Gives nothing when the schedule has the rule off.
    std::unique_ptr<Rule> (*make)(const Schedule& schedule, const Timeline& timeline);

    /// It concerns which items touch, so taking an item out can break it.
    bool aboutNeighbours = false;

    /// The planner breaks it rather than leave silence.
    bool yields = false;
};

/// From the most basic rule to the most particular, whose refusal says the most.
std::span<const RuleEntry> ruleTable();

} // namespace hourblock::inline rules
