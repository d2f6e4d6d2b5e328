#include "core/check/checker.h"
#include "core/store/database.h"
#include "core/store/schema.h"
#include "core/store/station_file.h"
#include "tests/app/planned_station.h"
#include "tests/support/test.h"

#include <QDir>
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

/// A call that starts with this is to a function of tests/ui/window_to_kill.cpp.
const QString kWindow = "window_to_kill";

QMap<QString, QByteArray> filesIn(const QString& path, QDir::Filters filters = QDir::Files) {
    const QDir folder(path);
    QMap<QString, QByteArray> files;
    for (const QString& name : folder.entryList(filters)) {
        files.insert(name, contentsOf(folder.filePath(name)));
    }
    return files;
}

} // namespace

/// Kills the command line and the window at random moments of their work, HOURBLOCK_KILLS times for each
/// kind.
class KillTest : public QObject {
    Q_OBJECT

    /// Every row that was answered is there, beside all that was there before.
    void verifyGrown(const Station& station, const QString& output) const {
        const QSet<QString> titles = titlesIn(station.schedules.first());
        for (const Airing& airing : runningOrder(m_before.schedules.first())) {
            // Mending swaps songs.
            QVERIFY(titles.contains(airing.cut->title) ||
                    (m_before.schedules.first().planned() && !airing.isCommercial()));
        }
        for (const QString& line : output.left(output.lastIndexOf(u'\n')).split(u'\n')) {
            QVERIFY2(!line.contains("\tnew") || titles.contains(line.section(u'\t', 3, 3)), qPrintable(line));
        }
        for (const Schedule& schedule : station.schedules) {
            for (const Finding& finding : check(schedule)) {
                QVERIFY2(finding.severity != Finding::Severity::Broken, qPrintable(finding.message));
            }
        }
    }

    void verifyStation(bool atOnce) const {
        const Station station = StationFile(m_station).station();
        Database database(m_station);
        QCOMPARE(database.value("PRAGMA integrity_check").toString(), "ok");
        if (atOnce) {
            QVERIFY(station == m_before || station == m_after);
            QCOMPARE(database.value("PRAGMA user_version").toInt(),
                     station == m_before ? m_formatBefore : kFormat);
        } else {
            verifyGrown(station, QString::fromUtf8(contentsOf(m_scratch.path("out"))));
        }
    }

    /// Returns once the program is about to work.
    void start(QProcess& process, const QStringList& call) {
        process.setStandardOutputFile(m_scratch.path("out"));
        if (call.first() != kWindow) {
            startCli(process, call);
            return;
        }
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("HOURBLOCK_STATION", m_station);
        environment.insert("HOURBLOCK_FOLDER", m_folder);
        environment.insert("TMPDIR", m_scratch.path());
        process.setProcessEnvironment(environment);
        process.start(QCoreApplication::applicationFilePath(), call);
        while (!contentsOf(m_scratch.path("out")).contains("ready") && !process.waitForFinished(1) &&
               process.state() != QProcess::NotRunning) {
        }
    }

    /// In microseconds.
    qint64 runWhole(const QStringList& call) {
        QProcess process;
        start(process, call);
        QElapsedTimer timer;
        timer.start();
        const CliResult result = finishCli(process);
        [&] {
            QVERIFY2(result.code == 0, qPrintable(result.err + contentsOf(m_scratch.path("out")).right(600)));
        }();
        return timer.nsecsElapsed() / 1000;
    }

    /// Every other kill waits for a write to begin, since writing may be a small part of the run.
    void killAgainAndAgain(const QStringList& call, qint64 wholeRun, const std::function<void()>& reset,
                           const std::function<bool()>& isWriting, const std::function<void()>& verify) {
        const int kills = qEnvironmentVariable("HOURBLOCK_KILLS", "3").toInt();
        int killed = 0;
        int midWrite = 0;
        for (int attempt = 0; (killed < kills || midWrite == 0) && !QTest::currentTestFailed(); ++attempt) {
            QVERIFY2(attempt < 50 * kills, "No kill landed inside a write");
            reset();
            QProcess process;
            start(process, call);
            const bool aimed = attempt % 2 == 1;
            QElapsedTimer timer;
            for (timer.start(); aimed && !isWriting() && timer.nsecsElapsed() / 1000 < 3 * wholeRun;) {
                QThread::usleep(50);
            }
            QThread::usleep(m_random.bounded(aimed ? qint64{1} << m_random.bounded(14) : wholeRun));
            process.kill();
            killed += finishCli(process).code == -1 ? 1 : 0;
            midWrite += isWriting() ? 1 : 0;
            verify();
        }
        qInfo("%d kills, %d of them in the middle of a write", killed, midWrite);
    }

