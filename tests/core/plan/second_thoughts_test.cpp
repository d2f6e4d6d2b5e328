#include "core/model/timeline.h"
#include "core/plan/late.h"
#include "core/plan/plan.h"
#include "core/stream/edits.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// What the log remembers of one edit when a later one comes.
class SecondThoughtsTest : public QObject {
    Q_OBJECT

    static qsizetype airingsOf(const Station& station, const QString& title, int firstBlock = 0) {
        return std::ranges::count(runningOrder(*logOf(station), firstBlock), title,
                                  [](const Airing& airing) { return airing.cut->title; });
    }

private slots:
    void aPlayTakenOutByHandStaysOutWhenMoreDaysArePlanned() {
        Station station = musicStation(1);
        book(station, order("Tea", 30s, 12, {kMonday, kMonday.addDays(3)}));
        station = planned(station, 2);
        const Place place = playsOf(*logOf(station), "Tea").front().place;
        edited(station, [&](Station&, Schedule& log) { removePick(log, {place}); });
        plan::planAhead(station, 2, std::nullopt, {});
        QCOMPARE(airingsOf(station, "Tea"), 11);
        QCOMPARE(logOf(station)->unplaced.size(), 1);
    }

    void anOrdersSongsTakeTurnsAndRotateAgainOnceItHasEnded() {
        Station station = musicStation(1, 100);
        ensureLog(station).plan.orders
            << Order{.id = "Plug",
                     .spots = {{station.library[0]}, {station.library[1]}, {station.library[2]}},
                     .per = Per::Day,
                     .booking = {kMonday, kMonday.addDays(2)}};
        station = planned(station, 3);
        for (const char* title : {"S0", "S1", "S2"}) {
            QCOMPARE(airingsOf(station, title), 1);
        }
        plan::planAhead(station, 2, std::nullopt, march(3, 0, 10));
        QCOMPARE_GT(airingsOf(station, "S0", 72), 1);
    }

    void aCutThatAClockLackedAirsOnceItIsImported() {
        Station station = musicStation(1);
        ensureLog(station).plan.clocks = {{"Top", {{SlotKind::Cut, "Pips", 0min}, {}}}};
        ensureLog(station).plan.grid = {{"Top", {.hours = hoursFrom(9, 11)}}};
        station = planned(station, 2);
        QCOMPARE(logOf(station)->unplaced.size(), 1);
        QCOMPARE(logOf(station)->unplaced.first().day, kMonday.addDays(1));
        QCOMPARE(edited(station, [](Station& all, Schedule&) { addToLibrary(all, song("pips", 6s)); }),
                 QList({9, 10, 33, 34}));
        QCOMPARE(airingsOf(station, "pips"), 4);
        QCOMPARE(logOf(station)->unplaced.size(), 0);
    }

    void anUnlockedHourCatchesUpWithItsClockAndOrders() {
        Station station = musicStation(1);
        book(station, order("Tea", 30s, 2, {kMonday, kMonday, hoursFrom(9, 11)}));
        station = planned(station, 1);
        edited(station, [](Station&, Schedule& log) { log.blocks[9].locked = log.blocks[10].locked = true; });
        edited(station, [](Station&, Schedule& log) {
            log.plan.orders.clear();
            log.plan.clocks = {{"Talk", {{SlotKind::Live, "Studio", 0min}}}};
            log.plan.grid = {{"Talk", {.hours = hoursFrom(9, 10)}}};
        });
        QCOMPARE(airingsOf(station, "Tea"), 2);
        edited(station,
               [](Station&, Schedule& log) { log.blocks[9].locked = log.blocks[10].locked = false; });
        QCOMPARE(airingsOf(station, "Tea"), 0);
        QCOMPARE(logOf(station)->blocks[9].clock, "Talk");
    }

    void aLateOrderThatIsSentAgainTomorrowGainsNoPlays() {
        Station station = planned(musicStation(1), 3);
        for (const int day : {0, 1}) {
            plan::sendIn(station, 0, {order("Tea", 30s, 6)}, march(day));
            QCOMPARE(airingsOf(station, "Tea"), 6);
        }
    }

    void aTypedFixedEventIsCorrectedThroughTheLibrary() {
        Station station = musicStation(1);
        edited(station, [](Station&, Schedule& log) {
            log.rules.fixedEvents << fixedEvent("News", 3min, Recurrence::Hourly, 0min);
        });
        station = planned(station, 1);
        edited(station, [](Station& all, Schedule&) { all.library.last().file = "/news.mp3"; });
        QCOMPARE(airingsOf(station, "News"), 24);
        QCOMPARE(logOf(station)->at({23, 0}).entries.first().cut->file, "/news.mp3");
    }

    void aOneOffWithALockedHourDoesNotMove() {
        Station station = musicStation(1);
        Schedule once = scheduleFrom(stationRules());
        once.name = "Once";
        plan::planOnce(once, station.library, 1);
        once.blocks[3].locked = true;
        station.schedules << once;
        VERIFY_CONTAINS(errorOf([&] {
                            ScheduleSettings later = once.settings;
                            later.start += 24h;
                            plan::changeSettings(once, later, station.library, {});
                        }),
                        "locked");
    }

    void aOneOffDayHasADaysPlaysWheneverItStarts() {
        for (const char* start :
             {"2027-03-01T00:00", "2027-03-01T06:00", "2027-03-01T12:00", "2027-03-01T23:00"}) {
            Schedule once = scheduleFrom(stationRules(), start);
            once.plan.orders = {
                order("Day", 30s, 5),
                order("Night", 30s, 6, {.hours = hoursFrom(20, 24) | hoursFrom(0, 3), .overnight = 3})};
            once.plan.orders[0].per = once.plan.orders[1].per = Per::Day;
            plan::planOnce(once, musicStation(1).library, 1);
            QCOMPARE(playsOf(once, "Day").size(), 5);
            QCOMPARE(playsOf(once, "Night").size(), 6);
        }
    }

    void aSpotIsNotOfferedAPlaceBeforeWhatStartsOnItsSecond() {
        const Station station = planned(radioStation(1), 1);
        const Schedule& log = *logOf(station);
        const std::vector<Airing> noon = runningOrder(log, 12, 13);
        const Airing& spot = *std::ranges::find_if(noon, &Airing::isCommercial);
        VERIFY_CONTAINS(whyNotMove(log, {spot.place, spot.entryIndex}, {3, 0}, {}), "on its second");
    }

    void aSundayCategoryComesRoundEvenlyOnItsSecondSunday() {
        Station station = musicStation(1, 600);
        for (int song = 0; song < 38; ++song) {
            station.library[song].category = "Jazz";
        }
        ensureLog(station).plan.clocks = {{"Jazz", {{SlotKind::Music, "Jazz", 0min}}}};
        ensureLog(station).plan.grid = {{"Jazz", {.hours = hoursFrom(18, 22), .weekdays = 0x40}}};
        station = planned(station, 14);
        std::map<CutId, Instant> last;
        QList<Duration> rests;
        for (const Airing& airing : runningOrder(*logOf(station), 13 * 24 + 18, 13 * 24 + 22)) {
            if (airing.cut->kind == Kind::Programme) {
                rests << airing.start - std::exchange(last[airing.cut->id], airing.start);
            }
        }
        // A turn is some 145 minutes. Closing an hour on time may take a song or two early.
        QCOMPARE_GE(std::ranges::min(rests) / 1min, 50);
        QCOMPARE_LE(std::ranges::count_if(rests, [](Duration rest) { return rest < 75min; }), 2);
    }
};

HOURBLOCK_TEST(SecondThoughtsTest)
#include "second_thoughts_test.moc"
