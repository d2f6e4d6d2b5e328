#include "core/formats/write/publish.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QDir>

using namespace hourblock;
using namespace hourblock::test;

/// Hourly files, and keeping a folder of them up to date.
class PublishTest : public QObject {
    Q_OBJECT

    static Publication published(const Schedule& log, const PlayoutFolder& folder,
                                 Duration sinceStart = -1h) {
        Publication publication = preparePublication(log, folder, log.settings.start + sinceStart);
        publish(publication, folder);
        return publication;
    }

    static QStringList namesIn(const Scratch& scratch) { return QDir(scratch.path()).entryList(QDir::Files); }

private slots:
    void hoursAreNamedByTheirDate() {
        QCOMPARE(pathsOf(exported(fullHours(2, {2027, 3, 1}, {23, 0}), "m3u-hours"), "/in"),
                 QStringList({"/in/27030123.m3u", "/in/27030200.m3u"}));
        const auto named = [](const QString& pattern) {
            return exported(fullHours(1), "m3u-hours", {.names = pattern}).files[0].path;
        };
        QCOMPARE(named("%y%m%d.%H"), "270301.06.m3u");
        QCOMPARE(named("%Y/%m-%d %H.m3u8"), "2027/03-01 06.m3u8");
        for (const char* wrong : {"%y%m%d", "%m%d%H", "%y%m%d%H%M", "../%y%m%d%H", "/tmp/%y%m%d%H"}) {
            VERIFY_CONTAINS(errorOf([&] { named(wrong); }), wrong);
        }
    }

    void anHourPinsWhatIsTimed() {
        QCOMPARE(
            linesOf(render(liveHour(), "m3u-hours")),
            QStringList({"#EXTM3U", "# Hour: 06:00", "# Fixed Time Marker: Type=NotBefore; TargetTime=20m00s",
                         "#EXTGRP:commercial", "#EXTINF:60,Soap", "/audio/Soap.wav",
                         "# Fixed Time Marker: Type=Hard; TargetTime=50m00s", "#EXTINF:600,Blue",
                         "/audio/Blue.wav"}));
    }

    void everyCutIsInOneHourWhenTheClocksChange() {
        for (const QDate date : {QDate(2027, 3, 28), QDate(2027, 10, 31)}) {
            for (const char* zone : {"Europe/London", "Asia/Kolkata"}) {
                Schedule schedule = fullHours(5, date, {0, 0});
                schedule.settings.zone = zone;
                const Export made = exported(schedule, "m3u-hours");
                QSet<QString> names;
                qsizetype cuts = 0;
                for (const NamedBytes& file : made.files) {
                    names << file.path;
                    cuts += file.bytes.count("#EXTINF");
                }
                QCOMPARE(cuts, 20);
                QCOMPARE(names.size(), made.files.size());
                QCOMPARE(faultsOf(made).contains("comes twice"), date.month() == 10 && zone[0] == 'E');
            }
        }
    }

    void zara() {
        const Export made =
            exported(scheduleOf({{show("Café", 1min), show("Ночь", 1min), spot("Soap", 30s)}}), "zara",
                     {.paths = {PathOptions::Style::Swapped, "/audio", "D:\\Audio"}});
        QCOMPARE(made.files[0].path, "27030106.lst");
        QCOMPARE(made.files[0].bytes, "2\r\n60000\tD:\\Audio\\Caf\xE9.wav\r\n30000\tD:\\Audio\\Soap.wav\r\n");
        VERIFY_CONTAINS(faultsOf(made), "Ночь: ");
    }

    void onlyWhatChangedIsReplaced_data() {
        QTest::addColumn<QString>("format");
        QTest::addColumn<QString>("outOfDate");
        for (const Format& format : formats()) {
            if (format.has(Format::Daily)) {
                QTest::newRow(qPrintable(format.name))
                    << format.name
                    << (format.has(Format::Hourly) ? "Tue 2 Mar 12:00 to 13:00"
                                                   : "Tue 2 Mar 06:00 to Wed 3 Mar 06:00");
            }
        }
    }

    void onlyWhatChangedIsReplaced() {
        QFETCH(QString, format);
        QFETCH(QString, outOfDate);
        const Scratch scratch;
        const PlayoutFolder folder{scratch.path("playout"), &publishedFormat(format)};
        Schedule log = episodes(72);
        const qsizetype all = published(log, folder).changed.files.size();
        QCOMPARE(all, folder.format->has(Format::Hourly) ? 72 : 3);
        QVERIFY(published(log, folder).isUpToDate());

        log.blocks[30].items[1].entries[0] = entryOf(spot("Jam", 3min, "202"));
        const Publication second = published(log, folder);
        QCOMPARE(second.outOfDate.size(), 1);
        QCOMPARE(intervalName(log, second.outOfDate[0]), outOfDate);
        QCOMPARE(second.unchanged, all - 1);
        QVERIFY(contentsOf(pathsOf(second.changed, folder.path).first()).contains("Jam"));
        // Time alone changes no file.
        for (const Duration later : {Duration(90min), Duration(30h + 10min), Duration(71h)}) {
            QVERIFY(published(log, folder, later).isUpToDate());
        }
    }

    void whatHasEndedIsLeftAlone() {
        const Scratch scratch;
        const PlayoutFolder folder{scratch.path(), &publishedFormat("m3u8")};
        published(episodes(4), folder, 150min);
        QCOMPARE(namesIn(scratch), QStringList({"27030108.m3u", "27030109.m3u"}));
        VERIFY_CONTAINS(errorOf([&] { published(episodes(4), folder, 4h); }), "ended on Mon 1 Mar 10:00");
    }

    void hoursThatTheLogLostAreTakenBack() {
        const Scratch scratch;
        const PlayoutFolder folder{scratch.path(), &publishedFormat("m3u8")};
        published(episodes(5), folder);
        published(episodes(5), {scratch.path(), &publishedFormat("telvue")});
        scratch.write("27030110.m3u", "changed by hand");
        const Publication shorter = published(episodes(2), folder, 90min);
        QCOMPARE(intervalName(episodes(2), shorter.outOfDate.at(0)), "Mon 1 Mar 08:00 to 10:00");
        QCOMPARE(namesIn(scratch),
                 QStringList({"2027-03-01.csv", "27030106.m3u", "27030107.m3u", "27030110.m3u"}));
    }

    void nothingPlayableEmptiesNoFolder() {
        const Scratch scratch;
        const PlayoutFolder folder{scratch.path(), &publishedFormat("liquidsoap")};
        published(episodes(2), folder);
        VERIFY_CONTAINS(errorOf([&] { published(asLog(scheduleOf({{}})), folder); }), "nothing to play");
        QVERIFY(published(episodes(2), folder).isUpToDate());
        VERIFY_CONTAINS(errorOf([] { publishedFormat("pdf"); }), "rivendell");
    }
};

HOURBLOCK_TEST(PublishTest)
#include "publish_test.moc"
