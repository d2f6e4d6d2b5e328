#include "core/plan/fill.h"

#include "core/model/gaps.h"
#include "core/plan/close/closer.h"
#include "core/plan/mending/passes.h"
#include "core/rules/conflicts.h"
#include "core/rules/referee.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// A stream's cuts need not come from a library, so the closer works on copies in which like cuts share an
/// id.
class Numbering {
public:
    explicit Numbering(const QList<Cut>& library) {
        for (const Cut& cut : library) {
            if (cut.kind != Kind::Commercial && !m_ids.contains(keyOf(cut))) {
                m_originals.emplace_back(cut);
                m_library.append(cut);
                m_library.last().id = m_library.size();
                m_ids.insert(keyOf(cut), m_library.size());
            }
        }
    }

    const QList<Cut>& library() const { return m_library; }

    Block numbered(Block block) const {
        for (Item& item : block.items) {
            for (Entry& entry : item.entries) {
                if (const CutId id = idOf(*entry.cut); id != entry.cut->id) {
                    entry.cut.edit().id = id;
                }
            }
        }
        return block;
    }

    CutId idOf(const Cut& cut) const { return m_ids.value(keyOf(cut)); }
    Entry original(const Entry& numbered) const { return entryOf(m_originals[numbered.cut->id - 1]); }

private:
    static QString keyOf(const Cut& cut) {
        return QStringList{cut.title, cut.artist, cut.file, cut.cart,
                           QString::number(cut.duration.count() * 4 + static_cast<int>(cut.kind))}
            .join(u'\n');
    }

    QList<Cut> m_library;
    std::vector<Shared<Cut>> m_originals;
    QHash<QString, CutId> m_ids;
};

class StreamFiller {
public:
    StreamFiller(const Schedule& schedule, const QList<Cut>& library, Instant now)
        : m_schedule(schedule), m_numbering(library), m_working(numbered(schedule)),
          m_context(m_working, m_numbering.library(), now),
          m_closer(m_context, m_noDrafts, 0, m_context.blockCount()), m_referee(schedule, now), m_now(now) {}

    Block fill(int index) {
        Block before = m_referee.block(index);
        const bool aired = m_schedule.onAir && m_context.top(index + 1) <= m_now;
        if (aired || before.locked || before.used() >= m_context.blockLength()) {
            return before;
        }
        // Filler goes between the items only if the end is not enough, since it moves those after it.
        Block best = before;
        for (const bool betweenItems : {false, true}) {
            Draft draft = draftOfStream(index, betweenItems);
            m_closer.close(draft);
            offer(index, draft);
            best = m_referee.block(index).used() > best.used() ? m_referee.block(index) : best;
            m_referee.setBlock(index, before);
            if (m_context.blockLength() - best.used() < kOnTime) {
                break;
            }
        }
        m_referee.setBlock(index, best);
        m_working.blocks[index] = m_numbering.numbered(best);
        m_closer.noteStored(index);
        return best;
    }

private:
    Schedule numbered(Schedule schedule) const {
        for (Block& block : schedule.blocks) {
            block = m_numbering.numbered(block);
        }
        for (FixedEvent& event : schedule.rules.fixedEvents) {
            const CutId id = m_numbering.idOf(*event.cut);
            event.cut.edit().id = id;
        }
        schedule.rules.overlap = {};
        return schedule;
    }

    /// How many of the gap's items keep their air time. Nothing in one gap moves what follows the next fixed
    /// event.
    int settledIn(int index, const Gap& gap) const {
        const Block& block = m_schedule.blocks[index];
        return std::max(settledCount(m_schedule, {.items = block.items.first(gap.end)}, index, m_now),
                        gap.first);
    }

    /// Each item that stays is a piece, whose first line has the item's position for its arrival.
    Draft draftOfStream(int index, bool betweenItems) const {
        const Block& block = m_working.blocks.at(index);
        Draft draft{.block = index, .fresh = true};
        const auto addItem = [&](int position, Slot slot) {
            Piece& piece = draft.pieces.emplace_back(Piece{std::move(slot)});
            for (const Entry& entry : block.items[position].entries) {
                piece.lines.push_back({entry, position});
            }
        };
        for (const Gap& gap : gapsOf(block, m_context.blockLength())) {
            const int settled = settledIn(index, gap);
            for (int position = gap.first; position < gap.end; ++position) {
                const Item& item = block.items[position];
                if (position >= settled && givesWay(item)) {
                    continue;
                }
                if (betweenItems && position >= std::max(settled, 1) && !item.continues()) {
                    draft.pieces.push_back({{.kind = SlotKind::Padding}});
                }
                addItem(position, {.kind = item.kind == Kind::Commercial ? SlotKind::Break : SlotKind::Show});
            }
            if (gap.length() > Duration::zero()) {
                draft.pieces.emplace_back();
            }
            if (gap.end < block.items.size()) {
                addItem(gap.end, {.kind = SlotKind::Cut, .at = block.items[gap.end].fixedOffset});
            }
        }
        return draft;
    }

    /// Offers the referee each gap as the draft has it.
    void offer(int index, const Draft& draft) {
        const Block& original = m_schedule.blocks[index];
        qsizetype gapNumber = 0;
        QList<Item> items;
        const auto offerGap = [&] {
            Block proposed = m_referee.block(index);
            const Gap gap = gapsOf(proposed, m_context.blockLength())[gapNumber++];
            proposed.items =
                proposed.items.first(gap.first) + std::exchange(items, {}) + proposed.items.sliced(gap.end);
            m_referee.trySet(index, proposed);
        };
        for (const Piece& piece : draft.pieces) {
            if (piece.is(SlotKind::Cut)) {
                offerGap();
            } else if (piece.is(SlotKind::Show) || piece.is(SlotKind::Break)) {
                items.append(original.items[piece.lines.front().arrival]);
            } else {
                for (const Line& line : piece.lines) {
                    items.append({.kind = Kind::Filler, .entries = {m_numbering.original(line.entry)}});
                }
            }
        }
        offerGap();
    }

    const Schedule& m_schedule;
    Numbering m_numbering;
    Schedule m_working;
    Context m_context;
    Drafts m_noDrafts;
    Closer m_closer;
    Referee m_referee;
    Instant m_now;
};

} // namespace

void fillSchedule(Schedule& schedule, const QList<Cut>& library, Instant now, const Progress& progress) {
    requireConsistent(schedule.settings, schedule.rules);
    Schedule filled = schedule;
    if (schedule.planned()) {
        Context context(filled, library, now, progress);
        Mending mending(context);
        for (int block = context.firstUnaired(); block < context.blockCount(); ++block) {
            if (context.block(block).used() < context.blockLength()) {
                mending.reopen(block);
            }
        }
        runPasses(mending);
    } else {
        StreamFiller filler(schedule, library, now);
        for (int index = 0; index < filled.blocks.size(); ++index) {
            progress.at(index / static_cast<double>(filled.blocks.size()));
            filled.blocks[index] = filler.fill(index);
        }
    }
    schedule = std::move(filled);
}

} // namespace hourblock::plan