    const Scratch m_scratch;
    const QString m_station = m_scratch.path("station.hourblock");
    const QString m_journal = m_station + "-journal";
    const QString m_folder = m_scratch.path("playout");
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
        const QByteArray old = contentsOf(sourcePath("tests/fixtures/format-1.hourblock"));
        const QByteArray log = contentsOf(plannedStation(m_scratch));
        QTest::newRow("the window streaming") << stream << QStringList{kWindow, "send"} << false;
        QTest::newRow("the window migrating") << old << QStringList{kWindow, "send"} << false;
        QTest::newRow("the window mending") << log << QStringList{kWindow, "send"} << false;
        QTest::newRow("migrating") << old << pack << true;
        QTest::newRow("mending") << log << QStringList{"import", m_station, "--orders",
                                                       orders,   "--now",   "2027-03-01T00:00"}
                                 << true;
    }

    void theStationSurvives() {
        QFETCH(QByteArray, stored);
        QFETCH(QStringList, call);
        QFETCH(bool, atOnce);
        m_before = StationFile(m_scratch.write("station.hourblock", stored)).station();
        m_formatBefore = Database(m_station).value("PRAGMA user_version").toInt();
        const qint64 wholeRun = runWhole(call);
        m_after = StationFile(m_station).station();
        QVERIFY(m_after != m_before);
        killAgainAndAgain(
            call, wholeRun,
            [&] {
                QFile::remove(m_journal);
                m_scratch.write("station.hourblock", stored);
            },
            [&] { return QFile::exists(m_journal); }, [&] { verifyStation(atOnce); });
    }

    void thePlayoutFolderSurvives_data() {
        QTest::addColumn<bool>("inWindow");
        QTest::newRow("publishing") << false;
        QTest::newRow("the window publishing") << true;
    }

    /// Each hour's file is whole, old or new, and publishing again finishes the work and leaves no litter.
    void thePlayoutFolderSurvives() {
        QFETCH(bool, inWindow);
        const Scratch source;
        QFile::remove(m_journal);
        m_scratch.write("station.hourblock", contentsOf(plannedStation(source)));
        const QStringList publish{"publish", m_station, "--format", "m3u",
                                  "-o",      m_folder,  "--now",    "2027-03-01T00:00"};
        const QStringList call = inWindow ? QStringList{kWindow, "publish"} : publish;
        const auto publishWithFiles = [&](const QString& folder) {
            StationFile(m_station).update([&](Station& station) {
                edited(
                    station,
                    [&](Station& all, Schedule&) {
                        for (Cut& cut : all.library) {
                            cut.file = folder + QString::number(cut.id) + ".wav";
                        }
                    },
                    march(-1));
            });
            return runWhole(call);
        };
        publishWithFiles("/old/");
        const auto before = filesIn(m_folder, QDir::Files | QDir::Hidden);
        const qint64 wholeRun = publishWithFiles("/new/");
        const auto after = filesIn(m_folder, QDir::Files | QDir::Hidden);
        QCOMPARE(filesIn(m_folder).size(), 72);
        killAgainAndAgain(
            call, wholeRun,
            [&] {
                for (const auto& [name, bytes] : before.asKeyValueRange()) {
                    m_scratch.write("playout/" + name, bytes);
                }
            },
            [&] {
                return !QDir(m_folder)
                            .entryList({".hourblock-staged-*"}, QDir::Files | QDir::Hidden)
                            .isEmpty();
            },
            [&] {
                const auto left = filesIn(m_folder);
                QCOMPARE(left.size(), 72);
                for (const auto& [name, bytes] : left.asKeyValueRange()) {
                    QVERIFY2(bytes == before[name] || bytes == after[name], qPrintable(name));
                }
                QCOMPARE(runCli(publish).code, 0);
                QVERIFY(filesIn(m_folder, QDir::Files | QDir::Hidden) == after);
            });
    }
};

HOURBLOCK_TEST(KillTest)
#include "kill_test.moc"
