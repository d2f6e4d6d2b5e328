// Every gap has a cost: the part of it that is expected to stay empty, and more for each other block that
// waits for the same items. An item goes where the total cost rises least, which may be a new block.
// docs/algorithms.md has the formulas, and proves the guarantee from mayOpen().

#include "core/packing/online/gap_packer.h"
#include "core/packing/online/makers.h"
#include "core/packing/online/room_values.h"

#include <limits>

namespace hourblock::packing {
namespace {

int gapFitCells(Size capacity) {
    return capacity <= RoomValues::kMostCells ? static_cast<int>(capacity) : RoomValues::kUsualCells;
}

/// A revision's time grows with the square of the cells, so more of them make it rarer.
int revisionInterval(int cells) {
    return std::max(32, cells * cells / 300);
}

class GapFit final : public GapPacker {
public:
    explicit GapFit(Size capacity)
        : GapPacker(capacity, gapFitCells(capacity)),
          m_values(capacity, cells(), revisionInterval(cells()), succession()) {}

    void expect(std::int64_t items) override {
        m_toCome = std::clamp<std::int64_t>(items, 0, std::numeric_limits<int>::max());
    }

private:
    using Value = RoomValues::Value;
    static constexpr Value kOne = RoomValues::kOne;

    // A stream's length is counted in blocks. What pays only in a long one has half its strength at these.
    static constexpr Value kSettled = 64;
    static constexpr Value kLongStream = 1500;
    static constexpr Value kLongestStream = 1 << 20; ///< Keeps the squares below within 64 bits.

    static constexpr Value kLeastPatience = 192;
    static constexpr Value kBlocksPerPatience = 8;

    // Of a gap's rarity: for each other block with that gap, up to a limit; and once, to stock up on large
    // gaps for Best Fit.
    static constexpr Value kLeastShare = kOne / 100;
    static constexpr Value kRarityPerBlock = kOne / 50;
    static constexpr Value kMostForRarity = 5 * kOne;
    static constexpr Value kRarityBeforeEnding = 2 * kOne / 5;

    // A block opened by choice is lost if the stream ends soon: it costs this over the square of the length,
    // in blocks, and a little more so that chance opens none.
    static constexpr Value kEarlyOpening = 50;
    static constexpr Value kAnyOpening = kOne / 8;

    // The length to come, against what the open gaps can take: no block opens by choice below the first, and
    // Best Fit ends the stream below the second.
    static constexpr Value kClosingTenths = 17;
    static constexpr Value kEnding = 4;

    struct Weights {
        Value queue = 0;  ///< For each other block in the cell.
        Value rarity = 0; ///< One over the share of arrivals that fit the gap.
    };

    /// How this arrival is weighed.
    struct Stance {
        Value rarityOnce = 0;
        Value rarityPerBlock = 0;
        std::optional<Value> opening; ///< The extra cost of a new block; nothing when none is wanted.
        bool bestFit = false;
    };

    static Value strength(Value length, Value half) { return kOne * length / (length + half); }

    Value blocksSoFar() const { return std::min(m_length / capacity(), kLongestStream); }

    Value openingCost(Value blocks) const {
        return kAnyOpening + kEarlyOpening * cells() * kOne / (blocks * blocks + 1);
    }

    Value fillable() const {
        Value total = 0;
        for (const Colour colour : kColours) {
            for (int cell = 1; cell <= cells(); ++cell) {
                total += blocksIn(colour, cell) * m_values.valueOfCell(colour, cell);
            }
        }
        return total;
    }

    Stance stance() const {
        if (m_toCome == 0 || m_values.arrivals() == 0) {
            return {.rarityPerBlock = kRarityPerBlock * strength(blocksSoFar(), kSettled) / kOne,
                    .opening = openingCost(blocksSoFar())};
        }
        const Value lengthToCome = m_cellsSoFar / m_values.arrivals() * m_toCome;
        const Value blocks = std::min((m_cellsSoFar + lengthToCome) / (cells() * kOne), kLongestStream);
        const Value room = fillable();
        const Value isLong = strength(blocks * blocks, kLongStream * kLongStream);
        Stance told{.rarityPerBlock = kRarityPerBlock * isLong / kOne};
        // Best Fit is blind to kinds, and would strand the blocks that they bar.
        if (!alternates()) {
            told.rarityOnce = kRarityBeforeEnding * isLong / kOne;
            told.bestFit = lengthToCome < kEnding * room;
        }
        if (10 * lengthToCome >= kClosingTenths * room) {
            told.opening = openingCost(blocks);
        }
        return told;
    }

