#pragma once

#include <QStringList>

namespace hourblock {

/// One line of CSV in UTF-8, quoted as in RFC 4180 and ended by a line feed.
///
/// A cell that a spreadsheet would take for a formula gets a leading apostrophe, which our reader removes.
QByteArray csvRow(const QStringList& cells);

} // namespace hourblock
