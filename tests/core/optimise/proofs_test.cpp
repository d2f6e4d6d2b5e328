#include "core/optimise/proof/branch_and_price.h"
#include "core/optimise/proof/classic.h"
#include "core/optimise/proof/relaxation.h"
#include "core/packing/bounds.h"
#include "core/packing/validate.h"
#include "tests/core/optimise/exhaustive.h"
#include "tests/core/optimise/planted.h"
#include "tests/support/test.h"

#include <ranges>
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

Result branched(const Instance& instance, BranchAndPrice::Plan plan) {
    return alone(instance, [&](Lane& lane) {
        // Short turns, so that it is often broken off and resumed.
        BranchAndPrice tree(instance, plan, sizePrices(instance), lane, Dice(1, 0));
        while (lane.running()) {
            tree.run(2'000);
        }
    });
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

/// Part of the items, a few blocks for them, and some blocks banned.
Remainder randomRemainder(const Catalogue& catalogue, const std::set<Pattern>& blocks, Random& random) {
    Remainder remainder(catalogue, 0);
    for (int& count : remainder.left) {
        count -= random.chance(0.2) ? 1 : 0;
    }
    while (remainder.slack(catalogue) < 0) {
        ++remainder.blocks;
    }
    remainder.blocks += random.chance(0.2) ? 1 : 0;
    std::ranges::copy_if(blocks, std::back_inserter(remainder.banned),
                         [&](const Pattern&) { return random.chance(0.2); });
    return remainder;
}

bool canUse(const Remainder& remainder, const Catalogue& catalogue, const Pattern& block) {
    return std::ranges::count(remainder.banned, block) == 0 &&
           catalogue.capacity - catalogue.loadOf(block) <= remainder.slack(catalogue) &&
           std::ranges::all_of(
               block, [&](int lot) { return std::ranges::count(block, lot) <= remainder.left[lot]; });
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
                const std::vector<int> values = randomValues(catalogue, finder.mostValue(), random);
                finder.setValues(values);

                std::multiset<Pattern> found;
                bool valuesAgree = true;
                BlockFinder::Search search{
                    .floor = random.between(-2 * finder.mostValue(), 2 * finder.mostValue())};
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

    void theFinderKeepsToTheCountsOfLargeLots() {
        Instance instance{.capacity = 150};
        instance.items.insert(instance.items.end(), 40, {1, Colour::White});
        instance.items.insert(instance.items.end(), 30, {2, Colour::White});
        instance.items.insert(instance.items.end(), 60, {1, Colour::Black});
        const Catalogue catalogue(instance, Order::Free);
        BlockFinder finder(catalogue);
        finder.narrow(catalogue.counts(), 0);
        finder.setValues({0, 0, 0});
        int found = 0;
        BlockFinder::Search search;
        search.spend = [](std::int64_t) { return true; };
        search.visit = [&](const Pattern&, int) { return ++found > 0; };
        for (int lot = 0; lot < catalogue.lotCount(); ++lot) {
            QVERIFY(finder.search(lot, search));
        }
        int full = 0;
        for (int ones = 0; ones <= 40; ++ones) {
            for (int twos = 0; twos <= 30; ++twos) {
                const int blacks = 150 - ones - 2 * twos;
                full += blacks <= 60 && std::abs(ones + twos - blacks) <= 1 ? 1 : 0;
            }
        }
        QVERIFY(full > 0);
        QCOMPARE(found, full);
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

    void noBlockThatARemainderCanUseExceedsItsValuation() {
        for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
            for (const Order order : kOrders) {
                const Instance instance = smallStream(seed, 10);
                const Catalogue catalogue(instance, order);
                const std::set<Pattern> blocks = allBlocks(instance, catalogue);
                Random random(seed);
                const Remainder remainder = randomRemainder(catalogue, blocks, random);
                std::vector<double> prices(catalogue.lots.size());
                std::ranges::generate(prices, [&] { return 3 * random.unit() - 1; });
                Pricer::Priced priced;
                std::optional<Pattern> any;
                alone(instance, [&](Lane& lane) {
                    Pricer pricer(catalogue, lane);
                    pricer.narrow(remainder);
                    priced = pricer.price(prices);
                    any = remainder.empty() ? Pattern() : pricer.anyBlock();
                });
                const auto usable = [&](const Pattern& block) {
                    return blocks.contains(block) && canUse(remainder, catalogue, block);
                };
                VERIFY_SEED(std::ranges::all_of(priced.blocks, usable), seed);
                VERIFY_SEED(!any || any->empty() || usable(*any), seed);
                const auto first = std::ranges::find_if(remainder.left, [](int count) { return count > 0; });
                for (const Pattern& block : blocks | std::views::filter(usable)) {
                    VERIFY_SEED(worth(block, priced.valuation.values) <= priced.valuation.mostPerBlock, seed);
                    VERIFY_SEED(any != Pattern() || block.front() != first - remainder.left.begin(), seed);
                }
            }
        }
    }

    void branchAndPriceAloneFindsAndProvesTheOptimum() {
        using Choice = BranchAndPrice::Choice;
        for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
            for (const Order order : kOrders) {
                const Instance instance = smallStream(seed);
                const Result result =
                    branched(instance, {.order = order,
                                        .choice = seed % 4 < 2 ? Choice::MostUsed : Choice::LongestItem});
                VERIFY_SEED(!whyInvalid(instance, result.packing, order), seed);
                VERIFY_SEED(result.optimal() && result.blocks() == optimum(instance, order), seed);
            }
        }
    }

    /// Triplets take many wrong turns, and a ban that cut off too much would end in a false proof.
    void branchAndPriceBacktracksToAPlantedOptimum() {
        for (std::uint64_t seed = 0; seed < rounds(8); ++seed) {
            for (const Order order : kOrders) {
                const Instance instance = planted::triplets(seed, 30);
                const Result result = branched(instance, {.order = order});
                VERIFY_SEED(!whyInvalid(instance, result.packing, order), seed);
                VERIFY_SEED(result.optimal() && result.blocks() == 30, seed);
            }
        }
    }

    void aSearchThatKeepsOrderInAFreeRunProvesNothing() {
        // Two blocks in arrival order, but one in any.
        const Instance instance = streams::written(10, "W1 W1 B1 B1");
        const Result result = Lane::run(
            {{{0, 2}, {1, 3}}, {}}, {.order = Order::Free, .timeLimit = std::chrono::hours(1)},
            [&](Lane& lane) {
                BranchAndPrice(instance, {.order = Order::Kept, .proves = false}, sizePrices(instance), lane,
                               Dice(1, 0))
                    .run(1'000'000'000);
            },
            [](Lane&) {});
        QCOMPARE(result.bound.blocks, 0);
    }
};

HOURBLOCK_TEST(ProofsTest)
#include "proofs_test.moc"
