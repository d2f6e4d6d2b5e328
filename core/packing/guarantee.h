#pragma once

#include "core/packing/item.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>

// What is proved about an algorithm's blocks against OPT, the fewest blocks with arrival order kept. It holds
// for the paper's problem only: not under station rules, and not after an edit.
namespace hourblock::packing {

/// In lowest terms.
struct Ratio {
    Size numerator = 1;
    Size denominator = 1;

    double value() const { return static_cast<double>(numerator) / static_cast<double>(denominator); }
    bool operator==(const Ratio&) const = default;
};

struct Guarantee {
    std::optional<Ratio> ratio; ///< Blocks never exceed this times OPT. Nothing where no ratio is proved.
    std::string statement;   ///< One sentence: "Never more than 3 times the fewest blocks in arrival order."
    std::string_view source; ///< "Theorem 4", or the authors of a later result.

    /// For a table's cell: "3", "2.5", "2.34" (rounded up) or "none".
    std::string brief() const;
};

/// On every stream. `name` is as for findAlgorithm().
Guarantee guaranteeOf(std::string_view name);

/// The strongest that holds on this stream: the parametric one where its largest item gives one.
Guarantee guaranteeOf(std::string_view name, const Instance& instance);

struct Limit {
    std::string_view statement;
    std::string_view source;
};

/// What no online algorithm can beat, the paper's result first.
std::span<const Limit> onlineLimits();

} // namespace hourblock::packing
