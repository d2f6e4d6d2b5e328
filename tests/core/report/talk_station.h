#pragma once

#include "core/model/station.h"
#include "core/model/timeline.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"

namespace hourblock::test {

/// A live station in London whose only breaks are in some hours of each day, from Monday 1 March 2027.
struct TalkStation {
    static inline const QDate kFirstDay{2027, 3, 1};
    static constexpr Instant kStart{std::chrono::sys_days(std::chrono::year(2027) / 3 / 1)};
    static constexpr Instant kBefore = kStart - std::chrono::hours(12);

    /// Each break with its time and its length.
    TalkStation(quint32 hours, const QList<std::pair<Duration, Duration>>& breaks) {
        const Slot live{.kind = SlotKind::Live, .what = "Talk"};
        Clock quiet{"Quiet", {{.kind = SlotKind::Live, .what = "Talk", .at = Duration()}}};
        Clock talk{"Talk", quiet.frame};
        for (const auto& [at, length] : breaks) {
            talk.frame << Slot{.kind = SlotKind::Break, .at = at, .length = length} << live;
        }
        log().settings.zone = "Europe/London";
        log().settings.start = kStart;
        log().plan.clocks = {quiet, talk};
        log().plan.grid = {{"Quiet"}, {"Talk", {.hours = hours}}};
    }

    Schedule& log() { return ensureLog(station); }

    /// For so many days from the first.
    static Order order(const QString& id, Duration length, int plays, int days = 1) {
        return {.id = id,
                .spots = {{Cut{.title = id, .kind = Kind::Commercial, .duration = length, .advertiser = id}}},
                .plays = plays,
                .booking = {.from = kFirstDay, .to = kFirstDay.addDays(days - 1)}};
    }

    void edit(const std::function<void(Schedule&)>& change, Instant now = kBefore) {
        change(log());
        plan::mend(station, now);
    }

    void book(const Order& one) {
        edit([&](Schedule& changed) { changed.plan.orders << one; });
    }

    void plan(int days) { plan::planAhead(station, days, std::nullopt, kBefore); }

    Station station;
};

} // namespace hourblock::test
