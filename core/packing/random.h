#pragma once

#include <cstdint>
#include <iterator>
#include <random>
#include <utility>

namespace hourblock::packing {

/// Seeded random numbers that are the same on every platform, and the same as Python's `random.Random(seed)`.
class Random {
public:
    explicit Random(std::uint64_t seed);

    /// From 0 up to but without `count`, which must be positive.
    std::int64_t below(std::int64_t count);

    /// From `low` to `high`, both included.
    std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

    /// From 0 up to but without 1.
    double unit();

    bool chance(double probability) { return unit() < probability; }

    template <typename Range>
    void shuffle(Range& range) {
        for (auto i = std::ssize(range) - 1; i > 0; --i) {
            std::swap(range[i], range[below(i + 1)]);
        }
    }

private:
    std::uint64_t bits(int count);

    std::mt19937 m_engine;
};

/// The number at `position` of the SplitMix64 sequence for `seed`: a draw that needs no state.
constexpr std::uint64_t drawAt(std::uint64_t seed, std::uint64_t position) {
    std::uint64_t value = seed + (position + 1) * 0x9e3779b97f4a7c15;
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
    return value ^ (value >> 31);
}

} // namespace hourblock::packing
