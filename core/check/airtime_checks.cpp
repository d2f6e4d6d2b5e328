#include "core/check/inspection.h"
#include "core/model/booking.h"
#include "core/model/separations.h"
#include "core/model/text.h"

#include <map>

namespace hourblock::inline checker {
namespace {

using namespace std::chrono_literals;
using enum Finding::Severity;

bool begins(const Airing& airing) {
    return !airing.entry->continues();
}

void checkSeparation(Inspection& inspection, const Separation& separation, Duration distance) {
    // Fixed events repeat as the station ordered, so they are only held against other cuts.
    struct Latest {
        const Airing* any = nullptr;
        const Airing* unfixed = nullptr;
    };
    QHash<QString, Latest> latest;
    for (const Airing& airing : inspection.airings()) {
        for (const QStringView name : begins(airing) ? separation.names(*airing.cut) : Names()) {
            Latest& seen = latest[name.toString().toCaseFolded()];
            const Airing* before = airing.item->isFixedEvent() ? seen.unfixed : seen.any;
            const bool isPair = before != nullptr && before->item == airing.item &&
                                before->entry->half == Half::Opens && airing.entry->half == Half::Closes;
            if (before != nullptr && before != &airing && !isPair &&
                airing.start - before->start < distance) {
                inspection.report(Broken, "separation", airing.place,
                                  Text::tr("“%1” airs again after %2, and the %3 separation is %4.")
                                      .arg(name, formatDuration(airing.start - before->start),
                                           separation.noun(), formatDuration(distance)));
            }
            seen = {&airing, airing.item->isFixedEvent() ? seen.unfixed : &airing};
        }
    }
}

struct AdTotal {
    Duration time{};
    Place last;
    WallTime wall; ///< A moment of it. Where the clocks move by half an hour, the hour's top never shows.
};

/// By the start of each clock hour.
std::map<Instant, AdTotal> adsByHour(const Inspection& inspection) {
    std::map<Instant, AdTotal> hours;
    for (const Airing& airing : inspection.airings()) {
        if (airing.cut->kind != Kind::Commercial) {
            continue;
        }
        for (Instant at = airing.start; at < airing.end();) {
            const WallTime wall = inspection.timeline().wall(at);
            const Instant top = at - wall.pastHour();
            const Instant until = std::min(airing.end(), top + 1h);
            hours[top] = {hours[top].time + (until - at), airing.place, wall};
            at = until;
        }
    }
    return hours;
}

void checkDaypart(Inspection& inspection, const std::map<Instant, AdTotal>& hours, const DaypartCap& cap) {
    const int span = cap.toHour > cap.fromHour ? cap.toHour - cap.fromHour : cap.toHour + 24 - cap.fromHour;
    std::map<QDate, AdTotal> days;
    for (const auto& [top, total] : hours) {
        const WallTime wall = total.wall;
        if (const int into = wall.hour() - cap.fromHour; (into + 24) % 24 < span) {
            AdTotal& day = days[into < 0 ? wall.date.addDays(-1) : wall.date];
            day = {day.time + total.time, total.last};
        }
    }
    for (const auto& [date, total] : days) {
        if (total.time > cap.limit) {
            inspection.report(Broken, "daypart-cap", total.last,
                              Text::tr("%1 of ads between %2:00 and %3:00, and the limit is %4.")
                                  .arg(formatDuration(total.time), QString::number(cap.fromHour),
                                       QString::number(cap.toHour), formatDuration(cap.limit)));
        }
    }
}

} // namespace

void checkBookings(Inspection& inspection) {
    for (const Airing& airing : inspection.airings()) {
        const auto rulesOut = [&](const Booking& booking) {
            return restricts(booking) && !allows(booking, inspection.timeline().wall(airing.start));
        };
        // An order that changes later cannot be held against what has aired, and only warns of what is
        // locked.
        const Order* order = inspection.hasAired(airing) ? nullptr : inspection.orderOf(airing);
        const auto isItsCopy = [&](const Copy& copy) {
            const QDate day = order->booking.dayOf(inspection.timeline().wall(airing.start));
            return sameCut(*copy.cut, *airing.cut) && (copy.from.isNull() || copy.from <= day) &&
                   (copy.to.isNull() || day <= copy.to) && !rulesOut(copy.cut->booking);
        };
        if (begins(airing) && (rulesOut(airing.cut->booking) ||
                               (order != nullptr && (rulesOut(liveBooking(*order)) ||
                                                     std::ranges::none_of(order->spots, isItsCopy))))) {
            inspection.report(
                inspection.isLocked(airing) && order != nullptr ? Warning : Broken, "booking", airing.place,
                Text::tr("“%1” airs outside its dates, weekdays or hours.").arg(airing.cut->title));
        }
    }
}

void checkSeparations(Inspection& inspection) {
    for (const Separation& separation : separations()) {
        if (const std::optional<Duration> distance = inspection.rules().*separation.distance) {
            checkSeparation(inspection, separation, *distance);
        }
    }
}

void checkAdTime(Inspection& inspection) {
    const Rules& rules = inspection.rules();
    if (!rules.maxAdsPerHour && rules.daypartCaps.isEmpty()) {
        return;
    }
    const std::map<Instant, AdTotal> hours = adsByHour(inspection);
    for (const auto& [top, total] : hours) {
        if (rules.maxAdsPerHour && total.time > rules.maxAdsPerHour) {
            inspection.report(Broken, "ad-cap", total.last,
                              Text::tr("%1 of ads in the hour, and the limit is %2.")
                                  .arg(formatDuration(total.time), formatDuration(*rules.maxAdsPerHour)));
        }
    }
    for (const DaypartCap& cap : rules.daypartCaps) {
        checkDaypart(inspection, hours, cap);
    }
}

} // namespace hourblock::inline checker
