#include "core/packing/random.h"

#include <algorithm>
#include <array>
#include <bit>

namespace hourblock::packing {
namespace {

/// The Mersenne Twister's seeding from an array of words, in the form of a seed sequence.
struct ArraySeeding {
    using result_type = std::uint32_t;

    std::uint64_t seed = 0;

    template <typename Iterator>
    void generate(Iterator first, Iterator /*last*/) const {
        constexpr std::uint32_t kWords = std::mt19937::state_size;
        std::array<std::uint32_t, kWords> state{19650218};
        const auto spread = [&](std::uint32_t i) { return state[i - 1] ^ (state[i - 1] >> 30); };
        for (std::uint32_t i = 1; i < kWords; ++i) {
            state[i] = 1812433253 * spread(i) + i;
        }
        std::uint32_t at = 1;
        const auto stir = [&](std::uint32_t factor, std::uint32_t addend) {
            state[at] = (state[at] ^ (spread(at) * factor)) + addend;
            if (++at == kWords) {
                state[0] = state.back();
                at = 1;
            }
        };
        const std::uint32_t seedWords = (seed >> 32) == 0 ? 1 : 2;
        for (std::uint32_t step = 0; step < kWords; ++step) {
            const std::uint32_t word = step % seedWords;
            stir(1664525, static_cast<std::uint32_t>(seed >> (32 * word)) + word);
        }
        for (std::uint32_t step = 1; step < kWords; ++step) {
            stir(1566083941, 0 - at);
        }
        state[0] = 0x80000000;
        std::ranges::copy(state, first);
    }
};

} // namespace

Random::Random(std::uint64_t seed) {
    ArraySeeding seeding{seed};
    m_engine.seed(seeding);
}

std::uint64_t Random::bits(int count) {
    const std::uint64_t low = m_engine();
    if (count <= 32) {
        return low >> (32 - count);
    }
    const std::uint64_t high = m_engine() >> (64 - count);
    return high << 32 | low;
}

std::int64_t Random::below(std::int64_t count) {
    const auto limit = static_cast<std::uint64_t>(count);
    const auto width = static_cast<int>(std::bit_width(limit));
    std::uint64_t value = bits(width);
    while (value >= limit) {
        value = bits(width);
    }
    return static_cast<std::int64_t>(value);
}

double Random::unit() {
    const std::uint64_t high = bits(27);
    return static_cast<double>(high << 26 | bits(26)) * 0x1p-53;
}

} // namespace hourblock::packing
