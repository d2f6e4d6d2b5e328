#include "core/plan/close/wrapping.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// Takes the bumpers out, and returns them by their category.
std::multimap<QString, Line> unwrap(Draft& draft) {
    std::multimap<QString, Line> bumpers;
    for (auto piece = draft.pieces.begin(); piece != draft.pieces.end();) {
        if (!piece->is(SlotKind::Bumper)) {
            ++piece;
            continue;
        }
        for (const Line& line : piece->lines) {
            bumpers.emplace(piece->slot.what, line);
        }
        const std::optional<Duration> at = piece->slot.at;
        piece = draft.pieces.erase(piece);
        if (at && piece != draft.pieces.end() && !piece->slot.at) {
            piece->slot.at = at;
        }
    }
    return bumpers;
}

/// Whether what closing cannot shorten is too long for the stretch of that piece.
bool overruns(const Draft& draft, int piece, Duration blockLength) {
    return std::ranges::any_of(stretchesOf(draft, blockLength), [&](const Stretch& stretch) {
        Duration rigid{};
        for (int index = stretch.first; index < stretch.end; ++index) {
            rigid += draft.pieces[index].isRigid() ? draft.pieces[index].length() : 0ms;
        }
        return piece >= stretch.first && piece < stretch.end && rigid > stretch.length();
    });
}

} // namespace

void wrapBreaks(const Context& context, Idents& idents, Draft& draft) {
    const auto needsWork = [](const Piece& piece) {
        return piece.is(SlotKind::Bumper) || (piece.is(SlotKind::Ident) && piece.lines.empty()) ||
               (piece.is(SlotKind::Break) && !(piece.slot.open + piece.slot.close).isEmpty());
    };
    if (std::ranges::none_of(draft.pieces, needsWork)) {
        return;
    }
    std::multimap<QString, Line> standing = unwrap(draft);
    const auto fill = [&](int index) {
        Piece& piece = draft.pieces[index];
        const Instant at = context.top(draft.block) + pieceStarts(draft, context.blockLength())[index];
        if (const auto kept = standing.lower_bound(piece.slot.what);
            kept != standing.end() && kept->first == piece.slot.what) {
            piece.lines = {standing.extract(kept).mapped()};
        } else if (const std::optional<Entry> entry = idents.take(piece.slot.what, at, draft.barred)) {
            piece.lines = {{*entry}};
        }
        if (overruns(draft, index, context.blockLength())) {
            piece.lines.clear();
        }
    };
    for (int index = 0; index < std::ssize(draft.pieces); ++index) {
        const Piece piece = draft.pieces[index];
        if (piece.is(SlotKind::Ident) && piece.lines.empty()) {
            fill(index);
        }
        if (!piece.is(SlotKind::Break) || piece.lines.empty()) {
            continue;
        }
        if (!piece.slot.open.isEmpty()) {
            // A break that starts on its second starts with its bumper.
            Slot opener{.kind = SlotKind::Bumper, .what = piece.slot.open};
            opener.at =
                piece.slot.within == 0ms ? std::exchange(draft.pieces[index].slot.at, {}) : std::nullopt;
            draft.pieces.insert(draft.pieces.begin() + index, {opener});
            fill(index++);
        }
        if (!piece.slot.close.isEmpty()) {
            draft.pieces.insert(draft.pieces.begin() + ++index,
                                {{.kind = SlotKind::Bumper, .what = piece.slot.close}});
            fill(index);
        }
    }
}

std::vector<int> idlePadding(const Draft& draft, const Stretch& stretch) {
    std::vector<int> idle;
    std::vector<int> pause;
    bool inPause = false;
    int places = 0;
    for (int index = stretch.first; index < stretch.end; ++index) {
        const Piece& piece = draft.pieces[index];
        places += piece.isRigid() ? 0 : 1;
        if (piece.is(SlotKind::Show) && !piece.lines.empty()) {
            idle.insert(idle.end(), pause.begin(), pause.end());
            pause.clear();
            inPause = piece.lines.back().entry.goesOn();
        } else if (piece.is(SlotKind::Padding) && inPause) {
            pause.push_back(index);
        } else if (!piece.lines.empty() && !piece.is(SlotKind::Padding)) {
            pause.clear();
            inPause = false;
        }
    }
    return std::ssize(idle) < places ? idle : std::vector<int>();
}

} // namespace hourblock::plan
