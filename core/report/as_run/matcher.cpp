#include "core/report/as_run/matcher.h"

#include "core/report/as_run/judged.h"

#include <algorithm>
#include <set>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

/// The drift at a line is the median of so many lines on either side, so that it follows a sudden change.
constexpr std::ptrdiff_t kLinesForDrift = 7;

/// How far two logs of one airing may differ, beside their precision.
constexpr Duration kMostLag = 10s;

Instant middleOf(const AsRunLine& line) {
    return line.start + line.precision / 2;
}

/// No advertiser pays for less than half a spot.
bool wasCutOff(const AsRunLine& line, Duration length) {
    return line.cut->kind == Kind::Commercial && line.duration && *line.duration < length / 2;
}

} // namespace

Matcher::Matcher(const Schedule& schedule, Catalogue& catalogue, Instant from, Instant to)
    : m_catalogue(catalogue), m_airings(judgedAirings(schedule, from, to)) {
    for (std::size_t index = 0; index < m_airings.size(); ++index) {
        m_dues[m_catalogue.add(m_airings[index].entry->cut)].emplace_back(m_airings[index].start, index);
    }
    for (const AsRun& asRun : schedule.asRun) {
        for (const AsRunLine& line : asRun.lines) {
            if (line.start >= from && line.start < to) {
                m_known.push_back(&line);
                if (line.cut->id != kNoCut) {
                    m_catalogue.add(line.cut);
                }
            }
        }
    }
    std::ranges::stable_sort(m_known, {}, &AsRunLine::start);
}

std::vector<Matcher::Pair> Matcher::pairsNear(const ByAsset& starts, const AsRunLine& line, Instant start,
                                              Duration reach) {
    std::vector<Pair> pairs;
    for (const Asset asset : m_catalogue.meantBy(*line.cut)) {
        if (const auto found = starts.find(asset); found != starts.end()) {
            for (auto at = std::ranges::lower_bound(*found, std::pair(start - reach, std::size_t{0}));
                 at != found->end() && at->first <= start + reach; ++at) {
                pairs.push_back({.distance = start - at->first, .other = at->second});
            }
        }
    }
    return pairs;
}

std::optional<Duration> Matcher::lateness(const AsRunLine& line) {
    const std::vector<Pair> pairs = pairsNear(m_dues, line, middleOf(line), kMostDrift);
    if (pairs.empty()) {
        return std::nullopt;
    }
    return std::ranges::min(pairs, {}, [](const Pair& pair) { return abs(pair.distance); }).distance;
}

double Matcher::fit(const AsRunLine& line) {
    const std::optional<Duration> late = lateness(line);
    return late ? 1 / (1 + std::chrono::duration<double>(abs(*late)) / 2min) : 0;
}

const Cut* Matcher::cutMeantBy(const AsRunLine& line) {
    return m_catalogue.cutOf(m_catalogue.meantBy(*line.cut).constFirst());
}

std::vector<Duration> Matcher::driftAlong(const QList<AsRunLine>& lines) {
    std::vector<Duration> late;
    std::vector<std::ptrdiff_t> places;
    for (const AsRunLine& line : lines) {
        places.push_back(std::ssize(late));
        if (const std::optional<Duration> own = lateness(line)) {
            late.push_back(*own);
        }
    }
    std::vector<Duration> drift;
    for (const std::ptrdiff_t place : places) {
        std::vector<Duration> around(late.begin() + std::max<std::ptrdiff_t>(place - kLinesForDrift, 0),
                                     late.begin() + std::min(place + kLinesForDrift + 1, std::ssize(late)));
        std::ranges::sort(around);
        drift.push_back(around.empty() ? 0ms : around[around.size() / 2]);
    }
    return drift;
}

std::vector<bool> Matcher::recognise(QList<AsRunLine>& lines) {
    ByAsset starts;
    for (std::size_t index = 0; index < m_known.size(); ++index) {
        for (const Asset asset : m_catalogue.meantBy(*m_known[index]->cut)) {
            starts[asset].emplace_back(m_known[index]->start, index);
        }
    }
    std::vector<Pair> pairs;
    for (qsizetype index = 0; index < lines.size(); ++index) {
        const AsRunLine& line = lines.at(index);
        for (const Pair& pair : pairsNear(starts, line, line.start, 1min + kMostLag)) {
            const AsRunLine& known = *m_known[pair.other];
            const Duration length = known.cut->airTime() > 0ms ? known.cut->airTime() : 2 * kMostLag;
            const Duration lag = std::min(kMostLag, length / 2) + abs(known.precision - line.precision);
            if (abs(pair.distance) <= lag) {
                pairs.push_back({abs(pair.distance), index, pair.other});
            }
        }
    }
    std::ranges::sort(pairs);
    std::vector<bool> recognised(lines.size());
    std::vector<bool> taken(m_known.size());
    for (const Pair& pair : pairs) {
        if (!recognised[pair.line] && !taken[pair.other]) {
            recognised[pair.line] = true;
            taken[pair.other] = true;
            lines[pair.line].due = m_known[pair.other]->due;
        }
    }
    return recognised;
}

std::vector<bool> Matcher::match(QList<AsRunLine>& lines) {
    std::vector<bool> recognised = recognise(lines);
    const std::vector<Duration> drift = driftAlong(lines);
    std::set<Instant> taken;
    for (const AsRunLine* known : m_known) {
        if (known->due && !known->struck) {
            taken.insert(*known->due);
        }
    }
    std::vector<Pair> pairs;
    for (qsizetype index = 0; index < lines.size(); ++index) {
        const AsRunLine& line = lines.at(index);
        for (const Pair& pair : pairsNear(m_dues, line, middleOf(line) - drift[index], kMostStray)) {
            // A show that starts just before the top of the hour is logged at its first part.
            const Duration handicap = m_airings[pair.other].entry->continues() ? kMostLag : 0ms;
            pairs.push_back({abs(pair.distance) + handicap, index, pair.other});
        }
    }
    std::ranges::sort(pairs);
    for (const Pair& pair : pairs) {
        AsRunLine& line = lines[pair.line];
        const Airing& airing = m_airings[pair.other];
        if (!recognised[pair.line] && !line.due && taken.insert(airing.start).second) {
            line.due = airing.start;
            line.cut = airing.entry->cut;
            line.struck = wasCutOff(line, airing.length);
        }
    }
    for (AsRunLine& line : lines) {
        if (!line.due && m_catalogue.meantBy(*line.cut).size() == 1 && cutMeantBy(line) != nullptr) {
            line.cut = *cutMeantBy(line);
            line.struck = wasCutOff(line, line.cut->airTime());
        }
    }
    return recognised;
}

} // namespace hourblock::report
