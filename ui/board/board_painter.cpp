#include "ui/board/board_painter.h"

#include "core/model/running_order.h"
#include "core/model/text.h"

#include <QLocale>
#include <QPainterPath>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

void paintPadlock(QPainter& painter, QPointF corner, const QColor& colour) {
    painter.setPen(QPen(colour, 1.2));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(corner + QPointF(1.5, 0.5), QSizeF(4, 6)), 2, 2);
    painter.fillRect(QRectF(corner + QPointF(0, 4), QSizeF(7, 5)), colour);
}

class Frame {
public:
    Frame(QPainter& painter, const BoardScene& scene, const Theme& theme)
        : m_painter(painter), m_scene(scene), m_geometry(scene.geometry), m_theme(theme),
          m_title(scaledFont(painter.font(), 0.93, QFont::Medium)), m_small(scaledFont(painter.font(), 0.8)),
          m_strong(scaledFont(painter.font(), 1, QFont::DemiBold)),
          m_lineHeight(QFontMetrics(m_small).height()) {}

    void paint() {
        m_painter.setRenderHint(QPainter::Antialiasing);
        paintRuler();
        const QRect below(m_scene.view.left(), m_scene.tracks.top(), m_scene.view.width(),
                          m_scene.tracks.height());
        const int first = std::max(0, m_geometry.blockAt(below.top()));
        const int last = std::min(m_scene.rows - 1, m_geometry.blockAt(below.bottom()));
        for (int block = first; block <= last; ++block) {
            const Block shown = shownBlock(block);
            m_painter.setClipRect(below);
            paintTime(block, block == first);
            paintFigures(block, shown);
            m_painter.setClipRect(m_scene.tracks.adjusted(-2, 0, 2, 0));
            paintTrack(block);
            paintAired(block);
        }
        m_painter.setClipRect(below);
        paintBound();
        m_painter.setClipping(false);
    }

private:
    bool isShown(const Item& item) const {
        const auto& replay = m_scene.selection.replay();
        return !replay || item.fixedOffset || (item.inStream() && item.arrival <= replay->arrival);
    }

    Block shownBlock(int index) const {
        Block block = m_scene.schedule.blocks[index];
        if (m_scene.selection.replay()) {
            block.items.removeIf([this](const Item& item) { return !isShown(item); });
        }
        return block;
    }

    bool hasTwoLines() const { return m_geometry.track(0).height() >= 2 * m_lineHeight; }

    void paintRuler() {
        const Duration length = m_geometry.blockLength;
        const Duration step = m_geometry.tickStep(80);
        m_painter.setFont(m_small);
        for (Duration offset{}; offset <= length; offset += step) {
            const double x = m_geometry.x(offset);
            if (x >= m_scene.tracks.left() - 1 && x <= m_scene.tracks.right() + 2) {
                const bool minutes = length <= 1h && step % 1min == 0ms;
                const QString label = minutes ? u':' + QString::number(offset / 1min).rightJustified(2, u'0')
                                              : formatDuration(offset);
                paintText(m_painter, QRectF(x - 40, 0, 80, m_scene.tracks.top()), label, m_theme.muted,
                          Qt::AlignHCenter);
            }
        }
    }

    void paintTime(int block, bool topmost) {
        QRectF cell = m_geometry.rect(block, {4, m_scene.tracks.left() - 4.0});
        const int every = (m_lineHeight + m_geometry.pitch) / m_geometry.pitch;
        if (block % every != 0) {
            return;
        }
        const auto dayOf = [this](int index) {
            return m_scene.timeline.local(m_scene.timeline.blockStart(index)).date();
        };
        if (hasTwoLines() && (topmost || dayOf(block) != dayOf(block - 1))) {
            m_painter.setFont(m_small);
            paintText(m_painter, cell.adjusted(0, cell.height() / 2, 0, 0),
                      QLocale::c().toString(dayOf(block), u"ddd d MMM"), m_theme.muted);
            cell.setHeight(cell.height() / 2);
        }
        const QString label = m_scene.timeline.blockLabel(block);
        m_painter.setFont(m_geometry.pitch > m_lineHeight + 4 ? m_strong : m_small);
        paintText(m_painter, cell.adjusted(0, -m_lineHeight, 0, m_lineHeight), label, m_theme.text);
        if (m_scene.schedule.blocks[block].locked) {
            paintPadlock(
                m_painter,
                {cell.left() + m_painter.fontMetrics().horizontalAdvance(label) + 5, cell.center().y() - 5},
                m_theme.accent);
        }
    }

