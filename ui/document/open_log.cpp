#include "ui/document/open_log.h"

namespace hourblock {
namespace {

Rules firstRulesOfLog(Rules rules) {
    using namespace std::chrono_literals;
    if (rules == Rules{.fixedEvents = rules.fixedEvents, .dayparts = rules.dayparts}) {
        rules.maxSweep = 15min;
        rules.maxBreak = 3min;
        rules.advertiserSeparation = 20min;
        rules.artistSeparation = 30min;
    }
    return planningRules(rules);
}

/// Unlike isBlank(), it may have fixed events, which the log takes over.
bool wasNeverUsed(const Schedule& schedule) {
    return schedule.blocks.isEmpty() && schedule.waiting.isEmpty() && schedule.unplaced.isEmpty() &&
           schedule.orders.isEmpty();
}

} // namespace

Schedule& openLog(Station& station) {
    if (logOf(station) != nullptr) {
        return station.schedules.first();
    }
    const bool replaces = station.schedules.size() == 1 && wasNeverUsed(station.schedules.first());
    const Schedule unused = replaces ? station.schedules.takeFirst() : newSchedule({});
    Schedule& log = ensureLog(station);
    log.settings = unused.settings;
    log.rules = firstRulesOfLog(unused.rules);
    log.skipped = unused.skipped;
    return log;
}

} // namespace hourblock
