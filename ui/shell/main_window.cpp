#include "ui/shell/main_window.h"

#include "ui/board/board_card.h"
#include "ui/board/day_bar.h"
#include "ui/clocks/clocks_page.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/conflicts/conflict_dialog.h"
#include "ui/compare/playback.h"
#include "ui/export/export_flow.h"
#include "ui/findings/findings_panel.h"
#include "ui/import/import_flow.h"
#include "ui/library/library_files.h"
#include "ui/library/library_page.h"
#include "ui/optimise/optimise_flow.h"
#include "ui/orders/optimise_log.h"
#include "ui/orders/orders_page.h"
#include "ui/publish/publishing.h"
#include "ui/reconcile/reconcile_page.h"
#include "ui/settings/algorithm_box.h"
#include "ui/shell/file_commands.h"
#include "ui/shell/help.h"
#include "ui/shell/notice_bar.h"
#include "ui/shell/page_tool_bar.h"
#include "ui/shell/schedule_commands.h"
#include "ui/shell/schedule_page.h"
#include "ui/shell/status_line.h"
#include "ui/stream/player.h"
#include "ui/theme/appearance_menu.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QCloseEvent>
#include <QFileInfo>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

namespace hourblock {
namespace {

/// Groups of actions, with a line between them.
QMenu* fill(QMenu* menu, const QList<QList<QAction*>>& groups) {
    for (const QList<QAction*>& group : groups) {
        menu->addSeparator();
        menu->addActions(group);
    }
    return menu;
}

} // namespace

MainWindow::MainWindow()
    : m_files(new FileCommands(m_workspace.document, this)), m_commands(new ScheduleCommands(m_workspace)),
      m_player(new Player(m_workspace.document, this)),
      m_publishing(new Publishing(m_workspace.document, this)),
      m_import(flowAction(tr("&Import…"), Qt::CTRL | Qt::Key_I,
                          tr("Bring in a table, playlist, log or audio files"), chooseAndImport)),
      m_paste(makeAction(this, tr("&Paste Rows"), QKeySequence::Paste,
                         tr("Bring in the rows on the clipboard"),
                         [this] { take(QApplication::clipboard()->mimeData()); })),
      m_export(makeAction(this, tr("&Export…"), Qt::CTRL | Qt::Key_E,
                          tr("Write the schedule for a playout system or the office; on the Compare page, "
                             "its pictures and table"),
                          [this] {
                              isOnShow(m_comparePage) ? m_comparePage->exportAnything()
                                                      : exportSchedule(m_workspace.document, this);
                          })),
      m_optimise(makeAction(this, tr("&Optimise…"), Qt::Key_F9,
                            tr("Remove a stream's spare hours, or make way for the log's short plays"),
                            [this] {
                                m_player->pause();
                                Document& document = m_workspace.document;
                                (document.schedule().isLog ? optimiseLog : showOptimiser)(document, this);
                            })),
      m_toolBar(new PageToolBar), m_pages(new QStackedWidget), m_pageActions(new QActionGroup(this)) {
    m_workspace.showPage = [this](const QString& name) { showPage(name); };
    m_pageActions->setObjectName("pages");
    addSamples();
    m_schedulePage =
        new SchedulePage(m_workspace, *m_commands, m_publishing->setUp, m_paste, m_player->makeControls(),
                         m_samples + QList{m_import, m_commands->planAhead});
    m_comparePage = new ComparePage(m_workspace.document, *m_commands);
    addPage("schedule", tr("&Schedule"), tr("The station's log, and its other schedules"), m_schedulePage);
    addPage("orders", tr("&Orders"), tr("What is sold, what is left to sell, and whether an order fits"),
            new OrdersPage(m_workspace));
    addPage("clocks", tr("&Clocks"), tr("What each hour of the week is made of"),
            new ClocksPage(m_workspace));
    addPage("library", tr("&Library"), tr("The station's songs, shows and spots"),
            new LibraryPage(m_workspace));
    addPage("reconcile", tr("&Reconcile"), tr("What really aired, what was missed, and proof of play"),
            new ReconcilePage(m_workspace));
    addPage("compare", tr("Co&mpare"),
            tr("Algorithms side by side, on the schedule or on the paper's hardest streams"), m_comparePage);

    auto* central = new QWidget;
    auto* column = new QVBoxLayout(central);
    column->setContentsMargins(8, 0, 8, 0);
    column->addWidget(new NoticeBar(m_workspace.document, m_files->saveAs));
    column->addWidget(m_pages, 1);
    buildMenus();
    buildToolBar();
    setCentralWidget(central);
    statusBar()->addWidget(makeStatusLine(m_workspace.document));
    statusBar()->addPermanentWidget(actionButton(m_publishing->state));
    statusBar()->addPermanentWidget(actionButton(m_files->leaveSample));
    statusBar()->setSizeGripEnabled(false);
    putNewsBeforeHints(*this);
    for (QLineEdit* field : findChildren<QLineEdit*>()) {
        field->installEventFilter(this);
    }
    connect(m_publishing, &Publishing::faultsFound, &m_schedulePage->findings(),
            &FindingsPanel::setPlayoutFaults);
    connect(&m_workspace.document, &Document::changed, this, &MainWindow::followDocument);
    connect(&m_workspace.document, &Document::stepped, this, &MainWindow::tellOfStep);
    connect(m_pages, &QStackedWidget::currentChanged, this, &MainWindow::followPage);
    followPage();

    setAcceptDrops(true);
    setWindowIcon(QIcon(":/icons/hourblock.svg"));
    if (!restoreGeometry(QSettings().value("layout/window").toByteArray())) {
        const QSize roomy(1440, 900);
        resize(roomy.boundedTo(screen()->availableSize() * 0.92));
        setWindowState(size() == roomy ? Qt::WindowNoState : Qt::WindowMaximized);
    }
    m_schedulePage->setFocus();
}

MainWindow::~MainWindow() {
    // The views refer to the workspace, so they must go first.
    delete centralWidget();
}

void MainWindow::start(const QStringList& paths) {
    m_files->openOrImport(paths);
}

QAction* MainWindow::flowAction(const QString& text, const QKeySequence& shortcut, const QString& tip,
                                void (*flow)(Document&, QWidget*)) {
    return makeAction(this, text, shortcut, tip, [this, flow] { flow(m_workspace.document, this); });
}

void MainWindow::addSamples() {
    const auto add = [this](const QString& text, const QString& tip, Sample sample) {
        m_samples << makeAction(this, text, {}, tip, [this, sample] {
            m_files->trySample(sample);
            showPage("schedule");
        });
    };
    add(tr("Sample &Day"), tr("Watch a day's programmes and commercials stream into hours"), Sample::Day);
    add(tr("Sample &Radio"), tr("See a station's week, planned from its songs, orders and clocks"),
        Sample::Radio);
    add(tr("Sample &TV"), tr("See a channel's week of series and films, with breaks inside"), Sample::Tv);
}

void MainWindow::addPage(const QString& name, const QString& title, const QString& tip, QWidget* page) {
    const int index = m_pages->addWidget(page);
    QAction* action =
        makeAction(this, title, Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index), tip, [this, page] {
            m_pages->setCurrentWidget(page);
            page->setFocus();
        });
    action->setData(name);
    m_pageActions->addAction(action)->setCheckable(true);
    action->setChecked(index == 0);
}

