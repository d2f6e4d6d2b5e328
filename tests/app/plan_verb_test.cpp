#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QDateTime>

using namespace hourblock::test;

class PlanVerbTest : public QObject {
    Q_OBJECT

    static QString sample(const QString& table) {
        return sourcePath("resources/samples/station/" + table + ".csv");
    }

    static QStringList planSample(const QString& more) {
        return QStringList{"plan",           "--programmes",   sample("programmes"),
                           "--commercials",  sample("orders"), "--filler",
                           sample("filler"), "--fixed",        sample("fixed")} +
               ("--days 1 --max-ads 12:00 --max-break 3:00 --max-sweep 15:00 --separate advertiser=20:00 "
                "--separate artist=60:00 --separate title=6:00:00 --zone Europe/London --format json " +
                more)
                   .split(u' ', Qt::SkipEmptyParts);
    }

    static qint64 startOf(const QJsonValue& value) {
        return QDateTime::fromString(value["start"].toString(), Qt::ISODateWithMs).toMSecsSinceEpoch();
    }

private slots:
    void theSampleDayCanGoOnAir_data() {
        QTest::addColumn<QString>("start");
        QTest::addColumn<int>("hours");
        QTest::newRow("from six") << "2027-03-01T06:00" << 24;
        QTest::newRow("spring") << "2027-03-28T00:00" << 23;
        QTest::newRow("autumn") << "2027-10-31T00:00" << 25;
    }
    /// Reads the rules off the JSON alone.
    void theSampleDayCanGoOnAir() {
        QFETCH(const QString, start);
        const CliResult result = runCli(planSample("--start " + start));
        QCOMPARE(result.err, "");
        QCOMPARE(result.code, 0);
        const QJsonArray blocks = result.json()["blocks"].toArray();
        QTEST(static_cast<int>(blocks.size()), "hours");
        QVERIFY(result.json()["unplaced"].toArray().isEmpty());

        const QMap<QString, qint64> minutesApart{{"advertiser", 20}, {"artist", 60}, {"title", 360}};
        QHash<QString, qint64> lastHeard;
        QString lastKind;
        qint64 at = startOf(blocks.first());
        int spots = 0;
        for (const QJsonValue block : blocks) {
            QCOMPARE(startOf(block), at);
            QCOMPARE(block["items"][0]["cuts"][0]["title"], "News");
            QMap<QString, qint64> time;
            for (const QJsonValue item : block["items"].toArray()) {
                const QString kind = item["kind"].toString();
                const bool isBreak = kind == "commercial";
                QVERIFY(!isBreak || lastKind != kind);
                lastKind = kind == "filler" ? lastKind : kind;
                QCOMPARE_LE(item["duration_ms"].toInteger(), isBreak ? 180'000 : 900'000);
                time[kind] += item["duration_ms"].toInteger();
                for (const QJsonValue cut : item["cuts"].toArray()) {
                    QCOMPARE(startOf(cut), at);
                    for (const auto [field, minutes] : minutesApart.asKeyValueRange()) {
                        const bool applies =
                            field != "title" || (kind == "programme" && !item["fixed"].toBool());
                        if (const QString name = cut[field].toString(); applies && !name.isEmpty()) {
                            QCOMPARE_GE(at - std::exchange(lastHeard[field + name], at), minutes * 60'000);
                        }
                    }
                    at += cut["duration_ms"].toInteger();
                    spots += isBreak ? 1 : 0;
                }
            }
            QCOMPARE(at - startOf(block), 3'600'000);
            QCOMPARE_LE(time["commercial"], 720'000);
            QCOMPARE_LT(time["filler"], 120'000);
        }
        QCOMPARE(spots, 216);
    }

    void theSeedDecidesThePlan() {
        const QString first = runCli(planSample("--start 2027-03-01T06:00 --seed 5")).out;
        QCOMPARE(runCli(planSample("--start 2027-03-01T06:00 --seed 5")).out, first);
        QVERIFY(runCli(planSample("--start 2027-03-01T06:00 --seed 6")).out != first);
    }

    void aSavedPlanPassesTheCheckAndExportsUnchanged() {
        const Scratch scratch;
        const QString station = scratch.path("station.hourblock");
        const CliResult planned = runCli(planSample("--save") << station);
        QCOMPARE(runCli({"check", station, "--strict"}).code, 0);
        QCOMPARE(runCli({"export", station, "--format", "json"}).out, planned.out);
    }

    void playsThatDoNotFitAreListedWithTheirRule() {
        const CliResult result = runCli(planSample("--max-ads 06-10=2:00"));
        QCOMPARE(result.code, 0);
        VERIFY_CONTAINS(result.json().value("unplaced")[0]["reason"].toString(), "ad cap: 2:00 in 06-10");
        VERIFY_CONTAINS(result.err, "not placed");
    }

    void wrongCallsAreNamed() {
        const QMap<QString, QString> calls{{"--days 0", "--days"},
                                           {"--separate genre=1:00", "advertiser, artist, title"},
                                           {"--separate artist", "artist=30:00"},
                                           {"--max-ads lots", "--max-ads"},
                                           {"--max-break 0", "longest break"}};
        for (const auto [options, words] : calls.asKeyValueRange()) {
            const CliResult result = runCli(planSample(options));
            QCOMPARE(result.code, 2);
            VERIFY_CONTAINS(result.err, words);
        }
        VERIFY_CONTAINS(runCli({"plan", "--days", "1"}).err, "needs --programmes");
    }

    void aConflictSavesNothing() {
        const Scratch scratch;
        const CliResult result = runCli(planSample("--fixed - --save") << scratch.path("station.hourblock"),
                                        "title,duration,at\nSport,2:00,09:01\n");
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "“News” (3:00, at :00) and “Sport” (2:00, at 09:01) overlap");
        QVERIFY(!QFile::exists(scratch.path("station.hourblock")));
    }

    void aStationIsPlannedADayAtATime() {
        const Scratch scratch;
        const QString station = scratch.path("station.hourblock");
        QCOMPARE(
            runCli({"import", station, "--zone", "UTC", "--library", sample("programmes"), "--orders", "-"},
                   "id,title,duration,plays,from,to\nA1,Sale,0:30,14,2027-03-01,2027-03-07\n")
                .code,
            0);
        const QStringList aDay{"plan", station, "--days", "1", "--now", "2027-02-28T12:00"};
        QCOMPARE(runCli(aDay).out,
                 "24 hours planned from Mon 1 Mar 00:00. The log runs until Tue 2 Mar 00:00.\n");
        const QJsonValue monday = runCli({"export", station, "--format", "json"}).json()["blocks"][5];
        const CliResult both = runCli(aDay + QStringList{"--format", "json"});
        QCOMPARE(both.json()["block_count"], 48);
        QCOMPARE(both.json().value("blocks")[5], monday);
        QCOMPARE(monday["clock"], "Default");
        QCOMPARE(both.out.count(R"("order": "A1")"), 4);
        VERIFY_CONTAINS(runCli(aDay + QStringList{"--start", "2027-03-02"}).out, "planned already");
        for (const char* option :
             {"--max-ads=1:00", "--zone=Asia/Tokyo", "--block=30:00", "--programmes=x.csv"}) {
            QCOMPARE(runCli(aDay + QStringList{option}).code, 2);
        }
    }

    void aSavedOneOffGoesOnFromTheLastAndWarnsOfLongerFlights() {
        const Scratch scratch;
        const auto planFrom = [&](const QString& start, QString& told) {
            const CliResult result = runCli(
                {"plan", "--programmes", sample("programmes"), "--commercials", "-", "--days", "1", "--zone",
                 "UTC", "--start", start, "--format", "json", "--save", scratch.path("station.hourblock")},
                "title,duration,plays,from,to\nSale,0:30,14,2027-03-01,2027-03-07\n");
            told = result.err;
            return result.json()["blocks"].toArray();
        };
        const auto titlesIn = [](const QJsonValue& block) {
            QSet<QString> titles;
            for (const QJsonValue item : block["items"].toArray()) {
                titles << item["cuts"][0]["title"].toString();
            }
            return titles - QSet<QString>{"Sale"};
        };
        QString told;
        const QJsonArray monday = planFrom("2027-03-01", told);
        VERIFY_CONTAINS(told, "reach outside this plan's period, 2027-03-01 to 2027-03-01");
        const QJsonArray tuesday = planFrom("2027-03-02", told);
        for (int hour = 20; hour < 24; ++hour) {
            QVERIFY(!titlesIn(tuesday.first()).intersects(titlesIn(monday[hour])));
        }
    }

    void aStationWithoutAdvertsGetsADayOfMusic() {
        const QStringList call{"plan",   "--programmes", sample("programmes"), "--days", "1",
                               "--zone", "UTC",          "--format",           "json"};
        QCOMPARE(runCli(call).json()["block_count"], 24);
        QCOMPARE(runCli(call + QStringList{"--commercials", "-"}, "title,kind,duration,plays\n")
                     .json()["block_count"],
                 24);
    }

    void packTakesTheSameRules() {
        const QByteArray stream =
            "title,kind,duration\nA,programme,58:00\nb,commercial,0:30\nc,commercial,0:30\n";
        QCOMPARE(runCli({"pack", "-", "--format", "json"}, stream).json()["block_count"], 2);
        const QJsonObject filled =
            runCli({"pack", "-", "--format", "json", "--max-break", "1:00", "--filler", sample("filler")},
                   stream)
                .json();
        QCOMPARE(filled["block_count"], 1);
        qint64 used = 0;
        for (const QJsonValue item : filled["blocks"][0]["items"].toArray()) {
            used += item["duration_ms"].toInteger();
        }
        QCOMPARE(used, 3'600'000);
    }
};

HOURBLOCK_TEST(PlanVerbTest)
#include "plan_verb_test.moc"
