#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/store/database.h"
#include "core/store/station_file.h"
#include "tests/app/cli.h"
#include "tests/support/scratch.h"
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

    void verifyStation(const QString& output) {
        const Station station = StationFile(m_station).station();
        QCOMPARE(Database(m_station).value("PRAGMA integrity_check").toString(), "ok");
        const QSet<QString> titles = titlesIn(station.schedules.first());
        QVERIFY(titles.contains(m_storedTitles));
        for (const QString& line : output.left(output.lastIndexOf(u'\n')).split(u'\n')) {
            QVERIFY2(!line.contains("\tnew") || titles.contains(line.section(u'\t', 3, 3)), qPrintable(line));
        }
        QVERIFY(station.schedules.size() == 1 || titlesIn(station.schedules.last()).size() == kNewRows);
        for (const Schedule& schedule : station.schedules) {
            QCOMPARE(std::ranges::count(check(schedule), Finding::Severity::Broken, &Finding::severity), 0);
        }
    }

    const Scratch m_scratch;
    const QString m_station = m_scratch.path("station.hourblock");
    const QString m_input = m_scratch.write("new.csv", rows("new", kNewRows));
    QByteArray m_stored;
    QSet<QString> m_storedTitles;

private slots:
    void initTestCase() {
        QCOMPARE(
            runCli({"pack", "-", "--algorithm", "next-fit", "--save", m_station}, rows("old", kStoredRows))
                .code,
            0);
        m_stored = contentsOf(m_station);
        m_storedTitles = titlesIn(StationFile(m_station).station().schedules.first());
        QCOMPARE(m_storedTitles.size(), kStoredRows);
    }

    void theStationSurvives_data() {
        QTest::addColumn<QStringList>("call");
        QTest::newRow("streaming") << QStringList{"add", m_station, m_input};
        QTest::newRow("importing") << QStringList{"pack", m_input, "--save", m_station, "--summary"};
        QTest::newRow("optimising") << QStringList{"optimise", m_station, "--time-limit", "1", "--summary"};
    }

    void theStationSurvives() {
        QFETCH(QStringList, call);
        m_scratch.write("station.hourblock", m_stored);
        QElapsedTimer timer;
        timer.start();
        QCOMPARE(runCli(call).code, 0);
        const qint64 wholeRun = timer.nsecsElapsed() / 1000;
        QVERIFY(contentsOf(m_station) != m_stored);

        QRandomGenerator random(2027);
        const QString journal = m_station + "-journal";
        const int kills = (qEnvironmentVariable("HOURBLOCK_KILLS", "12").toInt() + 2) / 3;
        int midWrite = 0;
        for (int attempt = 0, killed = 0; killed < kills; ++attempt) {
            QVERIFY2(attempt < 50 * kills, "The program keeps finishing before it is killed");
            QFile::remove(journal);
            m_scratch.write("station.hourblock", m_stored);
            QProcess process;
            process.setStandardOutputFile(m_scratch.path("out"));
            startCli(process, call);
            // Every other kill waits for a write to begin, since writing may be a small part of the run.
            const bool aimed = attempt % 2 == 1;
            for (timer.start();
                 aimed && !QFile::exists(journal) && timer.nsecsElapsed() / 1000 < 3 * wholeRun;) {
                QThread::usleep(100);
            }
            QThread::usleep(random.bounded(aimed ? 8000 : wholeRun));
            process.kill();
            killed += finishCli(process).code == -1 ? 1 : 0;
            midWrite += QFile::exists(journal) ? 1 : 0;
            verifyStation(QString::fromUtf8(contentsOf(m_scratch.path("out"))));
        }
        qInfo("%d kills, %d of them in the middle of a write", kills, midWrite);
    }
};

HOURBLOCK_TEST(KillTest)
#include "kill_test.moc"
