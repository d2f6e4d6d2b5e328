#pragma once

#include "core/formats/read/record.h"

class QWidget;

// The ways in: the menu, a drop, a paste, and files named when the window starts.

namespace hourblock {

class Document;

void chooseAndImport(Document& document, QWidget* parent);
void chooseFolderAndImport(Document& document, QWidget* parent);
void importPaths(Document& document, QWidget* parent, const QStringList& paths);
void importText(Document& document, QWidget* parent, const QString& text);

/// The same preview for a caller that keeps the cuts itself. Empty when it was cancelled.
QList<Record> chooseAndRead(QWidget* parent, const QString& title, Kind kindUnlessStated);

} // namespace hourblock
