#pragma once

#include "core/report/orders/avails.h"

#include <QWidget>

namespace hourblock {

/// A week's time left to sell, a cell for each hour. The darker a cell, the fuller its hour.
class AvailsMap : public QWidget {
    Q_OBJECT

public:
    AvailsMap();

    void showDays(QList<report::AvailDay> days);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    /// Enter or a double click.
    void chosen(QDate day, int hour);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    /// A point's x is the hour, and its y the day.
    QRectF rectOf(QPoint cell) const;
    std::optional<QPoint> cellAt(QPointF position) const;
    QString inWords(QPoint cell) const;
    void moveTo(QPoint cell);
    void choose();

    QList<report::AvailDay> m_days;
    QPoint m_cursor;
};

} // namespace hourblock
