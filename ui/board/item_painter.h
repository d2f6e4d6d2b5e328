#pragma once

#include "ui/board/board_geometry.h"
#include "ui/theme/marks.h"
#include "ui/theme/shapes.h"

namespace hourblock {

/// Paints what stands inside a board's rows, in the painter's font.
class ItemPainter {
public:
    ItemPainter(QPainter& painter, const Theme& theme, const Marks& categories);

    /// A box with its titles and lengths.
    void paintItem(const Item& item, const QRectF& rect);

    /// The caption alone, for a part of a show whose box is painted already. Only one that `leads` has the
    /// title.
    void paintPart(const Item& item, const QRectF& rect, bool leads);

private:
    bool hasTwoLines(const QRectF& rect) const { return rect.height() >= 2 * m_lineHeight; }
    void paintEntries(const Item& item, QRectF rect, const Theme::Box& box);
    void paintLive(const Item& item, QRectF rect);
    void paintBadges(const Item& item, const QRectF& rect);
    bool paintMark(const QRectF& rect, const Entry& entry);
    void paintLength(const QRectF& rect, const Entry& entry, const QColor& colour);
    void paintCaption(QRectF rect, const Entry& entry, const QString& title, const Theme::Box& box);

    QPainter& m_painter;
    const Theme& m_theme;
    const Marks& m_categories;
    QFont m_title;
    QFont m_small;
    int m_lineHeight;
};

void paintPadlock(QPainter& painter, QPointF corner, const QColor& colour);

} // namespace hourblock
