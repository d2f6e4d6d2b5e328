#include "ui/library/library_page.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/card.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/common/tables.h"
#include "ui/document/workspace.h"
#include "ui/library/airings_chart.h"
#include "ui/library/library_edits.h"
#include "ui/library/library_files.h"
#include "ui/library/library_model.h"
#include "ui/library/sound_card.h"
#include "ui/listen/listen_actions.h"
#include "ui/log/episodes.h"
#include "ui/theme/shapes.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollBar>

namespace hourblock {
namespace {

class LibraryTable : public QTableView {
protected:
    void paintEvent(QPaintEvent* event) override {
        QTableView::paintEvent(event);
        if (model()->rowCount() == 0) {
            QPainter painter(viewport());
            paintHint(painter, viewport()->rect(), accessibleDescription(), Theme::of(palette()));
        }
    }
};

} // namespace

LibraryPage::LibraryPage(Workspace& workspace)
    : m_workspace(workspace), m_shelves(new RowList(tr("Categories"))), m_search(new QLineEdit),
      m_count(new Label({}, &Theme::muted)), m_table(new LibraryTable),
      m_model(new LibraryModel(workspace.document, this)), m_sound(new SoundCard(workspace)),
      m_when(new Card), m_whenHeading(headingLabel({})), m_chart(new AiringsChart),
      m_listing([this](Listing listing) { showListing(std::move(listing)); }),
      m_lookingForFiles([this](QSet<QString> missing) {
          m_request.missingFiles = std::move(missing);
          relist();
      }) {
    m_shelves->setObjectName("shelves");
    m_search->setObjectName("cutSearch");
    m_search->setAccessibleName(tr("Search the library"));
    m_search->setPlaceholderText(tr("Search…"));
    m_search->setMaximumWidth(320);
    m_count->setObjectName("cutCount");
    m_whenHeading->setMinimumWidth(1);
    setFocusProxy(m_search);
    setUpTable();
    addCommands();
    layOut();

    connect(&workspace.document, &Document::changed, this, &LibraryPage::followDocument);
    connect(&workspace.document, &Document::minutePassed, this, &LibraryPage::followDocument);
    connect(m_search, &QLineEdit::textChanged, this, [this](const QString& words) {
        m_request.words = words;
        relist();
    });
    connect(m_shelves, &RowList::selectionMoved, this, [this] {
        const QList<int> rows = m_shelves->selectedRows();
        if (!rows.isEmpty()) {
            m_request.shelf = m_model->listing().shelves.value(rows.first()).first;
            relist();
        }
    });
    connect(m_chart, &AiringsChart::chosen, this, &LibraryPage::showInLog);
    followSelection();
}

void LibraryPage::setUpTable() {
    m_table->setObjectName("cuts");
    m_table->setAccessibleName(tr("Cuts"));
    m_table->setModel(m_model);
    makeCalm(*m_table);
    m_table->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_table->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed);
    QHeaderView* header = m_table->horizontalHeader();
    stretchFirstColumn(*m_table, fontMetrics().averageCharWidth() * 30);
    int column = 0;
    for (const char* widest : {"Artist or advertiser 00", "Recurrent 000", "00:00:00", "00:00:0",
                               "28 May 00:00", "28 May 00:00", "Plays 0"}) {
        m_table->setColumnWidth(++column, fontMetrics().horizontalAdvance(widest) + 14);
    }
    header->setSectionsClickable(true);
    header->setSortIndicatorShown(true);
    header->setSortIndicator(0, Qt::AscendingOrder);
    connect(header, &QHeaderView::sortIndicatorChanged, this, [this](int section, Qt::SortOrder order) {
        m_request.sortBy = static_cast<LibraryColumn>(section);
        m_request.descending = order == Qt::DescendingOrder;
        relist();
    });
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &LibraryPage::followSelection);
}

