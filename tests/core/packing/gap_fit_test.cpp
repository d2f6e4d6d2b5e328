#include "core/packing/generators/generators.h"
#include "tests/core/packing/literal.h"
#include "tests/core/packing/shapes.h"
#include "tests/core/packing/streams.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::packing;

namespace {

/// The blocks of a run, with the manual's two limits on opening by choice written out.
struct Limits {
    Size capacity = 0;
    bool classic = false;
    std::vector<literal::Bin> bins;

    std::vector<int> accepting(Item item) const {
        std::vector<int> found;
        for (int index = 0; index < std::ssize(bins); ++index) {
            if (classic ? bins[index].level + item.size <= capacity
                        : literal::fits(bins[index], item, capacity)) {
                found.push_back(index);
            }
        }
        return found;
    }

    bool allowOpening(Item item) const {
        Size total = 0;
        int overHalf = 0;
        int endOnOtherKind = 0;
        for (const literal::Bin& bin : bins) {
            total += bin.level;
            overHalf += 2 * bin.level > capacity ? 1 : 0;
            endOnOtherKind += bin.top != item.colour ? 1 : 0;
        }
        return 2 * item.size > capacity || ((std::ssize(bins) - overHalf + 1) * capacity <= total &&
                                            (classic || endOnOtherKind <= overHalf));
    }

    void put(Item item, int index) {
        bins.resize(std::max<std::size_t>(bins.size(), index + 1));
        bins[index] = {bins[index].level + item.size, item.colour};
    }
};

/// What the proof arrives at.
int provedMost(const Instance& instance, bool classic) {
    return 2 * sizeBound(instance) +
           std::max(sizeBound(instance), classic ? 1 : runBound(instance.items).bound);
}

/// Being told of a long stream makes Gap Fit readiest to open blocks.
Briefing briefingFor(int seed) {
    return {.classic = seed / 3 % 2 == 1, .expected = std::array{0, 300, 1'000'000}[seed % 3]};
}

/// Full blocks, cut into items whose kinds take turns and dealt out in order. So the optimum is `blocks`.
Instance planted(int seed, int blocks) {
    Random random(seed);
    Instance instance{.capacity = shapes::oneOf<Size>(random, {60, 150, 1000, kHour})};
    const Size longest = instance.capacity / random.between(1, 3);
    std::vector<std::vector<Item>> contents(blocks);
    std::vector<int> turns;
    for (int block = 0; block < blocks; ++block) {
        Colour colour = random.chance(0.5) ? Colour::Black : Colour::White;
        for (Size room = instance.capacity; room > 0; colour = opposite(colour)) {
            const Size size = std::min(room, random.between(longest / 5, longest));
            contents[block].push_back({size, colour});
            turns.push_back(block);
            room -= size;
        }
    }
    random.shuffle(turns);
    for (const int block : turns) {
        instance.items.push_back(contents[block].back());
        contents[block].pop_back();
    }
    return instance;
}

struct Played {
    int blocks = 0;
    int byChoice = 0; ///< Blocks opened by choice for an item of at most half a block.
    bool keptLimits = true;
};

Played play(const Instance& instance, Briefing briefing) {
    const auto packer = makePacker("gap-fit", instance.capacity, 1, briefing);
    Limits limits{instance.capacity, briefing.classic};
    Played played;
    for (const Item item : instance.items) {
        const int block = packer->place(item);
        if (block == std::ssize(limits.bins) && !limits.accepting(item).empty()) {
            played.byChoice += 2 * item.size <= instance.capacity ? 1 : 0;
            played.keptLimits = played.keptLimits && limits.allowOpening(item);
        }
        limits.put(item, block);
    }
    played.blocks = packer->blockCount();
    return played;
}

} // namespace

