#include "core/packing/algorithms.h"
#include "core/packing/classic.h"
#include "core/packing/validate.h"
#include "tests/core/packing/literal.h"
#include "tests/core/packing/streams.h"
#include "tests/support/test.h"

#include <functional>
#include <map>

using namespace hourblock;
using namespace hourblock::packing;

namespace {

std::vector<int> accepting(const Packer& packer, Item item) {
    std::vector<int> blocks;
    for (int index = 0; index < packer.blockCount(); ++index) {
        if (packer.block(index).accepts(item)) {
            blocks.push_back(index);
        }
    }
    return blocks;
}

bool isAnyFit(const std::string& name) {
    const Analysis analysis = findAlgorithm(name).analysis;
    return analysis == Analysis::AnyFit || analysis == Analysis::WorstFit;
}

/// What a producer's edits do: empty, lock, overfill or recolour a block, or open one further on.
void disturb(Packer& packer, Size capacity, Random& random) {
    const std::array<std::optional<Colour>, 3> ends{std::nullopt, Colour::White, Colour::Black};
    packer.setBlock(static_cast<int>(random.below(packer.blockCount() + 2)),
                    {random.between(-capacity / 4 - 1, capacity), ends[random.below(3)]});
}

} // namespace

class AlgorithmsTest : public QObject {
    Q_OBJECT

    static void everyAlgorithm() {
        QTest::addColumn<std::string>("name");
        for (const Algorithm& algorithm : algorithms()) {
            const std::string name(algorithm.name);
            QTest::newRow(name.c_str()) << name;
        }
    }

private slots:
    void placeAsTheLiteralReferences() {
        std::map<std::string, std::function<std::vector<int>(const Instance&)>> references{
            {"next-fit", literal::nextFit},
            {"first-fit", literal::firstFit},
            {"best-fit", literal::bestFit},
            {"worst-fit", literal::worstFit},
            {"pseudo", literal::pseudo}};
        for (const int classes : {2, 5, 12}) {
            references["harmonic:" + std::to_string(classes)] = [=](const Instance& instance) {
                return literal::harmonic(instance, classes, true);
            };
            references["harmonic-ff:" + std::to_string(classes)] = [=](const Instance& instance) {
                return literal::harmonic(instance, classes, false);
            };
        }
        for (int seed = 0; seed < 600; ++seed) {
            const Instance instance = streams::varied(seed, seed % 100 == 0 ? 6000 : 150);
            for (const auto& [name, reference] : references) {
                QVERIFY2(placeAll(name, instance) == reference(instance),
                         (name + ", seed " + std::to_string(seed)).c_str());
            }
            VERIFY_SEED(pseudoBins(instance.items) == literal::pseudoBins(instance), seed);
        }
    }

    void sumOfSquaresIsThePlainOne() {
        for (int seed = 0; seed < 300; ++seed) {
            const Instance instance = streams::varied(seed, 80);
            const bool classic = seed % 2 == 1;
            VERIFY_SEED(instance.capacity > 1000 || placeAll("sum-of-squares", instance, 1, {classic}) ==
                                                        literal::sumOfSquares(instance, classic),
                        seed);
        }
    }

    void ignoreKindsWhenClassic_data() { everyAlgorithm(); }
    void ignoreKindsWhenClassic() {
        QFETCH(std::string, name);
        for (int seed = 0; seed < 100; ++seed) {
            Instance instance = streams::varied(seed, 300);
            const std::vector<int> placed = placeAll(name, instance, seed, {.classic = true});
            const Packing packing = toPacking(placed);
            VERIFY_SEED(!whyInvalid(withSeparators(instance), withSeparators(packing), Order::Kept), seed);
            VERIFY_SEED(withoutSeparators(withSeparators(packing)) == packing, seed);
            std::vector<Size> levels;
            for (std::size_t i = 0; i < placed.size(); ++i) {
                const Size size = instance.items[i].size;
                if (placed[i] == std::ssize(levels)) {
                    VERIFY_SEED(!isAnyFit(name) || levels.empty() ||
                                    std::ranges::min(levels) + size > instance.capacity,
                                seed);
                    levels.push_back(0);
                }
                levels[placed[i]] += size;
                instance.items[i].colour = Colour::Black;
            }
            VERIFY_SEED(placeAll(name, instance, seed, {.classic = true}) == placed, seed);
        }
    }

