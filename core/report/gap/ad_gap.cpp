#include "core/report/gap/ad_gap.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/plan/spots/periods.h"
#include "core/report/gap/ad_bound.h"

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

QString grouped(qint64 number) {
    return QLocale(QLocale::English).toString(number);
}

/// Gathers the plays that could be anywhere else, and those that have no place, into demands.
class DuePlays {
public:
    DuePlays(Schedule schedule, const QList<Cut>& library, Days days, Instant now)
        : m_schedule(std::move(schedule)), m_context(m_schedule, library, now), m_days(days) {
        std::tie(m_first, m_end) = blocksOn(m_schedule, days);
        m_firstOpen = std::clamp(m_context.firstUnaired(), m_first, m_end);
        for (const Order& order : std::as_const(m_schedule).plan.orders) {
            m_orders.insert(order.id, &order);
        }
    }

    AdGap gap(const Progress& progress) {
        AdGap gap;
        for (int block = m_first; block < m_end; ++block) {
            gap.placed += m_context.block(block).adTime();
            for (const Item& item : m_context.block(block).items) {
                gap.spots +=
                    item.kind == Kind::Commercial
                        ? item.entries.size() - std::ranges::count(item.entries, Half::Closes, &Entry::half)
                        : 0;
            }
        }
        leaveOutMissed(gap);
        std::vector<Duration> shortest = addShortPlays();
        gap.due = gap.spots + m_shortCount;
        gap.bound = gap.placed;
        if (!shortest.empty()) {
            addPlacedPlays();
            gap.bound += furtherAdTime(progress);
        }
        std::ranges::sort(shortest);
        Duration left = gap.bound - gap.placed;
        for (const Duration length : shortest) {
            gap.mostFurther += (left -= length) >= 0ms ? 1 : 0;
        }
        return gap;
    }

private:
    /// A missed spot counts where it is made good, or as short.
    void leaveOutMissed(AdGap& gap) const {
        const QList<Instant>& missed = m_schedule.missed;
        if (std::ranges::lower_bound(missed, m_context.top(m_first)) ==
            std::ranges::lower_bound(missed, m_context.top(m_end))) {
            return;
        }
        for (const Airing& airing : runningOrder(m_schedule, m_first, m_end)) {
            if (airing.isCommercial() && airing.entry->half != Half::Closes &&
                isMissedPlay(m_schedule, airing)) {
                --gap.spots;
            }
        }
    }

    Demand& demandFor(const Order& order, QDate day, const QList<Shared<Cut>>& spots, bool anyDay = false) {
        const Timeline& timeline = m_context.timeline;
        const plan::Period period = (day.isValid() && !anyDay) || order.per == Per::Flight
                                        ? plan::periodOf(m_context, order, day)
                                        : plan::Period{timeline.wall(m_context.top(m_first)).date.addDays(-1),
                                                       timeline.wall(m_context.top(m_end)).date};
        const Key key(order.id, period.first, period.last, spots.size(), spots.first()->id,
                      spots.first()->airTime());
        const auto [known, isNew] = m_byKey.try_emplace(key, m_demands.size());
        if (isNew) {
            const auto blockOn = [&](QDate date, int more) {
                const Duration since = timeline.instantOf(date, QTime(order.booking.overnight, 0)) -
                                       more * 1ms - m_context.top(0);
                return static_cast<int>(std::clamp<qint64>(
                    since < 0ms ? 0 : since / m_context.blockLength() + more, m_firstOpen, m_end));
            };
            m_demands.push_back({.order = &order,
                                 .spots = spots,
                                 .firstDay = period.first,
                                 .lastDay = period.last,
                                 .firstBlock = blockOn(period.first, 0),
                                 .endBlock = blockOn(period.last.addDays(1), 1)});
        }
        return m_demands[known->second];
    }