    void paintFigures(int block, const Block& shown) {
        if (m_geometry.pitch < m_lineHeight) {
            return;
        }
        QRectF cell = m_geometry.rect(block, {m_scene.tracks.right() + 4.0, m_scene.view.right() - 3.0});
        m_painter.setFont(m_small);
        if (hasTwoLines()) {
            paintText(m_painter, cell.adjusted(0, cell.height() / 2, 0, 0),
                      Text::tr("ads %1").arg(formatRounded(shown.adTime())), m_theme.muted, Qt::AlignRight);
            cell.setHeight(cell.height() / 2);
        }
        const Duration free = m_geometry.blockLength - shown.used();
        if (free < 0ms) {
            paintText(m_painter, cell, Text::tr("%1 over").arg(formatRounded(-free)), m_theme.bad,
                      Qt::AlignRight);
        } else {
            const QString amount = free < 1s ? Text::tr("%1 ms").arg(free.count())
                                             : Text::tr("%1 free").arg(formatRounded(free));
            paintText(m_painter, cell, free == 0ms ? Text::tr("full") : amount,
                      free * 12 > m_geometry.blockLength ? m_theme.warning : m_theme.muted, Qt::AlignRight);
        }
    }

    void paintTrack(int block) {
        const Block& whole = m_scene.schedule.blocks[block];
        const std::vector<Span> spans = m_geometry.itemSpans(whole);
        double edge = m_geometry.left;
        const auto paintFreeUpTo = [&](double end) {
            if (end - edge >= 0.5) {
                paintFreeTime(m_painter, m_geometry.rect(block, {edge, end}).intersected(m_scene.tracks),
                              m_theme);
            }
        };
        for (int position = 0; position < std::ssize(spans); ++position) {
            if (isShown(whole.items[position]) && m_scene.arriving != Place{block, position}) {
                paintFreeUpTo(spans[position].left);
                edge = spans[position].right;
            }
        }
        paintFreeUpTo(m_geometry.left + m_geometry.width);

        for (int position = 0; position < std::ssize(spans); ++position) {
            const Span span = spans[position];
            const bool inView = span.right >= m_scene.tracks.left() && span.left <= m_scene.tracks.right();
            if (inView && isShown(whole.items[position]) && qRound(span.left) != qRound(span.right)) {
                paintItem({block, position}, span);
            }
        }
        paintMarks(block, spans);
    }

    /// On air, the past is veiled and a line marks the present.
    void paintAired(int block) {
        const Duration aired =
            m_scene.schedule.onAir ? currentInstant() - m_scene.timeline.blockStart(block) : 0ms;
        if (aired <= 0ms) {
            return;
        }
        const double edge = m_geometry.x(std::min(aired, m_geometry.blockLength));
        m_painter.fillRect(m_geometry.rect(block, {m_geometry.left, edge}), withAlpha(m_theme.card, 0.6));
        if (aired < m_geometry.blockLength) {
            m_painter.fillRect(m_geometry.rect(block, {edge - 1, edge + 1}).adjusted(0, -2, 0, 2),
                               m_theme.bad);
        }
    }

    QRectF itemRect(Place place, Span span) const {
        QRectF rect = m_geometry.rect(place.block, {std::round(span.left), std::round(span.right)});
        if (m_scene.arriving == place) {
            rect.translate((1 - m_scene.arrival) * (m_scene.tracks.right() - span.left), 0);
        }
        return rect;
    }

    void paintItem(Place place, Span span) {
        const Item& item = m_scene.schedule.at(place);
        const std::vector<Place>& lit = m_scene.selection.lit();
        const QRectF rect = itemRect(place, span);
        m_painter.setOpacity(lit.empty() || std::ranges::binary_search(lit, place) ? 1 : 0.22);
        paintKindBox(m_painter, rect, item.kind, m_theme);

        const Theme::Box& box = m_theme.box(item.kind);
        paintCuts(item, rect, box);
        if (item.fixedOffset) {
            m_painter.fillRect(QRectF(rect.left(), rect.top() + 1, 3, rect.height() - 2), m_theme.good);
        }
        if (item.locked && rect.height() >= 12) {
            paintPadlock(m_painter,
                         {std::max(rect.right() - 11, rect.center().x() - 3.5), rect.bottom() - 12},
                         box.text);
        }
        m_painter.setOpacity(1);
    }

