#include "core/plan/trade/trade.h"

#include "core/model/text.h"
#include "core/plan/mending/mending.h"

#include <algorithm>
#include <ranges>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;
using Run = std::vector<PlannedShow>;

/// No show is looked for further from the two places than this, and no longer a row of them closes up.
constexpr Duration kReach = 12h;

/// Among songs a show starts on a multiple of this.
constexpr Duration kStartsEvery = 5min;

QString titlesOf(std::span<const PlannedShow> shows) {
    return shows.size() == 1 ? Text::tr("“%1”").arg(shows.front().cut().title)
                             : Text::tr("“%1” and %2 more")
                                   .arg(shows.front().cut().title, QString::number(shows.size() - 1));
}

class Trader {
public:
    Trader(Context& context, Interval around)
        : m_context(context), m_canvas(context, around),
          m_shows(plannedShows(context.schedule, context.timeline.blockAt(around.from),
                               context.timeline.blockAt(around.to))) {}

    Trade trade(Instant source, Instant target) {
        m_moved = indexAt(source);
        if (m_moved < 0) {
            return {.refusal = Text::tr("its first part is missing")};
        }
        const int onto = indexAt(m_canvas.nextFree(target));
        if (onto == m_moved) {
            return {.landing = moved().time};
        }
        if (!m_context.isOpenDuring(moved().time)) {
            return {.refusal = moved().time.from < m_context.now ? Text::tr("it has begun")
                                                                 : Text::tr("it is locked")};
        }
        if (onto < 0) {
            return amongSongs(m_canvas.nextFree(target));
        }
        const bool mayCloseUp = areInARow(std::min(onto, m_moved), std::max(onto, m_moved));
        if (mayCloseUp && std::abs(onto - m_moved) == 1) {
            return closingUp(onto);
        }
        Trade exchange = tradingWith(onto);
        return exchange.splice.shows.empty() && mayCloseUp && haveOneClock(onto) ? closingUp(onto) : exchange;
    }

private:
    const PlannedShow& moved() const { return m_shows[m_moved]; }

    int indexAt(Instant at) const {
        const auto show =
            std::ranges::find_if(m_shows, [at](const PlannedShow& one) { return one.time.contains(at); });
        return show == m_shows.end() ? -1 : static_cast<int>(show - m_shows.begin());
    }

    /// Whether nothing but bulletins comes between them.
    bool areInARow(int first, int last) const {
        for (int index = first; index < last; ++index) {
            if (m_canvas.nextFree(m_shows[index].time.to) != m_shows[index + 1].time.from) {
                return false;
            }
        }
        return m_shows[last].time.from - m_shows[first].time.from <= kReach;
    }

    bool haveOneClock(int other) const {
        const auto clockOf = [this](int show) {
            return m_context.block(m_context.timeline.blockAt(m_shows[show].time.from)).clock;
        };
        for (int index = std::min(other, m_moved); index < std::max(other, m_moved); ++index) {
            if (clockOf(index) != clockOf(index + 1)) {
                return false;
            }
        }
        return true;
    }

    Run laidFrom(Instant at, Run shows) const {
        for (PlannedShow& show : shows) {
            show.time.from = m_canvas.nextFree(at);
            at = show.time.to = m_canvas.after(show.time.from, show.whole.duration + show.padding);
            show.whole.byHand = true;
        }
        return shows;
    }

    /// Lays the shows in the time that `tenants` held. Where no songs can, the last one takes up the
    /// difference.
    std::optional<Run> laidInPlaceOf(const Run& tenants, Run shows) const {
        Duration spare = m_canvas.freeBetween(tenants.front().time.from, tenants.back().time.to);
        for (const PlannedShow& show : shows) {
            spare -= show.whole.duration + show.padding;
        }
        if (spare != 0ms && !tenants.back().musicFollows &&
            !(spare > 0ms && std::ranges::any_of(m_shows, &PlannedShow::musicFollows))) {
            shows.back().padding += spare;
            if (shows.back().padding < kShortestJoin || spare > kMostExtraPadding) {
                return std::nullopt;
            }
        }
        return laidFrom(tenants.front().time.from, std::move(shows));
    }

