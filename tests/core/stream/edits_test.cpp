#include "core/plan/fill.h"
#include "core/stream/edits.h"
#include "core/stream/schedule_bounds.h"
#include "core/stream/scheduler.h"
#include "core/stream/stream.h"
#include "tests/support/reference.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class EditsTest : public QObject {
    Q_OBJECT

    static Pick anyPick(packing::Random& random, const Schedule& schedule) {
        const std::vector<Place> places = streamOf(schedule).places;
        const Place place = places[random.below(std::ssize(places))];
        return {place,
                static_cast<int>(random.between(Pick::kWholeItem, schedule.at(place).entries.size() - 1))};
    }

private slots:
    void aMoveBreaksNoRuleButWhereItLeftAndRepairMendsThat() {
        int made = 0;
        for (int seed = 0; seed < 150; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            streamAll(schedule, randomCuts(random, 30), {});
            if (seed % 3 == 0) {
                plan::fillSchedule(schedule, songs(random, 30, 20) + idents(random, 8), {});
            }
            for (int attempt = 0; attempt < 12; ++attempt) {
                const Schedule before = schedule;
                const Pick pick = anyPick(random, schedule);
                const int block = static_cast<int>(random.below(schedule.blocks.size() + 1));
                const Place target{
                    block, static_cast<int>(random.below(schedule.blocks.value(block).items.size() + 1))};
                const QString refusal = whyNotMove(schedule, pick, target, {});
                Pick landed;
                const QString error = errorOf([&] { landed = movePick(schedule, pick, target, {}); });
                QCOMPARE(error.isEmpty(), refusal.isEmpty());
                if (!refusal.isEmpty()) {
                    QVERIFY(schedule == before);
                    continue;
                }
                ++made;
                QVERIFY(schedule.at(landed.place)
                            .entries.contains(before.at(pick.place).entries[std::max(pick.entry, 0)]));
                for (const QString& rule : brokenRules(schedule)) {
                    QVERIFY2(QStringList({"alternation", "breaks-apart", "filler"}).contains(rule),
                             qPrintable(rule + QString::number(seed)));
                }
                repair(schedule, {});
                VERIFY_AIRABLE(schedule, seed);
                QCOMPARE(titlesHeld(schedule), titlesHeld(before));
                QCOMPARE_LE(bestBound(scheduleBounds(schedule)), schedule.blocks.size());
            }
        }
        QCOMPARE_GT(made, 200);
    }

    void repairMendsARemoval() {
        for (int seed = 0; seed < 150; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            streamAll(schedule, randomCuts(random, 30), {});
            removePick(schedule, anyPick(random, schedule));
            const QStringList left = titlesHeld(schedule);
            repair(schedule, {});
            VERIFY_AIRABLE(schedule, seed);
            QCOMPARE(titlesHeld(schedule), left);
        }
    }

    void placesThatDoNotExistAreRefused() {
        Schedule schedule = streamed({}, {song("A", 5min), spot("b", 1min)});
        const Schedule before = schedule;
        for (const Place target : {Place{-1, 0}, {0, -1}, {0, 3}, {1, 1}, {2, 0}, {1'000'000, 0}}) {
            QCOMPARE(whyNotMove(schedule, {{0, 1}}, target, {}), "there is no such place");
            VERIFY_CONTAINS(errorOf([&] { movePick(schedule, {{0, 1}}, target, {}); }), "no such place");
        }
        for (const Pick pick : {Pick{{-1, 0}}, {{0, 2}}, {{1, 0}}, {{0, 0}, 1}}) {
            QCOMPARE(whyNotMove(schedule, pick, {1, 0}, {}), "there is nothing at that place");
            VERIFY_CONTAINS(errorOf([&] { removePick(schedule, pick); }), "nothing at that place");
            QVERIFY(replacements(schedule, pick, {song("B", 1min)}, {}).isEmpty());
        }
        QVERIFY(schedule == before);
    }

    void aSpotJoinsTheBreakItIsSetBeside() {
        Schedule schedule = streamed({.maxBreak = 1min}, {song("A", 5min), spot("a", 30s), song("B", 5min),
                                                          spot("b", 30s), spot("c", 30s)});
        QCOMPARE(whyNotMove(schedule, {{0, 1}}, {0, 4}, {}), "break longer than 1:00");
        QVERIFY(movePick(schedule, {{0, 3}, 1}, {0, 2}, {}) == (Pick{{0, 1}, 1}));
        QCOMPARE(outline(schedule), "A a+c B b");
    }

    void whatIsLockedKeepsItsAirTime() {
        Schedule schedule = streamed({}, {song("A", 5min), spot("a", 1min), song("B", 5min), spot("b", 1min),
                                          spot("c", 1min), song("C", 56min)});
        QCOMPARE(outline(schedule), "A a B b|c C");
        setItemLocked(schedule, {0, 2}, true);
        QCOMPARE(whyNotMove(schedule, {{0, 2}}, {2, 0}, {}), "it is locked");
        QCOMPARE(whyNotMove(schedule, {{1, 0}}, {0, 0}, {}), "would move a locked item");
        schedule.blocks[1].locked = true;
        QCOMPARE(whyNotMove(schedule, {{0, 3}}, {1, 2}, {}), "the block is locked");
        QCOMPARE(whyNotMove(schedule, {{1, 0}}, {2, 0}, {}), "its block is locked");
    }

    void replacementsAreThoseThatTheReferenceAllows() {
        for (int seed = 0; seed < 60; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            schedule.rules.runOn = false;
            streamAll(schedule, randomCuts(random, 25), {});
            Pick pick = anyPick(random, schedule);
            pick.entry = std::max(pick.entry, 0);
            const Cut old = *schedule.at(pick.place).entries[pick.entry].cut;
            const QList<Cut> library = randomCuts(random, 20);
            const QList<int> offered = replacements(schedule, pick, library, {});
            QVERIFY(std::ranges::is_sorted(
                offered, {}, [&](int index) { return abs(library[index].duration - old.duration); }));
            for (int index = 0; index < library.size(); ++index) {
                Schedule expected = schedule;
                expected.blocks[pick.place.block].items[pick.place.position].entries[pick.entry] =
                    entryOf(library[index]);
                const bool fits = library[index].kind == old.kind && brokenRules(expected).isEmpty();
                QCOMPARE(offered.contains(index), fits && library[index] != old);
                Schedule replaced = schedule;
                QCOMPARE(errorOf([&] { replaceCut(replaced, pick, library[index], {}); }).isEmpty(), fits);
                QVERIFY(replaced == (fits ? expected : schedule));
            }
        }
    }
};

HOURBLOCK_TEST(EditsTest)
#include "edits_test.moc"
