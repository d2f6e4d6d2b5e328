#include "core/store/backups.h"
#include "core/store/database.h"
#include "core/store/format_2.h"
#include "core/store/schema.h"
#include "core/store/station_file.h"
#include "tests/support/faults.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

/// A copy of the fixture, which uses every column, after these statements.
QString oldFile(const Scratch& scratch, const QStringList& statements = {}) {
    const QString path =
        scratch.write("1.hourblock", contentsOf(sourcePath("tests/fixtures/format-1.hourblock")));
    for (const QString& sql : statements) {
        Database(path).run(sql);
    }
    return path;
}

Station fixtureStation() {
    const Cut song{.title = "Ça ira 🎵 '); DROP TABLE placed; --",
                   .duration = 205'300ms,
                   .artist = "Les \"Phares\"",
                   .category = "Pop",
                   .file = "/audio/ça ira.flac",
                   .cart = "010203",
                   .id = 1};
    const Cut spot{.title = "Harbour\nMotors",
                   .kind = Kind::Commercial,
                   .duration = 30s,
                   .advertiser = "Harbour Motors",
                   .id = 2};
    const Booking flight{
        .from = QDate(2027, 3, 1), .to = QDate(2027, 3, 7), .hours = 0x3C0, .weekdays = 0x1F};
    Cut waitingSpot = spot;
    waitingSpot.booking = flight;
    waitingSpot.id = kNoCut;
    const Cut ident{.title = "Ident", .kind = Kind::Filler, .duration = 5s, .id = 3};
    const Cut news{.title = "News", .duration = 3min, .details = CutDetails{.reserved = true}};
    const Cut close{.title = "Closedown", .duration = 1min, .details = news.details};
    const Entry opera{.cut = Cut{.title = "Opera", .duration = 2h}, .duration = 2h, .byHand = true};
    const Entry silence{.cut = Cut{.title = "0"}, .byHand = true};

    const Schedule monday{
        .name = "Monday <b>",
        .settings = {.algorithm = "harmonic:5",
                     .seed = 0xFFFF'FFFF'FFFF'FFF1,
                     .start = Instant(1'803'880'800'000ms),
                     .zone = "Europe/London"},
        .rules = {.maxSweep = 15min,
                  .maxBreak = 3min,
                  .maxAdsPerHour = 12min,
                  .daypartCaps = {{6, 18, 144min}, {22, 2, 0min}},
                  .advertiserSeparation = 20min,
                  .artistSeparation = 30min,
                  .titleSeparation = 6h,
                  .breaksApart = true,
                  .categoriesApart = true,
                  .runOn = true,
                  .fixedEvents = {{news, {Recurrence::Hourly, 30min}}, {close, {Recurrence::Daily, 23h}}}},
        .blocks = {Block{.items = {Item{.entries = {entryOf(song), silence}, .arrival = 0, .locked = true},
                                   itemOf({.cut = spot, .duration = 30s, .order = "#1"}, 2),
                                   itemOf(entryOf(ident)),
                                   Item{.entries = {entryOf(news)}, .fixedOffset = 30min}},
                         .clock = kDefaultClock},
                   Block{.locked = true, .clock = kDefaultClock},
                   Block{.items = {itemOf(partOf(opera, 0h, 1h), 4)}, .clock = kDefaultClock},
                   Block{.items = {itemOf(partOf(opera, 1h, 1h), 4)}, .clock = kDefaultClock}},
        .waiting = {waitingSpot, song},
        .unplaced = {{Cut{.title = "Opera", .duration = 1h}, "longer than a block", 3}},
        .skipped = {{"day.csv", 7, "no duration"}},
        .plan = {{{.id = "#1", .spots = {{spot}}, .plays = 14, .booking = flight}}},
        .nextArrival = 5,
        .freeOrder = true,
        .onAir = true,
        .provedBound = ProvedBound{3, "exact-search", QByteArray("\0\1\xff", 3)}};
    const Schedule empty{.name = "Empty", .settings = {.algorithm = "first-fit", .blockLength = 41ms}};
    return format_2::converted(
        {.library = {song, spot, ident}, .schedules = {monday, empty}, .lastCutId = 3});
}

void lockFirstBlock(Station& station) {
    station.schedules[0].blocks[0].locked = true;
}

int formatOnDisk(const QString& path) {
    return Database(path).value("PRAGMA user_version").toInt();
}

} // namespace

class Format1Test : public QObject {
    Q_OBJECT

private slots:
    void itOpensWholeAndUntouched() {
        const Scratch scratch;
        const QString path = oldFile(scratch);
        const QByteArray before = contentsOf(path);
        const StationFile file(path);
        QVERIFY(file.station() == fixtureStation());
        QVERIFY(!file.changedOnDisk());
        QCOMPARE(contentsOf(path), before);
    }

