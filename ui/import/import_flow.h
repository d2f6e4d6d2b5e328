#pragma once

#include <QStringList>

class QWidget;

// The ways in: the menu, a drop, a paste, and files named when the window starts.

namespace hourblock {

class Document;

void chooseAndImport(Document& document, QWidget* parent);
void importPaths(Document& document, QWidget* parent, const QStringList& paths);
void importText(Document& document, QWidget* parent, const QString& text);

} // namespace hourblock
