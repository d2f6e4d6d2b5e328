#include "ui/board/board_input.h"

#include "core/model/station.h"
#include "ui/board/board_view.h"
#include "ui/common/labels.h"
#include "ui/document/workspace.h"

#include <QApplication>
#include <QToolTip>

namespace hourblock {

BoardInput::BoardInput(BoardView& board, Workspace& workspace)
    : QObject(&board), m_board(board), m_workspace(workspace) {
    board.installEventFilter(this);
    board.viewport()->installEventFilter(this);
}

bool BoardInput::eventFilter(QObject* watched, QEvent* event) {
    if (watched != &m_board) {
        return onViewport(*event);
    }
    if (event->type() == QEvent::FocusOut) {
        m_board.moveInHand().reset();
    }
    if (event->type() != QEvent::KeyPress) {
        return false;
    }
    const int key = static_cast<QKeyEvent*>(event)->key();
    const bool taken = m_board.moveInHand() ? keyWhileMoving(key) : keyWhilePicking(key);
    m_board.viewport()->update();
    return taken;
}

bool BoardInput::onViewport(QEvent& event) {
    switch (event.type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        press(static_cast<QMouseEvent&>(event));
        return true;
    case QEvent::MouseMove:
        drag(static_cast<QMouseEvent&>(event));
        return true;
    case QEvent::MouseButtonRelease:
        release(static_cast<QMouseEvent&>(event));
        return true;
    case QEvent::ToolTip: {
        const auto& help = static_cast<QHelpEvent&>(event);
        const std::optional<Pick> pick = m_board.pickAt(help.pos());
        QToolTip::showText(help.globalPos(), pick ? plainToolTip(m_board.describe(*pick)) : QString(),
                           &m_board);
        return true;
    }
    default:
        return false;
    }
}

void BoardInput::press(const QMouseEvent& event) {
    if (std::optional<MoveInHand>& move = m_board.moveInHand()) {
        move->aimAt(event.position(), m_board.layoutNow());
        return;
    }
    Selection& selection = m_workspace.selection;
    selection.setReplay({});
    const std::optional<Pick> under = m_board.pickAt(event.position());
    const std::optional<Pick> picked = selection.pick();
    m_pressedOnPicked = under && picked && under->place == picked->place;
    m_pressedAt = under && event.button() == Qt::LeftButton ? std::optional(event.position()) : std::nullopt;
    if (!under) {
        selection.setPick({});
        selection.light({}, {});
    } else if (!m_pressedOnPicked) {
        selection.setPick(Pick{under->place});
    } else if (picked->entry != Pick::kWholeItem) {
        selection.setPick(under);
    }
}

void BoardInput::drag(const QMouseEvent& event) {
    if (m_pressedAt &&
        (event.position() - *m_pressedAt).manhattanLength() >= QApplication::startDragDistance()) {
        m_pressedAt.reset();
        m_board.startMove();
    }
    if (std::optional<MoveInHand>& move = m_board.moveInHand()) {
        move->aimAt(event.position(), m_board.layoutNow());
        m_board.revealBlock(move->target().block);
        m_board.viewport()->update();
    }
}

void BoardInput::release(const QMouseEvent& event) {
    if (m_board.moveInHand()) {
        setDown();
    } else if (std::exchange(m_pressedAt, std::nullopt) && m_pressedOnPicked) {
        // A second click reaches the cut inside a sweep or break.
        m_workspace.selection.setPick(m_board.pickAt(event.position()));
    }
}

void BoardInput::setDown() {
    MoveInHand move = *std::exchange(m_board.moveInHand(), std::nullopt);
    m_board.viewport()->update();
    if (!move.staysPut()) {
        emit m_board.moveAsked(move.pick(), move.target());
    }
}

void BoardInput::jumpToAllowed(int direction) {
    // On a copy, for a progress dialog takes the keyboard and so ends the move.
    MoveInHand move = *m_board.moveInHand();
    m_workspace.document.reportingRefusal([&] {
        runWithProgress(&m_board, BoardView::tr("Looking for a place"),
                        [&](const Progress& progress) { move.stepToAllowed(direction, progress); });
    });
    if (move.schedule() == m_workspace.document.schedule()) {
        m_board.moveInHand() = std::move(move);
    }
}

bool BoardInput::keyWhileMoving(int key) {
    MoveInHand& move = *m_board.moveInHand();
    switch (key) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        move.step(0, key == Qt::Key_Right ? 1 : -1, m_board.layoutNow());
        break;
    case Qt::Key_Up:
    case Qt::Key_Down:
        move.step(key == Qt::Key_Down ? 1 : -1, 0, m_board.layoutNow());
        break;
    case Qt::Key_Tab:
    case Qt::Key_Backtab:
        jumpToAllowed(key == Qt::Key_Tab ? 1 : -1);
        break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        setDown();
        return true;
    case Qt::Key_Escape:
        m_board.moveInHand().reset();
        return true;
    default:
        return false;
    }
    if (std::optional<MoveInHand>& aimed = m_board.moveInHand()) {
        m_board.revealBlock(aimed->target().block);
        m_board.setAccessibleDescription(aimed->verdictInWords());
    }
    return true;
}

