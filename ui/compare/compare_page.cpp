#include "ui/compare/compare_page.h"

#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/scrolling.h"
#include "ui/compare/boards/boards_card.h"
#include "ui/compare/boards/boards_view.h"
#include "ui/compare/bounds_card.h"
#include "ui/compare/charts/chart_card.h"
#include "ui/compare/conflicts/conflict_dialog.h"
#include "ui/compare/page_undo.h"
#include "ui/compare/playback.h"
#include "ui/compare/results_card.h"
#include "ui/compare/setup/algorithms_card.h"
#include "ui/compare/setup/next_item_card.h"
#include "ui/compare/setup/source_card.h"
#include "ui/compare/study_exports.h"
#include "ui/document/document.h"
#include "ui/shell/schedule_commands.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMainWindow>
#include <QStatusBar>

namespace hourblock {
namespace {

/// The upper card takes the spare height.
QWidget* stacked(QWidget* upper, QWidget* lower, int spacing) {
    auto* both = new QWidget;
    auto* column = new QVBoxLayout(both);
    column->setContentsMargins({});
    column->setSpacing(spacing);
    column->addWidget(upper, 1);
    column->addWidget(lower);
    return both;
}

void setTabOrderThrough(const QList<QWidget*>& cards) {
    QWidget* previous = nullptr;
    for (const QWidget* card : cards) {
        for (QWidget* control : card->findChildren<QWidget*>()) {
            const bool isStop = (control->focusPolicy() & Qt::TabFocus) != 0 &&
                                control->focusProxy() == nullptr && control->window() == card->window();
            if (isStop && previous != nullptr) {
                QWidget::setTabOrder(previous, control);
            }
            previous = isStop ? control : previous;
        }
    }
}

struct Part {
    QWidget* widget;
    int size;
    int stretch;
};

QSplitter* fill(QSplitter* splitter, const QList<Part>& parts) {
    splitter->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const Part& part : parts) {
        splitter->addWidget(part.widget);
        splitter->setStretchFactor(splitter->count() - 1, part.stretch);
        sizes << part.size;
    }
    splitter->setSizes(sizes);
    return splitter;
}

} // namespace

ComparePage::ComparePage(Document& document, ScheduleCommands& commands)
    : m_playback(new Playback(m_study, this)), m_undo(new PageUndo(m_study, commands, this)),
      m_copy(makeAction(this, tr("&Copy Picture"), Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                        tr("Copy the boards as a picture, ready to paste into a slide"),
                        [this] { copyPicture(); })),
      m_saveTable(makeAction(this, tr("Save…"), {}, tr("Save the table as CSV or JSON"),
                             [this] { askAndSave(this, tr("Save the Table"), tableChoices(m_study)); })),
      m_saveChart(makeAction(this, tr("Save…"), {}, tr("Save the chart as PNG or SVG"),
                             [this] { askAndSave(this, tr("Save the Chart"), chartChoices(m_study)); })),
      m_manySeeds(
          makeAction(this, tr("&Many Seeds"), {},
                     tr("Show each algorithm's spread over %1 streams like this one").arg(Study::kSeeds),
                     [this] { m_study.setWantsSpread(m_manySeeds->isChecked()); })),
      m_conflicts(makeAction(this, tr("Conflict &Graph…"), {}, tr("Draw which items cannot share a block"),
                             [this] { showConflictGraph(this, m_study.comparison().subject); })) {
    setObjectName("compare");
    m_manySeeds->setCheckable(true);
    auto* source = new SourceCard(m_study, document);
    auto* algorithms = new AlgorithmsCard(m_study);
    auto* view = new BoardsView(m_study);
    auto* boards = new BoardsCard(m_study, view);
    auto* bounds = new BoundsCard(m_study, m_conflicts);
    auto* nextItem = new NextItemCard(m_study);
    auto* results = new ResultsCard(m_study, document, m_saveTable);
    auto* chart = new ChartCard(m_study, m_manySeeds, m_saveChart);

    QWidget* left = stacked(source, algorithms, handleWidth());
    QSplitter* upper = fill(
        new QSplitter, {{boards, 730, 1}, {scrolling(stacked(bounds, nextItem, handleWidth())), 250, 0}});
    QSplitter* lower = fill(new QSplitter, {{results, 570, 1}, {chart, 410, 1}});
    fill(this, {{scrolling(left), 270, 0},
                {fill(new QSplitter(Qt::Vertical), {{upper, 420, 3}, {lower, 185, 1}}), 986, 1}});
    m_cards = {source, algorithms, boards, bounds, nextItem, results, chart};
    setFocusProxy(source);

    const auto addFocusAction = [this](const QString& text, const QKeySequence& shortcut, QWidget* part) {
        m_focusActions << makeAction(this, text, shortcut, {},
                                     [part] { part->setFocus(Qt::ShortcutFocusReason); });
    };
    addFocusAction(tr("C&hoose the Stream"), Qt::Key_F2, source);
    addFocusAction(tr("&Type the Next Item"), Qt::Key_F4, nextItem);

    connect(source, &SourceCard::suggested, algorithms, &AlgorithmsCard::suggest);
    connect(results, &ResultsCard::runChosen, view, &BoardsView::revealRun);
    connect(source, &SourceCard::chosen, m_undo, &PageUndo::setScheduleInView);
    connect(results, &ResultsCard::adoptAsked, this, [this, &commands, &document](const QString& algorithm) {
        commands.adopt(algorithm);
        if (document.schedule().settings.algorithm == algorithm) {
            m_undo->noteAdoption();
        }
    });
    connect(results, &ResultsCard::worstCaseAsked, this, [source, algorithms](const QString& algorithm) {
        source->showRecipe(packing::worstCaseOf(algorithm.toStdString()));
        algorithms->feature(algorithm);
    });
    connect(&m_study, &Study::spreadChanged, this, &ComparePage::updateActions);
    connect(&m_study, &Study::workChanged, this, &ComparePage::updateActions);
    updateActions();
}

