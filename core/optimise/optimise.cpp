#include "core/optimise/optimise.h"

#include "core/optimise/proof/classic.h"
#include "core/optimise/proof/prover.h"
#include "core/optimise/search/squeeze.h"
#include "core/packing/algorithms.h"
#include "core/packing/validate.h"

#include <stdexcept>

namespace hourblock::optimise {

namespace {

constexpr std::int64_t kFirstTurn = 50'000'000;
constexpr int kStartsPerTurn = 4;

} // namespace

Result optimise(const Instance& instance, const Packing& start, const Options& options) {
    if (std::ranges::any_of(instance.items, [&](packing::Item item) {
            return item.size < 0 || item.size > instance.capacity;
        })) {
        throw std::invalid_argument("An item does not fit into an empty block");
    }
    Result first{start, countingBound(instance, options.order)};
    if (packing::whyInvalid(instance, start, options.order)) {
        first.packing = packing::toPacking(packing::placeAll("best-fit", instance));
    }
    std::erase_if(first.packing, [](const Block& block) { return block.empty(); });

    const auto search = [&](Lane& lane) {
        Squeeze(instance, options.order, lane, Dice(options.seed, 0)).run();
    };
    const auto proveAndSearch = [&](Lane& lane) {
        Prover prover(instance, options.order, lane);
        std::uint64_t stream = 0;
        for (std::int64_t turn = kFirstTurn; lane.running(); turn += turn / 2) {
            prover.run(turn);

            // The other lane perseveres. This one starts afresh, which gets out of ruts.
            for (int attempt = 0; attempt < kStartsPerTurn; ++attempt) {
                Squeeze(instance, options.order, lane, Dice(options.seed, ++stream))
                    .run(turn / kStartsPerTurn);
            }
        }
    };
    return Lane::run(std::move(first), options, search, proveAndSearch);
}

} // namespace hourblock::optimise
