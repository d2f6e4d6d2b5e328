#include "core/check/inspection.h"
#include "core/model/text.h"

#include <QFileInfo>
#include <QSet>
#include <QUrl>

namespace hourblock::inline checker {
namespace {

using enum Finding::Severity;

} // namespace

void checkUnplaced(Inspection& inspection) {
    const QList<Unplaced>& unplaced = inspection.schedule().unplaced;
    for (qsizetype first = 0, end = 0; first < unplaced.size(); first = end) {
        const Unplaced& one = unplaced[first];
        while (end < unplaced.size() && sameCut(unplaced[end].cut, one.cut) &&
               unplaced[end].reason == one.reason) {
            ++end;
        }
        const QString sentence = end - first == 1
                                     ? Text::tr("“%1” is not placed: %2.")
                                     : Text::tr("%1 plays of “%2” are not placed: %3.").arg(end - first);
        inspection.report(Warning, "unplaced", sentence.arg(one.cut.title, one.reason));
    }
}

bool isMissing(const QString& file) {
    const QUrl url(file);
    const bool remote = url.scheme().size() > 1 && !url.isLocalFile();
    return !file.isEmpty() && !remote && !QFileInfo::exists(url.isLocalFile() ? url.toLocalFile() : file);
}

void checkFiles(Inspection& inspection) {
    QSet<QString> seen;
    for (const Airing& airing : inspection.airings()) {
        const QString& file = airing.cut->file;
        if (file.isEmpty() || inspection.hasAired(airing) || seen.contains(file)) {
            continue;
        }
        seen.insert(file);
        if (isMissing(file)) {
            inspection.report(Warning, "missing-file", airing.place,
                              Text::tr("the file of “%1” is missing: %2").arg(airing.cut->title, file));
        }
    }
}

} // namespace hourblock::inline checker
