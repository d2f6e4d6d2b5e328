#pragma once

#include "core/model/station.h"
#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// How one version of the library differs from the one before, and what that means for what is still to air.
class Corrections {
public:
    Corrections(const QList<Cut>& before, const QList<Cut>& after);

    bool isEmpty() const { return m_changed.isEmpty() && !m_added; }
    bool addedCuts() const { return m_added; }

    /// Gives orders and fixed events the library's version of their cuts.
    void reachInputs(Schedule& schedule) const;

    /// Whether the block holds a cut that was corrected or removed.
    bool concerns(const Block& block) const;
    bool concerns(const Cut& cut) const { return m_changed.contains(cut.id); }

    /// Whether a cut that is new or was corrected has this title, series or category.
    bool addedOrChanged(const QString& name) const;

    /// Gives the block's open entries the library's version of their cuts, and has what no longer fits
    /// mended.
    static void reach(Mending& mending, int block);

    /// The same for a stream, from `now` on. What no longer fits is placed again.
    void reachStream(Schedule& schedule, Instant now) const;

private:
    const QList<Cut>& m_library;
    QSet<CutId> m_changed;
    CutId m_lastBefore = kNoCut;
    bool m_added = false;
};

} // namespace hourblock::plan
