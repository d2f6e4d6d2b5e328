#include "core/check/checker.h"

#include "core/check/inspection.h"

#include <algorithm>

namespace hourblock::inline checker {

Inspection::Inspection(const Schedule& schedule, const CheckOptions& options)
    : m_schedule(schedule), m_timeline(schedule.settings), m_now(options.now),
      m_passedPlays(options.passedPlays || !schedule.isLog), m_firstBlock(std::max(options.firstBlock, 0)),
      m_endBlock(std::min(options.endBlock, static_cast<int>(schedule.blocks.size()))),
      m_airings(runningOrder(schedule, m_firstBlock, m_endBlock)) {
    for (const Order& order : schedule.plan.orders) {
        m_orders.insert(order.id, &order);
    }
}

bool Inspection::hasAired(const Airing& airing) const {
    Instant start = airing.start;
    for (int before = 0; airing.isCommercial() && before < airing.entryIndex; ++before) {
        start -= airing.item->entries[before].duration;
    }
    return m_schedule.onAir && start < m_now;
}

bool Inspection::isLocked(const Airing& airing) const {
    const Block& block = m_schedule.blocks[airing.place.block];
    return block.locked || std::any_of(block.items.begin() + airing.place.position, block.items.end(),
                                       std::mem_fn(&Item::locked));
}

bool Inspection::hasOwnClock(int block) const {
    const Block& contents = m_schedule.blocks[block];
    return !contents.frame.isEmpty() && contents.clock != kDefaultClock;
}

void Inspection::report(Finding::Severity severity, const char* code, Place place, const QString& message) {
    const Instant top = m_timeline.blockStart(place.block);
    const bool begunBreak = top < m_now && hasItemAt(m_schedule, place) &&
                            m_schedule.at(place).kind == Kind::Commercial &&
                            top + itemOffsets(m_schedule.blocks[place.block])[place.position] < m_now;
    if (m_schedule.isLog && (m_timeline.blockStart(place.block + 1) <= m_now || begunBreak)) {
        severity = Finding::Severity::Note;
    }
    m_findings.append({severity, QLatin1String(code),
                       m_timeline.blockName(place.block) + QLatin1String(": ") + message, place.block,
                       place.position});
}

void Inspection::report(Finding::Severity severity, const char* code, const QString& message) {
    m_findings.append({severity, QLatin1String(code), message});
}

QList<Finding> check(const Schedule& schedule, CheckOptions options) {
    Inspection inspection(schedule, options);
    for (const auto step :
         {checkUnplaced,  checkLogEnd,      checkUnplannedHours, checkTiming,       checkFixedEvents,
          checkParts,     checkSlots,       checkMissingSlots,   checkFillerStacks, checkPauses,
          checkPositions, checkAlternation, checkBreaksApart,    checkFillerRuns,   checkLengths,
          checkShows,     checkCredits,     checkCategories,     checkBookings,     checkSeparations,
          checkSongRules, checkAdTime}) {
        step(inspection);
    }
    if (options.accounts && schedule.planned()) {
        checkAccounts(inspection);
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

} // namespace hourblock::inline checker
