#include "core/optimise/proof/classic.h"
#include "core/optimise/proof/exact_search.h"
#include "core/packing/bounds.h"
#include "core/packing/validate.h"
#include "tests/core/optimise/exhaustive.h"
#include "tests/support/test.h"

#include <set>

using namespace hourblock::optimise;
using namespace hourblock::packing;
using namespace hourblock::packing::exhaustive;

namespace {

/// Runs one method with no help from the others, from the worst packing and no bound.
Result alone(const Instance& instance, const Lane::Task& task) {
    return Lane::run({oneItemEach(instance), {}}, {.timeLimit = std::chrono::hours(1)}, task, [](Lane&) {});
}

int relaxationBound(const Instance& instance, Order order, const std::vector<double>& prices) {
    return alone(instance,
                 [&](Lane& lane) {
                     Relaxation relaxation(Catalogue(instance, order), prices, lane);
                     while (relaxation.advance()) {
                     }
                 })
        .bound.blocks;
}

std::set<Pattern> allBlocks(const Instance& instance, const Catalogue& catalogue) {
    std::set<Pattern> blocks;
    for (unsigned subset = 1; subset < 1U << instance.items.size(); ++subset) {
        std::vector<int> items;
        for (int item = 0; item < std::ssize(instance.items); ++item) {
            items.insert(items.end(), subset >> item & 1, item);
        }
        if (isBlock(instance, subset, catalogue.order)) {
            blocks.insert(catalogue.patternOf(items));
        }
    }
    return blocks;
}

std::vector<int> randomValues(const Catalogue& catalogue, int scale, Random& random) {
    std::vector<int> values(catalogue.lots.size());
    std::ranges::generate(values, [&] { return static_cast<int>(random.between(-scale / 2, scale)); });
    return values;
}

std::int64_t worth(const Pattern& block, const std::vector<int>& values) {
    std::int64_t sum = 0;
    for (const int lot : block) {
        sum += values[lot];
    }
    return sum;
}

} // namespace

