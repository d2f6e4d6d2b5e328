#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "core/plan/fill.h"
#include "core/stream/optimising/words.h"
#include "core/stream/schedule_bounds.h"
#include "core/stream/scheduler.h"
#include "core/stream/stream.h"
#include "tests/core/optimise/exhaustive.h"
#include "tests/support/stream_cuts.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;
using packing::Order;

namespace {

constexpr Instant kStart{std::chrono::sys_days(std::chrono::year(2027) / 3 / 1) + 6h};
constexpr Instant kDayBefore = kStart - 24h;

Schedule streamed(const QList<Cut>& cuts, const Rules& rules = {}, Duration blockLength = 1h) {
    Schedule schedule{.settings = {.algorithm = "first-fit", .blockLength = blockLength, .start = kStart},
                      .rules = rules};
    streamAll(schedule, cuts, kDayBefore);
    return schedule;
}

QList<Cut> day(const char* family, int seed = 1, int count = 200) {
    return cutsOf(packing::randomStream(family, count, seed));
}

FixedEvent news(Duration at, Recurrence recurrence = Recurrence::Hourly) {
    return {Cut{.title = "News", .duration = 3min}, {recurrence, at}};
}

/// Stops at the first saving, so that a search which cannot end by proof is still quick.
Optimised untilASaving(const Schedule& schedule, bool reorder = false, Instant now = kDayBefore,
                       Duration limit = 20s) {
    const std::stop_source stop;
    return optimiseSchedule(schedule,
                            {.reorder = reorder,
                             .timeLimit = limit,
                             .stop = stop.get_token(),
                             .report =
                                 [&](const Standing& standing) {
                                     if (standing.blocks < schedule.blocks.size()) {
                                         stop.request_stop();
                                     }
                                 }},
                            now);
}

QStringList streamTitles(const Schedule& schedule) {
    QStringList titles;
    for (const Airing& airing : runningOrder(schedule)) {
        if (airing.item->inStream()) {
            titles << airing.cut->title + u' ' + QString::number(airing.cut->duration.count());
        }
    }
    titles.sort();
    return titles;
}

/// When each cut starts that is locked, or has begun by `now`.
QList<std::pair<QString, Instant>> pinnedAirings(const Schedule& schedule, Instant now) {
    QList<std::pair<QString, Instant>> pinned;
    for (const Airing& airing : runningOrder(schedule)) {
        const bool aired = schedule.onAir && airing.start < now && airing.item->inStream();
        if (airing.item->locked || schedule.blocks[airing.place.block].locked || aired) {
            pinned.append({airing.cut->title, airing.start});
        }
    }
    return pinned;
}

/// The first promise that the result breaks, or nothing.
QString flawOf(const Schedule& before, const Optimised& result, bool reorder, Instant now = kDayBefore) {
    const Schedule& after = result.schedule;
    const QList<Finding> findings = check(after);
    if (!findings.isEmpty() && findings.first().severity == Finding::Severity::Broken) {
        return findings.first().message;
    }
    const std::array<std::pair<bool, const char*>, 7> promises{{
        {streamTitles(after) == streamTitles(before) && after.unplaced == before.unplaced, "the cuts differ"},
        {pinnedAirings(after, now) == pinnedAirings(before, now), "something pinned has moved"},
        {after.blocks.size() < before.blocks.size() || after.blocks == before.blocks, "it moved for nothing"},
        {after.blocks.size() == result.standing.blocks, "it miscounts"},
        {result.standing.bound <= result.standing.blocks, "its bound is too high"},
        {bestBound(scheduleBounds(after)) <= after.blocks.size(), "the stored bound is too high"},
        {orderOf(after) == (reorder ? packing::Order::Free : orderOf(before)), "the order is wrong"},
    }};
    const auto broken = std::ranges::find(promises, false, &std::pair<bool, const char*>::first);
    return broken == promises.end() ? QString() : broken->second;
}

Rules randomRules(packing::Random& random) {
    Rules rules{.breaksApart = random.chance(0.5), .runOn = random.chance(0.5)};
    const auto maybe = [&](Duration value) {
        return random.chance(0.3) ? std::optional(value) : std::nullopt;
    };
    rules.maxBreak = maybe(5min);
    rules.maxSweep = maybe(20min);
    rules.maxAdsPerHour = maybe(9min);
    rules.advertiserSeparation = maybe(20min);
    rules.artistSeparation = maybe(90min);
    if (random.chance(0.4)) {
        rules.fixedEvents.append(news(0min));
    }
    if (random.chance(0.3)) {
        rules.fixedEvents.append(news(8h + 30min, Recurrence::Daily));
    }
    return rules;
}

Schedule randomStation(packing::Random& random, int seed) {
    QList<Cut> cuts = day(random.chance(0.5) ? "radio" : "radio-bursty", seed, 60);
    for (Cut& cut : cuts) {
        (cut.kind == Kind::Commercial ? cut.advertiser : cut.artist) = QString::number(random.below(10));
        cut.booking.hours = random.chance(0.03) ? 0x000FF0 : Booking::kAllHours;
        cut.duration *= cut.kind == Kind::Programme && random.chance(0.03) ? 6 : 1;
    }
    Schedule schedule = streamed(cuts, randomRules(random));
    if (random.chance(0.3)) {
        plan::fillSchedule(schedule, {{.title = "Ident", .kind = Kind::Filler, .duration = 20s}}, kDayBefore);
    }
    for (Block& block : schedule.blocks) {
        block.locked = random.chance(0.03);
        for (Item& item : block.items) {
            item.locked = item.inStream() && random.chance(0.02);
        }
    }
    schedule.onAir = random.chance(0.3);
    return schedule;
}

} // namespace

