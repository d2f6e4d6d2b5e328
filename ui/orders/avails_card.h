#pragma once

#include "core/report/orders/avails.h"
#include "ui/common/background.h"
#include "ui/common/card.h"

namespace hourblock {

class AvailsMap;
class Label;
struct Workspace;

/// The map of one week's unsold time, and the way to the other weeks.
class AvailsCard : public Card {
    Q_OBJECT

public:
    explicit AvailsCard(Workspace& workspace);

    void showWeekOf(QDate day);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Week {
        QList<report::AvailDay> days;
        QString problem;
    };

    void ask();
    void showWeek(const Week& week);
    void showHour(QDate day, int hour);

    Workspace& m_workspace;
    AvailsMap* m_map;
    Label* m_dates;
    Label* m_note;
    QDate m_chosen; ///< Null for the week on air, or the log's first.
    QDate m_monday;
    BackgroundJob<Week> m_job;
};

} // namespace hourblock
