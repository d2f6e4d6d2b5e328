#include "ui/rules/fixed_event_list.h"

#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/import/import_flow.h"
#include "ui/library/cut_dialog.h"
#include "ui/stream/list_edits.h"

#include <QBoxLayout>

namespace hourblock {

FixedEventList::FixedEventList(const QList<FixedEvent>& events) : m_list(new RowList(tr("Fixed events"))) {
    setObjectName("fixedEvents");
    m_list->setHint(tr("A fixed event starts on its second, such as the news at :00."));
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    const QList<QAction*> adding{
        makeViewAction(m_list, tr("&Add…"), Qt::Key_Insert, tr("Type one in"),
                       [this] { editRow(static_cast<int>(m_events.size())); }),
        makeViewAction(m_list, tr("&Import…"), {}, tr("Read them from a table"), [this] { addFromFiles(); })};
    const QList<QAction*> onSelected{
        makeViewAction(m_list, tr("&Edit…"), Qt::Key_F2, tr("Change the selected one"),
                       [this] { editRow(m_list->selectedRows().first()); }),
        makeViewAction(m_list, tr("&Remove"), QKeySequence::Delete, tr("Take the selected ones out"),
                       [this] { setEvents(withoutRows(m_events, m_list->selectedRows())); })};
    connect(m_list, &RowList::chosen, this, &FixedEventList::editRow);
    m_list->enableWithSelection(onSelected);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(headingLabel(m_list->accessibleName()));
    column->addWidget(m_list, 1);
    auto* buttons = new QHBoxLayout;
    column->addLayout(buttons);
    for (QAction* action : adding + onSelected) {
        QToolButton* button = actionButton(action);
        button->setAccessibleName(m_list->accessibleName() + ": " + action->iconText());
        buttons->addWidget(button);
    }
    buttons->addStretch();
    setEvents(events);
}

void FixedEventList::setEvents(const QList<FixedEvent>& events) {
    m_events = events;
    m_list->setRows(static_cast<int>(events.size()), [events](int index) {
        const FixedEvent& event = events[index];
        Row row = cutRow(*event.cut);
        row.lead = fixedTimeText(event.time);
        row.text = (row.text + u' ' + bookingInWords(event.booking)).trimmed();
        return row;
    });
}

void FixedEventList::addFromFiles() {
    const QList<Record> found = chooseAndRead(this, tr("Import Fixed Events"), Kind::Programme);
    if (const auto timeless = std::ranges::find(found, false, &Record::isFixedEvent);
        timeless != found.end()) {
        showError(
            this, tr("Nothing was imported."),
            tr("“%1” has no time. Fixed events need a column “at”, with :00 for every hour or 12:30 for "
               "every day.")
                .arg(timeless->title));
        return;
    }
    // A sheet that is read again brings its changes, and doubles nothing.
    QList<FixedEvent> kept = m_events;
    kept.removeIf(
        [&](const FixedEvent& old) { return std::ranges::count(found, old.cut->title, &Cut::title) > 0; });
    setEvents(kept + fixedEventsAmong(found));
}

void FixedEventList::editRow(int row) {
    if (const std::optional<FixedEvent> event = askForFixedEvent(this, m_events.value(row))) {
        setEvents(m_events.mid(0, row) + QList{*event} + m_events.mid(row + 1));
    }
}

} // namespace hourblock
