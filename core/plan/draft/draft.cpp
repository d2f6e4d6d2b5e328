#include "core/plan/draft/draft.h"

#include <algorithm>

namespace hourblock::plan {

using namespace std::chrono_literals;

Duration Piece::length() const {
    Duration total{};
    for (const Line& line : lines) {
        total += line.entry.duration;
    }
    return total;
}

bool isVoid(const Draft& draft, int piece) {
    const std::vector<Piece>& pieces = draft.pieces;
    if (!pieces[piece].is(SlotKind::Break) || !pieces[piece].lines.empty()) {
        return false;
    }
    const bool afterLive = piece > 0 && pieces[piece - 1].is(SlotKind::Live);
    const bool beforeLive = piece + 1 < std::ssize(pieces) && pieces[piece + 1].is(SlotKind::Live);
    return !afterLive && !beforeLive;
}

std::vector<Stretch> stretchesOf(const Draft& draft, Duration blockLength) {
    std::vector<Stretch> stretches{{.from = draft.from}};
    bool live = false;
    for (int index = 0; index < std::ssize(draft.pieces); ++index) {
        const Slot& slot = draft.pieces[index].slot;
        // The studio can end on any second, so what follows it starts on its own.
        if (slot.at && (slot.within == 0ms || live) && !isVoid(draft, index)) {
            const Duration at =
                std::clamp(*slot.at, stretches.back().from, std::max(blockLength, draft.from));
            if (index > stretches.back().first || at > stretches.back().from) {
                stretches.back().end = index;
                stretches.back().to = at;
                stretches.push_back({.first = index, .from = at});
            }
            live = false;
        }
        live = live || slot.kind == SlotKind::Live;
    }
    stretches.back().end = static_cast<int>(draft.pieces.size());
    stretches.back().to = blockLength;
    return stretches;
}

std::vector<Duration> pieceStarts(const Draft& draft, Duration blockLength) {
    std::vector<Duration> starts;
    for (const Stretch& stretch : stretchesOf(draft, blockLength)) {
        Duration reached = stretch.from;
        for (int index = stretch.first; index < stretch.end; ++index) {
            const Piece& piece = draft.pieces[index];
            const bool aimed =
                piece.slot.at && index > stretch.first && (draft.fresh || isVoid(draft, index));
            starts.push_back(aimed ? *piece.slot.at : reached);
            reached = (draft.fresh ? starts.back() : reached) + piece.length();
        }
    }
    return starts;
}

} // namespace hourblock::plan
