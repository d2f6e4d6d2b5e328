#pragma once

#include "core/broadcast/rules/rule.h"

#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace hourblock {

/// A rule's no. The default is a yes, and converts to false.
struct Refusal {
    Reason reason;
    int rank = -1; ///< The rule's place in the table: the higher, the more the reason says.

    explicit operator bool() const { return static_cast<bool>(reason); }
};

/// A cut on which a rule is broken.
struct Fault {
    int position = 0;
    int cut = 0;
    bool wholeItem = false; ///< It is the item's neighbours that are wrong.
    Refusal refusal;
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
    const Clock& clock() const { return m_clock; }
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
    std::vector<Fault> faults(int index);

    /// Asks only the rules that depend on the time, for a search that has no block to show yet.
    Refusal judgeTime(const Cut& cut, Instant start);

    /// Makes a cut count as on air until it is released.
    void hold(const Cut& cut, Instant start);
    void release(const Cut& cut, Instant start);

private:
    struct Entry;
    using CutAt = std::pair<int, int>; ///< An item's position, and a cut's index in it.
    using Entries = std::vector<Entry>;
    struct ActiveRule {
        std::unique_ptr<Rule> rule;
        bool aboutNeighbours = false;
    };

    template <typename Question>
    Refusal ask(Question question, Scope scope = Scope::AllRules) const;
    void loadAround(int index);
    Entries entriesOf(int index, const Block& contents, CutAt from) const;
    void holdAll(const Entries& entries);
    void releaseAll(const Entries& entries);
    std::vector<Fault> faultsAmong(int index, const Block& contents, const Entries& entries, Scope scope);

    Clock m_clock;
    Duration m_blockLength;
    QList<Cut> m_fixedEvents;
    Instant m_now;
    std::vector<ActiveRule> m_rules;
    QList<Block> m_original;
    std::unordered_map<int, Block> m_changed;
    int m_reach = 0; ///< In blocks. They are shown to the rules in chunks of this many.
    std::unordered_set<int> m_loadedChunks;
};

/// False when the schedule is exactly the paper's problem: only sizes, colours and locks decide.
bool hasRules(const Schedule& schedule);

} // namespace hourblock