void LibraryPage::addCommands() {
    Document& document = m_workspace.document;
    m_edit =
        makeViewAction(m_table, {}, Qt::CTRL | Qt::Key_Return, tr("Change all the selected cuts at once"),
                       [this, &document] { editLibraryCuts(document, this, selectedIds()); });
    m_showNext = makeViewAction(m_table, tr("S&how in the Log"), {}, tr("Go to its next airing"), [this] {
        const Airings airings = m_model->listing().airings.value(selectedIds().value(0));
        showInLog(airings.next ? *airings.next : *airings.last);
    });
    m_airNext = makeViewAction(m_table, tr("Air This Episode Ne&xt"), {},
                               tr("Its series goes on from this episode, in the hours that are still to air"),
                               [this, &document] { airEpisodeNext(document, selectedIds().value(0)); });
    m_onSelected = {m_edit,
                    makeViewAction(m_table, tr("&Send In"), {},
                                   tr("Place the selected cuts in the schedule, once each"),
                                   [this, &document] {
                                       document.arrive(libraryCuts(document.station(), selectedIds()));
                                   }),
                    makeViewAction(m_table, tr("&Remove"), QKeySequence::Delete,
                                   tr("Take the selected cuts out of the library"),
                                   [this, &document] { removeLibraryCuts(document, selectedIds()); })};
    m_onSelected << makeViewAction(
        m_table, tr("Choose F&ile…"), {},
        tr("Give the cut another file; it keeps its orders and its place in the log"),
        [this, &document] { askToRelink(document, this, selectedIds().value(0)); });
    m_onSelected << addListeningToCuts(m_workspace, m_table, [this, &document] {
        return libraryCuts(document.station(), selectedIds().mid(0, 1));
    });
    makeViewAction(m_table, tr("Sor&t by This Column"), Qt::ALT | Qt::Key_Down,
                   tr("Once more turns the order round"), [this] {
                       const int column = std::max(0, m_table->currentIndex().column());
                       const bool turn =
                           column == static_cast<int>(m_request.sortBy) && !m_request.descending;
                       m_table->horizontalHeader()->setSortIndicator(column, turn ? Qt::DescendingOrder
                                                                                  : Qt::AscendingOrder);
                   });
    addAction(makeAction(this, tr("&New Cut…"), {}, tr("Type a cut into the library"),
                         [this, &document] { addLibraryCut(document, this); }));
    addActions(m_onSelected);
}

void LibraryPage::layOut() {
    Card* shelves = cardAround(m_shelves);
    shelves->setFixedWidth(fontMetrics().averageCharWidth() * 26);

    auto* cuts = new Card;
    auto* searchLine = new QHBoxLayout;
    cuts->column()->addLayout(searchLine);
    searchLine->addWidget(m_search, 1);
    searchLine->addStretch();
    searchLine->addWidget(m_count);
    for (QAction* action :
         {makeScanAction(m_workspace.document, this), makeJoinTwinsAction(m_workspace.document, this)}) {
        searchLine->addWidget(actionButton(action));
    }
    cuts->column()->addWidget(m_table, 1);

    auto* whenLine = new QHBoxLayout;
    m_when->column()->addLayout(whenLine);
    whenLine->addWidget(m_whenHeading, 1);
    for (QAction* action : {m_airNext, m_showNext}) {
        whenLine->addWidget(actionButton(action));
    }
    m_when->column()->addWidget(m_chart);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(8);
    grid->addWidget(shelves, 0, 0, 3, 1);
    grid->addWidget(cuts, 0, 1);
    grid->addWidget(m_sound, 1, 1);
    grid->addWidget(m_when, 2, 1);
    grid->setRowStretch(0, 1);
}

void LibraryPage::showEvent(QShowEvent* /*event*/) {
    followDocument();
}

