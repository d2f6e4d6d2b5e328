#include "core/packing/algorithms.h"

#include "core/packing/classic.h"
#include "core/packing/named.h"
#include "core/packing/online/makers.h"
#include "core/packing/translatable.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace hourblock::packing {
namespace {

constexpr int kMostClasses = 1000;

constexpr std::array kAlgorithms{
    Algorithm{
        .name = "hour-fit",
        .title = QT_TRANSLATE_NOOP("Text", "Hour Fit"),
        .summary = QT_TRANSLATE_NOOP(
            "Text", "Learns which lengths arrive, and leaves the gaps that later items are likely to fill."),
        .choice = QT_TRANSLATE_NOOP("Text", "leaves the most useful gap"),
        .analysis = Analysis::AnyFit,
        .make = makeHourFit},
    Algorithm{.name = "best-fit",
              .title = QT_TRANSLATE_NOOP("Text", "Best Fit"),
              .summary = QT_TRANSLATE_NOOP("Text", "Puts each item in the fullest block that takes it."),
              .choice = QT_TRANSLATE_NOOP("Text", "fullest block that takes it"),
              .analysis = Analysis::AnyFit,
              .make = makeBestFit},
    Algorithm{.name = "first-fit",
              .title = QT_TRANSLATE_NOOP("Text", "First Fit"),
              .summary = QT_TRANSLATE_NOOP("Text", "Puts each item in the earliest block that takes it."),
              .choice = QT_TRANSLATE_NOOP("Text", "first block that takes it"),
              .analysis = Analysis::AnyFit,
              .make = makeFirstFit},
    Algorithm{.name = "worst-fit",
              .title = QT_TRANSLATE_NOOP("Text", "Worst Fit"),
              .summary = QT_TRANSLATE_NOOP("Text", "Puts each item in the emptiest block that takes it."),
              .choice = QT_TRANSLATE_NOOP("Text", "emptiest block that takes it"),
              .analysis = Analysis::WorstFit,
              .make = makeWorstFit},
    Algorithm{.name = "next-fit",
              .title = QT_TRANSLATE_NOOP("Text", "Next Fit"),
              .summary = QT_TRANSLATE_NOOP(
                  "Text", "Tries only the newest block, so everything airs in the order it arrived."),
              .choice = QT_TRANSLATE_NOOP("Text", "newest block, the only one it tries"),
              .analysis = Analysis::Unbounded,
              .make = makeNextFit},
    Algorithm{.name = "pseudo",
              .title = QT_TRANSLATE_NOOP("Text", "Pseudo"),
              .summary = QT_TRANSLATE_NOOP(
                  "Text",
                  "Threads items into alternating chains, its pseudo-bins, and cuts each chain into blocks."),
              .choice = QT_TRANSLATE_NOOP("Text", "newest block of its pseudo-bin"),
              .analysis = Analysis::Pseudo,
              .make = makePseudo},
    Algorithm{.name = "any-fit",
              .title = QT_TRANSLATE_NOOP("Text", "Any Fit"),
              .summary = QT_TRANSLATE_NOOP(
                  "Text", "Picks at random among the blocks that take the item; the seed repeats a run."),
              .choice = QT_TRANSLATE_NOOP("Text", "drawn at random from the blocks that take it"),
              .analysis = Analysis::AnyFit,
              .make = makeAnyFit},
    Algorithm{.name = "harmonic",
              .title = QT_TRANSLATE_NOOP("Text", "Harmonic"),
              .summary = QT_TRANSLATE_NOOP(
                  "Text", "Keeps K classes of length in separate blocks, with Next Fit for the shortest."),
              .choice = QT_TRANSLATE_NOOP("Text", "block kept for items of its length"),
              .analysis = Analysis::Unbounded,
              .defaultParameter = 5,
              .make = makeHarmonic},
    Algorithm{.name = "harmonic-ff",
              .title = QT_TRANSLATE_NOOP("Text", "Harmonic FF"),
              .summary = QT_TRANSLATE_NOOP(
                  "Text", "Keeps K classes of length in separate blocks, with First Fit for the shortest."),
              .choice = QT_TRANSLATE_NOOP("Text", "first block kept for items of its length that takes it"),
              .analysis = Analysis::GrowsWithClasses,
              .defaultParameter = 5,
              .make = makeHarmonicFirstFit},
    Algorithm{
        .name = "gap-fit",
        .title = QT_TRANSLATE_NOOP("Text", "Gap Fit"),
        .summary = QT_TRANSLATE_NOOP(
            "Text",
            "Keeps a stock of gaps that later items can fill, and opens a block rather than spoil one."),
        .choice = QT_TRANSLATE_NOOP("Text", "leaves gaps easiest to fill"),
        .opening = QT_TRANSLATE_NOOP("Text", "new block: spares other gaps"),
        .analysis = Analysis::GapFit,
        .make = makeGapFit},
    Algorithm{.name = "sum-of-squares",
              .title = QT_TRANSLATE_NOOP("Text", "Sum-of-Squares"),
              .summary = QT_TRANSLATE_NOOP(
                  "Text", "Keeps the number of blocks with each gap even, whatever lengths arrive."),
              .choice = QT_TRANSLATE_NOOP("Text", "evens the gap counts most"),
              .opening = QT_TRANSLATE_NOOP("Text", "new block: evens gap counts"),
              .analysis = Analysis::Unproved,
              .make = makeSumOfSquares},
};

struct Choice {
    const Algorithm& algorithm;
    int parameter;
};

Choice parse(std::string_view name) {
    const std::size_t colon = name.find(':');
    const Algorithm& algorithm = findNamed(algorithms(), name.substr(0, colon), "an algorithm");
    if (colon == std::string_view::npos) {
        return {algorithm, algorithm.defaultParameter};
    }
    const std::string quoted = "“" + std::string(name) + "”: " + std::string(algorithm.name);
    if (algorithm.defaultParameter == 0) {
        throw std::invalid_argument(quoted + " takes no parameter");
    }
    const std::string digits(name.substr(colon + 1));
    const char* const end = digits.data() + digits.size();
    int parameter = 0;
    if (std::from_chars(digits.data(), end, parameter).ptr != end || parameter < 2 ||
        parameter > kMostClasses) {
        throw std::invalid_argument(quoted + ":K needs a whole number K from 2 to " +
                                    std::to_string(kMostClasses));
    }
    return {algorithm, parameter};
}

} // namespace

