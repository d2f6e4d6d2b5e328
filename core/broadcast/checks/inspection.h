#pragma once

#include "core/broadcast/checker.h"
#include "core/broadcast/clock.h"
#include "core/broadcast/running_order.h"

// The checks read the finished running order from start to end. They ask neither the referee nor its rules,
// so a fault in those cannot hide itself.

namespace hourblock {

/// A schedule under check, and what was found so far.
class Inspection {
public:
    explicit Inspection(const Schedule& schedule)
        : m_schedule(schedule), m_clock(schedule.settings), m_airings(runningOrder(schedule)) {}

    const Schedule& schedule() const { return m_schedule; }
    const Rules& rules() const { return m_schedule.rules; }
    const Clock& clock() const { return m_clock; }
    const std::vector<Airing>& airings() const { return m_airings; }

    /// Puts the block's name before the message. A position of -1 stands for the whole block.
    void report(Finding::Severity severity, const char* code, Place place, const QString& message);
    void report(Finding::Severity severity, const char* code, const QString& message);

    QList<Finding> takeFindings() { return std::move(m_findings); }

private:
    const Schedule& m_schedule;
    Clock m_clock;
    std::vector<Airing> m_airings;
    QList<Finding> m_findings;
};

void checkTiming(Inspection& inspection);
void checkFixedEvents(Inspection& inspection);
void checkRunOn(Inspection& inspection);

void checkAlternation(Inspection& inspection);
void checkBreaksApart(Inspection& inspection);
void checkFillerRuns(Inspection& inspection);
void checkLengths(Inspection& inspection);
void checkCategories(Inspection& inspection);

void checkBookings(Inspection& inspection);
void checkSeparations(Inspection& inspection);
void checkAdTime(Inspection& inspection);

void checkUnplaced(Inspection& inspection);
void checkOrders(Inspection& inspection);
void checkFiles(Inspection& inspection);

} // namespace hourblock
