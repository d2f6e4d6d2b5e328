#include "ui/optimise/closing_chart.h"

#include "ui/theme/shapes.h"

#include <algorithm>
#include <cmath>

namespace hourblock {

ClosingChart::ClosingChart() {
    setAccessibleName(tr("Blocks and lower bound during the search"));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::MinimumExpanding);
}

void ClosingChart::showRun(const QList<Point>& points, double seconds) {
    m_points = points;
    m_seconds = seconds;
    setAccessibleDescription(
        points.isEmpty() ? QString()
                         : tr("%1 used, bound %2").arg(points.last().blocks).arg(points.last().bound));
    update();
}

QSize ClosingChart::sizeHint() const {
    return {440, 9 * fontMetrics().height()};
}

void ClosingChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_points.isEmpty()) {
        paintHint(painter, rect(), tr("The blocks used and the lower bound close in on each other here."),
                  theme);
        return;
    }
    painter.setFont(scaledFont(font(), 0.9));
    const double line = painter.fontMetrics().height();
    const int top = m_points.first().blocks;
    const int bottom = m_points.first().bound;
    const QString usedLabel = tr("%1 used").arg(m_points.last().blocks);
    const QString boundLabel = tr("%1 bound").arg(m_points.last().bound);
    const auto widthOf = [&](const QString& text) {
        return painter.fontMetrics().horizontalAdvance(text) + 10;
    };
    const QRectF plot = QRectF(rect()).adjusted(
        widthOf(QString::number(top)), line, -std::max(widthOf(usedLabel), widthOf(boundLabel)), -2.2 * line);
    const auto yOf = [&](int value) {
        return top == bottom ? plot.center().y()
                             : plot.bottom() - plot.height() * (value - bottom) / (top - bottom);
    };
    // Most is gained in the first moments, which an even scale would hide.
    const auto xOf = [&](double seconds) {
        return plot.left() + 0.94 * plot.width() * std::sqrt(seconds / std::max(m_seconds, 1e-6));
    };

    for (const int value : {top, bottom}) {
        painter.setPen(theme.border);
        painter.drawLine(QLineF(plot.left(), yOf(value), plot.right(), yOf(value)));
        paintText(painter, {0, yOf(value) - line / 2, plot.left() - 6, line}, QString::number(value),
                  theme.muted, Qt::AlignRight);
    }
    QPolygonF used;
    QPolygonF bound;
    for (qsizetype index = 0; index < m_points.size(); ++index) {
        const Point& point = m_points[index];
        for (const double x :
             {index == 0 ? plot.left() : xOf(point.seconds),
              index + 1 < m_points.size() ? xOf(m_points[index + 1].seconds) : plot.right()}) {
            used.append({x, yOf(point.blocks)});
            bound.prepend({x, yOf(point.bound)});
        }
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme.warning, 0.18));
    painter.drawPolygon(used + bound);
    painter.setPen(QPen(theme.accent, 2));
    painter.drawPolyline(used);
    painter.setPen(QPen(theme.good, 2, Qt::DashLine));
    painter.drawPolyline(bound);

    const double beside = width() - plot.right() - 6;
    paintText(painter, {plot.right() + 6, used.last().y() - line, beside, line}, usedLabel, theme.accent);
    paintText(painter, {plot.right() + 6, bound.first().y(), beside, line}, boundLabel, theme.good);
    const QRectF axis(plot.left(), height() - line, plot.width(), line);
    paintText(painter, axis, tr("start"), theme.muted);
    paintText(painter, axis, tr("%1 s").arg(locale().toString(m_seconds, 'f', m_seconds < 1 ? 2 : 1)),
              theme.muted, Qt::AlignRight);
}

} // namespace hourblock
