#include "core/formats/read/media/names.h"

#include "core/formats/read/source/collector.h"
#include "core/formats/read/values/episodes.h"
#include "core/model/origins.h"

namespace hourblock::read {

QStringList takeNames(QList<Cut>& cuts, const QString& /*folder*/) {
    for (Cut& cut : cuts) {
        cut.title = cut.title.isEmpty() ? titleOfFile(cut.file) : cut.title;
        numberFromName(cut);
        claimValues(cut, Origin::Name);
    }
    return {};
}

} // namespace hourblock::read
