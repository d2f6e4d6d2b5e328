#pragma once

#include "core/model/schedule.h"
#include "core/rules/song_outlook.h"
#include "ui/common/background.h"

#include <QWidget>

namespace hourblock {

class RowList;

/// A dialog's own list of song rules, with the buttons that add to it and change it.
class SongRuleList : public QWidget {
    Q_OBJECT

public:
    SongRuleList(Schedule schedule, QList<Cut> library);

    const QList<SongRule>& rules() const { return m_rules; }

private:
    void setRules(const QList<SongRule>& rules);
    void showRows(const QList<SongOutlook>& outlooks);
    void addRules(const QList<SongRule>& rules);
    void editRow(int row);

    Schedule m_schedule;
    QList<Cut> m_library;
    QList<SongRule> m_rules;
    RowList* m_list;
    BackgroundJob<QList<SongOutlook>> m_job;
};

} // namespace hourblock