    void theFirstEditMigratesItAfterABackup() {
        const Scratch scratch;
        StationFile file(oldFile(scratch));
        StationFile other(file.path());
        file.update(lockFirstBlock);
        Station expected = fixtureStation();
        lockFirstBlock(expected);
        QCOMPARE(formatOnDisk(file.path()), kFormat);
        QVERIFY(other.changedOnDisk());
        other.refresh();
        QVERIFY(other.station() == expected);

        const QString backup = backupsOf(file.path()).value(0).path;
        QVERIFY(StationFile(backup).station() == fixtureStation());
        QCOMPARE(formatOnDisk(backup), 1);
    }

    void aFailedMigrationLeavesFormat1() {
        const Scratch scratch;
        StationFile file(oldFile(scratch));
        const QByteArray before = contentsOf(file.path());
        {
            const FullDisk full(before.size() + 16'384);
            const auto grow = [](Station& station) { station.schedules[0].waiting.resize(20'000); };
            VERIFY_CONTAINS(errorOf([&] { file.update(grow); }), "full");
        }
        QVERIFY(StationFile(file.path()).station() == fixtureStation());
        QCOMPARE(formatOnDisk(file.path()), 1);
        file.update(lockFirstBlock);
        QVERIFY(StationFile(file.path()).station() == file.station());
    }

    void aReadOnlyOneOpensAndSaysWhyItTakesNoEdit() {
        const Scratch scratch;
        const QString path = oldFile(scratch);
        const ReadOnlyFile readOnly(path);
        StationFile file(path);
        QVERIFY(file.station() == fixtureStation());
        VERIFY_CONTAINS(errorOf([&] { file.update(lockFirstBlock); }), "read-only");
    }

    void playsAndFixedTimesThatNoScheduleHoldsAreKept() {
        const Scratch scratch;
        const Station station =
            StationFile(
                oldFile(scratch,
                        {"UPDATE library SET plays = 20 WHERE plays = 14",
                         "UPDATE library SET fixed = 'daily', fixed_at_ms = 60000 WHERE title = 'Ident'"}))
                .station();
        QCOMPARE(station.schedules.size(), 3);
        const Schedule& kept = station.schedules[0];
        QVERIFY(kept.blocks.isEmpty());
        QCOMPARE(kept.plan.orders.value(0).plays, 20);
        QCOMPARE(kept.plan.orders.value(0).booking.hours, 0x3C0U);
        QVERIFY(kept.rules.fixedEvents ==
                (QList<FixedEvent>{{station.library[2], {Recurrence::Daily, 1min}}}));
        QVERIFY(station.library[2].details->reserved);
    }

    void anOrderWithoutDatesGetsThePeriodAndALateSpotAnOrder() {
        const Scratch scratch;
        const Station station =
            StationFile(oldFile(scratch, {"UPDATE booked SET from_date = NULL, to_date = NULL",
                                          "UPDATE placed SET title = 'Late' WHERE kind = 'commercial'"}))
                .station();
        const Schedule& monday = station.schedules[1];
        QCOMPARE(monday.plan.orders.size(), 2);
        QCOMPARE(monday.plan.orders[0].booking.from, QDate(2027, 3, 1));
        QCOMPARE(monday.plan.orders[0].booking.to, QDate(2027, 3, 1));
        QCOMPARE(monday.plan.orders[1].plays, 1);
        const Entry& late = monday.at({0, 1}).entries[0];
        QCOMPARE(late.order, monday.plan.orders[1].id);
        QVERIFY(*late.cut == station.library.last());
    }

    void aCutThatWasCorrectedSinceKeepsItsOldLength() {
        const Scratch scratch;
        const Station station =
            StationFile(oldFile(scratch, {"UPDATE library SET duration_ms = 244000 WHERE cart = '010203'"}))
                .station();
        const Entry& entry = station.schedules[0].at({0, 0}).entries[0];
        QCOMPARE(entry.cut->id, 1);
        QCOMPARE(entry.cut->duration, 205'300ms);
    }

    void damageIsRefusedByName_data() {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("cause");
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

    void damageIsRefusedByName() {
        QFETCH(QString, sql);
        QFETCH(QString, cause);
        const Scratch scratch;
        const QString path = oldFile(scratch, {sql});
        const QString refusal = errorOf([&] { return StationFile(path); });
        VERIFY_CONTAINS(refusal, path);
        VERIFY_CONTAINS(refusal, cause);
    }
};

HOURBLOCK_TEST(Format1Test)
#include "format_1_test.moc"
