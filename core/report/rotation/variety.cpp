#include "core/report/rotation/variety.h"

#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/plan/draft/asked_for.h"
#include "core/plan/draft/context.h"

#include <map>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

constexpr Duration kPairMemory = std::chrono::days(7);
constexpr Duration kSameTime = 30min;
constexpr int kWeekDays = 7;

bool isSong(const Cut& cut) {
    return cut.kind == Kind::Programme && cut.airTime() <= kLongestSong && cut.details->series.isEmpty();
}

class Listener {
public:
    Listener(const Schedule& schedule, const QList<Cut>& library, int first, int end)
        : m_schedule(schedule), m_timeline(schedule.settings), m_first(first),
          m_firstDay(m_timeline.wall(m_timeline.blockStart(first)).date),
          m_weeks(std::max<qint64>(
              m_firstDay.daysTo(m_timeline.wall(m_timeline.blockStart(end)).date) / kWeekDays, 1)) {
        const plan::AskedFor askedFor(schedule, m_firstDay);
        for (const Cut& cut : library) {
            if (isSong(cut) && cut.canAir() && !cut.details->reserved && !askedFor.contains(cut)) {
                categoryOf(cut.category).weeks[cut.id].resize(m_weeks);
            }
        }
    }

    void hear(const Airing& airing) {
        const Cut& song = *airing.cut;
        if (song.kind != Kind::Programme || airing.item->isFixedEvent()) {
            return;
        }
        const Cut* before = std::exchange(m_before, isSong(song) ? &song : nullptr);
        if (!isSong(song)) {
            return;
        }
        const WallTime wall = m_timeline.wall(airing.start);
        const Play play{airing.start, std::chrono::days(wall.date.toJulianDay()) + wall.time};
        if (airing.place.block >= m_first && airing.entry->order.isEmpty()) {
            count(airing, play, before);
            countShares(airing);
            std::vector<qint64>& weeks = categoryOf(song.category).weeks[song.id];
            weeks.resize(m_weeks);
            if (const qint64 week = m_firstDay.daysTo(wall.date) / kWeekDays; week < m_weeks) {
                ++weeks[week];
            }
        }
        m_plays[song.id].push_back(play);
        if (before != nullptr) {
            m_pairs[{before->id, song.id}] = airing.start;
        }
    }

    Variety finish() {
        for (auto& [key, category] : m_categories) {
            CategoryRotation& figures = category.figures;
            figures.songs = std::ssize(category.weeks);
            if (std::vector<Duration>& rests = category.rests; !rests.empty()) {
                std::ranges::sort(rests);
                figures.shortestRest = rests.front();
                figures.medianRest = rests[rests.size() / 2];
            }
            for (qint64 week = 0; week < m_weeks && !category.weeks.empty(); ++week) {
                const auto playsOf = [week](const auto& song) { return song.second[week]; };
                const auto [fewest, most] = std::ranges::minmax_element(category.weeks, {}, playsOf);
                if (week == 0 ||
                    playsOf(*most) - playsOf(*fewest) > figures.mostInWeek - figures.fewestInWeek) {
                    figures.mostInWeek = playsOf(*most);
                    figures.fewestInWeek = playsOf(*fewest);
                }
            }
            m_variety.categories.append(figures);
        }
        return std::move(m_variety);
    }

private:
    struct Play {
        Instant start;
        Duration onTheWall{}; ///< So that yesterday's time stays so when the clocks change.
    };
    struct Category {
        CategoryRotation figures;
        std::vector<Duration> rests;
        std::map<CutId, std::vector<qint64>> weeks; ///< Each song's plays, by week.
    };

    Category& categoryOf(const QString& name) {
        return m_categories.try_emplace(name.toCaseFolded(), Category{{name}}).first->second;
    }

    void count(const Airing& airing, Play play, const Cut* before) {
        Category& category = categoryOf(airing.cut->category);
        ++category.figures.plays;
        if (before != nullptr) {
            ++category.figures.pairs;
            const auto last = m_pairs.find({before->id, airing.cut->id});
            if (last != m_pairs.end() && play.start - last->second <= kPairMemory) {
                ++category.figures.repeatedPairs;
                m_variety.gaveWay.push_back(
                    {GaveWay::What::Pair, play.start, airing.entry->cut, before->title});
            }
        }
        const std::vector<Play>& earlier = m_plays[airing.cut->id];
        if (!earlier.empty()) {
            category.rests.push_back(play.start - earlier.back().start);
        }
        const auto recent = std::ranges::lower_bound(earlier, play.start - 26h, {}, &Play::start);
        if (std::any_of(recent, earlier.end(), [&](Play other) {
                return abs(play.onTheWall - other.onTheWall - 24h) <= kSameTime;
            })) {
            ++category.figures.sameTime;
            m_variety.gaveWay.push_back({GaveWay::What::SameTime, play.start, airing.entry->cut});
        }
    }

    void countShares(const Airing& airing) {
        const Slot slot = m_schedule.blocks[airing.place.block].frame.value(airing.entry->slot);
        if ((slot.kind != SlotKind::Music && slot.kind != SlotKind::Song) || airing.entry->byHand) {
            return;
        }
        if (!m_shares.contains(slot.what)) {
            m_shares.insert(slot.what, sharesOf(slot.what));
        }
        const QList<Share>& shares = m_shares[slot.what];
        double whole = 0;
        bool belongs = false;
        for (const Share& share : shares) {
            whole += share.weight;
            belongs = belongs || share.category.compare(airing.cut->category, Qt::CaseInsensitive) == 0;
        }
        if (whole <= 0) {
            return;
        }
        for (const Share& share : shares) {
            categoryOf(share.category).figures.clocksWant += share.weight / whole;
        }
        ++categoryOf(airing.cut->category).figures.clockedPlays;
        if (!belongs) {
            m_variety.gaveWay.push_back(
                {GaveWay::What::Category, airing.start, airing.entry->cut, slot.what});
        }
    }

    const Schedule& m_schedule;
    Timeline m_timeline;
    int m_first;
    QDate m_firstDay;
    qint64 m_weeks; ///< Whole ones, from the first day; or one, of fewer days.
    const Cut* m_before = nullptr;
    std::map<QString, Category> m_categories;
    std::map<CutId, std::vector<Play>> m_plays;
    std::map<std::pair<CutId, CutId>, Instant> m_pairs;
    QHash<QString, QList<Share>> m_shares;
    Variety m_variety;
};

} // namespace

Variety varietyOf(const Schedule& schedule, const QList<Cut>& library, Days days) {
    const auto [first, end] = blocksOn(schedule, days);
    const Duration length = schedule.settings.blockLength;
    Listener listener(schedule, library, first, end);
    for (const Airing& airing :
         runningOrder(schedule, first - static_cast<int>(kPairMemory / length) - 1, end)) {
        listener.hear(airing);
    }
    Variety variety = listener.finish();
    for (int block = first; block < end; ++block) {
        if (const Block& contents = schedule.blocks[block]; contents.planned()) {
            ++variety.hours;
            variety.hoursOffTime += abs(length - contents.used()) >= plan::kOnTime ? 1 : 0;
        }
    }
    variety.slotsOffTime = std::ranges::count(check(schedule, {.firstBlock = first, .endBlock = end}),
                                              QStringLiteral("slot-time"), &Finding::code);
    return variety;
}

} // namespace hourblock::report
