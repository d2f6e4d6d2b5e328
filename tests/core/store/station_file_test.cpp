#include "core/store/backups.h"
#include "core/store/codec.h"
#include "core/store/database.h"
#include "core/store/format_2.h"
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

template <typename List, typename Make>
void spliceAtRandom(List& whole, Make make) {
    QList<typename List::value_type> list(whole.begin(), whole.end());
    const int at = anyBelow(list.size() + 1);
    list.remove(at, anyBelow(std::min<qsizetype>(list.size() - at, 2) + 1));
    for (int count = anyBelow(4); count > 0; --count) {
        list.insert(at, make());
    }
    whole = {};
    for (const auto& element : std::as_const(list)) {
        whole.append(element);
    }
}

void editLibraryAtRandom(Station& station) {
    QList<Cut>& library = station.library;
    for (int count = anyBelow(3); count > 0 && !library.isEmpty(); --count) {
        library.removeAt(anyBelow(library.size()));
    }
    for (int count = anyBelow(4); count > 0; --count) {
        addToLibrary(station, {.title = QString::number(anyBelow(1000))});
        library[anyBelow(library.size())].duration += 1ms;
    }
    // As Undo brings a cut back.
    if (const CutId id = 1 + anyBelow(station.lastCutId); findCut(library, id) == nullptr) {
        library.insert(std::ranges::lower_bound(library, id, {}, &Cut::id), Cut{.id = id});
    }
}

