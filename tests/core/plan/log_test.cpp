#include "core/check/checker.h"
#include "core/plan/changes.h"
#include "core/plan/late.h"
#include "core/plan/plan.h"
#include "core/plan/why_here.h"
#include "core/stream/edits.h"
#include "core/stream/scheduler.h"
#include "tests/support/reference.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Planning a station's log ahead, and mending it.
class LogTest : public QObject {
    Q_OBJECT

    static Booking days(int first, int count) {
        return {kMonday.addDays(first), kMonday.addDays(first + count - 1)};
    }

    static Station withOrder(Order one) {
        Station station = musicStation(1);
        book(station, std::move(one));
        return station;
    }

    static QList<int> byDay(const Station& station, const QString& id) {
        QList<int> counts(logOf(station)->blocks.size() / 24);
        for (const Airing& play : playsOf(*logOf(station), id)) {
            ++counts[play.place.block / 24];
        }
        return counts;
    }

    static QList<int> blocksWith(const Schedule& log, const std::function<bool(const Airing&)>& holds) {
        QList<int> blocks;
        for (const Airing& airing : runningOrder(log)) {
            if (holds(airing) && !blocks.endsWith(airing.place.block)) {
                blocks << airing.place.block;
            }
        }
        return blocks;
    }

    static Order& orderNamed(Schedule& log, const QString& id) {
        return *std::ranges::find(log.plan.orders, id, &Order::id);
    }

    static Pick firstOf(const Schedule& log, int block, Kind kind) {
        const auto airings = runningOrder(log, block, block + 1);
        return {
            std::ranges::find_if(
                airings, [kind](const Airing& one) { return one.item->kind == kind && one.item->inStream(); })
                ->place,
            0};
    }

#define VERIFY_CLOSED(station)                                                                               \
    do {                                                                                                     \
        VERIFY_AIRABLE(*logOf(station), 0);                                                                  \
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);                                             \
    } while (false)

