#include "core/formats/read/as_run/as_run_reading.h"
#include "core/report/as_run/reconcile.h"
#include "tests/core/report/aired_station.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

/// `{…}` is a field of the cut, with a width after a colon, or else a pattern for the start.
QString lineOf(QString pattern, const Played& one, const Timeline& timeline) {
    const Cut& cut = one.cut;
    const QTime length = QTime(0, 0).addMSecs(static_cast<int>(cut.duration.count()));
    const QMap<QString, QString> fields{
        {"title", cut.title},
        {"artist", cut.artist},
        {"text", cut.artist.isEmpty() ? cut.title : cut.artist + " - " + cut.title},
        {"cart", cut.cart.rightJustified(6, u'0')},
        {"file", cut.file},
        {"seconds", QString::number(cut.duration / 1s).rightJustified(3, u'0')},
        {"short", length.toString("m:ss").rightJustified(5)},
        {"long", length.toString("HH:mm:ss")},
        {"utc", timeline.local(one.start).toUTC().toString(Qt::ISODateWithMs)},
        {"end", timeline.local(one.start + cut.duration).toString("yyyy-MM-dd,HH:mm:ss")}};
    for (qsizetype open = pattern.lastIndexOf(u'{'); open >= 0; open = pattern.lastIndexOf(u'{')) {
        const QString inside = pattern.mid(open + 1, pattern.indexOf(u'}', open) - open - 1);
        QString text = fields.value(inside.section(u':', 0, 0),
                                    QLocale::c().toString(timeline.local(one.start), inside));
        if (fields.contains(inside.section(u':', 0, 0)) && inside.contains(u':')) {
            text = text.leftJustified(inside.section(u':', 1).toInt(), u' ', true);
        }
        pattern.replace(open, inside.size() + 2, text);
    }
    return pattern;
}

report::Logged loggedIn(const QByteArray& bytes, const ReadOptions& options = {}) {
    return readAsRunBytes(bytes, "aired.txt", options);
}

} // namespace

class AsRunReadingTest : public QObject {
    Q_OBJECT

private slots:
    void everyFormatShowsTheOneMissedSpot_data() {
        QTest::addColumn<QString>("format");
        QTest::addColumn<QString>("heading");
        QTest::addColumn<QString>("pattern");
        QTest::newRow("plain by cart") << "table" << "start,cart\n" << "{utc},{cart}\n";
        QTest::newRow("plain by file") << "table" << "File;Start;Duration\n"
                                       << "{file};{dd.MM.yyyy HH:mm:ss};{long}\n";
        QTest::newRow("plain by title") << "table" << "Titel\tDatum\tZeit\n"
                                        << "{title}\t{d MMM yyyy}\t{HH:mm}\n";
        QTest::newRow("month first") << "table" << "Air time,Cart no.\n" << "{M/d/yyyy h:mm:ss AP},{cart}\n";
        QTest::newRow("day first") << "table" << "start,cart\n" << "{dd/MM/yyyy HH:mm:ss},{cart}\n";
        QTest::newRow("plain without dates") << "table" << "start,title\n" << "{HH:mm:ss},\"{title}\"\n";
        QTest::newRow("RadioTraffic")
            << "traffic" << "" << "00:00:00 {HH:mm:ss} {long} {long} {cart} {title:34} 0123456789\r\n";
        QTest::newRow("CounterPoint")
            << "traffic" << "" << "00:00:00 {HH:mm:ss} 0:00:30 {long} {cart} {title:34} \r\n";
        QTest::newRow("Deltaflex")
            << "Deltaflex" << "Air Log for CBSI 201|27/06/01|01|00055|C|\r\n"
            << "{HHmm}|{HHmm}|{title:29}|{cart:12}|{cart:12}|{seconds}|{seconds}|        |   |  |"
               "                |0001|\r\n";
        QTest::newRow("Technical")
            << "playout report"
            << "   Rivendell RDAirPlay Technical Playout Report for 06/01/2027\n  Tech -- All\n"
               "--Time--  -Cart-  Cut  --Title----------------  A-Len  N-Len\n"
               "23:00:00  000999  rml  Switch                    0:00   0:00  studio      Main   Play       "
               "Yes \n"
               "23:00:01  001000  001  Audition                  0:30   0:30  studio      SPnl   Manual     "
               "No  \n"
            << "{HH:mm:ss}  {cart}  001  {title:23}  {short}  {short}  studio      Main   Segue      Yes \n";
        QTest::newRow("Text log")
            << "playout report" << ""
            << "{HH:mm:ss}  {cart}  001  {title:23}  {short}   0:00  studio      Main\n";
        QTest::newRow("Results") << "results" << ""
                                 << "{yy-MM-dd,HH:mm:dd},on-air,{cart},001,\"{title:23}  "
                                    "{artist:25}\",{short},,00001|-|00001|00\r\n";
        QTest::newRow("LibreTime") << "LibreTime"
                                   << "note,startDate,startTime,endDate,endTime,title,artist\r\n"
                                   << ",{yyyy-MM-dd,HH:mm:ss},{end},\"{title}\",{artist}\r\n";
        QTest::newRow("AzuraCast") << "AzuraCast"
                                   << "Date,Time,Listeners,Delta,Track,Artist,Playlist,Streamer\n"
                                   << "{yyyy-MM-dd,h:mmap},12,0,\"{title}\",{artist},Hourblock,\n";
        QTest::newRow("Spinitron") << "Spinitron"
                                   << "Playlist Date-time,Playlist Title,Playlist "
                                      "Duration,Date,Time,Date-time,Artist,Song,Duration\n"
                                   << "2027-06-01T20:00:00+0100,Late,120,x,x,{yyyy-MM-ddTHH:mm:ss}+0100,{"
                                      "artist},\"{title}\",{seconds}\n";
        QTest::newRow("Icecast")
            << "Icecast" << ""
            << "{dd/MMM/yyyy:HH:mm:ss} +0100|/live|212|{text}\n{dd/MMM/yyyy:HH:mm:ss} +0100|/low|3|{text}\n";
        QTest::newRow("ffplayout")
            << "ffplayout" << "[2027-06-01 22:59:59.000000+01:00] [ INFO] Run in playlist mode\n"
            << "<span class=\"log-gray\">[{yyyy-MM-dd HH:mm:ss.zzz}000+01:00]</span> <span "
               "class=\"level-info\">[ INFO]</span> Play for <span class=\"log-number\">{long}.000</span>: "
               "<span class=\"log-addr\">{file}  </span>\n[2027-06-01 23:00:00.0+01:00] [DEBUG] Decoder\n";
    }

