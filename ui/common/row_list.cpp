#include "ui/common/row_list.h"

#include "core/model/booking.h"
#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/common/tables.h"
#include "ui/theme/shapes.h"

#include <QAction>
#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace hourblock {

class RowList::Model : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void reset(int count, std::function<Row(int)> source) {
        beginResetModel();
        m_count = count;
        m_source = std::move(source);
        endResetModel();
    }

    Row rowAt(int row) const { return m_source(row); }
    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : m_count; }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() ||
            (role != Qt::DisplayRole && role != Qt::AccessibleTextRole && role != Qt::ToolTipRole)) {
            return {};
        }
        const Row row = rowAt(index.row());
        if (role == Qt::DisplayRole) {
            return row.text;
        }
        const QString spoken =
            QStringList{row.swatch ? kindTitle(*row.swatch) : row.lead, row.text, row.trailing}
                .join(u' ')
                .trimmed();
        return role == Qt::ToolTipRole ? plainToolTip(row.toolTip.isEmpty() ? spoken : row.toolTip) : spoken;
    }

private:
    int m_count = 0;
    std::function<Row(int)> m_source;
};

class RowList::Delegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        const Row row = static_cast<const Model*>(index.model())->rowAt(index.row());
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect, theme.card);
            painter->fillRect(option.rect, withAlpha(theme.accent, 0.14));
        }
        if (option.state.testFlag(QStyle::State_HasFocus)) {
            paintFocusRing(*painter, option.rect, theme);
        }
        QRectF rest = option.rect.adjusted(4, 0, -4, 0);
        if (row.swatch) {
            // Wide, like an item on the board: a square would pass for a check box.
            paintKindBox(*painter, QRectF(rest.left(), option.rect.center().y() - 3, 16, 8), *row.swatch,
                         theme);
            rest.adjust(22, 0, 0, 0);
        }
        if (row.mark) {
            painter->setFont(scaledFont(option.font, 0.8));
            paintMark(*painter, QRectF(rest.left(), rest.top() + 4, 24, rest.height() - 8), *row.mark);
            rest.adjust(32, 0, 0, 0);
        }
        if (!row.lead.isEmpty() || !row.leadLike.isEmpty()) {
            painter->setFont(scaledFont(option.font, 1, QFont::DemiBold));
            paintText(*painter, rest, row.lead, theme.*row.leadTone);
            // Measured in noughts, so that times of one form line up.
            rest.adjust(std::max({painter->fontMetrics().horizontalAdvance(row.lead),
                                  painter->fontMetrics().horizontalAdvance(row.leadLike),
                                  row.leadLike.isEmpty() ? painter->fontMetrics().horizontalAdvance(u'0') *
                                                                   static_cast<int>(row.lead.size() - 1) +
                                                               4
                                                         : 0}) +
                            8,
                        0, 0, 0);
        }
        painter->setFont(option.font);
        if (!row.trailing.isEmpty()) {
            paintText(*painter, rest, row.trailing, theme.muted, Qt::AlignRight);
            rest.adjust(0, 0, -painter->fontMetrics().horizontalAdvance(row.trailing) - 8, 0);
        }
        paintText(*painter, rest, row.text, theme.*row.textTone);
        painter->restore();
    }
};

RowList::RowList(const QString& accessibleName) : m_model(new Model(this)) {
    setAccessibleName(accessibleName);
    setModel(m_model);
    setItemDelegate(new Delegate(this));
    makeCalm(*this);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    horizontalHeader()->hide();
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    connect(this, &QTableView::doubleClicked, this,
            [this](const QModelIndex& index) { emit chosen(index.row()); });
}

void RowList::setRows(int count, std::function<Row(int)> rowAt) {
    const int current = currentIndex().row();
    const int scrolled = verticalScrollBar()->value();
    m_model->reset(count, std::move(rowAt));
    if (current >= 0 && count > 0) {
        selectRows(std::min(current, count - 1), 1);
    }
    verticalScrollBar()->setValue(scrolled);
    emit selectionMoved();
}

void RowList::setHint(const QString& hint) {
    m_hint = hint;
    setAccessibleDescription(hint);
    viewport()->update();
}

void RowList::enableWithSelection(const QList<QAction*>& actions) {
    connect(this, &RowList::selectionMoved, this, [this, actions] {
        for (QAction* action : actions) {
            action->setEnabled(selectionModel()->hasSelection());
        }
    });
}

