#include "core/plan/close/subset_sums.h"
#include "core/plan/fill.h"
#include "core/stream/scheduler.h"
#include "tests/support/reference.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::plan;
using namespace hourblock::test;
using namespace std::chrono_literals;

class FillTest : public QObject {
    Q_OBJECT

    static Schedule withoutFiller(Schedule schedule) {
        for (Block& block : schedule.blocks) {
            block.items.removeIf([](const Item& item) { return item.kind == Kind::Filler; });
        }
        return schedule;
    }

    static Duration largestTotal(const QList<Cut>& cuts, Duration limit) {
        Duration best{};
        for (quint32 subset = 0; subset < 1U << cuts.size(); ++subset) {
            Duration total{};
            for (qsizetype index = 0; index < cuts.size(); ++index) {
                total += (subset >> index & 1U) * cuts[index].duration;
            }
            best = total <= limit ? std::max(best, total) : best;
        }
        return best;
    }

private slots:
    void subsetSumsMatchTryingEverySubset() {
        for (int seed = 0; seed < 300; ++seed) {
            packing::Random random(seed);
            QList<Cut> cuts;
            for (int index = 0; index < 9; ++index) {
                cuts << song("S", Duration(random.between(1, 400)));
            }
            const Duration limit(random.below(1500));
            std::vector<Duration> lengths;
            std::ranges::transform(cuts, std::back_inserter(lengths), &Cut::duration);
            const Duration expected = largestTotal(cuts, limit);
            Duration picked{};
            for (const int index : fullestSubset(lengths, limit)) {
                picked += lengths[index];
            }
            QCOMPARE(picked, expected);
        }
    }

    void fillingKeepsEveryRuleAndEveryCut() {
        for (int seed = 0; seed < 80; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            streamAll(schedule, randomCuts(random, 25), {});
            const Schedule before = schedule;
            const int size = seed % 2 == 0 ? 6 : 60;
            fillSchedule(schedule, songs(random, size, size / 2) + idents(random, 8), {});
            VERIFY_AIRABLE(schedule, seed);
            QVERIFY(withoutFiller(schedule) == before);
            streamAll(schedule, randomCuts(random, 10), {});
            VERIFY_AIRABLE(schedule, seed);
            QCOMPARE(titlesHeld(schedule).size(), 35);
        }
    }

    void aRemainderThatSomeSongsMakeUpIsClosedExactly() {
        for (int seed = 0; seed < 40; ++seed) {
            packing::Random random(seed);
            const QList<Cut> library = songs(random, 12, 12);
            Schedule schedule = scheduleFrom({});
            streamAll(schedule, {song("Show", 1h - largestTotal(library, random.between(6, 30) * 1min))}, {});
            fillSchedule(schedule, library, {});
            QCOMPARE(mostDeadAir(schedule), 0ms);
        }
    }

    void songsComeBeforeFiller() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, {song("Show", 56min)}, {});
        fillSchedule(schedule,
                     {ident("bed", 4min), ident("a", 10s), ident("b", 3min + 50s), song("Song", 3min + 50s)},
                     {});
        QCOMPARE(outline(schedule), "Show Song a");
    }

    void fillerIsVaried() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, QList<Cut>(6, song("Show", 59min + 50s)), {});
        fillSchedule(schedule, {ident("a", 10s), ident("b", 10s), ident("c", 10s)}, {});
        for (const char* title : {" a", " b", " c"}) {
            QCOMPARE(outline(schedule).count(title), 2);
        }
    }

    void oneIdentIsNotLooped() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, {song("Show", 50min)}, {});
        fillSchedule(schedule, {ident("a", 10s)}, {});
        QCOMPARE(outline(schedule), "Show a");
    }

    void aOneSecondTrackIsNotLooped() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, {song("Show", 59min + 51s)}, {});
        fillSchedule(schedule, {song("Blip", 1s), song("Bleep", 1s)}, {});
        QCOMPARE(schedule.blocks.first().items.size(), 3);
    }

    void lockedAndAiredBlocksAreNotFilled() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, QList<Cut>(3, song("Show", 59min)), {});
        schedule.onAir = true;
        schedule.blocks[1].locked = true;
        fillSchedule(schedule, {ident("a", 1min)}, schedule.settings.start + 1h);
        QCOMPARE(outline(schedule), "Show|Show|Show a");
    }

    void fillerGivesWayToAnArrival() {
        Schedule schedule = scheduleFrom({});
        streamAll(schedule, {song("Show", 59min)}, {});
        fillSchedule(schedule, {ident("a", 1min), ident("b", 30s)}, {});
        streamAll(schedule, {spot("x", 30s)}, {});
        QCOMPARE(outline(schedule), "Show x");
        fillSchedule(schedule, {ident("a", 1min), ident("b", 30s)}, {});
        QCOMPARE(outline(schedule), "Show x b");
    }
};

HOURBLOCK_TEST(FillTest)
#include "fill_test.moc"
