#include "core/formats/write/air/gain_note.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/csv_row.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

Duration wholeSeconds(const Airing& airing) {
    return nearestSecond(airing.end()) - nearestSecond(airing.start);
}

/// Source ID is the server's own number, so it stays empty and the file's name stands for the content.
QStringList telvueRow(const Job& job, const Airing& airing) {
    const QDateTime start = job.timeline.local(nearestSecond(airing.start));
    return {"1",
            start.date().toString(u"MM/dd/yyyy"),
            start.time().toString(u"HH:mm:ss"),
            "PLAYOUT",
            {},
            QString(airing.cut->file).replace(u'\\', u'/').section(u'/', -1),
            QString::number((airing.cueIn() + 500ms) / 1s),
            QString::number(wholeSeconds(airing) / 1s)};
}

} // namespace

void writeTelvue(const Job& job, Output& out) {
    warnOfGaps(job, out, Pace::ByTheClock, Text::tr("The HyperCaster plays its continuity there."));
    const std::vector<Airing> airings =
        filedAirings(job, out, Text::tr("The schedules leave out %1 with no file."));
    noteLiveTime(job, out, chosenAirings(job),
                 Text::tr("Live time stays free, for a stream or switch event."));
    noteUnsaidGains(out, airings);
    warnOfSchedule(job, out);

    FaultyCuts tooShort(job);
    FaultyCuts repeated(job);
    auto airing = airings.begin();
    for (const BroadcastDay& day : job.chosenDays()) {
        out << csvRow({"Output", "Date", "Time", "Type", "Source ID", "Source Name", "Offset", "Duration"});
        for (; airing != airings.end() && airing->start < day.end; ++airing) {
            if (wholeSeconds(*airing) == 0s) {
                tooShort.add(*airing);
            } else if (isSecondPass(job, nearestSecond(airing->start))) {
                repeated.add(*airing);
            } else {
                out << csvRow(telvueRow(job, *airing));
            }
        }
        out.endFile(day.date.toString(Qt::ISODate) + ".csv", {day.start, day.end});
    }
    tooShort.report(out, Text::tr("The schedules count whole seconds, and leave out %1 of under one."));
    repeated.report(
        out,
        Text::tr(
            "The clocks go back, and this format cannot name the hour's second pass, so it leaves out %1."));
}

} // namespace hourblock
