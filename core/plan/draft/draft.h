#pragma once

#include "core/plan/draft/context.h"

#include <QSet>

#include <map>
#include <vector>

namespace hourblock::plan {

/// An entry in a draft, with the arrival of the item that it stands in.
struct Line {
    Entry entry;
    int arrival = Item::kNoArrival;
};

/// A slot with what it airs.
struct Piece {
    Slot slot;
    std::vector<Line> lines;

    bool is(SlotKind kind) const { return slot.kind == kind; }
    bool takesSongs() const { return traitsOf(slot.kind).names == Subject::Songs; }
    bool isRigid() const { return traitsOf(slot.kind).rigid; }
    Duration length() const;
};

/// A song that an order wants, at about this time in the block.
struct WantedSong {
    Entry entry;
    Duration at{};
};

/// One block while the passes work on it.
struct Draft {
    int block = 0;
    QString clock;
    std::vector<Piece> pieces;
    std::vector<WantedSong> wanted;
    QSet<CutId> barred; ///< Songs that were taken out, and must not come back.
    /// It was just framed, so it has no songs yet and its breaks stand at their slots' times.
    bool fresh = false;
    Duration coveredFor{}; ///< For the basis of a fresh one.

    // What has begun or is locked comes before the pieces, and stays as it is.
    QList<Item> settled;
    QList<Slot> settledFrame;
    Duration from{};
};

/// By block.
using Drafts = std::map<int, Draft>;

/// The `within` of a slot whose time is only an aim.
constexpr Duration kAnywhere = std::chrono::hours(1);

/// The pieces from one start that is held to the second up to the next. Each is closed by itself.
struct Stretch {
    int first = 0;
    int end = 0;
    Duration from{}; ///< From the top of the block.
    Duration to{};

    Duration length() const { return to - from; }
};

/// An empty break between songs leaves no trace, so its time binds nothing.
bool isVoid(const Draft& draft, int piece);

std::vector<Stretch> stretchesOf(const Draft& draft, Duration blockLength);

/// Where each piece starts, or is meant to while the music before it is still to be chosen.
std::vector<Duration> pieceStarts(const Draft& draft, Duration blockLength);

/// Takes a planned block apart. Entries that were put in by hand, or planned without a frame, get slots.
Draft draftOf(const Context& context, int block);

/// Puts a closed draft together.
Block blockOf(Context& context, const Draft& draft);

} // namespace hourblock::plan
