#pragma once

#include "ui/theme/theme.h"

#include <QWidget>

namespace hourblock {

struct Workspace;

/// Blocks used and the bound, arrival by arrival, over the sequence of kinds. Moving along it replays the
/// board.
class HistoryChart : public QWidget {
    Q_OBJECT

public:
    explicit HistoryChart(Workspace& workspace);

    QSize sizeHint() const override { return {500, 150}; }

    /// The middle of an arrival's stretch of the chart.
    double xOf(int arrival) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    int count() const;
    QRectF plot() const;
    int arrivalAt(double x) const;
    void replay(std::optional<int> arrival);
    void pickReplayed();
    void paintHeading(QPainter& painter, const Theme& theme) const;
    void paintCurves(QPainter& painter, const Theme& theme) const;
    void paintKinds(QPainter& painter, const Theme& theme) const;

    Workspace& m_workspace;
    std::optional<int> m_cursor;
};

} // namespace hourblock