std::span<const Algorithm> algorithms() {
    return kAlgorithms;
}

std::string_view defaultAlgorithm() {
    return kAlgorithms.front().name;
}

const Algorithm& findAlgorithm(std::string_view name) {
    return parse(name).algorithm;
}

std::string algorithmTitle(std::string_view name) {
    const auto [algorithm, parameter] = parse(name);
    return std::string(algorithm.title) + (parameter > 0 ? " (" + std::to_string(parameter) + ")" : "");
}

std::unique_ptr<Packer> makePacker(std::string_view name, Size capacity, std::uint64_t seed,
                                   Briefing briefing) {
    if (capacity < 1 || capacity > kMaxCapacity) {
        throw std::invalid_argument("A block's capacity must be from 1 to " + std::to_string(kMaxCapacity));
    }
    const auto [algorithm, parameter] = parse(name);
    std::unique_ptr<Packer> packer = algorithm.make(capacity, parameter, seed);
    packer->expect(briefing.expected);
    return briefing.classic ? classicPacker(std::move(packer)) : std::move(packer);
}

std::vector<int> placeAll(std::string_view name, const Instance& instance, std::uint64_t seed,
                          Briefing briefing) {
    const auto packer = makePacker(name, instance.capacity, seed, briefing);
    std::vector<int> blockOfItem(instance.items.size());
    std::ranges::transform(instance.items, blockOfItem.begin(),
                           [&](Item item) { return packer->place(item); });
    return blockOfItem;
}

Packing toPacking(std::span<const int> blockOfItem) {
    Packing packing(blockOfItem.empty() ? 0 : std::ranges::max(blockOfItem) + 1);
    for (int item = 0; item < std::ssize(blockOfItem); ++item) {
        packing[blockOfItem[item]].push_back(item);
    }
    return packing;
}

} // namespace hourblock::packing
