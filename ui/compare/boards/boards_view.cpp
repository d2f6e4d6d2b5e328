#include "ui/compare/boards/boards_view.h"

#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/compare/boards/boards_painter.h"
#include "ui/compare/study.h"
#include "ui/theme/shapes.h"

#include <QKeyEvent>
#include <QScrollBar>
#include <QToolTip>

namespace hourblock {

BoardsView::BoardsView(Study& study) : m_study(study) {
    setObjectName("boards");
    setAccessibleName(tr("Boards"));
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    connect(&study, &Study::compared, this, &BoardsView::fitScrollBars);
    connect(&study, &Study::viewChanged, this, &BoardsView::followView);
}

BoardsGeometry BoardsView::boardsGeometry() const {
    const double line = fontMetrics().height();
    BoardsGeometry geometry(m_study.comparison(), viewport()->rect().adjusted(2, 2, -2, 0), line,
                            {.narrowestBoard = 7 * line, .lowestPitch = 6});
    geometry.scrollBy(QPoint(horizontalScrollBar()->value(), verticalScrollBar()->value()));
    return geometry;
}

void BoardsView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(viewport());
    paintBoards(painter, m_study, boardsGeometry(), theme);
    if (hasFocus()) {
        paintFocusRing(painter, viewport()->rect(), theme);
    }
}

void BoardsView::resizeEvent(QResizeEvent* /*event*/) {
    fitScrollBars();
}

void BoardsView::fitScrollBars() {
    const BoardsGeometry geometry = boardsGeometry();
    const QSize over = geometry.extent().toSize() + QSize(3, 1) - viewport()->size();
    horizontalScrollBar()->setRange(0, std::max(0, over.width()));
    horizontalScrollBar()->setPageStep(viewport()->width());
    horizontalScrollBar()->setSingleStep(40);
    verticalScrollBar()->setRange(0, std::max(0, over.height()));
    verticalScrollBar()->setPageStep(qRound(geometry.body().height()));
    verticalScrollBar()->setSingleStep(20);
}

void BoardsView::followView() {
    QStringList said;
    for (const compare::Run& run : m_study.comparison().runs) {
        said << tr("%1: %2, %3")
                    .arg(run.title,
                         counted(run.blocksAfter(m_study.arrivals()), tr("%1 block"), tr("%1 blocks")),
                         boardRemark(m_study, run));
    }
    const QString hint = whyNoBoards(m_study);
    setAccessibleDescription(hint.isEmpty() ? said.join("; ") : hint);
    const compare::StreamBound* lit = m_study.lit();
    reveal(m_study.picked() < 0 && lit != nullptr && !lit->witness.empty() ? lit->witness.front()
                                                                           : m_study.picked());
    viewport()->update();
}

void BoardsView::reveal(int item) {
    if (item < 0) {
        return;
    }
    const BoardsGeometry geometry = boardsGeometry();
    const std::vector<compare::Run>& runs = m_study.comparison().runs;
    const auto trackOf = [&](const compare::Run& run) { return geometry.track(0, run.blockOfItem[item]); };
    if (!runs.empty() && std::ranges::none_of(runs, [&](const compare::Run& run) {
            return geometry.body().contains(QPointF(geometry.body().center().x(), trackOf(run).center().y()));
        })) {
        verticalScrollBar()->setValue(verticalScrollBar()->value() +
                                      qRound(trackOf(runs.front()).top() - geometry.body().center().y()));
    }
}

void BoardsView::revealRun(int run) {
    const QRect board = boardsGeometry().heading(run).toRect();
    if (board.left() < 0 || board.right() > viewport()->width()) {
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + board.center().x() -
                                        viewport()->width() / 2);
    }
}

void BoardsView::keyPressEvent(QKeyEvent* event) {
    const bool sideways = event->key() == Qt::Key_Left || event->key() == Qt::Key_Right;
    const int direction = event->key() == Qt::Key_Left ? -1 : 1;
    if (sideways && event->modifiers().testFlag(Qt::ShiftModifier)) {
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + direction * viewport()->width() / 2);
    } else if (sideways) {
        m_study.showArrivals(m_study.arrivals() + direction);
    } else if (event->key() == Qt::Key_Home || event->key() == Qt::Key_End) {
        m_study.showArrivals(event->key() == Qt::Key_Home ? 0 : m_study.size());
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

int BoardsView::shownItemAt(QPointF point) const {
    const int item = m_study.size() == 0 ? -1 : boardsGeometry().itemAt(point);
    return item < m_study.arrivals() ? item : -1;
}

void BoardsView::mousePressEvent(QMouseEvent* event) {
    m_study.pick(shownItemAt(event->position()));
}

bool BoardsView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QAbstractScrollArea::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const int item = shownItemAt(help->pos());
    QToolTip::showText(
        help->globalPos(),
        item < 0 ? QString() : plainToolTip(describeArrival(m_study.comparison().subject, item)), this);
    return true;
}

QString describeArrival(const compare::Subject& subject, int item) {
    const QString own = subject.itemTitles.value(item);
    return Text::tr("Arrival %1 of %2: %3, %4")
        .arg(QString::number(item + 1), QString::number(subject.size()),
             own.isEmpty() ? kindTitle(subject.kindOf(item)).toLower() : own,
             subject.lengthText(subject.instance.items[item].size));
}

} // namespace hourblock
