#include "core/plan/mending/recount.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/plan/mending/listing.h"
#include "core/plan/spots/periods.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

constexpr qint64 kMostPlays = 1'000'000;

/// A make-good looks for a place on so many open days.
constexpr std::size_t kMostMakeGoodDays = 31;

struct Play {
    Instant start;
    bool mayLeave = false;
    bool pinned = false;
};

/// The play that may leave and is nearest to its neighbours.
auto mostCrowded(std::vector<Play>& plays) {
    return std::ranges::min_element(plays, {}, [&](const Play& play) {
        const Duration before = &play == &plays.front() ? 12h : play.start - (&play - 1)->start;
        const Duration after = &play == &plays.back() ? 12h : (&play + 1)->start - play.start;
        return std::tuple(!play.mayLeave, play.pinned, before + after);
    });
}

/// The fullest days give up their plays first.
void takeOutSurplus(Mending& mending, const Order& order, Period period, int count) {
    Context& context = mending.context();
    const Timeline& timeline = context.timeline;
    std::map<QDate, std::vector<Play>> days;
    const int first = std::max(timeline.blockAt(timeline.instantOf(period.first, QTime(0, 0))),
                               timeline.blockAt(context.now - 24h));
    const int end = timeline.blockAt(timeline.instantOf(period.last.addDays(2), QTime(0, 0)));
    for (const Airing& airing : runningOrder(context.schedule, first, end + 1)) {
        if (airing.entry->order == order.id && airing.entry->beginsPlay()) {
            const QDate day =
                order.booking.dayOf(timeline.wall(airing.start)).addDays(-airing.entry->daysMoved);
            if (period.contains(day)) {
                days[day].push_back(
                    {airing.start, context.isWhollyOpen(airing.place.block), airing.entry->byHand});
            }
        }
    }
    std::map<int, std::set<Instant>> leaving;
    for (int surplus = count; surplus > 0; --surplus) {
        std::erase_if(days,
                      [](const auto& day) { return std::ranges::none_of(day.second, &Play::mayLeave); });
        if (days.empty()) {
            break;
        }
        auto& plays = std::ranges::max_element(days, {}, [&](const auto& day) {
                          return std::pair(day.second.size(),
                                           context.draw(0, static_cast<quint64>(day.first.toJulianDay())));
                      })->second;
        const auto play = mostCrowded(plays);
        leaving[timeline.blockAt(play->start)].insert(play->start);
        plays.erase(play);
    }
    for (const auto& [block, starts] : leaving) {
        mending.takeOut(
            block,
            [&, &at = starts](const Airing& airing) {
                return airing.entry->order == order.id && at.contains(airing.start);
            },
            Owed::Then::Drop);
    }
}

/// Turns debts into requests.
class Requester {
public:
    explicit Requester(Mending& mending) : m_mending(mending), m_context(mending.context()) {
        const auto add = [this](std::set<QDate>& dates, int block) {
            dates.insert(m_context.timeline.wall(m_context.top(block)).date);
            dates.insert(m_context.timeline.wall(m_context.top(block + 1) - 1ms).date);
        };
        for (const int block : mending.reframed()) {
            add(m_changing, block);
        }
        for (const auto& [block, without] : mending.reopened()) {
            add(m_changing, block);
        }
    }

    /// `listed` of its plays have looked for a place already.
    std::optional<Request> requestFor(const Order& order, const Debt& debt, int listed) const {
        const auto amended = m_mending.amended().constFind(order.id);
        const bool isAmended = amended != m_mending.amended().cend();
        Request request{
            .order = &order, .days = debt.days, .missing = debt.plays, .had = debt.had, .turn = debt.turn};
        request.makeGood = debt.cause == Unplaced::Cause::MakeGood;
        request.late = order.late && isAmended && *amended == Amendment::New;
        for (const int home : m_mending.owed().homesOf(order)) {
            if (debt.period.contains(order.booking.dayOf(m_context.timeline.wall(m_context.top(home))))) {
                request.homes.push_back(home);
            }
        }
        // One play that is sent in airs now, and one that stood ahead of its share goes back.
        const auto returning = static_cast<int>(isAmended ? 0 : request.homes.size());
        request.missing +=
            std::clamp(request.late && order.plays == 1 ? 1 : returning - debt.plays, 0, debt.early);
        // A show may have come with a new frame, and what was listed may then have another reason.
        const bool mayHaveShow = !order.show.isEmpty() && !m_mending.reframed().empty();
        request.onlyChanged = request.missing <= listed && !m_mending.retries() && !mayHaveShow &&
                              (!isAmended || *amended == Amendment::Cancelled);
        if (request.onlyChanged || m_mending.isNewHoursOnly()) {
            std::erase_if(request.days, [&](const Request::Day& day) {
                return !m_changing.contains(day.date) &&
                       (order.booking.overnight == 0 || !m_changing.contains(day.date.addDays(1)));
            });
        }
        if (request.missing == 0 || request.days.empty() ||
            (request.onlyChanged && order.firstSpot().kind != Kind::Commercial)) {
            return std::nullopt;
        }
        request.days.resize(
            std::min(request.days.size(), request.makeGood ? kMostMakeGoodDays : request.days.size()));
        request.period =
            request.makeGood ? debt.period : periodOf(m_context, order, request.days.front().date);
        return request;
    }

private:
    Mending& m_mending;
    const Context& m_context;
    std::set<QDate> m_changing; ///< The dates of the blocks that change anyway.
};

} // namespace

std::vector<Account> accountsOf(const Context& context) {
    const Ledger ledger(context);
    std::vector<Account> accounts;
    for (const Order& order : std::as_const(context.schedule.plan.orders)) {
        accounts.push_back(ledger.plannedAccountOf(order));
    }
    return accounts;
}

std::vector<Account> requestOwedPlays(Mending& mending) {
    Context& context = mending.context();
    const QList<Order>& orders = context.schedule.plan.orders;
    std::vector<Account> accounts = accountsOf(context);
    for (qsizetype index = 0; index < orders.size(); ++index) {
        // Plays that are only ahead of their share stay, unless the terms have just changed.
        const bool changed = mending.amended().value(orders[index].id, Amendment::New) == Amendment::Changed;
        for (const Surplus& surplus : accounts[index].surplus) {
            if (const int count = surplus.plays - (changed ? 0 : surplus.early); count > 0) {
                takeOutSurplus(mending, orders[index], surplus.period, count);
            }
        }
    }
    // Taking out a show frames its hours anew, and those may have held other plays.
    if (std::ranges::any_of(accounts, [](const Account& one) { return !one.surplus.empty(); }) &&
        !mending.reframed().empty()) {
        accounts = accountsOf(context);
    }
    const Requester requester(mending);
    const ListedPlays listed(context.schedule);
    std::deque<Request> requests;
    qint64 plays = 0;
    for (qsizetype index = 0; index < orders.size(); ++index) {
        for (const Debt& debt : accounts[index].debts) {
            const auto count =
                static_cast<int>(debt.days.empty() ? 0 : listed.rowsOf(orders[index], debt).size());
            if (auto request =
                    debt.days.empty() ? std::nullopt : requester.requestFor(orders[index], debt, count)) {
                plays += request->missing;
                requests.push_back(std::move(*request));
            }
        }
    }
    if (plays > kMostPlays) {
        throw Error(Text::tr("The orders ask for %1 plays, and one plan holds at most %2")
                        .arg(plays)
                        .arg(kMostPlays));
    }
    mending.owed().start(std::move(requests));
    return accounts;
}

} // namespace hourblock::plan
