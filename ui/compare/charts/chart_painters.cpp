#include "ui/compare/charts/chart_painters.h"

#include "core/model/text.h"
#include "ui/theme/shapes.h"

#include <cmath>
#include <ranges>

namespace hourblock {
namespace {

QFont chartFont(const QFont& font) {
    return scaledFont(font, 0.8);
}

/// Neighbours differ in dash as well as hue, and every line is named where it ends.
QPen seriesPen(int series, double lineHeight, const Theme& theme) {
    constexpr std::array kHues{221, 28, 285, 175, 345, 75, 198, 5, 255};
    constexpr std::array kDashes{Qt::SolidLine, Qt::DashLine, Qt::DotLine};
    const bool dark = theme.card.lightness() < 128;
    const QColor colour = QColor::fromHsl(kHues[series % kHues.size()], 200, dark ? 170 : 95);
    return {colour, lineHeight / 8, kDashes[series % kDashes.size()], Qt::FlatCap, Qt::RoundJoin};
}

/// Ratios from 1 up to a round number, with round steps between.
struct RatioAxis {
    double step = 1;
    int steps = 1;

    RatioAxis(double highest, double roomForSteps) {
        const double range = std::max(highest - 1, 0.04);
        const double least = range / std::clamp(std::floor(roomForSteps), 1.0, 6.0);
        const double power = std::pow(10, std::floor(std::log10(least)));
        for (const int factor : {10, 5, 2, 1}) {
            step = factor * power >= least - 1e-9 ? factor * power : step;
        }
        steps = std::max(1, static_cast<int>(std::ceil(range / step - 1e-9)));
    }

