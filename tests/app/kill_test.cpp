#include "core/check/checker.h"
#include "core/store/database.h"
#include "core/store/station_file.h"
#include "tests/app/planned_station.h"
#include "tests/support/test.h"

#include <QElapsedTimer>
#include <QRandomGenerator>
#include <QThread>

using namespace hourblock;
using namespace hourblock::test;

namespace {

constexpr int kStoredRows = 1500;
constexpr int kNewRows = 3000;

QByteArray rows(const QByteArray& prefix, int count) {
    QRandomGenerator random(1);
    QByteArray table = "title,kind,duration_ms\n";
    for (int row = 0; row < count; ++row) {
        const bool spot = random.bounded(2) == 1;
        table +=
            prefix + QByteArray::number(row) + (spot ? ",commercial," : ",programme,") +
            QByteArray::number(spot ? random.bounded(60'000, 240'000) : random.bounded(300'000, 1'500'000)) +
            '\n';
    }
    return table;
}

QSet<QString> titlesIn(const Schedule& schedule) {
    QSet<QString> titles;
    for (const Airing& airing : runningOrder(schedule)) {
        titles << airing.cut->title;
    }
    return titles;
}

} // namespace

/// Kills the program at random moments of its work. `./run soak` sets HOURBLOCK_KILLS to 200.
class KillTest : public QObject {
    Q_OBJECT

    /// Every row that was answered is there, beside all that was there before.
    void verifyGrown(const Station& station, const QString& output) const {
        const QSet<QString> titles = titlesIn(station.schedules.first());
        QVERIFY(titles.contains(titlesIn(m_before.schedules.first())));
        for (const QString& line : output.left(output.lastIndexOf(u'\n')).split(u'\n')) {
            QVERIFY2(!line.contains("\tnew") || titles.contains(line.section(u'\t', 3, 3)), qPrintable(line));
        }
        for (const Schedule& schedule : station.schedules) {
            QCOMPARE(std::ranges::count(check(schedule), Finding::Severity::Broken, &Finding::severity), 0);
        }
    }

    void verifyStation(bool atOnce) const {
        const Station station = StationFile(m_station).station();
        Database database(m_station);
        QCOMPARE(database.value("PRAGMA integrity_check").toString(), "ok");
        if (atOnce) {
            QVERIFY(station == m_before || station == m_after);
            QCOMPARE(database.value("PRAGMA user_version").toInt(), station == m_before ? m_formatBefore : 2);
        } else {
            verifyGrown(station, QString::fromUtf8(contentsOf(m_scratch.path("out"))));
        }
    }

    /// An aimed kill waits for a write to begin, since writing may be a small part of the run.
    bool killDuring(const QStringList& call, bool aimed, qint64 wholeRun) {
        QProcess process;
        process.setStandardOutputFile(m_scratch.path("out"));
        startCli(process, call);
        QElapsedTimer timer;
        for (timer.start();
             aimed && !QFile::exists(m_journal) && timer.nsecsElapsed() / 1000 < 3 * wholeRun;) {
            QThread::usleep(50);
        }
        QThread::usleep(m_random.bounded(aimed ? qint64{1} << m_random.bounded(14) : wholeRun));
        process.kill();
        return finishCli(process).code == -1;
    }

    const Scratch m_scratch;
    const QString m_station = m_scratch.path("station.hourblock");
    const QString m_journal = m_station + "-journal";
    QRandomGenerator m_random{2027};
    Station m_before;
    Station m_after;
    int m_formatBefore = 0;

private slots:
    void theStationSurvives_data() {
        const QString input = m_scratch.write("new.csv", rows("new", kNewRows));
        QCOMPARE(
            runCli({"pack", "-", "--algorithm", "next-fit", "--save", m_station}, rows("old", kStoredRows))
                .code,
            0);
        const QByteArray stream = contentsOf(m_station);
        const QString orders =
            m_scratch.write("more.csv", "title,duration,plays,to\nSale,0:30,60,2027-03-03\n");

        QTest::addColumn<QByteArray>("stored");
        QTest::addColumn<QStringList>("call");
        QTest::addColumn<bool>("atOnce");
        const QStringList pack{"pack",      input,     "--save",          m_station,
                               "--summary", "--start", "2027-03-01T06:00"};
        QTest::newRow("streaming") << stream << QStringList{"add", m_station, input} << false;
        QTest::newRow("optimising") << stream
                                    << QStringList{"optimise", m_station, "--time-limit", "1", "--summary"}
                                    << false;
        QTest::newRow("importing") << stream << pack << true;
        QTest::newRow("migrating") << contentsOf(sourcePath("tests/fixtures/format-1.hourblock")) << pack
                                   << true;
        QTest::newRow("mending") << contentsOf(plannedStation(m_scratch))
                                 << QStringList{"import", m_station, "--orders",
                                                orders,   "--now",   "2027-03-01T00:00"}
                                 << true;
    }

    void theStationSurvives() {
        QFETCH(QByteArray, stored);
        QFETCH(QStringList, call);
        QFETCH(bool, atOnce);
        m_before = StationFile(m_scratch.write("station.hourblock", stored)).station();
        m_formatBefore = Database(m_station).value("PRAGMA user_version").toInt();
        QElapsedTimer timer;
        timer.start();
        QCOMPARE(runCli(call).code, 0);
        const qint64 wholeRun = timer.nsecsElapsed() / 1000;
        m_after = StationFile(m_station).station();
        QVERIFY(m_after != m_before);

        const int kills = (qEnvironmentVariable("HOURBLOCK_KILLS", "15").toInt() + 4) / 5;
        int killed = 0;
        int midWrite = 0;
        for (int attempt = 0; (killed < kills || midWrite == 0) && !QTest::currentTestFailed(); ++attempt) {
            QVERIFY2(attempt < 50 * kills, "No kill landed inside a write");
            QFile::remove(m_journal);
            m_scratch.write("station.hourblock", stored);
            killed += killDuring(call, attempt % 2 == 1, wholeRun) ? 1 : 0;
            midWrite += QFile::exists(m_journal) ? 1 : 0;
            verifyStation(atOnce);
        }
        qInfo("%d kills, %d of them in the middle of a write", killed, midWrite);
    }
};

HOURBLOCK_TEST(KillTest)
#include "kill_test.moc"
