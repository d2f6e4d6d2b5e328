#pragma once

#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/model/timeline.h"

// The checks read the finished running order from start to end. They ask neither the referee nor its rules,
// so a fault in those cannot hide itself.

namespace hourblock::inline checker {

/// A schedule under check, and what was found so far.
class Inspection {
public:
    Inspection(const Schedule& schedule, const CheckOptions& options);

    const Schedule& schedule() const { return m_schedule; }
    const Rules& rules() const { return m_schedule.rules; }
    const Timeline& timeline() const { return m_timeline; }
    const std::vector<Airing>& airings() const { return m_airings; }

    Instant now() const { return m_now; }
    bool namesPassedPlays() const { return m_passedPlays; }
    int firstBlock() const { return m_firstBlock; }
    int endBlock() const { return m_endBlock; }

    /// Null for an entry that serves no order.
    const Order* orderOf(const Airing& airing) const { return m_orders.value(airing.entry->order); }

    /// A break that has begun plays to its end.
    bool hasAired(const Airing& airing) const;

    /// Its block is locked, or an item from it on.
    bool isLocked(const Airing& airing) const;

    /// An hour of the log that planning passed over.
    bool isUnplanned(int block) const { return m_schedule.isLog && !m_schedule.blocks[block].planned(); }

    /// It was planned by one of the station's clocks.
    bool hasOwnClock(int block) const;

    /// Puts the block's name before the message. A position of -1 stands for the whole block.
    void report(Finding::Severity severity, const char* code, Place place, const QString& message);
    void report(Finding::Severity severity, const char* code, const QString& message);

    QList<Finding> takeFindings() { return std::move(m_findings); }

private:
    const Schedule& m_schedule;
    Timeline m_timeline;
    Instant m_now;
    bool m_passedPlays;
    int m_firstBlock;
    int m_endBlock;
    std::vector<Airing> m_airings;
    QHash<QString, const Order*> m_orders;
    QList<Finding> m_findings;
};

void checkTiming(Inspection& inspection);
void checkFixedEvents(Inspection& inspection);
void checkParts(Inspection& inspection);

void checkAlternation(Inspection& inspection);
void checkBreaksApart(Inspection& inspection);
void checkFillerRuns(Inspection& inspection);
void checkLengths(Inspection& inspection);

void checkPositions(Inspection& inspection);
void checkShows(Inspection& inspection);
void checkCategories(Inspection& inspection);
void checkCredits(Inspection& inspection);

void checkSlots(Inspection& inspection);
void checkMissingSlots(Inspection& inspection);
void checkFillerStacks(Inspection& inspection);
void checkPauses(Inspection& inspection);
void checkUnplannedHours(Inspection& inspection);

void checkBookings(Inspection& inspection);
void checkSeparations(Inspection& inspection);
void checkSongRules(Inspection& inspection);
void checkAdTime(Inspection& inspection);

void checkUnplaced(Inspection& inspection);
void checkLogEnd(Inspection& inspection);
void checkAccounts(Inspection& inspection);
void checkFiles(Inspection& inspection);

} // namespace hourblock::inline checker
