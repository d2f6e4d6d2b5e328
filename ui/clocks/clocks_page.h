#pragma once

#include "core/report/turnover.h"
#include "ui/common/background.h"

#include <QWidget>

class QComboBox;

namespace hourblock {

class ClockEditor;
class Document;
class Label;
class RowList;
class WeekView;
struct Workspace;

/// The week painted with clocks, one clock to edit, and how often each category will come round.
class ClocksPage : public QWidget {
    Q_OBJECT

public:
    explicit ClocksPage(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    struct Counted {
        QList<Cut> library;
        report::Stocks stocks;
    };

    void addCommands();
    QWidget* makeWeekCard();
    QWidget* makeClockCard();
    void followDocument();
    void showWeek();
    void showClock(const QString& name);
    void paint(QRect hours);
    void importFiles(const QStringList& paths);

    Workspace& m_workspace;
    Document& m_document;
    Schedule m_log;
    QList<GridRow> m_specialRows;
    QDate m_monday;
    QString m_clock;
    Counted m_counted;
    Label* m_weekTitle;
    WeekView* m_week;
    RowList* m_specials;
    QComboBox* m_chooser;
    ClockEditor* m_editor;
    RowList* m_turnover;
    QList<QAction*> m_onOwnClock;
    BackgroundJob<Counted> m_counting;
};

} // namespace hourblock
