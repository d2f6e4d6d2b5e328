#include "core/formats/write/air/guide.h"

#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/episode_code.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;
using AiringAt = std::vector<Airing>::const_iterator;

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
    } else {
        entry.series = oneLine(first.details->series).trimmed();
        entry.season = first.details->season;
        entry.episode = first.details->episode;
        entry.lastEpisode = first.details->lastEpisode;
        entry.description = first.details->description.isEmpty() ? first.artist : first.details->description;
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

bool isShow(const Airing& airing) {
    return airing.item->entries.size() == 1 && airing.item->kind == Kind::Programme &&
           (airing.item->live || airing.item->isPart() || airing.cut->playTime() > kLongestSong ||
            !airing.cut->details->series.isEmpty());
}

bool resumes(const Airing& part, const Airing& before) {
    if (part.item->live || before.item->live) {
        return part.item->live == before.item->live && part.cut->title == before.cut->title;
    }
    return sameCut(*part.cut, *before.cut) && part.entry->from == before.entry->from + before.length;
}

/// Takes the show's later parts, and in the log the breaks and padding after them. Returns what follows.
AiringAt takeSlot(const Job& job, AiringAt show, AiringAt last, GuideEntry& entry) {
    const auto isOwnProgramme = [](const Airing& airing) { return airing.item->kind == Kind::Programme; };
    auto next = std::find_if(show + 1, last, isOwnProgramme);
    // Live time has no parts to count, so only breaks that touch it hold it together.
    while (next != last && resumes(*next, *show) &&
           (!show->item->live || next->start - next[-1].end() < 1s)) {
        show = next;
        next = std::find_if(show + 1, last, isOwnProgramme);
    }
    Instant end = show->end();
    auto after = show + 1;
    if (job.schedule.isLog) {
        // A whole block of padding is no show's.
        const auto isBeside = [&](int block) {
            return block == show->place.block || (next != last && block == next->place.block);
        };
        for (; after != next && after->start - end <= 1s && isBeside(after->place.block); ++after) {
            end = after->end();
        }
        const Instant bottom = job.timeline.blockStart(job.timeline.blockAt(end - 1ms) + 1);
        const auto programme = std::find_if(after, last, isProgramme);
        end = programme == last ? bottom : std::min(bottom, programme->start);
    }
    entry.end = nearestSecond(end);
    return after;
}

} // namespace

QString GuideEntry::number() const {
    return episode ? episodeCode(season, *episode, lastEpisode) : QString();
}

QList<GuideEntry> guideEntries(const Job& job, Output& out) {
    const std::vector<Airing> airings = joinedAirings(job);
    QList<GuideEntry> entries;
    FaultyCuts tooShort(job);
    for (auto first = airings.begin(); first != airings.end();) {
        job.reach(first->place.block);
        const bool chosen = job.covers(first->start);
        auto end = std::find_if(first, airings.end(), [&](const Airing& airing) {
            return airing.item != first->item || job.covers(airing.start) != chosen;
        });
        std::vector<Airing> programmes;
        std::copy_if(first, end, std::back_inserter(programmes), isProgramme);
        if (!programmes.empty()) {
            GuideEntry entry = entryOf(programmes);
            if (isShow(*first)) {
                end = takeSlot(job, first, airings.end(), entry);
            }
            if (chosen && entry.end > entry.start) {
                entries.append(std::move(entry));
            } else if (chosen) {
                tooShort.add(programmes.front());
            }
        }
        first = end;
    }
    tooShort.report(out, Text::tr("The guide leaves out %1 of under a second."), ExportWarning::Level::Note);
    warnOfLeftovers(job, out, ExportWarning::Level::Note);
    return entries;
}

QString channelName(const Job& job) {
    const Schedule& schedule = job.schedule;
    if (schedule.isLog && !job.options.station.isEmpty()) {
        return job.options.station;
    }
    return schedule.name.trimmed().isEmpty() ? Text::tr("Schedule") : schedule.name;
}

} // namespace hourblock
