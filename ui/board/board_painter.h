#pragma once

#include "core/model/timeline.h"
#include "ui/board/board_geometry.h"
#include "ui/document/selection.h"
#include "ui/theme/marks.h"
#include "ui/theme/shapes.h"

namespace hourblock {

/// Everything that one frame of the board shows.
struct BoardScene {
    const Schedule& schedule;
    const Timeline& timeline;
    const Selection& selection;
    BoardGeometry geometry;
    QRect view;
    QRect tracks; ///< The part of the view between the ruler, the times and the figures.
    int rows = 0;
    int bound = 0;
    QString condition; ///< Under which the bound holds.

    /// The items that break a rule, ascending.
    const std::vector<Place>& faults;

    const Marks& categories;
    QList<int> changed; ///< The blocks that the latest step changed, ascending.
    Instant now;

    /// The newest arrival, and how far it has come from 0 to 1.
    std::optional<Place> arriving;
    double arrival = 1;
};

/// Paints the rows that are in view.
void paintBoard(QPainter& painter, const BoardScene& scene, const Theme& theme);

} // namespace hourblock
