#include "ui/board/item_painter.h"

#include "core/model/text.h"
#include "ui/common/row_list.h"

namespace hourblock {
namespace {

constexpr double kRoomForTitle = 70;
constexpr double kNarrowestTitle = 36;

} // namespace

void paintPadlock(QPainter& painter, QPointF corner, const QColor& colour) {
    painter.setPen(QPen(colour, 1.2));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(corner + QPointF(1.5, 0.5), QSizeF(4, 6)), 2, 2);
    painter.fillRect(QRectF(corner + QPointF(0, 4), QSizeF(7, 5)), colour);
}

ItemPainter::ItemPainter(QPainter& painter, const Theme& theme, const Marks& categories)
    : m_painter(painter), m_theme(theme), m_categories(categories),
      m_title(scaledFont(painter.font(), 0.93, QFont::Medium)), m_small(scaledFont(painter.font(), 0.8)),
      m_lineHeight(QFontMetrics(m_small).height()) {}

void ItemPainter::paintItem(const Item& item, const QRectF& rect) {
    paintKindBox(m_painter, rect, item.kind, m_theme);
    if (item.live) {
        paintLive(item, rect);
    } else {
        paintEntries(item, rect, m_theme.box(item.kind));
    }
    paintBadges(item, rect);
}

void ItemPainter::paintPart(const Item& item, const QRectF& rect, bool leads) {
    const Entry& entry = item.entries.first();
    paintCaption(rect, entry, leads ? fullTitle(*entry.cut) : Text::tr("continued"), m_theme.box(item.kind));
    paintBadges(item, rect);
}

void ItemPainter::paintBadges(const Item& item, const QRectF& rect) {
    if (item.fixedOffset && !item.live) {
        m_painter.fillRect(QRectF(rect.left(), rect.top() + 1, 3, rect.height() - 2), m_theme.good);
    }
    if (item.locked && rect.height() >= 12) {
        paintPadlock(m_painter, {std::max(rect.right() - 11, rect.center().x() - 3.5), rect.bottom() - 12},
                     m_theme.box(item.kind).text);
    }
}

void ItemPainter::paintLive(const Item& item, QRectF rect) {
    // On the programme's white, in the dark palette too.
    constexpr QColor kOnAir(0xc8, 0x1e, 0x1e);
    if (rect.width() < 18 || rect.height() < m_lineHeight) {
        return;
    }
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(kOnAir);
    m_painter.drawEllipse(QPointF(rect.left() + 10, rect.center().y()), 3.5, 3.5);
    rect.adjust(18, 0, -3, 0);
    m_painter.setFont(m_title);
    const QString live = Text::tr("Live");
    paintText(m_painter, rect, live, kOnAir);
    rect.adjust(m_painter.fontMetrics().horizontalAdvance(live) + 6, 0, 0, 0);
    if (rect.width() >= kNarrowestTitle) {
        paintText(m_painter, rect, item.entries.first().cut->title, m_theme.programme.text);
    }
}

/// Entries that are too narrow for a title each share a line of titles, and keep their lengths below it.
void ItemPainter::paintEntries(const Item& item, QRectF rect, const Theme::Box& box) {
    const qsizetype count = item.entries.size();
    const bool shareTitles = count > 1 && hasTwoLines(rect) && rect.width() >= 1.5 * kNarrowestTitle &&
                             rect.width() < kRoomForTitle * static_cast<double>(count);
    if (shareTitles) {
        QStringList titles;
        for (qsizetype entry = 0; entry < count && entry * kRoomForTitle < 2 * rect.width(); ++entry) {
            titles << item.entries[entry].cut->title;
        }
        m_painter.setFont(m_title);
        paintText(m_painter, rect.adjusted(6, 1, -3, 1 - rect.height() / 2), titles.join(" · "), box.text);
        rect.setTop(rect.center().y() - 1);
    }
    const std::vector<Span> spans = BoardGeometry::entrySpans(item, {rect.left(), rect.right()});
    for (int index = 0; index < count; ++index) {
        const Entry& entry = item.entries[index];
        const QRectF part(QPointF(spans[index].left, rect.top()), QPointF(spans[index].right, rect.bottom()));
        const bool marked = shareTitles && paintMark(part, entry);
        if (index > 0 && !marked) {
            m_painter.fillRect(QRectF(std::round(part.left()), part.top() + 3, 1, part.height() - 6),
                               withAlpha(box.mutedText, 0.45));
        }
        if (!shareTitles) {
            paintCaption(part, entry, fullTitle(*entry.cut), box);
        } else if (!marked) {
            paintLength(part, entry, box.mutedText);
        }
    }
}

/// False for a cut of no category that a clock names.
bool ItemPainter::paintMark(const QRectF& rect, const Entry& entry) {
    const Mark* mark = entry.cut->kind == Kind::Programme ? m_categories.of(entry.cut->category) : nullptr;
    if (mark == nullptr) {
        return false;
    }
    const double height = m_lineHeight - 2;
    const QRectF pill(rect.left() + 2.5, rect.bottom() - height - 3.5, rect.width() - 5, height);
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(mark->fill);
    m_painter.drawRoundedRect(pill, 3, 3);
    m_painter.setFont(m_small);
    if (m_painter.fontMetrics().horizontalAdvance(mark->letters) <= pill.width()) {
        paintText(m_painter, pill.adjusted(0, -2, 0, 2), mark->letters, kMarkText, Qt::AlignHCenter);
    }
    return true;
}

void ItemPainter::paintLength(const QRectF& rect, const Entry& entry, const QColor& colour) {
    const QString length = formatRounded(entry.duration);
    m_painter.setFont(m_small);
    if (m_painter.fontMetrics().horizontalAdvance(length) + 2 <= rect.width()) {
        paintText(m_painter, rect, length, colour, Qt::AlignHCenter);
    }
}

void ItemPainter::paintCaption(QRectF rect, const Entry& entry, const QString& title, const Theme::Box& box) {
    if (rect.width() < 14 || rect.height() < m_lineHeight) {
        return;
    }
    const bool marked = hasTwoLines(rect) && paintMark(rect, entry);
    const QString length = formatRounded(entry.duration);
    m_painter.setFont(m_small);
    if (rect.width() <
        std::max<double>(kNarrowestTitle, m_painter.fontMetrics().horizontalAdvance(length) + 10)) {
        paintLength(marked ? rect.adjusted(0, 0, 0, -rect.height() / 2) : rect, entry, box.text);
        return;
    }
    const bool twoLines = hasTwoLines(rect);
    rect.adjust(5, 1, -2, -1);
    if (twoLines) {
        if (!marked) {
            paintText(m_painter, rect.adjusted(0, rect.height() / 2, 0, 0), length, box.mutedText);
        }
        rect.setHeight(rect.height() / 2 + 1);
        m_painter.setFont(m_title);
    }
    paintText(m_painter, rect, title, box.text);
}

} // namespace hourblock
