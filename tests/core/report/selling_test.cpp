#include "core/model/running_order.h"
#include "core/packing/random.h"
#include "core/plan/trial.h"
#include "core/report/as_run/outcomes.h"
#include "core/report/orders/avails.h"
#include "core/report/orders/delivery.h"
#include "core/report/rotation/variety.h"
#include "tests/core/report/talk_station.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class SellingTest : public QObject {
    Q_OBJECT

    static constexpr quint32 kMornings = 0b11'1100'0000;
    static constexpr Instant kNow = TalkStation::kBefore;

    static QDate day(int index) { return TalkStation::kFirstDay.addDays(index); }

    static report::Delivery deliveryOf(TalkStation& talk, int order, report::Days days = {}) {
        return report::deliveriesOf(talk.log(), days, kNow).at(order);
    }

    static QList<report::AvailDay> availsOf(TalkStation& talk, report::Days days, Instant now = kNow) {
        return report::availsByDay(report::availsOf(talk.log(), talk.station.library, days, now),
                                   Timeline(talk.log().settings));
    }

    /// Books what was tried, as the window does, and plans on.
    static void verifyPromise(TalkStation talk, const plan::Trial& trial) {
        talk.book(trial.order);
        if (trial.plannedDays > 0) {
            talk.plan(trial.plannedDays);
        }
        const report::Delivery delivered = report::deliveriesOf(talk.log(), {}, kNow).last();
        QCOMPARE(delivered.scheduled, trial.fit);
        QCOMPARE(delivered.unplaced, trial.shortPlays);
    }

