#pragma once

#include "core/model/timeline.h"

#include <QSet>

namespace hourblock::plan {

/// The hours in which an order's show could air, by the clocks and however they were planned.
class ShowHours {
public:
    /// The schedule must outlive it. Without a `show`, every hour counts.
    ShowHours(const Schedule& schedule, const QList<Cut>& library, const QString& show);

    /// Whether the station has a series, live show or clock of that name.
    bool isKnown() const;

    bool mayBeIn(int block) const;

private:
    bool mayAirIn(const Slot& slot) const;
    bool isIt(QStringView name) const { return name.compare(m_show, Qt::CaseInsensitive) == 0; }

    const Schedule& m_schedule;
    Timeline m_timeline;
    QString m_show;
    QSet<QString> m_askedAs; ///< The folded names by which a slot can get one of its cuts.
    QList<FixedEvent> m_events;
};

/// For an order whose show has no open break in its days and hours.
QString whyNoBreakIn(const QString& show, bool known);

} // namespace hourblock::plan
