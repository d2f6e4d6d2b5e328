#include "core/plan/changes.h"

#include "core/model/cut_update.h"
#include "core/model/patch.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

bool isOnlyMoved(Cut one, const Cut& other) {
    if (one.source->mark.isKnown() && one.source->mark.hasSameContent(other.source->mark)) {
        one.file = other.file;
    }
    return areAlike(one, other);
}

/// Each entry as it is heard: without its item's name and lock, and its slot's number.
bool airsTheSame(const Block& one, const Block& other) {
    const auto sameEntry = [](const Entry& a, const Entry& b) {
        return (a.cut == b.cut || isOnlyMoved(*a.cut, *b.cut)) && a.duration == b.duration &&
               a.from == b.from && a.order == b.order;
    };
    return std::ranges::equal(one.items, other.items, [&](const Item& a, const Item& b) {
        return a.fixedOffset == b.fixedOffset && std::ranges::equal(a.entries, b.entries, sameEntry);
    });
}

struct Contents {
    QHash<QString, int> spots; ///< By order, or by title where there is none.
    QHash<CutId, int> songs;

    void add(const Block& block, int sign) {
        for (const Item& item : block.items) {
            for (const Entry& entry : item.entries) {
                if (item.kind == Kind::Commercial) {
                    spots[entry.order.isEmpty() ? entry.cut->title : entry.order] += sign;
                } else if (entry.cut->kind == Kind::Programme && !item.isFixedEvent() && !entry.continues()) {
                    songs[entry.cut->id] += sign;
                }
            }
        }
    }
};

QString namesOfHours(const QList<int>& blocks, const Schedule& schedule) {
    constexpr qsizetype kMostNamed = 3;
    const Timeline timeline(schedule.settings);
    if (blocks.size() > kMostNamed) {
        return Text::tr("%1 from %2 to %3")
            .arg(countedBlocks(blocks.size(), schedule.settings.blockLength),
                 timeline.blockName(blocks.first()), timeline.blockName(blocks.last()));
    }
    QStringList names;
    for (const int block : blocks) {
        names << timeline.blockName(block);
    }
    const QString last = names.takeLast();
    return names.isEmpty() ? last : Text::tr("%1 and %2").arg(names.join(u", "), last);
}

/// The titles of cuts without an order that have lost their place.
QStringList newlyUnplaced(const Schedule& before, const Schedule& after) {
    QStringList titles;
    const Patch listed(before.unplaced, after.unplaced);
    for (const auto& hunk : listed.hunks()) {
        for (const Unplaced& one : hunk.inserted) {
            if (one.order.isEmpty() && !before.unplaced.contains(one)) {
                titles << one.cut.title;
            }
        }
    }
    titles.removeDuplicates();
    return titles;
}

} // namespace

Changes changesBetween(const Schedule& before, const Schedule& after) {
    Changes changes;
    const qint64 shift = before.blocks.isEmpty()
                             ? 0
                             : (before.settings.start - after.settings.start) / after.settings.blockLength;
    QHash<QString, std::pair<int, int>> gainedAndLost;
    for (int index = 0; index < after.blocks.size(); ++index) {
        const Block& block = after.blocks[index];
        const qint64 old = index - shift;
        if (old < 0 || old >= before.blocks.size() ||
            (!before.blocks[old].planned() && before.blocks[old].items.isEmpty())) {
            changes.firstAdded = block.planned() && changes.added == 0 ? index : changes.firstAdded;
            changes.added += block.planned() ? 1 : 0;
        } else if (block.items != before.blocks[old].items && !airsTheSame(block, before.blocks[old])) {
            changes.changed << index;
            Contents difference;
            difference.add(block, 1);
            difference.add(before.blocks[old], -1);
            for (const auto [name, count] : difference.spots.asKeyValueRange()) {
                (count > 0 ? gainedAndLost[name].first : gainedAndLost[name].second) += std::abs(count);
            }
            for (const int count : std::as_const(difference.songs)) {
                changes.songsSwapped += std::max(count, 0);
            }
        }
    }
    for (const auto& [gained, lost] : std::as_const(gainedAndLost)) {
        changes.spotsMoved += std::min(gained, lost);
        changes.spotsAdded += std::max(gained - lost, 0);
        changes.spotsRemoved += std::max(lost - gained, 0);
    }
    if (!changes.changed.isEmpty()) {
        changes.displaced = newlyUnplaced(before, after);
    }
    return changes;
}

QString changesInWords(const Changes& changes, const Schedule& after) {
    QStringList plays;
    if (changes.spotsAdded > 0) {
        plays << counted(changes.spotsAdded, Text::tr("%1 more play"), Text::tr("%1 more plays"));
    }
    if (changes.spotsRemoved > 0) {
        plays << counted(changes.spotsRemoved, Text::tr("%1 play fewer"), Text::tr("%1 plays fewer"));
    }
    if (changes.spotsMoved > 0) {
        plays << counted(changes.spotsMoved, Text::tr("%1 spot moved"), Text::tr("%1 spots moved"));
    }
    QStringList sentences;
    if (changes.added > 0) {
        sentences << Text::tr("%1 planned.").arg(countedBlocks(changes.added, after.settings.blockLength));
    }
    if (!plays.isEmpty()) {
        sentences << plays.join(u", ") + u'.';
    }
    if (changes.songsSwapped > 0) {
        sentences << Text::tr("%1 changed, with %2.")
                         .arg(namesOfHours(changes.changed, after),
                              counted(changes.songsSwapped, Text::tr("%1 programme swapped"),
                                      Text::tr("%1 programmes swapped")));
    } else if (!changes.changed.isEmpty()) {
        sentences << Text::tr("%1 changed.").arg(namesOfHours(changes.changed, after));
    }
    if (!changes.displaced.isEmpty()) {
        sentences << Text::tr("No longer placed: “%1”.").arg(changes.displaced.join(u"”, “"));
    }
    return sentences.isEmpty() ? Text::tr("No hour changed.") : sentences.join(u' ');
}

} // namespace hourblock::plan
