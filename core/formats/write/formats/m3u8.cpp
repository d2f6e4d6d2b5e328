#include "core/broadcast/text.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"

namespace hourblock {
namespace {

/// What #EXTINF cannot say. Players skip these lines, and Liquidsoap needs them to come before it.
void writeRemarks(const Play& play, Sink& out) {
    if (play.item->kind != Kind::Programme) {
        out << "#EXTGRP:" << kindName(play.item->kind) << '\n';
    }
    if (const Cut& cut = *play.cut; (cut.artist.isEmpty() ? cut.title : cut.artist).contains(u" - ")) {
        out << "#EXTART:" << oneLine(cut.artist) << '\n';
    }
}

} // namespace

void writeM3u8(const Job& job, Output& out) {
    using namespace std::chrono_literals;
    const std::vector<Play> plays = playlistPlays(job, out);
    warnOfParts(job, out, plays);
    out << "#EXTM3U\n";
    Instant played;
    for (const Play& play : plays) {
        const Duration length = nearestSecond(played + play.length) - nearestSecond(played);
        played += play.length;
        writeRemarks(play, out);
        out << "#EXTINF:" << QByteArray::number(length / 1s) << ',' << oneLine(displayText(*play.cut)) << '\n'
            << guardedPath(playoutPath(play.cut->file, job.options.paths)) << '\n';
    }
}

} // namespace hourblock
