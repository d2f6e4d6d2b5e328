#include "ui/board/board_view.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "ui/board/board_input.h"
#include "ui/board/board_painter.h"
#include "ui/common/row_list.h"
#include "ui/document/workspace.h"

#include <QScrollBar>
#include <QWheelEvent>

namespace hourblock {
namespace {

constexpr int kFarthestOut = -3;
constexpr int kFarthestIn = 5;
constexpr int kArrivalMs = 260;

QString hintForEmpty(const Document& document) {
    if (document.schedule().isLog) {
        return BoardView::tr(
            "Nothing is planned yet.\nPlan Ahead fills the log from the library, orders and clocks.");
    }
    if (!document.schedule().waiting.isEmpty()) {
        return BoardView::tr("Nothing is placed yet.\nPress Play, Step or All to stream in what is waiting.");
    }
    return BoardView::tr(
               "Nothing is placed yet.\nType a title and a length on the left, or drop a file here.") +
           (document.station().library.isEmpty()
                ? QString()
                : BoardView::tr("\nOr let Plan Ahead fill whole days from the library."));
}

} // namespace

BoardView::BoardView(Workspace& workspace)
    : m_workspace(workspace), m_timeline(workspace.document.schedule().settings) {
    setObjectName("board");
    setAccessibleName(tr("Board"));
    setFrameShape(QFrame::NoFrame);
    setMinimumSize(380, 140);
    new BoardInput(*this, workspace);

    m_arrival.setStartValue(0.0);
    m_arrival.setEndValue(1.0);
    m_arrival.setDuration(kArrivalMs);
    m_arrival.setEasingCurve(QEasingCurve::OutCubic);
    const auto repaint = [this] { viewport()->update(); };
    connect(&m_arrival, &QVariantAnimation::valueChanged, this, repaint);
    connect(&m_arrival, &QVariantAnimation::finished, this, repaint);

    connect(&workspace.document, &Document::changed, this, &BoardView::followDocument);
    connect(&workspace.document, &Document::switched, this, [this] { m_switched = true; });
    connect(&workspace.document, &Document::arrived, this, [this](Pick pick) {
        m_arriving = pick.place;
        // In a planned hour it joins a break that is there already.
        if (!m_workspace.document.schedule().planned()) {
            m_arrival.start();
        }
    });
    connect(&workspace.analysis, &Analysis::updated, this, &BoardView::followReport);
    connect(&workspace.selection, &Selection::pickChanged, this, &BoardView::followPick);
    connect(&workspace.selection, &Selection::lightChanged, this, repaint);
    auto* onAirTick = new QTimer(this);
    connect(onAirTick, &QTimer::timeout, this, [this] {
        if (m_workspace.document.schedule().onAir) {
            viewport()->update();
        }
    });
    onAirTick->start(std::chrono::seconds(1));
    connect(&workspace.selection, &Selection::revealed, this, &BoardView::revealBlock);
    connect(&workspace.selection, &Selection::wentTo, this, &BoardView::putAtTop);
    connect(&workspace.selection, &Selection::replayChanged, this, [this] {
        if (const auto& moment = m_workspace.selection.replay()) {
            revealBlock(moment->place.block);
        }
        viewport()->update();
    });
}

void BoardView::followDocument() {
    const Schedule& schedule = m_workspace.document.schedule();
    m_timeline = Timeline(schedule.settings);
    m_arrival.stop();
    if (m_move && m_move->schedule() != schedule) {
        m_move.reset();
    }
    m_categories = categoryMarks(schedule.plan.clocks);
    updateScrollBars();
    if (std::exchange(m_switched, false)) {
        // The log opens at the hour on air, under the one before it.
        m_workspace.selection.goTo(schedule.isLog ? std::max(0, m_timeline.blockAt(present()) - 1) : 0);
    }
}

void BoardView::putAtTop(int block) {
    const int within = std::max(0, std::min(block, rows() - 1));
    const BoardGeometry layout = layoutNow();
    verticalScrollBar()->setValue(qRound(layout.rowTop(within) - layout.top));
    m_workspace.selection.setTopBlock(within);
}

void BoardView::scrollContentsBy(int /*dx*/, int dy) {
    if (dy != 0 && isVisible()) {
        const BoardGeometry layout = layoutNow();
        m_workspace.selection.setTopBlock(std::max(0, layout.blockAt(tracks().top() + layout.pitch / 2.0)));
    }
    viewport()->update();
}

void BoardView::showEvent(QShowEvent* event) {
    const int top = m_workspace.selection.topBlock();
    QAbstractScrollArea::showEvent(event);
    updateScrollBars();
    putAtTop(top);
}

void BoardView::followReport() {
    m_faults.clear();
    for (const Finding& finding : m_workspace.analysis.report().findings) {
        if (finding.severity == Finding::Severity::Broken && finding.position >= 0) {
            m_faults.push_back({finding.block, finding.position});
        }
    }
    std::ranges::sort(m_faults);
    updateScrollBars();
}

void BoardView::followPick() {
    const std::optional<Pick>& pick = m_workspace.selection.pick();
    setAccessibleDescription(pick ? describe(*pick) : QString());
    viewport()->update();
}

int BoardView::rows() const {
    const int all = static_cast<int>(m_workspace.document.schedule().blocks.size());
    const auto& moment = m_workspace.selection.replay();
    return moment ? std::min(moment->blocks, all) : all;
}

int BoardView::bound() const {
    if (m_workspace.document.schedule().planned()) {
        return 0;
    }
    const auto& moment = m_workspace.selection.replay();
    return moment ? moment->bound : bestBound(m_workspace.analysis.report().bounds);
}

QRect BoardView::tracks() const {
    const QFontMetrics metrics = fontMetrics();
    const bool planned = m_workspace.document.schedule().planned();
    const int times = std::max(metrics.horizontalAdvance(m_timeline.blockLabel(0) + "000"),
                               metrics.horizontalAdvance("Wed 28 May") * 4 / 5) +
                      (planned ? 20 : 12);
    const int figures = metrics.horizontalAdvance(
        tr("%1 free").arg(formatDuration(m_workspace.document.schedule().settings.blockLength)));
    return viewport()->rect().adjusted(times, metrics.height() + 4, -figures - 4, 0);
}

BoardGeometry BoardView::layoutNow() const {
    const QRect area = tracks();
    const int fullPitch = fontMetrics().height() * 5 / 2;
    const int line = bound();
    return {.left = static_cast<double>(area.left() - horizontalScrollBar()->value()),
            .width = static_cast<double>(area.width() << std::max(m_zoom, 0)),
            .top = static_cast<double>(area.top() - verticalScrollBar()->value()),
            .pitch = std::max(fullPitch >> std::max(-m_zoom, 0), 4),
            .blockLength = m_workspace.document.schedule().settings.blockLength,
            .boundRow = line,
            .boundGap = line > 0 && line <= rows() ? fontMetrics().height() : 0};
}

void BoardView::updateScrollBars() {
    const BoardGeometry layout = layoutNow();
    const QRect area = tracks();
    // One row more, where a move can open a new block.
    const auto rowCount = static_cast<int>(m_workspace.document.schedule().blocks.size()) + (m_move ? 1 : 0);
    // Any hour of a plan can stand at the top, where it says which day is in view.
    const int below =
        m_workspace.document.schedule().planned() ? layout.pitch : area.height() - fontMetrics().height();
    verticalScrollBar()->setRange(0, std::max(0, rowCount * layout.pitch - below));
    verticalScrollBar()->setPageStep(area.height());
    verticalScrollBar()->setSingleStep(fontMetrics().height() * 2);
    horizontalScrollBar()->setRange(0, static_cast<int>(layout.width) - area.width());
    horizontalScrollBar()->setPageStep(area.width());
    horizontalScrollBar()->setSingleStep(area.width() / 20);
    viewport()->update();
}

void BoardView::setZoom(int level) {
    const BoardGeometry before = layoutNow();
    const QRect area = tracks();
    const double middle = (area.center().x() - before.left) / before.width;
    const int topBlock = before.blockAt(area.top());
    m_zoom = std::clamp(level, kFarthestOut, kFarthestIn);
    updateScrollBars();

    const BoardGeometry after = layoutNow();
    horizontalScrollBar()->setValue(qRound(middle * after.width - area.width() / 2.0));
    verticalScrollBar()->setValue(qRound(after.rowTop(topBlock) - after.top));
    if (const std::optional<Pick>& pick = m_workspace.selection.pick(); pick && m_zoom > 0) {
        revealItem(pick->place);
    }
}

std::optional<Pick> BoardView::pickAt(QPointF point) const {
    const Schedule& schedule = m_workspace.document.schedule();
    const BoardGeometry layout = layoutNow();
    const int block = layout.blockAt(point.y());
    if (!QRectF(tracks()).contains(point) || block < 0 || block >= rows()) {
        return std::nullopt;
    }
    const std::vector<Span> spans = layout.itemSpans(schedule.blocks[block]);
    const int position = spanAt(spans, point.x());
    if (position < 0) {
        return std::nullopt;
    }
    const Item& item = schedule.at({block, position});
    return Pick{{block, position},
                item.entries.size() > 1 ? spanAt(BoardGeometry::entrySpans(item, spans[position]), point.x())
                                        : Pick::kWholeItem};
}

QRectF BoardView::rectOf(Place place) const {
    const BoardGeometry layout = layoutNow();
    return layout.rect(
        place.block,
        layout.itemSpans(m_workspace.document.schedule().blocks.at(place.block)).at(place.position));
}

namespace {

/// Scrolls no further than it takes to bring `from`..`to` between `first` and `last`.
void bringInto(QScrollBar* bar, double from, double to, int first, int last) {
    const double past = std::max(0.0, to - last);
    bar->setValue(bar->value() + qRound(std::min(past, from - first)));
}

} // namespace

void BoardView::revealBlock(int block) {
    const BoardGeometry layout = layoutNow();
    if (layout.rowTop(block) > tracks().bottom() + tracks().height() &&
        m_workspace.document.schedule().planned()) {
        putAtTop(block);
        return;
    }
    bringInto(verticalScrollBar(), layout.rowTop(block),
              layout.rowTop(block) + layout.pitch + fontMetrics().height(), tracks().top(),
              tracks().bottom());
}

void BoardView::revealItem(Place place) {
    revealBlock(place.block);
    const QRectF rect = rectOf(place);
    bringInto(horizontalScrollBar(), rect.left(), rect.right(), tracks().left(), tracks().right());
}

void BoardView::startMove() {
    if (const std::optional<Pick>& pick = m_workspace.selection.pick()) {
        m_workspace.selection.setReplay({});
        m_move.emplace(m_workspace.document.schedule(), *pick);
        setFocus();
        updateScrollBars();
    }
}

QString BoardView::describe(Pick pick) const {
    constexpr int kMostCutsListed = 16;
    const Schedule& schedule = m_workspace.document.schedule();
    const Item& item = schedule.at(pick.place);
    Instant start = m_timeline.blockStart(pick.place.block) +
                    itemOffsets(schedule.blocks[pick.place.block])[pick.place.position];
    const auto timeOf = [this](Instant instant) { return m_timeline.local(instant).toString(u"HH:mm:ss"); };

    QStringList lines{item.entries.size() == 1 ? describeCut(*item.entries.first().cut)
                                               : itemTitle(item) + " · " + formatDuration(item.duration()),
                      tr("%1 to %2").arg(timeOf(start), timeOf(start + item.duration()))};
    if (item.live) {
        lines << tr("Live from the studio");
    } else if (item.isPart()) {
        lines << tr("The part from %1").arg(formatRounded(item.entries.first().from));
    } else if (item.fixedOffset) {
        lines << tr("It starts on its second");
    }
    if (item.locked) {
        lines << tr("Locked");
    }
    for (int index = 0; item.entries.size() > 1 && index < item.entries.size(); ++index) {
        const Entry& entry = item.entries[index];
        if (index < kMostCutsListed || index == pick.entry) {
            lines << QStringList{index == pick.entry ? "▸" : "·", timeOf(start), entry.cut->title,
                                 formatDuration(entry.duration)}
                         .join("  ");
        }
        start += entry.duration;
    }
    return lines.join(u'\n');
}

void BoardView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    const Schedule& schedule = m_workspace.document.schedule();
    QPainter painter(viewport());
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        paintFocusRing(painter, viewport()->rect(), theme);
    }
    if (schedule.blocks.isEmpty()) {
        paintHint(painter, viewport()->rect(), hintForEmpty(m_workspace.document), theme);
        return;
    }
    const bool animating = m_arrival.state() == QAbstractAnimation::Running;
    const JustNow& justNow = m_workspace.document.justNow();
    const BoardScene scene{.schedule = schedule,
                           .timeline = m_timeline,
                           .selection = m_workspace.selection,
                           .geometry = layoutNow(),
                           .view = viewport()->rect(),
                           .tracks = tracks(),
                           .rows = rows(),
                           .bound = bound(),
                           .condition = m_workspace.selection.replay()
                                            ? orderInWords(packing::Order::Kept)
                                            : m_workspace.analysis.report().condition,
                           .faults = m_faults,
                           .categories = m_categories,
                           .changed = justNow.schedule == schedule.name ? justNow.blocks : QList<int>(),
                           .now = present(),
                           .arriving = animating ? std::optional(m_arriving) : std::nullopt,
                           .arrival = m_arrival.currentValue().toDouble()};
    paintBoard(painter, scene, theme);
    if (m_move) {
        m_move->paint(painter, scene.geometry, scene.tracks, theme);
    }
}

void BoardView::resizeEvent(QResizeEvent* /*event*/) {
    updateScrollBars();
}

void BoardView::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier) && event->angleDelta().y() != 0) {
        setZoom(m_zoom + (event->angleDelta().y() > 0 ? 1 : -1));
    } else {
        QAbstractScrollArea::wheelEvent(event);
    }
}

} // namespace hourblock
