#include "core/report/as_run/affidavits.h"
#include "core/report/as_run/music.h"
#include "core/report/as_run/reconcile.h"
#include "core/report/orders/delivery.h"
#include "tests/core/report/aired_station.h"
#include "tests/support/test.h"

#include <QRandomGenerator>

using namespace hourblock;
using namespace hourblock::report;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

/// Entries in each hour of airedStation(). The fifth is its first spot.
constexpr int kPerHour = 28;

class Desk {
public:
    explicit Desk(int hours, const QString& start = "2027-03-01T06:00Z")
        : station(airedStation(hours, start)), log(station.schedules.first()), played(playedOnTime(log)) {}

    Reconciled take(const Logged& logged, const ReconcileOptions& options = {}) {
        return reconcile(log, station.library, {logged}, log.settings.start + 24h * 30, options).first();
    }
    Reconciled take(const QList<Played>& some) { return take(loggedOf(log, some)); }

    Outcome first(Outcome::State state) const {
        const std::vector<Outcome> outcomes = outcomesOf(log);
        return outcomes.at(std::ranges::find(outcomes, state, &Outcome::state) - outcomes.begin());
    }

    Station station;
    Schedule& log;
    QList<Played> played;
};

/// Drops some entries, adds some strangers, and runs a little fast or slow until a clock sets it right.
QList<Played> playedBadly(const QList<Played>& due, QRandomGenerator& random, QList<Instant>& dropped,
                          int& added) {
    QList<Played> played;
    Duration drift{};
    const int slip = random.bounded(-1500, 2500);
    for (qsizetype index = 0; index < due.size(); ++index) {
        drift = index % (3 * kPerHour) == 0 && drift < 0ms ? 0ms : drift + Duration(slip);
        if (index > 0 && index + 1 < due.size() && random.bounded(25) == 0) {
            dropped << due[index].start;
            drift -= abs(drift) < 4min ? due[index].cut.duration : 0ms;
            continue;
        }
        if (random.bounded(40) == 0) {
            played.append({Cut{.title = "Weather"}, due[index].start + drift});
            drift += 20s;
            ++added;
        }
        played.append({due[index].cut, due[index].start + drift, due[index].start});
    }
    return played;
}

} // namespace

class ReconcileTest : public QObject {
    Q_OBJECT

private slots:
    void itFindsExactlyWhatPlayoutDropped() {
        for (quint32 seed = 1; seed <= 60; ++seed) {
            QRandomGenerator random(seed);
            // Over midnight, and on the nights when the clocks change.
            Desk desk(8,
                      std::array{"2027-03-01T20:00Z", "2027-03-27T21:00Z", "2027-10-30T21:00Z"}.at(seed % 3));
            const Blocks blocks = desk.log.blocks;
            QList<Instant> dropped;
            int added = 0;
            Logged logged = loggedOf(desk.log, playedBadly(desk.played, random, dropped, added),
                                     seed % 2 == 0 ? Duration(1s) : Duration(1min));
            if (seed % 5 == 0) {
                std::ranges::reverse(logged.lines);
            } else if (seed % 5 == 1) {
                std::ranges::shuffle(logged.lines, random);
            }
            desk.take(logged);
            // Out of order, nothing tells which pass of a repeated hour lacked a spot.
            const bool exact = seed % 15 != 11;
            QVERIFY2(
                exact ? desk.log.missed == dropped : desk.log.missed.size() == dropped.size(),
                qPrintable(
                    QString("seed %1, %2 dropped: %3").arg(seed).arg(dropped.size()).arg(tally(desk.log))));
            VERIFY_CONTAINS(tally(desk.log), QString(" %1 unscheduled, 0 unconfirmed").arg(added));
            QVERIFY(desk.log.blocks == blocks);

            const Schedule once = desk.log;
            QCOMPARE(desk.take(logged).newLines, 0);
            QVERIFY(desk.log == once);
        }
    }

