#include "core/model/gaps.h"
#include "core/model/running_order.h"
#include "core/plan/draft/draft.h"

#include <algorithm>
#include <ranges>

namespace hourblock::plan {
namespace {

/// The kind of slot that an entry would have if it had none.
SlotKind slotKindFor(const Item& item, const Entry& entry) {
    if (item.isFixedEvent()) {
        return item.live ? SlotKind::Live : SlotKind::Cut;
    }
    if (item.kind == Kind::Commercial) {
        return SlotKind::Break;
    }
    if (entry.cut->kind == Kind::Filler) {
        return SlotKind::Padding;
    }
    return entry.isPart() || entry.duration > kLongestSong ? SlotKind::Show : SlotKind::Music;
}

bool suits(SlotKind slot, SlotKind entry) {
    const Subject names = traitsOf(slot).names;
    return slot == entry ||
           (names == Subject::Songs && (entry == SlotKind::Music || entry == SlotKind::Padding)) ||
           (names == Subject::Filler && entry == SlotKind::Padding) ||
           (slot == SlotKind::Show && entry == SlotKind::Music);
}

/// Walks a block's entries and its frame side by side.
class BlockReader {
public:
    BlockReader(const Context& context, int index)
        : m_context(context), m_block(context.block(index)), m_offsets(itemOffsets(m_block)),
          m_draft{.block = index, .clock = m_block.clock} {}

    Draft read() {
        const auto [position, entry] = keepSettled();
        for (int at = position; at < m_block.items.size(); ++at) {
            const Item& item = m_block.items[at];
            for (int index = at == position ? entry : 0; index < item.entries.size(); ++index) {
                add(at, index);
            }
        }
        openSlotsBefore(static_cast<int>(m_block.frame.size()));
        giveEachStretchSlack();
        return std::move(m_draft);
    }

private:
    /// Returns the first entry that may change. The rest of a sweep that has begun may.
    std::pair<int, int> keepSettled() {
        const int count = settledCount(m_context.schedule, m_block, m_draft.block, m_context.now);
        if (count == 0) {
            return {0, 0};
        }
        m_draft.settled = m_block.items.first(count);
        Item& last = m_draft.settled.last();
        m_draft.from = m_offsets[count - 1] + last.duration();
        while (last.kind == Kind::Programme && !last.locked && !m_block.locked && last.entries.size() > 1 &&
               m_context.top(m_draft.block) + m_draft.from - last.entries.constLast().duration >=
                   m_context.now) {
            m_draft.from -= last.entries.takeLast().duration;
        }
        for (const Item& item : std::as_const(m_draft.settled)) {
            for (const Entry& entry : item.entries) {
                m_opened =
                    std::max(m_opened, std::min(entry.slot, static_cast<int>(m_block.frame.size()) - 1));
            }
        }
        m_draft.settledFrame = m_block.frame.first(m_opened + 1);
        const int kept = static_cast<int>(last.entries.size());
        return kept < m_block.items[count - 1].entries.size() ? std::pair(count - 1, kept)
                                                              : std::pair(count, 0);
    }

    /// Its own, or else that of a neighbour in its item.
    int slotOf(const Item& item, int index, SlotKind kind) const {
        const auto fits = [&](const Entry& entry) {
            return entry.slot >= 0 && entry.slot < m_block.frame.size() &&
                   suits(m_block.frame[entry.slot].kind, kind);
        };
        for (int at = kind == SlotKind::Break ? 0 : index; at >= 0; --at) {
            if (fits(item.entries[at])) {
                return item.entries[at].slot;
            }
        }
        const auto later = std::find_if(item.entries.begin(), item.entries.end(), fits);
        return later == item.entries.end() ? Entry::kNoSlot : later->slot;
    }

