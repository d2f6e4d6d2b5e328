#pragma once

#include "core/model/clock.h"

#include <functional>

class QWidget;

namespace hourblock {

class Document;

/// OK calls `apply`, which throws Error to keep the dialog open. `library` is for suggestions.
void editSlot(QWidget* parent, const Slot& slot, const QList<Cut>& library,
              const std::function<void(const Slot&)>& apply);

/// These two return the clock's name, or nothing when cancelled. A new clock starts as a ready one, or as a
/// copy of `shown`.
QString addClock(Document& document, QWidget* parent, const QString& shown);
QString askToRenameClock(Document& document, QWidget* parent, const QString& name);

/// Edits a special day of the grid, or adds it where the grid has no such row.
void editSpecialDay(Document& document, QWidget* parent, const GridRow& row);

/// Reads tables of clocks, and a grid or a week of shows, as one step. Returns what it did, in words.
QString importClockFiles(Document& document, QWidget* parent, const QStringList& paths);

} // namespace hourblock
