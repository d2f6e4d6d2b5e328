#include "core/packing/generators/generators.h"

#include "core/packing/algorithms.h"
#include "core/packing/generators/adversary.h"
#include "core/packing/random_streams.h"
#include "core/packing/translatable.h"

#include <limits>
#include <stdexcept>

namespace hourblock::packing {
namespace {

using Type = Parameter::Type;

/// With these, and no more than Recipe::kMostItems items, a capacity stays within a week of milliseconds.
constexpr int kMostParts = 40;
constexpr int kMostClasses = 1000;

int whole(const Recipe& recipe, std::string_view parameter) {
    return static_cast<int>(recipe.number(parameter));
}

double real(const Recipe& recipe, std::string_view parameter) {
    return static_cast<double>(recipe.number(parameter));
}

Parameter parts() {
    return {"d", QT_TRANSLATE_NOOP("Text", "No item is over 1/d"), "2", 2, kMostParts};
}

Generator firstFitCase() {
    return {.name = "theorem1-first-fit",
            .title = QT_TRANSLATE_NOOP("Text", "First Fit: 3 times the optimum"),
            .source = QT_TRANSLATE_NOOP("Text", "Theorem 1"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "Small items fill n blocks to just short of full, each ending on a programme. So n more "
                "programmes need a block each. Then the kinds take turns: each commercial fills up one of "
                "the first blocks, and the programme after it again finds no commercial to follow. That is "
                "3n blocks, for Best Fit too. With the very first item set aside, n + 1 suffice."),
            .parameters = {{"n", QT_TRANSLATE_NOOP("Text", "Size"), "10"}},
            .victims = {"first-fit", "best-fit"},
            .foils = {"worst-fit"},
            .count = [](const Recipe& r) { return real(r, "n") * (2 * real(r, "n") + 3); },
            .make = [](const Recipe& r) { return againstFirstFit(whole(r, "n")); }};
}

Generator worstFitCase() {
    return {.name = "theorem1-worst-fit",
            .title = QT_TRANSLATE_NOOP("Text", "Worst Fit: 3 times the optimum"),
            .source = QT_TRANSLATE_NOOP("Text", "Theorem 1"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "Worst Fit keeps to its newest block, so the small items use up the room that one more "
                "long programme would need, and every block ends on a commercial. The last commercials "
                "then need a block each. The ratio tends to 1 + d/(d − 1), which is 3 for d = 2."),
            .parameters = {parts(), {"N", QT_TRANSLATE_NOOP("Text", "Size"), "10"}},
            .victims = {"worst-fit"},
            .foils = {"first-fit"},
            .count =
                [](const Recipe& r) {
                    const double d = real(r, "d");
                    return (4 * d + 1) * (real(r, "N") * (d - 1) + d - 2) + 4;
                },
            .make = [](const Recipe& r) { return againstWorstFit(whole(r, "d"), whole(r, "N")); }};
}

Generator nextFitCase() {
    return {.name = "proposition1-next-fit",
            .title = QT_TRANSLATE_NOOP("Text", "Next Fit: no limit at all"),
            .source = QT_TRANSLATE_NOOP("Text", "Proposition 1"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "M batches of M + 1 items arrive, each batch of one kind and no item of any length. Next "
                "Fit never goes back, so nearly every item opens a block: M² + 1 where M + 1 suffice. "
                "Harmonic does the same."),
            .parameters = {{"M", QT_TRANSLATE_NOOP("Text", "Batches"), "5"}},
            .victims = {"next-fit"},
            .foils = {"first-fit"},
            .count = [](const Recipe& r) { return real(r, "M") * (real(r, "M") + 1); },
            .make = [](const Recipe& r) { return againstNextFit(whole(r, "M")); }};
}

Generator harmonicCase() {
    return {.name = "proposition1-harmonic",
            .title = QT_TRANSLATE_NOOP("Text", "Harmonic: worse with more classes"),
            .source = QT_TRANSLATE_NOOP("Text", "Proposition 1"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "The commercials are just over 1/K of a block and the programmes tiny. Harmonic keeps "
                "sizes apart, so no item has one of the other kind to follow, and each takes a block: "
                "2M(K − 1) where M suffice."),
            .parameters = {{"K", QT_TRANSLATE_NOOP("Text", "Size classes"), "5", 2, kMostClasses},
                           {"M", QT_TRANSLATE_NOOP("Text", "Size"), "3"}},
            .victims = {"harmonic:{K}", "harmonic-ff:{K}"},
            .foils = {"next-fit"},
            .count = [](const Recipe& r) { return 2 * real(r, "M") * (real(r, "K") - 1); },
            .make = [](const Recipe& r) { return againstHarmonic(whole(r, "K"), whole(r, "M")); }};
}

Generator pseudoCase() {
    return {.name = "theorem4",
            .title = QT_TRANSLATE_NOOP("Text", "Pseudo: 3 times the optimum"),
            .source = QT_TRANSLATE_NOOP("Text", "Theorem 4"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "A short programme, a commercial that fills a block and a short commercial arrive, N "
                "times. Pseudo chains the first two and must cut the chain after each; the third starts "
                "a chain of its own. That is 3N blocks, though all the short items fit into one."),
            .parameters = {{"N", QT_TRANSLATE_NOOP("Text", "Size"), "10"}},
            .victims = {"pseudo"},
            .foils = {"first-fit"},
            .count = [](const Recipe& r) { return 3 * real(r, "N"); },
            .make = [](const Recipe& r) { return againstPseudo(whole(r, "N")); }};
}

Generator pseudoCaseWithSmallItems() {
    return {
        .name = "theorem4-parametric",
        .title = QT_TRANSLATE_NOOP("Text", "Pseudo with short items"),
        .source = QT_TRANSLATE_NOOP("Text", "Theorem 4"),
        .story = QT_TRANSLATE_NOOP(
            "Text", "Each batch starts with two programmes, and the second opens a chain that nothing joins. "
                    "In the main chain, short items leave a block room for only d − 1 long ones. That is "
                    "N(2d − 1) blocks where N(d − 1) + 1 suffice."),
        .parameters = {parts(), {"N", QT_TRANSLATE_NOOP("Text", "Size"), "10"}},
        .victims = {"pseudo"},
        .foils = {"worst-fit"},
        .count = [](const Recipe& r) { return (4 * real(r, "d") - 1) * (real(r, "d") - 1) * real(r, "N"); },
        .make = [](const Recipe& r) { return againstPseudoWithSmallItems(whole(r, "d"), whole(r, "N")); }};
}

std::vector<Parameter> adversaryParameters(std::initializer_list<Parameter> more) {
    std::vector<Parameter> all{{"k", QT_TRANSLATE_NOOP("Text", "Endings of each kind"), "3", 1, kMostClasses},
                               {"n", QT_TRANSLATE_NOOP("Text", "Blocks of small items"), "10"}};
    all.insert(all.end(), more);
    return all;
}

double adversaryCount(const Recipe& recipe) {
    return (4 * real(recipe, "k") + 2) * real(recipe, "n");
}

Construction playAdversary(const Recipe& recipe) {
    const int k = whole(recipe, "k");
    const int n = whole(recipe, "n");
    const auto packer = makePacker(recipe.value("against"), adversaryCapacity(k));
    return endedList(k, n, mostHarmfulEnding(*packer, k, n));
}

Generator adversary() {
    return {.name = "adversary",
            .title = QT_TRANSLATE_NOOP("Text", "An adversary against any algorithm"),
            .source = QT_TRANSLATE_NOOP("Text", "Theorem 2"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "The adversary sends small items that take turns, and looks at the blocks. Then it "
                "sends larger items of one kind, of the length that does most harm. Full blocks cannot "
                "take them, and leaving room costs blocks too. On long streams no online algorithm "
                "stays under 1.7213 times the optimum."),
            .parameters = adversaryParameters({{.name = "against",
                                                .title = QT_TRANSLATE_NOOP("Text", "Against"),
                                                .initial = "first-fit",
                                                .type = Type::Algorithm}}),
            .victims = {"{against}"},
            .count = adversaryCount,
            .make = playAdversary};
}

Construction makeEndedList(const Recipe& recipe) {
    const int k = whole(recipe, "k");
    const int i = whole(recipe, "i");
    if (i < k || i >= 2 * k) {
        throw std::invalid_argument("i must be from k to 2k − 1, here " + std::to_string(k) + " to " +
                                    std::to_string(2 * k - 1) + ", not " + std::to_string(i));
    }
    return endedList(k, whole(recipe, "n"),
                     {i, recipe.value("colour") == "black" ? Colour::Black : Colour::White});
}

Generator endedLists() {
    return {.name = "theorem2",
            .title = QT_TRANSLATE_NOOP("Text", "The adversary's lists, one by one"),
            .source = QT_TRANSLATE_NOOP("Text", "Theorem 2"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "Small items that take turns come to n blocks. Then 2kn/i items of one kind arrive, each "
                "leaving i/2k of a block free. With foresight the small items go in front of them, and "
                "at most one more block is needed."),
            .parameters =
                adversaryParameters({{"i", QT_TRANSLATE_NOOP("Text", "Ending"), "5", 1, 2 * kMostClasses - 1},
                                     {.name = "colour",
                                      .title = QT_TRANSLATE_NOOP("Text", "Its colour"),
                                      .initial = "white",
                                      .type = Type::Word,
                                      .words = {"white", "black"}}}),
            .foils = {"first-fit", "pseudo"},
            .count = adversaryCount,
            .make = makeEndedList};
}

Generator conflictCase() {
    return {.name = "remark1",
            .title = QT_TRANSLATE_NOOP("Text", "What only LB3 can see"),
            .source = QT_TRANSLATE_NOOP("Text", "Remark 1"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "Commercials of half a block take turns with tiny programmes. Two commercials need a "
                "programme between them, and then no longer fit. So 2N blocks are needed, where running "
                "time shows only N + 1 and runs of one kind only 1."),
            .parameters = {{"N", QT_TRANSLATE_NOOP("Text", "Size"), "10"}},
            .foils = {"first-fit"},
            .count = [](const Recipe& r) { return 4 * real(r, "N"); },
            .make = [](const Recipe& r) { return completeConflicts(whole(r, "N")); }};
}

Generator orderExample() {
    return {.name = "intro-order",
            .title = QT_TRANSLATE_NOOP("Text", "Arrival order costs blocks"),
            .source = QT_TRANSLATE_NOOP("Text", "Introduction"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "N programmes arrive, then N commercials, none of any length. In another order one block "
                "would hold them all. As they arrive, each programme needs its own, even with foresight."),
            .parameters = {{"N", QT_TRANSLATE_NOOP("Text", "Items of each kind"), "10"}},
            .foils = {"first-fit", "next-fit"},
            .count = [](const Recipe& r) { return 2 * real(r, "N"); },
            .make = [](const Recipe& r) { return sortedColours(whole(r, "N")); }};
}

Generator deletionExample() {
    return {.name = "intro-deletion",
            .title = QT_TRANSLATE_NOOP("Text", "Fewer items can need more blocks"),
            .source = QT_TRANSLATE_NOOP("Text", "Introduction"),
            .story = QT_TRANSLATE_NOOP(
                "Text",
                "N programmes and N commercials take turns, none of any length, and one block holds them "
                "all. Remove the programmes, and each commercial needs a block of its own."),
            .parameters = {{"N", QT_TRANSLATE_NOOP("Text", "Items of each kind"), "10"},
                           {.name = "programmes",
                            .title = QT_TRANSLATE_NOOP("Text", "Programmes"),
                            .initial = "kept",
                            .type = Type::Word,
                            .words = {"kept", "removed"}}},
            .foils = {"first-fit"},
            .count = [](const Recipe& r) { return (r.value("programmes") == "kept" ? 2 : 1) * real(r, "N"); },
            .make =
                [](const Recipe& r) {
                    return alternatingColours(whole(r, "N"), r.value("programmes") == "kept");
                }};
}

Generator randomFamily(const StreamFamily& family) {
    return {.name = family.name,
            .title = family.title,
            .story = family.summary,
            .parameters = {{"count", QT_TRANSLATE_NOOP("Text", "Items"), family.usualCount},
                           {"seed", QT_TRANSLATE_NOOP("Text", "Seed"), "1", 0,
                            std::numeric_limits<std::int64_t>::max()}},
            .foils = {"hour-fit", "gap-fit", "best-fit"},
            .count = [](const Recipe& r) { return real(r, "count"); },
            .make =
                [](const Recipe& r) {
                    return Construction{
                        randomStream(r.generator().name, whole(r, "count"), r.number("seed"))};
                },
            .classic = family.classicLength != nullptr};
}

} // namespace

std::span<const Generator> generators() {
    static const std::vector<Generator> table = [] {
        std::vector all{firstFitCase(), worstFitCase(),   nextFitCase(),
                        harmonicCase(), pseudoCase(),     pseudoCaseWithSmallItems(),
                        adversary(),    endedLists(),     conflictCase(),
                        orderExample(), deletionExample()};
        for (const StreamFamily& family : streamFamilies()) {
            all.push_back(randomFamily(family));
        }
        return all;
    }();
    return table;
}

Recipe worstCaseOf(std::string_view algorithm) {
    const std::string_view name = findAlgorithm(algorithm).name;
    for (const Generator& generator : generators()) {
        for (const std::string_view victim : generator.victims) {
            if (victim.substr(0, victim.find(':')) == name) {
                Recipe recipe(generator.name);
                if (algorithm != name) {
                    recipe.set("K", algorithm.substr(name.size() + 1));
                }
                return recipe;
            }
        }
    }
    Recipe hardest("adversary");
    double highest = 0;
    for (const Generator& generator : generators()) {
        if (generator.isRandom()) {
            continue;
        }
        Recipe recipe(generator.name);
        if (recipe.has("against")) {
            recipe.set("against", algorithm);
        }
        const Construction made = recipe.make();
        const double ratio = static_cast<double>(toPacking(placeAll(algorithm, made.instance)).size()) /
                             static_cast<double>(made.proof.size());
        if (ratio > highest) {
            highest = ratio;
            hardest = recipe;
        }
    }
    return hardest;
}

} // namespace hourblock::packing
