#pragma once

#include "core/packing/random.h"

namespace hourblock::optimise {

/// Seeded draws for inner loops, where packing::Random would take most of the time.
class Dice {
public:
    Dice(std::uint64_t seed, std::uint64_t stream) : m_seed(packing::drawAt(seed, stream)) {}

    std::uint64_t bits() { return packing::drawAt(m_seed, m_position++); }

    /// From 0 up to but without `count`.
    int below(std::size_t count) { return static_cast<int>(((bits() >> 32) * count) >> 32); }

    bool oneIn(int count) { return below(count) == 0; }

private:
    std::uint64_t m_seed;
    std::uint64_t m_position = 0;
};

} // namespace hourblock::optimise
