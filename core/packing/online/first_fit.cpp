#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"

namespace hourblock::packing {
namespace {

class FirstFit final : public BasicPacker<FirstFit> {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override { return orNew(m_room[item.colour].firstAtLeast(item.size)); }

    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override {
        return allowed.empty() ? blockCount() : allowed.front();
    }

    void changed(int index, BlockState before, BlockState after) { m_room.update(index, before, after); }

private:
    RoomByNumber m_room;
};

} // namespace

std::unique_ptr<Packer> makeFirstFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<FirstFit>(capacity);
}

} // namespace hourblock::packing
