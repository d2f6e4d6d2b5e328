#pragma once

#include "core/packing/item.h"

#include <chrono>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>

namespace hourblock::optimise {

using packing::Colour;
using packing::Instance;
using packing::Order;
using packing::Packing;
using packing::Size;

/// The stable keys of the ways in which a bound is proved. Station files and JSON hold them.
namespace method {
constexpr std::string_view kSize = "lb1";
constexpr std::string_view kRun = "lb2";
constexpr std::string_view kConflict = "lb3";
constexpr std::string_view kBalance = "balance";
constexpr std::string_view kMartelloToth = "martello-toth";
constexpr std::string_view kDualFeasible = "dual-feasible";
constexpr std::string_view kRelaxation = "linear-relaxation";
constexpr std::string_view kExact = "exact-search";
} // namespace method

/// No valid packing has fewer blocks.
struct Proof {
    int blocks = 0;
    std::string_view method = method::kSize;
};

struct Options {
    Order order = Order::Kept;
    std::uint64_t seed = 1;
    std::chrono::milliseconds timeLimit = std::chrono::seconds(10);

    /// A limit that does not depend on the machine, so that the run repeats. A unit is about a nanosecond.
    std::optional<std::int64_t> workLimit;

    /// A stop ends the run as the time limit does: with the best so far.
    std::stop_token stop;

    /// Called on the caller's thread, early in the run and whenever either figure has moved.
    std::function<void(int blocks, Proof bound)> report;
};

struct Result {
    Packing packing; ///< Without empty blocks.
    Proof bound;

    int blocks() const { return static_cast<int>(packing.size()); }
    bool optimal() const { return blocks() == bound.blocks; }
};

/// Searches on two threads for a packing with fewer blocks and for a proof that none has fewer, until the two
/// meet or a limit is reached. A run that ends by proof gives the same result for the same seed.
///
/// The result is never worse than `start`. Where that is empty, or not valid in the order asked for, the
/// search begins from Best Fit. Throws std::invalid_argument for an item larger than the capacity.
Result optimise(const Instance& instance, const Packing& start, const Options& options = {});

} // namespace hourblock::optimise
