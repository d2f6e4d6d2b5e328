#include "core/check/checker.h"
#include "core/store/station_file.h"
#include "tests/app/planned_station.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;

class AddVerbTest : public QObject {
    Q_OBJECT

private slots:
    void rowsGoIntoTheLogAsLateOrders() {
        const Scratch scratch;
        const QString path = plannedStation(scratch);
        const Schedule before = StationFile(path).station().schedules.first();
        const CliResult result = runCli({"add", path, "-", "--now", "2027-03-02T09:00"},
                                        "id,title,kind,duration,plays,to,at\n"
                                        "late,Sale,commercial,0:30,4,2027-03-03,\n"
                                        ",Flash,commercial,0:10,,,\n"
                                        ",News,programme,3:00,,,:00\n"
                                        ",Endless,commercial,20:00,,,\n");
        QCOMPARE(result.code, 0);
        const QStringList lines = result.out.split(u'\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.size(), 4);
        const Schedule log = StationFile(path).station().schedules.first();
        const std::vector<Airing> plays = playsOf(log, "late");
        QCOMPARE(plays.size(), 4U);
        const Timeline timeline(log.settings);
        QCOMPARE(lines[0],
                 timeline.iso(timeline.blockStart(plays.front().place.block)) + "\tcommercial\t0:30\tSale");
        QVERIFY2(lines[1].startsWith("2027-03-0") && lines[1].endsWith("\tFlash"), qPrintable(lines[1]));
        VERIFY_CONTAINS(lines[2], "unplaced\tprogramme\t3:00\tNews\ta fixed event");
        VERIFY_CONTAINS(lines[3], "unplaced\tcommercial\t20:00\tEndless\t");
        QCOMPARE_GE(equalUpTo(log.blocks, before.blocks, 0), 33);
    }

    void aRowLeavesItsOrderCancelledAndOthersTheirCarts() {
        const Scratch scratch;
        const QString path = plannedStation(scratch);
        const auto add = [&](const QByteArray& table) {
            return runCli({"add", path, "-", "--now", "2027-03-01T00:00"}, table).out;
        };
        add("id,advertiser,title,duration,cart,plays,cancelled\nflight,Harbour Motors,Spring "
            "offer,0:30,70,12,2027-03-02\n");
        add("id,advertiser,title,duration,cart,plays\nflight,Harbour Motors,Spring offer,0:30,70,12\n");
        VERIFY_CONTAINS(add("advertiser,title,duration,cart\nBolt,Bikes,0:30,70\n"),
                        "unplaced\tcommercial\t0:30\tBikes\tthe cart 70");
        QCOMPARE(playsOf(StationFile(path).station().schedules.first(), "flight").size(), 4U);
    }

    void aFixedEventAmongAStreamsRowsKeepsTheAnswersInOrder() {
        const Scratch scratch;
        const QStringList lines = runCli({"add", scratch.path("s.hourblock"), "-"},
                                         "title,kind,duration,at\nNews,programme,3:00,:00\nOpera,programme,2:"
                                         "00:00,\nSong,programme,3:00,\n")
                                      .out.split(u'\n');
        VERIFY_CONTAINS(lines.value(0), "News\ta fixed event");
        VERIFY_CONTAINS(lines.value(1), "Opera\tlonger than a block");
        QVERIFY(lines.value(2).endsWith("\tSong"));
    }

    void aFeedAndALongPlanBothGetThrough() {
        const Scratch scratch;
        const QString path = plannedStation(scratch);
        const QStringList now{"--now", "2027-03-01T00:00"};
        QProcess feed;
        startCli(feed, QStringList{"add", path, "-"} + now);
        feed.write("id,title,kind,duration,plays,to\n");
        QProcess planner;
        startCli(planner, QStringList{"plan", path, "--days", "40"} + now);
        // Each order's flight reaches into the days that are being planned.
        int rows = 0;
        for (; !planner.waitForFinished(rows < 60 ? 20 : 600'000); ++rows) {
            feed.write(QStringLiteral("L%1,Late %1,commercial,0:15,5,2027-03-10\n").arg(rows).toUtf8());
            QVERIFY(feed.waitForReadyRead(600'000));
        }
        QCOMPARE(planner.exitCode(), 0);
        QCOMPARE(finishCli(feed).code, 0);
        const Schedule log = StationFile(path).station().schedules.first();
        QCOMPARE(log.blocks.size(), 43 * 24 - 1);
        for (int row = 0; row < rows; ++row) {
            QCOMPARE(playsOf(log, QStringLiteral("L%1").arg(row)).size(), 5U);
        }
        QCOMPARE(std::ranges::count(check(log), Finding::Severity::Broken, &Finding::severity), 0);
    }
};

HOURBLOCK_TEST(AddVerbTest)
#include "add_verb_test.moc"
