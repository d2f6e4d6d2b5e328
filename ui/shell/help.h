#pragma once

#include <QMenu>

namespace hourblock {

/// The words and keys of the window, and About.
void fillHelpMenu(QMenu* menu, QWidget* window);

} // namespace hourblock
