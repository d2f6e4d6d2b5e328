#include "ui/stream/library_panel.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/document.h"
#include "ui/library/library_edits.h"
#include "ui/stream/list_edits.h"

#include <QBoxLayout>
#include <QKeyEvent>

namespace hourblock {

LibraryPanel::LibraryPanel(Document& document)
    : m_document(document), m_query(new QLineEdit), m_list(new RowList(tr("Library"))),
      m_count(new Label({}, &Theme::muted)), m_indexing([this](LibraryIndex index) {
          m_index = std::move(index);
          search();
      }) {
    m_query->setObjectName("librarySearch");
    m_query->setAccessibleName(tr("Search the library"));
    m_query->setPlaceholderText(tr("Search…"));
    setFocusProxy(m_query);
    m_list->setObjectName("library");
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);

    const auto picked = [this] { return libraryCuts(m_document.station(), selectedIds()); };
    QAction* place =
        makeViewAction(m_list, tr("&Place Now"), {}, tr("Send the selected cuts into the schedule (Enter)"),
                       [this, picked] { m_document.arrive(picked()); });
    QAction* queue = makeViewAction(m_list, tr("Add to &Up Next"), Qt::CTRL | Qt::Key_Return,
                                    tr("Let the selected cuts wait in Up next"),
                                    [this, picked] { m_document.enqueue(picked()); });
    place->setIconText(tr("Place now"));
    queue->setIconText(tr("To Up next"));
    const QList<QAction*> onSelected{
        place, queue,
        makeViewAction(m_list, tr("&Edit…"), Qt::Key_F2, tr("Change this cut in the library"),
                       [this] { editLibraryCuts(m_document, this, selectedIds()); }),
        makeViewAction(m_list, tr("&Remove"), QKeySequence::Delete, tr("Take it out of the library"),
                       [this] { removeLibraryCuts(m_document, selectedIds()); })};
    m_list->enableWithSelection(onSelected);
    connect(m_list, &RowList::chosen, place, &QAction::trigger);
    connect(m_query, &QLineEdit::textChanged, this, [this] {
        m_list->setCurrentIndex({});
        search();
        m_list->scrollToTop();
    });
    connect(&document, &Document::changed, this, &LibraryPanel::followDocument);

    auto* heading = new QHBoxLayout;
    heading->addWidget(headingLabel(tr("Library")), 1);
    heading->addWidget(m_count);
    auto* buttons = new QHBoxLayout;
    for (QAction* action : {place, queue}) {
        QToolButton* button = actionButton(action);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        buttons->addWidget(button);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(heading);
    column->addWidget(m_query);
    column->addWidget(m_list);
    column->addLayout(buttons);
    search();
}

void LibraryPanel::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (m_query->hasFocus() && !m_found.isEmpty() &&
        (key == Qt::Key_Down || key == Qt::Key_Return || key == Qt::Key_Enter)) {
        m_list->setFocus();
        m_list->selectRows(0, 1);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void LibraryPanel::showEvent(QShowEvent* /*event*/) {
    followDocument();
}

void LibraryPanel::followDocument() {
    if (isVisible() && m_asked != m_document.station().library) {
        m_asked = m_document.station().library;
        m_indexing.start([cuts = m_asked](const Progress&) { return LibraryIndex(cuts); });
    }
}

void LibraryPanel::search() {
    const QList<Cut>& cuts = m_index.cuts();
    m_found = m_index.search(m_query->text());
    m_list->setHint(cuts.isEmpty()
                        ? tr("The library is empty. File ▸ Import brings in songs, shows and spots.")
                        : tr("No cut has those words."));
    m_count->setText(m_found.size() == cuts.size() ? counted(cuts.size(), tr("%1 cut"), tr("%1 cuts"))
                                                   : tr("%1 of %2").arg(m_found.size()).arg(cuts.size()));
    m_list->setRows(static_cast<int>(m_found.size()),
                    [cuts, found = m_found](int row) { return cutRow(cuts[found[row]]); });
}

QList<CutId> LibraryPanel::selectedIds() const {
    QList<CutId> ids;
    for (const int row : m_list->selectedRows()) {
        ids << m_index.cuts()[m_found[row]].id;
    }
    return ids;
}

} // namespace hourblock