    void onlyTheTimeThatAFileCoversIsJudged() {
        Desk desk(3);
        desk.take(desk.played.mid(0, kPerHour));
        desk.take(desk.played.mid(2 * kPerHour));
        QCOMPARE(tally(desk.log), "56 aired, 0 missed, 0 unscheduled, 28 unconfirmed");
    }

    void anOutageIsMissedButNotADayThatIsLeftOutOrAWrongDate() {
        Desk desk(72);
        QList<Played> played = desk.played.mid(0, kPerHour) + desk.played.mid(4 * kPerHour, kPerHour) +
                               desk.played.mid(48 * kPerHour, kPerHour);
        played.prepend({played.first().cut, Instant(24h)});
        played.append({played.first().cut, played.last().start + 24h * 9000});
        QCOMPARE(desk.take(played).linesOutside, 2);
        VERIFY_CONTAINS(tally(desk.log), "84 aired, 84 missed, 0 unscheduled");
    }

    void whatALatePlayoutHasYetToReachIsNotMissed() {
        Desk desk(2);
        for (Played& one : desk.played) {
            one.start += 8min;
        }
        desk.take(desk.played.mid(0, 4));
        QCOMPARE(tally(desk.log), "4 aired, 0 missed, 0 unscheduled, 52 unconfirmed");
    }

    void aSpotSkippedBetweenTwoFilesIsMissed() {
        Desk desk(1);
        const Instant skipped = desk.played.takeAt(4).start;
        for (qsizetype index = 4; index < desk.played.size(); ++index) {
            desk.played[index].start -= 30s;
        }
        desk.take(desk.played.mid(0, 4));
        desk.take(desk.played.mid(4));
        QVERIFY(desk.log.missed == QList{skipped});
    }

    void aGrowingFileAndASecondSourceAddOnlyWhatIsNew() {
        Desk desk(2);
        const Played late = desk.played.takeAt(4);
        desk.take(desk.played.mid(0, 30));
        QCOMPARE(desk.take(desk.played).newLines, 25);
        QCOMPARE(desk.log.missed.size(), 1);
        desk.played.insert(4, late);
        QCOMPARE(desk.take(loggedOf(desk.log, desk.played, 1min)).newLines, 1);
        QCOMPARE(tally(desk.log), "56 aired, 0 missed, 0 unscheduled, 0 unconfirmed");
    }

    void aLogOfSongsSaysNothingOfSpotsNorOneOfSpotsOfSongs() {
        for (const Kind kind : {Kind::Programme, Kind::Commercial}) {
            Desk desk(2);
            desk.played.removeIf([kind](const Played& one) { return one.cut.kind != kind; });
            const Instant dropped = desk.played.takeAt(9).start;
            Logged logged = loggedOf(desk.log, desk.played);
            logged.scope = kind == Kind::Programme ? AsRun::Scope::Songs : AsRun::Scope::All;
            desk.take(logged);
            QVERIFY(desk.log.missed == QList{dropped});
        }
    }

    void aSpotThatWasCutOffIsMissed() {
        Desk desk(1);
        Logged logged = loggedOf(desk.log, desk.played);
        logged.lines[4].duration = 6s;
        logged.lines[5].duration = 29s;
        desk.take(logged);
        QCOMPARE(tally(desk.log), "27 aired, 1 missed, 0 unscheduled, 0 unconfirmed");
        desk.log.plan.orders = {{.id = "A", .spots = {{desk.played[4].cut}}}};
        const Delivery delivery = deliveriesOf(desk.log, {}, {}).first();
        QCOMPARE(delivery.missed, 1);
        QCOMPARE(delivery.aired, 1);
    }

    void whatHasNotAiredOrCannotBeReadIsRefused() {
        Desk desk(2);
        const Schedule before = desk.log;
        Logged logged = loggedOf(desk.log, desk.played);
        VERIFY_CONTAINS(
            errorOf([&] { reconcile(desk.log, desk.station.library, {logged}, before.settings.start + 1h); }),
            "has not aired yet");
        logged.skipped = QList<Skipped>(logged.lines.size() + 1, {"aired.csv", 3, "no time"});
        VERIFY_CONTAINS(errorOf([&] { desk.take(logged); }), "only 56 of its 113 lines");
        QVERIFY(desk.log == before);
    }

