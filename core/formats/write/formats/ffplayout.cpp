#include "core/formats/write/air/guide.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/json_writer.h"
#include "core/model/text.h"

#include <bitset>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// ffplayout knows an ad by this category alone.
constexpr QStringView kAdvertisement = u"advertisement";

struct Clip {
    QString source;
    QString title;
    QString category;
    Duration in{};
    Duration length{};
    Duration wholeLength{};
    const Airing* airing = nullptr; ///< Null for a gap.
};

void writeClip(JsonWriter& json, const Clip& clip) {
    const auto seconds = [](Duration duration) { return std::chrono::duration<double>(duration).count(); };
    json.object([&] {
        json.field("in", seconds(clip.in))
            .field("out", seconds(clip.in + clip.length))
            .field("duration", seconds(clip.wholeLength))
            .field("source", clip.source)
            .optionalField("title", clip.title)
            .optionalField("category", clip.category);
        if (clip.airing != nullptr && !clip.source.isEmpty() &&
            clip.airing->cut->details->gain.value_or(0) != 0) {
            json.field("custom_filter", "volume=" + gainInDecibels(*clip.airing) + "dB[c_a_out]");
        }
    });
}

QString categoryOf(const Airing& airing) {
    if (airing.isLive()) {
        return "live";
    }
    if (airing.isCommercial()) {
        return kAdvertisement.toString();
    }
    return airing.cut->category == kAdvertisement ? QString() : airing.cut->category;
}

/// A play that crosses the start of a day ends one file and, cued in, begins the next. A clip with no source
/// keeps its time: ffplayout plays its own filler there, or its live ingest.
QList<Clip> clipsOf(const Job& job, const BroadcastDay& day, const std::vector<Airing>& airings) {
    QList<Clip> clips;
    Instant reached = day.start;
    const auto holdUntil = [&](Instant end) {
        if (const Duration length = end - reached; length > 0ms) {
            clips.append(
                {.title = Text::tr("Gap"), .category = "gap", .length = length, .wholeLength = length});
        }
    };
    for (auto airing = std::ranges::upper_bound(airings, day.start, {}, &Airing::end);
         airing != airings.end() && airing->start < day.end; ++airing) {
        const Instant start = std::max(airing->start, day.start);
        holdUntil(start);
        reached = std::min(airing->end(), day.end);
        Clip clip{{},      airing->cut->title, categoryOf(*airing), 0ms, reached - start, reached - start,
                  &*airing};
        if (!airing->isLive()) {
            clip.source = playoutPath(airing->cut->file, job.options.paths);
            clip.in = airing->cueIn() + (start - airing->start);
            clip.wholeLength = airing->cut->duration;
        }
        clips.append(clip);
    }
    holdUntil(day.end);
    return clips;
}

/// ffplayout skips a clip of under a second and would run early from there, so a neighbour takes its time.
QList<Clip> withoutSlivers(const QList<Clip>& clips, FaultyCuts& skipped) {
    QList<Clip> kept;
    Duration spare{};
    for (const Clip& clip : clips) {
        if (clip.length >= 1s) {
            kept.append(clip);
        } else {
            spare += clip.length;
            if (clip.airing != nullptr && clip.airing->length < 1s) {
                skipped.add(*clip.airing);
            }
        }
        if (!kept.isEmpty()) {
            Clip& last = kept.last();
            last.length += std::exchange(spare, 0ms);
            last.wholeLength = std::max(last.wholeLength, last.in + last.length);
        }
    }
    return kept;
}

/// ffplayout ends the day once a clip's start plus its `out` reaches the day's end, whatever its `in`.
void findEarlyEnd(const Job& job, const BroadcastDay& day, const QList<Clip>& clips, QStringList& found) {
    Instant end = day.start;
    for (const Clip& clip : clips) {
        end += clip.length;
        if (end < day.end && end + clip.in >= day.end) {
            found.append(Text::tr("%1 is lost after “%2”, which ends on %3")
                             .arg(formatRounded(day.end - end), clip.title, job.timeName(end)));
            return;
        }
    }
}

/// The first whole minute after the present day start at which no day would end early.
std::optional<QTime> safeDayStart(const Job& job, const std::vector<Airing>& airings) {
    constexpr int kMinutes = 24 * 60;
    std::bitset<kMinutes> unsafe;
    for (const Airing& airing : airings) {
        const Duration end = job.timeline.wall(airing.end()).time;
        const Duration reach = end + std::min<Duration>(airing.cueIn() + 1s, 24h);
        for (auto minute = end / 1min + 1; airing.cueIn() > 0ms && minute <= reach / 1min; ++minute) {
            unsafe.set(minute % kMinutes);
        }
    }
    const int present = job.days.startTime().msecsSinceStartOfDay() / 60'000;
    for (int later = 1; later < kMinutes; ++later) {
        if (const int minute = (present + later) % kMinutes; !unsafe[minute]) {
            return QTime(minute / 60, minute % 60);
        }
    }
    return std::nullopt;
}

