#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"

namespace hourblock::packing {
namespace {

class BestFit final : public BasicPacker<BestFit> {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override {
        const auto found = m_room[item.colour].tightest(item.size);
        return found ? found->block : blockCount();
    }

    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override {
        return cheapest(allowed, [this](int index) { return block(index).free; });
    }

    /// Saves the second descent that choosing and then recording would make.
    int place(Item item) override {
        if (m_hadEmptyBlock) {
            return Packer::place(item);
        }
        const Opening taken = m_room[item.colour].takeTightest(item.size).value_or(
            Opening{static_cast<std::int32_t>(capacity()), blockCount()});
        const Opening left{static_cast<std::int32_t>(taken.room - item.size), taken.block};
        store(left.block, {left.room, item.colour});
        m_room[opposite(item.colour)].insert(left);
        return left.block;
    }

    void changed(int index, BlockState before, BlockState after) {
        m_hadEmptyBlock |= !after.last;
        m_room.update(index, before, after);
    }

private:
    RoomBySize m_room;
    bool m_hadEmptyBlock = false; ///< Such a block is listed under both colours.
};

} // namespace

std::unique_ptr<Packer> makeBestFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<BestFit>(capacity);
}

} // namespace hourblock::packing
