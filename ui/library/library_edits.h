#pragma once

#include "core/model/station.h"
#include "ui/library/cut_dialog.h"

// Edits of the library's cuts, by their ids. Each is one step, which reaches all that is still to air.

namespace hourblock {

class Document;

/// Those that the library still has.
QList<Cut> libraryCuts(const Station& station, const QList<CutId>& ids);

/// Throws Error or Cancelled.
void changeLibraryCuts(Document& document, const QList<CutId>& ids, const CutChange& change);

void editLibraryCuts(Document& document, QWidget* parent, const QList<CutId>& ids);
void addLibraryCut(Document& document, QWidget* parent);
void removeLibraryCuts(Document& document, const QList<CutId>& ids);

} // namespace hourblock
