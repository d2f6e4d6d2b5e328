#pragma once

#include "ui/common/background.h"
#include "ui/library/listing.h"

#include <QWidget>

class QLineEdit;
class QTableView;

namespace hourblock {

class AiringsChart;
class Card;
class Label;
class LibraryModel;
class RowList;
class SoundCard;
struct Workspace;

/// The station's cuts by category: to search, sort and edit, and to see when they air.
class LibraryPage : public QWidget {
    Q_OBJECT

public:
    explicit LibraryPage(Workspace& workspace);

    /// Whether the table has caught up with the station and the search.
    bool isCurrent() const { return !m_listing.isRunning(); }

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void addCommands();
    void setUpTable();
    void layOut();
    void followDocument();
    void relist();
    void showListing(Listing listing);
    void showShelves();
    void followSelection();
    QList<CutId> selectedIds() const;
    void showInLog(Instant start);

    Workspace& m_workspace;
    ListingRequest m_request;
    RowList* m_shelves;
    QLineEdit* m_search;
    Label* m_count;
    QTableView* m_table;
    LibraryModel* m_model;
    SoundCard* m_sound;
    Card* m_when;
    Label* m_whenHeading;
    AiringsChart* m_chart;
    QAction* m_edit = nullptr;
    QAction* m_showNext = nullptr;
    QAction* m_airNext = nullptr;
    QList<QAction*> m_onSelected;
    BackgroundJob<Listing> m_listing;
    BackgroundJob<QSet<QString>> m_lookingForFiles;
};

} // namespace hourblock
