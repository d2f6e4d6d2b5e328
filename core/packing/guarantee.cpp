#include "core/packing/guarantee.h"

#include "core/packing/algorithms.h"

#include <algorithm>
#include <array>

namespace hourblock::packing {
namespace {

constexpr std::string_view kLaterResult = "Böhm, Sgall and Veselý, arXiv:1404.5548";

constexpr std::array kLimits{
    Limit{"On long streams no online algorithm can promise less than 1.7213 times the fewest blocks.",
          "Theorem 2"},
    Limit{"On long streams no online algorithm can promise less than 2 times the fewest blocks.",
          "Dósa and Epstein, arXiv:1404.3990"},
};

Guarantee within(Ratio ratio, const std::string& condition, std::string_view source) {
    Guarantee guarantee{.ratio = ratio, .source = source};
    guarantee.statement = "Never more than " + guarantee.brief() +
                          " times the fewest blocks in arrival order" + condition + ".";
    return guarantee;
}

} // namespace

std::string Guarantee::brief() const {
    if (!ratio) {
        return "none";
    }
    const Size hundredths = (100 * ratio->numerator + ratio->denominator - 1) / ratio->denominator;
    std::string decimals = std::to_string(100 + hundredths % 100).substr(1);
    decimals.erase(decimals.find_last_not_of('0') + 1);
    return std::to_string(hundredths / 100) + (decimals.empty() ? "" : ".") + decimals;
}

Guarantee guaranteeOf(std::string_view name) {
    switch (findAlgorithm(name).analysis) {
    case Analysis::AnyFit:
    case Analysis::WorstFit:
        return within({3, 1}, "", kLaterResult);
    case Analysis::Pseudo:
        return within({3, 1}, "", "Theorem 4");
    case Analysis::GapFit:
        return within({3, 1}, "", "proved in the manual");
    case Analysis::Unproved:
        return {.statement = "No guarantee is proved for two kinds.", .source = "see the manual"};
    case Analysis::GrowsWithClasses:
        return {.statement =
                    "No guarantee: some streams take K − 1 times the fewest blocks possible, or more.",
                .source = "Proposition 1"};
    case Analysis::Unbounded:
        break;
    }
    return {.statement = "No guarantee: some streams take any number of times the fewest blocks possible.",
            .source = "Proposition 1"};
}

Guarantee guaranteeOf(std::string_view name, const Instance& instance) {
    const Analysis analysis = findAlgorithm(name).analysis;
    if (instance.items.empty() || analysis == Analysis::Unbounded || analysis == Analysis::Unproved) {
        return guaranteeOf(name);
    }
    const Size largest = std::ranges::max(instance.items, {}, &Item::size).size;
    if (largest == 0) {
        return {Ratio{1, 1},
                "Uses the fewest blocks possible in arrival order, since no item has any length.",
                "Corollary 1"};
    }
    // 1 + d/(d − 1) improves on 3 from d = 3.
    const Size d = instance.capacity / largest;
    if (d < 3 || (analysis != Analysis::WorstFit && analysis != Analysis::Pseudo)) {
        return guaranteeOf(name);
    }
    return within({2 * d - 1, d - 1}, ", since no item is over 1/" + std::to_string(d) + " of a block",
                  analysis == Analysis::Pseudo ? "Theorem 4" : kLaterResult);
}

std::span<const Limit> onlineLimits() {
    return kLimits;
}

} // namespace hourblock::packing
