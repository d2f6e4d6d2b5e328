#include "core/model/station.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/store/backups.h"
#include "core/store/station_file.h"
#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;

namespace {

const QByteArray kHeader = "title,kind,duration\n";
const QByteArray kMorning =
    kHeader +
    "A,programme,40:00\nb,commercial,3:00\nC,programme,30:00\nd,commercial,2:00\nE,programme,10:00\n";
const QStringList kWhen{"--start", "2027-03-01T06:00", "--zone", "Europe/Paris"};

QStringList titlesByBlock(const QJsonObject& schedule) {
    QStringList blocks;
    for (const auto& block : schedule["blocks"].toArray()) {
        QString titles;
        for (const auto& item : block.toObject()["items"].toArray()) {
            titles += item.toObject()["cuts"].toArray().first().toObject()["title"].toString();
        }
        blocks << titles;
    }
    return blocks;
}

} // namespace

/// pack, add, export and check, through the real program.
class SpineTest : public QObject {
    Q_OBJECT

private slots:
    void nothingComesBetweenTheTwoPartsOfAFilm() {
        const Scratch scratch;
        const QString station = scratch.path("film.hourblock");
        runCli({"pack", "-", "--max-break", "2:00", "--save", station},
               "title,kind,duration\nFilm,programme,90:00\nBlink,commercial,0\n");
        QCOMPARE(runCli({"check", station, "-o", scratch.path("check.json")}).code, 0);
        QVERIFY(QJsonDocument::fromJson(contentsOf(scratch.path("check.json")))["ok"].toBool());
    }

    void aPileKeepsTheKindsThatItsRowsName() {
        const auto kinds = [](const QString& option, const QByteArray& rows) {
            const QString csv =
                runCli({"pack", option, "-", "--format", "csv"}, "title,kind,duration\n" + rows).out;
            return std::pair(csv.count(",programme,"), csv.count(",commercial,"));
        };
        using Counts = std::pair<qsizetype, qsizetype>;
        QCOMPARE(kinds("--programmes", "A,song,3:00\nB,ad,0:30\nC,,4:00\n"), Counts(2, 1));
        QCOMPARE(kinds("--commercials", "A,song,0:20\nB,song,0:30\n"), Counts(0, 2));
    }

    void packSaysThatItPlacesAnOrderOnce() {
        VERIFY_CONTAINS(runCli({"pack", "-"}, "title,duration,plays\nSale,0:30,12\n").err,
                        "plan airs every play");
    }

    void aFeedGoesToTheScheduleOnAir() {
        const Scratch scratch;
        StationFile file(scratch.path("live.hourblock"), StationFile::IfMissing::Create);
        file.update([](Station& station) {
            station.schedules = {newSchedule("Today"), newSchedule("Tomorrow")};
            station.schedules.first().onAir = true;
        });
        QCOMPARE(runCli({"add", file.path(), "-"}, "title,kind,duration\nSale,ad,0:30\n").code, 0);
        file.refresh();
        QCOMPARE(placedCount(file.station().schedules.first()), 1);
    }

    void packGivesTheDocumentedJson() {
        const CliResult result = runCli(
            QStringList{"pack", "-", "--algorithm", "first-fit", "--format", "json"} + kWhen, kMorning);
        QCOMPARE(result.err, "");
        QCOMPARE(result.code, 0);
        const QJsonObject json = result.json();
        QCOMPARE(titlesByBlock(json), QStringList({"AbE", "Cd"}));
        QCOMPARE(json["block_ms"], 3'600'000);
        QCOMPARE(json["block_count"], 2);
        QCOMPARE(json["bounds"].toObject(), QJsonObject({{"lb1", 2}, {"lb2", 1}, {"lb3", 2}, {"best", 2}}));
        QCOMPARE(json["blocks"][1]["start"], "2027-03-01T07:00:00.000+01:00");
        QCOMPARE(json["blocks"][0]["items"][2]["index"], 4);
        QCOMPARE(json["blocks"][0]["items"][2]["cuts"][0]["start"], "2027-03-01T06:43:00.000+01:00");
    }

    void nothingVanishes() {
        const Scratch scratch;
        const QString input =
            scratch.write("day.csv", kMorning + "Bad,programme,soon\nOpera,programme,3:00:00\n");
        const CliResult result = runCli({"pack", input, "--format", "json"});
        QCOMPARE(result.code, 0);
        QCOMPARE(result.json()["skipped"].toArray().first().toObject()["line"], 7);
        QCOMPARE(result.json()["unplaced"].toArray().first().toObject()["title"], "Opera");
        VERIFY_CONTAINS(result.err, "day.csv");
        VERIFY_CONTAINS(result.err, "Opera");

        const CliResult strict = runCli({"pack", input, "--strict", "--save", scratch.path("s.hourblock")});
        QCOMPARE(strict.code, 1);
        QCOMPARE(strict.out, "");
        QVERIFY(!QFile::exists(scratch.path("s.hourblock")));
        QCOMPARE(runCli({"pack", scratch.write("none.csv", kHeader)}).code, 1);
    }

    void wrongCallsExitWith2_data() {
        QTest::addColumn<QString>("call");
        QTest::addColumn<QString>("cause");
        QTest::newRow("no verb") << "" << "verb";
        QTest::newRow("verb") << "pick -" << "“pick”";
        QTest::newRow("no input") << "pack" << "INPUT";
        QTest::newRow("surplus") << "check a b" << "“b”";
        QTest::newRow("option") << "pack - --colour" << "colour";
        QTest::newRow("algorithm") << "pack - --algorithm last-fit" << "first-fit";
        QTest::newRow("block") << "pack - --block 0" << "--block";
        QTest::newRow("zone") << "pack - --zone Mars/Olympus" << "--zone";
        QTest::newRow("format") << "pack - --format doc" << "--format";
        QTest::newRow("skipped time") << "pack - --zone Europe/London --start 2027-03-28T01:30" << "skip";
    }

