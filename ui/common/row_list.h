#pragma once

#include "core/model/cut.h"
#include "ui/theme/marks.h"

#include <QTableView>

#include <functional>
#include <optional>

namespace hourblock {

/// What a row of a RowList shows, from left to right. Parts may be empty.
struct Row {
    std::optional<Kind> swatch;
    QString lead;
    QString text;
    QString trailing;
    QColor Theme::* leadTone = &Theme::muted;
    QColor Theme::* textTone = &Theme::text;
    QString toolTip;
    QString leadLike;         ///< The lead takes at least the room of this text, so that the rows line up.
    std::optional<Mark> mark; ///< Goes where a swatch would. One without a colour only keeps the room.
};

/// A one-column list that asks only for the rows on screen, so its length costs nothing.
class RowList : public QTableView {
    Q_OBJECT

public:
    explicit RowList(const QString& accessibleName);

    /// `rowAt` must own what it reads. The current row and the scroll position stay where they can.
    void setRows(int count, std::function<Row(int)> rowAt);
    int rowCount() const { return model()->rowCount(); }

    /// What the list says while it has no rows.
    void setHint(const QString& hint);

    /// Lets the selected rows be dragged to another place in the list.
    void setReorderable() { m_reorderable = true; }

    /// At each selectionMoved(), enables the actions if any row is selected.
    void enableWithSelection(const QList<QAction*>& actions);

    /// Ascending.
    QList<int> selectedRows() const;
    void selectRows(int first, int count);

    QSize minimumSizeHint() const override;
    QSize sizeHint() const override;

signals:
    /// Enter or a double click.
    void chosen(int row);
    void selectionMoved();

    /// The selected rows were dropped before this row.
    void dropped(int beforeRow);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    class Model;
    class Delegate;

    Model* m_model;
    QString m_hint;
    bool m_reorderable = false;
    std::optional<int> m_pressedY;
    std::optional<int> m_dropRow;
};

/// A cut as the lists show it.
Row cutRow(const Cut& cut);

/// "Harbour Watch S2E5"; empty for a cut of no series.
QString episodeText(const Cut& cut);

/// The title, after its series and number where it does not say them.
QString fullTitle(const Cut& cut);

/// All that is known of a cut, a line each.
QString describeCut(const Cut& cut);

} // namespace hourblock
