#include "core/rules/ad_ledger.h"

#include "core/model/text.h"

#include <algorithm>

namespace hourblock::inline rules {
namespace {

using namespace std::chrono_literals;

/// A number for the clock hour or the day's daypart that holds the moment, if the cap covers it.
std::optional<qint64> windowOf(const AdCap& cap, Instant instant, WallTime wall) {
    if (!cap.daypart) {
        return (instant - wall.pastHour()).time_since_epoch().count();
    }
    const bool afterStart = wall.hour() >= cap.daypart->fromHour;
    const bool beforeEnd = wall.hour() < cap.daypart->toHour;
    const bool crossesMidnight = cap.daypart->toHour <= cap.daypart->fromHour;
    if (crossesMidnight ? afterStart || beforeEnd : afterStart && beforeEnd) {
        return wall.date.toJulianDay() - (afterStart ? 0 : 1);
    }
    return std::nullopt;
}

} // namespace

QString daypartText(const DaypartCap& cap) {
    return QStringLiteral("%1-%2").arg(cap.fromHour, 2, 10, QChar(u'0')).arg(cap.toHour, 2, 10, QChar(u'0'));
}

QString AdCap::reason() const {
    return daypart ? Text::tr("over the ad cap: %1 in %2").arg(formatDuration(limit), daypartText(*daypart))
                   : Text::tr("over the ad cap: %1 an hour").arg(formatDuration(limit));
}

AdLedger::AdLedger(const Rules& rules, Timeline timeline) : m_timeline(std::move(timeline)) {
    if (rules.maxAdsPerHour) {
        m_accounts.push_back({.cap = {.limit = *rules.maxAdsPerHour}});
    }
    for (const DaypartCap& daypart : rules.daypartCaps) {
        m_accounts.push_back({.cap = {daypart.limit, daypart}});
    }
}

Instant AdLedger::nextHour(Instant instant) const {
    return instant - m_timeline.wall(instant).pastHour() + 1h;
}

QVarLengthArray<AdLedger::Charge, 4> AdLedger::charges(Instant start, Duration duration) const {
    QVarLengthArray<Charge, 4> found;
    for (const Instant end = start + duration; start < end; start = nextHour(start)) {
        const WallTime wall = m_timeline.wall(start);
        const Duration share = std::min(end - start, 1h - wall.pastHour());
        for (std::size_t account = 0; account < m_accounts.size(); ++account) {
            const std::optional<qint64> window = windowOf(m_accounts[account].cap, start, wall);
            auto* same = std::ranges::find_if(found, [&](const Charge& charge) {
                return charge.account == account && charge.window == window;
            });
            if (same != found.end()) {
                same->amount += share;
            } else if (window) {
                found.append({account, *window, share});
            }
        }
    }
    return found;
}

Duration AdLedger::left(const Charge& charge) const {
    const Account& account = m_accounts[charge.account];
    const auto spent = account.spent.find(charge.window);
    return account.cap.limit - (spent == account.spent.end() ? 0ms : spent->second);
}

void AdLedger::add(Instant start, Duration duration) {
    for (const Charge& charge : charges(start, duration)) {
        m_accounts[charge.account].spent[charge.window] += charge.amount;
    }
}

void AdLedger::remove(Instant start, Duration duration) {
    for (const Charge& charge : charges(start, duration)) {
        m_accounts[charge.account].spent[charge.window] -= charge.amount;
    }
}

std::optional<AdCap> AdLedger::exceeded(Instant start, Duration duration) const {
    for (const Charge& charge : charges(start, duration)) {
        if (charge.amount > left(charge)) {
            return m_accounts[charge.account].cap;
        }
    }
    return std::nullopt;
}

QVarLengthArray<AdLedger::Window, 4> AdLedger::windowsOf(Instant start, Duration duration) const {
    QVarLengthArray<Window, 4> windows;
    for (const Charge& charge : charges(start, duration)) {
        windows.append({{charge.account, charge.window}, m_accounts[charge.account].cap});
    }
    return windows;
}

Duration AdLedger::room(Instant start) const {
    Duration room = nextHour(start) - start;
    for (const Charge& charge : charges(start, 1ms)) {
        room = std::min(room, left(charge));
    }
    return std::max(room, 0ms);
}

} // namespace hourblock::inline rules
