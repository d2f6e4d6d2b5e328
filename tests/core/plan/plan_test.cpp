#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "core/stream/edits.h"
#include "tests/support/reference.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// One-off plans under the default clock.
class PlanTest : public QObject {
    Q_OBJECT

    struct Wanted {
        QList<Cut> library;
        QList<Order> orders;
        int days = 1;
    };

    static Wanted request(int advertisers, int plays, int days = 1) {
        packing::Random random(1);
        Wanted made{.library = songs(random, 300, 80) + idents(random, 15), .days = days};
        for (int index = 0; index < advertisers; ++index) {
            made.orders << order(QString("ad%1").arg(index), random.between(1, 3) * 15s, plays);
        }
        return made;
    }

    static Schedule planned(const Wanted& wanted,
                            Schedule schedule = scheduleFrom(stationRules(), "2027-03-01T00:00")) {
        schedule.plan.orders = wanted.orders;
        plan::planOnce(schedule, numbered(wanted.library), wanted.days);
        return schedule;
    }

    static Schedule planned(const Wanted& wanted, const Rules& rules) {
        return planned(wanted, scheduleFrom(rules, "2027-03-01T00:00"));
    }

    static QList<int> blocksOf(const Schedule& schedule, const QString& title) {
        QList<int> blocks;
        for (const Airing& airing : runningOrder(schedule)) {
            if (airing.cut->title == title) {
                blocks << airing.place.block;
            }
        }
        return blocks;
    }

    static qsizetype findings(const Schedule& schedule, const QString& code) {
        return std::ranges::count(check(schedule), code, &Finding::code);
    }

    static Duration programmeTime(const Schedule& schedule) {
        Duration total{};
        for (const Airing& airing : runningOrder(schedule)) {
            total += airing.item->kind == Kind::Programme ? airing.length : 0ms;
        }
        return total;
    }

private slots:
    void anyPlanKeepsEveryRuleAndAccountsForEveryPlay() {
        for (int seed = 0; seed < 60; ++seed) {
            packing::Random random(seed);
            const Schedule empty = randomStation(random);
            const int size = static_cast<int>(random.between(5, 150));
            Wanted wanted{.library = songs(random, size, size / 2) + idents(random, seed % 12)};
            for (Cut cut : randomCuts(random, 24)) {
                cut.title += QString("#%1").arg(wanted.library.size());
                cut.id = wanted.library.size() + 1;
                if (cut.kind == Kind::Commercial || random.chance(0.1)) {
                    const Booking booking = std::exchange(cut.booking, {});
                    wanted.orders << Order{.id = cut.title,
                                           .spots = {{cut}},
                                           .plays = static_cast<int>(random.between(1, 12)),
                                           .booking = booking,
                                           .position = cut.kind == Kind::Commercial && random.chance(0.2)
                                                           ? Position::First
                                                           : Position::Any};
                }
                wanted.library << cut;
            }
            const Schedule schedule = planned(wanted, empty);
            VERIFY_AIRABLE(schedule, seed);
            const QStringList held = titlesHeld(schedule);
            for (const Order& one : std::as_const(wanted.orders)) {
                QVERIFY2(held.count(one.id) == one.plays, qPrintable(QString("seed %1: %2 has %3 of %4 plays")
                                                                         .arg(seed)
                                                                         .arg(one.id)
                                                                         .arg(held.count(one.id))
                                                                         .arg(one.plays)));
            }
        }
    }

