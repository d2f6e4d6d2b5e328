#include "core/optimise/fill/exact_cover.h"
#include "core/optimise/fill/tight_fill.h"
#include "core/optimise/search/deal.h"
#include "core/packing/bounds.h"
#include "core/packing/random_streams.h"
#include "core/packing/validate.h"
#include "tests/core/optimise/exhaustive.h"
#include "tests/core/optimise/planted.h"
#include "tests/support/test.h"

#include <set>

using namespace hourblock::optimise;
using namespace hourblock::packing;
using namespace hourblock::packing::exhaustive;

namespace {

/// Up to eleven items, of which one colour's are multiples of 100.
Instance grainedStream(std::uint64_t seed) {
    Random random(seed);
    const Colour round = random.chance(0.5) ? Colour::White : Colour::Black;
    Instance instance{.capacity = 1'200};
    for (auto count = random.between(1, 11); count > 0; --count) {
        instance.items.push_back(random.chance(0.5) ? Item{100 * random.between(0, 3), round}
                                                    : Item{random.between(1, 600), opposite(round)});
    }
    return instance;
}

Block itemsIn(unsigned subset) {
    Block items;
    for (int item = 0; subset >> item != 0; ++item) {
        items.insert(items.end(), subset >> item & 1, item);
    }
    return items;
}

} // namespace

class TightFillTest : public QObject {
    Q_OBJECT

private slots:
    void everyCoverWithinTheBudgetIsVisitedOnce() {
        constexpr int kThings = 6;
        constexpr int kSubsets = 12;
        for (std::uint64_t seed = 0; seed < rounds(100); ++seed) {
            Random random(seed);
            std::vector<ExactCover::Subset> subsets;
            subsets.reserve(kSubsets);
            for (int id = 0; id < kSubsets; ++id) {
                const auto things = 1 << random.below(kThings) | 1 << random.below(kThings);
                subsets.push_back({static_cast<std::uint64_t>(things), random.below(4), id});
            }
            const Size budget = random.below(10);
            std::multiset<Block> expected;
            for (unsigned chosen = 0; chosen < 1U << kSubsets; ++chosen) {
                std::uint64_t covered = 0;
                bool overlaps = false;
                Size cost = 0;
                for (const int id : itemsIn(chosen)) {
                    overlaps = overlaps || (covered & subsets[id].things) != 0;
                    covered |= subsets[id].things;
                    cost += subsets[id].cost;
                }
                if (!overlaps && covered == (1U << kThings) - 1 && cost <= budget) {
                    expected.insert(itemsIn(chosen));
                }
            }
            std::multiset<Block> found;
            const auto visit = [&](std::span<const int> ids) {
                Block sorted(ids.begin(), ids.end());
                std::ranges::sort(sorted);
                found.insert(sorted);
                return false;
            };
            ExactCover(visit, 1'000'000'000).search(kThings, subsets, budget);
            VERIFY_SEED(found == expected, seed);
        }
    }

    void framesAndTheirCompletionsAreTheTightBlocks() {
        constexpr Size kMostWaste = 40;
        for (std::uint64_t seed = 0; seed < rounds(60); ++seed) {
            const Instance instance = grainedStream(seed);
            const Grain grain(instance);
            const unsigned all = (1U << instance.items.size()) - 1;
            const auto odd = [&](int item) { return instance.items[item].colour != grain.round; };
            for (const Order order : kOrders) {
                std::set<Block> expected;
                for (unsigned subset = 1; subset <= all; ++subset) {
                    const Block block = itemsIn(subset);
                    if (isBlock(instance, subset, order) && std::ranges::any_of(block, odd) &&
                        loadOf(instance, block) >= instance.capacity - kMostWaste) {
                        expected.insert(block);
                    }
                }
                Dice dice(seed, 0);
                Frames frames(instance, order, grain, itemsIn(all), dice);
                std::set<Block> found;
                for (const Frame& frame : frames.find(kMostWaste, 1'000'000)) {
                    for (Block block : frames.completions(frame, 1'000, 5'000)) {
                        block.insert(block.end(), frame.items().begin(), frame.items().end());
                        std::ranges::sort(block);
                        found.insert(block);
                    }
                }
                VERIFY_SEED(found == expected, seed);
            }
        }
    }

    void streamsASecondShortOfWholeHoursAreProved() {
        for (const Order order : kOrders) {
            for (const char* family : {"radio", "radio-bursty"}) {
                const Instance instance = planted::tightened(randomStream(family, 200, 3), 1'000);
                const Result result = optimise(
                    instance, {},
                    {.order = order, .timeLimit = std::chrono::hours(1), .workLimit = 2'000'000'000});
                QVERIFY(!whyInvalid(instance, result.packing, order));
                QCOMPARE(result.blocks(), sizeBound(instance));
            }
        }
    }

    void whatItOffersIsValid() {
        int improved = 0;
        for (std::uint64_t seed = 0; seed < rounds(300); ++seed) {
            Instance instance = grainedStream(seed);
            const Size total = loadOf(instance, itemsIn((1U << instance.items.size()) - 1));
            instance.items.push_back(
                {(instance.capacity - (total + 20) % instance.capacity) % instance.capacity,
                 opposite(Grain(instance).round)});
            for (const Order order : kOrders) {
                const Packing start =
                    optimise(instance, {}, {.order = order, .timeLimit = std::chrono::hours(1)}).packing;
                Packing padded = start;
                padded.emplace_back();
                const Result result = Lane::run(
                    {padded, {}}, {.order = order, .timeLimit = std::chrono::hours(1)},
                    [&](Lane& lane) { TightFill(instance, order, lane, Dice(seed, 0)).run(500'000); },
                    [](Lane&) {});
                VERIFY_SEED(!whyInvalid(instance, result.packing, order), seed);
                improved += result.packing.size() < padded.size() ? 1 : 0;
            }
        }
        QVERIFY(improved > 0);
    }
};

HOURBLOCK_TEST(TightFillTest)
#include "tight_fill_test.moc"
