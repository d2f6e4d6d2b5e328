#include "core/formats/read/merge/counts.h"

#include "core/model/text.h"

namespace hourblock {

MergeCounts& MergeCounts::operator+=(const MergeCounts& more) {
    added += more.added;
    updated += more.updated;
    unchanged += more.unchanged;
    repeated += more.repeated;
    return *this;
}

QString countsInWords(const MergeCounts& counts) {
    QStringList parts;
    for (const auto& [count, words] :
         {std::pair(counts.added, Text::tr("%1 added")), std::pair(counts.updated, Text::tr("%1 updated")),
          std::pair(counts.unchanged, Text::tr("%1 unchanged")),
          std::pair(counts.repeated, Text::tr("%1 repeated"))}) {
        if (count > 0) {
            parts.append(words.arg(count));
        }
    }
    return parts.isEmpty() ? Text::tr("none") : parts.join(", ");
}

} // namespace hourblock
