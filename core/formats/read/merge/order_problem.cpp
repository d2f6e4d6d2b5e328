#include "core/formats/read/merge/order_problem.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// Of an hour with this clock, or with the default one; 0 when it has none.
Duration longestBreak(const Clock* clock, const Schedule& log) {
    const Duration any = log.settings.blockLength;
    Duration longest = clock == nullptr ? any : 0ms;
    for (const Slot& slot : clock == nullptr ? QList<Slot>() : clock->frame) {
        if (slot.kind == SlotKind::Break) {
            longest = std::max(longest, slot.length > 0ms ? slot.length : any);
        } else if (traitsOf(slot.kind).names == Subject::Shows) {
            longest = any;
        }
    }
    return std::min({longest, log.rules.maxBreak.value_or(any), log.rules.maxAdsPerHour.value_or(any)});
}

/// In the hours of a booking's first year, looking no further than for one of `enough`. Nothing when the
/// booking has no hour at all.
std::optional<Duration> longestBreak(const Booking& booking, const Schedule& log, Duration enough) {
    constexpr int kYear = 371;
    QDate first = booking.from;
    if (first.isNull()) {
        first = booking.to.isNull() ? Timeline(log.settings).wall(log.settings.start).date
                                    : booking.to.addDays(-kYear);
    }
    std::optional<Duration> longest;
    for (int hour = 0; hour < (kYear + 2) * 24 && longest < enough; ++hour) {
        if (const WallTime wall{first.addDays(hour / 24), 1h * (hour % 24)}; allows(booking, wall)) {
            longest = std::max(longest.value_or(0ms),
                               longestBreak(clockAt(log.plan.clocks, log.plan.grid, wall), log));
        }
    }
    return longest;
}

/// Spots with dates may be two on some days, and the other days are listed.
QString whyNoBookend(const Order& order) {
    const bool dated = std::ranges::any_of(order.spots, [](const Copy& spot) {
        return spot.from.isValid() || spot.to.isValid() || restricts(spot.cut->booking);
    });
    if (order.spots.size() == 1) {
        return Text::tr("a bookend needs two spots, and it has 1; add the other under Spots, or in a row "
                        "with the same id");
    }
    return order.spots.size() == 2 || dated
               ? QString()
               : Text::tr("a bookend needs two spots, and it has %1; take some out, or give them dates")
                     .arg(order.spots.size());
}

} // namespace

QString orderProblem(const Order& order, const Schedule& log) {
    if (order.per == Per::Flight && order.booking.to.isNull()) {
        return Text::tr(
            "it has no end; give it a last day (“to”), or count its plays per day or week (“per”)");
    }
    if (order.firstSpot().kind != Kind::Commercial &&
        (!order.show.isEmpty() || order.position == Position::Bookend)) {
        return Text::tr("only spots can be a bookend or be booked within a show");
    }
    if (const QString problem = order.isBookend() ? whyNoBookend(order) : QString(); !problem.isEmpty()) {
        return problem;
    }
    const auto breakTime = [](const Copy& spot) {
        return spot.cut->kind == Kind::Commercial ? spot.cut->airTime() : 0ms;
    };
    const Copy spot = std::ranges::max(order.spots, {}, breakTime);
    const bool isPair = order.isBookend() && order.spots.size() == 2;
    const Duration needed = isPair ? breakTime(order.spots[0]) + breakTime(order.spots[1]) : breakTime(spot);
    const std::optional<Duration> longest = longestBreak(order.booking, log, needed);
    if (!longest) {
        return Text::tr("none of its dates falls on its days: it is booked %1")
            .arg(bookingInWords(order.booking));
    }
    if (*longest >= needed) {
        return {};
    }
    if (*longest == 0ms) {
        return Text::tr("there is no break %1; widen its hours, or give their clock a break")
            .arg(restricts(order.booking) ? bookingInWords(order.booking) : Text::tr("in any hour"));
    }
    return Text::tr("%1 lasts %2, and the longest break in its hours is %3")
        .arg(isPair ? Text::tr("the pair") : read::quoted(spot.cut->title), formatDuration(needed),
             formatDuration(*longest));
}

} // namespace hourblock
