#include "core/packing/online/gap_packer.h"
#include "core/packing/online/makers.h"

namespace hourblock::packing {
namespace {

/// Keeps the sum of the squared numbers of blocks with each gap least. Full blocks do not count.
class SumOfSquares final : public GapPacker {
public:
    explicit SumOfSquares(Size capacity)
        : GapPacker(capacity, static_cast<int>(std::min(capacity, kMostCells))) {}

private:
    static constexpr Size kMostCells = 1000;

    /// Ties go to the tighter block, and a new one is the roomiest.
    int pick(Item item, std::span<const Opening> candidates) const override {
        const auto rise = [&](Size room, bool isOpen) {
            const int from = isOpen ? cellOf(room) : 0;
            const int to = cellOf(room - item.size);
            if (from == to && !alternates()) {
                return 0;
            }
            return (to > 0 ? 2 * blocksIn(succession().after(item.colour), to) + 1 : 0) -
                   (from > 0 ? 2 * blocksIn(item.colour, from) - 1 : 0);
        };
        int best = blockCount();
        int least = rise(capacity(), false) + 1;
        for (const Opening candidate : candidates) {
            if (const int own = rise(candidate.room, true); own < least) {
                least = own;
                best = candidate.block;
            }
        }
        return best;
    }
};

} // namespace

std::unique_ptr<Packer> makeSumOfSquares(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<SumOfSquares>(capacity);
}

} // namespace hourblock::packing
