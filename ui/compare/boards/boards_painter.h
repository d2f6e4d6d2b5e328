#pragma once

#include "ui/compare/boards/boards_geometry.h"
#include "ui/theme/theme.h"

class QPainter;

namespace hourblock {

class Study;

/// Why the study has no boards to show; empty when it has some.
QString whyNoBoards(const Study& study);

/// The boards side by side, as the study shows them now. It uses no pixmap, so it suits SVG too.
void paintBoards(QPainter& painter, const Study& study, const BoardsGeometry& geometry, const Theme& theme);

/// What a board says under its title: its ratio, or where it put the picked item.
QString boardRemark(const Study& study, const compare::Run& run, bool brief = false);

} // namespace hourblock
