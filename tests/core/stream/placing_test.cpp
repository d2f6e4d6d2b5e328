#include "core/model/gaps.h"
#include "core/model/running_order.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/packing/algorithms.h"
#include "core/packing/random_streams.h"
#include "core/rules/referee.h"
#include "core/stream/edits.h"
#include "core/stream/explain.h"
#include "core/stream/schedule_bounds.h"
#include "core/stream/scheduler.h"
#include "core/stream/settings.h"
#include "core/stream/stream.h"
#include "tests/support/reference.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class PlacingTest : public QObject {
    Q_OBJECT

    static QStringList titlesOf(const QList<Cut>& cuts) {
        QStringList titles;
        for (const Cut& cut : cuts) {
            titles << cut.title;
        }
        titles.sort();
        return titles;
    }

    static QStringList reasonsOf(const Explanation& explanation) {
        QStringList reasons;
        for (const BlockAnswer& verdict : explanation.answers) {
            reasons << verdict.reason;
        }
        return reasons;
    }

    static int boundOf(const Schedule& schedule, const QString& key) {
        const QList<Bound> bounds = scheduleBounds(schedule);
        const auto found = std::ranges::find(bounds, key, &Bound::key);
        return found == bounds.end() ? -1 : found->blocks;
    }

    static void addAlgorithms() {
        QTest::addColumn<QString>("algorithm");
        for (const packing::Algorithm& algorithm : packing::algorithms()) {
            QTest::newRow(std::string(algorithm.name).c_str()) << toQString(algorithm.name);
        }
    }