    void anOutageAcrossMidnightIsJudgedFromTwoDailyFiles() {
        for (const bool inOrder : {true, false}) {
            Desk desk(4, "2027-03-01T22:00Z");
            const std::array days{desk.played.first(kPerHour + 14), desk.played.sliced(2 * kPerHour + 7)};
            desk.take(days.at(inOrder ? 0 : 1));
            desk.take(days.at(inOrder ? 1 : 0));
            QCOMPARE(tally(desk.log), "91 aired, 21 missed, 0 unscheduled, 0 unconfirmed");
        }
    }

    void aSongThatIsRejoinedIsOnePlay() {
        Desk desk(1);
        desk.played.insert(2, {desk.played[1].cut, desk.played[1].start + 70s});
        desk.take(desk.played);
        QCOMPARE(tally(desk.log), "28 aired, 0 missed, 0 unscheduled, 0 unconfirmed");
    }

    void aPlayOutsideItsHoursOrCutShortIsMarked() {
        Desk desk(2);
        Order& order = desk.log.plan.orders.emplace_back(Order{.id = "F", .booking = {.hours = 1U << 6U}});
        order.history = {versionOf(order, {})};
        // Its hours change later, which is nothing to the plays before.
        order.booking.hours = 1U << 7U;
        order.history << versionOf(order, desk.log.settings.start + 1h);
        for (Played& one : desk.played) {
            one.start += 40s;
        }
        desk.played[6].start -= 10s;
        Logged logged = loggedOf(desk.log, desk.played);
        logged.lines[4].duration = 20s;
        desk.take(logged);
        QStringList marked;
        for (const Outcome& one : outcomesOf(desk.log)) {
            if (one.isSold() && (one.cutShort || one.outsideHours)) {
                marked << one.order + (one.cutShort ? " short" : " outside");
            }
        }
        QCOMPARE(marked.join(u", "), "A short, B short, F outside, F outside");
    }

    void aShowThatPlaysOnNeedsOneLineAndTheStudioNone() {
        Desk desk(4);
        const Entry opera = entryOf(Cut{.title = "Opera", .duration = 110min});
        desk.log.blocks[1].items = {itemOf(partOf(opera, 0h, 1h), 90)};
        desk.log.blocks[2].items = {
            itemOf(partOf(opera, 1h, 50min), 90),
            Item{.entries = {entryOf(Cut{.title = "Talk", .duration = 10min})}, .live = true}};
        QList<Played> played = playedOnTime(desk.log);
        played.remove(kPerHour + 1, 2);
        const Schedule before = desk.log;
        desk.take(played);
        QVERIFY(desk.log.missed.isEmpty());
        desk.log = before;
        played.removeAt(kPerHour);
        desk.take(played);
        QCOMPARE(desk.log.missed.size(), 2);
        QCOMPARE(tally(desk.log), "56 aired, 1 missed, 0 unscheduled, 0 unconfirmed");
    }

    void aLogWithoutDatesFindsItsDay() {
        Desk desk(5 * 24);
        Logged logged = loggedOf(desk.log, desk.played.mid(62 * kPerHour, 8 * kPerHour));
        for (LoggedLine& line : logged.lines) {
            line.date = {};
        }
        QVERIFY(desk.take(logged).from == desk.log.settings.start + 62h);
        VERIFY_CONTAINS(tally(desk.log), "224 aired, 0 missed, 0 unscheduled");

        // The spots are the same every day.
        logged.lines.removeIf([](const LoggedLine& line) { return !line.said.title.startsWith("Spring"); });
        VERIFY_CONTAINS(errorOf([&] { desk.take(logged); }), "--date");
        QCOMPARE(desk.take(logged, {.day = QDate(2027, 3, 1)}).newLines, 96);
    }