void warnOfEarlyEnds(const Job& job, Output& out, const std::vector<Airing>& airings,
                     const QStringList& found) {
    if (found.isEmpty()) {
        return;
    }
    const std::optional<QTime> safe = safeDayStart(job, airings);
    out.warn({Text::tr("ffplayout ends a day early after a late part of a long file, because it overlooks "
                       "where the part starts.") +
                  u' ' +
                  (safe ? Text::tr("A day start of %1 avoids that.").arg(safe->toString(u"HH:mm"))
                        : Text::tr("Keep the last show of the day unbroken to avoid that.")),
              found});
}

/// The plays on air during the job's days, one after the other as ffplayout has them.
std::vector<Airing> consecutiveAirings(const Job& job, Output& out) {
    std::vector<Airing> airings = joinedAirings(job);
    dropEmptyAirings(job, out, airings);
    for (std::size_t at = 1; at < airings.size(); ++at) {
        airings[at].start = std::max(airings[at].start, airings[at - 1].end());
    }
    std::erase_if(airings,
                  [&](const Airing& airing) { return airing.end() <= job.from || airing.start >= job.to; });
    return airings;
}

void warnOfAirings(const Job& job, Output& out, const std::vector<Airing>& airings) {
    FaultyCuts fileless(job);
    FaultyCuts divided(job);
    FaultyCuts overlapping(job);
    for (const Airing& airing : airings) {
        if (airing.cut->file.isEmpty() && !airing.isLive()) {
            fileless.add(airing);
        }
        if (airing.overlap > 0ms) {
            overlapping.add(airing);
        }
        if (airing.isCommercial() && job.days.dateOf(airing.start) != job.days.dateOf(airing.end() - 1ms)) {
            divided.add(airing);
        }
    }
    fileless.report(out, Text::tr("ffplayout will play its own filler in place of %1 with no file."));
    divided.report(out, Text::tr("The start of a day divides %1 of paid time between two files."));
    overlapping.report(out, Text::tr("ffplayout cannot overlap, so it stops %1 where the next one starts."),
                       ExportWarning::Level::Note);
    noteLiveTime(job, out, airings,
                 Text::tr("ffplayout plays its own filler in live time, unless its ingest takes over."));
    warnOfFiles(job, out, airings);
    out.setPlayable(
        std::ranges::any_of(airings, [](const Airing& airing) { return !airing.cut->file.isEmpty(); }));
}

void warnOfDays(const Job& job, Output& out, const std::vector<Airing>& airings) {
    const auto isOpen = [](Instant start, Instant end) { return end - start >= 1s; };
    QStringList open;
    if (isOpen(job.from, job.schedule.settings.start)) {
        open.append(Text::tr("before %1").arg(job.timeName(job.schedule.settings.start)));
    }
    if (!airings.empty() && job.lastDay == job.days.last() && isOpen(airings.back().end(), job.to)) {
        open.append(Text::tr("from %1 to %2").arg(job.timeName(airings.back().end()), job.timeName(job.to)));
    }
    if (!open.isEmpty()) {
        out.warn(
            {Text::tr("The schedule does not cover whole days. ffplayout will play its own filler."), open});
    }
    for (const BroadcastDay& day : job.chosenDays()) {
        if (const Duration length = day.end - day.start; length != 24h) {
            out.warn({Text::tr("The clocks change, so the file of %1 runs %2. ffplayout cannot express that: "
                               "a channel has one length for all its days, so watch that night.")
                          .arg(dayName(day.date), formatDuration(length))});
        }
    }
    out.warn(
        {.summary = Text::tr("The channel's day start in ffplayout must be %1 (%2), and its length 24:00:00.")
                        .arg(job.days.startTime().toString(u"HH:mm:ss"), job.schedule.settings.zone),
         .level = ExportWarning::Level::Note});
    if (job.options.paths.style == PathOptions::Style::Relative) {
        out.warn(
            {.summary = Text::tr("ffplayout looks for relative paths in the channel's storage folder, and "
                                 "these count from the folder of the export."),
             .level = ExportWarning::Level::Note});
    }
}

} // namespace

void writeFfplayout(const Job& job, Output& out) {
    const std::vector<Airing> airings = consecutiveAirings(job, out);
    warnOfGaps(job, out, Pace::ByTheClock,
               Text::tr("ffplayout will play its own filler there, and log an error."));
    warnOfAirings(job, out, airings);
    warnOfDays(job, out, airings);
    warnOfSchedule(job, out);
    FaultyCuts skipped(job);
    QStringList earlyEnds;
    for (const BroadcastDay& day : job.chosenDays()) {
        const QString date = day.date.toString(Qt::ISODate);
        const QList<Clip> clips = withoutSlivers(clipsOf(job, day, airings), skipped);
        findEarlyEnd(job, day, clips, earlyEnds);
        JsonWriter json(out);
        json.object([&] {
            json.field("channel", channelName(job)).field("date", date);
            json.key("program").array([&] {
                for (const Clip& clip : clips) {
                    writeClip(json, clip);
                }
            });
        });
        out.endFile(day.date.toString(u"yyyy/MM/") + date + ".json", {day.start, day.end});
    }
    skipped.report(out, Text::tr("ffplayout plays nothing of under a second, so the files leave out %1."));
    warnOfEarlyEnds(job, out, airings, earlyEnds);
}

} // namespace hourblock
