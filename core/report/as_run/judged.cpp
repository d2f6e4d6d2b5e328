#include "core/report/as_run/judged.h"

#include <algorithm>
#include <set>

namespace hourblock::report {

std::vector<Airing> judgedAirings(const Schedule& schedule, Instant from, Instant to) {
    const ScheduleSettings& settings = schedule.settings;
    const Instant end = settings.start + schedule.blocks.size() * settings.blockLength;
    const auto blockAt = [&](Instant instant) {
        return static_cast<int>((std::clamp(instant, settings.start, end) - settings.start) /
                                settings.blockLength);
    };
    // From one block earlier, which may overrun.
    std::vector<Airing> airings = runningOrder(schedule, blockAt(from) - 1, blockAt(to) + 1);
    std::erase_if(airings, [&](const Airing& airing) {
        return airing.item->live || airing.length <= Duration::zero() || airing.start < from ||
               airing.start >= to;
    });
    std::ranges::stable_sort(airings, {}, &Airing::start);
    return airings;
}

bool playsOn(const Airing& before, const Airing& part) {
    return part.entry->continues() && before.end() == part.start && sameCut(*before.cut, *part.cut);
}

bool isWithin(AsRun::Scope scope, const Cut& cut) {
    if (scope == AsRun::Scope::Songs) {
        return cut.kind == Kind::Programme && !cut.details->reserved;
    }
    return scope == AsRun::Scope::All || cut.kind == Kind::Commercial;
}

void judge(Schedule& schedule, Instant from, Instant to) {
    // Far enough to hold the first part of a show that plays on into this time.
    const Instant earliest = from - std::chrono::days(1);
    std::set<Instant> aired;
    std::set<Instant> struck;
    std::vector<const AsRun*> covering;
    for (const AsRun& asRun : std::as_const(schedule.asRun)) {
        if (asRun.from < to && asRun.to > earliest) {
            covering.push_back(&asRun);
        }
        for (const AsRunLine& line : asRun.lines) {
            if (line.due && *line.due >= earliest && *line.due < to) {
                (line.struck ? struck : aired).insert(*line.due);
            }
        }
    }
    QList<Instant> missed = schedule.missed;
    missed.removeIf([&](Instant start) { return start >= from && start < to; });
    const std::vector<Airing> airings = judgedAirings(schedule, earliest, to);
    bool lastMissed = false;
    for (std::size_t index = 0; index < airings.size(); ++index) {
        const Airing& airing = airings[index];
        const auto covers = [&](const AsRun* asRun) {
            // Playout does not log what the presenter reads.
            return !airing.isLive() && airing.start >= asRun->from && airing.start < asRun->to &&
                   isWithin(asRun->scope, *airing.cut);
        };
        // A part that only plays on needs no line: it shares the fate of the one before.
        const bool needsLine = lastMissed || index == 0 || !playsOn(airings[index - 1], airing);
        lastMissed = !aired.contains(airing.start) &&
                     (struck.contains(airing.start) || (needsLine && std::ranges::any_of(covering, covers)));
        if (lastMissed && airing.start >= from) {
            missed.append(airing.start);
        }
    }
    std::ranges::sort(missed);
    schedule.missed = missed;
}

} // namespace hourblock::report
