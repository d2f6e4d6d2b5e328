#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

/// What #EXTINF cannot say. Players skip these lines, and Liquidsoap needs them to come before it.
void writeRemarks(const Airing& airing, Sink& out) {
    if (airing.item->kind != Kind::Programme) {
        out << "#EXTGRP:" << kindName(airing.item->kind) << '\n';
    }
    if (const Cut& cut = *airing.cut; (cut.artist.isEmpty() ? cut.title : cut.artist).contains(u" - ")) {
        out << "#EXTART:" << oneLine(cut.artist) << '\n';
    }
}

} // namespace

void writeM3u8(const Job& job, Output& out) {
    using namespace std::chrono_literals;
    const std::vector<Airing> airings = playlistAirings(job, out);
    warnOfParts(job, out, airings);
    out << "#EXTM3U\n";
    Instant played;
    for (const Airing& airing : airings) {
        const Duration length = nearestSecond(played + airing.length) - nearestSecond(played);
        played += airing.length;
        writeRemarks(airing, out);
        out << "#EXTINF:" << QByteArray::number(length / 1s) << ',' << oneLine(displayText(*airing.cut))
            << '\n'
            << guardedPath(playoutPath(airing.cut->file, job.options.paths)) << '\n';
    }
}

} // namespace hourblock
