#pragma once

#include "core/plan/draft/draft.h"
#include "core/rules/break_company.h"

#include <QVarLengthArray>

#include <map>
#include <span>

namespace hourblock::plan {

/// The breaks of a span of blocks and the spots in them, with the rules on spots as sums and neighbours.
/// Until the songs are chosen a break's time is known only roughly, so it errs on the safe side.
class Inventory {
public:
    static constexpr int kNowhere = -1;
    static constexpr quint8 kFirstPlace = 1;
    static constexpr quint8 kLastPlace = 2;

    /// One play, and so both spots of a bookend.
    struct Spot {
        Line line;
        std::optional<Line> closing;  ///< A bookend's second spot.
        const Order* order = nullptr; ///< Null for one that stays where it is.
        quint64 advertiser = 0;
        quint64 category = 0; ///< 0 where none counts.
        int in = kNowhere;
        int wasIn = kNowhere;
        bool dated = false; ///< It may not air in all of its order's hours.
        quint8 ends = 0;    ///< Those of its break that it takes.

        bool mayMove() const { return order != nullptr && !line.entry.byHand; }
        Duration duration() const {
            return line.entry.duration + (closing ? closing->entry.duration : Duration());
        }
        Position position() const { return order != nullptr ? order->position : Position::Any; }
    };

    struct Break {
        int block = 0;
        int piece = -1; ///< -1 for one that cannot change.
        Instant earliest;
        Instant latestSpot; ///< The latest time at which one of its spots may start.
        WallTime first;     ///< Those two on the wall.
        WallTime last;
        Duration length{};
        Duration used{};
        bool single = false;    ///< It holds one spot at most.
        bool afterShow = false; ///< It is between shows, not inside one.
        bool optional = false;  ///< The default clock's, whose programmes touch if it stays empty.
        bool cutToFit = false;  ///< The default clock made it for spots, and no songs can take their time.
        int nearFirst = 0;      ///< Within the advertiser separation lie those from this one
        int nearEnd = 0;        ///< up to but without this one.
        BreakShows shows;
        quint8 creditEnds = 0; ///< Those that the clock's credits take.
        QVarLengthArray<quint64, 2> creditCategories;
        QVarLengthArray<int, 3> caps;
        QVarLengthArray<int, 8> spots;

        bool isOpen() const { return piece >= 0; }
    };

    /// A limit on the ad time of several breaks: a clock hour's, a daypart's, or what a stretch has room for.
    struct Cap {
        Duration limit{};
        Duration used{};
        QString reason; ///< Empty for a stretch.
        QVarLengthArray<int, 8> breaks;
    };

    /// Why a spot does not fit a break. A later value means that it came closer to fitting.
    enum class Obstacle : quint8 { Dates, TooLong, Cap, Full, Position, Category, Separation, None };

    /// Blocks with a draft may change; the others of the span only count.
    Inventory(const Context& context, const Drafts& drafts, int first, int end);

    const std::vector<Break>& breaks() const { return m_breaks; }
    const std::vector<Cap>& caps() const { return m_caps; }
    const Spot& spot(int index) const { return m_spots[index]; }

    /// No spot that is longer can be placed, however the others move.
    Duration freeTime() const { return m_freeTime; }

    int addSpot(const Order& order, const Shared<Cut>& cut);
    int addBookend(const Order& order, const Shared<Cut>& opening, const Shared<Cut>& closing);

    /// Moves the spot into a break, or with kNowhere out of its own.
    void move(int spot, int to);

    /// Whether the spot's own dates and hours allow the break.
    bool isValidIn(int spot, int to) const;

    Obstacle obstacle(int spot, int to) const;
    QString inWords(Obstacle obstacle, int spot, int to) const;

    /// How much ad time must leave, at least, for it to fit.
    Duration excess(int spot, int to) const;

    /// Spots whose leaving would let it in, or nothing if no choice would. `chance` varies the choice.
    std::optional<QVarLengthArray<int, 8>> spotsInTheWay(int spot, int to, quint64 chance) const;

    /// Gives a spot that is new another of its order's cuts, of the same length and names.
    void setCut(int spot, const Shared<Cut>& cut) { m_spots[spot].line.entry.cut = cut; }

    /// Returns the blocks whose breaks changed.
    std::vector<int> writeTo(Drafts& drafts) const;

private:
    class Builder;

    Spot spotOf(Line line, const Order* order) const;
    quint64 categoryOf(const Cut& cut) const;
    static Obstacle creditInTheWay(const Spot& spot, const Break& target);
    bool relieve(QVarLengthArray<int, 8>& leaving, std::span<const int> breaks, int preferred,
                 Duration excess, quint64 chance) const;
    std::vector<Line> linesOf(const Break& one) const;

    const Context& m_context;
    std::vector<Break> m_breaks;
    std::vector<Spot> m_spots;
    std::vector<Cap> m_caps;
    Duration m_freeTime{};
    bool m_separates = false;
};

} // namespace hourblock::plan
