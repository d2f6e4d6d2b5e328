#include "core/packing/index/sorted_blocks.h"
#include "core/packing/online/basic_packer.h"
#include "core/packing/online/makers.h"

namespace hourblock::packing {
namespace {

/// Most blocks end with less room than any item has needed. Leaving those out keeps the index small.
class BestFit final : public BasicPacker {
public:
    explicit BestFit(Size capacity) : BasicPacker(capacity), m_leastListed{{capacity, capacity}} {}

    int choose(Item item) const override {
        if (item.size < m_leastListed[item.colour]) {
            return chooseByScan(item);
        }
        const auto found = m_room[item.colour].tightest(item.size);
        return found ? found->block : blockCount();
    }

    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override {
        return cheapest(allowed, [this](int index) { return block(index).free; });
    }

    /// Saves the second descent that choosing and then recording would make.
    int place(Item item) override {
        if (m_hadEmptyBlock || item.size < m_leastListed[item.colour]) {
            return Packer::place(item);
        }
        const Opening fresh{static_cast<std::int32_t>(capacity()), blockCount()};
        const Opening taken = m_room[item.colour].takeTightest(item.size, fresh);
        const Opening left{static_cast<std::int32_t>(taken.room - item.size), taken.block};
        store(left.block, {left.room, item.colour});
        list(opposite(item.colour), left);
        return left.block;
    }

    /// Going a little below the item's size limits the passes over all blocks to a logarithm of the capacity.
    void arrived(Item item, int /*index*/) override {
        if (item.size >= m_leastListed[item.colour]) {
            return;
        }
        const Size listed = std::exchange(m_leastListed[item.colour], item.size - item.size / 32);
        for (int index = 0; index < blockCount(); ++index) {
            if (const std::int32_t room = roomFor(item.colour, block(index)); room < listed) {
                list(item.colour, {room, index});
            }
        }
    }

    void changed(int index, BlockState before, BlockState after) override {
        m_hadEmptyBlock |= !after.last;
        forEachOpening(before, [&](Colour colour, std::int32_t room) {
            if (room >= m_leastListed[colour]) {
                m_room[colour].erase({room, index});
            }
        });
        forEachOpening(after, [&](Colour colour, std::int32_t room) { list(colour, {room, index}); });
    }

private:
    void list(Colour colour, Opening opening) {
        if (opening.room >= m_leastListed[colour]) {
            m_room[colour].insert(opening);
        }
    }

    int chooseByScan(Item item) const {
        int best = -1;
        for (int index = 0; index < blockCount(); ++index) {
            if (block(index).accepts(item) && (best < 0 || block(index).free < block(best).free)) {
                best = index;
            }
        }
        return orNew(best);
    }

    PerColour<SortedBlocks> m_room;
    PerColour<Size> m_leastListed;
    bool m_hadEmptyBlock = false; ///< Such a block is listed under both colours.
};

} // namespace

std::unique_ptr<Packer> makeBestFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<BestFit>(capacity);
}

} // namespace hourblock::packing