Q_DECLARE_METATYPE(hourblock::Rules)

class OptimisingTest : public QObject {
    Q_OBJECT

private slots:
    void aSmallScheduleBecomesTheExhaustiveOptimumAndShowsIt() {
        for (std::uint64_t seed = 0; seed < packing::exhaustive::rounds(150); ++seed) {
            const packing::Instance instance = packing::exhaustive::smallStream(seed);
            if (Duration(instance.capacity) > 24h) {
                continue;
            }
            const Schedule before = streamed(cutsOf(instance), {}, Duration(instance.capacity));
            for (const packing::Order order : packing::exhaustive::kOrders) {
                const Optimised result =
                    optimiseSchedule(before, {.reorder = order == packing::Order::Free}, kDayBefore);
                QCOMPARE(flawOf(before, result, order == packing::Order::Free), "");
                VERIFY_SEED(result.standing.blocks == packing::exhaustive::optimum(instance, order), seed);
                VERIFY_SEED(result.standing.optimal() && !result.standing.conditional, seed);
                VERIFY_SEED(bestBound(scheduleBounds(result.schedule)) == result.standing.blocks, seed);
            }
        }
    }

    void aProofNamesItsMethodAndLapsesWithTheStream() {
        Optimised result = optimiseSchedule(streamed(day("tv")), {}, kDayBefore);
        QCOMPARE(verdictInWords(result), "Optimal: fewer is impossible in arrival order. Proved by: All "
                                         "valid blocks (linear relaxation). Reorder may need fewer.");
        QCOMPARE(result.schedule.provedBound,
                 (ProvedBound{54, "linear-relaxation", streamFingerprint(result.schedule)}));
        QCOMPARE(scheduleBounds(result.schedule).last().title, "All valid blocks (linear relaxation)");
        QCOMPARE(optimiseSchedule(result.schedule, {}, kDayBefore).schedule, result.schedule);

        result.schedule.blocks[0].items[0].entries[0].duration -= 1s;
        QCOMPARE(scheduleBounds(result.schedule).last().key, "lb3");
    }

    void anOrderThatWasGivenUpGetsOnlyFreeBounds() {
        const Schedule runs = streamed(cutsOf(packing::streams::written(0, "W5 W5 W5 W5 B1 B1 B1 B1")));
        QCOMPARE(optimiseSchedule(runs, {}, kDayBefore).standing.blocks, 4);
        const Optimised reordered = optimiseSchedule(runs, {.reorder = true}, kDayBefore);
        QCOMPARE(savingInWords(reordered), "1 hour instead of 4.");
        const Optimised again = optimiseSchedule(reordered.schedule, {}, kDayBefore);
        QCOMPARE(again.schedule, reordered.schedule);
        QCOMPARE(again.standing.bound, 1);
    }

    void lockedAndAiredHoursStayAndTheProofCountsOnThem() {
        Schedule before = streamed(day("radio-bursty"));
        before.onAir = true;
        before.blocks[5].locked = true;
        before.blocks[9].items.resize(1);
        before.blocks[9].locked = true;
        const Instant now = kStart + 3h - 30s;
        const Optimised result = optimiseSchedule(before, {.timeLimit = 30s}, now);
        QCOMPARE(flawOf(before, result, false, now), "");
        QCOMPARE_GE(equalUpTo(result.schedule.blocks, before.blocks, 0), 3);
        QVERIFY(result.standing.blocks < before.blocks.size());
        VERIFY_CONTAINS(verdictInWords(result), "Optimal");
        QVERIFY(!result.schedule.provedBound);
    }

