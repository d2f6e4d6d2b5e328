#pragma once

#include "core/broadcast/rules.h"

namespace hourblock {

/// What gets packed: one cut, or a sweep or break of them. Filler and fixed events are items too, but
/// stand outside the stream.
struct Item {
    static constexpr int kNoArrival = -1;

    Kind kind = Kind::Programme;
    QList<Cut> cuts;

    /// Grows along the stream and never changes, so it also names the item. Removals leave holes.
    int arrival = kNoArrival;
    bool locked = false;

    /// A fixed event starts this far into its block. Any other item starts when the one before it ends.
    std::optional<Duration> fixedOffset;

    /// Set on each part of a programme that runs on over several blocks: how much of it aired before this
    /// part. The parts share one arrival, and each part's cut has the part's own duration.
    std::optional<Duration> runOnOffset;

    Duration duration() const;
    bool inStream() const { return arrival != kNoArrival; }
    bool operator==(const Item&) const = default;
};

struct Block {
    QList<Item> items; ///< In airing order.
    bool locked = false;

    Duration used() const;
    Duration adTime() const;
    bool operator==(const Block&) const = default;
};

/// Where an item stands: blocks[block].items[position].
struct Place {
    int block = 0;
    int position = 0;

    auto operator<=>(const Place&) const = default;
};

struct Unplaced {
    Cut cut;
    QString reason;

    /// Its turn in the stream, which it takes up again when a repack finds it room.
    int arrival = Item::kNoArrival;

    bool operator==(const Unplaced&) const = default;
};

struct ScheduleSettings {
    QString algorithm;
    quint64 seed = 1;
    Duration blockLength = std::chrono::hours(1);
    Instant start;
    QString zone = QStringLiteral("UTC"); ///< An IANA name.

    bool operator==(const ScheduleSettings&) const = default;
};

/// A bound from the optimiser. It holds only while the stream still has the fingerprint it was proved for.
struct ProvedBound {
    int blocks = 0;
    QString method; ///< A stable key such as "linear-relaxation".
    QByteArray fingerprint;

    bool operator==(const ProvedBound&) const = default;
};

/// A plain value. Its lists share their contents between copies, so a copy is cheap and comparing two
/// versions costs little more than what differs. Read through const references to keep it so.
struct Schedule {
    QString name;
    ScheduleSettings settings;
    Rules rules;
    QList<Block> blocks;
    QList<Cut> waiting;
    QList<Unplaced> unplaced;
    QList<Skipped> skipped;
    QList<Cut> orders; ///< What was booked for a planned period, each with Booking::plays.
    int nextArrival = 0;
    int plannedBlocks = 0;  ///< The length of a planned period; 0 for a streamed schedule.
    bool freeOrder = false; ///< Arrival order was given up, so LB2 and LB3 do not apply.
    bool onAir = false;     ///< Blocks that have aired take no arrivals.
    std::optional<ProvedBound> provedBound;

    const Item& at(Place place) const { return blocks.at(place.block).items.at(place.position); }
    bool operator==(const Schedule&) const = default;
};

/// All that a station file holds.
struct Station {
    QList<Cut> library;
    QList<Schedule> schedules;

    bool operator==(const Station&) const = default;
};

} // namespace hourblock

Q_DECLARE_TYPEINFO(hourblock::Item, Q_RELOCATABLE_TYPE);
Q_DECLARE_TYPEINFO(hourblock::Block, Q_RELOCATABLE_TYPE);