/// A bound above the optimum would be a false "optimal", so each is held against exhaustive search on its
/// own.
class ProofsTest : public QObject {
    Q_OBJECT

private slots:
    void theClassicBoundsHold() {
        int martelloTothWins = 0;
        int dualFeasibleWins = 0;
        for (std::uint64_t seed = 0; seed < rounds(1'500); ++seed) {
            const Instance instance = smallStream(seed, 10);
            const int free = optimum(instance, Order::Free);
            VERIFY_SEED(countingBound(instance, Order::Kept).blocks <= optimum(instance, Order::Kept), seed);
            VERIFY_SEED(countingBound(instance, Order::Free).blocks <= free, seed);
            VERIFY_SEED(martelloTothBound(instance) <= free, seed);
            VERIFY_SEED(dualFeasibleBound(instance) <= free, seed);
            martelloTothWins += martelloTothBound(instance) > sizeBound(instance) ? 1 : 0;
            dualFeasibleWins += dualFeasibleBound(instance) > martelloTothBound(instance) ? 1 : 0;
        }
        QVERIFY(martelloTothWins > 0 && dualFeasibleWins > 0);
    }

    void theClassicBoundsOnWrittenCases() {
        // Each 7 leaves 3, which takes no 4; the running time alone says 4 blocks.
        QCOMPARE(martelloTothBound(streams::written(10, "W7 B7 W7 B4 W4 B4")), 5);
        // Only two items just over a third fit a block.
        QCOMPARE(dualFeasibleBound(streams::written(100, "W34 B34 W34 B34 W34")), 3);
        // Two halves would fit, but not with a commercial between them.
        QCOMPARE(martelloTothBound(streams::written(100, "W50 B1 W50 B1 W50")), 3);
    }

    void theFinderVisitsExactlyTheBlocksWorthEnough() {
        for (std::uint64_t seed = 0; seed < rounds(400); ++seed) {
            for (const Order order : kOrders) {
                const Instance instance = smallStream(seed, 10);
                const Catalogue catalogue(instance, order);
                Random random(seed);
                BlockFinder finder(catalogue, random.chance(0.5) ? 1'000 : 100'000);
                QVERIFY(finder.usable());
                const std::vector<int> values = randomValues(catalogue, finder.scale(), random);
                finder.setValues(values);

                std::multiset<Pattern> found;
                bool valuesAgree = true;
                BlockFinder::Search search{.floor = random.between(-2 * finder.scale(), 2 * finder.scale())};
                search.spend = [](std::int64_t) { return true; };
                search.visit = [&](const Pattern& block, int value) {
                    found.insert(block);
                    valuesAgree = valuesAgree && value == worth(block, values);
                    return true;
                };
                for (int lot = 0; lot < catalogue.lotCount(); ++lot) {
                    QVERIFY(finder.search(lot, search));
                }
                std::multiset<Pattern> expected;
                for (const Pattern& block : allBlocks(instance, catalogue)) {
                    VERIFY_SEED(worth(block, values) <= finder.ceiling(block.front()), seed);
                    if (worth(block, values) >= search.floor) {
                        expected.insert(block);
                    }
                }
                VERIFY_SEED(valuesAgree && found == expected, seed);
            }
        }
    }

    void theRelaxationHoldsAndIsNearlyAlwaysTight() {
        std::uint64_t tight = 0;
        for (std::uint64_t seed = 0; seed < rounds(200); ++seed) {
            const Instance instance = smallStream(seed);
            for (const Order order : kOrders) {
                const int bound = relaxationBound(instance, order, sizePrices(instance));
                VERIFY_SEED(bound <= optimum(instance, order), seed);
                tight += bound == optimum(instance, order) ? 1 : 0;
            }
        }
        QVERIFY2(tight >= 2 * rounds(200) * 95 / 100, qPrintable(QString::number(tight)));
    }

    void noPricesCanMakeTheRelaxationFalse() {
        constexpr std::array kWild{-1e300,
                                   -1.0,
                                   0.0,
                                   0.5000001,
                                   1.0,
                                   7.0,
                                   std::numeric_limits<double>::infinity(),
                                   std::numeric_limits<double>::quiet_NaN()};
        for (std::uint64_t seed = 0; seed < rounds(100); ++seed) {
            const Instance instance = smallStream(seed, 10);
            Random random(seed);
            std::vector<double> prices(instance.items.size());
            std::ranges::generate(prices, [&] { return kWild[random.below(kWild.size())]; });
            for (const Order order : kOrders) {
                VERIFY_SEED(relaxationBound(instance, order, prices) <= optimum(instance, order), seed);
            }
        }
    }

    void coarseningNeverRaisesTheOptimum() {
        for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
            const Instance instance = smallStream(seed, 9);
            for (const Order order : kOrders) {
                VERIFY_SEED(optimum(coarsened(instance, 1 + seed % 20), order) <= optimum(instance, order),
                            seed);
            }
        }
    }

    void theExactSearchFindsTheOptimumUnderAnyValuation() {
        for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
            for (const Order order : kOrders) {
                const Instance instance = smallStream(seed, 11);
                const Catalogue catalogue(instance, order);
                Random random(seed);
                Valuation valuation{.values = randomValues(catalogue, seed % 3 == 0 ? 0 : 1'000, random)};
                for (const Pattern& block : allBlocks(instance, catalogue)) {
                    valuation.mostPerBlock = std::max(valuation.mostPerBlock, worth(block, valuation.values));
                }
                const Result result = alone(instance, [&](Lane& lane) {
                    // Short turns, so that it is often broken off and resumed.
                    ExactSearch search(instance, catalogue, valuation, lane);
                    for (std::int64_t turn = 2'000; lane.running(); turn *= 2) {
                        search.run(turn);
                    }
                });
                VERIFY_SEED(!whyInvalid(instance, result.packing, order), seed);
                VERIFY_SEED(result.optimal() && result.blocks() == optimum(instance, order), seed);
            }
        }
    }
};

HOURBLOCK_TEST(ProofsTest)
#include "proofs_test.moc"
