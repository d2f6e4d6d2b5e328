#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#if defined(__x86_64__) && defined(__GNUC__)
#define HOURBLOCK_AVX2 gnu::target("avx2,bmi,bmi2,popcnt")
#define HOURBLOCK_AVX512 gnu::target("avx2,bmi,bmi2,popcnt,avx512f")
#include <immintrin.h>
#endif

// The indexes' inner loops, in plain C++ and again for AVX2 and AVX-512. The processor decides at run time,
// so one build runs everywhere.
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

    static void raise(Maxima& node, int lane, std::int32_t value) {
        node[lane] = std::max(node[lane], value);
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
    [[HOURBLOCK_AVX2]] static std::int32_t mostOf(__m256i low, __m256i high) {
        const __m256i eight = _mm256_max_epi32(low, high);
        __m128i most = _mm_max_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256(eight, 1));
        most = _mm_max_epi32(most, _mm_shuffle_epi32(most, 0x4e));
        return _mm_cvtsi128_si32(_mm_max_epi32(most, _mm_shuffle_epi32(most, 0xb1)));
    }

    /// All ones in one lane of a node's low or high half.
    [[HOURBLOCK_AVX2]] static __m256i maskOf(int lane, int half) {
        static constexpr auto kMasks = [] {
            std::array<Maxima, Maxima().size()> masks{};
            for (std::size_t i = 0; i < masks.size(); ++i) {
                masks[i][i] = -1;
            }
            return masks;
        }();
        return reinterpret_cast<const __m256i*>(kMasks[lane].data())[half];
    }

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
        const __m256i low = maskOf(lane, 0);
        const __m256i high = maskOf(lane, 1);
        const std::int32_t others = mostOf(half[0] | low, half[1] | high);
        half[0] = _mm256_blendv_epi8(half[0], _mm256_set1_epi32(value), low);
        half[1] = _mm256_blendv_epi8(half[1], _mm256_set1_epi32(value), high);
        return std::max(value, others);
    }

    [[HOURBLOCK_AVX2]] static void raise(Maxima& node, int lane, std::int32_t value) {
        auto* half = reinterpret_cast<__m256i*>(node.data());
        const __m256i inverted = _mm256_set1_epi32(~value);
        const __m256i absent = _mm256_set1_epi32(-1);
        half[0] = _mm256_max_epi32(half[0], (inverted & maskOf(lane, 0)) ^ absent);
        half[1] = _mm256_max_epi32(half[1], (inverted & maskOf(lane, 1)) ^ absent);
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

struct Avx512Lanes : Avx2Lanes {
    [[HOURBLOCK_AVX512]] static int firstAtLeast(const Maxima& node, std::int32_t value) {
        return std::countr_zero(
            unsigned{_mm512_cmpge_epi32_mask(_mm512_load_si512(&node), _mm512_set1_epi32(value))});
    }

    [[HOURBLOCK_AVX512]] static std::int32_t replace(Maxima& node, int lane, std::int32_t value) {
        const __m512i held = _mm512_load_si512(&node);
        const __m512i others = _mm512_mask_set1_epi32(held, 1U << lane, -1);
        _mm512_store_si512(&node, _mm512_mask_set1_epi32(held, 1U << lane, value));
        return std::max(value, mostOf(_mm512_maskz_extracti64x4_epi64(0xf, others, 0),
                                      _mm512_maskz_extracti64x4_epi64(0xf, others, 1)));
    }

    [[HOURBLOCK_AVX512]] static void raise(Maxima& node, int lane, std::int32_t value) {
        const __m512i held = _mm512_load_si512(&node);
        _mm512_store_si512(&node, _mm512_mask_max_epi32(held, 1U << lane, held, _mm512_set1_epi32(value)));
    }

    [[HOURBLOCK_AVX512]] static int countBelow(const Keys& keys, std::int64_t key) {
        const auto* part = reinterpret_cast<const __m512i*>(keys.data());
        int count = 0;
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) {
            count += std::popcount(unsigned{_mm512_cmplt_epi64_mask(part[i], _mm512_set1_epi64(key))});
        }
        return count;
    }

    [[HOURBLOCK_AVX512]] static void insert(Keys& keys, std::int64_t key) {
        auto* part = reinterpret_cast<__m512i*>(keys.data());
        const __m512i added = _mm512_set1_epi64(key);
        __m512i previous = added;
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) {
            const __m512i held = part[i];
            const __mmask8 moves = _mm512_cmpgt_epi64_mask(held, added);
            const __m512i raised = _mm512_mask_mov_epi64(added, moves, held);
            part[i] = _mm512_mask_alignr_epi64(held, moves, raised, previous, 7);
            previous = raised;
        }
    }

    [[HOURBLOCK_AVX512]] static void erase(Keys& keys, std::int64_t key) {
        auto* part = reinterpret_cast<__m512i*>(keys.data());
        __m512i next = _mm512_set1_epi64(kNoKey);
#pragma GCC unroll 4
        for (int i = 3; i >= 0; --i) {
            const __m512i held = part[i];
            part[i] = _mm512_mask_alignr_epi64(held, _mm512_cmpge_epi64_mask(held, _mm512_set1_epi64(key)),
                                               next, held, 1);
            next = held;
        }
    }
};

/// Flattening compiles all of `work` for AVX2, so that the lanes' functions can be inlined into it.
template <typename Work>
[[HOURBLOCK_AVX2, gnu::flatten]] auto withAvx2(Work work) {
    return work(Avx2Lanes());
}

template <typename Work>
[[HOURBLOCK_AVX512, gnu::flatten]] auto withAvx512(Work work) {
    return work(Avx512Lanes());
}
#endif

enum class Instructions : std::uint8_t { Plain, Avx2, Avx512 };

inline Instructions fastestInstructions() {
#ifdef HOURBLOCK_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
        return __builtin_cpu_supports("avx512f") ? Instructions::Avx512 : Instructions::Avx2;
    }
#endif
    return Instructions::Plain;
}

/// Calls `work` with the lanes for these instructions.
template <typename Work>
auto withLanes([[maybe_unused]] Instructions instructions, Work work) {
#ifdef HOURBLOCK_AVX2
    if (instructions == Instructions::Avx512) {
        return withAvx512(work);
    }
    if (instructions == Instructions::Avx2) {
        return withAvx2(work);
    }
#endif
    return work(PlainLanes());
}

} // namespace hourblock::packing
