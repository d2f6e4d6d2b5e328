#pragma once

#include "core/stream/compare/comparison.h"
#include "core/stream/compare/spread.h"
#include "ui/theme/theme.h"

class QPainter;

// Both charts use no pixmap, so they suit SVG too.

namespace hourblock {

/// The part of `area` in which arrivals run from left to right.
QRectF ratioPlot(const compare::Comparison& comparison, const QRectF& area, const QFont& font);

/// A line for each algorithm: its blocks over the bound, as the stream grows.
void paintRatioChart(QPainter& painter, const QRectF& area, const compare::Comparison& comparison,
                     int arrivals, const Theme& theme);

/// A row for each algorithm: a dot for each seed's ratio, and their mean.
void paintSpreadChart(QPainter& painter, const QRectF& area, const compare::Spread& spread,
                      const Theme& theme);

} // namespace hourblock
