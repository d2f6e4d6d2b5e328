#pragma once

#include <QStringList>

class QWidget;

namespace hourblock {

class Document;

/// Reconciles the schedule on show with the files, as one step, and asks for their day or zone where it must.
/// Returns what they came to, a sentence for each; nothing when it was cancelled or refused.
QStringList readAsRunLogs(Document& document, QWidget* parent, const QStringList& paths);

/// The same for files that the user chooses.
QStringList chooseAndReadAsRunLogs(Document& document, QWidget* parent);

} // namespace hourblock
