#include "ui/clocks/clock_editor.h"

#include "core/model/clock_problems.h"
#include "ui/clocks/clock_dialogs.h"
#include "ui/clocks/dial.h"
#include "ui/clocks/grid_edits.h"
#include "ui/clocks/slot_words.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/document.h"

#include <QGridLayout>

namespace hourblock {

namespace {

/// The regular fixed events that fall into some hour of the clock.
QList<FixedEvent> eventsUnder(const Schedule& log, const Clock& clock) {
    QList<FixedEvent> events = log.rules.fixedEvents;
    events.removeIf([&](const FixedEvent& event) {
        const quint32 hours = event.booking.hours & (event.time.every == Recurrence::Hourly
                                                         ? Booking::kAllHours
                                                         : 1U << event.time.at / std::chrono::hours(1));
        return std::ranges::none_of(log.plan.grid, [&](const GridRow& row) {
            return row.clock.compare(clock.name, Qt::CaseInsensitive) == 0 &&
                   (row.booking.hours & hours) != 0 && (row.booking.weekdays & event.booking.weekdays) != 0 &&
                   event.booking.to.isNull();
        });
    });
    return events;
}

} // namespace

ClockEditor::ClockEditor(Document& document)
    : m_document(document), m_dial(new Dial), m_list(new RowList(tr("Slots"))),
      m_problems(noteLabel({}, &Theme::warning)) {
    m_list->setObjectName("frame");
    m_list->setHint(
        tr("An hour without a clock has sweeps and breaks by the rules, around the fixed events.\n\n"
           "New Clock offers ready ones."));
    m_problems->setObjectName("clockProblems");
    m_add = makeViewAction(m_list, tr("&Add…"), Qt::Key_Insert, tr("Add a slot after the selected one"),
                           [this] { askForSlot(true); });
    const QList<QAction*> onSelected{
        makeViewAction(m_list, tr("&Edit…"), Qt::Key_F2, tr("Change the selected slot"),
                       [this] { askForSlot(false); }),
        makeViewAction(m_list, tr("&Remove"), QKeySequence::Delete, tr("Take the selected slot out"),
                       [this] { removeSlot(); }),
        makeViewAction(m_list, tr("Move &Up"), Qt::ALT | Qt::Key_Up, tr("Let it air sooner"),
                       [this] { moveSlot(-1); }),
        makeViewAction(m_list, tr("Move &Down"), Qt::ALT | Qt::Key_Down, tr("Let it air later"),
                       [this] { moveSlot(1); })};
    onSelected[2]->setIconText("↑");
    onSelected[3]->setIconText("↓");
    m_list->enableWithSelection(onSelected);
    connect(m_list, &RowList::chosen, this, [this] { askForSlot(false); });
    connect(m_list, &RowList::selectionMoved, this, [this] { m_dial->setChosen(currentSlot()); });
    connect(m_dial, &Dial::chosen, this, [this](int slot) { m_list->selectRows(slot, 1); });

    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(4);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(m_dial, 0, 0, 2, 1);
    grid->addWidget(m_list, 0, 1);
    grid->addLayout(buttons, 1, 1);
    grid->addWidget(m_problems, 2, 0, 1, 2);
    grid->setColumnStretch(0, 4);
    grid->setColumnStretch(1, 5);
    grid->setRowStretch(0, 1);
    for (QAction* action : QList{m_add} + onSelected) {
        QToolButton* button = actionButton(action);
        button->setAccessibleName(tr("Slots: %1").arg(action->text().remove(u'&')));
        buttons->addWidget(button);
    }
    buttons->addStretch();
}

void ClockEditor::showClock(const Schedule& log, const QString& name, const report::Stocks& stocks) {
    const Clock* clock = findClock(log.plan.clocks, name);
    if (clock == nullptr || clock->name != m_clock.name) {
        m_list->setCurrentIndex({});
    }
    m_clock = clock != nullptr ? *clock : Clock();
    QStringList causes;
    QSet<int> faulty;
    for (const ClockProblem& problem :
         clock != nullptr ? clockProblems(m_clock, m_document.station().library, log.settings.blockLength)
                          : QList<ClockProblem>()) {
        faulty << problem.slot;
        causes << "▲ " + problem.cause.left(1).toUpper() + problem.cause.mid(1) + u'.';
    }
    causes.removeDuplicates();
    m_problems->setText(causes.mid(0, 3).join(u'\n'));
    m_problems->setVisible(!causes.isEmpty());
    m_list->setRows(static_cast<int>(m_clock.frame.size()), [frame = m_clock.frame, faulty](int index) {
        const Slot& slot = frame[index];
        return Row{.lead = slotTimeText(slot),
                   .text = (faulty.contains(index) ? "▲ " : "") + slotInWords(slot),
                   .textTone = faulty.contains(index) ? &Theme::warning : &Theme::text,
                   .leadLike = ":00 ± 00"};
    });
    m_add->setEnabled(clock != nullptr);
    m_dial->showClock(m_clock, stocks, categoryMarks(log.plan.clocks), log.settings.blockLength,
                      eventsUnder(log, m_clock));
}

int ClockEditor::currentSlot() const {
    return m_list->selectedRows().value(0, -1);
}

void ClockEditor::setFrame(const QString& step, const QList<Slot>& frame, int selected) {
    m_document.editOrThrow(step.arg(m_clock.name),
                           [&, name = m_clock.name](Station& station, const Progress&) {
                               hourblock::setFrame(ensureLog(station, kUsualRules), name, frame);
                           });
    m_list->selectRows(std::min(selected, m_list->rowCount() - 1), 1);
}

void ClockEditor::askForSlot(bool isNew) {
    const QList<Slot> seen = m_clock.frame;
    const int current = currentSlot() < 0 ? static_cast<int>(seen.size()) - 1 : currentSlot();
    editSlot(this, isNew ? Slot() : seen.at(current), m_document.station().library, [&](const Slot& slot) {
        QList<Slot> frame = seen;
        frame.remove(current, isNew ? 0 : 1);
        const int position = insertSlot(frame, slot, isNew ? current + 1 : current);
        setFrame(isNew ? tr("add a slot to %1") : tr("change a slot of %1"), frame, position);
    });
}

void ClockEditor::moveSlot(int direction) {
    QList<Slot> frame = m_clock.frame;
    if (const int target = currentSlot() + direction; target >= 0 && target < frame.size()) {
        frame.move(currentSlot(), target);
        m_document.reportingRefusal([&] { setFrame(tr("move a slot of %1"), frame, target); });
    }
}

void ClockEditor::removeSlot() {
    QList<Slot> frame = m_clock.frame;
    frame.removeAt(currentSlot());
    m_document.reportingRefusal([&] { setFrame(tr("remove a slot of %1"), frame, currentSlot()); });
}

} // namespace hourblock
