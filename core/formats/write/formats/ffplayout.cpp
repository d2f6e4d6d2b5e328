#include "core/formats/write/air/guide.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/json_writer.h"
#include "core/model/text.h"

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
    });
}

/// A clip with no source keeps its time: ffplayout plays its own filler there.
void writeGap(JsonWriter& json, Duration length) {
    if (length > 0ms) {
        writeClip(json,
                  {.title = Text::tr("Gap"), .category = "gap", .length = length, .wholeLength = length});
    }
}

QString categoryOf(const Airing& airing) {
    if (airing.isCommercial()) {
        return kAdvertisement.toString();
    }
    return airing.cut->category == kAdvertisement ? QString() : airing.cut->category;
}

/// A play that crosses the start of a day ends one file and, cued in, begins the next.
void writeProgram(JsonWriter& json, const Job& job, const BroadcastDay& day,
                  const std::vector<Airing>& airings) {
    Instant reached = day.start;
    for (auto airing = std::ranges::upper_bound(airings, day.start, {}, &Airing::end);
         airing != airings.end() && airing->start < day.end; ++airing) {
        const Instant start = std::max(airing->start, day.start);
        writeGap(json, start - reached);
        reached = std::min(airing->end(), day.end);
        writeClip(json,
                  {playoutPath(airing->cut->file, job.options.paths), airing->cut->title, categoryOf(*airing),
                   airing->cueIn() + (start - airing->start), reached - start, airing->cut->duration});
    }
    writeGap(json, day.end - reached);
}

/// The plays on air during the job's days, one after the other as ffplayout has them.
std::vector<Airing> consecutiveAirings(const Job& job, Output& out) {
    std::vector<Airing> airings = joinedAirings(job.schedule);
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
    for (const Airing& airing : airings) {
        if (airing.cut->file.isEmpty()) {
            fileless.add(airing);
        }
        if (airing.isCommercial() && job.days.dateOf(airing.start) != job.days.dateOf(airing.end() - 1ms)) {
            divided.add(airing);
        }
    }
    fileless.report(out, Text::tr("ffplayout will play its own filler in place of %1 with no file."));
    divided.report(out, Text::tr("The start of a day divides %1 of paid time between two files."));
    warnOfFiles(job, out, airings);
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
    warnOfGaps(job, out, Text::tr("ffplayout will play its own filler there, and log an error."));
    warnOfAirings(job, out, airings);
    warnOfDays(job, out, airings);
    warnOfSchedule(job, out);
    for (const BroadcastDay& day : job.chosenDays()) {
        const QString date = day.date.toString(Qt::ISODate);
        JsonWriter json(out);
        json.object([&] {
            json.field("channel", channelName(job.schedule)).field("date", date);
            json.key("program").array([&] { writeProgram(json, job, day, airings); });
        });
        out.endFile(day.date.toString(u"yyyy/MM/") + date + ".json");
    }
}

} // namespace hourblock
