#pragma once

#include "core/stream/compare/comparison.h"

#include <QRectF>
#include <QtMath>

namespace hourblock {

/// Where the boards, their blocks and their items are, in pixels.
class BoardsGeometry {
public:
    static constexpr double kBetweenBoards = 14;

    struct Limits {
        double narrowestBoard = 0;
        double lowestPitch = 0;
    };

    /// Fits everything into `area` as far as the limits allow; extent() is the room that it then takes.
    /// `lineHeight` is that of the font.
    BoardsGeometry(const compare::Comparison& comparison, const QRectF& area, double lineHeight,
                   Limits limits);

    QSizeF extent() const;
    void scrollBy(QPointF offset) { m_scroll = offset; }

    /// The part of the area that blocks show in.
    QRectF body() const;
    double pitch() const { return m_pitch; }

    /// Of blocks thinner than a pixel, one stands for this many.
    int stride() const { return qCeil(1 / m_pitch); }
    int rows() const { return m_rows; }

    QRectF heading(int run) const;
    QRectF track(int run, int block) const;

    /// The middle of the room that is left for the bound's line.
    double boundY() const;

    /// May be outside the boards or their rows.
    int runAt(double x) const;
    int blockAt(double y) const;

    /// Each of a block's items. Even one of no length gets a little room.
    std::vector<QRectF> itemRects(int run, int block) const;

    /// -1 where there is none.
    int itemAt(QPointF point) const;

private:
    double rowTop(int block) const;

    const compare::Comparison& m_comparison;
    QRectF m_area;
    QPointF m_scroll;
    int m_rows;
    int m_bound;
    double m_lineHeight;
    double m_gutter;
    double m_boardWidth;
    double m_pitch;
    double m_narrowestItem;
};

} // namespace hourblock