    void openSlotsBefore(int end) {
        while (m_opened + 1 < end) {
            Slot slot = m_block.frame[++m_opened];
            const bool passed = slot.at && *slot.at < m_draft.from;
            if (passed && (slot.kind == SlotKind::Break || slot.kind == SlotKind::Bumper)) {
                continue;
            }
            // What was taken out leaves its time to the music.
            if (slot.kind == SlotKind::Cut || slot.kind == SlotKind::Show) {
                slot = {.at = slot.at, .within = slot.within};
            }
            slot.at = passed ? std::nullopt : slot.at;
            m_draft.pieces.push_back({slot});
        }
    }

    Slot newSlot(int position, SlotKind kind) const {
        const Item& item = m_block.items[position];
        const Duration offset = m_offsets[position];
        if (kind == SlotKind::Break) {
            return {.kind = kind, .at = offset, .within = kAnywhere, .length = m_context.usualBreak()};
        }
        const bool held = item.fixedOffset || item.isPart();
        Slot slot{.kind = kind, .at = held ? std::optional(offset) : std::nullopt};
        if (kind != SlotKind::Music && kind != SlotKind::Padding) {
            slot.what = item.entries.first().cut->title;
        }
        return slot;
    }

    void openPieceFor(int position, int index, SlotKind kind) {
        std::vector<Piece>& pieces = m_draft.pieces;
        const int slot = slotOf(m_block.items[position], index, kind);
        const bool sameItem = index > 0 && !pieces.empty() && suits(pieces.back().slot.kind, kind);
        if (slot > m_opened) {
            openSlotsBefore(slot);
            m_opened = slot;
            pieces.push_back({m_block.frame[slot]});
        } else if (sameItem && kind != SlotKind::Show) {
            return;
        } else if (kind != SlotKind::Music && kind != SlotKind::Padding) {
            pieces.push_back({newSlot(position, kind)});
        } else if (m_block.frame.isEmpty() && kind == SlotKind::Music && !pieces.empty() &&
                   pieces.back().takesSongs()) {
            pieces.push_back({newSlot(position, SlotKind::Break)});
            pieces.push_back({newSlot(position, kind)});
        } else if (pieces.empty() || pieces.back().isRigid() || !suits(pieces.back().slot.kind, kind)) {
            pieces.push_back({{.kind = kind, .what = slot >= 0 ? m_block.frame[slot].what : QString()}});
        }
    }

    void add(int position, int index) {
        const Item& item = m_block.items[position];
        const Entry& entry = item.entries[index];
        openPieceFor(position, index, slotKindFor(item, entry));
        if (!item.live) {
            m_draft.pieces.back().lines.push_back({entry, item.arrival});
        }
    }

    /// A stretch needs somewhere to put songs or filler, or it could not be closed.
    void giveEachStretchSlack() {
        const std::vector<Stretch> stretches = stretchesOf(m_draft, m_context.blockLength());
        for (const Stretch& stretch : stretches | std::views::reverse) {
            const auto end = m_draft.pieces.begin() + stretch.end;
            Duration used{};
            bool elastic = false;
            for (auto piece = m_draft.pieces.begin() + stretch.first; piece != end; ++piece) {
                used += piece->length();
                elastic = elastic || piece->is(SlotKind::Music) || piece->is(SlotKind::Live) ||
                          (piece->is(SlotKind::Padding) && !m_block.frame.isEmpty());
            }
            if (!elastic && used != stretch.length()) {
                const Slot last = m_draft.settledFrame.value(m_draft.settledFrame.size() - 1);
                const bool goesOn =
                    stretch.first == 0 && (last.kind == SlotKind::Music || last.kind == SlotKind::Live);
                m_draft.pieces.insert(end, {goesOn ? Slot{last.kind, last.what} : Slot{}});
            }
        }
    }

    const Context& m_context;
    const Block& m_block;
    std::vector<Duration> m_offsets;
    Draft m_draft;
    int m_opened = -1; ///< The last slot of the frame that has its piece.
};

} // namespace

Draft draftOf(const Context& context, int block) {
    return BlockReader(context, block).read();
}

} // namespace hourblock::plan