    void aLogOfAnotherZoneTimeOrStationIsRefused() {
        Desk desk(6);
        const Schedule before = desk.log;
        const auto refusalAfter = [&](const std::function<void(Played&)>& change) {
            QList<Played> played = desk.played;
            std::ranges::for_each(played, change);
            return errorOf([&] { desk.take(played); });
        };
        VERIFY_CONTAINS(refusalAfter([](Played& one) { one.start += 1h; }), "1 hour earlier");
        VERIFY_CONTAINS(refusalAfter([](Played& one) { one.start += 24h * 9; }), "no hours in its time");
        VERIFY_CONTAINS(refusalAfter([](Played& one) { one.cut.title = "Other"; }), "none of its lines");
        QVERIFY(desk.log == before);

        std::ranges::for_each(desk.played, [](Played& one) { one.start += 1h; });
        desk.take(loggedOf(desk.log, desk.played), {.zone = "Europe/Paris"});
        QCOMPARE(tally(desk.log), "168 aired, 0 missed, 0 unscheduled, 0 unconfirmed");
    }

    void anotherRecordingOfTheSameNameIsNotTheScheduledOne() {
        Desk desk(1);
        Logged logged = loggedOf(desk.log, desk.played);
        logged.lines[4].said = {.file = "D:\\playout\\3\\track.mp3"};
        logged.lines[5].said.cart = "999";
        logged.lines[6].said = {.file = "file:///mnt/2/track.flac"};
        desk.take(logged);
        QCOMPARE(tally(desk.log), "26 aired, 2 missed, 2 unscheduled, 0 unconfirmed");
    }

    void correctionsByHandHoldWhenTheFileIsReadAgain() {
        using enum Outcome::State;
        Desk desk(1);
        desk.played[4].cut.title = "Sprnig sale";
        desk.played.removeAt(11);
        desk.take(desk.played);
        QCOMPARE(tally(desk.log), "26 aired, 2 missed, 1 unscheduled, 0 unconfirmed");
        matchByHand(desk.log, desk.first(Unscheduled), desk.first(Missed));
        markAired(desk.log, desk.first(Missed));
        QCOMPARE(tally(desk.log), "28 aired, 0 missed, 0 unscheduled, 0 unconfirmed");
        strikeOut(desk.log, desk.first(Aired));
        const Schedule corrected = desk.log;
        desk.take(desk.played);
        QVERIFY(desk.log == corrected);
        QCOMPARE(tally(desk.log), "27 aired, 1 missed, 0 unscheduled, 0 unconfirmed");
        markAired(desk.log, desk.first(Missed));
        QVERIFY(desk.log.missed.isEmpty());
    }

    void reportsHoldOnlyWhatAired() {
        Desk desk(2);
        desk.played.removeAt(4);
        desk.played.removeAt(1);
        desk.played.insert(9, {Cut{.title = desk.played[0].cut.title}, desk.played[9].start});
        for (Played& one : desk.played) {
            one.start += 7s;
        }
        desk.take(desk.played.mid(0, kPerHour - 1));
        const QList<Affidavit> affidavits = affidavitsOf(desk.log, Instant::min(), Instant::max());
        QCOMPARE(affidavits.size(), 6);
        const Affidavit& first = affidavits.first();
        QCOMPARE(first.advertiser, "Shop 0");
        QCOMPARE(first.aired.size(), 1U);
        QVERIFY(first.aired[0].start == desk.log.settings.start + 43min + 37s);
        QCOMPARE(first.counts.missed, 1);
        QCOMPARE(first.counts.unconfirmed, 2);

        desk.station.library[6].details.edit().isrc = "GBAYE2700001";
        const QList<MusicUse> music =
            musicAired(desk.log, desk.station.library, Instant::min(), Instant::max());
        QCOMPARE(music.size(), 15);
        const MusicUse twice = std::ranges::max(music, {}, &MusicUse::plays);
        QCOMPARE(twice.plays, 2);
        QCOMPARE(twice.song.details->isrc, "GBAYE2700001");
    }
};

HOURBLOCK_TEST(ReconcileTest)
#include "reconcile_test.moc"
