#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock::test;

class ImportVerbTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Scratch> m_scratch;
    QString m_station;

    CliResult run(const QString& verb, const QStringList& options,
                  const QString& now = "2027-02-28T12:00") const {
        return runCli(QStringList{verb, m_station, "--now", now} + options);
    }

    QStringList orders(const QByteArray& rows) const {
        return {"--orders", m_scratch->write("orders.csv", "id,title,duration,plays,from,to,hours\n" + rows)};
    }

    /// A station of songs, with a day planned.
    void plan() {
        QByteArray library = "title,duration,category,at\nNews,2:00,,:00\n";
        for (int song = 0; song < 120; ++song) {
            library += QString("Song %1,%2s,Gold,\n").arg(song).arg(150 + song * 37 % 140).toUtf8();
        }
        const CliResult made =
            run("import", QStringList{"--library", m_scratch->write("library.csv", library), "--zone", "UTC",
                                      "--max-break", "3:00"} +
                              orders("A,Tea,0:30,6,2027-03-01,2027-03-01,"));
        QCOMPARE(
            made.out,
            "Zone: UTC.\nRules: changed.\nLibrary: 121 added.\nFixed events: 1 added.\nOrders: 1 added.\n"
            "Their spots: 1 added.\nLog: no hour is planned yet.\n");
        QCOMPARE(run("plan", {"--days", "1", "--start", "2027-03-01T00:00"}).code, 0);
    }

    QJsonArray hours() const { return run("export", {"--format", "json"}).json()["blocks"].toArray(); }

    static qsizetype plays(const QJsonArray& hours, const QByteArray& title) {
        return QJsonDocument(hours).toJson().count('"' + title + '"');
    }

private slots:
    void init() {
        m_scratch = std::make_unique<Scratch>();
        m_station = m_scratch->path("station.hourblock");
    }

    void aChangedOrderMendsTheLogAndADryRunOnlySaysSo() {
        plan();
        const QJsonArray before = hours();
        const QByteArray stored = contentsOf(m_station);
        const QStringList more = orders("A,Tea,0:30,8,2027-03-01,2027-03-01,");
        const QString foreseen = run("import", more + QStringList("--dry-run")).out;
        QCOMPARE(contentsOf(m_station), stored);
        const QString said = run("import", more).out;
        VERIFY_CONTAINS(said, "Orders: 1 updated.");
        QCOMPARE(foreseen, said + "This was a dry run: nothing was saved.\n");
        QCOMPARE(plays(before, "Tea"), 6);
        QCOMPARE(plays(hours(), "Tea"), 8);
        VERIFY_CONTAINS(run("import", more).out,
                        "Orders: 1 unchanged.\nTheir spots: 1 unchanged.\nLog: no hour changed.");
    }

    void whatHasAiredStays() {
        plan();
        const QJsonArray before = hours();
        QCOMPARE(run("import", orders("B,Jam,0:30,3,2027-03-01,2027-03-01,"), "2027-03-01T18:00").code, 0);
        const QJsonArray after = hours();
        QCOMPARE(plays(after, "Jam"), 3);
        for (int hour = 0; hour < 18; ++hour) {
            QCOMPARE(after[hour], before[hour]);
        }
    }

    void eachRuleOptionChangesOnlyItsOwnAndDaypartsAreKept() {
        run("import", {"--max-break", "1:00", "--daypart", "Drive=16-19"});
        run("import", {"--max-ads", "12:00"});
        const QStringList late = orders("A,Long,1:30,1,,2027-03-07,drive\nB,Tea,0:30,1,,2027-03-07,Drive");
        const CliResult result = run("import", late);
        QCOMPARE(result.code, 0);
        VERIFY_CONTAINS(result.err,
                        "line 2: order “A”: “Long” lasts 1:30, and the longest break in its hours is 1:00");
        VERIFY_CONTAINS(result.out, "Orders: 1 added.");
        QCOMPARE(run("import", late + QStringList("--strict")).code, 1);
        VERIFY_CONTAINS(run("import", late + QStringList{"--max-break", "off"}).out,
                        "Orders: 1 added, 1 unchanged.");
    }

    void aFailureMakesNoStation() {
        const CliResult result =
            run("import", {"--grid", m_scratch->write("grid.csv", "days,hours,clock\nMon,06-10,Dawn")});
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "grid.csv, line 2: there is no clock “Dawn”");
        QCOMPARE(run("import", {"--zone", "Europe"}).code, 2);
        QCOMPARE(run("import", {"--dry-run"}).code, 0);
        QVERIFY(!QFile::exists(m_station));
    }

    void aWeekOfShowsGoesLive() {
        plan();
        QCOMPARE(run("import", {"--grid", m_scratch->write("week.csv", "Mon 6am,Mon 8am,Dawn")}).code, 0);
        const QJsonArray after = hours();
        QCOMPARE(after[6]["clock"], "Dawn");
        QCOMPARE(after[8]["clock"], "Default");
        QVERIFY(plays({after[7]}, "live") > 0);
    }

    void theLogKeepsItsNameAndIsNeverSavedOver() {
        const QStringList save{"pack", "-", "--save", m_station, "--schedule", "Log"};
        QCOMPARE(runCli(save, "A,1:00").code, 0);
        VERIFY_CONTAINS(run("import", {}).out, "the schedule “Log” became “Log 2”");
        QCOMPARE(run("export", {"--format", "json"}).json()["name"], "Log 2");
        VERIFY_CONTAINS(runCli(save, "A,1:00").err, "which --save never replaces");
    }

    void packListsAFixedEventAsUnplaced() {
        const QJsonObject json =
            runCli({"pack", "-", "--format", "json"}, "title,duration,at\nNews,2:00,:00\nA,3:00,").json();
        VERIFY_CONTAINS(json["unplaced"][0]["reason"].toString(), "a fixed event is not streamed");
        QCOMPARE(json["block_count"], 1);
    }
};

HOURBLOCK_TEST(ImportVerbTest)
#include "import_verb_test.moc"
