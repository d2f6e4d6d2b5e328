#include "ui/compare/boards/boards_painter.h"

#include "core/model/text.h"
#include "ui/compare/study.h"
#include "ui/theme/shapes.h"

namespace hourblock {
namespace {

class Frame {
public:
    Frame(QPainter& painter, const Study& study, const BoardsGeometry& geometry, const Theme& theme)
        : m_painter(painter), m_study(study), m_comparison(study.comparison()), m_geometry(geometry),
          m_theme(theme), m_body(geometry.body()), m_strong(scaledFont(painter.font(), 1, QFont::DemiBold)),
          m_small(scaledFont(painter.font(), 0.8)), m_remark(scaledFont(painter.font(), 0.87)),
          m_smallMetrics(m_small, painter.device()), m_lit(study.lit()),
          m_first(std::max(0, geometry.blockAt(m_body.top()))), m_last(geometry.blockAt(m_body.bottom())) {}

    void paint() {
        const int first = std::max(0, m_geometry.runAt(m_body.left()));
        const int last = std::min<int>(std::ssize(m_comparison.runs) - 1, m_geometry.runAt(m_body.right()));
        for (int run = first; run <= last; ++run) {
            paintHeading(run);
        }
        m_painter.setClipRect(m_body);
        paintNumbers();
        const int stride = m_geometry.stride();
        for (int run = first; run <= last; ++run) {
            const int opened = m_comparison.runs[run].blocksAfter(m_study.arrivals());
            for (int block = m_first; block <= m_last && block < opened; block += stride) {
                paintBlock(run, block, stride);
            }
            paintPick(run);
        }
        m_painter.setFont(scaledFont(m_small, 1, QFont::DemiBold));
        const QString blocks = counted(m_comparison.bound(), Text::tr("%1 block"), Text::tr("%1 blocks"));
        paintBoundLine(m_painter, m_body.left(), m_body.right(), m_geometry.boundY(),
                       Text::tr("lower bound: %1 %2").arg(blocks, m_comparison.subject.condition()), m_theme);
    }

private:
    void paintHeading(int index) {
        const compare::Run& run = m_comparison.runs[index];
        QRectF line = m_geometry.heading(index);
        line.setHeight(line.height() / 2);
        m_painter.setFont(m_strong);
        paintText(m_painter, line, run.title, m_theme.text);

        line.translate(0, line.height());
        const QString blocks =
            counted(run.blocksAfter(m_study.arrivals()), Text::tr("%1 block"), Text::tr("%1 blocks"));
        m_painter.setFont(scaledFont(m_remark, 1, QFont::DemiBold));
        paintText(m_painter, line, blocks, m_comparison.gap(run) == 0 ? m_theme.good : m_theme.warning);
        line.setLeft(line.left() + m_painter.fontMetrics().horizontalAdvance(blocks) +
                     m_smallMetrics.height() / 2);
        m_painter.setFont(m_remark);
        const bool brief =
            m_painter.fontMetrics().horizontalAdvance(boardRemark(m_study, run)) > line.width();
        paintText(m_painter, line, boardRemark(m_study, run, brief),
                  m_study.picked() < 0 ? m_theme.muted : m_theme.accent);
    }

    void paintNumbers() {
        int every = 1;
        for (int step = 0; every * m_geometry.pitch() < m_smallMetrics.height(); ++step) {
            every *= step % 2 == 0 ? 5 : 2;
        }
        m_painter.setFont(m_small);
        const int last = std::min(m_last + 1, m_geometry.rows());
        for (int number = (m_first / every + 1) * every; number <= last; number += every) {
            const QRectF track = m_geometry.track(0, number - 1);
            const double height = m_smallMetrics.height();
            paintText(m_painter,
                      {track.left() - 10 * height - 5, track.center().y() - height / 2, 10 * height, height},
                      QString::number(number), m_theme.muted, Qt::AlignRight);
        }
    }