ComparePage::~ComparePage() {
    // The views refer to the study, so they must go first.
    while (count() > 0) {
        delete widget(0);
    }
}

QList<QList<QAction*>> ComparePage::menuGroups() const {
    return {{m_playback->play, m_playback->step, m_playback->stepBack, m_playback->toEnd, m_playback->rewind},
            {m_playback->firstDifference, m_manySeeds, m_conflicts},
            m_focusActions,
            {m_copy}};
}

void ComparePage::updateActions() {
    m_copy->setEnabled(hasBoards(m_study));
    m_saveTable->setEnabled(hasBoards(m_study));
    m_saveChart->setEnabled(whyNoChart(m_study).isEmpty());
    m_conflicts->setEnabled(m_study.size() > 0 && !m_study.comparison().subject.briefing.classic);
    m_study.isComparing() ? setCursor(Qt::BusyCursor) : unsetCursor();
}

void ComparePage::exportAnything() {
    m_playback->pause();
    if (hasBoards(m_study)) {
        askAndSave(this, tr("Export the Comparison"),
                   boardChoices(m_study) + chartChoices(m_study) + tableChoices(m_study));
    } else {
        showError(this, tr("There is nothing to export yet."), tr("Choose a stream and tick an algorithm."));
    }
}

void ComparePage::copyPicture() {
    constexpr int kNoticeMilliseconds = 5000;
    QApplication::clipboard()->setImage(slideImage(boardsSlide(m_study)));
    if (const auto* main = qobject_cast<QMainWindow*>(window())) {
        main->statusBar()->showMessage(tr("The picture is on the clipboard, ready to paste."),
                                       kNoticeMilliseconds);
    }
}

void ComparePage::showEvent(QShowEvent* /*event*/) {
    // Not earlier: joining the window would reorder the chain.
    setTabOrderThrough(m_cards);
    m_undo->setOnShow(true);
}

void ComparePage::hideEvent(QHideEvent* /*event*/) {
    m_playback->pause();
    m_undo->setOnShow(false);
}

void ComparePage::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        m_playback->toEnd->trigger();
        m_study.light({});
        m_study.pick(-1);
    } else {
        QSplitter::keyPressEvent(event);
    }
}

} // namespace hourblock
