#pragma once

#include "core/model/timeline.h"
#include "ui/board/move_in_hand.h"
#include "ui/theme/marks.h"

#include <QAbstractScrollArea>
#include <QVariantAnimation>

namespace hourblock {

struct Workspace;

/// The schedule as a row for each block. It scrolls and zooms; BoardInput gives it its keys and mouse.
class BoardView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit BoardView(Workspace& workspace);

    /// Out, rows get lower; in, the hour gets wider.
    int zoom() const { return m_zoom; }
    void setZoom(int level);

    BoardGeometry layoutNow() const;
    std::optional<Pick> pickAt(QPointF point) const;

    /// In the viewport.
    QRectF rectOf(Place place) const;
    void revealBlock(int block);
    void revealItem(Place place);

    /// The move that is under way, if any. An edit ends it.
    std::optional<MoveInHand>& moveInHand() { return m_move; }

    /// Takes the picked item in hand.
    void startMove();

    /// An item's title, time and entries, for its tooltip and for a screen reader.
    QString describe(Pick pick) const;

signals:
    void moveAsked(hourblock::Pick pick, hourblock::Place target);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void showEvent(QShowEvent* event) override;

private:
    QRect tracks() const;
    int rows() const;
    int bound() const;
    void updateScrollBars();
    void followDocument();
    void followReport();
    void followPick();
    void putAtTop(int block);

    Workspace& m_workspace;
    Timeline m_timeline;
    Marks m_categories;
    int m_zoom = 0;
    bool m_switched = false;
    std::vector<Place> m_faults;
    std::optional<MoveInHand> m_move;
    Place m_arriving;
    QVariantAnimation m_arrival;
};

} // namespace hourblock
