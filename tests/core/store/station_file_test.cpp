#include "core/store/backups.h"
#include "core/store/database.h"
#include "core/store/schema.h"
#include "core/store/station_file.h"
#include "tests/core/store/full_station.h"
#include "tests/support/faults.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QRandomGenerator>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

QString saved(const Scratch& scratch, const Station& station = fullStation()) {
    StationFile file(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
    file.update([&](Station& stored) { stored = station; });
    return file.path();
}

QString refusalOf(const QString& path) {
    return errorOf([&] { return StationFile(path, StationFile::IfMissing::Create); });
}

void addWaiting(StationFile& file, const QString& title, int count = 1) {
    file.update(
        [&](Station& station) { station.schedules[0].waiting += QList<Cut>(count, Cut{.title = title}); });
}

int anyBelow(qsizetype limit) {
    static QRandomGenerator random(2027);
    return random.bounded(static_cast<int>(limit));
}

template <typename T, typename Make>
void spliceAtRandom(QList<T>& list, Make make) {
    const int at = anyBelow(list.size() + 1);
    list.remove(at, anyBelow(std::min<qsizetype>(list.size() - at, 2) + 1));
    for (int count = anyBelow(4); count > 0; --count) {
        list.insert(at, make());
    }
}

void editAtRandom(Station& station) {
    const auto cut = [] {
        return Cut{.title = QString::number(anyBelow(1000)), .duration = Duration(anyBelow(5))};
    };
    const auto item = [&] {
        return Item{.cuts = QList<Cut>(1 + anyBelow(2), cut()), .arrival = anyBelow(9)};
    };
    const int choice = station.schedules.isEmpty() ? 0 : anyBelow(6);
    if (choice == 0) {
        spliceAtRandom(station.schedules, [] { return fullStation().schedules[anyBelow(2)]; });
        return;
    }
    Schedule& schedule = station.schedules[anyBelow(station.schedules.size())];
    if (choice == 1) {
        spliceAtRandom(station.library, cut);
    } else if (choice == 2) {
        spliceAtRandom(schedule.blocks, [&] { return Block{.items = {item()}}; });
    } else if (choice == 3 && !schedule.blocks.isEmpty()) {
        spliceAtRandom(schedule.blocks[anyBelow(schedule.blocks.size())].items, item);
    } else {
        spliceAtRandom(schedule.waiting, cut);
    }
}

} // namespace

class StationFileTest : public QObject {
    Q_OBJECT

private slots:
    void everyFieldComesBack() {
        const Scratch scratch;
        QVERIFY(StationFile(saved(scratch)).station() == fullStation());
    }

    void format1StillOpensWhole() {
        const Scratch scratch;
        const QString copy =
            scratch.write("1.hourblock", contentsOf(sourcePath("tests/fixtures/format-1.hourblock")));
        QVERIFY(StationFile(copy).station() == fullStation());
    }

    void everyFormatHasAFixture() {
        for (std::size_t version = 1; version <= migrations().size(); ++version) {
            QVERIFY(
                QFile::exists(sourcePath(QStringLiteral("tests/fixtures/format-%1.hourblock").arg(version))));
        }
    }

    void twoProgramsTakingTurnsStayInStep() {
        const Scratch scratch;
        Station expected = fullStation();
        std::array files{StationFile(saved(scratch)), StationFile(scratch.path("s.hourblock"))};
        for (int step = 0; step < 400; ++step) {
            bool inStep = false;
            files.at(anyBelow(2)).update([&](Station& station) {
                inStep = station == expected;
                editAtRandom(station);
                expected = station;
            });
            QVERIFY2(inStep, qPrintable(QString::number(step)));
            QVERIFY(step % 20 != 0 || StationFile(files[0].path()).station() == expected);
        }
    }

    void aSwappedFileIsReadAgain() {
        const Scratch scratch;
        StationFile file(saved(scratch));
        const QByteArray earlier = contentsOf(file.path());
        file.update([](Station& station) { station.schedules[0].blocks[0].items.removeFirst(); });
        QVERIFY(!file.changedOnDisk());
        scratch.write("s.hourblock", earlier);
        QVERIFY(file.changedOnDisk());
        file.refresh();
        QVERIFY(file.station() == fullStation());
    }

    void aFailedEditChangesNothing() {
        const Scratch scratch;
        StationFile file(saved(scratch));
        const auto edit = [](Station& station) {
            station.library.clear();
            throw Error("no");
        };
        QCOMPARE(errorOf([&] { file.update(edit); }), "no");
        QVERIFY(file.station() == fullStation());
        QVERIFY(StationFile(file.path()).station() == fullStation());
    }

