#include "ui/orders/avails_map.h"

#include "core/model/text.h"
#include "ui/theme/shapes.h"

#include <QHelpEvent>
#include <QToolTip>

namespace hourblock {
namespace {

constexpr int kMapDays = 7;
constexpr int kMapHours = report::AvailDay::kHours;

} // namespace

AvailsMap::AvailsMap() {
    setObjectName("avails");
    setAccessibleName(tr("Time left to sell"));
    setFocusPolicy(Qt::StrongFocus);
    setFont(scaledFont(font(), 0.85));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void AvailsMap::showDays(QList<report::AvailDay> days) {
    m_days = std::move(days);
    moveTo(m_cursor);
}

QSize AvailsMap::sizeHint() const {
    return {600, (kMapDays + 1) * (fontMetrics().height() + 8)};
}

QSize AvailsMap::minimumSizeHint() const {
    return {(kMapHours + 3) * (fontMetrics().horizontalAdvance("00") + 2),
            (kMapDays + 1) * (fontMetrics().height() + 2)};
}

QRectF AvailsMap::rectOf(QPoint cell) const {
    const double left = fontMetrics().horizontalAdvance("Wed 28 *") + 6;
    const double top = fontMetrics().height() + 2;
    const QSizeF size((width() - left) / kMapHours, (height() - top) / kMapDays);
    return {QPointF(left + cell.x() * size.width(), top + cell.y() * size.height()), size - QSizeF(2, 2)};
}

std::optional<QPoint> AvailsMap::cellAt(QPointF position) const {
    for (int index = 0; index < m_days.size() * kMapHours; ++index) {
        if (const QPoint cell(index % kMapHours, index / kMapHours);
            rectOf(cell).adjusted(0, 0, 2, 2).contains(position)) {
            return cell;
        }
    }
    return std::nullopt;
}

QString AvailsMap::inWords(QPoint cell) const {
    if (cell.y() >= m_days.size()) {
        return {};
    }
    const report::AvailDay& day = m_days.at(cell.y());
    return (day.planned ? tr("%1 %2:00: %3 left") : tr("%1 %2:00: about %3 left; not planned yet"))
        .arg(QLocale::c().toString(day.date, u"ddd d MMM"), QString::asprintf("%02d", cell.x()),
             formatRounded(day.hours.at(cell.x()).free));
}

void AvailsMap::moveTo(QPoint cell) {
    m_cursor = {std::clamp(cell.x(), 0, kMapHours - 1), std::clamp(cell.y(), 0, kMapDays - 1)};
    setAccessibleDescription(inWords(m_cursor));
    update();
}

void AvailsMap::choose() {
    if (m_cursor.y() < m_days.size()) {
        emit chosen(m_days.at(m_cursor.y()).date, m_cursor.x());
    }
}

bool AvailsMap::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::optional<QPoint> cell = cellAt(help->pos());
    QToolTip::showText(help->globalPos(), cell ? inWords(*cell) : QString(), this);
    return true;
}

void AvailsMap::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int hour = 0; hour < kMapHours; hour += 3) {
        paintText(painter, {rectOf({hour, 0}).left(), 0, 40, static_cast<double>(fontMetrics().height())},
                  QString::asprintf("%02d", hour), theme.muted);
    }
    for (int row = 0; row < m_days.size(); ++row) {
        const report::AvailDay& day = m_days.at(row);
        const QRectF first = rectOf({0, row});
        paintText(painter, {0, first.top(), first.left(), first.height()},
                  QLocale::c().toString(day.date, u"ddd d") + (day.planned ? "" : " *"), theme.muted);
        for (int hour = 0; hour < kMapHours; ++hour) {
            const Duration free = day.hours.at(hour).free;
            const Duration whole = free + day.hours.at(hour).sold;
            const bool sells = day.hours.at(hour).sells();
            const double full =
                sells ? 1 - static_cast<double>(free.count()) / static_cast<double>(whole.count()) : 0;
            const bool dark = full > 0.75;
            painter.setPen(Qt::NoPen);
            painter.setBrush(sells ? withAlpha(theme.accent, dark ? full : 0.1 + 0.6 * full)
                                   : withAlpha(theme.muted, 0.08));
            painter.drawRoundedRect(rectOf({hour, row}), 3, 3);
            painter.setPen(dark ? theme.card : theme.text);
            painter.drawText(rectOf({hour, row}).adjusted(-2, -2, 2, 2), Qt::AlignCenter,
                             sells ? report::minutesInWords(free) : QString());
        }
    }
    if (hasFocus()) {
        painter.setPen(QPen(theme.text, 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(rectOf(m_cursor), 3, 3);
    }
}

void AvailsMap::keyPressEvent(QKeyEvent* event) {
    static const QMap<int, QPoint> steps{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    if (steps.contains(event->key())) {
        moveTo(m_cursor + steps[event->key()]);
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        choose();
    } else {
        QWidget::keyPressEvent(event);
    }
}

void AvailsMap::mousePressEvent(QMouseEvent* event) {
    moveTo(cellAt(event->position()).value_or(m_cursor));
}

void AvailsMap::mouseDoubleClickEvent(QMouseEvent* event) {
    if (cellAt(event->position())) {
        choose();
    }
}

} // namespace hourblock