QList<int> RowList::selectedRows() const {
    QList<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows << row;
        }
    }
    std::ranges::sort(rows);
    return rows;
}

void RowList::selectRows(int first, int count) {
    selectionModel()->setCurrentIndex(m_model->index(first), QItemSelectionModel::NoUpdate);
    selectionModel()->select({m_model->index(first), m_model->index(first + count - 1)},
                             QItemSelectionModel::ClearAndSelect);
}

QSize RowList::minimumSizeHint() const {
    return {120, 2 * verticalHeader()->defaultSectionSize()};
}

QSize RowList::sizeHint() const {
    return {220, 5 * verticalHeader()->defaultSectionSize()};
}

void RowList::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    const Theme theme = Theme::of(palette());
    QPainter painter(viewport());
    if (rowCount() == 0) {
        paintHint(painter, viewport()->rect(), m_hint, theme);
        if (hasFocus()) {
            paintFocusRing(painter, viewport()->rect(), theme);
        }
    } else if (m_dropRow) {
        const int y = rowViewportPosition(0) + *m_dropRow * rowHeight(0);
        painter.fillRect(0, std::max(y - 1, 0), width(), 2, theme.accent);
    }
}

void RowList::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentIndex().isValid()) {
        if (selectedRows().isEmpty()) {
            selectRows(currentIndex().row(), 1);
        }
        emit chosen(currentIndex().row());
    } else if (event->matches(QKeySequence::Paste)) {
        event->ignore();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void RowList::mousePressEvent(QMouseEvent* event) {
    const QModelIndex index = indexAt(event->pos());
    const bool mayDrag = m_reorderable && index.isValid() && event->button() == Qt::LeftButton &&
                         event->modifiers() == Qt::NoModifier;
    m_pressedY = mayDrag ? std::optional(event->pos().y()) : std::nullopt;
    // Pressing within several selected rows keeps them, so that they can be dragged together.
    if (!mayDrag || !selectionModel()->isSelected(index) || selectedRows().size() == 1) {
        QTableView::mousePressEvent(event);
    }
}

void RowList::mouseMoveEvent(QMouseEvent* event) {
    if (!m_pressedY || rowCount() == 0) {
        QTableView::mouseMoveEvent(event);
    } else if (m_dropRow || std::abs(event->pos().y() - *m_pressedY) >= QApplication::startDragDistance()) {
        m_dropRow = std::clamp((event->pos().y() - rowViewportPosition(0) + rowHeight(0) / 2) / rowHeight(0),
                               0, rowCount());
        scrollTo(m_model->index(std::min(*m_dropRow, rowCount() - 1)));
        viewport()->update();
    }
}

void RowList::mouseReleaseEvent(QMouseEvent* event) {
    const bool pressedPlainly = std::exchange(m_pressedY, std::nullopt).has_value();
    if (const std::optional<int> row = std::exchange(m_dropRow, std::nullopt)) {
        viewport()->update();
        emit dropped(*row);
        return;
    }
    if (const QModelIndex index = indexAt(event->pos()); pressedPlainly && index.isValid()) {
        selectRows(index.row(), 1);
    }
    QTableView::mouseReleaseEvent(event);
}

void RowList::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    emit selectionMoved();
}

Row cutRow(const Cut& cut) {
    return {.swatch = cut.kind,
            .text = cut.title,
            .trailing = formatRounded(cut.duration),
            .toolTip = describeCut(cut)};
}

QString episodeText(const Cut& cut) {
    const CutDetails& details = *cut.details;
    const QString season = details.season ? Text::tr("S%1").arg(*details.season) : QString();
    const QString episode = details.episode ? Text::tr("E%1").arg(*details.episode) : QString();
    const QString last = details.lastEpisode ? Text::tr("–%1").arg(*details.lastEpisode) : QString();
    return (details.series + u' ' + season + episode + last).trimmed();
}

QString fullTitle(const Cut& cut) {
    return cut.title.startsWith(cut.details->series) ? cut.title : episodeText(cut) + " · " + cut.title;
}

QString describeCut(const Cut& cut) {
    QStringList lines{cut.title,
                      kindTitle(cut.kind) + " · " + formatDuration(cut.duration),
                      episodeText(cut),
                      cut.artist,
                      cut.advertiser,
                      cut.category,
                      cut.cart.isEmpty() ? QString() : Text::tr("Cart %1").arg(cut.cart),
                      bookingInWords(cut.booking),
                      cut.file};
    lines.removeAll(QString());
    return lines.join(u'\n');
}

} // namespace hourblock