void MainWindow::showPage(const QString& name) {
    for (QAction* action : m_pageActions->actions()) {
        if (action->data() == name && !action->isChecked()) {
            action->trigger();
        }
    }
}

void MainWindow::buildMenus() {
    QAction* quit = makeAction(this, tr("&Quit"), Qt::CTRL | Qt::Key_Q, tr("Everything is saved already"),
                               [this] { close(); });
    fill(menuBar()->addMenu(tr("&File")),
         {{m_files->newStation, m_files->open, m_files->recent->menuAction()},
          {m_files->saveAs, m_files->restore},
          {m_import,
           flowAction(tr("Import Audio &Folder…"), {}, tr("Bring in every audio file below a folder"),
                      chooseFolderAndImport),
           makeScanAction(m_workspace.document, this), m_export,
           flowAction(tr("&Print…"), QKeySequence::Print, tr("Print the running order for the studio desk"),
                      printSchedule)},
          {m_publishing->publishNow, m_publishing->setUp},
          {quit}});
    const BoardCard& board = m_schedulePage->board();
    fill(menuBar()->addMenu(tr("&Edit")),
         {{m_commands->undo, m_commands->redo}, {m_paste}, board.itemActions()});
    QAction* conflicts = flowAction(tr("Conflict &Graph…"), {}, tr("Draw which items cannot share a block"),
                                    showScheduleConflicts);
    fill(menuBar()->addMenu(tr("&Schedule")), {{m_commands->planAhead, m_commands->putOnLog},
                                               {m_commands->rules, m_commands->settings, m_commands->onAir},
                                               {m_optimise, m_commands->fill, conflicts},
                                               {m_commands->repack, m_commands->mix, m_commands->repair},
                                               {m_commands->add, m_commands->duplicate, m_commands->remove}});
    m_pageMenu = menuBar()->addMenu(QString());
    fill(menuBar()->addMenu(tr("&View")), {m_pageActions->actions(),
                                           board.viewActions(),
                                           board.days().stepActions(),
                                           m_schedulePage->focusActions(),
                                           {appearanceMenu(this)->menuAction()}});
    fillHelpMenu(fill(menuBar()->addMenu(tr("&Help")), {m_samples, {}}), this);

    // These lead to a part of the Schedule page from any page.
    for (const QAction* action : board.viewActions() + board.days().stepActions()) {
        connect(action, &QAction::triggered, this, [this] { showPage("schedule"); });
    }
}

