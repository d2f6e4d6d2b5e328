#include "ui/clocks/week_view.h"

#include "ui/clocks/grid_edits.h"
#include "ui/theme/marks.h"
#include "ui/theme/shapes.h"

#include <QApplication>
#include <QKeyEvent>

namespace hourblock {
namespace {

constexpr int kWeekDays = 7;
constexpr int kDayHours = 24;

} // namespace

WeekView::WeekView() {
    setObjectName("week");
    setAccessibleName(tr("The week"));
    setFocusPolicy(Qt::StrongFocus);
    setFont(scaledFont(font(), 0.85));
    setCursor(Qt::CrossCursor);
}

void WeekView::showWeek(const QList<Clock>& clocks, const QList<GridRow>& grid, QDate monday) {
    m_monday = monday;
    m_names.clear();
    std::ranges::transform(clocks, std::back_inserter(m_names), &Clock::name);
    m_hours.clear();
    for (int hour = 0; hour < kWeekDays * kDayHours; ++hour) {
        const WallTime wall{monday.addDays(hour / kDayHours), std::chrono::hours(hour % kDayHours)};
        const Clock* clock = clockAt(clocks, grid, wall);
        const auto row =
            std::find_if(grid.rbegin(), grid.rend(), [&](const GridRow& each) { return each.covers(wall); });
        m_hours.append(
            {clock != nullptr ? clock->name : kDefaultClock, row != grid.rend() && isSpecial(*row)});
    }
    update();
}

void WeekView::setBrush(const QString& clock) {
    m_brush = clock;
    update();
}

QRectF WeekView::rectOf(QPoint hour) const {
    const QPointF corner(fontMetrics().horizontalAdvance("00") + 8, fontMetrics().height() + 4);
    const QSizeF size((width() - corner.x()) / kWeekDays, (height() - corner.y()) / kDayHours);
    return {corner + QPointF(hour.x() * size.width(), hour.y() * size.height()), size};
}

QPoint WeekView::hourAt(QPointF point) const {
    const QRectF first = rectOf({0, 0});
    return {qFloor((point.x() - first.left()) / first.width()),
            qFloor((point.y() - first.top()) / first.height())};
}

void WeekView::moveCursor(QPoint hour, bool extend) {
    m_cursor = {std::clamp(hour.x(), 0, kWeekDays - 1), std::clamp(hour.y(), 0, kDayHours - 1)};
    m_anchor = extend ? m_anchor : m_cursor;
    setAccessibleDescription(QLocale::c().dayName(m_cursor.x() + 1) +
                             QString::asprintf(" %02d:00: ", m_cursor.y()) + clockOf(m_cursor));
    update();
}

void WeekView::paintDay(QPainter& painter, int day) const {
    const Theme theme = Theme::of(palette());
    const Marks marks(m_names);
    const auto shown = [&](int hour) {
        return m_dragging && chosen().contains(day, hour) ? Hour{m_brush}
                                                          : m_hours.value(day * kDayHours + hour);
    };
    for (int first = 0, end = 0; first < kDayHours; first = end) {
        const Hour hour = shown(first);
        while (end < kDayHours && shown(end) == hour) {
            ++end;
        }
        const QRectF run = rectOf({day, first}).united(rectOf({day, end - 1})).adjusted(1, 0.5, -1, -0.5);
        const Mark* mark = marks.of(hour.clock);
        painter.setPen(hour.clock == m_brush && mark != nullptr ? QPen(theme.text, 1.2) : QPen(Qt::NoPen));
        painter.setBrush(mark != nullptr ? mark->fill : withAlpha(theme.muted, 0.12));
        painter.drawRoundedRect(run, 3, 3);
        QRectF line(run.left() + 3, run.top(), run.width() - 4,
                    std::min<double>(run.height(), fontMetrics().height() + 3));
        line.adjust(0, -3, 0, 3);
        paintText(painter, line, (hour.special ? "★ " : "") + hour.clock,
                  mark != nullptr ? kMarkText : theme.muted);
    }
}

void WeekView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int hour = 0; hour < kDayHours; hour += 3) {
        const QRectF cell = rectOf({0, hour});
        paintText(painter, {0, cell.top() - 3, cell.left(), cell.height() + 6},
                  QString::asprintf("%02d", hour), theme.muted);
    }
    for (int day = 0; day < kWeekDays; ++day) {
        const QRectF cell = rectOf({day, 0});
        paintText(painter, {cell.left(), 0, cell.width(), cell.top()},
                  QLocale::c().toString(m_monday.addDays(day), u"ddd d"), theme.muted, Qt::AlignHCenter);
        paintDay(painter, day);
    }
    if (m_dragging || (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange))) {
        painter.setPen(QPen(theme.accent, 2.5));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(rectOf(m_anchor).united(rectOf(m_cursor)).adjusted(1, 1, -1, -1), 3, 3);
    }
}

void WeekView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        m_pressedAt = event->position();
        moveCursor(hourAt(event->position()), false);
    }
}

void WeekView::mouseMoveEvent(QMouseEvent* event) {
    if (m_pressedAt) {
        m_dragging = m_dragging || (event->position() - *m_pressedAt).manhattanLength() >=
                                       QApplication::startDragDistance();
        moveCursor(hourAt(event->position()), true);
    }
}

void WeekView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (!std::exchange(m_pressedAt, std::nullopt)) {
        return;
    }
    update();
    if (std::exchange(m_dragging, false)) {
        emit painted(chosen());
    } else {
        emit picked(clockOf(m_anchor));
    }
}

void WeekView::keyPressEvent(QKeyEvent* event) {
    static const QHash<int, QPoint> steps{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    window()->setAttribute(Qt::WA_KeyboardFocusChange);
    if (steps.contains(event->key())) {
        moveCursor(m_cursor + steps.value(event->key()), event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (event->key() == Qt::Key_Space) {
        emit painted(chosen());
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        emit picked(clockOf(m_cursor));
    } else if (event->key() == Qt::Key_Escape) {
        m_pressedAt.reset();
        m_dragging = false;
        moveCursor(m_cursor, false);
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace hourblock
