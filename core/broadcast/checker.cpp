#include "core/broadcast/checker.h"

#include "core/broadcast/checks/inspection.h"

#include <algorithm>

namespace hourblock {

void Inspection::report(Finding::Severity severity, const char* code, Place place, const QString& message) {
    m_findings.append({severity, QLatin1String(code),
                       m_clock.blockName(place.block) + QLatin1String(": ") + message, place.block,
                       place.position});
}

void Inspection::report(Finding::Severity severity, const char* code, const QString& message) {
    m_findings.append({severity, QLatin1String(code), message});
}

QList<Finding> check(const Schedule& schedule, CheckOptions options) {
    Inspection inspection(schedule);
    for (const auto step : {checkUnplaced, checkOrders, checkTiming, checkFixedEvents, checkRunOn,
                            checkAlternation, checkBreaksApart, checkFillerRuns, checkLengths,
                            checkCategories, checkBookings, checkSeparations, checkAdTime}) {
        step(inspection);
    }
    if (options.files) {
        checkFiles(inspection);
    }
    QList<Finding> findings = inspection.takeFindings();
    const auto rank = [](const Finding& finding) { return std::pair(finding.severity, finding.block); };
    if (!std::ranges::is_sorted(findings, {}, rank)) {
        std::ranges::stable_sort(findings, {}, rank);
    }
    return findings;
}

} // namespace hourblock