private slots:
    void eachDaysBookedPlaysAreThoseThatThePlannerPlaces() {
        TalkStation talk(kMornings, {{15min, 3min}, {45min, 3min}});
        for (const Per per : {Per::Flight, Per::Week, Per::Day}) {
            Order order = TalkStation::order("order " + perName(per), 30s, per == Per::Day ? 2 : 13, 17);
            order.per = per;
            order.booking.weekdays = 0b001'1111;
            talk.book(order);
        }
        talk.plan(9);
        QCOMPARE(deliveryOf(talk, 0).booked, 13);
        QCOMPARE(deliveryOf(talk, 1).booked, 39);
        QCOMPARE(
            deliveryOf(talk, 2),
            (report::Delivery{.booked = 26,
                              .scheduled = 14,
                              .toCome = 12,
                              .reason = "the rest are in days that are not planned yet, from 10 Mar 2027"}));
        for (int index = 0; index < 3 * 9; ++index) {
            const report::Delivery delivery = deliveryOf(talk, index % 3, {day(0), day(index / 3)});
            QVERIFY(std::abs(delivery.booked - delivery.scheduled) <= (index / 3 == 8 ? 0 : 1));
        }
        talk.plan(8);
        QCOMPARE(deliveryOf(talk, 1), (report::Delivery{.booked = 39, .scheduled = 39}));
    }

    void cancelledOpenEndedAndShortOrdersAreCounted() {
        TalkStation talk(kMornings, {{15min, 3min}});
        Order open = TalkStation::order("open", 30s, 2);
        open.per = Per::Day;
        open.booking = {};
        Order narrow = TalkStation::order("narrow", 2min, 3);
        narrow.booking.hours = 1U << 6U;
        for (const Order& order : {TalkStation::order("flight", 30s, 10, 5), open, narrow}) {
            talk.book(order);
        }
        talk.plan(5);
        talk.edit([](Schedule& log) { log.plan.orders[0].cancelled = day(2); });
        QCOMPARE(deliveryOf(talk, 0), (report::Delivery{.booked = 4, .scheduled = 4}));
        QCOMPARE(deliveryOf(talk, 1), (report::Delivery{.booked = 10, .scheduled = 10}));
        QCOMPARE(deliveryOf(talk, 2).unplaced, 2);
        VERIFY_CONTAINS(deliveryOf(talk, 2).reason, "sold out");
        QCOMPARE(deliveryOf(talk, 2, {day(1), {}}), report::Delivery());
    }

    void onlyTheAsRunMakesAPlayAired() {
        TalkStation talk(kMornings, {{15min, 3min}});
        talk.book(TalkStation::order("a", 30s, 3));
        talk.plan(1);
        const Instant later = TalkStation::kStart + 48h;
        QCOMPARE(report::deliveriesOf(talk.log(), {}, later).first().aired, 0);
        const std::vector<report::Outcome> outcomes = report::outcomesOf(talk.log());
        report::markAired(talk.log(), *std::ranges::find(outcomes, QString("a"), &report::Outcome::order));
        QCOMPARE(report::deliveriesOf(talk.log(), {}, later).first(),
                 (report::Delivery{.booked = 3, .scheduled = 3, .aired = 1}));
    }

    void availsAreTheSameBeforeAndAfterPlanning() {
        TalkStation talk(kMornings, {{15min, 3min}, {45min, 3min}});
        talk.log().rules.maxAdsPerHour = 5min;
        talk.book(TalkStation::order("a", 30s, 16, 4));
        for (const int planned : {0, 2, 2}) {
            if (planned > 0) {
                talk.plan(planned);
            }
            const QList<report::AvailDay> days = availsOf(talk, {day(0), day(4)});
            QCOMPARE(days.size(), 5);
            for (int index = 0; index < 5; ++index) {
                QCOMPARE(days[index].planned, index < plannedCount(talk.log()) / 24);
                QCOMPARE(days[index].free, index < 4 ? 18min : 20min);
                QCOMPARE(days[index].sold + days[index].free, 20min);
                QVERIFY(days[index].hours[6].sells() && !days[index].hours[5].sells());
            }
        }
        QCOMPARE(availsOf(talk, {day(0), day(0)}, TalkStation::kStart + 10h).first().free, 0ms);
        const report::Days year = report::availDays(talk.log(), {}, kNow);
        QCOMPARE(year, (report::Days{day(0), day(364)}));
        QCOMPARE(availsOf(talk, year).last().free, 20min);
    }

    void bookingDeliversWhatTheTrialPromised() {
        int lacking = 0;
        int remedied = 0;
        for (int seed = 0; seed < 12; ++seed) {
            packing::Random random(seed);
            TalkStation talk(kMornings, {{15min, 1min}, {45min, 1min}});
            talk.log().rules.advertiserSeparation = 20min;
            for (int index = 0; index < 4; ++index) {
                talk.book(TalkStation::order(QString::number(index), random.between(1, 4) * 15s,
                                             static_cast<int>(random.between(3, 12)), 3));
            }
            talk.plan(1 + seed % 3);
            Order order = TalkStation::order("New", random.between(2, 4) * 15s,
                                             static_cast<int>(random.between(4, 16)), 3);
            order.id.clear();
            order.booking.hours = 0b1'1000'0000;
            const plan::Trial trial = plan::tryOrder(talk.station, order, kNow);
            QCOMPARE(trial.fit + trial.shortPlays, order.plays);
            QCOMPARE(trial.plannedDays, 2 - seed % 3);
            verifyPromise(talk, trial);
            const plan::Remedies remedies = plan::remediesFor(talk.station, trial, kNow);
            for (const std::optional<plan::Trial>& remedy :
                 {remedies.fewerPlays, remedies.widerHours, remedies.higherPriority}) {
                if (remedy) {
                    QVERIFY(remedy->allFit());
                    verifyPromise(talk, *remedy);
                    ++remedied;
                }
            }
            lacking += trial.shortPlays > 0 ? 1 : 0;
        }
        QVERIFY(lacking > 2 && remedied > lacking);
    }

    void aHigherPrioritySaysWhatItCosts() {
        TalkStation talk(kMornings, {{15min, 30s}});
        Order held = TalkStation::order("held", 30s, 2);
        held.booking.hours = 0b1'1000'0000;
        talk.book(held);
        talk.plan(1);
        Order order = TalkStation::order("new", 30s, 1);
        order.booking.hours = held.booking.hours;
        const plan::Trial trial = plan::tryOrder(talk.station, order, kNow);
        QCOMPARE(trial.shortPlays, 1);
        QCOMPARE(trial.shortDays, QList{day(0)});
        const plan::Remedies remedies = plan::remediesFor(talk.station, trial, kNow);
        QVERIFY(!remedies.fewerPlays);
        QCOMPARE(hoursText(remedies.widerHours.value_or(trial).order.booking), "06-09");
        QCOMPARE(remedies.higherPriority.value_or(trial).order.priority, 1);
        QCOMPARE(remedies.higherPriority.value_or(trial).displaced, 1);
    }

    void rotationCountsWhereVarietyGaveWay() {
        Station station;
        for (const char* title : {"a", "b", "c", "d"}) {
            addToLibrary(station,
                         {.title = title, .duration = 5min, .category = *title == 'd' ? "Jazz" : "Gold"});
        }
        Schedule& log = ensureLog(station);
        log.settings = {.start = TalkStation::kStart};
        log.blocks.resize(48);
        for (const auto& [block, titles] : {std::pair(0, QByteArray("ab")), {3, "d"}, {24, "ab"}}) {
            log.blocks[block] = {.clock = "Gold", .frame = {{.what = "Gold"}}};
            for (const char title : titles) {
                Entry entry = entryOf(station.library[title - 'a']);
                entry.slot = 0;
                log.blocks[block].items << itemOf(entry, log.nextArrival++);
            }
        }
        const report::Variety variety = report::varietyOf(log, station.library, {});
        const report::CategoryRotation gold = variety.categories.first();
        QCOMPARE((QList{gold.songs, gold.plays, gold.pairs, gold.repeatedPairs, gold.sameTime,
                        gold.mostInWeek, gold.fewestInWeek}),
                 (QList<qint64>{3, 4, 3, 1, 2, 2, 0}));
        QCOMPARE(gold.shortestRest, std::optional<Duration>(24h));
        QCOMPARE(gold.clocksWant, 5.0);
        QCOMPARE(variety.gaveWay.size(), 4U);
        QCOMPARE(variety.gaveWay.front().what, report::GaveWay::What::Category);
        QCOMPARE(variety.hoursOffTime, 3);
        // The day before is remembered, though it is not reported.
        QCOMPARE(report::varietyOf(log, station.library, {day(1), day(1)}).gaveWay.size(), 3U);
    }
};

HOURBLOCK_TEST(SellingTest)
#include "selling_test.moc"
