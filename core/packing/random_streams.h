#pragma once

#include "core/packing/item.h"
#include "core/packing/random.h"

#include <span>
#include <string_view>

namespace hourblock::packing {

/// An hour in milliseconds.
constexpr Size kHour = 3'600'000;

struct StreamFamily {
    std::string_view name;
    std::string_view title;
    std::string_view summary;
    double tossedShare = 0; ///< Arrivals whose kind is a coin toss; the others take turns.
    Size shortestProgramme = 0;
    Size longestProgramme = 0;
    int mostSpots = 0; ///< In a break, of 30 s each. With 0, breaks are drawn like programmes.
    Size capacity = kHour;
    std::string_view usualCount = "200";

    /// For a family of classical bin packing, which has lengths and no kinds.
    Size (*classicLength)(Random&) = nullptr;
};

/// radio, radio-bursty, tv, tv-bursty, uniform, or3 and weibull.
std::span<const StreamFamily> streamFamilies();

/// A day is about 200 items, a week 1,400. Throws std::invalid_argument for an unknown family.
Instance randomStream(std::string_view family, int count, std::uint64_t seed);

} // namespace hourblock::packing