// That it packs validly, resumes exactly and chooses alike under rules is tested with the other algorithms.
class GapFitTest : public QObject {
    Q_OBJECT

private slots:
    void reachesItsTargetsOnFreshDraws() {
        using shapes::draws;
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", draws("or3", 500, 40), {true, 500}), 2.9);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", draws("weibull", 5000, 10), {true, 5000}), 0.15);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", draws("weibull", 5000, 20), {true, 0}), 0.5);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", draws("weibull", 100'000, 8), {true, 0}), 0.03);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", draws("radio", 73'000, 2), {}), 0.5);
    }

    void keepsUpWithHourFitOnDaysAndWeeks() {
        for (const char* family : {"radio", "tv"}) {
            for (const auto& [count, seeds] : {std::pair(200, 1000), std::pair(shapes::kWeek, 60)}) {
                const std::vector<Instance> set = shapes::draws(family, count, seeds);
                const double rival = shapes::percentOverLength("hour-fit", set, {});
                QCOMPARE_LE(shapes::percentOverLength("gap-fit", set, {}), rival);
                QCOMPARE_LE(shapes::percentOverLength("gap-fit", set, {.expected = count}), rival);
            }
        }
    }

    void beatsFunSearchOnThePublishedSets() {
        const std::string folder = test::sharedPath("online-instances").toStdString();
        if (folder.empty()) {
            QSKIP("../shared/online-instances is absent");
        }
        const std::vector<Instance> or3 = shapes::published(folder + "/or3.txt");
        const std::vector<Instance> weibull = shapes::published(folder + "/weibull-5k.txt");
        // Best Fit's published figures show that the measure is the same.
        QCOMPARE(qRound(100 * shapes::percentOverLength("best-fit", or3, {true})), 537);
        QCOMPARE(qRound(100 * shapes::percentOverLength("best-fit", weibull, {true})), 398);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", or3, {true, 500}), 2.9);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", weibull, {true, 5000}), 0.15);
        QCOMPARE_LE(shapes::percentOverLength("gap-fit", weibull, {true, 0}), 0.5);
    }

    void opensByChoiceOnlyWithinTheLimits() {
        std::array<int, 2> byChoice{}; // With kinds, and without.
        for (int seed = 0; seed < 1200; ++seed) {
            const Instance instance = streams::varied(seed, 800);
            const Briefing briefing = briefingFor(seed);
            const Played played = play(instance, briefing);
            VERIFY_SEED(played.keptLimits && played.blocks <= provedMost(instance, briefing.classic), seed);
            byChoice[briefing.classic] += played.byChoice;
        }
        QCOMPARE_GT(std::ranges::min(byChoice), 100);
    }

    void staysWithinThreeOfAPlantedOptimum() {
        std::array<int, 6> byChoice{}; // For each briefing.
        for (int seed = 0; seed < 240; ++seed) {
            const int optimum = 60 + seed;
            const Instance instance = planted(seed, optimum);
            QCOMPARE(sizeBound(instance), optimum);
            const Played played = play(instance, briefingFor(seed));
            VERIFY_SEED(played.keptLimits && played.blocks >= optimum && played.blocks <= 3 * optimum, seed);
            byChoice[seed % byChoice.size()] += played.byChoice;
        }
        QCOMPARE_GT(std::ranges::min(byChoice), 0);
    }

    /// The proof uses only the limits, so it must also cover a rule that opens whenever they let it.
    void theLimitsAloneKeepTheRatio() {
        for (int seed = 0; seed < 8000; ++seed) {
            const bool small = seed % 4 != 0;
            const Instance instance = streams::varied(seed, small ? 11 : 200);
            const bool classic = briefingFor(seed).classic;
            Limits limits{instance.capacity, classic};
            Random random(seed);
            for (const Item item : instance.items) {
                const std::vector<int> open = limits.accepting(item);
                limits.put(item, open.empty() || limits.allowOpening(item)
                                     ? static_cast<int>(limits.bins.size())
                                     : open[random.below(std::ssize(open))]);
            }
            VERIFY_SEED(std::ssize(limits.bins) <= provedMost(instance, classic), seed);
            if (small && !classic) {
                const int most = 3 * literal::optimum(instance);
                VERIFY_SEED(provedMost(instance, false) <= most, seed);
                VERIFY_SEED(
                    std::ssize(toPacking(placeAll("gap-fit", instance, 1, briefingFor(seed)))) <= most, seed);
            }
        }
    }

    void staysWithinThreeOfEveryConstruction() {
        std::vector<Recipe> recipes;
        for (const Generator& generator : generators()) {
            recipes.emplace_back(generator.name);
        }
        for (const char* k : {"1", "2", "5", "25"}) {
            for (const char* n : {"1", "30", "400"}) {
                recipes.emplace_back("adversary").set(std::vector<std::string>{k, n, "gap-fit"});
            }
        }
        std::erase_if(recipes, [](const Recipe& recipe) { return recipe.generator().isRandom(); });
        for (const Recipe& recipe : recipes) {
            const Construction made = recipe.make();
            for (int told = 0; told < 6; ++told) {
                const Packing packing = toPacking(placeAll("gap-fit", made.instance, 1, briefingFor(told)));
                QVERIFY2(packing.size() <= 3 * made.proof.size(), recipe.text().c_str());
            }
        }
    }

    /// The count bears on choices only, so a stream that is reopened need not know what it was told before.
    void resumesWithoutTheEarlierCount() {
        const Instance stream = randomStream("radio", 3000, 1);
        const std::vector<int> unbroken = placeAll("gap-fit", stream, 1, {.expected = 3000});
        QVERIFY(unbroken != placeAll("gap-fit", stream));
        const auto packer = makePacker("gap-fit", kHour);
        for (int i = 0; i < 2500; ++i) {
            packer->record(stream.items[i], unbroken[i]);
        }
        packer->expect(500);
        for (int i = 2500; i < 3000; ++i) {
            QCOMPARE(packer->place(stream.items[i]), unbroken[i]);
        }
    }

    /// A digest of its choices, which no compiler or processor may change.
    void choosesTheSameOnEveryMachine() {
        std::uint64_t digest = 0;
        for (const Briefing briefing : {Briefing(), Briefing{false, 5000}, Briefing{true, 5000}}) {
            for (const int block : placeAll("gap-fit", randomStream("tv", 5000, 1), 1, briefing)) {
                digest = drawAt(digest, block);
            }
        }
        QCOMPARE(digest, std::uint64_t{3158131400949872006U});
    }
};

HOURBLOCK_TEST(GapFitTest)
#include "gap_fit_test.moc"
