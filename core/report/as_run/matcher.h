#pragma once

#include "core/model/running_order.h"
#include "core/report/as_run/catalogue.h"

namespace hourblock::report {

/// Pairs lines of an as-run log with the entries of a stretch of a schedule, which must stay as it is
/// meanwhile.
class Matcher {
public:
    /// How far from its place on paper playout can be followed.
    static constexpr Duration kMostDrift = std::chrono::minutes(45);

    /// How far an entry may be from where the lines around its own put it.
    static constexpr Duration kMostStray = std::chrono::minutes(15);

    Matcher(const Schedule& schedule, Catalogue& catalogue, Instant from, Instant to);

    /// 1 for a line that is on time, falling to 0 for one that has no entry near it.
    double fit(const AsRunLine& line);

    /// The station's cut that the line means, or one of several. Null for none.
    const Cut* cutMeantBy(const AsRunLine& line);

    /// Gives the lines, which are in order, their entries and the station's cuts. Returns for each whether
    /// the schedule's as-run has it already, from this log or from another one of the same time.
    std::vector<bool> match(QList<AsRunLine>& lines);

private:
    struct Pair {
        Duration distance{};
        qsizetype line = 0;
        std::size_t other = 0;

        auto operator<=>(const Pair&) const = default;
    };
    using ByAsset = QHash<Asset, std::vector<std::pair<Instant, std::size_t>>>;

    /// The line's pairs with what starts at most `reach` from `start`. Their distances are signed.
    std::vector<Pair> pairsNear(const ByAsset& starts, const AsRunLine& line, Instant start, Duration reach);
    std::optional<Duration> lateness(const AsRunLine& line);
    std::vector<Duration> driftAlong(const QList<AsRunLine>& lines);
    std::vector<bool> recognise(QList<AsRunLine>& lines);

    Catalogue& m_catalogue;
    std::vector<Airing> m_airings;
    ByAsset m_dues;
    std::vector<const AsRunLine*> m_known;
};

} // namespace hourblock::report
