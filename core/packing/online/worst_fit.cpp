#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"

namespace hourblock::packing {
namespace {

class WorstFit final : public BasicPacker {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override {
        const MaxTree& room = m_room[item.colour];
        return room.max() < item.size ? blockCount() : room.firstAtLeast(room.max());
    }

    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override {
        return cheapest(allowed, [this](int index) { return -block(index).free; });
    }

    void changed(int index, BlockState before, BlockState after) override {
        m_room.update(index, before, after);
    }

private:
    RoomByNumber m_room;
};

} // namespace

std::unique_ptr<Packer> makeWorstFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<WorstFit>(capacity);
}

} // namespace hourblock::packing
