#pragma once

#include "core/model/rules.h"
#include "core/report/turnover.h"
#include "ui/theme/marks.h"

#include <QWidget>

namespace hourblock {

/// A clock as a ring, with its breaks full. The list beside it says the same to the keyboard.
class Dial : public QWidget {
    Q_OBJECT

public:
    Dial();

    void showClock(const Clock& clock, const report::Stocks& stocks, const Marks& categories,
                   Duration blockLength, const QList<FixedEvent>& events);
    void setChosen(int slot);

    QSize sizeHint() const override { return {280, 280}; }
    QSize minimumSizeHint() const override { return {170, 170}; }

signals:
    void chosen(int slot);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    /// Its ends are parts of the hour, from 0 to 1.
    struct Wedge {
        int slot = 0;
        double from = 0;
        double to = 0;
        Kind kind = Kind::Programme;
        Mark mark; ///< Without a colour, it has its kind's.
    };

    double radius() const;
    QPointF pointAt(double part, double distance) const;
    QPainterPath shapeOf(double from, double to) const;

    QList<Wedge> m_wedges;
    QList<Wedge> m_events;
    Duration m_blockLength{};
    Duration m_adTime{};
    int m_chosen = -1;
};

} // namespace hourblock