bool BoardInput::keyWhilePicking(int key) {
    Selection& selection = m_workspace.selection;
    const std::optional<Pick> pick = selection.pick();
    const int blocks = static_cast<int>(m_workspace.document.schedule().blocks.size());
    const int page = std::max(1, m_board.viewport()->height() / m_board.layoutNow().pitch - 1);
    const Place from =
        pick ? pick->place : Place{selection.topBlock() - 1, std::numeric_limits<short>::max()};
    switch (key) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        stepAlong(pick.value_or(Pick{from}), key == Qt::Key_Right || !pick ? 1 : -1);
        break;
    case Qt::Key_Up:
    case Qt::Key_Down:
        stepAcross(from, key == Qt::Key_Down || !pick ? 1 : -1);
        break;
    case Qt::Key_PageUp:
    case Qt::Key_PageDown:
        stepAcross(from, key == Qt::Key_PageDown ? page : -page);
        break;
    case Qt::Key_Home:
        stepAlong({{-1, 0}}, 1);
        break;
    case Qt::Key_End:
        stepAlong({{blocks, 0}}, -1);
        break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        selection.setPick(Pick{from, 0});
        break;
    case Qt::Key_Escape:
        selection.setPick(pick && pick->entry != Pick::kWholeItem ? std::optional(Pick{from}) : std::nullopt);
        selection.light({}, {});
        selection.setReplay({});
        break;
    default:
        return false;
    }
    return true;
}

void BoardInput::stepAlong(Pick from, int direction) {
    const Schedule& schedule = m_workspace.document.schedule();
    if (from.entry != Pick::kWholeItem && from.entry + direction >= 0 &&
        from.entry + direction < schedule.at(from.place).entries.size()) {
        choose({from.place, from.entry + direction});
        return;
    }
    Place place{from.place.block, from.place.position + direction};
    while (!hasItemAt(schedule, place)) {
        place.block += direction;
        if (place.block < 0 || place.block >= schedule.blocks.size()) {
            return;
        }
        place.position = direction > 0 ? 0 : static_cast<int>(schedule.blocks[place.block].items.size()) - 1;
    }
    choose({place});
}

void BoardInput::stepAcross(Place from, int blocks) {
    const Schedule& schedule = m_workspace.document.schedule();
    const double x = hasItemAt(schedule, from) ? m_board.rectOf(from).center().x() : 0;
    const int last = static_cast<int>(schedule.blocks.size()) - 1;
    for (int block = std::min(std::max(from.block + blocks, 0), last); block >= 0 && block <= last;
         block += blocks > 0 ? 1 : -1) {
        const std::vector<Span> spans = m_board.layoutNow().itemSpans(schedule.blocks[block]);
        if (!spans.empty()) {
            const auto nearest = std::ranges::min_element(
                spans, {}, [x](Span span) { return std::max(span.left - x, x - span.right); });
            choose({{block, static_cast<int>(nearest - spans.begin())}});
            return;
        }
    }
}

void BoardInput::choose(Pick pick) {
    m_workspace.selection.setReplay({});
    m_workspace.selection.setPick(pick);
    m_board.revealItem(pick.place);
}

} // namespace hourblock
