#pragma once

#include "ui/theme/theme.h"

#include <QPainter>

// The marks that every board, list and chart shares.

namespace hourblock {

/// White for a programme, black for a commercial.
void paintKindBox(QPainter& painter, const QRectF& rect, Kind kind, const Theme& theme);

/// The hatching of time that nothing fills.
void paintFreeTime(QPainter& painter, const QRectF& rect, const Theme& theme);

/// A dashed line across `y`, with a label in its middle.
void paintBoundLine(QPainter& painter, double left, double right, double y, const QString& label,
                    const Theme& theme);

/// Text in the painter's font, shortened to fit.
void paintText(QPainter& painter, const QRectF& rect, const QString& text, const QColor& colour,
               Qt::Alignment alignment = Qt::AlignLeft);

/// What an empty view says instead of nothing.
void paintHint(QPainter& painter, const QRect& rect, const QString& hint, const Theme& theme);

/// The ring of a hand-painted view that has the keyboard.
void paintFocusRing(QPainter& painter, const QRect& rect, const Theme& theme);

} // namespace hourblock
