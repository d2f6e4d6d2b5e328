#pragma once

#include "core/packing/item.h"

#include <optional>
#include <string>

namespace hourblock::packing {

/// The first reason why the packing is invalid, or nothing. A valid one holds each item once, overfills no
/// block and alternates colours in airing order. An empty block is allowed.
std::optional<std::string> whyInvalid(const Instance& instance, const Packing& packing, Order order);

} // namespace hourblock::packing