    Trade amongSongs(Instant target) const {
        const int block = m_context.timeline.blockAt(target);
        Instant edge = m_context.top(block);
        for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
            edge = airing.item->isFixedEvent() && airing.end() <= target ? airing.end() : edge;
        }
        for (const PlannedShow& show : m_shows) {
            edge = &show != &moved() && show.time.to <= target ? std::max(edge, show.time.to) : edge;
        }
        // It leaves no scrap before it that is too short for a song.
        const Instant round = target - (target - m_context.top(block)) % kStartsEvery;
        const Run laid = laidFrom(round - edge < kStartsEvery ? edge : round, {moved()});
        return settled({moved()}, laid, laid.front().time,
                       Text::tr("It takes the place of songs, and songs take its own."));
    }

    Trade tradingWith(int onto) const {
        Run displaced;
        for (int last = onto; last < std::ssize(m_shows) && last != m_moved && areInARow(onto, last);
             ++last) {
            displaced.push_back(m_shows[last]);
            const std::optional<Run> there = laidInPlaceOf(displaced, {moved()});
            if (std::optional<Run> back = laidInPlaceOf({moved()}, displaced); there && back) {
                const QString outcome = Text::tr("It trades places with %1.").arg(titlesOf(displaced));
                back->push_back(there->front());
                displaced.push_back(moved());
                return settled(displaced, *back, there->front().time, outcome);
            }
        }
        const auto lengthOf = [](const PlannedShow& show) {
            return formatRounded(show.whole.duration + show.padding);
        };
        return {.refusal = Text::tr("its slot has %1 and that of “%2” has %3; a longer show can move onto "
                                    "several shorter ones")
                               .arg(lengthOf(moved()), m_shows[onto].cut().title, lengthOf(m_shows[onto]))};
    }

    Trade closingUp(int onto) const {
        const Run row(m_shows.begin() + std::min(onto, m_moved),
                      m_shows.begin() + std::max(onto, m_moved) + 1);
        const bool earlier = onto < m_moved;
        Run turned = row;
        std::ranges::rotate(turned, earlier ? turned.end() - 1 : turned.begin() + 1);
        turned = laidFrom(row.front().time.from, turned);
        const auto others = std::span(row).subspan(earlier ? 0 : 1, row.size() - 1);
        return settled(
            row, turned, (earlier ? turned.front() : turned.back()).time,
            (earlier ? Text::tr("It goes before %1.") : Text::tr("It goes after %1.")).arg(titlesOf(others)));
    }

    /// Deals the series' episodes to its slots in the order in which they aired before. Adds the slots that
    /// only get another episode to `leaving` and `laid`. Returns why an episode does not fit, if one does
    /// not.
    QString keepInOrder(const QString& series, Run& leaving, Run& laid) const {
        const auto isOfSeries = [&](const PlannedShow& show) {
            return show.runsInOrder() && seriesKey(show.cut()) == series;
        };
        const auto startOf = [](const PlannedShow& show) { return show.time.from; };
        Run before;
        Run after;
        for (const PlannedShow& show : m_shows | std::views::filter(isOfSeries)) {
            before.push_back(show);
            if (std::ranges::count(leaving, show.time, &PlannedShow::time) == 0) {
                after.push_back(show);
            }
        }
        std::ranges::copy_if(laid, std::back_inserter(after), isOfSeries);
        std::ranges::sort(after, {}, startOf);
        for (std::size_t turn = 0; turn < after.size(); ++turn) {
            if (after[turn].cut().id == before[turn].cut().id) {
                continue;
            }
            const std::optional<PlannedShow> instead = withCut(after[turn], before[turn].whole.cut);
            if (!instead) {
                return Text::tr(
                           "“%1” would have to take the slot of “%2” to stay in order, and does not fit it")
                    .arg(before[turn].cut().title, after[turn].cut().title);
            }
            if (std::erase_if(laid, [&](const PlannedShow& show) { return show.time == instead->time; }) ==
                0) {
                leaving.push_back(after[turn]);
            }
            laid.push_back(*instead);
        }
        return {};
    }

    bool changesNothing(const Run& laid) const {
        return std::ranges::all_of(laid, [this](const PlannedShow& show) {
            const int old = indexAt(show.time.from);
            return old >= 0 && m_shows[old].time == show.time && sameCut(m_shows[old].cut(), show.cut());
        });
    }

    Trade settled(Run leaving, Run laid, Interval landing, const QString& outcome) const {
        Trade trade{.landing = landing, .outcome = outcome};
        std::set<QString> series;
        for (const PlannedShow& show : leaving) {
            series.insert(seriesKey(show.cut()));
        }
        for (auto one = series.begin(); one != series.end() && trade.refusal.isEmpty(); ++one) {
            trade.refusal = keepInOrder(*one, leaving, laid);
        }
        std::ranges::sort(laid, {}, [](const PlannedShow& show) { return show.time.from; });
        std::vector<Interval> cleared;
        for (const Run* shows : {&leaving, &laid}) {
            std::ranges::transform(*shows, std::back_inserter(cleared), &PlannedShow::time);
        }
        trade.splice = {merged(cleared), laid};
        if (const Cut& landed = std::ranges::find(laid, landing, &PlannedShow::time)->cut();
            !sameCut(landed, moved().cut())) {
            trade.outcome += u' ' + Text::tr("Episodes stay in order, so “%1” airs here.").arg(landed.title);
        }
        if (trade.refusal.isEmpty()) {
            trade.refusal = changesNothing(laid)
                                ? Text::tr("episodes stay in order; Choose the Episode changes that")
                                : whyNotSplice(m_context, trade.splice, leaving);
        }
        return trade;
    }

    Context& m_context;
    Canvas m_canvas;
    Run m_shows;
    int m_moved = 0;
};

} // namespace

Trade tradeFor(Context& context, Instant source, Instant target) {
    return Trader(context, {std::min(source, target) - kReach, std::max(source, target) + kReach})
        .trade(source, target);
}

} // namespace hourblock::plan
