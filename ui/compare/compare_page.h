#pragma once

#include "ui/compare/study.h"

#include <QSplitter>

namespace hourblock {

class Document;
class PageUndo;
class Playback;
class ScheduleCommands;

/// Algorithms side by side on one stream.
class ComparePage : public QSplitter {
    Q_OBJECT

public:
    ComparePage(Document& document, ScheduleCommands& commands);
    ~ComparePage() override;

    Study& study() { return m_study; }
    Playback& playback() const { return *m_playback; }

    /// What the Stream menu holds while this page is on show, in groups.
    QList<QList<QAction*>> menuGroups() const;
    QAction* copyAction() const { return m_copy; }

    /// Offers the boards, the chart and the table in one file dialog.
    void exportAnything();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void copyPicture();
    void updateActions();

    Study m_study;
    Playback* m_playback;
    PageUndo* m_undo;
    QAction* m_copy;
    QAction* m_saveTable;
    QAction* m_saveChart;
    QAction* m_manySeeds;
    QAction* m_conflicts;
    QList<QAction*> m_focusActions;
    QList<QWidget*> m_cards; ///< In reading order.
};

} // namespace hourblock