    void paintBlock(int run, int block, int stride) {
        QRectF track = m_geometry.track(run, block);
        track.setHeight(track.height() * stride);
        m_painter.setRenderHint(QPainter::Antialiasing, false);
        const bool holdsPick =
            m_study.picked() >= 0 && m_comparison.runs[run].blockOfItem[m_study.picked()] == block;
        m_painter.fillRect(track, withAlpha(holdsPick ? m_theme.accent : m_theme.freeHatch, 0.3));
        const std::vector<int>& items = m_comparison.runs[run].packing[block];
        std::vector<QRectF> rects = m_geometry.itemRects(run, block);
        for (std::size_t position = 0; position < items.size() && items[position] < m_study.arrivals();
             ++position) {
            if (rects[position].width() > 0) {
                rects[position].setHeight(track.height());
                paintItem(items[position], rects[position]);
            }
        }
    }

    void paintItem(int item, const QRectF& rect) {
        const bool hasWitness = m_lit != nullptr && !m_lit->witness.empty();
        const bool lit = hasWitness && std::ranges::binary_search(m_lit->witness, item);
        const Kind kind = m_comparison.subject.kindOf(item);
        m_painter.setOpacity(hasWitness && !lit ? 0.2 : 1);
        paintKindBox(m_painter, rect, kind, m_theme);
        if (rect.height() >= m_smallMetrics.height() && rect.width() >= 1.5 * m_smallMetrics.height()) {
            const compare::Subject& subject = m_comparison.subject;
            const QString length = subject.lengthText(subject.instance.items[item].size);
            if (m_smallMetrics.horizontalAdvance(length) + 4 <= rect.width()) {
                m_painter.setFont(m_small);
                paintText(m_painter, rect, length, m_theme.box(kind).text, Qt::AlignHCenter);
            }
        }
        m_painter.setOpacity(1);
        if (lit) {
            outline(rect, QPen(m_theme.good, 1.5));
        }
    }

    void paintPick(int index) {
        if (const int item = m_study.picked(); item >= 0) {
            const compare::Run& run = m_comparison.runs[index];
            const int block = run.blockOfItem[item];
            const auto position =
                std::ranges::lower_bound(run.packing[block], item) - run.packing[block].begin();
            outline(m_geometry.itemRects(index, block)[position].adjusted(-1, -1, 1, 1),
                    QPen(m_theme.accent, 2.5));
        }
    }

    void outline(const QRectF& rect, const QPen& pen) {
        m_painter.setRenderHint(QPainter::Antialiasing);
        m_painter.setPen(pen);
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawRoundedRect(rect, 2, 2);
    }

    QPainter& m_painter;
    const Study& m_study;
    const compare::Comparison& m_comparison;
    const BoardsGeometry& m_geometry;
    const Theme& m_theme;
    QRectF m_body;
    QFont m_strong;
    QFont m_small;
    QFont m_remark;
    QFontMetricsF m_smallMetrics;
    const compare::StreamBound* m_lit;
    int m_first;
    int m_last;
};

} // namespace

QString whyNoBoards(const Study& study) {
    if (!study.problem().isEmpty()) {
        return Text::tr("There is no stream: %1.").arg(study.problem());
    }
    if (study.size() == 0) {
        return Text::tr(
            "Nothing has arrived yet. Choose a stream on the left, or type the first item on the right.");
    }
    return study.comparison().runs.empty() ? Text::tr("Tick an algorithm to see its board.") : QString();
}

void paintBoards(QPainter& painter, const Study& study, const BoardsGeometry& geometry, const Theme& theme) {
    painter.save();
    if (const QString hint = whyNoBoards(study); hint.isEmpty()) {
        Frame(painter, study, geometry, theme).paint();
    } else {
        paintHint(painter, geometry.body().toRect(), hint, theme);
    }
    painter.restore();
}

QString boardRemark(const Study& study, const compare::Run& run, bool brief) {
    if (const int item = study.picked(); item >= 0) {
        const int block = run.blockOfItem[item];
        const QString full =
            run.packing[block].front() == item ? Text::tr("opens block %1") : Text::tr("joins block %1");
        return (brief ? Text::tr("in %1") : full).arg(block + 1);
    }
    const compare::Comparison& comparison = study.comparison();
    if (study.arrivals() < study.size()) {
        return {};
    }
    if (comparison.gap(run) == 0 && !brief) {
        return Text::tr("optimal");
    }
    const QString full = comparison.optimumIsKnown() ? Text::tr("%1× optimum") : Text::tr("%1× bound");
    return (brief ? Text::tr("%1×") : full).arg(comparison.ratio(run), 0, 'f', 2);
}

} // namespace hourblock
