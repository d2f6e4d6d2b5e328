#pragma once

#include "core/plan/draft/context.h"
#include "core/rules/separation_ledger.h"

#include <map>

namespace hourblock::plan {

/// The library's shows and series, and when each aired.
class Shows {
public:
    explicit Shows(const Context& context);

    /// Takes note of what a schedule's blocks from `first` up to but without `end` air.
    void hear(const Schedule& schedule, int first, int end);
    void forget(Instant from, Instant to);
    void note(const Cut& cut, Instant start, Episodes episodes);

    bool isSeries(const QString& name) { return !groupOf(name).cuts.empty() && groupOf(name).isSeries; }

    /// Up to `count` of a series or category, the next to air first. With no name, the shows that the default
    /// clock rotates. What its booking or a separation rules out at that time is left out.
    std::vector<const Cut*> next(const QString& name, Episodes episodes, Instant at, std::size_t count);

    /// Whether its booking or a separation keeps the show from starting at about that time.
    bool isRuledOut(const Cut& show, Instant at) const;

    /// Under the default clock: the shows' part of the library's time, and whether one is due to keep it.
    double share() const { return m_share; }
    bool isDue(Instant at) const;
    Duration shortest() const { return m_shortest; }

    /// The episode of the series that aired last in order before that time, or kNoCut.
    CutId lastEpisode(const QString& series, Instant before, bool newestToo = false) const;

    Shared<Cut> shared(const Cut& cut);

private:
    struct Group {
        bool isSeries = false;
        std::vector<const Cut*> cuts; ///< A series' by season and episode.
    };
    struct Shown {
        Shared<Cut> cut;
        Episodes episodes = Episodes::InOrder;
    };

    const Group& groupOf(const QString& name);
    std::vector<const Cut*> inOrder(const Group& series, Episodes episodes, Instant at,
                                    std::size_t count) const;
    Duration restOf(const Cut& cut, Instant at) const;

    const Context& m_context;
    SeparationLedger m_separations;
    std::map<QString, Group> m_groups;
    std::multimap<Instant, Shown> m_shown;
    std::unordered_map<CutId, std::vector<Instant>> m_starts;
    std::unordered_map<CutId, Shared<Cut>> m_shared;
    double m_share = 0;
    Duration m_shortest{};
};

/// Where the show may pause, from its cue-in: at its own points, or else at up to `most` even ones.
std::vector<Duration> breakPointsOf(const Cut& show, std::optional<Duration> shortestPart, int most);

} // namespace hourblock::plan