    void wrongCallsExitWith2() {
        QFETCH(QString, call);
        QFETCH(QString, cause);
        const CliResult result = runCli(call.split(u' ', Qt::SkipEmptyParts));
        QCOMPARE(result.code, 2);
        QCOMPARE(result.out, "");
        VERIFY_CONTAINS(result.err, cause);
    }

    void helpNamesEveryAlgorithm() {
        VERIFY_CONTAINS(runCli({"--help"}).out, "add STATION INPUT");
        VERIFY_CONTAINS(runCli({"--version"}).out, QRegularExpression(R"(^hourblock-cli \d+\.\d+\.\d+\n$)"));
        const QString help = runCli({"pack", "--help"}).out;
        for (const packing::Algorithm& algorithm : packing::algorithms()) {
            VERIFY_CONTAINS(help, toQString(algorithm.name));
        }
    }

    void aStreamResumesAsIfNeverStopped() {
        const Scratch scratch;
        const QString sample = sourcePath("resources/samples/day.csv");
        const QByteArrayList lines = contentsOf(sample).split('\n');
        for (const packing::Algorithm& entry : packing::algorithms()) {
            const QString name = toQString(entry.name) + (entry.defaultParameter > 0 ? ":4" : "");
            const QStringList options = QStringList{"--algorithm", name, "--format", "json"} + kWhen;
            const QString station = scratch.path(name + ".hourblock");
            QCOMPARE(
                runCli(QStringList{"pack", "-", "--save", station} + options, lines.mid(0, 30).join('\n'))
                    .code,
                0);
            for (const QByteArrayList& part : {lines.mid(30, 25), lines.mid(55)}) {
                QCOMPARE(runCli({"add", station, "-"}, lines.first() + '\n' + part.join('\n')).code, 0);
            }
            const QJsonObject whole = runCli(QStringList{"pack", sample} + options).json();
            QVERIFY(whole["block_count"].toInt() >= 15);
            QCOMPARE(runCli({"export", station, "--format", "json"}).json()["blocks"], whole["blocks"]);
        }
    }

    void addAnswersEachRowWhileThePipeIsOpen() {
        const Scratch scratch;
        const QString station = scratch.path("s.hourblock");
        QProcess feed;
        startCli(feed, QStringList{"add", station, "-"} + kWhen);
        feed.write(kHeader + "News,programme,5:00\n");
        QTRY_VERIFY_WITH_TIMEOUT(feed.canReadLine(), 30'000);
        QCOMPARE(feed.readLine(), "2027-03-01T06:00:00.000+01:00\tprogramme\t5:00\tNews\n");
        QCOMPARE(StationFile(station).station().schedules[0].blocks.size(), 1);

        feed.write("Bad,programme,soon\nOpera,programme,2:00:00\n");
        const CliResult rest = finishCli(feed);
        QCOMPARE(rest.code, 0);
        QVERIFY2(rest.out.startsWith("unplaced\tprogramme\t2:00:00\tOpera\t"), qPrintable(rest.out));
        VERIFY_CONTAINS(rest.err, "line 3");
        QCOMPARE(runCli({"add", station, "-", "--block", "30:00"}, kMorning).code, 2);
    }

    void saveKeepsTheOtherSchedules() {
        const Scratch scratch;
        const QString station = scratch.path("s.hourblock");
        const QString input = scratch.write("day.csv", kMorning);
        const auto names = [&] {
            QStringList found;
            for (const StationFile file(station); const Schedule& schedule : file.station().schedules) {
                found << schedule.name + u'/' + QString::number(schedule.blocks.size());
            }
            return found;
        };
        runCli({"pack", input, "--save", station});
        runCli({"pack", input, "--save", station, "--block", "2:00:00"});
        QCOMPARE(names(), QStringList({"day/2", "day 2/1"}));
        QCOMPARE(runCli({"export", station, "--format", "json"}).json()["block_count"], 1);
        QCOMPARE(runCli({"export", station, "--format", "json", "--schedule", "day"}).json()["block_count"],
                 2);
        VERIFY_CONTAINS(runCli({"export", station, "--schedule", "night"}).err, "“day”, “day 2”");

        runCli({"pack", input, "--save", station, "--schedule", "day", "--block", "3:00:00"});
        QCOMPARE(names(), QStringList({"day/1", "day 2/1"}));
        QCOMPARE(StationFile(backupsOf(station).first().path).station().schedules[0].blocks.size(), 2);

        QCOMPARE(runCli({"pack", input, "--save", input}).code, 1);
        QCOMPARE(contentsOf(input), kMorning);
    }

    void checkFailsOnlyForABrokenRule() {
        const Scratch scratch;
        const QString station = scratch.path("s.hourblock");
        runCli({"pack", "-", "--algorithm", "first-fit", "--save", station}, kMorning);
        const CliResult sound = runCli({"check", station});
        QCOMPARE(sound.code, 0);
        VERIFY_CONTAINS(sound.out, "dead air");
        QCOMPARE(runCli({"check", station, "--strict"}).code, 1);

        StationFile(station).update([](Station& stored) { stored.schedules[0].blocks[0].items.removeAt(1); });
        const CliResult broken = runCli({"check", station, "--format", "json"});
        QCOMPARE(broken.code, 1);
        QCOMPARE(broken.json()["ok"], false);
        QCOMPARE(broken.json()["findings"].toArray().first().toObject()["code"], "alternation");
        VERIFY_CONTAINS(runCli({"check", station, "--format", "csv"}).out, "broken,alternation,");
    }
};

HOURBLOCK_TEST(SpineTest)
#include "spine_test.moc"
