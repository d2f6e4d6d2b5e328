#include "core/packing/online/basic_packer.h"
#include "core/packing/online/makers.h"

namespace hourblock::packing {
namespace {

class NextFit final : public BasicPacker {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override { return ifAccepts(blockCount() - 1, item); }

    int chooseAmong(Item item, std::span<const int> allowed) const override {
        return ifAllowed(choose(item), allowed);
    }
};

} // namespace

std::unique_ptr<Packer> makeNextFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<NextFit>(capacity);
}

} // namespace hourblock::packing
