#include "core/formats/read/merge/file_news.h"

#include "core/model/cut_update.h"
#include "core/model/origins.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

QString warningOfLength(const Cut& old, const Cut& cut) {
    const bool typedCues = originOf(cut, Aspect::Cues) == Origin::Person && hasValue(cut, Aspect::Cues);
    if (cut.source->length == old.source->length || abs(cut.duration - old.duration) <= kLengthTolerance ||
        (cut.kind != Kind::Commercial && !cut.details->reserved && !typedCues)) {
        return {};
    }
    return (typedCues
                ? Text::tr("The file of “%1” runs %2, and not %3. It keeps its typed cues; look at them.")
                : Text::tr("The file of “%1” runs %2, and not %3, so it is planned at %2."))
        .arg(cut.title, formatRounded(cut.duration), formatRounded(old.duration));
}

} // namespace

FileNews fileNewsBetween(const QList<Cut>& before, const QList<Cut>& after) {
    constexpr qsizetype kMostNamed = 20;
    qsizetype moved = 0;
    qsizetype changed = 0;
    qsizetype back = 0;
    QStringList gone;
    FileNews news;
    const std::span<const Cut> added(
        std::ranges::upper_bound(after, before.isEmpty() ? kNoCut : before.last().id, {}, &Cut::id),
        after.end());
    for (const Cut& cut : after) {
        const Cut* old = cut.file.isEmpty() ? nullptr : findCut(before, cut.id);
        if (old == nullptr) {
            continue;
        }
        moved += cut.file != old->file && !old->file.isEmpty() ? 1 : 0;
        changed += wasReplaced(old->source->mark, cut.source->mark) ? 1 : 0;
        back += old->source->gone && !cut.source->gone ? 1 : 0;
        if (cut.source->gone && !old->source->gone) {
            gone << Text::tr("“%1” is no longer planned: its file is gone (%2).").arg(cut.title, cut.file);
        }
        news.warnings << warningOfLength(*old, cut);
        for (const QString& former : cut.source->formerFiles) {
            if (std::ranges::count(added, former, &Cut::file) > 0) {
                news.warnings << Text::tr("“%1” moved, and still plays %2. To air the new file %3 instead, "
                                          "give it that one.")
                                     .arg(cut.title, cut.file, former);
            }
        }
    }
    news.warnings.removeAll(QString());
    news.warnings += gone.mid(0, kMostNamed);
    if (gone.size() > kMostNamed) {
        news.warnings << Text::tr("%1 more files are gone.").arg(gone.size() - kMostNamed);
    }
    QStringList parts;
    for (const auto& [count, words] :
         {std::pair(moved, Text::tr("%1 moved")), std::pair(changed, Text::tr("%1 changed")),
          std::pair(gone.size(), Text::tr("%1 gone")), std::pair(back, Text::tr("%1 back"))}) {
        if (count > 0) {
            parts << words.arg(count);
        }
    }
    news.counts = parts.join(u", ");
    return news;
}

} // namespace hourblock
