#include "core/optimise/optimise.h"

#include "core/optimise/fill/tight_fill.h"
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
constexpr int kFillingTurns = 4;

/// The local search settles most instances within this much work an item, and has the lane alone till then.
constexpr std::int64_t kHeadStartPerItem = 300'000;

// Beyond these, the linear programs are too slow to be solved block after block.
constexpr int kMostItemsToBranch = 2'000;
constexpr int kMostLotsToBranch = 1'000;

/// How many turns branch and price gets for one of the local search: fewer as its steps grow dearer.
double branchingTurns(const Instance& instance, Order order) {
    if (std::ssize(instance.items) > kMostItemsToBranch) {
        return 0;
    }
    const double lots = Catalogue(instance, order).lotCount();
    return lots > kMostLotsToBranch ? 0 : std::min(3.0, 300'000 / (lots * lots + 1));
}

std::int64_t times(double turns, std::int64_t turn) {
    return static_cast<std::int64_t>(turns * static_cast<double>(turn));
}

/// One local search that perseveres, in turns with tight filling where that applies, or else with branching.
void searchLane(const Instance& instance, const Options& options, Lane& lane) {
    const Dice dice(options.seed, 0);
    Squeeze squeeze(instance, options.order, lane, dice);
    squeeze.run(kHeadStartPerItem * std::ssize(instance.items));
    if (!lane.running()) {
        return;
    }
    TightFill fill(instance, options.order, lane, dice);
    const double turns = branchingTurns(instance, options.order);
    std::optional<BranchAndPrice> tree;
    if (turns > 0) {
        tree.emplace(instance, BranchAndPrice::Plan{.order = options.order, .choice = Choice::LongestItem},
                     sizePrices(instance), lane, dice);
    }
    for (std::int64_t turn = kFirstTurn; lane.running(); turn += turn / 2) {
        if (fill.applies()) {
            fill.run(kFillingTurns * turn);
        } else if (tree) {
            tree->run(times(turns, turn));
        }
        squeeze.run(turn);
    }
}

/// The bounds and then branching, in turns with searches that start afresh to get out of ruts.
void proofLane(const Instance& instance, const Options& options, Lane& lane) {
    std::uint64_t stream = 0;
    const auto dice = [&] { return Dice(options.seed, ++stream); };
    Prover prover(instance, options.order, lane);
    const double turns = branchingTurns(instance, options.order);
    std::deque<BranchAndPrice> trees;
    for (std::int64_t turn = kFirstTurn; lane.running(); turn += turn / 2) {
        prover.run(turn);
        if (prover.done() && trees.empty() && turns > 0 && lane.running()) {
            trees.emplace_back(instance, BranchAndPrice::Plan{.order = options.order}, prover.itemPrices(),
                               lane, dice());

            // So that allowing any order does not miss what keeping it would have found.
            if (options.order == Order::Free && branchingTurns(instance, Order::Kept) > 0) {
                trees.emplace_back(instance, BranchAndPrice::Plan{.order = Order::Kept, .proves = false},
                                   prover.itemPrices(), lane, dice());
            }
        }
        for (BranchAndPrice& tree : trees) {
            tree.run(times(turns, turn) / std::ssize(trees));
        }
        for (int attempt = 0; attempt < kStartsPerTurn; ++attempt) {
            Squeeze(instance, options.order, lane, dice()).run(turn / kStartsPerTurn);
        }
        TightFill(instance, options.order, lane, dice()).run(kFillingTurns * turn);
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
