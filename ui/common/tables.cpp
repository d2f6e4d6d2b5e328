#include "ui/common/tables.h"

#include <QHeaderView>

namespace hourblock {

void makeCalm(QTableView& table) {
    table.setFrameShape(QFrame::NoFrame);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setTabKeyNavigation(false);
    table.setSelectionBehavior(QAbstractItemView::SelectRows);
    table.setSelectionMode(QAbstractItemView::SingleSelection);
    table.horizontalHeader()->setHighlightSections(false);
    table.horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table.verticalHeader()->hide();
    table.verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table.verticalHeader()->setMinimumSectionSize(1);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 8);
}

void stretchFirstColumn(QTableView& table, int least) {
    QHeaderView* header = table.horizontalHeader();
    header->setSectionResizeMode(0, QHeaderView::Fixed);
    const auto fit = [header, least] {
        header->resizeSection(0,
                              std::max(least, header->width() - header->length() + header->sectionSize(0)));
    };
    QObject::connect(header, &QHeaderView::geometriesChanged, header, fit, Qt::QueuedConnection);
    QObject::connect(header, &QHeaderView::sectionResized, header, fit, Qt::QueuedConnection);
}

} // namespace hourblock
