#include "core/formats/write/air/paths.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/judges.h"

#include <QXmlStreamReader>

using namespace hourblock;
using namespace hourblock::test;

class PlaylistWritingTest : public QObject {
    Q_OBJECT

    static void addPlaylistFormats() {
        QTest::addColumn<QString>("format");
        for (const char* format : {"m3u8", "xspf", "liquidsoap"}) {
            QTest::newRow(format) << format;
        }
    }

private slots:
    void m3u8() {
        Cut song = show("Blue", 205'500ms);
        song.artist = "Ann";
        QCOMPARE(render(scheduleOf({{song, spot("Soap", 30s)}}), "m3u8"),
                 "#EXTM3U\n#EXTINF:206,Ann - "
                 "Blue\n/audio/Blue.wav\n#EXTGRP:commercial\n#EXTINF:30,Soap\n/audio/Soap.wav\n");
    }

    void wholeSecondsDoNotDrift() {
        const Schedule schedule = scheduleOf({QList<Cut>(1000, show("Tick", 3'400ms))});
        Duration written{};
        Duration played{};
        for (const QString& line : linesOf(render(schedule, "m3u8")).filter("#EXTINF:")) {
            written += 1s * line.section(u':', 1).section(u',', 0, 0).toInt();
            played += 3'400ms;
            QVERIFY(abs(written - played) <= 500ms);
        }
        QCOMPARE(written, 3400s);
    }

    void xspfKeepsTheSchemasOrder() {
        Cut song = show("Blue & <green>", 205'500ms);
        song.artist = "Ann\x01";
        song.kind = Kind::Filler;
        QXmlStreamReader xml(render(scheduleOf({{song}}), "xspf"));
        QStringList seen;
        while (!xml.atEnd()) {
            if (xml.readNext() == QXmlStreamReader::StartElement) {
                QCOMPARE(xml.namespaceUri(), u"http://xspf.org/ns/0/");
                seen << xml.name().toString();
            } else if (xml.isCharacters() && !xml.isWhitespace()) {
                seen.last() += u'=' + xml.text().toString();
            }
        }
        QVERIFY(!xml.hasError());
        QCOMPARE(seen,
                 QStringList({"playlist", "title=Radio One", "trackList", "track",
                              "location=file:///audio/Blue%20%26%20%3Cgreen%3E.wav", "title=Blue & <green>",
                              "creator=Ann ", "duration=205500", "meta=filler"}));
    }

    void aProgrammeThatRunsOnPlaysOnce() {
        QCOMPARE(linesOf(render(runOn(), "m3u8")).filter("Opera"),
                 QStringList({"#EXTINF:9000,Opera", "/audio/Opera.wav"}));
    }

    void anInterruptedProgrammeIsCuedOrReported() {
        Schedule schedule = runOn();
        schedule.blocks[2].items.prepend(timed(itemOf(entryOf(show("News", 3min))), 0ms));
        const QStringList parts = linesOf(render(schedule, "liquidsoap")).filter("Opera");
        QCOMPARE(parts.size(), 2);
        VERIFY_CONTAINS(parts[0], R"(cart="100",liq_cue_out="7200.000":/audio/Opera.wav)");
        VERIFY_CONTAINS(parts[1], R"(liq_cue_in="7200.000",liq_cue_out="9000.000")");
        for (const char* format : {"m3u8", "xspf", "rivendell"}) {
            VERIFY_CONTAINS(faultsOf(exported(schedule, format)), "cannot stop and resume");
        }
    }

    void cuesAreWrittenOrTheirDriftIsTold() {
        const Schedule schedule = scheduleOf({{cued(show("Blue", 200s), 2s, 195s, 190s), spot("Soap", 30s)}});
        const Export made = exported(schedule, "liquidsoap");
        QCOMPARE(faultsOf(made), "");
        const QStringList lines = linesOf(made.files[0].bytes);
        VERIFY_CONTAINS(
            lines[1],
            R"(liq_cue_in="2.000",liq_cue_out="195.000",liq_cross_start_next="190.000",liq_cross_duration="5.000":)");
        VERIFY_CONTAINS(lines[2], R"(liq_cue_out="30.000",liq_cross_duration="0.000":)");
        VERIFY_CONTAINS(render(schedule, "m3u8"),
                        "#EXTVLCOPT:start-time=2.000\n#EXTVLCOPT:stop-time=190.000\n#EXTINF:188,Blue");
        VERIFY_CONTAINS(render(schedule, "xspf"), "<vlc:option>stop-time=190.000</vlc:option>");
        for (const char* format : {"m3u8", "xspf", "rivendell", "m3u-hours", "zara"}) {
            VERIFY_CONTAINS(faultsOf(exported(schedule, format)), "That adds 0:12 in all");
        }
    }

    void liveTimeHasNoFileAndIsNoFault() {
        for (const Format& format : formats()) {
            if (format.has(Format::Paths) || format.has(Format::Daily)) {
                const QString faults = faultsOf(makeExport(liveHour(), format));
                QVERIFY2(!faults.contains("Breakfast") && !faults.contains("gap"),
                         qPrintable(format.name + faults));
            }
        }
        VERIFY_CONTAINS(notesOf(exported(liveHour(), "m3u8")), "Breakfast (2 plays from Mon 1 Mar 06:00:00)");
    }

    void someDaysOfALogAreThoseDaysOfTheWhole() {
        Schedule log = episodes(24 * 5);
        log.unplaced = {{.cut = spot("Old", 30s), .reason = "sold out", .day = {2027, 3, 1}},
                        {.cut = spot("New", 30s), .reason = "sold out", .day = {2027, 3, 3}}};
        const WriteOptions third{.firstDay = {2027, 3, 3}, .lastDay = {2027, 3, 3}};
        QCOMPARE(linesOf(render(log, "liquidsoap", third)).mid(1),
                 linesOf(render(log, "liquidsoap")).mid(1 + 48 * 5, 24 * 5));
        const QString faults = faultsOf(exported(log, "liquidsoap", third));
        QVERIFY2(faults.contains("New") && !faults.contains("Old"), qPrintable(faults));
    }

    void aProgrammeOfSeveralDaysPlaysOnce() {
        Schedule schedule = scheduleOf(QList<QList<Cut>>(100));
        for (int hour = 0; hour < 100; ++hour) {
            schedule.blocks[hour].items = {itemOf(partOf(entryOf(show("Vigil", 100h)), hour * 1h, 1h), 0)};
        }
        QCOMPARE(linesOf(render(schedule, "m3u8", {.lastDay = {2027, 3, 1}})).filter("#EXTINF"),
                 QStringList("#EXTINF:360000,Vigil"));
        QVERIFY(!render(schedule, "m3u8", {.firstDay = {2027, 3, 4}}).contains("Vigil"));
    }

    void fullHoursNeedNoWarning_data() { addPlaylistFormats(); }
    void fullHoursNeedNoWarning() {
        QFETCH(QString, format);
        QCOMPARE(faultsOf(exported(fullHours(30), format)), "");
    }

    void gapsAreNamedByTheirHour_data() { addPlaylistFormats(); }
    void gapsAreNamedByTheirHour() {
        QFETCH(QString, format);
        const Export made =
            exported(scheduleOf({{show("A", 1h)}, {show("B", 50min)}, {show("C", 5min)}}), format);
        QCOMPARE(made.warnings.first().details,
                 QStringList("Mon 1 Mar 07:00 has a gap of 10:00 from 07:50:00"));
        QCOMPARE(made.warnings.first().remedy, ExportWarning::Remedy::Fill);
        VERIFY_CONTAINS(made.warnings.first().summary, "plays early");
    }

    void smallGapsCountOnceTheyAddUp() {
        const auto hours = [](int count) {
            return scheduleOf(QList<QList<Cut>>(count, QList{show("A", 1h - 400ms)}));
        };
        QCOMPARE(faultsOf(exported(hours(3), "m3u8")), "");
        VERIFY_CONTAINS(faultsOf(exported(hours(4), "m3u8")), "3 gaps");
        for (const char* byTheClock : {"m3u-hours", "liquidsoap-hours", "ffplayout", "telvue"}) {
            QCOMPARE(faultsOf(exported(hours(24), byTheClock)), "");
        }
    }

    void cutsWithNoFileAreListed_data() { addPlaylistFormats(); }
    void cutsWithNoFileAreListed() {
        QFETCH(QString, format);
        const Cut bare{.title = "Bare", .kind = Kind::Commercial, .duration = 30s};
        const Export made =
            exported(scheduleOf({{bare, show("Two\nlines", 1min), bare, show("Fine", 1min)}}), format);
        QCOMPARE(made.warnings.first().details,
                 QStringList({"Bare (2 plays from Mon 1 Mar 06:00:00)",
                              "Two\nlines: its path has a line break (Mon 1 Mar 06:00:30)"}));
        QVERIFY(!made.files[0].bytes.contains("Bare") && made.files[0].bytes.contains("Fine"));
    }

    void whatIsNotInTheScheduleIsListed() {
        Schedule schedule = fullHours(1);
        schedule.unplaced = {{spot("Long", 2h), "it is longer than a block"}};
        schedule.waiting = {spot("Late", 30s)};
        VERIFY_CONTAINS(faultsOf(exported(schedule, "m3u8")),
                        "Long: it is longer than a block\nLate: still waiting");
        VERIFY_CONTAINS(faultsOf(exported(scheduleOf({}), "m3u8")), "Nothing is scheduled");
        VERIFY_CONTAINS(faultsOf(exported(scheduleOf({{show("Over", 61min)}}), "m3u8")), "breaks a rule");
    }

    void daysAreChosenByTheirStart() {
        const WriteOptions second{.firstDay = {2027, 3, 2}, .lastDay = {2027, 3, 2}};
        const QStringList entries = linesOf(render(fullHours(72), "m3u8", second)).filter("#EXTINF");
        QCOMPARE(entries.size(), 24 * 4);
        QCOMPARE(entries.first(), "#EXTINF:1800,Early 24");
        VERIFY_CONTAINS(errorOf([&] { render(fullHours(24), "m3u8", second); }),
                        "from 2027-03-01 to 2027-03-01");
    }

    void paths() {
        const auto swap = [](const QString& file, const QString& from, const QString& to) {
            return playoutPath(file, {PathOptions::Style::Swapped, from, to});
        };
        QCOMPARE(swap("/home/a/x/y.wav", "/home/a", "/srv"), "/srv/x/y.wav");
        QCOMPARE(swap("/home/ann/y.wav", "/home/a", "/srv"), "/home/ann/y.wav");
        QCOMPARE(swap("/home/a/x/y.wav", "/home/a/", "D:\\Audio"), "D:\\Audio\\x\\y.wav");
        QCOMPARE(swap("C:\\Music\\x\\y.wav", "c:/music", "/srv/"), "/srv/x/y.wav");
        QCOMPARE(swap("/home/a/x/y.wav", "/home/a", ""), "x/y.wav");
        QCOMPARE(swap("x/y.wav", "", "/srv"), "/srv/x/y.wav");
        QCOMPARE(swap("/a/y #1.wav", "/a", "https://example.invalid"),
                 "https://example.invalid/y%20%231.wav");
        const PathOptions relative{.style = PathOptions::Style::Relative, .folder = "/home/a/lists"};
        QCOMPARE(playoutPath("/home/a/x.wav", relative), "../x.wav");
        QCOMPARE(playoutPath("https://example.invalid/live", relative), "https://example.invalid/live");

        QCOMPARE(guardedPath("#1.wav"), "./#1.wav");
        QCOMPARE(guardedPath("say:hello.wav"), "./say:hello.wav");
        QCOMPARE(toUri("C:\\My Music\\é.wav"), "file:///C:/My%20Music/%C3%A9.wav");
        QCOMPARE(toUri("\\\\server\\audio\\a.wav"), "file://server/audio/a.wav");
        QCOMPARE(toUri("../a:b #1.wav"), "../a%3Ab%20%231.wav");
    }

    void filesOutsideThePrefixOrNotHereAreListed() {
        const Schedule schedule = scheduleOf({{show("A", 1h)}});
        const auto swapping = [&](const QString& prefix) {
            return exported(schedule, "m3u8", {.paths = {PathOptions::Style::Swapped, prefix, "/srv"}});
        };
        VERIFY_CONTAINS(faultsOf(swapping("/music")), "A: /audio/A.wav");
        QVERIFY(swapping("/audio").warnings.isEmpty());
        VERIFY_CONTAINS(exported(schedule, "m3u8").warnings.value(0).summary, "This computer lacks");
    }
};

HOURBLOCK_TEST(PlaylistWritingTest)
#include "playlist_writing_test.moc"
