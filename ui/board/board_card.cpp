#include "ui/board/board_card.h"

#include "core/model/station.h"
#include "ui/board/board_view.h"
#include "ui/board/day_bar.h"
#include "ui/board/item_commands.h"
#include "ui/board/running_order_view.h"
#include "ui/common/actions.h"
#include "ui/document/workspace.h"

#include <QActionGroup>
#include <QComboBox>
#include <QStackedWidget>

namespace hourblock {
namespace {

enum View : quint8 { BoardIndex, OrderIndex, WelcomeIndex };

} // namespace

BoardCard::BoardCard(Workspace& workspace, QAction* settings, QWidget* welcome)
    : m_workspace(workspace), m_schedules(new QComboBox),
      m_when(makeAction(this, {}, {}, settings->statusTip(), [settings] { settings->trigger(); })),
      m_days(new DayBar(workspace)), m_board(new BoardView(workspace)), m_views(new QStackedWidget),
      m_showBoard(makeAction(this, tr("&Board"), Qt::CTRL | Qt::Key_B,
                             tr("The schedule as a row for each block"),
                             [this] {
                                 showView();
                                 setFocus();
                             })),
      m_showOrder(makeAction(this, tr("Ru&nning Order List"), Qt::CTRL | Qt::Key_T,
                             tr("The schedule as a table with start times"),
                             [this] {
                                 showView();
                                 setFocus();
                             })),
      m_zoomIn(makeAction(this, tr("Zoom &In"), QKeySequence::ZoomIn, tr("Zoom in"),
                          [this] { m_board->setZoom(m_board->zoom() + 1); })),
      m_zoomOut(makeAction(this, tr("Zoom Ou&t"), QKeySequence::ZoomOut, tr("Zoom out"),
                           [this] { m_board->setZoom(m_board->zoom() - 1); })),
      m_zoomReset(makeAction(this, tr("Reset &Zoom"), Qt::CTRL | Qt::Key_0, tr("One block across the board"),
                             [this] { m_board->setZoom(0); })) {
    m_schedules->setObjectName("schedules");
    m_schedules->setAccessibleName(tr("Schedule on show"));
    m_schedules->setToolTip(tr("The station's schedules"));
    m_schedules->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_schedules->setMaximumWidth(180);
    m_showOrder->setIconText(tr("List"));
    m_zoomIn->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    m_zoomIn->setIconText("+");
    m_zoomOut->setIconText("−");
    auto* oneView = new QActionGroup(this);
    for (QAction* action : {m_showBoard, m_showOrder}) {
        oneView->addAction(action)->setCheckable(true);
    }
    m_showBoard->setChecked(true);

    auto* header = new QHBoxLayout;
    column()->addLayout(header);
    header->setSpacing(4);
    header->addWidget(m_schedules);
    QToolButton* when = actionButton(m_when);
    when->setAutoRaise(true);
    when->setMinimumWidth(60);
    header->addWidget(when);
    header->addWidget(m_days, 100);
    header->addStretch(1);
    m_forStreams << when;
    for (QAction* action : {m_showBoard, m_showOrder, m_zoomOut, m_zoomIn}) {
        QToolButton* button = actionButton(action);
        header->addWidget(button);
        if (!action->isCheckable()) {
            m_forStreams << button;
        }
    }
    m_views->addWidget(m_board);
    m_views->addWidget(new RunningOrderView(workspace));
    m_views->addWidget(welcome);
    column()->addWidget(m_views, 1);

    auto* commands = new ItemCommands(workspace, m_views);
    connect(m_board, &BoardView::moveAsked, commands, &ItemCommands::move);
    connect(commands, &ItemCommands::moveWanted, this, [this] {
        m_showBoard->trigger();
        m_board->startMove();
    });
    connect(m_schedules, &QComboBox::activated, &workspace.document, &Document::showSchedule);
    connect(&workspace.document, &Document::changed, this, &BoardCard::followDocument);
    followDocument();
}

QList<QAction*> BoardCard::itemActions() const {
    return m_views->actions();
}

void BoardCard::followDocument() {
    const Document& document = m_workspace.document;
    const QList<Schedule>& schedules = document.station().schedules;
    for (int index = 0; index < schedules.size(); ++index) {
        if (index == m_schedules->count()) {
            m_schedules->addItem(schedules[index].name);
        } else if (m_schedules->itemText(index) != schedules[index].name) {
            m_schedules->setItemText(index, schedules[index].name);
        }
    }
    while (m_schedules->count() > schedules.size()) {
        m_schedules->removeItem(m_schedules->count() - 1);
    }
    m_schedules->setCurrentIndex(document.scheduleIndex());

    const ScheduleSettings& settings = document.schedule().settings;
    const QString day = QLocale::c().toString(Timeline(settings).local(settings.start), u"ddd d MMM yyyy");
    m_when->setText(day);
    m_when->setToolTip(
        tr("It starts on %1, in the time of %2. Click to change that.").arg(day, settings.zone));
    const bool hasDays = document.schedule().planned() && !document.schedule().blocks.isEmpty();
    for (QWidget* part : std::as_const(m_forStreams)) {
        part->setVisible(!hasDays);
    }
    m_days->setVisible(hasDays);
    showView();
}

void BoardCard::showView() {
    const View chosen = m_showBoard->isChecked() ? BoardIndex : OrderIndex;
    m_views->setCurrentIndex(isBlank(m_workspace.document.station()) ? WelcomeIndex : chosen);
    setFocusProxy(m_views->currentWidget());
    for (QAction* action : {m_zoomIn, m_zoomOut, m_zoomReset}) {
        action->setEnabled(m_views->currentIndex() == BoardIndex);
    }
    for (QAction* action : {m_showBoard, m_showOrder}) {
        action->setEnabled(m_views->currentIndex() != WelcomeIndex);
    }
}

} // namespace hourblock
