#include "core/broadcast/referee.h"

#include "core/broadcast/booking.h"
#include "core/broadcast/fixed_events.h"
#include "core/broadcast/gaps.h"
#include "core/broadcast/text.h"

#include <algorithm>

namespace hourblock {

/// A cut that a change touches.
struct Referee::Entry {
    const Cut* cut = nullptr;
    int position = 0;
    int cutIndex = 0;
    Instant start;
    bool timed = true; ///< False for a cut that keeps its time, and for the later parts of a programme.
    bool fresh = false;
};

namespace {

/// Bounds the work when blocks are tiny and the rules reach far.
constexpr int kMostUnopenedBlocks = 10'000;

/// The first cut that differs between two versions of a block, and how far into the block it starts.
struct Split {
    int position = 0;
    int cut = 0;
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
                              old.arrival == proposed.arrival && old.runOnOffset == proposed.runOnOffset;
        while (sameItem && split.cut < std::min(old.cuts.size(), proposed.cuts.size()) &&
               old.cuts[split.cut] == proposed.cuts[split.cut]) {
            split.offset += old.cuts[split.cut++].duration;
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
            const Cut& cut = *old[cursor].cut;
            if (!taken[cursor] && cut.duration == entry.cut->duration && cut == *entry.cut) {
                taken[cursor] = true;
                entry.fresh = false;
            }
            cursor = (cursor + 1) % old.size();
        }
    }
    std::ranges::stable_partition(entries, [](const auto& entry) { return !entry.fresh; });
}

const Cut& cutOf(const Block& block, const Fault& fault) {
    return block.items[fault.position].cuts[fault.cut];
}

} // namespace

Referee::Referee(const Schedule& schedule, Instant now)
    : m_clock(schedule.settings), m_blockLength(schedule.settings.blockLength),
      m_fixedEvents(schedule.rules.fixedEvents), m_now(now), m_original(schedule.blocks) {
    for (const RuleEntry& entry : ruleTable()) {
        if (std::unique_ptr<Rule> rule = entry.make(schedule, m_clock)) {
            if (rule->reach() > Duration::zero()) {
                m_reach =
                    std::max<qint64>(m_reach, std::min<qint64>(rule->reach() / m_blockLength + 1, 1 << 28));
            }
            m_rules.push_back({std::move(rule), entry.aboutNeighbours});
        }
    }
}

template <typename Question>
Refusal Referee::ask(Question question, Scope scope) const {
    for (int rank = 0; rank < std::ssize(m_rules); ++rank) {
        if (scope == Scope::AllRules || !m_rules[rank].aboutNeighbours) {
            if (Reason reason = question(*m_rules[rank].rule)) {
                return {std::move(reason), rank};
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
    return m_changed[index] = emptyBlock(m_fixedEvents, m_clock, index);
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
                if (item.fixedOffset && !continues(item) && !item.cuts.isEmpty()) {
                    hold(item.cuts.first(), m_clock.blockStart(other) + *item.fixedOffset);
                }
            }
        }
    }
}

/// The cuts from `from` on, fixed events aside. The item before them is listed too, untimed, because its
/// neighbours may change.
Referee::Entries Referee::entriesOf(int index, const Block& contents, CutAt from) const {
    int anchor = std::min(from.first, static_cast<int>(contents.items.size())) - 1;
    while (anchor > 0 && contents.items[anchor].kind == Kind::Filler) {
        --anchor;
    }
    Entries entries;
    const Instant top = m_clock.blockStart(index);
    Instant start = top;
    for (int position = 0; position < contents.items.size(); ++position) {
        const Item& item = contents.items[position];
        start = item.fixedOffset ? std::max(start, top + *item.fixedOffset) : start;
        for (int cut = 0; cut < item.cuts.size(); ++cut) {
            if (!item.fixedOffset && position >= anchor) {
                const bool timed = CutAt{position, cut} >= from && !continues(item);
                entries.push_back({&item.cuts[cut], position, cut, start, timed});
            }
            start += item.cuts[cut].duration;
        }
    }
    return entries;
}

void Referee::hold(const Cut& cut, Instant start) {
    for (const ActiveRule& active : m_rules) {
        active.rule->add(cut, start);
    }
}

void Referee::release(const Cut& cut, Instant start) {
    for (const ActiveRule& active : m_rules) {
        active.rule->remove(cut, start);
    }
}

