#include "core/report/orders/avails.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/plan/frame/framer.h"
#include "core/plan/ledger/ledger.h"
#include "core/plan/spots/inventory.h"
#include "core/plan/spots/show_hours.h"

#include <bit>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

constexpr int kAvailDays = 365;
constexpr int kMostAvailDays = 2 * 366;
constexpr qint64 kMostAvailBlocks = 400'000;

/// Shares `total` among the parts in proportion to what they are, without losing a millisecond.
void scaleTo(const std::vector<Duration*>& parts, Duration total) {
    Duration whole{};
    for (const Duration* part : parts) {
        whole += *part;
    }
    Duration reached{};
    Duration given{};
    for (Duration* part : whole > total ? parts : std::vector<Duration*>()) {
        reached += *part;
        const Duration share = Duration(std::llround(static_cast<double>(total.count()) *
                                                     plan::inSeconds(reached) / plan::inSeconds(whole)));
        *part = share - std::exchange(given, share);
    }
}

/// The log as if it were planned up to the last day.
class Outlook {
public:
    Outlook(const Schedule& log, const QList<Cut>& library, Days days, Instant now, const Progress& progress)
        : m_log(covering(log, days)), m_context(m_log, library, now, progress), m_span(blocksOn(m_log, days)),
          m_expected(m_log.blocks.size()) {
        // What lies between the log and these days takes its share of the plays too.
        const int first = std::max(m_context.firstUnaired(), log.blocks.isEmpty() ? m_span.first : 0);
        for (int block = first; block < m_context.blockCount(); ++block) {
            if (!m_context.block(block).planned()) {
                m_log.blocks[block] = {.clock = kDefaultClock};
                m_expected[block] = true;
            }
        }
    }

    std::vector<Avail> avails() {
        const std::vector<plan::Request> requests = expectedRequests();
        frame(requests);
        m_context.progress.at(0.6);
        m_avails.resize(m_log.blocks.size());
        for (int block = m_span.first; block < m_span.second; ++block) {
            m_avails[block] = {m_context.top(block), m_context.block(block).planned() && !m_expected[block],
                               m_context.block(block).adTime(), 0ms,
                               m_context.top(block + 1) <= m_context.now};
        }
        findFreeTime();
        for (const plan::Request& request : requests) {
            m_context.progress.at(0.9);
            takeOff(request);
        }
        return {m_avails.begin() + m_span.first, m_avails.begin() + m_span.second};
    }

private:
    /// With blocks up to a day after the last, for the orders whose nights cross midnight.
    static Schedule covering(Schedule log, Days days) {
        const Timeline timeline(log.settings);
        const Duration length = log.settings.blockLength;
        const Instant from = timeline.instantOf(days.first, QTime(0, 0));
        const Instant to = timeline.instantOf(days.last.addDays(2), QTime(0, 0));
        if (log.blocks.isEmpty()) {
            log.settings.start = from;
        }
        const qint64 before = std::max<qint64>((log.settings.start - from) / length, 0);
        const qint64 count = std::max<qint64>((to - log.settings.start) / length, log.blocks.size());
        if (before + count > kMostAvailBlocks) {
            throw Error(Text::tr("Those days are too far from the log"));
        }
        log.blocks.resize(count);
        log.blocks.growAtFront(before);
        log.settings.start -= before * length;
        return log;
    }

    bool isExpected(int block) const {
        return block >= 0 && block < m_context.blockCount() && m_expected[block];
    }

    /// Those with the fewest hours come first, since the others can make way for them.
    std::vector<plan::Request> expectedRequests() {
        std::vector<const Order*> orders;
        for (const Order& order : std::as_const(m_log).plan.orders) {
            if (order.firstSpot().kind == Kind::Commercial) {
                orders.push_back(&order);
            }
        }
        std::ranges::stable_sort(orders, {},
                                 [](const Order* order) { return std::popcount(order->booking.hours); });
        const plan::Ledger ledger(m_context);
        std::vector<plan::Request> requests;
        for (const Order* order : orders) {
            for (plan::Debt& debt : ledger.plannedAccountOf(*order).debts) {
                std::erase_if(debt.days, [&](const plan::Request::Day& day) {
                    return expectedOn(*order, day.date).empty();
                });
                if (debt.plays > 0 && !debt.days.empty()) {
                    requests.push_back({.order = order, .days = std::move(debt.days), .missing = debt.plays});
                }
            }
        }
        return requests;
    }

    void frame(const std::vector<plan::Request>& requests) {
        plan::Forecast forecast(m_context);
        for (const plan::Request& request : requests) {
            forecast.add(request, [this](int block) { return isExpected(block); });
        }
        plan::Framer framer(m_context, forecast);
        const int last = std::min<int>(m_span.second + static_cast<int>(24h / m_context.blockLength()),
                                       m_context.blockCount());
        for (int block = m_span.first, end = block; block < last; block = end) {
            while (end < last && m_expected[end]) {
                ++end;
            }
            if (end > block) {
                framer.frame(block, end, m_drafts);
            } else if (++end; m_context.isOpen(block)) {
                m_drafts.emplace(block, plan::draftOf(m_context, block));
            }
        }
    }

