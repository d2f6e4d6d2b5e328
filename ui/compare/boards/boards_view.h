#pragma once

#include "ui/compare/boards/boards_geometry.h"

#include <QAbstractScrollArea>

namespace hourblock {

class Study;

/// The boards, which scroll together. A click picks an item; Left and Right move through the stream.
class BoardsView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit BoardsView(Study& study);

    /// In the viewport's coordinates.
    BoardsGeometry boardsGeometry() const;

    /// Scrolls sideways until that board is in view.
    void revealRun(int run);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    int shownItemAt(QPointF point) const;
    void fitScrollBars();
    void followView();
    void reveal(int item);

    Study& m_study;
};

/// "Arrival 7 of 230: Night Mail, 16:33".
QString describeArrival(const compare::Subject& subject, int item);

} // namespace hourblock