    /// Cuts that are too narrow for a title each share a line of titles, and keep their lengths below it.
    void paintCuts(const Item& item, QRectF rect, const Theme::Box& box) {
        constexpr double kRoomForTitle = 70;
        const bool shareTitles = item.cuts.size() > 1 && hasTwoLines() && rect.width() >= kRoomForTitle &&
                                 rect.width() < kRoomForTitle * static_cast<double>(item.cuts.size());
        if (shareTitles) {
            QStringList titles;
            for (qsizetype cut = 0; cut < item.cuts.size() && cut * kRoomForTitle < 2 * rect.width(); ++cut) {
                titles << item.cuts[cut].title;
            }
            m_painter.setFont(m_title);
            paintText(m_painter, rect.adjusted(6, 1, -3, 1 - rect.height() / 2), titles.join(" · "),
                      box.text);
            rect.setTop(rect.center().y() - 1);
        }
        const std::vector<Span> cuts = BoardGeometry::cutSpans(item, {rect.left(), rect.right()});
        for (int cut = 0; cut < std::ssize(cuts); ++cut) {
            const QRectF part(QPointF(cuts[cut].left, rect.top()), QPointF(cuts[cut].right, rect.bottom()));
            if (cut > 0) {
                m_painter.fillRect(QRectF(std::round(part.left()), part.top() + 3, 1, part.height() - 6),
                                   withAlpha(box.mutedText, 0.45));
            }
            if (shareTitles) {
                paintLength(part, item.cuts[cut], box.mutedText);
            } else {
                paintCaption(part, item.cuts[cut], box);
            }
        }
    }

    void paintLength(const QRectF& rect, const Cut& cut, const QColor& colour) {
        const QString length = formatRounded(cut.duration);
        m_painter.setFont(m_small);
        if (m_painter.fontMetrics().horizontalAdvance(length) + 2 <= rect.width()) {
            paintText(m_painter, rect, length, colour, Qt::AlignHCenter);
        }
    }

    void paintCaption(QRectF rect, const Cut& cut, const Theme::Box& box) {
        constexpr double kNarrowestCaption = 22;
        constexpr double kNarrowestTitle = 44;
        if (rect.width() < kNarrowestCaption || rect.height() < m_lineHeight) {
            return;
        }
        const QString length = formatRounded(cut.duration);
        m_painter.setFont(m_small);
        const double lengthWidth = m_painter.fontMetrics().horizontalAdvance(length);
        if (rect.width() < std::max(kNarrowestTitle, lengthWidth + 12)) {
            paintLength(rect, cut, box.text);
            return;
        }
        rect.adjust(6, 1, -3, -1);
        if (hasTwoLines()) {
            paintText(m_painter, rect.adjusted(0, rect.height() / 2, 0, 0), length, box.mutedText);
            rect.setHeight(rect.height() / 2 + 1);
            m_painter.setFont(m_title);
        }
        paintText(m_painter, rect, cut.title, box.text);
    }

    void outline(const QRectF& rect, const QPen& pen) {
        m_painter.setPen(pen);
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawRoundedRect(rect, 4, 4);
    }

    void paintMarks(int block, const std::vector<Span>& spans) {
        const auto& replay = m_scene.selection.replay();
        const auto outlineAll = [&](const std::vector<Place>& places, const QPen& pen) {
            for (const Place place : std::ranges::equal_range(places, block, {}, &Place::block)) {
                if (place.position < std::ssize(spans) && !replay) {
                    outline(itemRect(place, spans[place.position]), pen);
                }
            }
        };
        outlineAll(m_scene.selection.lit(), QPen(m_theme.good, 2));
        outlineAll(m_scene.faults, QPen(m_theme.bad, 2.5, Qt::DotLine));

        const std::optional<Pick> pick = replay ? Pick{replay->place} : m_scene.selection.pick();
        if (pick && pick->place.block == block && pick->place.position < std::ssize(spans)) {
            QRectF rect = itemRect(pick->place, spans[pick->place.position]);
            if (pick->cut != Pick::kWholeItem) {
                outline(rect, m_theme.accent);
                rect =
                    m_geometry.rect(block, BoardGeometry::cutSpans(m_scene.schedule.at(pick->place),
                                                                   {rect.left(), rect.right()})[pick->cut]);
            }
            outline(rect, QPen(m_theme.accent, 2.5));
        }
    }

    void paintBound() {
        if (m_scene.bound > 0 && m_scene.bound <= m_scene.rows) {
            const QString blocks = countedBlocks(m_scene.bound, m_geometry.blockLength);
            m_painter.setFont(scaledFont(m_small, 1, QFont::DemiBold));
            paintBoundLine(m_painter, 2, m_scene.view.right() - 2,
                           m_geometry.rowTop(m_scene.bound) - m_geometry.boundGap / 2.0,
                           Text::tr("lower bound: %1").arg(blocks), m_theme);
        }
    }

    QPainter& m_painter;
    const BoardScene& m_scene;
    const BoardGeometry& m_geometry;
    const Theme& m_theme;
    QFont m_title;
    QFont m_small;
    QFont m_strong;
    int m_lineHeight;
};

} // namespace

void paintBoard(QPainter& painter, const BoardScene& scene, const Theme& theme) {
    painter.save();
    Frame(painter, scene, theme).paint();
    painter.restore();
}

} // namespace hourblock
