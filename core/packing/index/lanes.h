#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#if defined(__x86_64__) && defined(__GNUC__)
#define HOURBLOCK_AVX2 gnu::target("avx2,bmi,bmi2,popcnt")
#include <immintrin.h>
#endif

// The indexes' inner loops, in plain C++ and again for AVX2. The processor decides at run time, so one
// build runs everywhere.
namespace hourblock::packing {

/// A node of MaxTree: one cache line.
struct alignas(64) Maxima : std::array<std::int32_t, 16> {};

/// A node of SortedBlocks: ascending, and padded with kNoKey.
struct alignas(64) Keys : std::array<std::int64_t, 32> {};

constexpr std::int64_t kNoKey = std::numeric_limits<std::int64_t>::max();

struct PlainLanes {
    /// There must be one.
    static int firstAtLeast(const Maxima& node, std::int32_t value) {
        return std::ranges::find_if(node, [&](std::int32_t held) { return held >= value; }) - node.begin();
    }

    /// Gives the node's new maximum.
    static std::int32_t replace(Maxima& node, int lane, std::int32_t value) {
        node[lane] = value;
        std::int32_t most = value;
        for (const std::int32_t held : node) {
            most = std::max(most, held);
        }
        return most;
    }

    static int countBelow(const Keys& keys, std::int64_t key) {
        int count = 0;
        for (const std::int64_t held : keys) {
            count += static_cast<int>(held < key);
        }
        return count;
    }

    /// The last lane must be padding.
    static void insert(Keys& keys, std::int64_t key) {
        const auto at = keys.begin() + countBelow(keys, key);
        std::copy_backward(at, keys.end() - 1, keys.end());
        *at = key;
    }

    static void erase(Keys& keys, std::int64_t key) {
        const auto at = keys.begin() + countBelow(keys, key);
        *std::copy(at + 1, keys.end(), at) = kNoKey;
    }
};

#ifdef HOURBLOCK_AVX2
struct Avx2Lanes {
    [[HOURBLOCK_AVX2]] static int firstAtLeast(const Maxima& node, std::int32_t value) {
        const auto* half = reinterpret_cast<const __m256i*>(node.data());
        const __m256i below = _mm256_set1_epi32(value - 1);
        const unsigned low = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(half[0], below)));
        const unsigned high = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(half[1], below)));
        return std::countr_zero(high << 8 | low);
    }

    [[HOURBLOCK_AVX2]] static std::int32_t replace(Maxima& node, int lane, std::int32_t value) {
        // Whole vectors are stored, since a vector load stalls on a narrower store just before it. The other
        // lanes' maximum does not wait for `value`, so the levels of a tree overlap.
        auto* half = reinterpret_cast<__m256i*>(node.data());
        const __m256i wanted = _mm256_set1_epi32(lane);
        const __m256i low = _mm256_cmpeq_epi32(wanted, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        const __m256i high = _mm256_cmpeq_epi32(wanted, _mm256_setr_epi32(8, 9, 10, 11, 12, 13, 14, 15));
        const __m256i eight = _mm256_max_epi32(_mm256_or_si256(half[0], low), _mm256_or_si256(half[1], high));
        __m128i most = _mm_max_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256(eight, 1));
        most = _mm_max_epi32(most, _mm_shuffle_epi32(most, 0x4e));
        most = _mm_max_epi32(most, _mm_shuffle_epi32(most, 0xb1));
        half[0] = _mm256_blendv_epi8(half[0], _mm256_set1_epi32(value), low);
        half[1] = _mm256_blendv_epi8(half[1], _mm256_set1_epi32(value), high);
        return std::max(value, _mm_cvtsi128_si32(most));
    }

    [[HOURBLOCK_AVX2]] static int countBelow(const Keys& keys, std::int64_t key) {
        const auto* part = reinterpret_cast<const __m256i*>(keys.data());
        const __m256i limit = _mm256_set1_epi64x(key);
        __m256i below[4];
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) {
            below[i] = _mm256_packs_epi32(_mm256_cmpgt_epi64(limit, part[2 * i]),
                                          _mm256_cmpgt_epi64(limit, part[2 * i + 1]));
        }
        const unsigned low = _mm256_movemask_epi8(_mm256_packs_epi32(below[0], below[1]));
        const unsigned high = _mm256_movemask_epi8(_mm256_packs_epi32(below[2], below[3]));
        return (std::popcount(low) + std::popcount(high)) / 2;
    }

    [[HOURBLOCK_AVX2]] static void insert(Keys& keys, std::int64_t key) {
        auto* part = reinterpret_cast<__m256i*>(keys.data());
        const __m256i added = _mm256_set1_epi64x(key);
        __m256i previous = added;
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) {
            const __m256i held = part[i];
            const __m256i moves = _mm256_cmpgt_epi64(held, added);
            const __m256i rotated = _mm256_permute4x64_epi64(_mm256_blendv_epi8(added, held, moves), 0x93);
            part[i] = _mm256_blendv_epi8(held, _mm256_blend_epi32(rotated, previous, 0x03), moves);
            previous = rotated;
        }
    }

    [[HOURBLOCK_AVX2]] static void erase(Keys& keys, std::int64_t key) {
        auto* part = reinterpret_cast<__m256i*>(keys.data());
        const __m256i erased = _mm256_set1_epi64x(key);
        __m256i next = _mm256_set1_epi64x(kNoKey);
#pragma GCC unroll 8
        for (int i = 7; i >= 0; --i) {
            const __m256i held = part[i];
            const __m256i rotated = _mm256_permute4x64_epi64(held, 0x39);
            part[i] = _mm256_blendv_epi8(_mm256_blend_epi32(rotated, next, 0xc0), held,
                                         _mm256_cmpgt_epi64(erased, held));
            next = rotated;
        }
    }
};

/// Flattening compiles all of `work` for AVX2, so that the lanes' functions can be inlined into it.
template <typename Work>
[[HOURBLOCK_AVX2, gnu::flatten]] auto withAvx2(Work work) {
    return work(Avx2Lanes());
}
#endif

enum class Instructions : std::uint8_t { Plain, Avx2 };

inline Instructions fastestInstructions() {
#ifdef HOURBLOCK_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
        return Instructions::Avx2;
    }
#endif
    return Instructions::Plain;
}

/// Calls `work` with PlainLanes or Avx2Lanes.
template <typename Work>
auto withLanes([[maybe_unused]] Instructions instructions, Work work) {
#ifdef HOURBLOCK_AVX2
    if (instructions == Instructions::Avx2) {
        return withAvx2(work);
    }
#endif
    return work(PlainLanes());
}

} // namespace hourblock::packing