    double share(double ratio) const { return (ratio - 1) / (step * steps); }
    QString label(int tick) const { return QString::number(1 + tick * step, 'g', 6); }
};

/// The ratio at no more arrivals than there is room to draw. x is the share of the stream.
QPolygonF ratiosOf(const compare::Comparison& comparison, const compare::Run& run, int mostPoints) {
    const int size = comparison.subject.size();
    const int points = std::min(size, mostPoints);
    QPolygonF line;
    for (int point = 1; point <= points; ++point) {
        const int arrivals = static_cast<int>(qint64{point} * size / points);
        line << QPointF(1.0 * arrivals / size,
                        1.0 * run.blocksAfter(arrivals) / comparison.boundAfter[arrivals]);
    }
    return line;
}

/// Heights as near to those wanted as they can be while `apart` from each other, between `top` and `bottom`.
std::vector<double> spacedOut(std::vector<double> heights, double apart, double top, double bottom) {
    std::vector<double*> order;
    order.reserve(heights.size());
    for (double& height : heights) {
        order.push_back(&height);
    }
    std::ranges::stable_sort(order, {}, [](const double* height) { return *height; });
    double limit = top;
    for (double* height : order) {
        limit = (*height = std::max(*height, limit)) + apart;
    }
    limit = bottom;
    for (double* height : order | std::views::reverse) {
        limit = (*height = std::min(*height, limit)) - apart;
    }
    return heights;
}

void paintLabel(QPainter& painter, QPointF at, const QString& text, const QColor& colour,
                Qt::Alignment side) {
    const QSizeF size = painter.fontMetrics().size(0, text) + QSize(4, 0);
    const double before =
        side == Qt::AlignRight ? size.width() : (side == Qt::AlignHCenter ? size.width() / 2 : 0);
    paintText(painter, {at - QPointF(before, size.height() / 2), size}, text, colour, side);
}

void paintRatioGrid(QPainter& painter, const QRectF& plot, const RatioAxis& axis, int size,
                    const Theme& theme) {
    for (int tick = 0; tick <= axis.steps; ++tick) {
        const double y = plot.bottom() - plot.height() * tick / axis.steps;
        painter.setPen(tick == 0 ? theme.good : withAlpha(theme.border, 0.7));
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
        paintLabel(painter, {plot.left() - 5, y}, axis.label(tick), theme.muted, Qt::AlignRight);
    }
    const double below = plot.bottom() + 0.75 * painter.fontMetrics().height();
    paintLabel(painter, {plot.left(), below}, QStringLiteral("0"), theme.muted, Qt::AlignLeft);
    paintLabel(painter, {plot.right(), below}, counted(size, Text::tr("%1 arrival"), Text::tr("%1 arrivals")),
               theme.muted, Qt::AlignRight);
}

} // namespace

QRectF ratioPlot(const compare::Comparison& comparison, const QRectF& area, const QFont& font) {
    const QFontMetricsF metrics(chartFont(font));
    double names = 0;
    for (const compare::Run& run : comparison.runs) {
        names = std::max(names, run.online ? metrics.horizontalAdvance(run.title) : 0);
    }
    const double line = metrics.height();
    return area.adjusted(2.4 * line, 0.6 * line, -names - 2 * line, -1.4 * line);
}

void paintRatioChart(QPainter& painter, const QRectF& area, const compare::Comparison& comparison,
                     int arrivals, const Theme& theme) {
    const QRectF plot = ratioPlot(comparison, area, painter.font());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(chartFont(painter.font()));
    const double lineHeight = painter.fontMetrics().height();

    std::vector<QPolygonF> lines;
    double highest = 1;
    for (const compare::Run& run : comparison.runs) {
        if (run.online) {
            lines.push_back(ratiosOf(comparison, run, std::max(2, qRound(plot.width()))));
            highest = std::max(highest, lines.back().boundingRect().bottom());
        }
    }
    const RatioAxis axis(highest, plot.height() / (1.5 * lineHeight));
    paintRatioGrid(painter, plot, axis, comparison.subject.size(), theme);

    std::vector<double> ends;
    for (QPolygonF& line : lines) {
        for (QPointF& point : line) {
            point = {plot.left() + plot.width() * point.x(),
                     plot.bottom() - plot.height() * axis.share(point.y())};
        }
        ends.push_back(line.last().y());
    }
    const double apart =
        std::min(lineHeight, (area.height() - lineHeight) / std::max<double>(1, std::ssize(lines) - 1));
    const std::vector<double> heights =
        spacedOut(ends, apart, area.top() + lineHeight / 2, area.bottom() - lineHeight / 2);
    for (int series = 0; series < std::ssize(lines); ++series) {
        const QPen pen = seriesPen(series, lineHeight, theme);
        painter.setPen(pen);
        painter.drawPolyline(lines[series]);
        const QPointF name(plot.right() + 1.7 * lineHeight, heights[series]);
        painter.drawLine(name - QPointF(1.3 * lineHeight, 0), name - QPointF(3, 0));
        paintLabel(painter, name, comparison.runs[series].title, pen.color(), Qt::AlignLeft);
    }
    if (arrivals < comparison.subject.size()) {
        const double x = plot.left() + plot.width() * arrivals / comparison.subject.size();
        painter.setPen(QPen(theme.text, 1));
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
    }
    painter.restore();
}

void paintSpreadChart(QPainter& painter, const QRectF& area, const compare::Spread& spread,
                      const Theme& theme) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(chartFont(painter.font()));
    const QFontMetricsF metrics(painter.fontMetrics());
    const double line = metrics.height();
    const auto meanText = [](double mean) { return Text::tr("mean %1").arg(mean, 0, 'f', 3); };
    double names = 0;
    double highest = 1;
    for (const compare::Spread::Entry& entry : spread.entries) {
        names = std::max(names, metrics.horizontalAdvance(entry.title));
        highest = std::max(highest, entry.most());
    }
    const bool hasRoomForCaption = area.height() >= (std::ssize(spread.entries) + 2.6) * line;
    const QRectF plot =
        area.adjusted(names + line, hasRoomForCaption ? 1.3 * line : 0,
                      -metrics.horizontalAdvance(meanText(highest)) - 1.2 * line, -1.3 * line);
    if (hasRoomForCaption) {
        paintText(painter, {area.topLeft(), QSizeF(area.width(), line)}, spread.caption(), theme.muted);
    }
    const RatioAxis axis(highest, plot.width() / (3 * line));
    const auto xOf = [&](double ratio) { return plot.left() + plot.width() * axis.share(ratio); };
    for (int tick = 0; tick <= axis.steps; ++tick) {
        const double x = plot.left() + plot.width() * tick / axis.steps;
        painter.setPen(tick == 0 ? theme.good : withAlpha(theme.border, 0.7));
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
        paintLabel(painter, {x, plot.bottom() + 0.7 * line}, axis.label(tick), theme.muted, Qt::AlignHCenter);
    }
    const double pitch = plot.height() / std::ssize(spread.entries);
    const double radius = std::min(0.28 * line, pitch / 3);
    for (int series = 0; series < std::ssize(spread.entries); ++series) {
        const compare::Spread::Entry& entry = spread.entries[series];
        const QColor colour = seriesPen(series, line, theme).color();
        const double y = plot.top() + (series + 0.5) * pitch;
        paintLabel(painter, {area.left(), y}, entry.title, colour, Qt::AlignLeft);
        paintLabel(painter, {area.right(), y}, meanText(entry.mean()), theme.text, Qt::AlignRight);
        painter.setPen(QPen(colour, 1));
        painter.drawLine(QLineF(xOf(entry.least()), y, xOf(entry.most()), y));
        painter.setPen(Qt::NoPen);
        painter.setBrush(withAlpha(colour, 0.3));
        for (const double ratio : entry.ratios) {
            painter.drawEllipse(QPointF(xOf(ratio), y), radius, radius);
        }
        painter.setPen(QPen(theme.text, line / 7));
        painter.drawLine(QLineF(xOf(entry.mean()), y - 1.4 * radius, xOf(entry.mean()), y + 1.4 * radius));
    }
    painter.restore();
}

} // namespace hourblock
