#include "core/plan/draft/draft.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// Gathers a draft's lines into items.
class BlockWriter {
public:
    BlockWriter(Context& context, const Draft& draft)
        : m_context(context), m_block{.items = draft.settled,
                                      .clock = draft.clock,
                                      .frame = draft.settledFrame,
                                      .basis = context.block(draft.block).basis},
          m_reached(draft.from), m_settledCount(draft.settled.size()) {}

    void startAt(Duration from) {
        m_held = from > m_reached;
        m_reached = std::max(m_reached, from);
    }

    void add(const Piece& piece) {
        const int slot = static_cast<int>(m_block.frame.size());
        m_block.frame.append(piece.slot);
        for (const Line& line : piece.lines) {
            Entry entry = line.entry;
            entry.slot = slot;
            if (piece.is(SlotKind::Live) && goesOnLive(entry)) {
                Entry& running = m_block.items.last().entries.first();
                running.duration += entry.duration;
                running.cut.edit().duration = running.duration;
            } else if (joinsLast(piece, entry)) {
                m_block.items.last().entries.append(entry);
            } else {
                m_block.items.append(newItem(piece, line, entry));
            }
            m_held = false;
            m_reached += entry.duration;
        }
    }

    Block finish() { return std::move(m_block); }

private:
    bool goesOnLive(const Entry& entry) const {
        return !m_held && m_block.items.size() > m_settledCount && m_block.items.last().live &&
               m_block.items.last().entries.first().cut->title == entry.cut->title;
    }

    bool joinsLast(const Piece& piece, const Entry& entry) const {
        if (m_held || m_block.items.isEmpty()) {
            return false;
        }
        const Item& last = m_block.items.last();
        if (piece.is(SlotKind::Break)) {
            return last.entries.last().slot == entry.slot;
        }
        const SlotKind before = m_block.frame.value(last.entries.last().slot).kind;
        const bool afterSong = last.kind == Kind::Programme && last.inStream() && !last.locked &&
                               !last.isPart() && traitsOf(before).names == Subject::Songs;
        return afterSong && piece.takesSongs() && entry.cut->kind == Kind::Programme &&
               m_context.gathersSongs() &&
               last.duration() + entry.duration <= m_context.rules.maxSweep.value_or(Duration::max());
    }

    Item newItem(const Piece& piece, const Line& line, const Entry& entry) {
        Item item = itemOf(entry);
        item.live = piece.is(SlotKind::Live);
        const bool isEvent = item.live || piece.is(SlotKind::Cut);
        if (!isEvent && item.kind != Kind::Filler) {
            // An item keeps its name where it can, so that a selection stays on it.
            const bool taken =
                !entry.isPart() && std::ranges::count(m_block.items, line.arrival, &Item::arrival) > 0;
            item.arrival =
                line.arrival == Item::kNoArrival || taken ? m_context.schedule.nextArrival++ : line.arrival;
        }
        if (isEvent || m_held) {
            item.fixedOffset = m_reached;
        }
        return item;
    }

    Context& m_context;
    Block m_block;
    Duration m_reached;
    qsizetype m_settledCount;
    bool m_held = false; ///< Dead air comes before the next item, which so needs a time of its own.
};

} // namespace

Block blockOf(Context& context, const Draft& draft) {
    BlockWriter writer(context, draft);
    for (const Stretch& stretch : stretchesOf(draft, context.blockLength())) {
        const auto first = draft.pieces.begin() + stretch.first;
        const auto end = draft.pieces.begin() + stretch.end;
        const auto opening =
            std::find_if(first, end, [](const Piece& piece) { return !piece.lines.empty(); });
        // Filler with a time of its own would be a fixed event, so it follows on instead.
        if (opening != end &&
            (opening->is(SlotKind::Cut) || opening->lines.front().entry.cut->kind != Kind::Filler)) {
            writer.startAt(stretch.from);
        }
        std::for_each(first, end, [&writer](const Piece& piece) { writer.add(piece); });
    }
    return writer.finish();
}

} // namespace hourblock::plan
