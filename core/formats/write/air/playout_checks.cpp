#include "core/formats/write/air/playout_checks.h"

#include "core/check/checker.h"
#include "core/formats/write/air/paths.h"
#include "core/model/text.h"

#include <QDir>

namespace hourblock {
namespace {

using namespace std::chrono_literals;
using Level = ExportWarning::Level;

QString countedCuts(qsizetype count) {
    return counted(count, Text::tr("%1 cut"), Text::tr("%1 cuts"));
}

QString describeGap(const Job& job, Instant start, Duration length) {
    const ScheduleSettings& settings = job.schedule.settings;
    const int block = static_cast<int>((start - settings.start) / settings.blockLength);
    return Text::tr("%1 has a gap of %2 from %3")
        .arg(job.timeline.blockName(block), formatDuration(length),
             job.timeline.local(start).time().toString(u"HH:mm:ss"));
}

void warnOfBrokenRules(const Job& job, Output& out) {
    // The block before shows what is broken across the first one's top.
    const CheckOptions range = job.schedule.isLog
                                   ? CheckOptions{.now = job.options.notBefore.value_or(Instant()),
                                                  .accounts = job.options.notBefore.has_value(),
                                                  .firstBlock = job.firstBlock - 1,
                                                  .endBlock = job.endBlock}
                                   : CheckOptions{.accounts = false};
    QStringList broken;
    for (const Finding& finding : check(job.schedule, range)) {
        const bool chosen =
            finding.block < 0 || (finding.block >= job.firstBlock && finding.block < job.endBlock);
        if (finding.severity == Finding::Severity::Broken && chosen) {
            broken.append(finding.message);
        }
    }
    if (!broken.isEmpty()) {
        out.warn({counted(broken.size(), Text::tr("The schedule breaks a rule in %1 place."),
                          Text::tr("The schedule breaks its rules in %1 places.")),
                  broken});
    }
}

} // namespace

void FaultyCuts::add(const Airing& airing, const QString& remark) {
    const QString name =
        remark.isEmpty() ? displayText(*airing.cut) : displayText(*airing.cut) + ": " + remark;
    if (!m_places.contains(name)) {
        m_places.insert(name, m_entries.size());
        m_entries.append({name, airing.start});
    }
    ++m_entries[m_places.value(name)].airings;
}

QStringList FaultyCuts::details() const {
    QStringList details;
    for (const Entry& entry : m_entries) {
        const QString first = m_job.timeName(entry.first);
        details.append(
            entry.airings == 1
                ? Text::tr("%1 (%2)").arg(entry.name, first)
                : Text::tr("%1 (%2 plays from %3)").arg(entry.name, QString::number(entry.airings), first));
    }
    return details;
}

void FaultyCuts::report(Output& out, const QString& summary, Level level) const {
    if (!m_entries.isEmpty()) {
        out.warn({summary.arg(countedCuts(m_entries.size())), details(), level});
    }
}

void warnOfGaps(const Job& job, Output& out, Pace pace, const QString& consequence) {
    const Duration least = pace == Pace::ByTheClock ? 1s : 1ms;
    QStringList gaps;
    Duration total{};
    Instant end = job.schedule.settings.start;
    for (const Airing& airing : joinedAirings(job)) {
        const Instant start = std::max(end, job.from);
        if (const Duration length = std::min(airing.start, job.to) - start; length >= least) {
            gaps.append(describeGap(job, start, length));
            total += length;
        }
        end = std::max(end, airing.end());
    }
    if (total >= 1s) {
        const QString count = counted(gaps.size(), Text::tr("%1 gap"), Text::tr("%1 gaps"));
        out.warn(
            {.summary =
                 Text::tr("The schedule has %1, %2 in all. %3").arg(count, formatRounded(total), consequence),
             .details = gaps,
             .remedy = ExportWarning::Remedy::Fill});
    }
}

void warnOfLeftovers(const Job& job, Output& out, Level level) {
    QStringList details;
    for (const Unplaced& unplaced : job.unplaced()) {
        details.append(displayText(unplaced.cut) + ": " + unplaced.reason);
    }
    for (const Cut& cut : job.schedule.waiting) {
        details.append(Text::tr("%1: still waiting").arg(displayText(cut)));
    }
    if (!details.isEmpty()) {
        out.warn(
            {Text::tr("The export lacks %1 with no place in the schedule.").arg(countedCuts(details.size())),
             details, level});
    }
}

void warnOfSchedule(const Job& job, Output& out) {
    const std::vector<Airing> airings = joinedAirings(job);
    if (std::ranges::none_of(airings, [&](const Airing& airing) {
            return airing.start < job.to && airing.end() > job.from;
        })) {
        out.warn({Text::tr("Nothing is scheduled on these days.")});
    }
    warnOfBrokenRules(job, out);
    warnOfLeftovers(job, out, Level::Wrong);
}

void warnOfFiles(const Job& job, Output& out, const std::vector<Airing>& airings) {
    const PathOptions& paths = job.options.paths;
    FaultyCuts unswapped(job);
    FaultyCuts absent(job);
    FaultyCuts lost(job);
    FaultyCuts changed(job);
    QHash<QString, bool> exists;
    QHash<const Cut*, QString> changes;
    for (const Airing& airing : airings) {
        job.reach(airing.place.block);
        const QString& file = airing.cut->file;
        if (file.isEmpty() || isUrl(file)) {
            continue;
        }
        if (!changes.contains(airing.cut)) {
            changes.insert(airing.cut, changeOfFile(*airing.cut));
        }
        const bool toCome = airing.end() > job.options.notBefore.value_or(Instant::min());
        if (toCome && !changes[airing.cut].isEmpty()) {
            changed.add(airing, file + u' ' + changes[airing.cut]);
        }
        if (paths.style == PathOptions::Style::Swapped) {
            if (!hasPrefix(file, paths.oldPrefix)) {
                unswapped.add(airing, file);
            }
            continue;
        }
        if (!exists.contains(file)) {
            exists.insert(file, QDir(paths.folder).exists(file));
        }
        if (!exists.value(file)) {
            // One that this computer had is not just on another.
            (airing.cut->source->mark.isKnown() && toCome ? lost : absent).add(airing, file);
        }
    }
    unswapped.report(out,
                     Text::tr("The prefix to swap is missing from the files of %1, so their paths stay."));
    lost.report(out, Text::tr("The files of %1 are no longer there. Scan the library again."));
    changed.report(out,
                   Text::tr("The files of %1 have changed, and may be cut off. Scan the library again."));
    absent.report(out, Text::tr("This computer lacks the files of %1. The playout machine must have them."),
                  Level::Note);
}

void warnOfOwnCues(const Job& job, Output& out, const std::vector<Airing>& airings) {
    FaultyCuts parts(job);
    std::vector<Airing> whole;
    for (const Airing& airing : airings) {
        if (airing.isPart() && !airing.isLive()) {
            parts.add(airing);
        } else {
            whole.push_back(airing);
        }
    }
    parts.report(out,
                 Text::tr("This format cannot stop and resume a cut, so each part of %1 plays the whole."));
    warnOfDrift(
        job, out, whole,
        Text::tr("This format cannot say cues or overlaps. Unless the playout system has the same in its "
                 "own library, it plays the whole files of %1 and drifts late."));
}

void warnOfDrift(const Job& job, Output& out, const std::vector<Airing>& airings, const QString& summary) {
    FaultyCuts cued(job);
    Duration total{};
    Duration worst{};
    QHash<int, Duration> byBlock;
    for (const Airing& airing : airings) {
        if (needsCues(airing)) {
            const Duration over = airing.cut->duration - airing.length;
            cued.add(airing);
            total += over;
            worst = std::max(worst, byBlock[airing.place.block] += over);
        }
    }
    if (total >= 1s) {
        const QString block = job.schedule.settings.blockLength == 1h ? Text::tr("hour") : Text::tr("block");
        cued.report(out, summary + u' ' +
                             Text::tr("That adds %1 in all, and up to %2 in one %3.")
                                 .arg(formatRounded(total), formatRounded(worst), block));
    }
}

void noteLiveTime(const Job& job, Output& out, const std::vector<Airing>& airings, const QString& summary) {
    FaultyCuts live(job);
    for (const Airing& airing : airings) {
        if (airing.isLive()) {
            live.add(airing);
        }
    }
    if (!live.details().isEmpty()) {
        out.warn({summary, live.details(), Level::Note});
    }
}

void dropEmptyAirings(const Job& job, Output& out, std::vector<Airing>& airings) {
    FaultyCuts empty(job);
    std::erase_if(airings, [&](const Airing& airing) {
        if (airing.length == 0ms && job.covers(airing.start)) {
            empty.add(airing);
        }
        return airing.length == 0ms;
    });
    empty.report(out, Text::tr("The export leaves out %1 of no length."), Level::Note);
}

bool isListable(const Airing& airing) {
    const QString& file = airing.cut->file;
    return !airing.isLive() && airing.length > 0ms && !file.isEmpty() && !file.contains(u'\n') &&
           !file.contains(u'\r');
}

std::vector<Airing> filedAirings(const Job& job, Output& out, const QString& withoutFile) {
    std::vector<Airing> airings = chosenAirings(job);
    dropEmptyAirings(job, out, airings);
    FaultyCuts fileless(job);
    for (const Airing& airing : airings) {
        if (!isListable(airing) && !airing.isLive()) {
            fileless.add(airing,
                         airing.cut->file.isEmpty() ? QString() : Text::tr("its path has a line break"));
        }
    }
    fileless.report(out, withoutFile);
    std::erase_if(airings, std::not_fn(isListable));
    out.setPlayable(!airings.empty());
    return airings;
}

std::vector<Airing> playlistAirings(const Job& job, Output& out, Pace pace) {
    warnOfGaps(job, out, pace,
               Text::tr("A playlist has no start times, so everything after a gap plays early."));
    std::vector<Airing> airings = filedAirings(
        job, out, Text::tr("The playlist leaves out %1 with no file, and what follows plays early."));
    noteLiveTime(job, out, chosenAirings(job),
                 Text::tr("A playlist cannot hold live time: pause the player while the studio is on air."));
    warnOfFiles(job, out, airings);
    warnOfSchedule(job, out);
    return airings;
}

} // namespace hourblock