    void packValidly_data() { everyAlgorithm(); }
    void packValidly() {
        QFETCH(std::string, name);
        for (int seed = 0; seed < 300; ++seed) {
            const Instance instance = streams::varied(seed, 400);
            const Packing packing = toPacking(placeAll(name, instance, seed));
            VERIFY_SEED(!whyInvalid(instance, packing, Order::Kept), seed);
            VERIFY_SEED(std::ranges::count(packing, std::vector<int>()) == 0, seed);
        }
    }

    void resumeAsIfNeverStopped_data() { everyAlgorithm(); }
    void resumeAsIfNeverStopped() {
        QFETCH(std::string, name);
        for (int seed = 0; seed < 200; ++seed) {
            const Instance instance = streams::varied(seed, 900);
            const std::vector<int> unbroken = placeAll(name, instance, seed);
            const auto stop = Random(seed).between(0, std::ssize(unbroken));
            const auto packer = makePacker(name, instance.capacity, seed);
            for (int i = 0; i < stop; ++i) {
                packer->record(instance.items[i], unbroken[i]);
            }
            for (auto i = stop; i < std::ssize(unbroken); ++i) {
                VERIFY_SEED(packer->choose(instance.items[i]) == unbroken[i], seed);
                VERIFY_SEED(packer->place(instance.items[i]) == unbroken[i], seed);
            }
        }
    }

    /// The indexes against a scan of the blocks, and the Any Fit promise with and without station rules.
    void chooseAlikeByIndexAndByScan_data() { everyAlgorithm(); }
    void chooseAlikeByIndexAndByScan() {
        QFETCH(std::string, name);
        const bool anyFit = isAnyFit(name);
        for (int seed = 0; seed < 200; ++seed) {
            const Instance instance = streams::varied(seed, 400);
            const auto packer = makePacker(name, instance.capacity, seed);
            Random random(seed);
            for (const Item item : instance.items) {
                if (seed % 2 == 1 && random.chance(0.1)) {
                    disturb(*packer, instance.capacity, random);
                }
                std::vector<int> allowed = accepting(*packer, item);
                const auto isSound = [&](int chosen) {
                    return chosen == packer->blockCount() ? !anyFit || allowed.empty()
                                                          : std::ranges::binary_search(allowed, chosen);
                };
                const int chosen = packer->choose(item);
                VERIFY_SEED(isSound(chosen), seed);
                VERIFY_SEED(packer->chooseAmong(item, allowed) == chosen, seed);
                std::erase_if(allowed, [&](int) { return random.chance(0.5); });
                VERIFY_SEED(isSound(packer->chooseAmong(item, allowed)), seed);
                VERIFY_SEED(packer->place(item) == chosen, seed);
            }
        }
    }

    void anyFitDrawsEvenlyBySeed() {
        const Instance instance = streams::written(10, "W1 W2 W2 W9 W3 B2");
        std::array<int, 5> draws{};
        for (int seed = 0; seed < 4000; ++seed) {
            ++draws.at(placeAll("any-fit", instance, seed).back());
        }
        QCOMPARE(draws[3], 0);
        for (const int block : {0, 1, 2, 4}) {
            QVERIFY(std::abs(draws[block] - 1000) < 100);
        }
    }

    void namesAreReadOrRefused() {
        QCOMPARE(algorithmTitle("harmonic"), "Harmonic (5)");
        QCOMPARE(algorithmTitle("harmonic-ff:12"), "Harmonic FF (12)");
        const auto refusal = [](const char* name) { return test::errorOf([&] { findAlgorithm(name); }); };
        VERIFY_CONTAINS(refusal("bestfit"), "best-fit, first-fit");
        VERIFY_CONTAINS(refusal("best-fit:3"), "takes no parameter");
        for (const char* name : {"harmonic:", "harmonic:1", "harmonic:-4", "harmonic:5x", "harmonic:1001",
                                 "harmonic:99999999999"}) {
            VERIFY_CONTAINS(refusal(name), "from 2 to 1000");
        }
        VERIFY_CONTAINS(test::errorOf([] { makePacker("best-fit", 0); }), "capacity");
    }
};

HOURBLOCK_TEST(AlgorithmsTest)
#include "algorithms_test.moc"
