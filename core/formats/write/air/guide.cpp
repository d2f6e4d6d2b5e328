#include "core/formats/write/air/guide.h"

#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

bool isProgramme(const Airing& airing) {
    return (airing.item->kind == Kind::Filler ? airing.cut->kind : airing.item->kind) == Kind::Programme;
}

QString titleOf(const Cut& cut) {
    return oneLine(cut.title).trimmed().isEmpty() ? Text::tr("Untitled") : cut.title;
}

GuideEntry entryOf(std::span<const Airing> airings) {
    const Cut& first = *airings.front().cut;
    GuideEntry entry{nearestSecond(airings.front().start), nearestSecond(airings.back().end()),
                     titleOf(first), first.artist, first.category};
    if (airings.size() > 1) {
        entry.description = displayText(first);
    }
    for (const Airing& airing : airings.subspan(1)) {
        entry.title += " / " + titleOf(*airing.cut);
        entry.description += u'\n' + displayText(*airing.cut);
        if (airing.cut->category != entry.category) {
            entry.category.clear();
        }
    }
    return entry;
}

} // namespace

QList<GuideEntry> guideEntries(const Job& job, Output& out) {
    std::vector<Airing> airings = chosenAirings(job);
    std::erase_if(airings, std::not_fn(isProgramme));
    QList<GuideEntry> entries;
    FaultyCuts tooShort(job);
    for (auto first = airings.begin(); first != airings.end();) {
        job.reach(first->place.block);
        const auto end = std::find_if(first, airings.end(),
                                      [&](const Airing& airing) { return airing.item != first->item; });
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
