#include "ui/rules/booked_list.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/import/import_flow.h"
#include "ui/stream/list_edits.h"

#include <QBoxLayout>

namespace hourblock {

BookedList::BookedList(CutRole role, const QList<Cut>& cuts)
    : m_role(role), m_list(new RowList(holdsOrders() ? tr("Orders") : tr("Fixed events"))),
      m_count(new Label({}, &Theme::muted)) {
    setObjectName(holdsOrders() ? "orders" : "fixedEvents");
    m_list->setHint(holdsOrders()
                        ? tr("An order is a spot booked for a number of plays. Add one, or import a "
                             "sheet with the columns title, duration and plays.")
                        : tr("A fixed event starts on its second, such as the news at :00."));
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    const QList<QAction*> adding{
        makeViewAction(m_list, tr("&Add…"), Qt::Key_Insert, tr("Type one in"), [this] { addOne(); }),
        makeViewAction(m_list, tr("&Import…"), {}, tr("Read them from a table"), [this] { addFromFiles(); })};
    const QList<QAction*> onSelected{
        makeViewAction(m_list, tr("&Edit…"), Qt::Key_F2, tr("Change the selected one"),
                       [this] { editRow(m_list->selectedRows().first()); }),
        makeViewAction(m_list, tr("&Remove"), QKeySequence::Delete, tr("Take the selected ones out"),
                       [this] { setCuts(withoutRows(m_cuts, m_list->selectedRows())); })};
    connect(m_list, &RowList::chosen, this, &BookedList::editRow);
    m_list->enableWithSelection(onSelected);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    auto* heading = new QHBoxLayout;
    column->addLayout(heading);
    heading->addWidget(headingLabel(m_list->accessibleName()), 1);
    heading->addWidget(m_count);
    column->addWidget(m_list, 1);
    auto* buttons = new QHBoxLayout;
    column->addLayout(buttons);
    for (QAction* action : adding + onSelected) {
        QToolButton* button = actionButton(action);
        button->setAccessibleName(m_list->accessibleName() + ": " + action->iconText());
        buttons->addWidget(button);
    }
    buttons->addStretch();
    setCuts(cuts);
}

void BookedList::setCuts(const QList<Cut>& cuts) {
    m_cuts = cuts;
    m_list->setRows(static_cast<int>(cuts.size()), [cuts](int index) {
        Row row = cutRow(cuts[index]);
        row.text += "  ·  " + bookingText(cuts[index].booking);
        return row;
    });
    qint64 plays = 0;
    for (const Cut& cut : cuts) {
        plays += cut.booking.plays;
    }
    m_count->setText(holdsOrders() && plays > 0 ? counted(plays, tr("%1 play"), tr("%1 plays")) : QString());
    emit m_list->selectionMoved();
}

void BookedList::addOne() {
    const Cut blank = holdsOrders() ? Cut{.kind = Kind::Commercial, .booking = {.plays = 1}} : Cut{};
    if (const std::optional<Cut> cut = askForCut(this, blank, m_role)) {
        setCuts(m_cuts + QList{*cut});
    }
}

void BookedList::addFromFiles() {
    QList<Cut> found = chooseAndRead(this, holdsOrders() ? tr("Import Orders") : tr("Import Fixed Events"),
                                     holdsOrders() ? Kind::Commercial : Kind::Programme);
    for (Cut& cut : found) {
        if (holdsOrders()) {
            cut.booking.plays = std::max(cut.booking.plays, 1);
        }
        if (roleOf(cut) != m_role) {
            showError(this, tr("Nothing was imported."),
                      (holdsOrders() ? tr("“%1” has a fixed time, so it belongs among the fixed events.")
                                     : tr("“%1” has no time. Fixed events need a column “at”, with :00 for "
                                          "every hour or 12:30 for every day."))
                          .arg(cut.title));
            return;
        }
    }
    // A sheet that is read again brings its changes, and doubles nothing.
    QList<Cut> kept = m_cuts;
    kept.removeIf([&](const Cut& old) {
        return std::ranges::any_of(found, [&](const Cut& cut) {
            return cut.title == old.title && cut.advertiser == old.advertiser;
        });
    });
    setCuts(kept + found);
}

void BookedList::editRow(int row) {
    if (const std::optional<Cut> cut = askForCut(this, m_cuts[row], m_role)) {
        QList<Cut> edited = m_cuts;
        edited[row] = *cut;
        setCuts(edited);
    }
}

} // namespace hourblock
