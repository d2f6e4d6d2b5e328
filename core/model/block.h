#pragma once

#include "core/model/clock.h"
#include "core/model/long_list.h"

namespace hourblock {

/// Which of a bookend's two spots an entry is.
enum class Half : quint8 { None, Opens, Closes };

/// One airing of a cut, or of a part of it.
struct Entry {
    static constexpr int kNoSlot = -1;

    /// The cut as it was when this was last mended, so a later correction leaves what has aired alone.
    Shared<Cut> cut;
    Duration duration{};  ///< Until the next entry starts.
    Duration from{};      ///< How much of the cut aired in its earlier parts.
    Duration overlap{};   ///< How long it plays on under the next entry.
    QString order;        ///< The id of the order that it serves, if any.
    int slot = kNoSlot;   ///< In its block's frame.
    bool byHand = false;  ///< The planner does not swap it for another.
    qint16 daysMoved = 0; ///< By hand. The play still counts on the day that it was due.
    Half half = Half::None;

    bool continues() const { return from > Duration::zero(); }
    bool goesOn() const { return from + duration + overlap < cut->playTime(); }
    bool isPart() const { return continues() || goesOn(); }

    /// Whether the books count it: a show by its first part, and a bookend by its first spot.
    bool beginsPlay() const { return !continues() && half != Half::Closes; }

    bool operator==(const Entry&) const = default;
};

/// The whole cut. A song without a segue of its own gets `usualOverlap`.
Entry entryOf(Shared<Cut> cut, Duration usualOverlap = {});

/// So much of an entry, from so far into it.
Entry partOf(Entry whole, Duration from, Duration duration);

/// What gets packed: one entry, or a sweep or break of them. Filler and fixed events are items too, but
/// stand outside the stream.
struct Item {
    static constexpr int kNoArrival = -1;

    Kind kind = Kind::Programme;
    QList<Entry> entries;

    /// Grows along the stream and never changes, so it also names the item. Removals leave holes. The parts
    /// of a programme share one.
    int arrival = kNoArrival;
    bool locked = false;
    bool live = false; ///< Studio time: a fixed event without a file.

    /// It starts this far into its block. Any other item starts when the one before it ends.
    std::optional<Duration> fixedOffset;

    Duration duration() const;
    bool inStream() const { return arrival != kNoArrival; }
    bool isFixedEvent() const { return fixedOffset && !inStream(); }

    /// A commercial with a time of its own, such as a sponsor's. In planned hours it is part of a break
    /// beside it.
    bool isCredit() const { return kind == Kind::Commercial && isFixedEvent(); }

    /// A part is always an item of its own.
    bool isPart() const { return !entries.isEmpty() && entries.first().isPart(); }
    bool continues() const { return !entries.isEmpty() && entries.first().continues(); }

    bool operator==(const Item&) const = default;
};

Item itemOf(Entry entry, int arrival = Item::kNoArrival);

/// What a planned hour was made from, and what a person did to it. Mending holds this against the station as
/// it is, so it needs no earlier version. The digests are those of basis.h.
struct Basis {
    quint64 frame = 0; ///< Of its clock and fixed events. 0 asks for a new frame.
    quint64 lengths = 0;
    quint64 parts = 0;
    quint64 rules = 0;
    CutId newestCut = kNoCut; ///< The last programme or filler that it could choose from.
    int locks = 0;            ///< Its lockedCount().

    bool edited = false;   ///< By hand, and not closed since.
    QList<CutId> takenOut; ///< Songs that a person took out, and that stay out.
    int goneCuts = 0;      ///< How many of the library had no file then.
    Duration coveredFor{}; ///< So long a show of the hour before took the place of its clock's slots.

    bool operator==(const Basis&) const = default;
};

struct Block {
    QList<Item> items; ///< In airing order.
    bool locked = false;

    QString clock; ///< The name of the one that it was planned by; empty for a block that was not planned.
    QList<Slot> frame; ///< That clock's slots, as they were laid around fixed events and shows.
    Shared<Basis> basis;

    bool planned() const { return !clock.isEmpty(); }
    Duration used() const;
    Duration adTime() const;

    /// How many leading items a lock holds; one more than it has when the block is locked.
    int lockedCount() const;

    bool operator==(const Block&) const = default;
};

using Blocks = LongList<Block>;

/// Where an item stands: blocks[block].items[position].
struct Place {
    int block = 0;
    int position = 0;

    auto operator<=>(const Place&) const = default;
};

/// An item, or one entry inside it.
struct Pick {
    static constexpr int kWholeItem = -1;

    Place place;
    int entry = kWholeItem;

    auto operator<=>(const Pick&) const = default;
};

} // namespace hourblock

Q_DECLARE_TYPEINFO(hourblock::Entry, Q_RELOCATABLE_TYPE);
Q_DECLARE_TYPEINFO(hourblock::Item, Q_RELOCATABLE_TYPE);
Q_DECLARE_TYPEINFO(hourblock::Block, Q_RELOCATABLE_TYPE);
