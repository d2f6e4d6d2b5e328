#pragma once

#include <QMenu>

namespace hourblock {

/// The choice of the desktop's palette, light or dark, which is remembered.
QMenu* appearanceMenu(QWidget* parent);

/// Call before any widget is made.
void applyRememberedAppearance();

} // namespace hourblock
