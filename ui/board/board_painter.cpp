#include "ui/board/board_painter.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "ui/board/item_painter.h"

#include <QLocale>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

class Frame {
public:
    Frame(QPainter& painter, const BoardScene& scene, const Theme& theme)
        : m_painter(painter), m_scene(scene), m_geometry(scene.geometry), m_theme(theme),
          m_items(painter, theme, scene.categories), m_small(scaledFont(painter.font(), 0.8)),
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

    QDate dayOf(int block) const { return m_scene.timeline.wall(m_scene.timeline.blockStart(block)).date; }
    QString dayName(int block) const { return QLocale::c().toString(dayOf(block), u"ddd d MMM"); }

    bool hasTwoLines() const { return m_geometry.track(0).height() >= 2 * m_lineHeight; }

    void paintRuler() {
        const Duration length = m_geometry.blockLength;
        const Duration step = m_geometry.tickStep(80);
        m_painter.setFont(m_small);
        if (m_scene.schedule.planned()) {
            const int top = std::clamp(m_geometry.blockAt(m_scene.tracks.top() + 2), 0, m_scene.rows - 1);
            paintText(m_painter, QRectF(4, 0, m_scene.tracks.left() - 12, m_scene.tracks.top()), dayName(top),
                      m_theme.text);
        }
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
        const bool newDay = block > 0 && dayOf(block) != dayOf(block - 1);
        const bool planned = m_scene.schedule.planned();
        if (hasTwoLines() && (planned || topmost || newDay)) {
            m_painter.setFont(m_small);
            paintText(m_painter, cell.adjusted(0, cell.height() / 2, 0, 0),
                      planned ? m_scene.schedule.blocks[block].clock : dayName(block), m_theme.muted);
            cell.setHeight(cell.height() / 2);
        }
        if (planned && newDay) {
            m_painter.fillRect(QRectF(0, m_geometry.rowTop(block) - 1, m_scene.view.width(), 1),
                               m_theme.muted);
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
        const auto [state, colour] = stateOf(block, m_geometry.blockLength - shown.used());
        paintText(m_painter, cell, state, colour, Qt::AlignRight);
    }

    std::pair<QString, QColor> stateOf(int block, Duration free) const {
        const bool planned = m_scene.schedule.planned();
        if (planned && !m_scene.schedule.blocks[block].planned() && free == m_geometry.blockLength) {
            return {Text::tr("not planned"), m_theme.muted};
        }
        if (m_scene.schedule.isLog && m_scene.timeline.blockStart(block + 1) <= m_scene.now) {
            return {Text::tr("aired"), m_theme.muted};
        }
        if (free < 0ms) {
            return {Text::tr("%1 over").arg(formatRounded(-free)), m_theme.bad};
        }
        if (free >= 1s) {
            return {Text::tr("%1 free").arg(formatRounded(free)),
                    planned || free * 12 > m_geometry.blockLength ? m_theme.warning : m_theme.muted};
        }
        if (std::ranges::binary_search(m_scene.changed, block)) {
            return {Text::tr("changed"), m_theme.accent};
        }
        return {free == 0ms || planned ? Text::tr("full") : Text::tr("%1 ms").arg(free.count()),
                m_theme.muted};
    }

    /// From its first part to its last, or to the edge over which it runs.
    QRectF showRect(int block, const ShowInBlock& show, const std::vector<Span>& spans) const {
        return m_geometry.rect(block,
                               {std::round(show.fromEarlier ? m_geometry.left : spans[show.first].left),
                                std::round(show.goesOn ? spans.back().right : spans[show.last].right)});
    }

    /// The part that bears the show's title: its first here, unless that is a stub.
    int leadOf(int block, const ShowInBlock& show) const {
        const QList<Item>& items = m_scene.schedule.blocks[block].items;
        for (int position = show.first; position <= show.last; ++position) {
            if (items[position].isPart() && items[position].duration() * 8 >= m_geometry.blockLength) {
                return position;
            }
        }
        return show.first;
    }

    std::vector<ShowInBlock> showsOf(int block) const {
        return m_scene.schedule.planned() ? showsIn(m_scene.schedule.blocks[block])
                                          : std::vector<ShowInBlock>();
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
        const std::vector<ShowInBlock> shows = showsOf(block);
        for (const ShowInBlock& show : shows) {
            paintKindBox(m_painter, showRect(block, show, spans), Kind::Programme, m_theme);
        }

        for (int position = 0; position < std::ssize(spans); ++position) {
            const Span span = spans[position];
            const bool inView = span.right >= m_scene.tracks.left() && span.left <= m_scene.tracks.right();
            if (inView && isShown(whole.items[position]) && qRound(span.left) != qRound(span.right)) {
                paintItem({block, position}, span, shows);
            }
        }
        paintMarks(block, spans);
    }

    /// On air, the past is veiled and a line marks the present.
    void paintAired(int block) {
        const Duration aired =
            m_scene.schedule.onAir ? m_scene.now - m_scene.timeline.blockStart(block) : 0ms;
        if (aired <= 0ms) {
            return;
        }
        const double edge = m_geometry.x(std::min(aired, m_geometry.blockLength));
        m_painter.fillRect(m_geometry.rect(block, {m_geometry.left, edge}), withAlpha(m_theme.card, 0.45));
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

    void paintItem(Place place, Span span, const std::vector<ShowInBlock>& shows) {
        const Item& item = m_scene.schedule.at(place);
        const std::vector<Place>& lit = m_scene.selection.lit();
        const QRectF rect = itemRect(place, span);
        m_painter.setOpacity(lit.empty() || std::ranges::binary_search(lit, place) ? 1 : 0.22);
        const auto show =
            std::ranges::find_if(shows, [&](const ShowInBlock& each) { return each.holds(place.position); });
        if (show == shows.end()) {
            m_items.paintItem(item, rect);
        } else if (item.isPart()) {
            m_items.paintPart(item, rect, place.position == leadOf(place.block, *show));
        } else {
            m_items.paintItem(item, rect.adjusted(0, rect.height() / 7, 0, -rect.height() / 7));
        }
        m_painter.setOpacity(1);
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
            for (const ShowInBlock& show : showsOf(block)) {
                if (show.holds(pick->place.position) && m_scene.schedule.at(pick->place).isPart()) {
                    rect = showRect(block, show, spans);
                }
            }
            if (pick->entry != Pick::kWholeItem) {
                outline(rect, m_theme.accent);
                rect = m_geometry.rect(block,
                                       BoardGeometry::entrySpans(m_scene.schedule.at(pick->place),
                                                                 {rect.left(), rect.right()})[pick->entry]);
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
                           Text::tr("lower bound: %1 %2").arg(blocks, m_scene.condition).trimmed(), m_theme);
        }
    }

    QPainter& m_painter;
    const BoardScene& m_scene;
    const BoardGeometry& m_geometry;
    const Theme& m_theme;
    ItemPainter m_items;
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