void editAtRandom(Station& station) {
    const auto cut = [] {
        return Cut{
            .title = QString::number(anyBelow(9)), .duration = Duration(anyBelow(5)), .id = anyBelow(4)};
    };
    const auto item = [&] {
        return Item{.entries = QList<Entry>(1 + anyBelow(2), entryOf(cut())), .arrival = anyBelow(9)};
    };
    const int choice = station.schedules.isEmpty() ? 0 : anyBelow(10);
    if (choice == 0) {
        spliceAtRandom(station.schedules, [] { return fullStation().schedules[anyBelow(2)]; });
        return;
    }
    Schedule& schedule = station.schedules[anyBelow(station.schedules.size())];
    if (choice <= 2) {
        editLibraryAtRandom(station);
    } else if (choice <= 4) {
        spliceAtRandom(schedule.blocks, [&] {
            return Block{.items = {item()},
                         .frame = QList<Slot>(anyBelow(2), {.length = Duration(anyBelow(9))})};
        });
    } else if (choice <= 6 && !schedule.blocks.isEmpty()) {
        spliceAtRandom(schedule.blocks[anyBelow(schedule.blocks.size())].items, item);
    } else if (choice == 7) {
        schedule.name = QString::number(anyBelow(3));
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
        // These end their records, so the fixture does without them.
        Station station = fullStation();
        Cut& cut = station.library.first();
        cut.source =
            CutSource{{9, ~quint64{0}, Instant(5ms)}, Instant(7ms), 3s, 6, true, true, {"/old.wav"}, 0777};
        CutDetails& details = cut.details.edit();
        details.gain = -350;
        details.description = "Of the sea";
        details.lastEpisode = 4;
        details.tags = {"slow"};
        details.script = "Come <b>in</b>,\nand look.";
        Schedule& log = station.schedules.first();
        log.rules.idents = {"Jingles", 3};
        log.rules.songRules = {{.tag = "slow", .value = 2, .within = 3h}};
        log.plan.orders[0].position = Position::Bookend;
        log.plan.orders[0].show = "Ring";
        log.plan.clocks[0].frame << Slot{SlotKind::Ident,  "Top", {},    {},  {},
                                         Episodes::Newest, "In",  "Out", 2min};
        log.blocks[0].items[0].entries[0].half = Half::Opens;
        log.blocks[0].basis.edit().goneCuts = 2;
        log.blocks[0].basis.edit().coveredFor = 30min;
        QVERIFY(StationFile(saved(scratch, station)).station() == station);
    }

    void formats2And3OpenWhole() {
        const Scratch scratch;
        for (const auto& [name, station] :
             {std::pair("format-2.hourblock", format_2::converted(format2Station())),
              std::pair("format-3.hourblock", fullStation())}) {
            const QString copy =
                scratch.write(name, contentsOf(sourcePath(QString("tests/fixtures/") + name)));
            QVERIFY2(StationFile(copy).station() == station, name);
        }
    }

    void playsBeforeAFlightOfFormat2WereAnEarlierFlights() {
        Station station = format2Station();
        Order& order = station.schedules[0].plan.orders[0];
        order.per = Per::Flight;
        order.cancelled = {};
        order.booking = {QDate(2027, 3, 8), QDate(2027, 3, 14)};
        station.schedules[0].missed.clear();
        const Order converted = format_2::converted(station).schedules[0].plan.orders[0];
        QCOMPARE(converted.history.size(), 2);
        QCOMPARE(converted.history.first().plays, 2);
        QVERIFY(isRecorded(converted) && converted.history.last().renews);
    }

    void everyFormatHasAFixture() {
        for (int format = 1; format <= kFormat; ++format) {
            QVERIFY(
                QFile::exists(sourcePath(QStringLiteral("tests/fixtures/format-%1.hourblock").arg(format))));
        }
    }

    void aRecordWithoutItsLastFieldsKeepsTheirDefaults() {
        QVERIFY(decoded<Weeks>(QByteArray::fromHex("0104")) == (Weeks{.ofMonth = 4, .every = 1}));
        QVERIFY_THROWS_EXCEPTION(Unsound, decoded<Weeks>(QByteArray::fromHex("03040202")));
    }

    void cutsAndFramesAreSharedOnLoading() {
        const Scratch scratch;
        const Schedule log = StationFile(saved(scratch)).station().schedules[0];
        QVERIFY(&*log.at({0, 1}).entries[0].cut == &*log.at({1, 0}).entries[0].cut);
        QVERIFY(log.blocks[0].frame.isSharedWith(log.blocks[1].frame));
    }

    void anEditWritesAndRereadsOnlyWhatItChanged() {
        const Scratch scratch;
        StationFile writer(saved(scratch));
        StationFile reader(writer.path());
        const Station before = reader.station();
        writer.update([](Station& station) {
            station.schedules[0].blocks[2].locked = true;
            station.schedules[0].waiting.removeFirst();
            station.schedules.swapItemsAt(0, 1);
        });
        QCOMPARE(Database(writer.path())
                     .value("SELECT count(*) FROM element WHERE revision = (SELECT revision FROM station)")
                     .toInt(),
                 1);
        reader.refresh();
        QVERIFY(reader.station() == writer.station());
        QVERIFY(reader.station().library.isSharedWith(before.library));
        QVERIFY(
            reader.station().schedules[1].blocks[3].items.isSharedWith(before.schedules[0].blocks[3].items));
    }

    void twoProgramsTakingTurnsStayInStep() {
        const Scratch scratch;
        Station expected = fullStation();
        std::array files{StationFile(saved(scratch)), StationFile(scratch.path("s.hourblock"))};
        for (int step = 0; step < 600; ++step) {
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

    void aCopyThatWentAnotherWayIsReadAgain() {
        const Scratch scratch;
        StationFile file(saved(scratch));
        StationFile copy(scratch.write("copy.hourblock", contentsOf(file.path())));
        file.update([](Station& station) { station.schedules[0].blocks[0].items.removeFirst(); });
        addWaiting(copy, "One");
        addWaiting(copy, "Two");
        scratch.write("s.hourblock", contentsOf(copy.path()));
        file.refresh();
        QVERIFY(file.station() == copy.station());
    }

    void whatCouldNotBeReadAgainIsNotWritten() {
        const Scratch scratch;
        StationFile file(saved(scratch));
        const Block fresh{.items = {itemOf(entryOf(Cut{.title = "New", .id = 7}))}};
        const auto spotless = [&](Station& station) {
            station.schedules[0].blocks.append(fresh);
            station.schedules[0].plan.orders[0].spots.clear();
        };
        VERIFY_CONTAINS(errorOf([&] { file.update(spotless); }), "not saved");
        VERIFY_CONTAINS(errorOf([&] { file.update([](Station& station) { station.library << Cut(); }); }),
                        "not saved");
        file.update([&](Station& station) { station.schedules[0].blocks.append(fresh); });
        QVERIFY(StationFile(file.path()).station() == file.station());
    }

    void noChangedByteCrashesTheDecoder() {
        const QByteArray whole = encoded(fullStation());
        int refused = 0;
        for (qsizetype at = 0; at < whole.size(); ++at) {
            QVERIFY_THROWS_EXCEPTION(Unsound, decoded<Station>(whole.first(at)));
            QByteArray changed = whole;
            changed[at] = static_cast<char>(anyBelow(256));
            refused += errorOf([&] { return encoded(decoded<Station>(changed)); }).isEmpty() ? 0 : 1;
        }
        QVERIFY(refused > whole.size() / 4);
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
        QTest::newRow("table gone") << "DROP TABLE frame" << "no such table";
        QTest::newRow("cut short") << "UPDATE element SET data = substr(data, 1, 5)" << "table element";
        QTest::newRow("text for a record") << "UPDATE library SET data = 'long'" << "table library";
        QTest::newRow("id") << "UPDATE library SET id = 9 WHERE id = 5" << "table library";
        QTest::newRow("block gone") << "DELETE FROM element WHERE list = 100 AND position = 1" << "missing";
        QTest::newRow("last block gone")
            << "DELETE FROM element WHERE list = 100 AND position = 3" << "missing";
        QTest::newRow("library row gone") << "DELETE FROM library WHERE id = 2" << "library is missing";
        QTest::newRow("schedule gone") << "DELETE FROM schedule WHERE number = 1" << "schedule is missing";
        QTest::newRow("cut gone") << "DELETE FROM cut WHERE number = 1" << "cut is missing";
        QTest::newRow("frame gone") << "DELETE FROM frame" << "damaged";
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

    void anUnknownZoneIsNamed() {
        const Scratch scratch;
        Station station = fullStation();
        station.schedules[1].settings.zone = "Mars/Olympus";
        VERIFY_CONTAINS(refusalOf(saved(scratch, station)), "Mars/Olympus");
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

    void aBackupDatedInTheFutureStopsNoOther() {
        const Scratch scratch;
        const QString path = saved(scratch);
        const QDateTime now = QDateTime::currentDateTimeUtc();
        backUp(path, now.addYears(5));
        backUpIfDue(path, now);
        QCOMPARE(backupsOf(path).size(), 2);
    }

    void anUnchangedFileIsNotBackedUpAgain() {
        const Scratch scratch;
        const QString path = saved(scratch);
        backUpIfDue(path, QDateTime::currentDateTimeUtc().addSecs(1));
        backUpIfDue(path, QDateTime::currentDateTimeUtc().addDays(1));
        QCOMPARE(backupsOf(path).size(), 1);
    }
};

HOURBLOCK_TEST(StationFileTest)
#include "station_file_test.moc"
