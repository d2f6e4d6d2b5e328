#pragma once

#include "ui/common/card.h"

class QComboBox;
class QStackedWidget;

namespace hourblock {

class BoardView;
class DayBar;
struct Workspace;

/// The middle of the Schedule page: which schedule, and that schedule as a board or a running order.
class BoardCard : public Card {
    Q_OBJECT

public:
    /// `welcome` is shown instead while the station is blank.
    BoardCard(Workspace& workspace, QAction* settings, QWidget* welcome);

    QList<QAction*> itemActions() const;
    DayBar& days() const { return *m_days; }
    QList<QAction*> viewActions() const {
        return {m_showBoard, m_showOrder, m_zoomIn, m_zoomOut, m_zoomReset};
    }

private:
    void followDocument();
    void showView();

    Workspace& m_workspace;
    QComboBox* m_schedules;
    QAction* m_when;
    DayBar* m_days;
    QList<QWidget*> m_forStreams;
    BoardView* m_board;
    QStackedWidget* m_views;
    QAction* m_showBoard;
    QAction* m_showOrder;
    QAction* m_zoomIn;
    QAction* m_zoomOut;
    QAction* m_zoomReset;
};

} // namespace hourblock
