#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock::test;

class ReportVerbTest : public QObject {
    Q_OBJECT

    CliResult run(const QString& verb, const QStringList& words) const {
        return runCli(QStringList{verb, m_station, "--now", "2027-02-28T12:00"} + words);
    }

    Scratch m_scratch;
    QString m_station = m_scratch.path("talk.hourblock");

private slots:
    void initTestCase() {
        const QString clocks =
            m_scratch.write("clocks.csv", "clock,slot,what,at,length\nTalk,live,Talk,:00,\n"
                                          "Talk,break,,:15,1:00\nTalk,live,Talk,,\n");
        const QString grid = m_scratch.write("grid.csv", "days,hours,clock\nMon-Sun,00-24,Talk\n");
        const QString orders =
            m_scratch.write("orders.csv", "id,advertiser,title,duration,plays,from,to,hours\n"
                                          "7,Tea,=Brew,0:30,3,2027-03-01,2027-03-01,06-07\n"
                                          "8,Cars,Drive,0:30,8,2027-03-01,2027-03-04,10-20\n");
        QCOMPARE(
            run("import", {"--clocks", clocks, "--grid", grid, "--orders", orders, "--zone", "UTC"}).code, 0);
        QCOMPARE(run("plan", {"--days", "2", "--start", "2027-03-01T00:00"}).code, 0);
    }

    void ordersHaveTheirFields() {
        const QJsonObject report = run("report", {"orders", "--format", "json"}).json();
        QCOMPARE(report["ad_ms"].toInt(), 180'000);
        QCOMPARE(report["ad_bound_ms"].toInt(), 180'000);
        QJsonObject tea = report["orders"][0].toObject();
        VERIFY_CONTAINS(tea.take("reason").toString(), "sold out");
        QCOMPARE(tea, (QJsonObject{{"id", "7"},
                                   {"advertiser", "Tea"},
                                   {"title", "=Brew"},
                                   {"booked", 3},
                                   {"scheduled", 2},
                                   {"aired", 0},
                                   {"missed", 0},
                                   {"short", 1},
                                   {"to_come", 0},
                                   {"bonus", 0}}));
        VERIFY_CONTAINS(report["orders"][1]["reason"].toString(), "not planned yet");
        const QJsonObject second =
            run("report", {"orders", "--format", "json", "--from", "2027-03-02", "--to", "2027-03-02"})
                .json();
        QCOMPARE(second["orders"][1]["booked"].toInt(), 2);
        QVERIFY(second["orders"][1]["reason"].isUndefined());
        VERIFY_CONTAINS(run("report", {"orders"}).out, "6 of 7 spots. No more can fit.");
        VERIFY_CONTAINS(run("optimise", {"--summary"}).err,
                        "No hour changed. 6 of 7 spots. No more can fit.");
    }

    void everyReportComesInEveryFormat() {
        for (const auto& [name, heading] : {std::pair("orders", "id,advertiser"),
                                            {"avails", "start,basis"},
                                            {"rotation", "category,songs"},
                                            {"aired", "advertiser,start"},
                                            {"music", "artist,title"}}) {
            QCOMPARE(run("report", {name}).code, 0);
            VERIFY_CONTAINS(run("report", {name, "--format", "csv"}).out.left(20), heading);
            QVERIFY(!run("report", {name, "--format", "json"}).json().isEmpty());
            QFile workbook(m_scratch.path(QString(name) + ".xlsx"));
            QCOMPARE(run("report", {name, "-o", workbook.fileName()}).code, 0);
            QVERIFY(workbook.open(QIODevice::ReadOnly) && workbook.read(2) == "PK");
        }
        const QJsonArray days = run("report", {"avails", "--format", "json"}).json().value("days").toArray();
        QCOMPARE(days.size(), 365);
        QCOMPARE(
            days[2].toObject(),
            (QJsonObject{
                {"date", "2027-03-03"}, {"basis", "expected"}, {"sold_ms", 60'000}, {"free_ms", 1'380'000}}));
    }

    void wrongCallsAreRefused() {
        for (const QStringList& words : {QStringList{"sales"},
                                         {"music", "--advertiser", "Tea"},
                                         {"orders", "--format", "m3u8"},
                                         {"orders", "--from", "2027-03-02", "--to", "2027-03-01"}}) {
            QCOMPARE(run("report", words).code, 2);
        }
        QCOMPARE(run("report", {"orders", "-o", m_station}).code, 1);
        VERIFY_CONTAINS(run("report", {"avails", "--to", "2031-01-01"}).err, "two years");
    }
};

HOURBLOCK_TEST(ReportVerbTest)
#include "report_verb_test.moc"
