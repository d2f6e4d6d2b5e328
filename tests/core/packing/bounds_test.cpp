#include "core/packing/bounds.h"
#include "core/packing/conflicts.h"
#include "core/packing/random_streams.h"
#include "tests/core/packing/literal.h"
#include "tests/core/packing/streams.h"
#include "tests/support/test.h"

#include <bit>

using namespace hourblock::packing;

namespace {

bool isClique(const Instance& instance, const std::vector<int>& items) {
    for (std::size_t j = 0; j < items.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) {
            if (items[i] >= items[j] || !literal::conflict(instance, items[i], items[j])) {
                return false;
            }
        }
    }
    return true;
}

int largestCliqueOfAllSubsets(const Instance& instance) {
    int largest = 0;
    for (unsigned subset = 0; subset < 1U << instance.items.size(); ++subset) {
        if (std::popcount(subset) <= largest) {
            continue;
        }
        std::vector<int> items;
        for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
            items.push_back(std::countr_zero(rest));
        }
        largest = isClique(instance, items) ? std::popcount(subset) : largest;
    }
    return largest;
}

} // namespace

class BoundsTest : public QObject {
    Q_OBJECT

private slots:
    void anEmptyStreamNeedsNothing() {
        const Instance instance{.capacity = 10};
        QCOMPARE(sizeBound(instance), 0);
        QCOMPARE(runBound(instance.items).bound, 0);
        QVERIFY(conflictClique(instance).empty());
    }

    void lb1IsTheFewestBlocksThatHoldTheTotal() {
        for (int seed = 0; seed < 1000; ++seed) {
            const Instance instance = streams::varied(seed, 60);
            Size total = 0;
            for (const Item item : instance.items) {
                total += item.size;
            }
            const Size bound = sizeBound(instance);
            VERIFY_SEED(bound * instance.capacity >= total && (bound - 1) * instance.capacity < total, seed);
        }
    }

    void lb2MatchesEverySegmentAndShowsItsOwn() {
        for (int seed = 0; seed < 1000; ++seed) {
            const Instance instance = streams::varied(seed, 100);
            const Segment segment = runBound(instance.items);
            VERIFY_SEED(segment.bound == literal::lb2(instance), seed);
            int lead = 0;
            for (int i = segment.first; i < segment.end; ++i) {
                lead += instance.items.at(i).colour == segment.colour ? 1 : -1;
            }
            VERIFY_SEED(lead == segment.bound, seed);
        }
    }

    void runningBoundsMatchEveryPrefix() {
        for (int seed = 0; seed < 200; ++seed) {
            const Instance instance = streams::varied(seed, 60);
            RunningBounds running(instance.capacity);
            Instance prefix{.capacity = instance.capacity};
            for (const Item item : instance.items) {
                running.add(item);
                prefix.items.push_back(item);
                VERIFY_SEED(running.lb2() == literal::lb2(prefix), seed);
            }
        }
    }

    void lb3MatchesTheCorrectedAlgorithm1AndShowsAClique() {
        for (int seed = 0; seed < 20000; ++seed) {
            const Instance instance = streams::varied(seed, seed % 200 == 0 ? 1000 : 60);
            const std::vector<int> clique = conflictClique(instance);
            VERIFY_SEED(std::ssize(clique) == literal::lb3(instance), seed);
            VERIFY_SEED(isClique(instance, clique), seed);
        }
        for (const StreamFamily& family : streamFamilies()) {
            const Instance week = randomStream(family.name, 1400, 1);
            QCOMPARE(std::ssize(conflictClique(week)), literal::lb3(week));
        }
    }

    void neighboursMatchDefinition1() {
        for (int seed = 0; seed < 300; ++seed) {
            const Instance instance = streams::varied(seed, 40);
            for (int item = 0; item < std::ssize(instance.items); ++item) {
                std::vector<int> expected;
                for (int other = 0; other < std::ssize(instance.items); ++other) {
                    if (other != item &&
                        literal::conflict(instance, std::min(item, other), std::max(item, other))) {
                        expected.push_back(other);
                    }
                }
                VERIFY_SEED(conflictsOf(instance, item) == expected, seed);
            }
        }
    }

    void boundsHoldAgainstExhaustiveSearch() {
        for (int seed = 0; seed < 3000; ++seed) {
            const Instance instance = streams::varied(seed, 10);
            const int lb3 = static_cast<int>(conflictClique(instance).size());
            VERIFY_SEED(lb3 == largestCliqueOfAllSubsets(instance), seed);
            const int best = std::max(
                {sizeBound(instance), runBound(instance.items).bound, lb3, balanceBound(instance.items)});
            VERIFY_SEED(best <= literal::optimum(instance), seed);
        }
    }

    /// As printed, Algorithm 1 counts both neighbours of B50 and gives 3, though those two can share a block.
    void lb3AvoidsTheSlipInAlgorithm1() {
        const Instance instance = streams::written(60, "B10 W10 B10 B50");
        QCOMPARE(conflictsOf(instance, 3), (std::vector{0, 2}));
        QCOMPARE(literal::optimum(instance), 2);
        QCOMPARE(literal::lb3(instance), 2);
        QCOMPARE(std::ssize(conflictClique(instance)), 2);
    }
};

HOURBLOCK_TEST(BoundsTest)
#include "bounds_test.moc"