void MainWindow::buildToolBar() {
    auto* pages = new PageToolBar;
    pages->setObjectName("pageBar");
    pages->addButtons(m_pageActions->actions());
    addToolBar(pages);
    m_toolBar->setObjectName("commandBar");
    addToolBar(m_toolBar);
    m_toolBar->addButtons({m_import, m_export});
    m_toolBar->addSeparator();

    auto* algorithms = new AlgorithmBox;
    algorithms->setObjectName("algorithm");
    const auto follow = [this, algorithms] {
        algorithms->setAlgorithm(m_workspace.document.schedule().settings.algorithm);
    };
    connect(&m_workspace.document, &Document::changed, algorithms, follow);
    connect(algorithms, &QComboBox::activated, this,
            [this, algorithms] { m_commands->adopt(algorithms->algorithm()); });
    follow();
    const auto planned = [this] { return m_workspace.document.schedule().planned(); };
    m_toolBar->beginGroup([=, this] { return isOnShow(m_schedulePage) && !planned(); });
    m_toolBar->addWidget(algorithms);
    m_toolBar->addButtons({m_optimise, m_commands->fill});
    m_toolBar->beginGroup([this] { return isOnShow(m_schedulePage); });
    m_toolBar->addButtons({m_commands->planAhead});
    m_toolBar->beginGroup([=, this] { return isOnShow(m_schedulePage) && planned(); });
    m_toolBar->addButtons({m_commands->rules});
    m_toolBar->beginGroup(
        [this] { return isOnShow(m_schedulePage) && m_workspace.document.schedule().isLog; });
    m_toolBar->addButtons({m_publishing->publishNow});

    Playback& playback = m_comparePage->playback();
    m_toolBar->beginGroup([this] { return isOnShow(m_comparePage); });
    m_toolBar->addPlayer({playback.play, playback.step, playback.toEnd}, playback.makeSpeedBox());
    m_toolBar->addButtons({playback.firstDifference, m_comparePage->copyAction()});

    for (int index = 0; index < m_pages->count(); ++index) {
        const QWidget* page = m_pages->widget(index);
        m_toolBar->beginGroup([this, page] { return isOnShow(page); });
        m_toolBar->addButtons(page->actions());
    }
}

bool MainWindow::isOnShow(const QWidget* page) const {
    return m_pages->currentWidget() == page;
}

void MainWindow::followDocument() {
    const QString path = m_workspace.document.path();
    setWindowTitle(path.isEmpty() ? tr("No file") : QFileInfo(path).completeBaseName());
    m_toolBar->refresh();
}

/// For where “Just now” is out of sight.
void MainWindow::tellOfStep() {
    const JustNow& justNow = m_workspace.document.justNow();
    if (justNow.words.isEmpty() ||
        (isOnShow(m_schedulePage) && justNow.schedule == m_workspace.document.schedule().name)) {
        statusBar()->clearMessage();
    } else {
        statusBar()->showMessage(tr("%1: %2").arg(justNow.schedule, justNow.words), 15'000);
    }
}

void MainWindow::followPage() {
    // Each page has its own Play and Step, under the same keys.
    m_toolBar->refresh();
    m_pageMenu->clear();
    const bool streams = isOnShow(m_schedulePage) || isOnShow(m_comparePage);
    m_pageMenu->setTitle(streams ? tr("S&tream")
                                 : m_pageActions->actions().at(m_pages->currentIndex())->text());
    if (!streams) {
        m_player->pause();
        fill(m_pageMenu, {m_pages->currentWidget()->actions()});
    } else if (isOnShow(m_comparePage)) {
        m_player->pause();
        fill(m_pageMenu, m_comparePage->menuGroups());
    } else {
        fill(m_pageMenu,
             {{m_player->playAction(), m_player->stepAction(), m_player->allAction()}, {m_commands->rewind}});
    }
}

/// On Linux a text field would take these keys for moving its cursor and deleting.
bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const QKeyCombination key = static_cast<QKeyEvent*>(event)->keyCombination();
        if (key == (Qt::CTRL | Qt::Key_E) || key == (Qt::CTRL | Qt::Key_K) || key == (Qt::CTRL | Qt::Key_U)) {
            return true;
        }
    }
    return QMainWindow::eventFilter(watched, event);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    // By the width alone, so that turning a page never moves the rest.
    constexpr int kLinesWideForOneRow = 70;
    const bool narrow = width() < kLinesWideForOneRow * fontMetrics().height();
    if (narrow != toolBarBreak(m_toolBar)) {
        narrow ? insertToolBarBreak(m_toolBar) : removeToolBarBreak(m_toolBar);
    }
    QMainWindow::resizeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    m_player->pause();
    event->setAccepted(m_files->mayLeave());
    QSettings().setValue("layout/window", saveGeometry());
    m_schedulePage->saveLayout();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasText() || !localPaths(event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    take(event->mimeData());
}

void MainWindow::take(const QMimeData* dropped) {
    if (dropped == nullptr) {
        return;
    }
    // Later, so that the program that the drop came from is not held up by our dialog.
    QTimer::singleShot(0, this, [this, paths = localPaths(dropped), text = dropped->text()] {
        if (paths.isEmpty()) {
            importText(m_workspace.document, this, text);
        } else {
            m_files->openOrImport(paths);
        }
    });
}

} // namespace hourblock
