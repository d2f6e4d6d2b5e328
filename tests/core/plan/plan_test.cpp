#include "core/broadcast/plan.h"
#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/model/station.h"
#include "core/model/timeline.h"
#include "core/plan/fill.h"
#include "core/stream/edits.h"
#include "core/stream/scheduler.h"
#include "tests/support/reference.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class PlanTest : public QObject {
    Q_OBJECT

    static PlanRequest request(int advertisers, int plays, int days = 1) {
        packing::Random random(1);
        PlanRequest made{.library = songs(random, 300, 80) + idents(random, 15), .days = days};
        for (int index = 0; index < advertisers; ++index) {
            made.orders << spot(QString("ad%1").arg(index), random.between(1, 3) * 15s, plays);
        }
        return made;
    }

    static Schedule planned(const PlanRequest& wanted, const Rules& rules = stationRules()) {
        Schedule schedule = scheduleFrom(rules, "2027-03-01T00:00");
        planPeriod(schedule, wanted, {});
        return schedule;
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

private slots:
    void anyPlanKeepsEveryRuleAndAccountsForEveryPlay() {
        for (int seed = 0; seed < 50; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            const int size = static_cast<int>(random.between(5, 150));
            PlanRequest wanted{.library = songs(random, size, size / 2) + idents(random, seed % 12)};
            for (Cut cut : randomCuts(random, 24)) {
                cut.title += QString("#%1").arg(wanted.library.size());
                cut.booking.plays = cut.kind == Kind::Commercial || random.chance(0.1)
                                        ? static_cast<int>(random.between(1, 12))
                                        : 0;
                wanted.library << cut;
            }
            wanted.orders = ordersAmong(wanted.library);
            planPeriod(schedule, wanted, {});
            VERIFY_AIRABLE(schedule, seed);
            const QStringList held = titlesHeld(schedule);
            for (const Cut& order : std::as_const(wanted.orders)) {
                QCOMPARE(held.count(order.title), order.booking.plays);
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
        Schedule schedule = scheduleFrom(stationRules(), start, zone);
        schedule.settings.blockLength = minutes * 1min;
        schedule.rules.fixedEvents << fixedEvent("Shipping", 2min, Recurrence::Daily, 1h + 45min);
        planPeriod(schedule, request(20, 10), {});
        QTEST(static_cast<int>(schedule.blocks.size()), "blocks");
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(mostDeadAir(schedule), 0ms);
        QVERIFY(schedule.unplaced.isEmpty());
        QCOMPARE(plannedDays(schedule), 1);
    }

    void playsAreSpreadOverTheirDaysAndHours() {
        PlanRequest wanted = request(15, 30, 3);
        wanted.orders << spot("mornings", 30s, 12) << spot("tuesday", 30s, 6);
        wanted.orders[15].booking.hours = hoursFrom(6, 10);
        wanted.orders[16].booking.weekdays = 0b10;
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

    void aTightOrderIsStillPlacedInFull() {
        PlanRequest wanted = request(20, 10);
        for (int index = 0; index < 3; ++index) {
            wanted.orders[index].booking.hours = hoursFrom(6, 10);
        }
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(schedule.unplaced.size(), 0);
    }

    void programmesTouchOnlyWhereNoSpotOfTheHourMayPartThem() {
        PlanRequest wanted = request(3, 56 * 3, 3);
        const Schedule schedule = planned(wanted);
        int tried = 0;
        for (const Finding& touch : check(schedule)) {
            QCOMPARE(touch.code, "programmes-touch");
            for (const Airing& airing : runningOrder(schedule)) {
                if (airing.place.block == touch.block && airing.cut->kind == Kind::Commercial &&
                    airing.item->cuts.size() > 1) {
                    Schedule parted = schedule;
                    QList<Item>& items = parted.blocks[touch.block].items;
                    items[airing.place.position].cuts.removeAt(airing.cutIndex);
                    items.insert(touch.position,
                                 {.kind = Kind::Commercial, .cuts = {*airing.cut}, .arrival = 0});
                    // Later hours are planned around this one, so only the earlier ones can forbid it.
                    parted.blocks.resize(touch.block + 1);
                    QVERIFY2(!brokenRules(parted).isEmpty(), qPrintable(touch.message));
                    ++tried;
                }
            }
        }
        QCOMPARE_GT(tried, 0);
    }

    void programmesRotate() {
        const PlanRequest wanted = request(20, 20, 2);
        const QStringList held = titlesHeld(planned(wanted));
        for (const Cut& cut : wanted.library.first(300)) {
            QVERIFY2(held.count(cut.title) == 2 || held.count(cut.title) == 3, qPrintable(cut.title));
        }
    }

    void fewAdvertisersStillGetAFullDay() {
        for (const int advertisers : {0, 1, 2}) {
            const Schedule schedule = planned(request(advertisers, 12));
            VERIFY_AIRABLE(schedule, advertisers);
            QCOMPARE(mostDeadAir(schedule), 0ms);
            QVERIFY(schedule.unplaced.isEmpty());
            QCOMPARE_GT(findings(schedule, "programmes-touch"), 0);
        }
    }

    void aSmallLibraryRepeatsAndATinyOneLeavesReportedDeadAir() {
        packing::Random random(2);
        PlanRequest wanted = request(10, 10);
        wanted.library = songs(random, 24, 24) + idents(random, 12);
        QCOMPARE_LT(mostDeadAir(planned(wanted)), 1s);
        wanted.library = songs(random, 2, 2);
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 2);
        QCOMPARE(findings(schedule, "dead-air"), 24);
    }

    void longShowsGiveWayToPaidSpots() {
        packing::Random random(3);
        PlanRequest wanted = request(20, 20, 3);
        wanted.library = idents(random, 20);
        for (int index = 0; index < 60; ++index) {
            const std::array minutes{5, 11, 22, 26, 44, 100};
            wanted.library << song(QString("Show %1").arg(index),
                                   minutes.at(index % 6) * 1min + random.between(-60, 60) * 1s);
        }
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 3);
        QCOMPARE(titlesHeld(schedule).filter("ad").size(), 400);
        QCOMPARE(std::ranges::count(schedule.unplaced, Kind::Commercial,
                                    [](const Unplaced& one) { return one.cut.kind; }),
                 0);
        QCOMPARE_LT(mostDeadAir(schedule), 1s);
        QVERIFY(std::ranges::any_of(runningOrder(schedule), [](const Airing& airing) {
            return airing.item->runOnOffset.has_value();
        }));
    }

    void aBookedFilmRunsOnInItsHours() {
        PlanRequest wanted = request(10, 10);
        wanted.orders << song("Film", 100min);
        wanted.orders.last().booking = {.plays = 1, .hours = hoursFrom(20, 21)};
        const Schedule schedule = planned(wanted);
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(blocksOf(schedule, "Film"), QList<int>({20, 21}));
        QVERIFY(schedule.unplaced.isEmpty());
        QCOMPARE(mostDeadAir(schedule), 0ms);
    }

    void whatCannotBePlacedIsListedWithItsRule() {
        const auto reasonFor = [](Cut order, const Booking& booking) {
            order.booking = booking;
            PlanRequest wanted = request(0, 0);
            wanted.orders = {order};
            return planned(wanted).unplaced.value(0).reason;
        };
        VERIFY_CONTAINS(reasonFor(spot("x", 4min), {.plays = 1}), "break longer than 3:00");
        VERIFY_CONTAINS(reasonFor(spot("x", 30s), {.plays = 1, .weekdays = 0b1100000}),
                        "booked only on Sat-Sun");
        VERIFY_CONTAINS(reasonFor(spot("x", 30s), {.plays = 4, .hours = hoursFrom(6, 7)}),
                        "advertiser separation");
        Rules rules = stationRules();
        rules.daypartCaps = {{0, 24, 10min}};
        const Schedule capped = planned(request(10, 10), rules);
        VERIFY_CONTAINS(capped.unplaced.value(0).reason, "ad cap: 10:00 in 00-24");
        QCOMPARE(mostDeadAir(capped), 0ms);
    }

    void theSameSeedGivesTheSamePlan() {
        const Schedule first = planned(request(20, 10));
        QVERIFY(planned(request(20, 10)) == first);
        Schedule other = first;
        other.settings.seed = 2;
        planPeriod(other, request(20, 10), {});
        QVERIFY(other.blocks != first.blocks);
    }

    void planningAgainKeepsLockedAndAiredBlocksAndCountsTheirSpots() {
        Schedule schedule = planned(request(20, 10));
        schedule.blocks[10].locked = true;
        setItemLocked(schedule, {15, 2}, true);
        schedule.onAir = true;
        const QStringList before = outline(schedule).split(u'|');
        schedule.settings.seed = 2;
        planPeriod(schedule, request(20, 10), schedule.settings.start + 90min);
        VERIFY_AIRABLE(schedule, 2);
        const QStringList after = outline(schedule).split(u'|');
        for (int block = 0; block < 24; ++block) {
            QCOMPARE(after[block] == before[block], block < 2 || block == 10 || block == 15);
        }
        QVERIFY(schedule.unplaced.isEmpty());
        QCOMPARE(findings(schedule, "order-plays"), 0);
    }

    void newSettingsAndRulesPlanTheSameDaysAgain() {
        Schedule schedule = planned(request(20, 10));
        ScheduleSettings settings = schedule.settings;
        settings.blockLength = 30min;
        settings.start = scheduleFrom({}, "2027-03-28T00:00").settings.start;
        changeSettings(schedule, settings, {});
        QCOMPARE(schedule.blocks.size(), 46);
        Rules rules = schedule.rules;
        rules.maxBreak = 2min;
        changeRules(schedule, rules, {}, {});
        VERIFY_AIRABLE(schedule, 1);
        QCOMPARE(titlesHeld(schedule).filter("ad").size(), 200);
        QCOMPARE(mostDeadAir(schedule), 0ms);
    }

    void aLateSpotTakesTheReservedFiller() {
        PlanRequest wanted = request(20, 10);
        wanted.reserve = 30s;
        Schedule schedule = planned(wanted);
        streamAll(schedule, {spot("late", 30s)}, {});
        QCOMPARE(blocksOf(schedule, "late"), QList<int>{0});
        QCOMPARE(schedule.blocks.size(), 24);
        VERIFY_AIRABLE(schedule, 1);
    }

    void anImpossibleRequestOrACancelChangesNothing() {
        Schedule schedule = planned(request(2, 2));
        const Schedule before = schedule;
        VERIFY_CONTAINS(errorOf([&] { planPeriod(schedule, request(2, 2, 0), {}); }), "from 1 to 366 days");
        VERIFY_CONTAINS(errorOf([&] { planPeriod(schedule, {.orders = {spot("x", 30s, 1)}}, {}); }),
                        "no programmes");
        VERIFY_CONTAINS(errorOf([&] {
                            changeRules(schedule,
                                        {.fixedEvents = {fixedEvent("Relay", 1h, Recurrence::Hourly, 0min)}},
                                        {}, {});
                        }),
                        "fill every block");
        std::stop_source source;
        const Progress stopping{source.get_token(), [&source](double) { source.request_stop(); }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, planPeriod(schedule, request(3, 3), {}, stopping));
        QVERIFY(schedule == before);
    }
};

HOURBLOCK_TEST(PlanTest)
#include "plan_test.moc"
