#pragma once

#include "core/packing/packer.h"

#include <memory>

// Classical bin packing is a case of the paper's problem: every item is white, and a separator, a black item
// of no size, follows it into its block. Then colour never bars a block.
namespace hourblock::packing {

/// Item i becomes item 2i, and its separator 2i + 1.
Instance withSeparators(const Instance& instance);
Packing withSeparators(const Packing& packing);
Packing withoutSeparators(const Packing& packing);

/// Makes an unused packer ignore colours.
std::unique_ptr<Packer> classicPacker(std::unique_ptr<Packer> packer);

} // namespace hourblock::packing
