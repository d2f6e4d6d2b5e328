#pragma once

#include <QString>

namespace hourblock {

/// The text with a space for each character that XML 1.0 forbids even when escaped.
QString xmlSafe(QString text);

} // namespace hourblock
