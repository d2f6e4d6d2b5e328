#include "ui/library/library_edits.h"

#include "core/formats/read/merge/follow_files.h"
#include "core/model/library_changes.h"
#include "core/model/text.h"
#include "ui/document/document.h"

#include <QSet>

namespace hourblock {

QList<Cut> libraryCuts(const Station& station, const QList<CutId>& ids) {
    QList<Cut> cuts;
    for (const CutId id : ids) {
        if (const Cut* cut = findCut(station.library, id)) {
            cuts << *cut;
        }
    }
    return cuts;
}

void changeLibraryCuts(Document& document, const QList<CutId>& ids, const CutChange& change) {
    document.editOrThrow(Text::tr("edit %1").arg(nameOfCuts(libraryCuts(document.station(), ids))),
                         [&](Station& station, const Progress&) {
                             for (const CutId id : ids) {
                                 Cut cut = cutToEdit(station, id);
                                 change(cut);
                                 storeEdited(station, cut, present());
                             }
                             readNewFiles(station, ids);
                         });
}

void editLibraryCuts(Document& document, QWidget* parent, const QList<CutId>& ids) {
    if (const QList<Cut> cuts = libraryCuts(document.station(), ids); !cuts.isEmpty()) {
        editCuts(parent, cuts, [&](const CutChange& change) { changeLibraryCuts(document, ids, change); });
    }
}

void addLibraryCut(Document& document, QWidget* parent) {
    if (const std::optional<Cut> cut = askForCut(parent, {})) {
        document.edit(Text::tr("add %1").arg(cut->title), [&](Station& station, const Progress&) {
            readNewFiles(station, {addToLibrary(station, *cut)});
        });
    }
}

void removeLibraryCuts(Document& document, const QList<CutId>& ids) {
    document.edit(Text::tr("remove %1").arg(nameOfCuts(libraryCuts(document.station(), ids))),
                  [gone = QSet<CutId>(ids.begin(), ids.end())](Station& station, const Progress&) {
                      removeCuts(station, gone, present());
                  });
}

} // namespace hourblock
