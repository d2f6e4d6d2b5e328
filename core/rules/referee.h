#pragma once

#include "core/rules/rule.h"

#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace hourblock::inline rules {

/// A rule's no. The default is a yes, and converts to false.
struct Refusal {
    Reason reason;
    int rank = -1; ///< The rule's place in the table: the higher, the more the reason says.

    // Where in its block the rule is broken, for a refusal that concerns one entry.
    int position = 0;
    int entry = 0;
    bool wholeItem = false; ///< It is the item's neighbours that are wrong.
    bool yields = false;    ///< See RuleEntry.

    explicit operator bool() const { return static_cast<bool>(reason); }
};

/// Puts "may this go here, and if not, why" to every rule that a schedule has on. It works on a copy of the
/// blocks, and reads only those within the rules' reach of the ones it is asked about, so it is cheap to
/// make.
class Referee {
public:
    enum class Scope : quint8 { AllRules, ExceptNeighbours };

    /// Throws Error for an unknown zone.
    Referee(const Schedule& schedule, Instant now);

    void setNow(Instant now) { m_now = now; }
    const Timeline& timeline() const { return m_timeline; }
    Duration blockLength() const { return m_blockLength; }

    /// Past the end of the schedule, a block holds just its fixed events.
    const Block& block(int index);

    /// Takes the new contents whether or not they are valid. The fixed events must be the same.
    void setBlock(int index, Block contents);

    /// Whether the block may hold `proposed` instead, given all the other blocks. A fault that it has already
    /// is not held against the proposal. The cost grows with what follows the first difference.
    Refusal judge(int index, const Block& proposed, Scope scope = Scope::AllRules);

    /// Judges, and on a yes sets the block.
    Refusal trySet(int index, const Block& proposed);

    /// What is wrong with the block as it stands, overruns aside.
    std::vector<Refusal> refusals(int index);

    /// Asks only the rules that depend on the time, for a search that has no block to show yet.
    Refusal judgeTime(const Entry& entry, Instant start);

private:
    struct Touched;
    using EntryAt = std::pair<int, int>; ///< An item's position, and an entry's index in it.
    using Entries = std::vector<Touched>;
    struct ActiveRule {
        std::unique_ptr<Rule> rule;
        bool aboutNeighbours = false;
        bool yields = false;
    };

    template <typename Question>
    Refusal ask(Question question, Scope scope = Scope::AllRules) const;
    void loadAround(int index);
    Entries entriesOf(int index, const Block& contents, EntryAt from) const;
    void hold(const Entry& entry, Instant start);
    void holdAll(const Entries& entries);
    void releaseAll(const Entries& entries);
    std::vector<Refusal> refusalsAmong(int index, const Block& contents, const Entries& entries, Scope scope);

    Timeline m_timeline;
    Duration m_blockLength;
    QList<FixedEvent> m_fixedEvents;
    Instant m_now;
    std::vector<ActiveRule> m_rules;
    Blocks m_original;
    std::unordered_map<int, Block> m_changed;
    int m_reach = 0; ///< In blocks. They are shown to the rules in chunks of this many.
    std::unordered_set<int> m_loadedChunks;
};

/// False when the schedule is exactly the paper's problem: only sizes, colours and locks decide.
bool hasRules(const Schedule& schedule);

} // namespace hourblock::inline rules
