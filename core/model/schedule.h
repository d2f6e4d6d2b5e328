#pragma once

#include "core/model/as_run.h"
#include "core/model/block.h"
#include "core/model/order.h"
#include "core/model/rules.h"

namespace hourblock {

/// What has no place. Mending lists an order's plays afresh from its account, and never counts from the list.
struct Unplaced {
    /// Why a play is listed.
    enum class Cause : quint8 {
        Due,      ///< Its own day, week or flight has no place for it.
        MakeGood, ///< It is owed from an earlier day, and the later ones have none.
        NoCopy,
        TakenOut ///< By hand.
    };

    Cut cut;
    QString reason;

    /// Its turn in the stream, which it takes up again when a repack finds it room.
    int arrival = Item::kNoArrival;

    QString order; ///< The id of the order that is a play short, if any.
    QDate day;     ///< The day on which that play was due.
    Cause cause = Cause::Due;
    quint64 offered = 0; ///< Of a name that a clock asks for: the offerDigest() that did not suit.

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

/// From this moment on, the episode's series goes on with it.
struct NextEpisode {
    Instant from;
    CutId episode = kNoCut;
    bool followed = false; ///< By the hours that were planned already.

    bool operator==(const NextEpisode&) const = default;
};

/// What planned hours are made from, beside the library and the rules. A stream has none of it.
struct Plan {
    QList<Order> orders;
    QList<Clock> clocks;
    QList<GridRow> grid;
    QList<NextEpisode> nextEpisodes;

    bool operator==(const Plan&) const = default;
};

/// A plain value. Its lists share their contents between copies, so a copy is cheap and comparing two
/// versions costs little more than what differs. Read through const references to keep it so.
struct Schedule {
    QString name;
    ScheduleSettings settings;
    Rules rules;
    Blocks blocks;
    QList<Cut> waiting;
    QList<Unplaced> unplaced;
    QList<Skipped> skipped;
    Plan plan;

    int nextArrival = 0;
    bool isLog = false;
    bool freeOrder = false; ///< Arrival order was given up, so LB2 and LB3 do not apply.
    bool onAir = false;     ///< What has aired does not change.
    std::optional<ProvedBound> provedBound;

    QList<AsRun> asRun;    ///< In the order of reading. Only ever added to.
    QList<Instant> missed; ///< The starts, ascending, of the entries that the as-run covers and lacks.

    /// Whether the planner places what arrives, into hours that it framed. Otherwise it is a stream.
    bool planned() const { return isLog || (!blocks.isEmpty() && blocks.first().planned()); }

    const Item& at(Place place) const { return blocks.at(place.block).items.at(place.position); }
    bool operator==(const Schedule&) const = default;
};

/// How many blocks there are up to the last planned one.
int plannedCount(const Schedule& schedule);

/// Whether there is no cut anywhere in it.
bool isBlank(const Schedule& schedule);

/// The time in all its blocks that nothing fills.
Duration deadAir(const Schedule& schedule);

/// How many cuts of the stream stand in blocks.
qsizetype placedCount(const Schedule& schedule);

/// Where the item with this arrival number stands; for a programme in parts, its first.
std::optional<Place> placeOfArrival(const Schedule& schedule, int arrival);

/// Whether an item stands there.
bool hasItemAt(const Schedule& schedule, Place place);

} // namespace hourblock
