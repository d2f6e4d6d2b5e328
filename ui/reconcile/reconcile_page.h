#pragma once

#include "core/report/as_run/outcomes.h"

#include <QWidget>

#include <array>

class QCheckBox;
class QHBoxLayout;

namespace hourblock {

class Document;
class Label;
class RowList;
struct Workspace;

/// One day of the schedule on show, as it really aired: aired, missed and unscheduled side by side, and
/// the live reads that wait for a person's word.
class ReconcilePage : public QWidget {
    Q_OBJECT

public:
    explicit ReconcilePage(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Column {
        QWidget* card = nullptr;
        Label* heading = nullptr;
        RowList* list = nullptr;
        std::vector<report::Outcome> outcomes;

        std::vector<report::Outcome> selected() const;
    };
    using Correction = void (*)(Schedule&, const report::Outcome&);

    Column& column(report::Outcome::State state) { return m_columns.at(static_cast<std::size_t>(state)); }
    void addCommands();
    QHBoxLayout* makeDayLine();
    QWidget* makeColumn(report::Outcome::State state, const QString& name, const QString& hint);
    QAction* addCorrection(report::Outcome::State state, const QString& text, const QString& tip, bool aired);
    void correctSelected(report::Outcome::State state, const QString& step, Correction correct);
    void matchSelected();
    void readLogs();
    void tell(const QStringList& sentences);
    void goTo(QDate day);
    void followDocument();
    void followSelection();
    void showColumn(Column& shown, const QString& title);

    Document& m_document;
    QDate m_day; ///< Null for the last that the as-run tells of.
    QDate m_shownDay;
    Label* m_dayName;
    Label* m_unconfirmed;
    Label* m_news;
    QCheckBox* m_spotsOnly;
    std::array<Column, 4> m_columns;
    QAction* m_earlier = nullptr;
    QAction* m_later = nullptr;
    QAction* m_match = nullptr;
    QList<QAction*> m_reports;
};

} // namespace hourblock
