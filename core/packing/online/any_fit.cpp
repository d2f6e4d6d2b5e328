#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"
#include "core/packing/random.h"

namespace hourblock::packing {
namespace {

/// Draws evenly among the accepting blocks. The draw depends on the seed and the arrival's number alone, so a
/// stored stream resumes without a generator's state.
class AnyFit final : public BasicPacker {
public:
    AnyFit(Size capacity, std::uint64_t seed) : BasicPacker(capacity), m_seed(seed) {}

    int choose(Item item) const override {
        const SortedBlocks& room = m_room[item.colour];
        const int count = room.countWithRoom(item.size);
        return count == 0 ? blockCount() : room.fromRoomiest(draw(count)).block;
    }

    int chooseAmong(Item item, std::span<const int> allowed) const override {
        if (allowed.empty()) {
            return blockCount();
        }
        std::vector<Opening> openings;
        for (const int index : allowed) {
            openings.push_back({roomFor(item.colour, block(index)), index});
        }
        const auto drawn = openings.begin() + draw(openings.size());
        std::ranges::nth_element(openings, drawn, std::greater<>());
        return drawn->block;
    }

    void arrived(Item /*item*/, int /*index*/) override { ++m_arrivals; }

    void changed(int index, BlockState before, BlockState after) override {
        m_room.update(index, before, after);
    }

private:
    int draw(std::uint64_t count) const { return static_cast<int>(drawAt(m_seed, m_arrivals) % count); }

    RoomBySize m_room;
    std::uint64_t m_seed;
    std::uint64_t m_arrivals = 0;
};

} // namespace

std::unique_ptr<Packer> makeAnyFit(Size capacity, int /*parameter*/, std::uint64_t seed) {
    return std::make_unique<AnyFit>(capacity, seed);
}

} // namespace hourblock::packing
