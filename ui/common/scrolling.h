#pragma once

#include <QScrollArea>

namespace hourblock {

/// Gives the contents all the room that they ask for, and scrolls them up and down where that is not there.
QScrollArea* scrolling(QWidget* contents);

/// The most that a dialog may take of a screen, its frame aside.
QSize roomOn(const QScreen* screen);

} // namespace hourblock
