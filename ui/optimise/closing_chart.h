#pragma once

#include <QWidget>

namespace hourblock {

/// The blocks coming down and the bound coming up as a run goes on.
class ClosingChart : public QWidget {
    Q_OBJECT

public:
    struct Point {
        double seconds = 0;
        int blocks = 0;
        int bound = 0;
    };

    ClosingChart();

    /// The last point's figures hold until `seconds`.
    void showRun(const QList<Point>& points, double seconds);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QList<Point> m_points;
    double m_seconds = 0;
};

} // namespace hourblock
