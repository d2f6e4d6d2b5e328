#include "ui/library/airings_chart.h"

#include "ui/theme/shapes.h"

#include <QMouseEvent>

namespace hourblock {
namespace {

constexpr int kChartDays = 7;
constexpr int kChartHours = 24;

} // namespace

AiringsChart::AiringsChart() {
    setObjectName("airings");
    setAccessibleName(tr("When it airs"));
    setToolTip(tr("Solid marks have aired, and hollow ones are still to. Click one to see its hour."));
    setFont(scaledFont(font(), 0.85));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void AiringsChart::showAirings(const QList<Instant>& starts, QDate firstDay, const ScheduleSettings& settings,
                               Instant now) {
    const Timeline timeline(settings);
    m_firstDay = firstDay;
    m_starts.clear();
    QStringList spoken;
    for (const Instant start : starts) {
        const WallTime wall = timeline.wall(start);
        m_starts.append({start, static_cast<int>(firstDay.daysTo(wall.date)), wall.hour(), start <= now});
        spoken << QLocale::c().toString(timeline.local(start), u"ddd HH:mm");
    }
    setAccessibleDescription(spoken.join(u", "));
    update();
}

QSize AiringsChart::sizeHint() const {
    return {400, (kChartDays + 1) * (fontMetrics().height() + 1)};
}

QRectF AiringsChart::cell(int day, int hour) const {
    const double left = fontMetrics().horizontalAdvance("Wed 28") + 10;
    const QSizeF size((width() - left) / kChartHours, height() / (kChartDays + 1.0));
    return {QPointF(left + hour * size.width(), (day + 1) * size.height()), size - QSizeF(2, 2)};
}

void AiringsChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int hour = 0; hour < kChartHours; hour += 3) {
        paintText(painter, cell(-1, hour).adjusted(0, 0, 20, 0), QString::asprintf("%02d", hour),
                  theme.muted);
    }
    for (int day = 0; day < kChartDays; ++day) {
        const QRectF first = cell(day, 0);
        paintText(painter, {0, first.top() - 1, first.left(), first.height() + 2},
                  QLocale::c().toString(m_firstDay.addDays(day), u"ddd d"), theme.muted);
        for (int hour = 0; hour < kChartHours; ++hour) {
            painter.fillRect(cell(day, hour), withAlpha(theme.muted, 0.09));
        }
    }
    for (const Start& start : std::as_const(m_starts)) {
        painter.setPen(QPen(start.aired ? theme.good : theme.accent, 1.5));
        painter.setBrush(start.aired ? theme.good : withAlpha(theme.accent, 0.2));
        painter.drawRoundedRect(cell(start.day, start.hour).adjusted(0.75, 0.75, -0.75, -0.75), 2, 2);
    }
}

void AiringsChart::mouseReleaseEvent(QMouseEvent* event) {
    const auto under = std::ranges::find_if(m_starts, [&](const Start& start) {
        return cell(start.day, start.hour).contains(event->position());
    });
    if (under != m_starts.end()) {
        emit chosen(under->at);
    }
}

} // namespace hourblock
