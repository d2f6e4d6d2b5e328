#include "ui/board/running_order_view.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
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
        m_airings = runningOrder(m_schedule);
        endResetModel();
    }

    Pick pickAt(int row) const { return {m_airings[row].place, m_airings[row].cutIndex}; }

    int rowOf(Pick pick) const {
        return static_cast<int>(std::ranges::lower_bound(m_airings, pick.place, {}, &Airing::place) -
                                m_airings.begin()) +
               std::max(pick.cut, 0);
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_airings.size());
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
        const Airing& airing = m_airings[index.row()];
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
            return kindTitle(airing.item->kind);
        case TitleColumn:
            return cut.title;
        case ByColumn:
            return cut.advertiser.isEmpty() ? cut.artist : cut.advertiser;
        default:
            return formatDuration(cut.duration);
        }
    }

    Schedule m_schedule;
    std::optional<Timeline> m_timeline;
    std::vector<Airing> m_airings;
};

RunningOrderView::RunningOrderView(Workspace& workspace) : m_workspace(workspace), m_model(new Model(this)) {
    setObjectName("runningOrder");
    setAccessibleName(tr("Running order"));
    setModel(m_model);
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    verticalHeader()->hide();
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    horizontalHeader()->setHighlightSections(false);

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
            scrollTo(m_model->index(m_model->rowOf({{block, 0}}), 0), PositionAtTop);
        }
    });
}

void RunningOrderView::followDocument() {
    // While hidden it costs an arrival nothing; showing catches up.
    if (isVisible()) {
        const int scrolled = verticalScrollBar()->value();
        m_model->show(m_workspace.document.schedule());
        verticalScrollBar()->setValue(scrolled);
        followPick();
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
