#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"

namespace hourblock::packing {
namespace {

class FirstFit final : public BasicPacker {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override { return orNew(m_room[item.colour].firstAtLeast(item.size)); }

    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override {
        return allowed.empty() ? blockCount() : allowed.front();
    }

    /// Chooses and records in one run of vector code.
    int place(Item item) override {
        if (m_hadEmptyBlock) {
            return Packer::place(item);
        }
        return withLanes(m_room[item.colour].instructions(), [this, item](auto lanes) {
            MaxTree& own = m_room[item.colour];
            int index = blockCount();
            Size left = capacity() - item.size;
            if (own.max() >= item.size) {
                index = own.firstAtLeast(lanes, item.size);
                left = own.at(index) - item.size;
                own.replace(lanes, index, MaxTree::kAbsent);
            }
            m_room[opposite(item.colour)].raise(lanes, index, left);
            store(index, {left, item.colour});
            return index;
        });
    }

    void changed(int index, BlockState before, BlockState after) override {
        m_hadEmptyBlock |= !after.last;
        m_room.update(index, before, after);
    }

private:
    RoomByNumber m_room;
    bool m_hadEmptyBlock = false; ///< Such a block is listed under both colours.
};

} // namespace

std::unique_ptr<Packer> makeFirstFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<FirstFit>(capacity);
}

} // namespace hourblock::packing