private slots:
    void everyAlgorithmKeepsEveryRule_data() { addAlgorithms(); }
    void everyAlgorithmKeepsEveryRule() {
        QFETCH(const QString, algorithm);
        for (int seed = 0; seed < 80; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            schedule.settings.algorithm = algorithm;
            const QList<Cut> cuts = randomCuts(random, 50);
            streamAll(schedule, cuts, {});
            VERIFY_AIRABLE(schedule, seed);
            QCOMPARE(titlesHeld(schedule), titlesOf(cuts));
            QCOMPARE_LE(bestBound(scheduleBounds(schedule)), schedule.blocks.size());
        }
    }

    void gapFitSaysWhyItOpenedABlockAndWhatItExpected() {
        const packing::Instance stream = packing::randomStream("tv", 500, 1);
        Schedule schedule = scheduleFrom({});
        schedule.settings.algorithm = "gap-fit";
        Scheduler scheduler(schedule);
        std::vector<Place> places;
        std::vector<int> blocks;
        for (const packing::Item item : stream.items) {
            const Cut cut{.kind = item.colour == packing::Colour::White ? Kind::Programme : Kind::Commercial,
                          .duration = Duration(item.size)};
            places.push_back(*scheduler.arrive(schedule, cut, {}, 500 - std::ssize(places)));
            blocks.push_back(places.back().block);
        }
        QVERIFY(blocks == packing::placeAll("gap-fit", stream, 1, {.expected = 500}));
        QString said;
        for (const Place place : std::span(places).subspan(350)) {
            const Explanation explanation = explain(schedule, place);
            said += explanation.answers[place.block].reason + explanation.note;
        }
        VERIFY_CONTAINS(said, "new block: spares other gaps");
        VERIFY_CONTAINS(said, "It allowed for the length of Up next");
        QVERIFY(!said.contains("would not put it here"));
    }

    /// Wherever it opened a block by choice, the same cut is tried again with a booking that ends before that
    /// block.
    void gapFitOpensNoBlockThatTheRulesRefuse() {
        Schedule schedule = scheduleFrom({});
        schedule.settings.algorithm = "gap-fit";
        Scheduler scheduler(schedule);
        int turnedBack = 0;
        for (const packing::Item item : packing::randomStream("tv", 700, 1).items) {
            Cut cut{.kind = item.colour == packing::Colour::White ? Kind::Programme : Kind::Commercial,
                    .duration = Duration(item.size)};
            const Schedule before = schedule;
            const Place place = *scheduler.arrive(schedule, cut, {});
            if (place.block < before.blocks.size() || place.block < 100) {
                continue;
            }
            const QDate lastDay = Timeline(before.settings)
                                      .wall(Timeline(before.settings).blockStart(place.block))
                                      .date.addDays(-1);
            const Explanation explanation = explain(schedule, place);
            if (std::ranges::count(explanation.answers.first(place.block - 25), "would take it too",
                                   &BlockAnswer::reason) > 0) {
                Schedule limited = before;
                cut.booking.to = lastDay;
                QVERIFY(Scheduler(limited).arrive(limited, cut, {}));
                QCOMPARE(limited.blocks.size(), before.blocks.size());
                ++turnedBack;
            }
        }
        QCOMPARE_GT(turnedBack, 0);
    }

    void resumingEqualsNeverStopping_data() { addAlgorithms(); }
    void resumingEqualsNeverStopping() {
        QFETCH(const QString, algorithm);
        for (int seed = 0; seed < 60; ++seed) {
            packing::Random random(seed);
            Schedule straight = seed % 10 == 0 ? scheduleFrom({}) : randomStation(random);
            straight.settings.algorithm = algorithm;
            straight.onAir = seed % 3 == 1;
            Schedule resumed = straight;
            Scheduler scheduler(straight);
            Instant now = straight.settings.start;
            for (const Cut& cut : randomCuts(random, 40)) {
                now += random.below(8) * 1min;
                scheduler.arrive(straight, cut, now);
                Scheduler(resumed).arrive(resumed, cut, now);
                QVERIFY2(resumed == straight, qPrintable(QString("seed %1: %2 against %3")
                                                             .arg(seed)
                                                             .arg(outline(resumed), outline(straight))));
            }
        }
    }

    void withNoRuleItIsThePapersProblem_data() { addAlgorithms(); }
    void withNoRuleItIsThePapersProblem() {
        QFETCH(const QString, algorithm);
        packing::Random random(1);
        packing::Instance instance{.capacity = Duration(1h).count()};
        QList<Cut> cuts;
        for (int index = 0; index < 300; ++index) {
            const Duration length = random.below(41) * 1min;
            const bool black = random.chance(0.5);
            cuts << (black ? spot("x", length) : song("A", length));
            instance.items.push_back(
                {length.count(), black ? packing::Colour::Black : packing::Colour::White});
        }
        const std::vector<int> expected = packing::placeAll(algorithm.toStdString(), instance);
        // A cap that never bites takes the path of the rules to the same blocks.
        for (const Rules& rules : {Rules{}, Rules{.maxAdsPerHour = 60min}}) {
            Schedule schedule = scheduleFrom(rules);
            schedule.settings.algorithm = algorithm;
            Scheduler scheduler(schedule);
            for (int index = 0; index < cuts.size(); ++index) {
                QCOMPARE(scheduler.arrive(schedule, cuts[index], {}).value_or(Place{-1}).block,
                         expected[index]);
            }
        }
    }

    void firstFitTakesTheFirstBlockInUseThatTheReferenceAllows() {
        for (int seed = 0; seed < 60; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            schedule.rules.maxSweep = schedule.rules.maxBreak = std::nullopt;
            schedule.rules.fixedEvents.clear();
            schedule.rules.runOn = false;
            Scheduler scheduler(schedule);
            for (const Cut& cut : randomCuts(random, 25)) {
                const Schedule before = schedule;
                const std::optional<Place> place = scheduler.arrive(schedule, cut, {});
                for (int block = 0; block < before.blocks.size(); ++block) {
                    Schedule tried = before;
                    tried.blocks[block].items.append(
                        {.kind = cut.kind, .entries = {entryOf(cut)}, .arrival = before.nextArrival});
                    if (!before.blocks[block].items.isEmpty() && brokenRules(tried).isEmpty()) {
                        QCOMPARE(place.value_or(Place{-1}).block, block);
                        break;
                    }
                }
            }
        }
    }

    void aLongProgrammeRunsOnAroundTheNews() {
        Schedule schedule = scheduleFrom(
            {.runOn = true, .fixedEvents = {fixedEvent("News", 5min, Recurrence::Hourly, 0min)}});
        streamAll(schedule, {song("Film", 130min), spot("x", 1min)}, {});
        QCOMPARE(outline(schedule), "News Film|News Film|News Film x");
        QCOMPARE(schedule.at({2, 1}).duration(), 20min);
        QVERIFY(schedule.at({2, 1}).entries.first().from == 110min);
        changeRules(schedule, {.runOn = true}, {});
        QCOMPARE(outline(schedule), "Film|Film|Film x");
        QCOMPARE(schedule.at({2, 0}).duration(), 10min);
        removePick(schedule, {{1, 0}});
        QCOMPARE(outline(schedule), "||x");
    }

    void whatHasAiredTakesNoArrival() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, {song("A", 10min), song("B", 30min)}, {});
        schedule.onAir = true;
        const Instant now = schedule.settings.start + 70min;
        streamAll(schedule, {spot("x", 1min), spot("y", 1min)}, now);
        QCOMPARE(outline(schedule), "A|B x|y");
        QCOMPARE(whyNotMove(schedule, {{2, 0}}, {0, 1}, now), "that time has already aired");
        repack(schedule, now);
        QCOMPARE(outline(schedule), "A|B x|y");
    }

    void onAirNothingLandsInThePast() {
        for (int seed = 0; seed < 60; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            schedule.onAir = true;
            Scheduler scheduler(schedule);
            Instant now = schedule.settings.start;
            for (const Cut& cut : randomCuts(random, 40)) {
                now += random.below(8) * 1min;
                if (const std::optional<Place> place = scheduler.arrive(schedule, cut, now)) {
                    const Instant start = schedule.settings.start +
                                          place->block * schedule.settings.blockLength +
                                          itemOffsets(schedule.blocks[place->block])[place->position];
                    const Item& item = schedule.at(*place);
                    QVERIFY(start + item.duration() - item.entries.last().duration >= now);
                }
            }
            VERIFY_AIRABLE(schedule, seed);
        }
    }

    void repackingLeavesWhatIsLockedAlone() {
        for (int seed = 0; seed < 120; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            streamAll(schedule, randomCuts(random, 40), {});
            const int block = static_cast<int>(random.below(schedule.blocks.size()));
            const int last = static_cast<int>(schedule.blocks.size()) - 1;
            const Place item{last, lastInStream(schedule.blocks[last])};
            schedule.blocks[block].locked = true;
            setItemLocked(schedule, item, true);
            const Schedule before = schedule;
            schedule.settings.algorithm = "worst-fit";
            QCOMPARE(errorOf([&] { repack(schedule, {}); }), "");
            VERIFY_AIRABLE(schedule, seed);
            QCOMPARE(titlesHeld(schedule), titlesHeld(before));
            QCOMPARE(outline(schedule).section(u'|', block, block),
                     outline(before).section(u'|', block, block));
            QVERIFY(schedule.at(item).locked && schedule.at(item).entries == before.at(item).entries);
        }
    }

    void theAdCapGivesABound() {
        Schedule schedule = scheduleFrom({.maxAdsPerHour = 2min});
        QList<Cut> cuts;
        for (int index = 0; index < 9; ++index) {
            cuts << song("A", 1min) << spot("x", 1min);
        }
        streamAll(schedule, cuts, {});
        QCOMPARE(boundOf(schedule, "lb1"), 1);
        QCOMPARE(boundOf(schedule, "ad_cap"), 5);
        // 06:00 and 07:00 take one minute between them.
        changeRules(schedule, {.maxAdsPerHour = 2min, .daypartCaps = {{6, 8, 1min}}}, {});
        QCOMPARE(boundOf(schedule, "ad_cap"), 6);
        changeRules(schedule, {}, {});
        QCOMPARE(boundOf(schedule, "ad_cap"), -1);
    }

    void whyHereGivesEachBlocksRule() {
        Schedule schedule = scheduleFrom({.maxAdsPerHour = 2min, .advertiserSeparation = 20min});
        const auto block = [&schedule](const QList<Cut>& cuts) {
            schedule.blocks.append(Block{});
            for (const Cut& cut : cuts) {
                schedule.blocks.last().items.append(
                    {.kind = cut.kind, .entries = {entryOf(cut)}, .arrival = schedule.nextArrival++});
            }
        };
        block({song("A", 59min + 15s)});
        block({spot("a", 1min)});
        block({spot("b", 2min), song("B", 5min)});
        block({spot("x", 1min), song("C", 5min)});
        block({song("D", 5min)});
        block({song("E", 5min)});
        streamAll(schedule, {spot("x", 1min)}, {});
        const Explanation explanation = explain(schedule, {4, 1});
        QCOMPARE(reasonsOf(explanation),
                 QStringList({"only 0:45 free", "ends on a break", "over the ad cap: 2:00 an hour",
                              "advertiser separation: only 6:00",
                              toQString(packing::findAlgorithm("first-fit").choice), "would take it too"}));
        QVERIFY(explanation.answers[4].chosen);
    }

    void whyHereShowsPseudosBin() {
        Schedule schedule = scheduleFrom({});
        schedule.settings.algorithm = "pseudo";
        streamAll(schedule, {song("A", 40min), spot("b", 30min), song("C", 5min), song("D", 5min)}, {});
        const Explanation explanation = explain(schedule, {1, 1});
        VERIFY_CONTAINS(explanation.note, "pseudo-bin 1");
        QCOMPARE(explanation.related, std::vector<Place>({{0, 0}, {1, 0}, {1, 1}}));
    }

    void whyHereAgreesWithWhereEachItemWent_data() { addAlgorithms(); }
    void whyHereAgreesWithWhereEachItemWent() {
        QFETCH(const QString, algorithm);
        for (int seed = 0; seed < 15; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            schedule.settings.algorithm = algorithm;
            streamAll(schedule, randomCuts(random, 30), {});
            for (const Place place : streamOf(schedule).places) {
                const Explanation explanation = explain(schedule, place);
                const auto chosen = std::ranges::find(explanation.answers, true, &BlockAnswer::chosen);
                QCOMPARE(chosen->block, place.block);
                QVERIFY2(!explanation.note.contains("would not put it here"),
                         qPrintable(QString::number(seed)));
            }
        }
    }
};

HOURBLOCK_TEST(PlacingTest)
#include "placing_test.moc"