    /// Of a block with this room. `counted` is 1 when it is among the open ones already.
    Value cost(const Stance& stance, Colour wanted, Size room, int counted) const {
        const Value position = m_values.positionOf(room);
        const int cell = static_cast<int>(position / kOne);
        const Weights weights = m_weights[wanted][cell];
        const Value others = blocksIn(wanted, cell) - counted;
        return position - m_values.valueAt(wanted, position) + others * weights.queue +
               std::min(others * stance.rarityPerBlock * weights.rarity / kOne, kMostForRarity) +
               stance.rarityOnce * weights.rarity / kOne;
    }

    /// The two limits that keep the ratio at 3. An item over half a block needs neither.
    bool mayOpen(Item item) const {
        return 2 * item.size > capacity() ||
               (m_halfEmpty < m_length / capacity() &&
                (!alternates() || blocksWanting(item.colour) <= blockCount() - m_halfEmpty));
    }

    /// Ties go to the tighter block, and a new one is the roomiest.
    int pick(Item item, std::span<const Opening> candidates) const override {
        const Stance now = stance();
        if (now.bestFit) {
            return candidates.front().block;
        }
        const Colour next = succession().after(item.colour);
        int best = 0;
        Value least = std::numeric_limits<Value>::max();
        for (const Opening candidate : candidates) {
            const Value rise =
                cost(now, next, candidate.room - item.size, 0) - cost(now, item.colour, candidate.room, 1);
            if (rise < least) {
                least = rise;
                best = candidate.block;
            }
        }
        const bool opens =
            now.opening && mayOpen(item) && cost(now, next, capacity() - item.size, 0) + *now.opening < least;
        return opens ? blockCount() : best;
    }

    void changed(int index, BlockState before, BlockState after) override {
        GapPacker::changed(index, before, after);
        m_halfEmpty +=
            static_cast<int>(2 * after.free >= capacity()) - static_cast<int>(2 * before.free >= capacity());
    }

    void arrived(Item item, int index) override {
        if (!alternates() && item.colour == Colour::Black) {
            return;
        }
        m_toCome = std::max<std::int64_t>(m_toCome - 1, 0);
        m_length += std::min(item.size, capacity());
        m_cellsSoFar += m_values.positionOf(item.size);
        if (m_values.learn(item, index)) {
            revise();
        }
    }

    void revise() {
        const Value settled = strength(blocksSoFar(), kSettled);
        m_values.revise(
            {.patience = kLeastPatience + blocksSoFar() / kBlocksPerPatience, .newBlockShare = settled});
        Value all = 1;
        for (int cell = 0; cell <= cells(); ++cell) {
            all += m_values.weightOf(Colour::White, cell) + m_values.weightOf(Colour::Black, cell);
        }
        for (const Colour colour : kColours) {
            Value fitting = m_values.weightOf(colour, 0);
            for (int cell = 1; cell <= cells(); ++cell) {
                fitting += m_values.weightOf(colour, cell);
                m_weights[colour][cell] = {.queue = m_values.lossInQueue(colour, cell) * settled / kOne,
                                           .rarity = kOne * kOne / (kLeastShare + kOne * fitting / all)};
            }
        }
    }

    RoomValues m_values;
    PerColour<std::array<Weights, RoomValues::kMostCells + 1>> m_weights;
    Size m_length = 0;
    Value m_cellsSoFar = 0; ///< The same length, in fixed point.
    std::int64_t m_toCome = 0;
    int m_halfEmpty = 0; ///< Blocks that are at most half full.
};

} // namespace

std::unique_ptr<Packer> makeGapFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<GapFit>(capacity);
}

} // namespace hourblock::packing
