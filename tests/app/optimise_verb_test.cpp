#include "core/store/station_file.h"
#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/stream_cuts.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;

class OptimiseVerbTest : public QObject {
    Q_OBJECT

    QString storedDay(const QString& name, const QString& input) {
        runCli({"pack", input, "--algorithm", "first-fit", "--save", m_scratch.path(name), "--summary"});
        return m_scratch.path(name);
    }

    static Schedule stored(const QString& station) { return StationFile(station).station().schedules.last(); }

    const Scratch m_scratch;
    const QString m_day = m_scratch.write("day.csv", tableOf(packing::randomStream("tv", 200, 1)));

private slots:
    void anInputIsOptimisedProvedAndRepeats() {
        const QStringList call{"optimise", m_day, "--format", "json",
                               "--seed",   "7",   "--start",  "2027-03-01T06:00"};
        const CliResult result = runCli(call);
        QCOMPARE(result.code, 0);
        QCOMPARE(result.json()["block_count"].toInt(), 54);
        const QJsonObject bounds = result.json()["bounds"].toObject();
        QCOMPARE(bounds["lb1"].toInt(), 53);
        QCOMPARE(bounds["best"].toInt(), 54);
        VERIFY_CONTAINS(result.err,
                        "Optimal: fewer is impossible in arrival order. Proved by: All valid blocks");
        QCOMPARE(runCli(call).out, result.out);
    }

    void reorderingLeavesOutTheBoundsThatAssumeOrder() {
        const QByteArray runs = "title,kind,duration\nA,programme,5:00\nB,programme,5:00\nC,programme,5:00\n"
                                "x,commercial,1:00\ny,commercial,1:00\n";
        QCOMPARE(runCli({"optimise", "-", "--format", "json"}, runs).json()["block_count"].toInt(), 3);
        const QJsonObject json = runCli({"optimise", "-", "--reorder", "--format", "json"}, runs).json();
        QCOMPARE(json["block_count"].toInt(), 1);
        QCOMPARE(json["bounds"].toObject().keys(), (QStringList{"balance", "best", "lb1"}));
    }

    void aStationIsChangedInPlaceUnlessSavedElsewhere() {
        const QString station = storedDay("station.hourblock", m_day);
        const Schedule before = stored(station);
        QVERIFY(before.blocks.size() > 54);
        QCOMPARE(runCli({"optimise", station, "--save", m_scratch.path("other.hourblock")}).code, 0);
        QCOMPARE(stored(station), before);
        QCOMPARE(stored(m_scratch.path("other.hourblock")).blocks.size(), 54);

        QCOMPARE(runCli({"optimise", station}).code, 0);
        const QJsonObject json = runCli({"export", station, "--format", "json"}).json();
        QCOMPARE(json["block_count"].toInt(), 54);
        QCOMPARE(json["bounds"].toObject()["best"].toInt(), 54);
        QCOMPARE(runCli({"check", station}).code, 0);
    }

    void theResultIsNotAppliedOverAnEdit() {
        const QString input = m_scratch.write("long.csv", tableOf(packing::randomStream("tv", 20'000, 1)));
        const QString station = storedDay("busy.hourblock", input);
        QProcess process;
        startCli(process, {"optimise", station, "--time-limit", "3", "--summary"});
        process.setReadChannel(QProcess::StandardError);
        QVERIFY(process.waitForReadyRead());
        VERIFY_CONTAINS(process.readAllStandardError(), "So far");
        StationFile file(station);
        file.update([](Station& edited) { edited.schedules[0].waiting.append({.title = "Late"}); });

        const CliResult result = finishCli(process);
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "edited meanwhile");
        QCOMPARE(stored(station), file.station().schedules.last());
    }

    void wrongCallsAreNamed() {
        for (const char* limit : {"soon", "-1", "nan", "1e9"}) {
            const CliResult result = runCli({"optimise", m_day, "--time-limit", limit});
            QCOMPARE(result.code, 2);
            VERIFY_CONTAINS(result.err, "--time-limit");
        }
        QCOMPARE(runCli({"optimise", storedDay("set.hourblock", m_day), "--block", "30:00"}).code, 2);
        QCOMPARE(runCli({"optimise", m_scratch.path("missing.hourblock")}).code, 1);
        QCOMPARE(runCli({"optimise", m_day, "--time-limit", "0"}).code, 0);
    }
};

HOURBLOCK_TEST(OptimiseVerbTest)
#include "optimise_verb_test.moc"