void LibraryPage::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (m_search->hasFocus() && (key == Qt::Key_Down || key == Qt::Key_Return || key == Qt::Key_Enter)) {
        m_table->setFocus();
        m_table->setCurrentIndex(m_model->index(0, 0));
        m_table->selectRow(0);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void LibraryPage::followDocument() {
    // While hidden it costs an edit nothing; showing catches up.
    if (!isVisible()) {
        return;
    }
    const Station& station = m_workspace.document.station();
    if (std::exchange(m_request.library, station.library).constData() != station.library.constData()) {
        m_lookingForFiles.stop();
        m_lookingForFiles.start([library = station.library](const Progress& progress) {
            return missingFilesOf(library, progress);
        });
    }
    m_request.log = logOf(station) != nullptr ? *logOf(station) : Schedule();
    m_request.now = present();
    m_table->viewport()->update();
    relist();
}

void LibraryPage::relist() {
    m_listing.start([request = m_request, earlier = m_model->listing()](const Progress& progress) {
        return listLibrary(request, earlier, progress);
    });
}

void LibraryPage::showListing(Listing listing) {
    const ListingRequest& shown = m_model->listing().request;
    const bool sameQuestion = listing.request.words == shown.words && listing.request.shelf == shown.shelf;
    const bool sameShelves = listing.shelves == m_model->listing().shelves;
    const int scrolled = m_table->verticalScrollBar()->value();
    m_model->setListing(std::move(listing));
    m_table->verticalScrollBar()->setValue(sameQuestion ? scrolled : 0);
    if (!sameShelves) {
        showShelves();
    }
    const qsizetype all = m_model->listing().request.library.size();
    m_count->setText(m_model->rowCount() == all ? counted(all, tr("%1 cut"), tr("%1 cuts"))
                                                : tr("%1 of %2").arg(m_model->rowCount()).arg(all));
    m_table->setAccessibleDescription(
        all == 0                   ? tr("The library is empty. Import brings in songs, shows and spots.")
        : m_model->rowCount() == 0 ? tr("No cut here has those words.")
                                   : QString());
    followSelection();
}

void LibraryPage::showShelves() {
    const QList<std::pair<Shelf, int>> shelves = m_model->listing().shelves;
    const auto chosen = std::ranges::find(shelves, m_request.shelf, &std::pair<Shelf, int>::first);
    m_shelves->selectionModel()->clear();
    m_shelves->setRows(static_cast<int>(shelves.size()), [shelves](int row) {
        const auto& [shelf, count] = shelves[row];
        return Row{.text = shelfTitle(shelf),
                   .trailing = QString::number(count),
                   .textTone = shelf.sort == Shelf::Sort::MissingFiles ? &Theme::warning : &Theme::text};
    });
    m_shelves->selectRows(chosen == shelves.end() ? 0 : static_cast<int>(chosen - shelves.begin()), 1);
}

QList<CutId> LibraryPage::selectedIds() const {
    QList<CutId> ids;
    for (const QItemSelectionRange& range : m_table->selectionModel()->selection()) {
        // A selection that was sorted anew has a range for each cell.
        if (range.left() == 0) {
            ids << m_model->listing().rows.mid(range.top(), range.height());
        }
    }
    return ids;
}

void LibraryPage::followSelection() {
    const QList<CutId> ids = selectedIds();
    for (QAction* action : std::as_const(m_onSelected)) {
        action->setEnabled(!ids.isEmpty());
    }
    m_edit->setText(ids.size() > 1 ? tr("&Edit %1 Cuts…").arg(ids.size()) : tr("&Edit…"));
    m_edit->setIconText(m_edit->text().remove(u'&'));

    const Listing& listing = m_model->listing();
    const Cut* cut = findCut(m_workspace.document.station().library, ids.value(0));
    const Airings airings = cut != nullptr ? listing.airings.value(cut->id) : Airings();
    m_sound->showCut(ids.value(0));
    m_showNext->setEnabled(airings.next || airings.last);
    m_airNext->setVisible(cut != nullptr && isEpisode(*cut));
    m_when->setVisible(!listing.request.log.blocks.isEmpty());
    m_whenHeading->setText(cut != nullptr ? tr("When “%1” airs").arg(cut->title.left(80))
                                          : tr("Select a cut to see when it airs"));
    m_chart->showAirings(airings.thisWeek, listing.weekFrom, listing.request.log.settings,
                         listing.request.now);
}

void LibraryPage::showInLog(Instant start) {
    const Schedule* log = logOf(m_workspace.document.station());
    if (log == nullptr) {
        return;
    }
    const int block = Timeline(log->settings).blockAt(start);
    m_workspace.showInLog(block);
    for (const Airing& airing : runningOrder(m_workspace.document.schedule(), block, block + 1)) {
        if (airing.start == start) {
            m_workspace.selection.setPick(Pick{airing.place, airing.entryIndex});
        }
    }
}

} // namespace hourblock
