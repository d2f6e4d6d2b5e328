#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock::test;

/// tests/fixtures/released holds a station of format 1, and what the release that wrote it exported: a stream
/// named "Log" and a plan of the same hours, both with long shows in parts around fixed events.
class MigrationTest : public QObject {
    Q_OBJECT

    static QByteArray released(const QString& name) {
        return contentsOf(sourcePath("tests/fixtures/released/" + name));
    }

    static QByteArray exported(const QString& path, const QString& schedule) {
        return runCli({"export", path, "--schedule", schedule, "--format", "csv"}).out.toUtf8();
    }

    static QByteArray expected(const QString& schedule) {
        return QString::fromUtf8(released(schedule + ".csv")).toUtf8();
    }

private slots:
    /// The second release made this station, and lost two make-goods of the order A when its hours changed.
    void aLogOfFormat2KeepsItsExportsAndGetsBackWhatItLost() {
        const Scratch scratch;
        const auto fixture = [](const QString& name) {
            return contentsOf(sourcePath("tests/fixtures/released-2/" + name));
        };
        const QString path = scratch.write("old.hourblock", fixture("station.hourblock"));
        const auto run = [&](const QString& verb, const QStringList& rest = {}) {
            return runCli(QStringList{verb, path} + rest + QStringList{"--now", "2027-03-02T00:00"});
        };
        QCOMPARE(exported(path, "Log"), QString::fromUtf8(fixture("Log.csv")).toUtf8());
        QCOMPARE(run("report", {"aired", "--format", "csv"}).out, QString::fromUtf8(fixture("aired.csv")));
        VERIFY_CONTAINS(run("check").out, "(order A) is owed 2 plays");
        QCOMPARE(contentsOf(path), fixture("station.hourblock"));

        VERIFY_CONTAINS(run("import").out, "Log: 2 more plays. ");
        QCOMPARE(run("check").code, 0);
        QCOMPARE(run("report", {"aired", "--format", "csv"}).out, QString::fromUtf8(fixture("aired.csv")));
    }

    void eachScheduleExportsWhatItDidAndTakesEdits() {
        const Scratch scratch;
        const QString path = scratch.write("old.hourblock", released("station.hourblock"));
        QCOMPARE(exported(path, "Log"), expected("Log"));
        QCOMPARE(exported(path, "Films"), expected("Films"));

        const QString songs = scratch.write("songs.csv", "title,kind,duration\nNew song,programme,3:00\n");
        QCOMPARE(runCli({"import", path, "--library", songs}).code, 0);
        QCOMPARE(exported(path, "Log 2"), expected("Log"));
        QCOMPARE(exported(path, "Films"), expected("Films"));

        for (const QString schedule : {"Log 2", "Films"}) {
            QCOMPARE(runCli({"add", path, "-", "--schedule", schedule},
                            "title,kind,duration\nFlash,commercial,0:10\n")
                         .code,
                     0);
            VERIFY_CONTAINS(runCli({"export", path, "--schedule", schedule, "--format", "json"}).out,
                            "Flash");
            QCOMPARE(runCli({"check", path, "--schedule", schedule}).code, 0);
        }
    }
};

HOURBLOCK_TEST(MigrationTest)
#include "migration_test.moc"
