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
