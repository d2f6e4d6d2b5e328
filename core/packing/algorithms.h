#pragma once

#include "core/packing/packer.h"

#include <memory>
#include <string>
#include <string_view>

namespace hourblock::packing {

/// Which proof covers an algorithm; guarantee.h says what follows from it.
enum class Analysis : std::uint8_t {
    Unproved,
    Unbounded,
    GrowsWithClasses,
    AnyFit,
    WorstFit,
    Pseudo,
    GapFit
};

struct Algorithm {
    std::string_view name;    ///< As typed: "first-fit", "harmonic".
    std::string_view title;   ///< As shown: "First Fit".
    std::string_view summary; ///< One sentence for a producer.
    std::string_view choice;  ///< Why it picked a block: "first block that takes it".
    std::string_view opening; ///< Why it opened a block although another accepted, if it weighs that up.
    Analysis analysis = Analysis::Unbounded;
    int defaultParameter = 0; ///< Above 0 when the name takes ":K".
    std::unique_ptr<Packer> (*make)(Size capacity, int parameter, std::uint64_t seed) = nullptr;
};

/// The table of algorithms, in the order that menus and --help show them.
std::span<const Algorithm> algorithms();

/// The name of the algorithm that a new schedule uses.
std::string_view defaultAlgorithm();

/// The entry for "best-fit" or "harmonic:5". Throws std::invalid_argument, naming the choices.
const Algorithm& findAlgorithm(std::string_view name);

/// "Best Fit", "Harmonic (5)".
std::string algorithmTitle(std::string_view name);

/// What an algorithm is told about its stream.
struct Briefing {
    bool classic = false;      ///< Colours are ignored, which leaves classical bin packing.
    std::int64_t expected = 0; ///< How many items will come; 0 for unknown.

    bool operator==(const Briefing&) const = default;
};

std::unique_ptr<Packer> makePacker(std::string_view name, Size capacity, std::uint64_t seed = 1,
                                   Briefing briefing = {});

/// Runs a whole stream, and gives each item's block.
std::vector<int> placeAll(std::string_view name, const Instance& instance, std::uint64_t seed = 1,
                          Briefing briefing = {});

Packing toPacking(std::span<const int> blockOfItem);

/// The pseudo-bin that Pseudo gives each item. It depends on colours alone.
std::vector<int> pseudoBins(std::span<const Item> items);

} // namespace hourblock::packing