private slots:
    void aFlightPlannedDayByDayGetsItsShareEachDay() {
        Station station = withOrder(order("week", 30s, 14, days(0, 7)));
        book(station, order("month", 30s, 14, days(0, 28)));
        station = planned(station, 1);
        for (int day = 1; day < 8; ++day) {
            QCOMPARE(plan::planAhead(station, 1, std::nullopt, march(day - 1, 12)).first, day * 24);
        }
        VERIFY_CLOSED(station);
        QCOMPARE(byDay(station, "week"), QList<int>({2, 2, 2, 2, 2, 2, 2, 0}));
        const QList<int> month = byDay(station, "month");
        QVERIFY(month == QList<int>({0, 1, 0, 1, 0, 1, 0, 1}) ||
                month == QList<int>({1, 0, 1, 0, 1, 0, 1, 0}));
        QCOMPARE(logOf(station)->unplaced.size(), 0);
    }

    void daysFromSixToSixStillAddUp() {
        Station station = withOrder(order("flight", 30s, 17, days(0, 5)));
        Order daily = order("daily", 30s, 4, days(0, 5));
        daily.per = Per::Day;
        book(station, daily);
        plan::planAhead(station, 1, march(0, 6), {});
        for (int day = 1; day < 5; ++day) {
            plan::planAhead(station, 1, std::nullopt, {});
        }
        QCOMPARE(playsOf(*logOf(station), "flight").size(), 17);
        QMap<qint64, int> perDay;
        for (const Airing& play : playsOf(*logOf(station), "daily")) {
            ++perDay[(play.start - march(0)) / 24h];
        }
        QCOMPARE(perDay.values(), QList<int>(5, 4));
    }

    void hoursThatArePlannedStayAndAGapCanBePlannedLater() {
        Station station = planned(withOrder(order("x", 30s, 12, days(-1, 4))), 1);
        const Blocks monday = logOf(station)->blocks;
        plan::planAhead(station, 1, march(2), {});
        QCOMPARE(std::ranges::count(check(*logOf(station)), "unplanned", &Finding::code), 1);
        plan::planAhead(station, 4, march(-1), {});
        QVERIFY(std::equal(monday.begin(), monday.end(), logOf(station)->blocks.begin() + 24));
        QCOMPARE(byDay(station, "x"), QList<int>(4, 3));
        VERIFY_CLOSED(station);
        VERIFY_CONTAINS(errorOf([&] { plan::planAhead(station, 1, march(5, 0, 30), {}); }),
                        "between two of them");
        VERIFY_CONTAINS(errorOf([&] { plan::planAhead(station, 1, march(5), march(7)); }), "have passed");
    }

    void noSpotIsPlannedIntoThePast() {
        Station station = withOrder(order("x", 30s, 8, days(0, 1)));
        plan::planAhead(station, 1, march(0), march(0, 10, 30));
        QCOMPARE(logOf(station)->blocks.size(), 14);
        QCOMPARE(playsOf(*logOf(station), "x").size(), 8);
        QVERIFY(playsOf(*logOf(station), "x").front().start > march(0, 10, 30));
    }

    void tenMorePlaysChangeAtMostTenHoursAndFewerTakeThemOut() {
        Station station = radioStation(1, 7);
        book(station, order("x", 30s, 42, days(0, 7)));
        station = planned(station);
        const Schedule before = *logOf(station);
        QCOMPARE_LE(edited(station, [](Station&, Schedule& log) { orderNamed(log, "x").plays = 52; }).size(),
                    10);
        QCOMPARE(std::ranges::count(byDay(station, "x"), 8), 3);
        QCOMPARE(std::ranges::count(byDay(station, "x"), 7), 4);
        VERIFY_CONTAINS(plan::changesInWords(plan::changesBetween(before, *logOf(station)), before),
                        "10 more plays.");
        QCOMPARE_LE(edited(station, [](Station&, Schedule& log) { orderNamed(log, "x").plays = 49; }).size(),
                    3);
        QCOMPARE(byDay(station, "x"), QList<int>(7, 7));
        VERIFY_CLOSED(station);
    }

    void aCancellationChangesOnlyTheHoursThatHeldItsSpots() {
        Station station = radioStation(2, 7);
        book(station, order("x", 30s, 42, days(0, 7)));
        station = planned(station);
        const QList<int> held = blocksWith(*logOf(station), [](const Airing& one) {
            return one.entry->order == "x" && one.start >= march(2);
        });
        QCOMPARE(edited(station,
                        [](Station&, Schedule& log) { orderNamed(log, "x").cancelled = kMonday.addDays(2); }),
                 held);
        QCOMPARE(byDay(station, "x"), QList<int>({6, 6, 0, 0, 0, 0, 0}));
        QCOMPARE(logOf(station)->unplaced.size(), 0);
        VERIFY_CLOSED(station);
        edited(station, [](Station&, Schedule& log) { log.plan.orders.removeLast(); }, march(1));
        QCOMPARE(byDay(station, "x"), QList<int>({6, 0, 0, 0, 0, 0, 0}));
    }

    void aCorrectionReachesWhatIsStillToAirAndNothingElse() {
        Station station = planned(radioStation(3, 7));
        const Cut hit = station.library.at(5);
        const Instant now = march(2, 10, 20);
        const auto isHit = [&](const Airing& one) { return one.cut->id == hit.id; };
        QList<int> held =
            blocksWith(*logOf(station), [&](const Airing& one) { return isHit(one) && one.start >= now; });
        const int locked = held.takeLast();
        edited(station, [&](Station&, Schedule& log) { log.blocks[locked].locked = true; });
        QCOMPARE(edited(station, [](Station& all, Schedule&) { all.library[5].duration += 39s; }, now), held);
        VERIFY_CLOSED(station);
        for (const Airing& one : runningOrder(*logOf(station))) {
            QVERIFY(!isHit(one) ||
                    one.length == hit.duration + (one.start >= now && one.place.block != locked ? 39s : 0s));
        }
        edited(station, [&](Station&, Schedule& log) { log.blocks[locked].locked = false; }, now);
        QVERIFY(blocksWith(*logOf(station), [&](const Airing& one) {
                    return isHit(one) && one.start >= now && one.length == hit.duration;
                }).isEmpty());
        edited(station, [](Station& all, Schedule&) { all.library.removeAt(5); }, now);
        QVERIFY(blocksWith(*logOf(station), [&](const Airing& one) {
                    return isHit(one) && one.start >= now;
                }).isEmpty());
        VERIFY_CLOSED(station);
    }

    void aSpotThatGrowsKeepsAllItsPlays() {
        Station station = planned(radioStation(4, 7));
        const Order first = logOf(station)->plan.orders.first();
        const std::size_t plays = playsOf(*logOf(station), first.id).size();
        edited(station,
               [&](Station& all, Schedule&) { all.library[first.firstSpot().id - 1].duration = 100s; });
        VERIFY_CLOSED(station);
        QCOMPARE(playsOf(*logOf(station), first.id).size(), plays);
        QCOMPARE(playsOf(*logOf(station), first.id).back().length.count(), 100'000);
    }

    void anEditByHandClosesItsHourAndLeavesTheRest() {
        Station station = planned(radioStation(5, 2), 2);
        const Pick aSong = firstOf(*logOf(station), 12, Kind::Programme);
        const CutId removed = logOf(station)->at(aSong.place).entries.first().cut->id;
        QCOMPARE(edited(station, [&](Station&, Schedule& log) { removePick(log, aSong); }), QList<int>{12});
        QVERIFY(!blocksWith(*logOf(station), [&](const Airing& one) {
                     return one.cut->id == removed;
                 }).contains(12));
        VERIFY_CLOSED(station);

        QCOMPARE(edited(station, [&](Station&,
                                     Schedule& log) { removePick(log, firstOf(log, 13, Kind::Commercial)); }),
                 QList<int>{13});
        QCOMPARE(logOf(station)->unplaced.size(), 1);
        VERIFY_CONTAINS(logOf(station)->unplaced.first().reason, "by hand");

        const Cut request = song("Request", 7min, "Guest");
        QCOMPARE(edited(station,
                        [&](Station&, Schedule& log) {
                            replaceCut(log, firstOf(log, 14, Kind::Programme), request, {});
                        }),
                 QList<int>{14});
        QCOMPARE(blocksWith(*logOf(station), [](const Airing& one) { return one.cut->title == "Request"; }),
                 QList<int>{14});

        int moves = 0;
        for (int block = 34; block < 44; ++block) {
            const Schedule before = *logOf(station);
            const Pick aSpot = firstOf(before, block, Kind::Commercial);
            for (int position = 0; position < before.blocks[block + 1].items.size(); ++position) {
                if (const Place target{block + 1, position};
                    whyNotMove(before, aSpot, target, {}).isEmpty()) {
                    QCOMPARE(
                        edited(station, [&](Station&, Schedule& log) { movePick(log, aSpot, target, {}); }),
                        QList<int>({block, block + 1}));
                    ++moves;
                    break;
                }
            }
        }
        QCOMPARE_GT(moves, 3);
        QCOMPARE(logOf(station)->unplaced.size(), 1);
        VERIFY_CLOSED(station);
    }

    void theAlgorithmPlacesALateSpotIntoOneHour() {
        const Station before = planned(radioStation(6, 2), 2);
        const Instant now = march(0, 9, 40);
        QMap<QString, Duration> breakLengths;
        for (const char* algorithm : {"first-fit", "best-fit", "worst-fit"}) {
            Station station = before;
            ensureLog(station).settings.algorithm = algorithm;
            const plan::LateResult arrival =
                plan::sendIn(station, 0, {plan::lateOrder(spot("Late", 30s))}, now).front();
            QCOMPARE(arrival.plays.size(), 1);
            const Schedule& log = *logOf(station);
            const Pick pick = arrival.plays.front();
            QCOMPARE(plan::changesBetween(*logOf(before), log).changed, QList<int>{pick.place.block});
            QVERIFY(pick.place.block >= 10 && pick.place.block < 24);
            QCOMPARE(log.at(pick.place).entries[std::max(pick.entry, 0)].cut->title, "Late");
            breakLengths[algorithm] = log.at(pick.place).duration();
            const Explanation why = plan::whyHere(log, pick);
            VERIFY_CONTAINS(why.note, "Fit");
            QCOMPARE(std::ranges::find(why.answers, true, &BlockAnswer::chosen)->block, pick.place.block);
            VERIFY_CLOSED(station);
            // The window mends after every edit, this one too.
            Station mended = before;
            edited(mended, [&](Station& all, Schedule&) { all = station; }, now);
            QVERIFY(mended == station);
        }
        QCOMPARE_GT(breakLengths["best-fit"].count(), breakLengths["worst-fit"].count());
    }

    void aLateOrderBringsAllItsPlays() {
        Station station = planned(radioStation(7, 7));
        const QList<int> changed = edited(
            station, [](Station& all, Schedule&) { book(all, order("late", 30s, 20, days(0, 7))); },
            march(2));
        QCOMPARE(byDay(station, "late"), QList<int>({0, 0, 4, 4, 4, 4, 4}));
        QCOMPARE_LE(changed.size(), 20);
        VERIFY_CLOSED(station);
    }

    void aSoldOutWeekIsPlacedInFull() {
        const Station station = planned(soldOutStation(1, 2), 2);
        QCOMPARE(logOf(station)->unplaced.size(), 0);
        for (const Block& block : logOf(station)->blocks) {
            QCOMPARE(block.adTime() / 1s, 720);
        }
        VERIFY_CLOSED(station);
    }

    void aLateOrderDisplacesOnlyLowerPriorities() {
        const Station full = planned(soldOutStation(2, 1), 1);
        Station station = full;
        QVERIFY(edited(station, [](Station& all, Schedule&) {
                    book(all, order("equal", 30s, 5, days(0, 1)));
                }).isEmpty());
        QCOMPARE(logOf(station)->unplaced.size(), 5);
        VERIFY_CONTAINS(logOf(station)->unplaced.first().reason, "12:00 an hour");

        QCOMPARE_LE(
            edited(station, [](Station&, Schedule& log) { log.plan.orders.last().priority = 1; }).size(), 5);
        QCOMPARE(playsOf(*logOf(station), "equal").size(), 5);
        for (const Order& one : logOf(station)->plan.orders) {
            QCOMPARE(std::ssize(playsOf(*logOf(station), one.id)) +
                         std::ranges::count(logOf(station)->unplaced, one.id, &Unplaced::order),
                     one.plays);
        }
        // What a cancellation frees goes to those that are short.
        edited(station, [](Station&, Schedule& log) { log.plan.orders.last().cancelled = kMonday; });
        QCOMPARE(logOf(station)->unplaced.size(), 0);
        VERIFY_CLOSED(station);
    }

    void spotsTakeTurnsAndKeepTheirPosition() {
        Order pair = order("pair", 30s, 21, days(0, 3));
        pair.spots << Copy{spot("pair", 30s)} << Copy{spot("pair", 30s)};
        pair.position = Position::Last;
        Station station = radioStation(8, 3);
        book(station, pair);
        station = planned(station, 3);
        const std::vector<Airing> plays = playsOf(*logOf(station), "pair");
        QCOMPARE(plays.size(), 21);
        for (std::size_t play = 0; play < plays.size(); ++play) {
            QCOMPARE(plays[play].cut->id, plays[0].cut->id + static_cast<int>(play % 3));
        }
        VERIFY_CLOSED(station);
        edited(station, [](Station&, Schedule& log) { log.plan.orders.last().position = Position::First; });
        QCOMPARE(playsOf(*logOf(station), "pair").size(), 21);
        VERIFY_CLOSED(station);
    }

    void aStreamGoesOnTheLogAndTheSpotsThereMoveElsewhere() {
        Station station = planned(withOrder(order("x", 30s, 48, days(0, 2))), 2);
        Schedule stream = scheduleFrom({}, "2027-03-01T10:00");
        stream.name = "Special";
        streamAll(stream, {song("Concert", 59min), spot("y", 1min), song("Encore", 1h)}, {});
        station.schedules << stream;
        const Schedule before = *logOf(station);
        QCOMPARE(plan::putOnLog(station, "Special", {}).first, 10);
        QCOMPARE(outline(*logOf(station)).split(u'|').sliced(10, 2).join(u'|'), "Concert y|Encore");
        QCOMPARE(playsOf(*logOf(station), "x").size(), 48);
        QCOMPARE_LE(plan::changesBetween(before, *logOf(station)).changed.size(), 5);
        VERIFY_CLOSED(station);
        VERIFY_CONTAINS(errorOf([&] { plan::putOnLog(station, "Special", march(1)); }),
                        "no hour that is still to come");
    }

    void aScheduleCalledLogMakesWay() {
        Station station{.library = musicStation(1).library, .schedules = {newSchedule("Log")}};
        station.schedules.first().waiting << song("Waiting", 3min);
        plan::planAhead(station, 1, march(0), {});
        QCOMPARE(station.schedules.size(), 2);
        QCOMPARE(station.schedules.last().name, "Log 2");
    }
};

HOURBLOCK_TEST(LogTest)
#include "log_test.moc"