void Referee::holdAll(const Entries& entries) {
    for (const Entry& entry : entries) {
        if (entry.timed) {
            hold(*entry.cut, entry.start);
        }
    }
}

void Referee::releaseAll(const Entries& entries) {
    for (const Entry& entry : entries) {
        if (entry.timed) {
            release(*entry.cut, entry.start);
        }
    }
}

void Referee::setBlock(int index, Block contents) {
    if (m_reach > 0) {
        loadAround(index);
        const Split split = splitOf(block(index), contents);
        releaseAll(entriesOf(index, block(index), {split.position, split.cut}));
        holdAll(entriesOf(index, contents, {split.position, split.cut}));
    }
    m_changed[index] = std::move(contents);
}

Refusal Referee::judgeTime(const Cut& cut, Instant start) {
    loadAround(static_cast<int>((start - m_clock.blockStart(0)) / m_blockLength));
    return ask([&](const Rule& rule) { return rule.judgeTime(cut, start); });
}

/// The entries must not be held. Each is judged against those before it.
std::vector<Fault> Referee::faultsAmong(int index, const Block& contents, const Entries& entries,
                                        Scope scope) {
    std::vector<Fault> found;
    const Block& previous = block(index - 1);
    const Block& next = block(index + 1);
    for (const Entry& entry : entries) {
        const Seat seat{previous, contents, next, entry.position, entry.cutIndex};
        if (Refusal refusal = ask([&](const Rule& rule) { return rule.judgeSeat(seat); }, scope)) {
            const bool wholeItem = m_rules[refusal.rank].aboutNeighbours;
            found.push_back({entry.position, entry.cutIndex, wholeItem, std::move(refusal)});
        }
        if (entry.timed) {
            if (Refusal refusal =
                    ask([&](const Rule& rule) { return rule.judgeTime(*entry.cut, entry.start); })) {
                found.push_back({entry.position, entry.cutIndex, false, std::move(refusal)});
            }
            hold(*entry.cut, entry.start);
        }
    }
    releaseAll(entries);
    return found;
}

std::vector<Fault> Referee::faults(int index) {
    loadAround(index);
    const Block& contents = block(index);
    const Entries entries = entriesOf(index, contents, {});
    releaseAll(entries);
    std::vector<Fault> found = faultsAmong(index, contents, entries, Scope::AllRules);
    holdAll(entries);
    return found;
}

Refusal Referee::judge(int index, const Block& proposed, Scope scope) {
    const Block& current = block(index);
    if (current.items == proposed.items) {
        return {};
    }
    const Split split = splitOf(current, proposed);
    const Change change{current, proposed, m_clock.blockStart(index) + split.offset, m_now};
    if (Refusal refusal = ask([&](const Rule& rule) { return rule.judgeChange(change); })) {
        return refusal;
    }

    loadAround(index);
    const Entries old = entriesOf(index, current, {split.position, split.cut});
    Entries entries = entriesOf(index, proposed, {split.position, split.cut});
    markFresh(entries, old);
    releaseAll(old);
    std::vector<Fault> found = faultsAmong(index, proposed, entries, scope);
    const auto onFreshCut = std::ranges::find_if(found, [&](const Fault& fault) {
        return std::ranges::find(entries, &cutOf(proposed, fault), &Entry::cut)->fresh;
    });
    const bool compare = !found.empty() && onFreshCut == found.end();
    std::vector<Fault> known = compare ? faultsAmong(index, current, old, scope) : std::vector<Fault>{};
    holdAll(old);

    if (onFreshCut != found.end()) {
        return onFreshCut->refusal;
    }
    for (const Fault& fault : found) {
        const auto same = std::ranges::find_if(known, [&](const Fault& other) {
            return other.refusal.rank == fault.refusal.rank &&
                   cutOf(current, other) == cutOf(proposed, fault);
        });
        if (same == known.end()) {
            return {[title = cutOf(proposed, fault).title, reason = fault.refusal.reason] {
                        return Text::tr("it would upset “%1”: %2").arg(title, reason());
                    },
                    fault.refusal.rank};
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
        return item.inStream() && item.cuts.size() == 1 && !item.runOnOffset &&
               !restricts(item.cuts.first().booking);
    };
    return schedule.rules != Rules{} || schedule.onAir || schedule.plannedBlocks > 0 ||
           !std::ranges::all_of(schedule.blocks, [&](const Block& block) {
               return std::ranges::all_of(block.items, isPlain);
           });
}

} // namespace hourblock
