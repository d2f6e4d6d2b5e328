#include "core/formats/write/air/clock_hours.h"
#include "core/formats/write/air/gain_note.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/model/text.h"

namespace hourblock {

void writeZara(const Job& job, Output& out) {
    const auto pathOf = [&](const Airing& airing) {
        return playoutPath(airing.cut->file, job.options.paths);
    };
    const auto isLatin = [&](const Airing& airing) {
        return std::ranges::all_of(pathOf(airing), [](QChar c) { return c.unicode() <= 0xFF; });
    };
    const std::vector<Airing> chosen = playlistAirings(job, out, Pace::ByTheClock);
    warnOfOwnCues(job, out, chosen);
    noteUnsaidGains(out, chosen);
    FaultyCuts foreign(job);
    for (const Airing& airing : chosen) {
        if (!isLatin(airing)) {
            foreign.add(airing, pathOf(airing));
        }
    }
    foreign.report(out,
                   Text::tr("ZaraRadio opens only paths in Western letters, so the lists leave out %1."));
    out.setPlayable(std::ranges::any_of(chosen, isLatin));

    std::vector<Airing> airings = joinedAirings(job);
    std::erase_if(airings, [&](const Airing& airing) { return !isListable(airing) || !isLatin(airing); });
    for (const ClockHour& hour : clockHours(job, out, airings, "lst")) {
        out << QByteArray::number(std::ssize(hour.airings)) << "\r\n";
        for (const Airing& airing : hour.airings) {
            out << QByteArray::number(airing.cut->duration.count()) << '\t' << pathOf(airing).toLatin1()
                << "\r\n";
        }
        out.endFile(hour.path, hour.onAir);
    }
}

} // namespace hourblock
