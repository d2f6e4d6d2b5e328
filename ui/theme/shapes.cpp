#include "ui/theme/shapes.h"

#include <QPixmapCache>

namespace hourblock {
namespace {

QPixmap hatchTile(const Theme& theme, double pixelRatio) {
    const QString key = QStringLiteral("hatch-%1-%2").arg(theme.freeFill.rgb()).arg(pixelRatio);
    QPixmap tile;
    if (!QPixmapCache::find(key, &tile)) {
        const int side = qRound(10 * pixelRatio);
        tile = QPixmap(side, side);
        tile.fill(theme.freeFill);
        QPainter painter(&tile);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(theme.freeHatch, 1.3 * pixelRatio));
        for (const int shift : {-side, 0, side}) {
            painter.drawLine(shift - side, 2 * side, shift + 2 * side, -side);
        }
        painter.end();
        tile.setDevicePixelRatio(pixelRatio);
        QPixmapCache::insert(key, tile);
    }
    return tile;
}

} // namespace

void paintKindBox(QPainter& painter, const QRectF& rect, Kind kind, const Theme& theme) {
    const Theme::Box& box = theme.box(kind);
    if (rect.width() < 3 || rect.height() < 3) {
        painter.fillRect(rect, box.fill);
        return;
    }
    const double radius = std::min({4.0, rect.width() / 4, rect.height() / 4});
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(box.border);
    painter.setBrush(box.fill);
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
}

void paintFreeTime(QPainter& painter, const QRectF& rect, const Theme& theme) {
    painter.fillRect(rect, QBrush(hatchTile(theme, painter.device()->devicePixelRatioF())));
}

void paintBoundLine(QPainter& painter, double left, double right, double y, const QString& label,
                    const Theme& theme) {
    const QRectF line(left, y - painter.fontMetrics().height() / 2.0, right - left,
                      painter.fontMetrics().height());
    const double halfGap = label.isEmpty() ? 0 : painter.fontMetrics().horizontalAdvance(label) / 2.0 + 10;
    painter.setPen(QPen(theme.good, 1.5, Qt::DashLine));
    painter.drawLine(QLineF(left, y, line.center().x() - halfGap, y));
    painter.drawLine(QLineF(line.center().x() + halfGap, y, right, y));
    paintText(painter, line, label, theme.good, Qt::AlignHCenter);
}

void paintText(QPainter& painter, const QRectF& rect, const QString& text, const QColor& colour,
               Qt::Alignment alignment) {
    // No title is read to its thousandth letter, and shaping all of one would stall a frame.
    constexpr int kLongestShown = 400;
    painter.setPen(colour);
    painter.drawText(rect, (alignment | Qt::AlignVCenter).toInt() | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(text.left(kLongestShown).replace(u'\n', u' '),
                                                      Qt::ElideRight, qCeil(rect.width())));
}

void paintHint(QPainter& painter, const QRect& rect, const QString& hint, const Theme& theme) {
    painter.setPen(theme.muted);
    painter.drawText(rect.adjusted(8, 2, -8, -2), Qt::AlignCenter | Qt::TextWordWrap, hint);
}

void paintFocusRing(QPainter& painter, const QRect& rect, const Theme& theme) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(withAlpha(theme.accent, 0.6));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
}

} // namespace hourblock