    void refusedFilesStayUntouched_data() {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("cause");
        QTest::newRow("another program's") << "PRAGMA application_id = 7" << "not a Hourblock station";
        QTest::newRow("newer") << "PRAGMA user_version = 99" << "newer Hourblock (format 99";
        QTest::newRow("table gone") << "DROP TABLE waiting" << "no such table";
        QTest::newRow("kind") << "UPDATE placed SET kind = 'jingle'" << "“jingle” in the column kind";
        QTest::newRow("negative") << "UPDATE library SET duration_ms = -1" << "duration_ms";
        QTest::newRow("text for a number") << "UPDATE library SET duration_ms = 'long'" << "duration_ms";
        QTest::newRow("no length") << "UPDATE schedule SET block_ms = 0" << "block_ms";
        QTest::newRow("block gone") << "DELETE FROM block WHERE number = 1" << "damaged";
        QTest::newRow("last block gone") << "DELETE FROM block WHERE number = 3" << "damaged";
        QTest::newRow("item gone") << "DELETE FROM placed WHERE item = 1" << "damaged";
        QTest::newRow("row gone") << "DELETE FROM library WHERE position = 1" << "damaged";
        QTest::newRow("zone") << "UPDATE schedule SET zone = 'Mars/Olympus'" << "Mars/Olympus";
    }

    void refusedFilesStayUntouched() {
        QFETCH(QString, sql);
        QFETCH(QString, cause);
        const Scratch scratch;
        const QString path = saved(scratch);
        Database(path).run(sql);
        const QByteArray before = contentsOf(path);
        VERIFY_CONTAINS(refusalOf(path), path);
        VERIFY_CONTAINS(refusalOf(path), cause);
        QCOMPARE(contentsOf(path), before);
    }

    void brokenBytesAreRefused() {
        const Scratch scratch;
        const QByteArray whole = contentsOf(saved(scratch));
        for (const QByteArray& bytes : {QByteArray("title,kind,duration\n"), whole.left(whole.size() / 2),
                                        QByteArray(whole).replace(8192, 8192, QByteArray(8192, 'x'))}) {
            const QString path = scratch.write("bad.hourblock", bytes);
            VERIFY_CONTAINS(refusalOf(path), path);
            VERIFY_CONTAINS(refusalOf(path), "left untouched");
            QCOMPARE(contentsOf(path), bytes);
        }
    }

    void aMissingFileIsNotMade() {
        const Scratch scratch;
        VERIFY_CONTAINS(errorOf([&] { return StationFile(scratch.path("none")); }), "no such file");
        QVERIFY(!QFile::exists(scratch.path("none")));
        VERIFY_CONTAINS(refusalOf(scratch.path("none/s.hourblock")), "folder does not exist");
    }

    void aFullDiskKeepsTheOldStation() {
        const Scratch scratch;
        StationFile file(saved(scratch));
        QString problem;
        {
            const FullDisk full(QFileInfo(file.path()).size());
            problem = errorOf([&] { addWaiting(file, "Spot", 5000); });
        }
        VERIFY_CONTAINS(problem, "full");
        QVERIFY(StationFile(file.path()).station() == fullStation());
        addWaiting(file, "Spot");
        QCOMPARE(StationFile(file.path()).station().schedules[0].waiting.size(), 3);
    }

    void aReadOnlyFileOpensAndSaysWhyItTakesNoEdit() {
        const Scratch scratch;
        const QString path = saved(scratch);
        const ReadOnlyFile readOnly(path);
        StationFile file(path);
        QVERIFY(file.station() == fullStation());
        VERIFY_CONTAINS(errorOf([&] { addWaiting(file, "Spot"); }), "read-only");
    }

    void backupsRotate() {
        const Scratch scratch;
        StationFile file(saved(scratch));
        const QDateTime start = QDateTime::currentDateTimeUtc().addDays(-2);
        for (int hour = 0; hour < kBackupsKept + 3; ++hour) {
            addWaiting(file, QString::number(hour));
            backUpIfDue(file.path(), start.addSecs(hour * 3600));
            backUpIfDue(file.path(), start.addSecs(hour * 3600 + 60));
        }
        const QList<Backup> backups = backupsOf(file.path());
        QCOMPARE(backups.size(), kBackupsKept);
        QCOMPARE(backups.last().made, start.addSecs(3 * 3600));
        QVERIFY(StationFile(backups.first().path).station() == file.station());
    }

    void anUnchangedFileIsNotBackedUpAgain() {
        const Scratch scratch;
        const QString path = saved(scratch);
        backUpIfDue(path, QDateTime::currentDateTimeUtc().addSecs(1));
        backUpIfDue(path, QDateTime::currentDateTimeUtc().addDays(1));
        QCOMPARE(backupsOf(path).size(), 1);
    }

    void aMigrationIsBackedUpFirstAndIsAllOrNothing() {
        const Scratch scratch;
        const QString path = saved(scratch);
        std::vector<Migration> steps(migrations().begin(), migrations().end());
        steps.push_back({"DELETE FROM library", "NOT SQL"});
        Database database(path);
        VERIFY_CONTAINS(errorOf([&] { migrate(database, steps); }), "syntax error");
        QVERIFY(StationFile(path).station() == fullStation());

        steps.back().removeLast();
        migrate(database, steps);
        QCOMPARE(database.value("PRAGMA user_version").toULongLong(), steps.size());
        QCOMPARE(database.value("SELECT count(*) FROM library").toInt(), 0);
        QVERIFY(StationFile(backupsOf(path).first().path).station() == fullStation());
    }
};

HOURBLOCK_TEST(StationFileTest)
#include "station_file_test.moc"
