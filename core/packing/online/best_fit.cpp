#include "core/packing/online/basic_packer.h"
#include "core/packing/online/makers.h"

#include <set>

namespace hourblock::packing {
namespace {

class BestFit final : public BasicPacker<BestFit> {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override {
        const auto found = m_room[item.colour].lower_bound({item.size, 0});
        return found == m_room[item.colour].end() ? blockCount() : found->second;
    }

    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override {
        return cheapest(allowed, [this](int index) { return block(index).free; });
    }

    void changed(int index, BlockState before, BlockState after) {
        for (const Colour colour : kColours) {
            m_room[colour].erase({roomFor(colour, before), index});
            if (const int room = roomFor(colour, after); room >= 0) {
                m_room[colour].insert({room, index});
            }
        }
    }

private:
    PerColour<std::set<std::pair<int, int>>> m_room;
};

} // namespace

std::unique_ptr<Packer> makeBestFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<BestFit>(capacity);
}

} // namespace hourblock::packing
