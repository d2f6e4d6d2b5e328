#include "ui/reconcile/reconcile_page.h"

#include "core/formats/write/air/broadcast_days.h"
#include "core/model/text.h"
#include "core/report/as_run/words.h"
#include "ui/common/actions.h"
#include "ui/common/card.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/present.h"
#include "ui/document/workspace.h"
#include "ui/reconcile/as_run_flow.h"
#include "ui/reconcile/proof_dialogs.h"

#include <QCheckBox>

namespace hourblock {
namespace {

using report::Outcome;
using enum Outcome::State;

/// How it differs from the log, in a word or two.
QString differenceOf(const Outcome& outcome) {
    using namespace std::chrono_literals;
    if (outcome.byHand) {
        return Text::tr("by hand");
    }
    if (outcome.state == Missed && outcome.line) {
        return Text::tr("cut off");
    }
    const Duration late = outcome.state == Aired ? outcome.start - outcome.due.value_or(outcome.start) : 0ms;
    if (abs(late) >= outcome.precision + 2s) {
        return (late > 0ms ? Text::tr("%1 late") : Text::tr("%1 early")).arg(formatRounded(abs(late)));
    }
    return outcome.state != Aired && outcome.duration > 0ms ? formatRounded(outcome.duration) : QString();
}

Row outcomeRow(const Outcome& outcome, const Timeline& timeline) {
    const bool isKnown = outcome.due || outcome.cut->id != kNoCut;
    QStringList tip{isKnown
                        ? describeCut(*outcome.cut)
                        : report::cutInWords(*outcome.cut) + u'\n' + Text::tr("It is not in the library.")};
    if (!outcome.order.isEmpty()) {
        tip << Text::tr("Order %1").arg(outcome.order);
    }
    return {.swatch = isKnown ? std::optional(outcome.cut->kind) : std::nullopt,
            .lead = report::timeInWords(outcome, timeline).section(u' ', -1),
            .text = report::cutInWords(*outcome.cut),
            .trailing = differenceOf(outcome),
            .leadTone = outcome.state == Missed && outcome.isSold() ? &Theme::bad : &Theme::muted,
            .toolTip = tip.join(u'\n')};
}

} // namespace

std::vector<Outcome> ReconcilePage::Column::selected() const {
    std::vector<Outcome> chosen;
    for (const int row : list->selectedRows()) {
        if (row < std::ssize(outcomes)) {
            chosen.push_back(outcomes[row]);
        }
    }
    return chosen;
}

ReconcilePage::ReconcilePage(Workspace& workspace)
    : m_document(workspace.document), m_dayName(headingLabel({})),
      m_unconfirmed(new Label({}, &Theme::muted)), m_news(noteLabel({}, &Theme::text)),
      m_spotsOnly(new QCheckBox(tr("Spots &only"))) {
    m_dayName->setObjectName("reconciledDay");
    m_unconfirmed->setObjectName("unconfirmed");
    m_unconfirmed->setMinimumWidth(1);
    m_news->setObjectName("reconciled");
    m_news->hide();
    addCommands();

    auto* top = new Card;
    top->column()->addLayout(makeDayLine());
    top->column()->addWidget(m_news);
    auto* columns = new QHBoxLayout;
    columns->addWidget(makeColumn(Aired, "aired",
                                  tr("Read the as-run log of your playout system to see what really aired.")),
                       1);
    columns->addWidget(
        makeColumn(Missed, "missed",
                   tr("What was in the log and did not air. A missed spot is made good at once.")),
        1);
    columns->addWidget(makeColumn(Unscheduled, "unscheduled", tr("What aired without being in the log.")), 1);
    columns->addWidget(makeColumn(Unconfirmed, "liveReads", {}), 1);
    auto* page = new QVBoxLayout(this);
    page->setContentsMargins(0, 0, 0, 0);
    page->addWidget(top);
    page->addLayout(columns, 1);
    setFocusProxy(column(Missed).list);

    connect(m_spotsOnly, &QCheckBox::toggled, this, &ReconcilePage::followDocument);
    connect(&m_document, &Document::switched, this, [this] { m_day = {}; });
    connect(&m_document, &Document::changed, this, [this] {
        tell({});
        followDocument();
    });
}

void ReconcilePage::addCommands() {
    addAction(makeAction(this, tr("Read As-R&un…"), {},
                         tr("Match your playout system's as-run logs to the log"), [this] { readLogs(); }));
    m_reports = {makeAction(this, tr("&Affidavits…"), {}, tr("Save proof of play for each advertiser"),
                            [this] { tell({saveAffidavits(m_document, this)}); }),
                 makeAction(this, tr("Musi&c Report…"), {},
                            tr("Save the songs that aired, for royalty societies"),
                            [this] { tell({saveMusicReport(m_document, this)}); })};
    addActions(m_reports);
    m_earlier = makeAction(this, tr("Day &Before"), {}, tr("Show the day before"),
                           [this] { goTo(m_shownDay.addDays(-1)); });
    m_later = makeAction(this, tr("&Day After"), {}, tr("Show the day after"),
                         [this] { goTo(m_shownDay.addDays(1)); });
}

QHBoxLayout* ReconcilePage::makeDayLine() {
    auto* line = new QHBoxLayout;
    line->addWidget(actionButton(m_earlier));
    line->addWidget(actionButton(m_later));
    line->addSpacing(8);
    line->addWidget(m_dayName);
    line->addSpacing(8);
    line->addWidget(m_unconfirmed, 1);
    line->addWidget(m_spotsOnly);
    return line;
}

QWidget* ReconcilePage::makeColumn(Outcome::State state, const QString& name, const QString& hint) {
    Column& made = column(state);
    made.heading = headingLabel({});
    made.heading->setObjectName(name + "Heading");
    made.list = new RowList({});
    made.list->setObjectName(name);
    made.list->setHint(hint);
    made.list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    connect(made.list, &RowList::selectionMoved, this, &ReconcilePage::followSelection);

    auto* buttons = new QHBoxLayout;
    if (state == Unconfirmed) {
        buttons->addWidget(actionButton(addCorrection(
            state, tr("It Was Read"), tr("Count it as aired, and list it in the affidavit"), true)));
        buttons->addWidget(actionButton(
            addCorrection(state, tr("It Was Not"), tr("Count it as missed, and make it good"), false)));
    } else if (state == Missed) {
        buttons->addWidget(actionButton(addCorrection(
            state, tr("It Aired"), tr("Count it as aired, and take its make-good back"), true)));
    } else {
        buttons->addWidget(actionButton(
            addCorrection(state, tr("It Did Not Air"),
                          tr("Strike the line out; a spot of the log is then made good"), false)));
    }
    if (state == Unscheduled) {
        m_match = makeViewAction(made.list, tr("It Is the Missed One"), {},
                                 tr("Take this line as the airing of what is selected under Missed"),
                                 [this] { matchSelected(); });
        m_match->setEnabled(false);
        buttons->addWidget(actionButton(m_match));
    }
    buttons->addStretch();
    auto* card = new Card;
    card->column()->addWidget(made.heading);
    card->column()->addWidget(made.list, 1);
    card->column()->addLayout(buttons);
    return made.card = card;
}

QAction* ReconcilePage::addCorrection(Outcome::State state, const QString& text, const QString& tip,
                                      bool aired) {
    RowList* list = column(state).list;
    QAction* action = makeViewAction(
        list, text, aired && state == Unconfirmed ? QKeySequence(Qt::Key_Insert) : QKeySequence::Delete, tip,
        [=, this] {
            correctSelected(state, aired ? tr("Mark as aired") : tr("Mark as not aired"),
                            aired ? report::markAired : report::strikeOut);
        });
    action->setEnabled(false);
    list->enableWithSelection({action});
    return action;
}

void ReconcilePage::correctSelected(Outcome::State state, const QString& step, Correction correct) {
    m_document.editSchedule(
        step, [correct, chosen = column(state).selected()](Schedule& schedule, const Progress& /*progress*/) {
            for (const Outcome& outcome : chosen) {
                correct(schedule, outcome);
            }
        });
}

void ReconcilePage::matchSelected() {
    m_document.editSchedule(tr("Match by hand"), [line = column(Unscheduled).selected().at(0),
                                                  missed = column(Missed).selected().at(0)](
                                                     Schedule& schedule, const Progress& /*progress*/) {
        report::matchByHand(schedule, line, missed);
    });
}

void ReconcilePage::readLogs() {
    const qsizetype known = m_document.schedule().asRun.size();
    const QStringList sentences = chooseAndReadAsRunLogs(m_document, this);
    if (const Schedule& schedule = m_document.schedule(); schedule.asRun.size() > known) {
        goTo(Timeline(schedule.settings).wall(schedule.asRun.at(known).from).date);
    }
    tell(sentences);
}

void ReconcilePage::tell(const QStringList& sentences) {
    constexpr qsizetype kMostShown = 5;
    // The last ones tell what was made good.
    const QString shown = sentences.mid(std::max<qsizetype>(sentences.size() - kMostShown, 0)).join(u'\n');
    m_news->setText(shown);
    m_news->setToolTip(sentences.size() > kMostShown ? plainToolTip(sentences.join(u'\n')) : QString());
    m_news->setVisible(!shown.isEmpty());
}

void ReconcilePage::goTo(QDate day) {
    m_day = day;
    for (const Column& each : m_columns) {
        each.list->clearSelection();
        each.list->scrollToTop();
    }
    followDocument();
}

void ReconcilePage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    followDocument();
}

