#pragma once

#include "core/model/cut.h"

#include <functional>

class QAction;
class QWidget;

namespace hourblock {

class Listener;
struct Workspace;

/// One for the window, so that two pages never play at once.
Listener& listenerOf(Workspace& workspace);

/// Space listens to the picked cut within `views`, and Shift+Space to its join into the next.
void addListeningToPick(Workspace& workspace, QWidget* views);

/// Space listens to the first of the cuts that are selected in `view`.
QAction* addListeningToCuts(Workspace& workspace, QWidget* view, std::function<QList<Cut>()> selected);

} // namespace hourblock
