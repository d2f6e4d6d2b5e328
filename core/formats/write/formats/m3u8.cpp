#include "core/formats/write/air/clock_hours.h"
#include "core/formats/write/air/gain_note.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/vlc_cues.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// What #EXTINF cannot say. Players skip these lines, and Liquidsoap needs them to come before it.
void writeRemarks(const Airing& airing, Sink& out) {
    if (airing.item->kind != Kind::Programme) {
        out << "#EXTGRP:" << kindName(airing.item->kind) << '\n';
    }
    if (const Cut& cut = *airing.cut; (cut.artist.isEmpty() ? cut.title : cut.artist).contains(u" - ")) {
        out << "#EXTART:" << oneLine(cut.artist) << '\n';
    }
    for (const QString& option : vlcOptions(airing)) {
        out << "#EXTVLCOPT:" << option << '\n';
    }
}

/// `played` is how long the entries before it take, from which whole seconds are rounded.
void writeM3uEntry(const Job& job, const Airing& airing, Instant& played, Sink& out) {
    const Duration length = nearestSecond(played + airing.length) - nearestSecond(played);
    played += airing.length;
    writeRemarks(airing, out);
    out << "#EXTINF:" << QByteArray::number(length / 1s) << ',' << oneLine(displayText(*airing.cut)) << '\n'
        << guardedPath(playoutPath(airing.cut->file, job.options.paths)) << '\n';
}

/// The lines that start with "# " are PlayIt Live's, and remarks to the others.
void writeM3uHour(const Job& job, const ClockHour& hour, Sink& out) {
    out << "#EXTM3U\n# Hour: " << job.timeline.local(hour.onAir.from).time().toString(u"HH:mm") << '\n';
    Instant played;
    Instant reached = hour.onAir.from;
    for (const Airing& airing : hour.airings) {
        if (!isListable(airing)) {
            continue;
        }
        const Duration past = nearestSecond(airing.start) - hour.onAir.from;
        const bool timed = airing.item->fixedOffset && airing.entryIndex == 0;
        if (past < 1h && (timed || airing.start - reached >= 1s)) {
            out << QString::asprintf("# Fixed Time Marker: Type=%s; TargetTime=%dm%02ds\n",
                                     timed ? "Hard" : "NotBefore", int(past / 1min), int(past % 1min / 1s));
        }
        writeM3uEntry(job, airing, played, out);
        reached = airing.end();
    }
}

} // namespace

void writeM3u8(const Job& job, Output& out) {
    const std::vector<Airing> airings = playlistAirings(job, out);
    warnOfOtherPlayers(job, out, airings);
    noteUnsaidGains(out, airings);
    out << "#EXTM3U\n";
    Instant played;
    for (const Airing& airing : airings) {
        writeM3uEntry(job, airing, played, out);
    }
}

void writeM3uHours(const Job& job, Output& out) {
    const std::vector<Airing> chosen = playlistAirings(job, out, Pace::ByTheClock);
    warnOfOwnCues(job, out, chosen);
    noteUnsaidGains(out, chosen);
    const std::vector<Airing> airings = joinedAirings(job);
    for (const ClockHour& hour : clockHours(job, out, airings, "m3u")) {
        writeM3uHour(job, hour, out);
        out.endFile(hour.path, hour.onAir);
    }
}

} // namespace hourblock
