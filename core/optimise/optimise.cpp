#include "core/optimise/optimise.h"

#include "core/optimise/proof/branch_and_price.h"
#include "core/optimise/proof/classic.h"
#include "core/optimise/proof/prover.h"
#include "core/optimise/search/squeeze.h"
#include "core/packing/algorithms.h"
#include "core/packing/validate.h"

#include <stdexcept>

namespace hourblock::optimise {

namespace {

using Choice = BranchAndPrice::Choice;

constexpr std::int64_t kFirstTurn = 50'000'000;
constexpr int kStartsPerTurn = 4;

/// The local search settles most instances within this much work an item, and has the lane alone till then.
constexpr std::int64_t kHeadStartPerItem = 300'000;

/// Beyond this, the linear programs are too slow to be solved block after block.
constexpr int kMostItemsToBranch = 1'000;

/// Branching gets less of a turn as its steps grow dearer.
std::int64_t branchingShare(const Instance& instance, std::int64_t turn) {
    return turn * kMostItemsToBranch / std::max<std::int64_t>(std::ssize(instance.items), 300);
}

/// One local search that perseveres, in turns with branch and price.
void searchLane(const Instance& instance, const Options& options, Lane& lane) {
    Squeeze squeeze(instance, options.order, lane, Dice(options.seed, 0));
    if (std::ssize(instance.items) > kMostItemsToBranch) {
        squeeze.run();
        return;
    }
    squeeze.run(kHeadStartPerItem * std::ssize(instance.items));
    if (!lane.running()) {
        return;
    }
    BranchAndPrice tree(instance, {.order = options.order, .choice = Choice::LongestItem},
                        sizePrices(instance), lane, Dice(options.seed, 0));
    for (std::int64_t turn = kFirstTurn; lane.running(); turn += turn / 2) {
        tree.run(branchingShare(instance, turn));
        squeeze.run(turn);
    }
}

/// The bounds and then branch and price, in turns with local searches that start afresh to get out of ruts.
void proofLane(const Instance& instance, const Options& options, Lane& lane) {
    Prover prover(instance, options.order, lane);
    std::deque<BranchAndPrice> trees;
    std::uint64_t stream = 0;
    for (std::int64_t turn = kFirstTurn; lane.running(); turn += turn / 2) {
        prover.run(turn);
        if (prover.done() && trees.empty() && std::ssize(instance.items) <= kMostItemsToBranch) {
            trees.emplace_back(instance, BranchAndPrice::Plan{.order = options.order}, prover.itemPrices(),
                               lane, Dice(options.seed, ++stream));

            // So that allowing any order does not miss what keeping it would have found.
            if (options.order == Order::Free) {
                trees.emplace_back(instance, BranchAndPrice::Plan{.order = Order::Kept, .proves = false},
                                   prover.itemPrices(), lane, Dice(options.seed, ++stream));
            }
        }
        for (BranchAndPrice& tree : trees) {
            tree.run(branchingShare(instance, turn) / std::ssize(trees));
        }
        for (int attempt = 0; attempt < kStartsPerTurn; ++attempt) {
            Squeeze(instance, options.order, lane, Dice(options.seed, ++stream)).run(turn / kStartsPerTurn);
        }
    }
}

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

    return Lane::run(
        std::move(first), options, [&](Lane& lane) { searchLane(instance, options, lane); },
        [&](Lane& lane) { proofLane(instance, options, lane); });
}

} // namespace hourblock::optimise
