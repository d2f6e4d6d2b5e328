#pragma once

#include <QSize>
#include <QStringList>

class QWidget;

namespace hourblock::test {

/// What would trouble someone with so much room: a window that does not fit, clipped text, a control that
/// has no name, or two that claim one Alt key.
QStringList flawsOf(QWidget& window, QSize most = {1280, 700});

/// Saves NAME.png into the folder that HOURBLOCK_SCREENSHOTS names, if it names one. The wait lets
/// animations end and previews come in.
void saveScreenshot(QWidget& window, const QString& name, int waitMs = 900);

} // namespace hourblock::test
