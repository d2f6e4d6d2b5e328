#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QDir>

using namespace hourblock::test;

/// A bookend whose first spot is read live, on its way to playout and the presenter.
class LiveReadTest : public QObject {
    Q_OBJECT

    CliResult run(const QString& verb, const QStringList& more) const {
        return runCli(QStringList{verb, m_scratch.path("s.hourblock")} + more +
                      QStringList{"--now", "2027-02-28T12:00"});
    }

    /// The text of all its files.
    QString exported(const QString& format) const {
        const QDir folder(m_scratch.path(format));
        const CliResult result = run("export", {"--format", format, "-o", folder.path()});
        QString text = result.err;
        for (const QFileInfo& info : folder.entryInfoList(QDir::Files)) {
            if (QFile file(info.filePath()); file.open(QIODevice::ReadOnly)) {
                text += QString::fromUtf8(file.readAll());
            }
        }
        return text;
    }

    Scratch m_scratch;

private slots:
    void initTestCase() {
        const QString orders = m_scratch.write(
            "orders.csv",
            "id,advertiser,title,duration,plays,from,to,position,file,cart,Show,Live read\n"
            "A,Rolls,Ask,0:15,2 a day,2027-03-01,2027-03-07,bookend,,,Talk,\"=Fresh, <b>hot</b> rolls\"\n"
            "A,Rolls,Answer,0:15,,,,,/spots/answer.wav,12,,\n");
        const QString clocks = m_scratch.write(
            "clocks.csv",
            "clock,slot,what,at,length\nDay,live,Talk,:00,\nDay,break,,:30,2:00\nDay,live,Talk,,\n");
        const QString grid = m_scratch.write("grid.csv", "days,hours,clock\nMon-Sun,00-24,Day\n");
        QCOMPARE(run("import", {"--orders", orders, "--clocks", clocks, "--grid", grid, "--zone", "UTC",
                                "--separate", "advertiser=20:00"})
                     .code,
                 0);
        QCOMPARE(run("plan", {"--days", "7", "--start", "2027-03-01T00:00"}).code, 0);
    }

    void theWordsStayText() {
        const QString csv = run("export", {"--format", "csv"}).out;
        QCOMPARE(csv.count("\"'=Fresh, <b>hot</b> rolls\""), 14);
        QCOMPARE(csv.count(",Answer,"), 14);
        QCOMPARE(run("export", {"--format", "table"}).out.count(" =Fresh, <b>hot</b> rolls\n"), 14);
        const QString json = run("export", {"--format", "json"}).out;
        QCOMPARE(json.count("=Fresh, <b>hot</b> rolls"), 14);
        QCOMPARE(json.count("\"bookend\""), 28);
        QCOMPARE(run("report", {"orders", "--format", "json"}).json()["spots"], 14);
    }

    void playoutLeavesItToTheStudio() {
        QVERIFY(!run("check", {}).out.contains("neither a file nor a cart"));
        for (const char* format : {"m3u8", "liquidsoap"}) {
            const CliResult result = run("export", {"--format", format});
            QCOMPARE(result.out.count("/spots/answer.wav"), 14);
            QVERIFY2(!result.out.contains("Ask") && !result.err.contains("no file"), qPrintable(result.err));
        }
        for (const char* format : {"ffplayout", "rivendell", "telvue", "liquidsoap-hours"}) {
            const QString text = exported(format);
            QVERIFY2(text.contains("nswer") && !text.contains("with no ") && !text.contains("Fresh"),
                     qPrintable(text.left(999)));
        }
    }
};

HOURBLOCK_TEST(LiveReadTest)
#include "live_read_test.moc"