    void everyFormatShowsTheOneMissedSpot() {
        QFETCH(QString, format);
        QFETCH(QString, heading);
        QFETCH(QString, pattern);
        // In summer time, and over midnight.
        Station station = airedStation(2, "2027-06-01T22:00Z");
        Schedule& log = station.schedules.first();
        QList<Played> played = playedOnTime(log);
        const Instant dropped = played.takeAt(33).start;
        for (Played& one : played) {
            one.start += 12s;
            heading += lineOf(pattern, one, Timeline(log.settings));
        }
        const report::Logged logged = loggedIn(heading.toUtf8());
        VERIFY_CONTAINS(logged.format, format);
        QCOMPARE(logged.skipped.value(0).reason, "");
        report::reconcile(log, station.library, {logged}, log.settings.start + 24h);
        QCOMPARE(tally(log), "55 aired, 1 missed, 0 unscheduled, 0 unconfirmed");
        QVERIFY(log.missed == QList{dropped});
        for (const report::Outcome& outcome : report::outcomesOf(log)) {
            const Duration early = outcome.due.value_or(Instant()) + 12s - outcome.start;
            QVERIFY(!outcome.aired() || (early >= 0ms && early <= outcome.precision));
            QVERIFY(abs(outcome.duration - outcome.cut->duration) <= 1s);
        }
    }

    void rivendellsOwnExampleIsRead() {
        const QString path = sharedPath("cases/public/rivendell.elr");
        if (path.isEmpty()) {
            QSKIP("../shared is absent");
        }
        const report::Logged logged = readAsRun(path);
        QCOMPARE(logged.lines.size(), 4);
        QCOMPARE(logged.lines[1].time, QTime(14, 53, 2));
        QCOMPARE(logged.lines[1].said.title, "E Song");
        QCOMPARE(logged.lines[1].said.cart, "10002");
        QVERIFY(logged.lines[1].duration == 233s);
    }

    void badLinesAreListedAndTheRestIsRead() {
        const report::Logged logged =
            loggedIn("start,title,duration\n2027-03-01 06:00:00,A,30.5\nsoon,B,\n"
                     "start,title,duration\n2027-03-01,C,\n2027-03-01 06:02:00,,\n");
        QCOMPARE(logged.lines.size(), 1);
        QVERIFY(logged.lines[0].duration == 30'500ms);
        QCOMPARE(logged.skipped.size(), 3);
        QCOMPARE(logged.skipped[1].line, 5);
        VERIFY_CONTAINS(logged.skipped[1].reason, "no time of day");
        QCOMPARE(
            loggedIn("01/Mar/2027:06:00:00 +0000|/a|1|A | B\n31/Feb/2027:06:00:00 +0000|/a|1|C\n01/Mar/20")
                .skipped.size(),
            2);
    }

    void whatIsUnclearIsRefusedByName() {
        VERIFY_CONTAINS(errorOf([] { loggedIn("title,duration\nA,3:00\n"); }),
                        "aired.txt: it is no as-run log");
        VERIFY_CONTAINS(errorOf([] { loggedIn("start,title\n"); }), "aired.txt: it tells of nothing");
        const QByteArray doubtful = "start,title\n03/04/2027 06:00,A\n";
        Station station = airedStation(1);
        const auto reconcile = [&] { report::reconcile(station.schedules[0], {}, {loggedIn(doubtful)}, {}); };
        VERIFY_CONTAINS(errorOf(reconcile), "aired.txt: its dates could have the day or the month first");
        QCOMPARE(loggedIn(doubtful, {.dateOrder = DateOrder::MonthFirst}).lines[0].date, QDate(2027, 3, 4));
        QCOMPARE(loggedIn(doubtful + "13/04/2027 06:00,B\n").lines[0].date, QDate(2027, 4, 3));
        QCOMPARE(readAsRunBytes("start,title\n06:00,A\n", "2026/air_20270304.log").days,
                 QList{QDate(2027, 3, 4)});
    }
};

HOURBLOCK_TEST(AsRunReadingTest)
#include "as_run_reading_test.moc"