    /// Returns the least that each would take, of those that have hours left.
    std::vector<Duration> addShortPlays() {
        std::vector<Duration> shortest;
        for (const Unplaced& listed : std::as_const(m_schedule).unplaced) {
            const Order* order = m_orders.value(listed.order);
            if (order != nullptr && listed.cut.kind == Kind::Commercial &&
                wasDueOn(listed, order->booking, m_days)) {
                ++m_shortCount;
                QList<Shared<Cut>> spots;
                std::ranges::transform(order->spots, std::back_inserter(spots), &Copy::cut);
                Demand& demand =
                    demandFor(*order, listed.day, spots, listed.cause == Unplaced::Cause::MakeGood);
                if (demand.plays += order->spotsInAPlay(); demand.firstBlock < demand.endBlock) {
                    const auto lengthOf = [](const Shared<Cut>& spot) { return spot->airTime(); };
                    shortest.push_back(lengthOf(std::ranges::min(spots, {}, lengthOf)) *
                                       order->spotsInAPlay());
                }
            }
        }
        return shortest;
    }

    void addPlacedPlays() {
        const int around = static_cast<int>(25h / m_context.blockLength()) + 1;
        for (const Airing& airing : runningOrder(m_schedule, m_firstOpen - around, m_end + around)) {
            const int block = airing.place.block;
            if (!airing.isCommercial()) {
                continue;
            }
            if (block < m_firstOpen || block >= m_end || airing.item->isFixedEvent()) {
                m_fixed.emplace_back(airing.start, airing.length);
            } else if (const Order* order = m_orders.value(airing.entry->order)) {
                Demand& demand = demandFor(
                    *order, order->booking.dayOf(m_context.timeline.wall(airing.start)), {airing.entry->cut});
                ++demand.plays;
                ++demand.placed;
            } else {
                m_demands.push_back({.spots = {airing.entry->cut},
                                     .plays = 1,
                                     .placed = 1,
                                     .firstBlock = block,
                                     .endBlock = block + 1});
            }
        }
    }

    /// Demands whose blocks do not overlap have programs of their own, and only those with a short play need
    /// solving.
    Duration furtherAdTime(const Progress& progress) {
        std::ranges::stable_sort(m_demands, {}, &Demand::firstBlock);
        Duration further{};
        for (auto first = m_demands.begin(), end = first; first != m_demands.end(); first = end) {
            Duration placed{};
            bool anyShort = false;
            for (int reach = first->firstBlock + 1; end != m_demands.end() && end->firstBlock < reach;
                 ++end) {
                reach = std::max(reach, end->endBlock);
                placed += end->placed * end->spots.first()->airTime();
                anyShort = anyShort || end->placed < end->plays;
            }
            // Only a log that breaks a rule can hold more than the relaxation does.
            if (anyShort) {
                further += std::max(
                    mostAdTime(m_schedule, m_context.library, {first, end}, m_fixed, progress) - placed, 0ms);
            }
        }
        return further;
    }

    using Key = std::tuple<QString, QDate, QDate, qsizetype, CutId, Duration>;

    Schedule m_schedule;
    plan::Context m_context;
    Days m_days;
    int m_first = 0;
    int m_firstOpen = 0;
    int m_end = 0;
    qint64 m_shortCount = 0;
    QHash<QString, const Order*> m_orders;
    std::map<Key, std::size_t> m_byKey;
    std::vector<Demand> m_demands;
    FixedAds m_fixed;
};

} // namespace

AdGap adGapOf(const Schedule& schedule, const QList<Cut>& library, Days days, Instant now,
              const Progress& progress) {
    return DuePlays(schedule, library, days, now).gap(progress);
}

QString spotsInWords(const AdGap& gap) {
    return (gap.due == 1 ? Text::tr("%1 of %2 spot") : Text::tr("%1 of %2 spots"))
        .arg(grouped(gap.spots), grouped(gap.due));
}

QString verdictInWords(const AdGap& gap) {
    if (gap.spots == gap.due) {
        return gap.due == 0 ? Text::tr("None is due") : Text::tr("All are placed");
    }
    return gap.mostFurther == 0 ? Text::tr("No more can fit")
                                : Text::tr("At most %1 more could fit").arg(grouped(gap.mostFurther));
}

} // namespace hourblock::report
