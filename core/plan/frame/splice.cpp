#include "core/plan/frame/splice.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// A piece with how far into its block it starts.
using TimedPiece = std::pair<Duration, Piece>;

Piece musicOf(const Context& context, Instant at) {
    const QList<Slot>& frame = context.block(context.timeline.blockAt(at)).frame;
    const auto music = std::ranges::find(frame, SlotKind::Music, &Slot::kind);
    return {{.what = music == frame.end() ? QString() : music->what}};
}

void layMusic(const Context& context, Interval time, Canvas& canvas) {
    const Duration sweep = context.rules.maxSweep.value_or(kUsualSweep);
    for (Instant at = canvas.nextFree(time.from); at < time.to; at = canvas.nextFree(canvas.gapEnd(at))) {
        const Duration length = std::min(canvas.gapEnd(at), time.to) - at;
        const Duration offset = at - context.top(context.timeline.blockAt(at));
        const auto breaks = length / sweep;
        canvas.put(at, musicOf(context, at));
        for (int index = 1; index <= breaks; ++index) {
            canvas.put(
                at, {{.kind = SlotKind::Break,
                      .at = std::chrono::round<std::chrono::seconds>(offset + length * index / (breaks + 1)),
                      .within = kAnywhere,
                      .length = context.usualBreak()}});
            canvas.put(at, musicOf(context, at));
        }
    }
}

Drafts piecesFor(Context& context, const Padder& padder, Interval time, std::span<const PlannedShow> shows) {
    Canvas canvas(context, time);
    Instant reached = time.from;
    for (const PlannedShow& show : shows) {
        if (time.contains(show.time.from)) {
            layMusic(context, {reached, show.time.from}, canvas);
            const auto hasSpots = [&](int block) {
                return std::ranges::count(context.block(block).items, Kind::Commercial, &Item::kind) > 0;
            };
            padder.lay(show.whole, show.slot, show.time, hasSpots, canvas);
            reached = show.time.to;
        }
    }
    layMusic(context, {reached, time.to}, canvas);
    Drafts drafts;
    for (int block = context.timeline.blockAt(time.from); context.top(block) < time.to; ++block) {
        drafts[block];
    }
    canvas.dealTo(drafts);
    return drafts;
}

std::vector<TimedPiece> timedPieces(const Draft& draft, Duration blockLength) {
    const std::vector<Duration> starts = pieceStarts(draft, blockLength);
    std::vector<TimedPiece> timed;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        const Piece& piece = draft.pieces[index];
        // What is empty at the end of a show's time starts at that very end, and still belongs to it.
        const bool trails = piece.lines.empty() && !piece.slot.at && index > 0;
        timed.emplace_back(trails ? timed.back().first : starts[index], piece);
    }
    return timed;
}

/// Puts `fresh` in place of what starts from `from` up to `to`. Either may lie outside the block.
void replacePieces(std::vector<TimedPiece>& timed, Duration from, Duration to,
                   const std::vector<Piece>& fresh) {
    std::vector<TimedPiece> before;
    std::vector<TimedPiece> after;
    for (const auto& [start, piece] : timed) {
        Piece head{piece.slot};
        Piece tail{{.what = piece.slot.what}};
        Duration reached = start;
        for (const Line& line : piece.lines) {
            if (reached < from || !piece.is(SlotKind::Music)) {
                head.lines.push_back(line);
            } else if (reached >= to) {
                tail.lines.push_back(line);
            }
            reached += line.entry.duration;
        }
        if (start >= to) {
            after.emplace_back(start, piece);
            continue;
        }
        if (start < from) {
            before.emplace_back(start, std::move(head));
        }
        if (piece.is(SlotKind::Music) && reached > to) {
            after.emplace_back(to, std::move(tail));
        }
    }
    if (!after.empty()) {
        Slot& next = after.front().second.slot;
        if (next.kind == SlotKind::Show || next.kind == SlotKind::Cut) {
            next.at = after.front().first;
            next.within = {};
        } else if (next.kind != SlotKind::Music) {
            after.insert(after.begin(), {to, {}});
        }
    }
    for (const Piece& piece : fresh) {
        before.emplace_back(std::max(from, 0ms), piece);
    }
    timed = std::move(before);
    timed.insert(timed.end(), after.begin(), after.end());
}

} // namespace

std::vector<int> spliceIn(Context& context, const Padder& padder, const Splice& splice) {
    Drafts drafts;
    std::map<int, std::vector<TimedPiece>> timed;
    for (const Interval time : splice.cleared) {
        for (const auto& [block, fresh] : piecesFor(context, padder, time, splice.shows)) {
            if (!drafts.contains(block)) {
                drafts[block] = draftOf(context, block);
                timed[block] = timedPieces(drafts[block], context.blockLength());
            }
            replacePieces(timed[block], time.from - context.top(block), time.to - context.top(block),
                          fresh.pieces);
        }
    }
    std::vector<int> changed;
    for (auto& [block, draft] : drafts) {
        draft.pieces.clear();
        std::ranges::transform(timed[block], std::back_inserter(draft.pieces), &TimedPiece::second);
        context.schedule.blocks[block] = blockOf(context, draft);
        changed.push_back(block);
    }
    return changed;
}

} // namespace hourblock::plan
