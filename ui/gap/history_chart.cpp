#include "ui/gap/history_chart.h"

#include "core/model/timeline.h"
#include "ui/document/workspace.h"
#include "ui/theme/shapes.h"

#include <QKeyEvent>

namespace hourblock {
namespace {

constexpr int kKindsHeight = 13;

int roundStep(int highest, int mostLines) {
    for (int scale = 1;; scale *= 10) {
        for (const int step : {scale, 2 * scale, 5 * scale}) {
            if (highest / step <= mostLines) {
                return step;
            }
        }
    }
}

} // namespace

HistoryChart::HistoryChart(Workspace& workspace) : m_workspace(workspace) {
    setObjectName("history");
    setAccessibleName(tr("Blocks used and the lower bound, arrival by arrival"));
    setStatusTip(
        tr("Move along the chart, or use the arrow keys, to replay the board. Its bound leaves out LB3."));
    setMinimumHeight(100);
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    connect(&workspace.analysis, &Analysis::updated, this, [this] { replay(std::nullopt); });
    connect(&workspace.selection, &Selection::replayChanged, this, [this] {
        m_cursor = m_workspace.selection.replay() ? m_cursor : std::nullopt;
        update();
    });
}

int HistoryChart::count() const {
    return static_cast<int>(m_workspace.analysis.report().history.size());
}

QRectF HistoryChart::plot() const {
    const int axis = fontMetrics().horizontalAdvance(
                         QString::number(m_workspace.analysis.report().schedule.blocks.size())) +
                     12;
    return QRectF(rect()).adjusted(axis, fontMetrics().height() + 12, -4, -kKindsHeight - 10);
}

double HistoryChart::xOf(int arrival) const {
    return plot().left() + plot().width() * (arrival + 0.5) / count();
}

int HistoryChart::arrivalAt(double x) const {
    return static_cast<int>((x - plot().left()) / plot().width() * count());
}

void HistoryChart::replay(std::optional<int> arrival) {
    const Report& report = m_workspace.analysis.report();
    if (!arrival || count() == 0 || !m_workspace.analysis.isCurrent()) {
        m_cursor.reset();
        m_workspace.selection.setReplay({});
    } else {
        m_cursor = std::clamp(*arrival, 0, count() - 1);
        const HistoryPoint& point = report.history[*m_cursor];
        m_workspace.selection.setReplay(Selection::Moment{report.schedule.at(point.place).arrival,
                                                          point.place, point.blocks, point.bound});
    }
    update();
}

void HistoryChart::pickReplayed() {
    if (const auto& moment = m_workspace.selection.replay()) {
        m_workspace.selection.setPick(Pick{moment->place});
    }
}

void HistoryChart::mouseMoveEvent(QMouseEvent* event) {
    replay(event->position().y() >= plot().top() - 4 ? std::optional(arrivalAt(event->position().x()))
                                                     : std::nullopt);
}

void HistoryChart::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    pickReplayed();
}

