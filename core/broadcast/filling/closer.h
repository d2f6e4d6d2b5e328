#pragma once

#include "core/broadcast/filling/filler_choices.h"
#include "core/broadcast/filling/rotation.h"
#include "core/broadcast/filling/subset_sums.h"
#include "core/broadcast/referee.h"

namespace hourblock {

/// What a library has to fill time with.
struct Stock {
    Stock(const QList<Cut>& library, const Schedule& schedule)
        : programmes(library, Kind::Programme, schedule), filler(library, Kind::Filler, schedule) {}

    void aired(const Block& block);

    Rotation programmes;
    Rotation filler;
    SubsetSums sums; ///< Kept for its memory.
};

/// Less dead air than this counts as ending on time.
constexpr Duration kOnTime = std::chrono::seconds(1);

/// What is longer is a show: few fit in a block, and their lengths leave little choice.
constexpr Duration kLongestSong = std::chrono::minutes(10);

Duration lengthOf(const std::vector<const Cut*>& cuts);

/// Cuts that fill a stretch of air time between them.
struct Lineup {
    std::vector<const Cut*> programmes; ///< In airing order.
    std::vector<const Cut*> filler;
    std::vector<const Cut*>
        postponed; ///< Shows whose turn it was, but with which the gap cannot end on time.
};

/// Chooses what fills one gap. It takes programmes in rotation until a few more would end it, and finds those
/// few, with filler if need be, by exact subset sum.
class Closer {
public:
    struct Wish {
        Instant start;
        Duration length{};
        bool leadInTurn = false; ///< The first programme is the most rested, however awkward its length.
        Duration leastFiller{};
    };

    /// For lineups that air between `from` and `to`.
    Closer(Referee& referee, Stock& stock, const Rules& rules, Instant from, Instant to);

    Lineup choose(const Wish& wish);

    /// What later lineups must do without, after the rules refused an earlier one.
    void bar(const Cut* cut);
    void barFrom(Duration length);
    void limitFiller(int count) { m_mostFiller = count; }

    /// The programme whose turn it is, if any may air.
    const Cut* lead();

    /// The median length of the programmes on offer, and the shortest; zero without any.
    Duration typical() const { return m_typical; }
    Duration shortest() const { return m_shortest; }

private:
    struct Result;
    using Cuts = std::vector<const Cut*>;

    Result bestFrom(const Wish& wish, const Cuts& queue);
    Result walk(const Wish& wish, Cuts queue, bool repeat);
    Result close(const Wish& wish, const Cuts& head, const Cuts& pool);
    Cuts poolFor(const Cuts& queue, const Cuts& head, Instant start, Duration length, std::size_t size);
    std::vector<Cuts> groupsOf(const Cuts& pool) const;
    const FillerChoices& fillerChoices();

    Referee& m_referee;
    Stock& m_stock;
    const Rules& m_rules;
    Instant m_from;
    Instant m_to;
    Cuts m_programmes;
    Duration m_typical{};
    Duration m_shortest{};
    int m_mostFiller = 64;
    std::optional<FillerChoices> m_fillerChoices;
};

/// Sets the cuts down between the items of one gap, from its end back, as far apart as the rules let them be.
/// They go before the position `tail` only when they must, and never before `settled`. Returns how many
/// fitted.
int spreadFiller(Referee& referee, int block, int gap, const std::vector<const Cut*>& cuts, int tail,
                 int settled);

} // namespace hourblock
