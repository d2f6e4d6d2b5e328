#pragma once

#include "core/model/clock.h"

#include <QWidget>

namespace hourblock {

/// Seven days by their hours, each in its clock's colour and named. A click picks up an hour's clock, and a
/// drag paints. Hours are points: x counts days from Monday, and y hours.
class WeekView : public QWidget {
    Q_OBJECT

public:
    WeekView();

    void showWeek(const QList<Clock>& clocks, const QList<GridRow>& grid, QDate monday);

    /// The clock whose hours are outlined, and which a drag shows before it is let go.
    void setBrush(const QString& clock);

    QString clockOf(QPoint hour) const { return m_hours.value(hour.x() * 24 + hour.y()).clock; }
    QRectF rectOf(QPoint hour) const;
    QSize minimumSizeHint() const override { return {340, 190}; }

signals:
    void picked(const QString& clock);
    void painted(QRect hours);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Hour {
        QString clock;
        bool special = false;

        bool operator==(const Hour&) const = default;
    };

    QPoint hourAt(QPointF point) const;
    QRect chosen() const { return QRect::span(m_anchor, m_cursor); }
    void moveCursor(QPoint hour, bool extend);
    void paintDay(QPainter& painter, int day) const;

    QList<Hour> m_hours;
    QStringList m_names;
    QDate m_monday;
    QString m_brush;
    QPoint m_anchor;
    QPoint m_cursor;
    std::optional<QPointF> m_pressedAt;
    bool m_dragging = false;
};

} // namespace hourblock
