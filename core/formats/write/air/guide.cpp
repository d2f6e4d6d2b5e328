#include "core/formats/write/air/guide.h"

#include "core/broadcast/text.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/text/text_table.h"

namespace hourblock {
namespace {

bool isProgramme(const Play& play) {
    return (play.item->kind == Kind::Filler ? play.cut->kind : play.item->kind) == Kind::Programme;
}

QString titleOf(const Cut& cut) {
    return oneLine(cut.title).trimmed().isEmpty() ? Text::tr("Untitled") : cut.title;
}

GuideEntry entryOf(std::span<const Play> plays) {
    const Cut& first = *plays.front().cut;
    GuideEntry entry{nearestSecond(plays.front().start), nearestSecond(plays.back().end()), titleOf(first),
                     first.artist, first.category};
    if (plays.size() > 1) {
        entry.description = displayText(first);
    }
    for (const Play& play : plays.subspan(1)) {
        entry.title += " / " + titleOf(*play.cut);
        entry.description += u'\n' + displayText(*play.cut);
        if (play.cut->category != entry.category) {
            entry.category.clear();
        }
    }
    return entry;
}

} // namespace

QList<GuideEntry> guideEntries(const Job& job, Output& out) {
    std::vector<Play> plays = chosenPlays(job);
    std::erase_if(plays, std::not_fn(isProgramme));
    QList<GuideEntry> entries;
    FaultyCuts tooShort(job);
    for (auto first = plays.begin(); first != plays.end();) {
        job.reach(first->block);
        const auto end =
            std::find_if(first, plays.end(), [&](const Play& play) { return play.item != first->item; });
        if (GuideEntry entry = entryOf({first, end}); entry.end > entry.start) {
            entries.append(std::move(entry));
        } else {
            tooShort.add(*first);
        }
        first = end;
    }
    tooShort.report(out, Text::tr("The guide leaves out %1 of under a second."), ExportWarning::Level::Note);
    warnOfLeftovers(job, out, ExportWarning::Level::Note);
    return entries;
}

QString channelName(const Schedule& schedule) {
    return schedule.name.trimmed().isEmpty() ? Text::tr("Schedule") : schedule.name;
}

} // namespace hourblock
