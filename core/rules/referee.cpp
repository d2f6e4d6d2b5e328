#include "core/rules/referee.h"

#include "core/model/booking.h"
#include "core/model/fixed_events.h"
#include "core/model/gaps.h"
#include "core/model/text.h"

#include <algorithm>

namespace hourblock::inline rules {

/// An entry that a change touches.
struct Referee::Touched {
    const Entry* entry = nullptr;
    int position = 0;
    int entryIndex = 0;
    Instant start;
    bool timed = true; ///< False for a cut that keeps its time, and for the later parts of a programme.
    bool fresh = false;
};

namespace {

/// Bounds the work when blocks are tiny and the rules reach far.
constexpr int kMostUnopenedBlocks = 10'000;

/// The first entry that differs between two versions of a block, and how far into the block it starts.
struct Split {
    int position = 0;
    int entry = 0;
    Duration offset{};
};

Split splitOf(const Block& before, const Block& after) {
    Split split;
    for (; split.position < std::min(before.items.size(), after.items.size()); ++split.position) {
        const Item& old = before.items[split.position];
        const Item& proposed = after.items[split.position];
        if (old == proposed) {
            split.offset = std::max(split.offset, old.fixedOffset.value_or(split.offset)) + old.duration();
            continue;
        }
        const bool sameItem = !old.fixedOffset && !proposed.fixedOffset && old.kind == proposed.kind &&
                              old.arrival == proposed.arrival;
        while (sameItem && split.entry < std::min(old.entries.size(), proposed.entries.size()) &&
               old.entries[split.entry] == proposed.entries[split.entry]) {
            split.offset += old.entries[split.entry++].duration;
        }
        break;
    }
    return split;
}

/// Marks the entries that have no counterpart among the old ones, and puts them last.
template <typename Entries>
void markFresh(Entries& entries, const Entries& old) {
    std::vector<bool> taken(old.size());
    std::size_t cursor = 0;
    for (auto& entry : entries) {
        entry.fresh = true;
        for (std::size_t tried = 0; entry.fresh && tried < old.size(); ++tried) {
            const Entry& known = *old[cursor].entry;
            if (!taken[cursor] && known == *entry.entry) {
                taken[cursor] = true;
                entry.fresh = false;
            }
            cursor = (cursor + 1) % old.size();
        }
    }
    std::ranges::stable_partition(entries, [](const auto& entry) { return !entry.fresh; });
}

const Entry& refusedEntry(const Block& block, const Refusal& refusal) {
    return block.items[refusal.position].entries[refusal.entry];
}

} // namespace

Referee::Referee(const Schedule& schedule, Instant now)
    : m_timeline(schedule.settings), m_blockLength(schedule.settings.blockLength),
      m_fixedEvents(schedule.rules.fixedEvents), m_now(now), m_original(schedule.blocks) {
    for (const RuleEntry& entry : ruleTable()) {
        if (std::unique_ptr<Rule> rule = entry.make(schedule, m_timeline)) {
            if (rule->reach() > Duration::zero()) {
                m_reach =
                    std::max<qint64>(m_reach, std::min<qint64>(rule->reach() / m_blockLength + 1, 1 << 28));
            }
            m_rules.push_back({std::move(rule), entry.aboutNeighbours, entry.yields});
        }
    }
}

template <typename Question>
Refusal Referee::ask(Question question, Scope scope) const {
    for (int rank = 0; rank < std::ssize(m_rules); ++rank) {
        if (scope == Scope::AllRules || !m_rules[rank].aboutNeighbours) {
            if (Reason reason = question(*m_rules[rank].rule)) {
                return {.reason = std::move(reason), .rank = rank, .yields = m_rules[rank].yields};
            }
        }
    }
    return {};
}

const Block& Referee::block(int index) {
    static const Block kNothing;
    if (const auto changed = m_changed.find(index); changed != m_changed.end()) {
        return changed->second;
    }
    if (index >= 0 && index < m_original.size()) {
        return m_original.at(index);
    }
    if (index < 0 || m_fixedEvents.isEmpty()) {
        return kNothing;
    }
    return m_changed[index] = emptyBlock(m_fixedEvents, m_timeline, index);
}

void Referee::loadAround(int index) {
    if (m_reach == 0) {
        return;
    }
    const int middle = index / m_reach;
    const qsizetype known = m_original.size() + (m_fixedEvents.isEmpty() ? 0 : index + kMostUnopenedBlocks);
    for (int chunk = std::max(middle - 1, 0); chunk <= middle + 1; ++chunk) {
        if (!m_loadedChunks.insert(chunk).second) {
            continue;
        }
        for (int other = chunk * m_reach; other < std::min<qsizetype>((chunk + 1) * m_reach, known);
             ++other) {
            const Block& contents = block(other);
            holdAll(entriesOf(other, contents, {}));
            for (const Item& item : contents.items) {
                if (item.isFixedEvent() && !item.continues() && !item.entries.isEmpty()) {
                    hold(item.entries.first(), m_timeline.blockStart(other) + *item.fixedOffset);
                }
            }
        }
    }
}

/// The cuts from `from` on, fixed events aside. The item before them is listed too, untimed, because its
/// neighbours may change.
Referee::Entries Referee::entriesOf(int index, const Block& contents, EntryAt from) const {
    int anchor = std::min(from.first, static_cast<int>(contents.items.size())) - 1;
    while (anchor > 0 && contents.items[anchor].kind == Kind::Filler) {
        --anchor;
    }
    Entries entries;
    const Instant top = m_timeline.blockStart(index);
    Instant start = top;
    for (int position = 0; position < contents.items.size(); ++position) {
        const Item& item = contents.items[position];
        start = item.fixedOffset ? std::max(start, top + *item.fixedOffset) : start;
        for (int at = 0; at < item.entries.size(); ++at) {
            if (!item.isFixedEvent() && position >= anchor) {
                const bool timed = EntryAt{position, at} >= from && !item.continues();
                entries.push_back({&item.entries[at], position, at, start, timed});
            }
            start += item.entries[at].duration;
        }
    }
    return entries;
}

void Referee::hold(const Entry& entry, Instant start) {
    for (const ActiveRule& active : m_rules) {
        active.rule->add(entry, start);
    }
}

void Referee::holdAll(const Entries& entries) {
    for (const Touched& one : entries) {
        if (one.timed) {
            hold(*one.entry, one.start);
        }
    }
}

void Referee::releaseAll(const Entries& entries) {
    for (const Touched& one : entries) {
        if (one.timed) {
            for (const ActiveRule& active : m_rules) {
                active.rule->remove(*one.entry, one.start);
            }
        }
    }
}

void Referee::setBlock(int index, Block contents) {
    if (m_reach > 0) {
        loadAround(index);
        const Split split = splitOf(block(index), contents);
        releaseAll(entriesOf(index, block(index), {split.position, split.entry}));
        holdAll(entriesOf(index, contents, {split.position, split.entry}));
    }
    m_changed[index] = std::move(contents);
}

Refusal Referee::judgeTime(const Entry& entry, Instant start) {
    loadAround(static_cast<int>((start - m_timeline.blockStart(0)) / m_blockLength));
    return ask([&](const Rule& rule) { return rule.judgeTime(entry, start); });
}

/// The entries must not be held. Each is judged against those before it.
std::vector<Refusal> Referee::refusalsAmong(int index, const Block& contents, const Entries& entries,
                                            Scope scope) {
    std::vector<Refusal> found;
    const Block& previous = block(index - 1);
    const Block& next = block(index + 1);
    const auto note = [&found](Refusal refusal, const Touched& one) {
        if (refusal) {
            refusal.position = one.position;
            refusal.entry = one.entryIndex;
            found.push_back(std::move(refusal));
        }
    };
    for (const Touched& one : entries) {
        const Seat seat{previous, contents, next, one.position, one.entryIndex};
        if (Refusal refusal = ask([&](const Rule& rule) { return rule.judgeSeat(seat); }, scope)) {
            refusal.wholeItem = m_rules[refusal.rank].aboutNeighbours;
            note(std::move(refusal), one);
        }
        if (one.timed) {
            note(ask([&](const Rule& rule) { return rule.judgeTime(*one.entry, one.start); }), one);
            hold(*one.entry, one.start);
        }
    }
    for (const Touched& one : entries) {
        if (m_reach > 0 && !one.entry->continues()) {
            note(ask([&](const Rule& rule) { return rule.judgeAmongAll(*one.entry, one.start); }, scope),
                 one);
        }
    }
    releaseAll(entries);
    return found;
}

std::vector<Refusal> Referee::refusals(int index) {
    loadAround(index);
    const Block& contents = block(index);
    const Entries entries = entriesOf(index, contents, {});
    releaseAll(entries);
    std::vector<Refusal> found = refusalsAmong(index, contents, entries, Scope::AllRules);
    holdAll(entries);
    return found;
}

Refusal Referee::judge(int index, const Block& proposed, Scope scope) {
    const Block& current = block(index);
    if (current.items == proposed.items) {
        return {};
    }
    const Split split = splitOf(current, proposed);
    const Change change{current, proposed, m_timeline.blockStart(index) + split.offset, m_now};
    if (Refusal refusal = ask([&](const Rule& rule) { return rule.judgeChange(change); })) {
        return refusal;
    }

    loadAround(index);
    const Entries old = entriesOf(index, current, {split.position, split.entry});
    Entries entries = entriesOf(index, proposed, {split.position, split.entry});
    markFresh(entries, old);
    releaseAll(old);
    std::vector<Refusal> found = refusalsAmong(index, proposed, entries, scope);
    const auto onFreshCut = std::ranges::find_if(found, [&](const Refusal& refusal) {
        return std::ranges::find(entries, &refusedEntry(proposed, refusal), &Touched::entry)->fresh;
    });
    const bool compare = !found.empty() && onFreshCut == found.end();
    std::vector<Refusal> known = compare ? refusalsAmong(index, current, old, scope) : std::vector<Refusal>{};
    holdAll(old);

    if (onFreshCut != found.end()) {
        return *onFreshCut;
    }
    for (const Refusal& refusal : found) {
        const auto same = std::ranges::find_if(known, [&](const Refusal& other) {
            return other.rank == refusal.rank &&
                   refusedEntry(current, other) == refusedEntry(proposed, refusal);
        });
        if (same == known.end()) {
            return {[title = refusedEntry(proposed, refusal).cut->title, reason = refusal.reason] {
                        return Text::tr("it would upset “%1”: %2").arg(title, reason());
                    },
                    refusal.rank};
        }
        known.erase(same);
    }
    return {};
}

Refusal Referee::trySet(int index, const Block& proposed) {
    Refusal refusal = judge(index, proposed);
    if (!refusal) {
        setBlock(index, proposed);
    }
    return refusal;
}

bool hasRules(const Schedule& schedule) {
    const auto isPlain = [](const Item& item) {
        return item.inStream() && item.entries.size() == 1 && !item.isPart() &&
               !restricts(item.entries.first().cut->booking);
    };
    return schedule.rules != Rules{} || schedule.onAir || schedule.planned() ||
           !std::ranges::all_of(schedule.blocks, [&](const Block& block) {
               return std::ranges::all_of(block.items, isPlain);
           });
}

} // namespace hourblock::inline rules
