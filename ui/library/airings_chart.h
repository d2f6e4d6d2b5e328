#pragma once

#include "core/model/timeline.h"

#include <QWidget>

namespace hourblock {

/// Seven days by their hours, with a mark wherever one cut starts: solid once it has aired, and hollow
/// before.
class AiringsChart : public QWidget {
    Q_OBJECT

public:
    AiringsChart();

    void showAirings(const QList<Instant>& starts, QDate firstDay, const ScheduleSettings& settings,
                     Instant now);

    QSize sizeHint() const override;

signals:
    void chosen(hourblock::Instant start);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Start {
        Instant at;
        int day = 0;
        int hour = 0;
        bool aired = false;
    };

    QRectF cell(int day, int hour) const;

    QDate m_firstDay;
    QList<Start> m_starts;
};

} // namespace hourblock