void HistoryChart::keyPressEvent(QKeyEvent* event) {
    const int page = std::max(1, count() / 10);
    const QHash<int, int> steps{{Qt::Key_Left, -1},       {Qt::Key_Right, 1},       {Qt::Key_PageUp, -page},
                                {Qt::Key_PageDown, page}, {Qt::Key_Home, -count()}, {Qt::Key_End, count()}};
    if (steps.contains(event->key())) {
        replay(m_cursor.value_or(count() - 1) + steps[event->key()]);
        pickReplayed();
    } else if (event->key() == Qt::Key_Escape) {
        replay(std::nullopt);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void HistoryChart::leaveEvent(QEvent* /*event*/) {
    replay(std::nullopt);
}

void HistoryChart::focusOutEvent(QFocusEvent* /*event*/) {
    replay(std::nullopt);
}

void HistoryChart::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    if (hasFocus()) {
        paintFocusRing(painter, rect(), theme);
    }
    paintHeading(painter, theme);
    painter.setFont(font());
    if (count() == 0) {
        paintHint(painter, plot().toRect(), tr("The chart starts with the first arrival."), theme);
        return;
    }
    paintCurves(painter, theme);
    paintKinds(painter, theme);
    if (m_cursor) {
        painter.fillRect(QRectF(xOf(*m_cursor) - 1, plot().top() - 4, 2, plot().height() + 10), theme.text);
    }
}

void HistoryChart::paintHeading(QPainter& painter, const Theme& theme) const {
    const Report& report = m_workspace.analysis.report();
    const Duration length = report.schedule.settings.blockLength;
    QRectF line(2, 1, width() - 4, fontMetrics().height());
    for (const auto& [name, pen] : {std::pair(tr("used"), QPen(theme.accent, 2)),
                                    std::pair(tr("bound"), QPen(theme.good, 2, Qt::DashLine))}) {
        paintText(painter, line, name, pen.color(), Qt::AlignRight);
        line.setRight(line.right() - fontMetrics().horizontalAdvance(name) - 38);
        painter.setPen(pen);
        painter.drawLine(QLineF(line.right() + 12, line.center().y(), line.right() + 32, line.center().y()));
    }
    QString heading = length == std::chrono::hours(1)
                          ? tr("Hours used and the lower bound, arrival by arrival")
                          : accessibleName();
    if (m_cursor) {
        const HistoryPoint& point = report.history[*m_cursor];
        heading = tr("After arrival %1 of %2: %3, bound %4")
                      .arg(*m_cursor + 1)
                      .arg(count())
                      .arg(countedBlocks(point.blocks, length))
                      .arg(point.bound);
    }
    painter.setFont(scaledFont(font(), 1, QFont::DemiBold));
    paintText(painter, line, heading, theme.text);
}

void HistoryChart::paintCurves(QPainter& painter, const Theme& theme) const {
    const std::vector<HistoryPoint>& history = m_workspace.analysis.report().history;
    const QRectF area = plot();
    const int highest = std::max({history.back().blocks, history.back().bound, 1});
    const auto y = [&](int blocks) { return std::round(area.bottom() - area.height() * blocks / highest); };

    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setFont(scaledFont(font(), 0.8));
    const int step = roundStep(highest, std::max(1, qRound(area.height() / 22)));
    for (int blocks = 0; blocks <= highest; blocks += step) {
        painter.fillRect(QRectF(area.left(), y(blocks), area.width(), 1), withAlpha(theme.border, 0.5));
        paintText(painter, QRectF(0, y(blocks) - 10, area.left() - 6, 20), QString::number(blocks),
                  theme.muted, Qt::AlignRight);
    }

    // No more steps than pixels, so that a year paints as fast as a day.
    const int columns = std::min(count(), std::max(1, qRound(area.width() / 2)));
    QPolygonF used;
    QPolygonF bound;
    for (int column = 0; column < columns; ++column) {
        const HistoryPoint& point = history[qint64{column + 1} * count() / columns - 1];
        const double left = std::round(area.left() + area.width() * column / columns);
        const double right = std::round(area.left() + area.width() * (column + 1) / columns);
        painter.fillRect(QRectF(QPointF(left, y(point.blocks)), QPointF(right, y(point.bound))),
                         withAlpha(theme.freeHatch, 0.45));
        used << QPointF(left, y(point.blocks)) << QPointF(right, y(point.blocks));
        bound << QPointF(left, y(point.bound)) << QPointF(right, y(point.bound));
    }
    painter.setPen(QPen(theme.accent, 2));
    painter.drawPolyline(used);
    painter.setPen(QPen(theme.good, 2, Qt::DashLine));
    painter.drawPolyline(bound);
}

void HistoryChart::paintKinds(QPainter& painter, const Theme& theme) const {
    const std::vector<HistoryPoint>& history = m_workspace.analysis.report().history;
    const QRectF strip(plot().left(), height() - kKindsHeight - 2, plot().width(), kKindsHeight);
    const double each = strip.width() / count();
    if (each >= 5) {
        const double side = std::min<double>(each - 1, kKindsHeight);
        for (int arrival = 0; arrival < count(); ++arrival) {
            paintKindBox(
                painter,
                QRectF(std::round(xOf(arrival) - side / 2), strip.top(), std::round(side), strip.height()),
                history[arrival].kind, theme);
        }
        return;
    }
    // Too many for a box each: a column is black up to its share of commercials.
    painter.fillRect(strip, theme.programme.fill);
    const int columns = std::min(count(), std::max(1, qRound(strip.width())));
    for (qint64 column = 0; column < columns; ++column) {
        const auto first = history.begin() + column * count() / columns;
        const auto end = history.begin() + (column + 1) * count() / columns;
        const double share =
            static_cast<double>(std::ranges::count(first, end, Kind::Commercial, &HistoryPoint::kind)) /
            static_cast<double>(end - first);
        const double pitch = strip.width() / columns;
        painter.fillRect(QRectF(strip.left() + pitch * static_cast<double>(column),
                                strip.bottom() - share * strip.height(), pitch, share * strip.height()),
                         theme.commercial.fill);
    }
    painter.setPen(theme.programme.border);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(strip);
}

} // namespace hourblock