    /// Where a cap leaves less than its breaks do, they share what it leaves.
    void findFreeTime() {
        const int around = static_cast<int>(25h / m_context.blockLength()) + 1;
        const plan::Inventory inventory(m_context, m_drafts, m_span.first - around, m_span.second + around);
        std::vector<Duration> free;
        for (const plan::Inventory::Break& one : inventory.breaks()) {
            const bool takes =
                one.isOpen() && one.earliest >= m_context.now && (!one.single || one.spots.isEmpty());
            free.push_back(takes ? std::max(one.length - one.used, 0ms) : 0ms);
        }
        std::vector<const plan::Inventory::Cap*> caps;
        for (const plan::Inventory::Cap& cap : inventory.caps()) {
            caps.push_back(&cap);
        }
        std::ranges::stable_sort(caps, {}, [](const auto* cap) { return cap->breaks.size(); });
        for (const plan::Inventory::Cap* cap : caps) {
            std::vector<Duration*> parts;
            for (const int one : cap->breaks) {
                parts.push_back(&free[one]);
            }
            scaleTo(parts, std::max(cap->limit - cap->used, 0ms));
        }
        for (std::size_t one = 0; one < free.size(); ++one) {
            m_avails[inventory.breaks()[one].block].free += free[one];
        }
    }

    std::vector<int> expectedOn(const Order& order, QDate day) {
        const Timeline& timeline = m_context.timeline;
        const QTime begins(order.booking.overnight, 0);
        const int end = timeline.blockAt(timeline.instantOf(day.addDays(1), begins) - 1ms) + 1;
        const plan::ShowHours& show =
            m_shows.try_emplace(order.show, m_log, m_context.library, order.show).first->second;
        std::vector<int> hours;
        for (int block = timeline.blockAt(timeline.instantOf(day, begins)); block < end; ++block) {
            if (isExpected(block) && allows(order.booking, timeline.wall(m_context.top(block))) &&
                show.mayBeIn(block)) {
                hours.push_back(block);
            }
        }
        return hours;
    }

    /// Takes each day's share from its hours in proportion to what they still have.
    void takeOff(const plan::Request& request) {
        const Order& order = *request.order;
        Duration lengths{};
        for (const Copy& spot : order.spots) {
            lengths += spot.cut->airTime() * order.spotsInAPlay();
        }
        double whole = 0;
        for (const plan::Request::Day& day : request.days) {
            whole += day.due * day.weight;
        }
        for (const plan::Request::Day& day : request.days) {
            const double part =
                whole > 0 ? day.due * day.weight / whole : 1.0 / static_cast<double>(request.days.size());
            const Duration wanted(std::llround(static_cast<double>(lengths.count()) * request.missing * part /
                                               static_cast<double>(order.spots.size())));
            std::vector<Avail*> hours;
            for (const int block : expectedOn(order, day.date)) {
                hours.push_back(&m_avails[block]);
            }
            std::vector<Duration*> parts;
            Duration free{};
            for (Avail* hour : hours) {
                parts.push_back(&hour->free);
                free += hour->free;
                hour->sold += hour->free;
            }
            scaleTo(parts, std::max(free - wanted, 0ms));
            for (Avail* hour : hours) {
                hour->sold -= hour->free;
            }
        }
    }

    Schedule m_log;
    plan::Context m_context;
    std::pair<int, int> m_span;
    std::vector<bool> m_expected; ///< By block: it is not really planned.
    std::map<int, plan::Draft> m_drafts;
    std::vector<Avail> m_avails;
    std::map<QString, plan::ShowHours> m_shows;
};

} // namespace

Days availDays(const Schedule& log, Days days, Instant now) {
    if (days.first.isNull()) {
        days.first =
            Timeline(log.settings).wall(log.blocks.isEmpty() ? now : std::max(now, log.settings.start)).date;
        days.first = days.last.isValid() ? std::min(days.first, days.last) : days.first;
    }
    days.last = days.last.isValid() ? days.last : days.first.addDays(kAvailDays - 1);
    if (days.first.daysTo(days.last) >= kMostAvailDays) {
        throw Error(Text::tr("Avails cover at most two years at once"));
    }
    return days;
}

std::vector<Avail> availsOf(const Schedule& log, const QList<Cut>& library, Days days, Instant now,
                            const Progress& progress) {
    return Outlook(log, library, days, now, progress).avails();
}

QList<AvailDay> availsByDay(const std::vector<Avail>& avails, const Timeline& timeline) {
    QList<AvailDay> days;
    for (const Avail& avail : avails) {
        const WallTime wall = timeline.wall(avail.start);
        AvailDay& day = days.isEmpty() || days.last().date != wall.date
                            ? days.emplace_back(AvailDay{wall.date})
                            : days.last();
        day.planned = day.planned && avail.planned;
        day.sold += avail.sold;
        day.free += avail.free;
        AvailDay::Hour& hour = day.hours.at(wall.hour());
        hour = {hour.sold + avail.sold, hour.free + avail.free, !avail.ended};
    }
    return days;
}

QString minutesInWords(Duration free) {
    return free >= 5s && free < 1min ? QStringLiteral("<1") : QString::number(free / 1min);
}

} // namespace hourblock::report