    void daysAreLocalAndEveryHourEndsOnTime_data() {
        QTest::addColumn<QString>("start");
        QTest::addColumn<QString>("zone");
        QTest::addColumn<int>("minutes");
        QTest::addColumn<int>("blocks");
        QTest::newRow("plain") << "2027-03-01T00:00" << "Europe/London" << 60 << 24;
        QTest::newRow("spring") << "2027-03-28T00:00" << "Europe/London" << 60 << 23;
        QTest::newRow("autumn") << "2027-10-31T00:00" << "Europe/London" << 60 << 25;
        QTest::newRow("from six") << "2027-10-30T06:00" << "Europe/London" << 60 << 25;
        QTest::newRow("no midnight") << "2027-09-04T06:00" << "America/Santiago" << 60 << 23;
        QTest::newRow("half-hour zone") << "2027-03-14T00:00" << "America/St_Johns" << 60 << 23;
        QTest::newRow("half an hour on") << "2027-10-03T00:00" << "Australia/Lord_Howe" << 30 << 47;
        QTest::newRow("half an hour back") << "2027-04-04T00:00" << "Australia/Lord_Howe" << 30 << 49;
        QTest::newRow("half a block over") << "2027-04-04T00:00" << "Australia/Lord_Howe" << 60 << 25;
    }
    void daysAreLocalAndEveryHourEndsOnTime() {
        QFETCH(const QString, start);
        QFETCH(const QString, zone);
        QFETCH(const int, minutes);
        Schedule empty = scheduleFrom(stationRules(), start, zone);
        empty.settings.blockLength = minutes * 1min;
        empty.rules.fixedEvents << fixedEvent("Shipping", 2min, Recurrence::Daily, 1h + 45min);
        const Schedule schedule = planned(request(20, 10), empty);
        QTEST(static_cast<int>(schedule.blocks.size()), "blocks");
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(mostDeadAir(schedule).count(), 0);
        QCOMPARE(schedule.unplaced.size(), 0);
    }

    void playsAreSpreadOverTheirDaysAndHours() {
        Wanted wanted = request(15, 30, 3);
        wanted.orders << order("mornings", 30s, 12, {.hours = hoursFrom(6, 10)})
                      << order("tuesday", 30s, 6, {.weekdays = 0b10});
        const Schedule schedule = planned(wanted);
        QCOMPARE(blocksOf(schedule, "mornings"), QList<int>({6, 7, 8, 9, 30, 31, 32, 33, 54, 55, 56, 57}));
        const QList<int> tuesday = blocksOf(schedule, "tuesday");
        QCOMPARE(tuesday.size(), 6);
        for (int play = 0; play < 6; ++play) {
            QCOMPARE((tuesday[play] - 24) / 4, play);
        }
        const QList<int> anyTime = blocksOf(schedule, "ad0");
        for (int day = 0; day < 3; ++day) {
            QCOMPARE(std::ranges::count(anyTime, day, [](int block) { return block / 24; }), 10);
        }
        QCOMPARE(findings(schedule, "programmes-touch"), 0);
    }

    void saturdayNightEndsOnSunday() {
        Wanted wanted = request(0, 0, 7);
        wanted.orders << order(
            "club", 30s, 7, {.hours = hoursFrom(20, 24) | hoursFrom(0, 3), .weekdays = 0x20, .overnight = 3});
        QCOMPARE(blocksOf(planned(wanted), "club"), QList<int>({140, 141, 142, 143, 144, 145, 146}));
    }

    void aTightOrderIsStillPlacedInFull() {
        Wanted wanted = request(20, 10);
        for (int index = 0; index < 3; ++index) {
            wanted.orders[index].booking.hours = hoursFrom(6, 10);
        }
        for (const Wanted& one : {wanted, request(3, 56 * 3, 3)}) {
            const Schedule schedule = planned(one);
            VERIFY_AIRABLE(schedule, 1);
            QCOMPARE(schedule.unplaced.size(), 0);
        }
    }

    void equalsLoseTheSameShareWhateverTheirRows() {
        Rules rules = stationRules();
        rules.maxAdsPerHour = 2min;
        Wanted wanted = request(0, 0);
        wanted.orders = {order("a", 30s, 48), order("b", 30s, 48), order("c", 30s, 48)};
        const Schedule forwards = planned(wanted, rules);
        for (const char* title : {"a", "b", "c"}) {
            QCOMPARE(blocksOf(forwards, title).size(), 32);
        }
        std::ranges::reverse(wanted.orders);
        QCOMPARE(outline(planned(wanted, rules)), outline(forwards));
        wanted.orders[1].priority = 1;
        QCOMPARE(blocksOf(planned(wanted, rules), "b").size(), 48);
    }

    void fewAdvertisersStillGetAFullDay() {
        for (const int advertisers : {0, 1, 2}) {
            const Schedule schedule = planned(request(advertisers, 12));
            VERIFY_AIRABLE(schedule, advertisers);
            QCOMPARE(mostDeadAir(schedule).count(), 0);
            QVERIFY(schedule.unplaced.isEmpty());
        }
    }

    void withoutLengthsEachSongAndSpotIsAnItem() {
        const Schedule schedule = planned(request(24, 12), planningRules());
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(schedule.unplaced.size(), 0);
        QVERIFY(!outline(schedule).contains(u'+'));
    }

