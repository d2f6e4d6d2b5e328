#include "ui/stream/waiting_panel.h"

#include "core/formats/read/interleave.h"
#include "core/model/error.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/document.h"
#include "ui/library/cut_dialog.h"
#include "ui/stream/list_edits.h"

#include <QBoxLayout>

namespace hourblock {

WaitingPanel::WaitingPanel(Document& document)
    : m_document(document), m_list(new RowList(tr("Up next"))), m_count(new Label({}, &Theme::muted)) {
    m_list->setObjectName("waiting");
    m_list->setHint(tr("Nothing is waiting. Import, paste or drop a list to fill this."));
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_list->setReorderable();
    setFocusProxy(m_list);

    const QList<QAction*> onSelected{
        makeViewAction(m_list, tr("&Edit…"), Qt::Key_F2, tr("Change this cut"),
                       [this] { editRow(m_list->selectedRows().first()); }),
        makeViewAction(m_list, tr("Move &Up"), Qt::ALT | Qt::Key_Up, tr("Let it arrive sooner"),
                       [this] { moveSelected(m_list->selectedRows().first() - 1); }),
        makeViewAction(m_list, tr("Move &Down"), Qt::ALT | Qt::Key_Down, tr("Let it arrive later"),
                       [this] { moveSelected(m_list->selectedRows().last() + 2); }),
        makeViewAction(m_list, tr("&Remove"), QKeySequence::Delete, tr("Take it out of Up next"),
                       [this] { removeSelected(); })};
    makeViewAction(m_list, tr("&Interleave the Two Kinds"), {},
                   tr("Spread the commercials evenly among the programmes"),
                   [this] { replaceWaiting(tr("interleave"), m_cuts, interleaveKinds(m_cuts)); });
    m_list->enableWithSelection(onSelected);
    connect(m_list, &RowList::chosen, this, &WaitingPanel::editRow);
    connect(m_list, &RowList::dropped, this, &WaitingPanel::moveSelected);
    connect(&document, &Document::changed, this, &WaitingPanel::followDocument);

    auto* heading = new QHBoxLayout;
    heading->addWidget(headingLabel(tr("Up next")), 1);
    heading->addWidget(m_count);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 6, 0, 0);
    column->addLayout(heading);
    column->addWidget(m_list);
    emit m_list->selectionMoved();
}

void WaitingPanel::followDocument() {
    if (m_cuts != m_document.schedule().waiting) {
        m_cuts = m_document.schedule().waiting;
        m_count->setText(m_cuts.isEmpty() ? QString() : tr("%1 waiting").arg(m_cuts.size()));
        m_list->setRows(static_cast<int>(m_cuts.size()),
                        [cuts = m_cuts](int row) { return cutRow(cuts[row]); });
    }
}

bool WaitingPanel::replaceWaiting(const QString& text, const QList<Cut>& seen, const QList<Cut>& edited) {
    return m_document.editSchedule(text, [&](Schedule& schedule, const Progress&) {
        if (schedule.waiting != seen) {
            throw Error(tr("Up next has changed meanwhile. Try again."));
        }
        schedule.waiting = edited;
    });
}

void WaitingPanel::editRow(int row) {
    const QList<Cut> seen = m_cuts;
    if (const std::optional<Cut> cut = askForCut(this, seen[row])) {
        QList<Cut> edited = seen;
        edited[row] = *cut;
        // Changed here alone, it is no longer the library's cut.
        edited[row].id = *cut == seen[row] ? cut->id : kNoCut;
        replaceWaiting(tr("edit %1").arg(cut->title), seen, edited);
    }
}

void WaitingPanel::removeSelected() {
    const QList<int> rows = m_list->selectedRows();
    replaceWaiting(tr("remove %1").arg(nameOfCuts(cutsAt(m_cuts, rows))), m_cuts, withoutRows(m_cuts, rows));
}

void WaitingPanel::moveSelected(int beforeRow) {
    const QList<int> rows = m_list->selectedRows();
    const QList<Cut> moved = cutsAt(m_cuts, rows);
    const QList<Cut> rest = withoutRows(m_cuts, rows);
    const auto movedFromAbove = std::ranges::lower_bound(rows, beforeRow) - rows.begin();
    const auto at = static_cast<int>(std::clamp<qsizetype>(beforeRow - movedFromAbove, 0, rest.size()));
    if (!rows.isEmpty() && replaceWaiting(tr("move %1").arg(nameOfCuts(moved)), m_cuts,
                                          rest.mid(0, at) + moved + rest.mid(at))) {
        m_list->selectRows(at, static_cast<int>(rows.size()));
    }
}

} // namespace hourblock
