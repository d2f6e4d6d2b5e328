#pragma once

#include "core/stream/edits.h"

#include <QKeyEvent>
#include <QObject>

namespace hourblock {

class BoardView;
struct Workspace;

/// Turns a board's keys and mouse into picking and moving. It belongs to its board.
class BoardInput : public QObject {
public:
    BoardInput(BoardView& board, Workspace& workspace);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool onViewport(QEvent& event);
    void press(const QMouseEvent& event);
    void drag(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void jumpToAllowed(int direction);
    bool keyWhileMoving(int key);
    bool keyWhilePicking(int key);
    void stepAlong(Pick from, int direction);
    void stepAcross(Place from, int blocks);
    void choose(Pick pick);
    void setDown();

    BoardView& m_board;
    Workspace& m_workspace;
    std::optional<QPointF> m_pressedAt;
    bool m_pressedOnPicked = false;
};

} // namespace hourblock