void ReconcilePage::followDocument() {
    // While hidden it costs an edit nothing; showing catches up.
    if (!isVisible()) {
        return;
    }
    const Schedule& schedule = m_document.schedule();
    auto [first, last] = report::reconciledDays(schedule);
    const QDate wanted = m_day.isValid() ? m_day : last;
    if (const auto reads = report::daysOfLiveReads(schedule, schedule.isLog ? present() : Instant());
        reads.first.isValid()) {
        first = first.isValid() ? std::min(first, reads.first) : reads.first;
        last = std::max(last, reads.second);
    }
    m_shownDay = wanted.isValid() && first.isValid() ? std::clamp(wanted, first, last) : last;
    m_earlier->setEnabled(m_shownDay > first);
    m_later->setEnabled(m_shownDay < last);
    for (QAction* action : std::as_const(m_reports)) {
        action->setEnabled(last.isValid());
    }
    m_dayName->setText(last.isValid() ? tr("%1 · %2").arg(schedule.name, dayName(m_shownDay))
                                      : tr("%1 · No as-run log has been read").arg(schedule.name));
    for (Column& each : m_columns) {
        each.outcomes.clear();
    }
    qsizetype unconfirmed = 0;
    const auto [from, to] = report::timeOfDays(schedule, m_shownDay, m_shownDay);
    for (const Outcome& outcome :
         last.isValid() ? report::outcomesOf(schedule, from, to) : std::vector<Outcome>()) {
        if (m_spotsOnly->isChecked() && !outcome.isSold()) {
            continue;
        }
        if (outcome.state == Unconfirmed && !(outcome.cut->isReadLive() && outcome.start < present())) {
            ++unconfirmed;
        } else {
            column(outcome.state).outcomes.push_back(outcome);
        }
    }
    m_unconfirmed->setText(unconfirmed == 0
                               ? QString()
                               : counted(unconfirmed, tr("%1 entry of this day is in no as-run log yet."),
                                         tr("%1 entries of this day are in no as-run log yet.")));
    showColumn(column(Aired), tr("Aired"));
    showColumn(column(Missed), tr("Missed"));
    showColumn(column(Unscheduled), tr("Unscheduled"));
    showColumn(column(Unconfirmed), tr("Live reads to confirm"));
    column(Unconfirmed).card->setVisible(!column(Unconfirmed).outcomes.empty());
    followSelection();
}

void ReconcilePage::showColumn(Column& shown, const QString& title) {
    shown.heading->setText(tr("%1 · %2").arg(title).arg(shown.outcomes.size()));
    shown.list->setAccessibleName(title);
    shown.list->setRows(static_cast<int>(shown.outcomes.size()),
                        [outcomes = shown.outcomes, timeline = Timeline(m_document.schedule().settings)](
                            int row) { return outcomeRow(outcomes.at(row), timeline); });
}

void ReconcilePage::followSelection() {
    m_match->setEnabled(column(Unscheduled).selected().size() == 1 && column(Missed).selected().size() == 1);
}

} // namespace hourblock