    void aLockAtTheEndIsNamedAsWhatHoldsTheLength() {
        Schedule before = streamed(day("radio-bursty"));
        before.blocks.last().items.first().locked = true;
        const Optimised result = optimiseSchedule(before, {}, kDayBefore);
        QCOMPARE(result.schedule, before);
        QCOMPARE(verdictInWords(result), "Optimal under these locks and rules, in arrival order. Proved by: "
                                         "The last block that must stay.");
    }

    void breaksThatMustNotTouchNeedEmptyHours() {
        // B W B W B, nothing, B: two hours hold the items, and an empty one keeps their breaks apart.
        const auto stream = packing::streams::written(0, "B1 B1 W5 B1 B1 W5");
        const Schedule before = streamed(cutsOf(stream), {.breaksApart = true});
        const Optimised result = optimiseSchedule(before, {.reorder = true}, kDayBefore);
        QCOMPARE(flawOf(before, result, true), "");
        QCOMPARE(result.standing, (Standing{3, 3, "Breaks that must not touch", true}));
    }

    void rulesAreObeyedAndHoursSaved_data() {
        QTest::addColumn<Rules>("rules");
        QTest::newRow("news on the hour") << Rules{.fixedEvents = {news(0min)}};
        QTest::newRow("news at half past") << Rules{.fixedEvents = {news(30min)}};
        QTest::newRow("breaks apart") << Rules{.breaksApart = true};
        QTest::newRow("ad cap") << Rules{.maxAdsPerHour = 9min};
        QTest::newRow("separations") << Rules{.advertiserSeparation = 30min, .artistSeparation = 2h};
        QTest::newRow("running on") << Rules{.runOn = true};
    }

    void rulesAreObeyedAndHoursSaved() {
        QFETCH(Rules, rules);
        QList<Cut> cuts = day("radio-bursty", 2);
        for (int index = 0; index < cuts.size(); ++index) {
            (cuts[index].kind == Kind::Commercial ? cuts[index].advertiser : cuts[index].artist) =
                QString::number(index % 23);
        }
        cuts.append({.title = "Film", .duration = 150min});
        const Schedule before = streamed(cuts, rules);
        for (const bool reorder : {false, true}) {
            const Optimised result = untilASaving(before, reorder);
            QCOMPARE(flawOf(before, result, reorder), "");
            QVERIFY(result.standing.blocks < before.blocks.size());
        }
    }

    void everyPromiseHoldsOnRandomStations() {
        int saved = 0;
        for (std::uint64_t seed = 0; seed < packing::exhaustive::rounds(60); ++seed) {
            packing::Random random(seed);
            const Schedule before = randomStation(random, static_cast<int>(seed));
            const bool reorder = random.chance(0.5);
            const Instant now = kStart + 100min;
            const Optimised result = optimiseSchedule(before, {.reorder = reorder, .timeLimit = 40ms}, now);
            const QString flaw = flawOf(before, result, reorder, now);
            QVERIFY2(flaw.isEmpty(), qPrintable(flaw + ", seed " + QString::number(seed)));
            saved += result.standing.blocks < before.blocks.size() ? 1 : 0;
        }
        QVERIFY(saved > 0);
    }

    void aBrokenScheduleIsRefusedUnlessItIsPastMending() {
        Schedule before = streamed(day("radio-bursty"));
        before.blocks[2].items.first().entries.first().duration += 1h;
        VERIFY_CONTAINS(errorOf([&] { optimiseSchedule(before, {}, kDayBefore); }), "Mon 1 Mar 08:00");
        before.blocks[2].locked = true;
        const Optimised result = optimiseSchedule(before, {}, kDayBefore);
        QVERIFY(result.standing.optimal() && result.standing.blocks < before.blocks.size());
        QCOMPARE(result.schedule.blocks[2], before.blocks[2]);
    }

    void aPlannedPeriodComesBackAsItIs() {
        Schedule before = streamed(day("radio-bursty"));
        before.blocks.first().clock = kDefaultClock;
        const Optimised result = optimiseSchedule(before, {.reorder = true}, kDayBefore);
        QCOMPARE(result.schedule, before);
        VERIFY_CONTAINS(verdictInWords(result), "planned period");
    }
};

HOURBLOCK_TEST(OptimisingTest)
#include "optimising_test.moc"
