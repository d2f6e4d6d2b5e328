#include "ui/board/running_order_view.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/common/tables.h"
#include "ui/document/workspace.h"
#include "ui/theme/shapes.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace hourblock {
namespace {

enum Column : quint8 { StartColumn, KindColumn, TitleColumn, ByColumn, LengthColumn, ColumnCount };

int alignment(int column) {
    return (Qt::AlignVCenter | (column == LengthColumn ? Qt::AlignRight : Qt::AlignLeft)).toInt();
}

} // namespace

class RunningOrderView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void show(const Schedule& schedule) {
        beginResetModel();
        m_schedule = schedule;
        m_timeline.emplace(schedule.settings);
        m_firstRows = {0};
        for (const Block& block : std::as_const(m_schedule.blocks)) {
            qsizetype rows = 0;
            for (const Item& item : block.items) {
                rows += item.entries.size();
            }
            m_firstRows.push_back(m_firstRows.back() + static_cast<int>(rows));
        }
        m_timedBlock = -1;
        endResetModel();
    }

    int blockOf(int row) const {
        return static_cast<int>(std::ranges::upper_bound(m_firstRows, row) - m_firstRows.begin()) - 1;
    }

    Pick pickAt(int row) const { return {airingAt(row).place, airingAt(row).entryIndex}; }

    int rowOf(Pick pick) const {
        if (pick.place.block >= m_schedule.blocks.size()) {
            return m_firstRows.back() - 1;
        }
        qsizetype row = m_firstRows[pick.place.block] + std::max(pick.entry, 0);
        for (const Item& item : m_schedule.blocks[pick.place.block].items.mid(0, pick.place.position)) {
            row += item.entries.size();
        }
        return static_cast<int>(row);
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : m_firstRows.back();
    }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : ColumnCount; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role == Qt::TextAlignmentRole) {
            return alignment(section);
        }
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
            return {};
        }
        return QStringList{Text::tr("Start"), Text::tr("Kind"), Text::tr("Title"),
                           Text::tr("Artist or advertiser"), Text::tr("Length")}
            .value(section);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) {
            return {};
        }
        const Airing& airing = airingAt(index.row());
        switch (role) {
        case Qt::DisplayRole:
            return text(airing, index.column());
        case Qt::ToolTipRole:
            return plainToolTip(describeCut(*airing.cut));
        case Qt::DecorationRole:
            return index.column() == KindColumn ? kindSwatch(airing.item->kind) : QVariant();
        case Qt::TextAlignmentRole:
            return alignment(index.column());
        case Qt::BackgroundRole:
            return airing.place.block % 2 == 1 ? QPalette().alternateBase() : QVariant();
        default:
            return {};
        }
    }

private:
    /// Only the block that is asked for is timed, for a log may hold years.
    const Airing& airingAt(int row) const {
        if (const int block = blockOf(row); std::exchange(m_timedBlock, block) != block) {
            m_timed = runningOrder(m_schedule, block, block + 1);
        }
        return m_timed[row - m_firstRows[m_timedBlock]];
    }

    static QVariant kindSwatch(Kind kind) {
        constexpr int kSide = 13;
        QPixmap swatch(2 * kSide, 2 * kSide);
        swatch.setDevicePixelRatio(2);
        swatch.fill(Qt::transparent);
        QPainter painter(&swatch);
        paintKindBox(painter, QRectF(0, 0, kSide, kSide), kind, Theme::of(QPalette()));
        painter.end();
        return swatch;
    }

    QString text(const Airing& airing, int column) const {
        const Cut& cut = *airing.cut;
        switch (column) {
        case StartColumn:
            return QLocale::c().toString(m_timeline->local(airing.start), u"ddd d MMM  HH:mm:ss");
        case KindColumn:
            return airing.isLive() ? Text::tr("Live") : kindTitle(airing.item->kind);
        case TitleColumn:
            return airing.entry->continues() ? Text::tr("%1, continued").arg(fullTitle(cut)) : fullTitle(cut);
        case ByColumn:
            return cut.advertiser.isEmpty() ? cut.artist : cut.advertiser;
        default:
            return formatRounded(airing.length);
        }
    }

    Schedule m_schedule;
    std::optional<Timeline> m_timeline;
    std::vector<int> m_firstRows{0}; ///< Of each block, and one past the last.
    mutable int m_timedBlock = -1;
    mutable std::vector<Airing> m_timed;
};

RunningOrderView::RunningOrderView(Workspace& workspace) : m_workspace(workspace), m_model(new Model(this)) {
    setObjectName("runningOrder");
    setAccessibleName(tr("Running order"));
    setModel(m_model);
    makeCalm(*this);

    horizontalHeader()->setSectionResizeMode(TitleColumn, QHeaderView::Stretch);
    for (const auto& [column, widest] :
         {std::pair(StartColumn, "Wed 28 May  00:00:00"), std::pair(KindColumn, "00 Commercial"),
          std::pair(ByColumn, "Artist or advertiser"), std::pair(LengthColumn, "00:00.000")}) {
        setColumnWidth(column, fontMetrics().horizontalAdvance(widest) + 16);
    }
    connect(&workspace.document, &Document::changed, this, &RunningOrderView::followDocument);
    connect(&workspace.selection, &Selection::pickChanged, this, &RunningOrderView::followPick);
    connect(&workspace.selection, &Selection::revealed, this, [this](int block) {
        if (const std::optional<Pick>& pick = m_workspace.selection.pick();
            isVisible() && (!pick || pick->place.block != block)) {
            m_workspace.selection.goTo(block);
        } else if (isVisible()) {
            scrollTo(currentIndex());
            m_workspace.selection.setTopBlock(m_model->blockOf(verticalScrollBar()->value()));
        }
    });
    connect(&workspace.selection, &Selection::wentTo, this, &RunningOrderView::putAtTop);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, [this](int row) {
        if (isVisible() && !m_following) {
            m_workspace.selection.setTopBlock(m_model->blockOf(row));
        }
    });
}

void RunningOrderView::putAtTop(int block) {
    if (isVisible()) {
        const QScopedValueRollback following(m_following, true);
        scrollTo(m_model->index(m_model->rowOf({{block, 0}}), 0), PositionAtTop);
    }
}

void RunningOrderView::followDocument() {
    // While hidden it costs an arrival nothing; showing catches up.
    if (isVisible()) {
        const int scrolled = verticalScrollBar()->value();
        const QScopedValueRollback following(m_following, true);
        m_model->show(m_workspace.document.schedule());
        followPick();
        doItemsLayout();
        verticalScrollBar()->setValue(scrolled);
    }
}

void RunningOrderView::followPick() {
    if (isVisible()) {
        const QScopedValueRollback following(m_following, true);
        const std::optional<Pick>& pick = m_workspace.selection.pick();
        setCurrentIndex(pick ? m_model->index(m_model->rowOf(*pick), 0) : QModelIndex());
    }
}

void RunningOrderView::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    followDocument();
    putAtTop(m_workspace.selection.topBlock());
}

void RunningOrderView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model()->rowCount() == 0) {
        QPainter painter(viewport());
        paintHint(painter, viewport()->rect(), tr("Each placed cut will be listed here with its start time."),
                  Theme::of(palette()));
    }
}

void RunningOrderView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (!m_following && current.isValid()) {
        m_workspace.selection.setPick(m_model->pickAt(current.row()));
    }
}

} // namespace hourblock
