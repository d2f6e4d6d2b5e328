#pragma once

#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/stations.h"

namespace hourblock::test {

constexpr std::size_t kFlightPlays = 12;

/// Imports and plans three days from 1 March 2027 in London, and returns the station's path. Its orders are
/// "flight" (06-22, all three days), "daily" (two a day, 07-10) and "once" (on the first night alone).
inline QString plannedStation(const Scratch& scratch) {
    QByteArray library = "title,artist,kind,duration,album,isrc\n";
    for (int song = 0; song < 300; ++song) {
        library += QStringLiteral("Song %1,Band %2,programme,%3s,Album %2,GBAYE27%4\n")
                       .arg(song)
                       .arg(song % 120)
                       .arg(150 + song * 37 % 151)
                       .arg(10'000 + song)
                       .toUtf8();
    }
    const QByteArray orders = "id,advertiser,title,duration,plays,per,from,to,hours\n"
                              "flight,Harbour Motors,Spring offer,0:30,12,,2027-03-01,2027-03-03,06-22\n"
                              "daily,Bakery / Café,=Rolls,0:20,2,day,2027-03-01,2027-03-03,07-10\n"
                              "once,Night Owl,Late bar,0:15,1,,2027-03-01,2027-03-01,02-04\n";
    const QString path = scratch.path("planned.hourblock");
    for (const QStringList& call :
         {QStringList{"import", path, "--library", scratch.write("library.csv", library), "--orders",
                      scratch.write("orders.csv", orders), "--zone", "Europe/London"},
          QStringList{"plan", path, "--days", "3", "--start", "2027-03-01T00:00"}}) {
        if (const CliResult result = runCli(call + QStringList{"--now", "2027-02-28T12:00"});
            result.code != 0) {
            qFatal("%s", qPrintable(result.err));
        }
    }
    return path;
}

/// The plain table of the first hours, aired five seconds late and without the entries that start at
/// `dropped`.
inline QByteArray asRunTable(const Schedule& log, int hours, const QList<Instant>& dropped,
                             const QString& zone = {}) {
    const Timeline timeline({.zone = zone.isEmpty() ? log.settings.zone : zone});
    QString table = "start,title\n";
    for (const Airing& airing : runningOrder(log, 0, hours)) {
        if (!dropped.contains(airing.start) && !airing.item->live) {
            table +=
                timeline.local(airing.start + std::chrono::seconds(5)).toString(u"yyyy-MM-dd HH:mm:ss,") +
                u'"' + QString(airing.cut->title).replace(u'"', "\"\"") + "\"\n";
        }
    }
    return table.toUtf8();
}

} // namespace hourblock::test
