#pragma once

#include "core/model/station.h"

class QAction;
class QWidget;

// The window's commands that hold the library against its files. Each is one step, and says what it did.

namespace hourblock {

class Document;

QAction* makeScanAction(Document& document, QWidget* parent);
QAction* makeJoinTwinsAction(Document& document, QWidget* parent);

void askToRelink(Document& document, QWidget* parent, CutId id);

/// For an edit that followed the files: shows what needs a person, if anything does.
void tellFileWarnings(QWidget* parent, const QList<Cut>& before, const QList<Cut>& after,
                      const QStringList& warnings);

} // namespace hourblock
