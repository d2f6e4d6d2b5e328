#include "ui/clocks/clocks_page.h"

#include "core/model/timeline.h"
#include "ui/clocks/clock_dialogs.h"
#include "ui/clocks/clock_editor.h"
#include "ui/clocks/grid_edits.h"
#include "ui/clocks/week_view.h"
#include "ui/common/actions.h"
#include "ui/common/card.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/workspace.h"
#include "ui/import/import_flow.h"
#include "ui/rules/rules_dialog.h"

#include <QComboBox>
#include <QDropEvent>
#include <QMainWindow>
#include <QStatusBar>

namespace hourblock {

ClocksPage::ClocksPage(Workspace& workspace)
    : m_workspace(workspace), m_document(workspace.document), m_weekTitle(headingLabel({})),
      m_week(new WeekView), m_specials(new RowList(tr("Special days"))), m_chooser(new QComboBox),
      m_editor(new ClockEditor(m_document)), m_turnover(new RowList(tr("With this week's grid"))),
      m_counting([this](Counted counted) {
          m_counted = std::move(counted);
          showWeek();
      }) {
    setAcceptDrops(true);
    setFocusProxy(m_week);
    addCommands();
    auto* line = new QHBoxLayout(this);
    line->setContentsMargins({});
    line->setSpacing(8);
    line->addWidget(makeWeekCard(), 5);
    line->addWidget(makeClockCard(), 6);

    connect(&m_document, &Document::switched, this, [this] { m_monday = {}; });
    connect(&m_document, &Document::changed, this, &ClocksPage::followDocument);
    connect(m_week, &WeekView::picked, this, &ClocksPage::showClock);
    connect(m_week, &WeekView::painted, this, &ClocksPage::paint);
    connect(m_chooser, &QComboBox::textActivated, this, &ClocksPage::showClock);
}

void ClocksPage::addCommands() {
    addAction(makeAction(
        this, tr("&New Clock…"), {}, tr("Start from a ready clock, or from a copy of this one"), [this] {
            if (const QString added = addClock(m_document, this, m_clock); !added.isEmpty()) {
                showClock(added);
            }
        }));
    addAction(makeAction(
        this, tr("&Special Day…"), {}, tr("Give a clock to some dates, or to one week in the month"), [this] {
            const QDate day = std::max(m_monday, Timeline(m_log.settings).wall(present()).date.addDays(1));
            editSpecialDay(m_document, this, {m_clock, {.from = day, .to = day}});
        }));
    addAction(makeAction(this, tr("Import &Grid…"), {},
                         tr("Read a week of shows, a grid or a table of clocks. You can drop them here too"),
                         [this] { importFiles(chooseFiles(this, tr("Import a Grid or Clocks"))); }));
    addAction(
        makeAction(this, tr("&Rules…"), {}, tr("The log's ad time, separations and fixed events"), [this] {
            m_document.showSchedule(logOf(m_document.station()) != nullptr ? 0 : m_document.scheduleIndex());
            editRules(m_document, this);
        }));
}

QWidget* ClocksPage::makeWeekCard() {
    auto* card = new Card;
    auto* heading = new QHBoxLayout;
    card->column()->addLayout(heading);
    heading->addWidget(m_weekTitle, 1);
    for (const auto& [text, name, days] :
         {std::tuple("‹", tr("A week earlier"), -7), std::tuple("›", tr("A week later"), 7)}) {
        QToolButton* button = actionButton(makeAction(this, text, {}, name, [this, days = days] {
            m_monday = m_monday.addDays(days);
            showWeek();
        }));
        button->setAccessibleName(name);
        heading->addWidget(button);
    }
    card->column()->addWidget(m_week, 1);
    Label* hint =
        noteLabel(tr("Click an hour to see its clock. Drag to paint every week with the clock on the right; "
                     "or choose hours with Shift and the arrows, and press Space."));
    hint->setFont(scaledFont(font(), 0.85));
    card->column()->addWidget(hint);

    m_specials->setObjectName("specials");
    const auto selected = [this] { return m_specialRows.at(m_specials->selectedRows().first()); };
    const QList<QAction*> onSelected{
        makeViewAction(m_specials, tr("&Edit…"), Qt::Key_F2, tr("Change this special day"),
                       [this, selected] { editSpecialDay(m_document, this, selected()); }),
        makeViewAction(m_specials, tr("&Remove"), QKeySequence::Delete,
                       tr("Its hours get their regular clocks again"), [this, selected] {
                           m_document.edit(tr("remove a special day"),
                                           [row = selected()](Station& station, const Progress&) {
                                               ensureLog(station, kUsualRules).plan.grid.removeOne(row);
                                           });
                       })};
    m_specials->enableWithSelection(onSelected);
    connect(m_specials, &RowList::chosen, onSelected.first(), &QAction::trigger);
    card->column()->addWidget(m_specials);
    return card;
}

QWidget* ClocksPage::makeClockCard() {
    m_chooser->setObjectName("clock");
    m_chooser->setAccessibleName(tr("Clock"));
    m_chooser->setMinimumContentsLength(16);
    m_chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_turnover->setObjectName("turnover");
    m_onOwnClock = {
        makeAction(this, tr("Rename…"), {}, tr("Give this clock another name"),
                   [this] {
                       if (const QString name = askToRenameClock(m_document, this, m_clock);
                           !name.isEmpty()) {
                           showClock(name);
                       }
                   }),
        makeAction(this, tr("Delete"), {}, tr("Delete this clock, and take it off the grid"), [this] {
            m_document.edit(tr("delete the clock %1").arg(m_clock),
                            [name = m_clock](Station& station, const Progress&) {
                                removeClock(ensureLog(station, kUsualRules), name);
                            });
        })};
    auto* card = new Card;
    auto* heading = new QHBoxLayout;
    card->column()->addLayout(heading);
    heading->addWidget(m_chooser);
    heading->addStretch();
    for (QAction* action : std::as_const(m_onOwnClock)) {
        heading->addWidget(actionButton(action));
    }
    card->column()->addWidget(m_editor, 5);
    card->addHeading(m_turnover->accessibleName());
    card->column()->addWidget(m_turnover, 2);
    return card;
}

void ClocksPage::showEvent(QShowEvent* /*event*/) {
    followDocument();
}

void ClocksPage::followDocument() {
    // While hidden it costs an edit nothing; showing catches up.
    if (!isVisible()) {
        return;
    }
    Station station = m_document.station();
    m_log = ensureLog(station, kUsualRules);
    if (m_monday.isNull()) {
        const QDate day = Timeline(m_log.settings).wall(std::max(present(), m_log.settings.start)).date;
        m_monday = day.addDays(1 - day.dayOfWeek());
        m_clock.clear();
    }
    if (station.library.constData() != m_counted.library.constData()) {
        m_counting.start([library = station.library](const Progress&) {
            return Counted{library, report::Stocks(library)};
        });
    }
    showWeek();
}

void ClocksPage::showWeek() {
    constexpr int kMostSpecialsInView = 3;
    m_weekTitle->setText(tr("The week of %1").arg(QLocale::c().toString(m_monday, u"d MMMM")));
    m_week->showWeek(m_log.plan.clocks, m_log.plan.grid, m_monday);

    m_specialRows = m_log.plan.grid;
    m_specialRows.removeIf([this](const GridRow& row) {
        return !isSpecial(row) || (row.booking.to.isValid() && row.booking.to < m_monday);
    });
    m_specials->setRows(static_cast<int>(m_specialRows.size()), [rows = m_specialRows](int row) {
        return Row{.lead = "★", .text = rows[row].clock + " · " + gridRowInWords(rows[row])};
    });
    m_specials->setFixedHeight(std::min(m_specials->rowCount(), kMostSpecialsInView) *
                               m_specials->rowHeight(0));
    m_specials->setVisible(!m_specialRows.isEmpty());

    const bool counted = !m_counting.isRunning() || !m_counted.library.isEmpty();
    const QList<report::Turnover> turnover =
        counted ? report::turnoverOf(m_log, m_counted.stocks, m_monday) : QList<report::Turnover>();
    m_turnover->setRows(
        static_cast<int>(turnover.size()), [turnover, marks = categoryMarks(m_log.plan.clocks)](int row) {
            const report::Turnover& one = turnover[row];
            const Mark* mark = marks.of(one.name);
            return Row{.lead = one.name.isEmpty() ? tr("Any song") : one.name.left(40),
                       .text = (one.warning.isEmpty() ? "" : "▲ ") + report::turnoverInWords(one),
                       .leadTone = &Theme::text,
                       .textTone = one.warning.isEmpty() ? &Theme::muted : &Theme::warning,
                       .leadLike = "Recurrent 0",
                       .mark = mark != nullptr ? *mark : Mark()};
        });
    showClock(m_clock);
}

void ClocksPage::showClock(const QString& name) {
    QStringList names;
    std::ranges::transform(std::as_const(m_log.plan.clocks), std::back_inserter(names), &Clock::name);
    names << kDefaultClock;
    m_clock = names.contains(name) ? name : names.first();
    m_chooser->clear();
    m_chooser->addItems(names);
    m_chooser->setCurrentText(m_clock);
    m_week->setBrush(m_clock);
    m_editor->showClock(m_log, m_clock, m_counted.stocks);
    for (QAction* action : std::as_const(m_onOwnClock)) {
        action->setEnabled(m_clock != kDefaultClock);
    }
}

void ClocksPage::paint(QRect hours) {
    const QString clock = m_clock;
    if (!m_document.edit(tr("paint hours with %1").arg(clock), [&](Station& station, const Progress&) {
            paintHours(ensureLog(station, kUsualRules).plan.grid, hours, clock);
        })) {
        return;
    }
    showClock(clock);
    for (int hour = 0; hour < hours.width() * hours.height(); ++hour) {
        if (m_week->clockOf(hours.topLeft() + QPoint(hour % hours.width(), hour / hours.width())) != clock) {
            emit m_document.refused(
                tr("The hours marked ★ keep their special day. It is listed below the week."));
            return;
        }
    }
}

void ClocksPage::importFiles(const QStringList& paths) {
    const QString outcome = paths.isEmpty() ? QString() : importClockFiles(m_document, this, paths);
    if (auto* main = qobject_cast<QMainWindow*>(m_workspace.window); main != nullptr && !outcome.isEmpty()) {
        main->statusBar()->showMessage(outcome, 10'000);
    }
}

void ClocksPage::dragEnterEvent(QDragEnterEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(!localPaths(event->mimeData()).isEmpty());
}

void ClocksPage::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Later, so that the program that the drop came from is not held up.
    QTimer::singleShot(0, this, [this, paths = localPaths(event->mimeData())] { importFiles(paths); });
}

} // namespace hourblock