    void aSmallLibraryRepeatsAndATinyOneLeavesReportedDeadAir() {
        packing::Random random(2);
        Wanted wanted = request(10, 10);
        wanted.library = songs(random, 24, 24) + idents(random, 12);
        QCOMPARE_LT(mostDeadAir(planned(wanted)).count(), 1000);
        wanted.library = songs(random, 2, 2);
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 2);
        QCOMPARE(findings(schedule, "dead-air"), 24);
    }

    void longShowsLeaveRoomForPaidSpots() {
        packing::Random random(3);
        Wanted wanted = request(20, 20, 3);
        wanted.library = idents(random, 20);
        for (int index = 0; index < 60; ++index) {
            const std::array minutes{5, 11, 22, 26, 44, 100};
            wanted.library << song(QString("Show %1").arg(index),
                                   minutes.at(index % 6) * 1min + random.between(-60, 60) * 1s);
        }
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 3);
        QCOMPARE(schedule.unplaced.size(), 0);
        QCOMPARE_LT(mostDeadAir(schedule).count(), 3000);
        for (int length = 0; length < 6; ++length) {
            QVERIFY2(outline(schedule).contains(QRegularExpression(
                         QString("Show (%1|%2|%3)\\b").arg(length).arg(length + 6).arg(length + 12))),
                     qPrintable(QString::number(length)));
        }
    }

    void aChannelOfFilmsStaysOnAirHoweverManyOrders() {
        for (const QList<Cut>& films :
             {QList{song("A", 90min), song("B", 105min)}, QList{song("A", 118min), song("B", 118min)}}) {
            Rules rules = planningRules();
            rules.maxBreak = 3min;
            const Duration withoutOrders = programmeTime(planned({films}, rules));
            QCOMPARE_GE(withoutOrders / 1min, 24 * 54);
            for (const int plays : {12, 48, 400}) {
                const Schedule schedule =
                    planned({films, {order("x", 30s, plays), order("y", 30s, plays)}}, rules);
                VERIFY_AIRABLE(schedule, plays);
                QCOMPARE_GE(programmeTime(schedule).count(), withoutOrders.count());
                QCOMPARE_GE(blocksOf(schedule, "x").size(), 6);
            }
        }
    }

    void aShowPausesForABulletinAndNeverForAnotherShow() {
        Wanted wanted = request(0, 0, 4);
        wanted.library = wanted.library.first(30) << song("Film", 120min);
        Rules rules = stationRules();
        rules.fixedEvents << fixedEvent("Feature", 108min, Recurrence::Daily, 21h);
        const Schedule schedule = planned(wanted, rules);
        QVERIFY(brokenCodes(schedule).isEmpty());
        QVERIFY(outline(schedule).contains("Film|News Film"));
        bool inFilm = false;
        for (const Airing& airing : runningOrder(schedule)) {
            QVERIFY(!inFilm || airing.cut->title != "Feature");
            inFilm = airing.cut->title == "Film" ? airing.entry->goesOn() : inFilm;
        }
    }

    void orderedProgrammesAirInTheirHoursAndAllOverTheHour() {
        Wanted wanted = request(10, 70, 7);
        wanted.orders << Order{.id = "film",
                               .spots = {{song("Film", 100min)}},
                               .booking = {.hours = hoursFrom(20, 21), .weekdays = 1}}
                      << Order{.id = "hit", .spots = {{song("Hit", 3min, "Star")}}, .plays = 35};
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(blocksOf(schedule, "Film"), QList<int>({20, 21}));
        QCOMPARE(schedule.unplaced.size(), 0);
        QCOMPARE(mostDeadAir(schedule).count(), 0);
        QSet<qint64> quarters;
        for (const Airing& play : playsOf(schedule, "hit")) {
            quarters << play.start.time_since_epoch() % 1h / 15min;
        }
        QCOMPARE(quarters.size(), 4);
    }

    void whatCannotBePlacedIsListedWithItsRule() {
        const auto reasonFor = [](const Order& one) {
            Wanted wanted = request(0, 0);
            wanted.orders = {one};
            return planned(wanted).unplaced.value(0).reason;
        };
        VERIFY_CONTAINS(reasonFor(order("x", 4min, 1)), "break longer than 3:00");
        VERIFY_CONTAINS(reasonFor(order("x", 30s, 1, {.weekdays = 0b1100000})), "booked only on Sat-Sun");
        VERIFY_CONTAINS(reasonFor(order("x", 30s, 4, {.hours = hoursFrom(6, 7)})), "advertiser separation");
        Rules rules = stationRules();
        rules.daypartCaps = {{0, 24, 10min}};
        const Schedule capped = planned(request(10, 10), rules);
        VERIFY_CONTAINS(capped.unplaced.value(0).reason, "ad cap: 10:00 in 00-24");
        QCOMPARE(mostDeadAir(capped).count(), 0);
    }

    void theSameSeedGivesTheSamePlan() {
        const Schedule first = planned(request(20, 10));
        QVERIFY(planned(request(20, 10)) == first);
        Schedule other = scheduleFrom(stationRules(), "2027-03-01T00:00");
        other.settings.seed = 2;
        QVERIFY(planned(request(20, 10), other).blocks != first.blocks);
    }

    void aPlanGoesOnFromTheOneBefore() {
        packing::Random random(1);
        const QList<Cut> library = numbered(songs(random, 800, 200));
        Schedule monday = scheduleFrom(stationRules(), "2027-03-01T00:00");
        Schedule tuesday = scheduleFrom(stationRules(), "2027-03-02T00:00");
        plan::planOnce(monday, library, 1);
        plan::planOnce(tuesday, library, 1, {monday});
        for (const Block& block : std::as_const(tuesday.blocks)) {
            monday.blocks.append(block);
        }
        VERIFY_AIRABLE(monday, 1);
        QStringList titles = titlesHeld(monday);
        QCOMPARE(titles.removeDuplicates(), 0);
    }

    void planningAgainKeepsLockedAndAiredBlocksAndCountsTheirSpots() {
        const Wanted wanted = request(20, 10);
        Schedule schedule = planned(wanted);
        schedule.blocks[10].locked = true;
        setItemLocked(schedule, {15, 2}, true);
        schedule.onAir = true;
        const QStringList before = outline(schedule).split(u'|');
        schedule.settings.seed = 2;
        plan::planAgain(schedule, numbered(wanted.library), schedule.settings.start + 110min);
        VERIFY_AIRABLE(schedule, 2);
        const QStringList after = outline(schedule).split(u'|');
        for (int block = 0; block < 24; ++block) {
            QCOMPARE(after[block] == before[block], block < 2 || block == 10 || block == 15);
        }
        QCOMPARE(schedule.unplaced.size(), 0);
        QCOMPARE(titlesHeld(schedule).filter("ad").size(), 200);
    }

    void newSettingsAndRulesKeepTheDaysAndThePlays() {
        const Wanted wanted = request(20, 10);
        Station station{.library = numbered(wanted.library), .schedules = {planned(wanted)}};
        ScheduleSettings settings = station.schedules[0].settings;
        settings.blockLength = 30min;
        settings.start = scheduleFrom({}, "2027-03-28T00:00").settings.start;
        plan::changeSettings(station.schedules[0], settings, station.library, {});
        QCOMPARE(station.schedules[0].blocks.size(), 46);
        station.schedules[0].rules.maxBreak = 2min;
        plan::mend(station, {});
        VERIFY_AIRABLE(station.schedules[0], 1);
        QCOMPARE(station.schedules[0].unplaced.size(), 0);
        QCOMPARE(titlesHeld(station.schedules[0]).filter("ad").size(), 200);
        QCOMPARE(mostDeadAir(station.schedules[0]).count(), 0);
    }

    void anImpossibleRequestOrACancelChangesNothing() {
        const QList<Cut> library = numbered(request(0, 0).library);
        Schedule schedule = scheduleFrom(stationRules());
        const Schedule before = schedule;
        VERIFY_CONTAINS(errorOf([&] { plan::planOnce(schedule, library, 0); }), "from 1 to 366 days");
        VERIFY_CONTAINS(errorOf([&] { plan::planOnce(schedule, {}, 1); }), "no programmes");
        VERIFY_CONTAINS(errorOf([&] {
                            planned(
                                request(0, 0),
                                Rules{.fixedEvents = {fixedEvent("Relay", 1h, Recurrence::Hourly, 0min)}});
                        }),
                        "fill every block");
        std::stop_source source;
        const Progress stopping{source.get_token(), [&source](double) { source.request_stop(); }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, plan::planOnce(schedule, library, 1, {}, stopping));
        QVERIFY(schedule == before);
    }
};

HOURBLOCK_TEST(PlanTest)
#include "plan_test.moc"
