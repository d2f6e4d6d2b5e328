#include "core/optimise/fill/tight_fill.h"

#include "core/optimise/fill/exact_cover.h"
#include "core/optimise/search/deal.h"

#include <cmath>
#include <numeric>

namespace hourblock::optimise {

namespace {

/// With a finer grain, exchanges between two blocks hit the right remainder often enough.
constexpr Size kFinestGrain = 100;
constexpr int kMostItemsToFill = 5'000;

constexpr int kLastBlocks = 9;
constexpr int kBlocksBrokenUp = 4;
constexpr int kFramesCompared = 16;
constexpr int kCoversTried = 8;
constexpr std::int64_t kCoverWork = 5'000'000;

// What setting a block aside costs: for using all the slack, for each odd item, and for leaving the colours
// in long runs or unequal numbers. Chance adds about kLuck.
constexpr double kSlackCost = 7;
constexpr double kOddItemCost = 2;
constexpr double kRunCost = 3;
constexpr double kLeadCost = 0.3;
constexpr double kLuck = 0.3;

/// More odd items a block give more frames to choose from, until frames get too long to be found.
constexpr double kOddItemsWanted = 4.5;

Block mergedItems(std::span<const int> one, std::span<const int> other) {
    Block block;
    std::ranges::merge(one, other, std::back_inserter(block));
    return block;
}

/// A bit for each item, by its place among `all`.
std::uint64_t placesAmong(const Block& all, std::span<const int> items) {
    std::uint64_t places = 0;
    for (const int item : items) {
        places |= std::uint64_t{1} << (std::ranges::lower_bound(all, item) - all.begin());
    }
    return places;
}

} // namespace

TightFill::TightFill(const Instance& instance, Order order, Lane& lane, Dice dice)
    : m_instance(instance), m_order(order), m_lane(lane), m_dice(dice), m_grain(instance) {
    for (const packing::Item item : instance.items) {
        m_total += item.size;
    }
}

bool TightFill::applies() const {
    const Size slack = slackAt(m_lane.blocks() - 1);
    return std::ssize(m_instance.items) <= kMostItemsToFill && m_grain.length >= kFinestGrain && slack >= 0 &&
           slack < m_grain.length;
}

void TightFill::run(std::int64_t work) {
    const std::int64_t end = m_lane.worked() + work;
    while (m_lane.worked() < end && m_lane.spend(1'000) && applies()) {
        if (m_target != m_lane.blocks() - 1) {
            start();
        }
        if (readyToFinish()) {
            if (!finish()) {
                breakUpSome();
            }
            continue;
        }
        const std::vector<Ranked> ranked = rankedFrames();
        const int batch = kBlocksBrokenUp + openBlocks() / 16;
        int done = 0;
        while (done < batch && !readyToFinish() && setAsideBest(ranked)) {
            ++done;
        }
        if (done == 0) {
            breakUpSome();
        }
    }
}

void TightFill::start() {
    m_target = m_lane.blocks() - 1;
    m_aside.clear();
    m_loose.resize(m_instance.items.size());
    std::iota(m_loose.begin(), m_loose.end(), 0);
    m_slack = slackAt(m_target);
}

bool TightFill::readyToFinish() const {
    if (openBlocks() > kLastBlocks) {
        return false;
    }
    const auto round = std::ranges::count(m_loose, m_grain.round,
                                          [this](int item) { return m_instance.items[item].colour; });
    return std::max(std::ssize(m_loose) - round, round + openBlocks()) <= ExactCover::kMostThings;
}

/// Frames that waste not much more than their share of the slack, the cheapest first.
std::vector<TightFill::Ranked> TightFill::rankedFrames() {
    const int open = std::max(openBlocks(), 1);
    const Size mostWaste = std::min(m_slack, 3 * m_slack / (2 * open) + 1);
    const std::int64_t allowance = 2'000 * std::ssize(m_loose) * std::clamp(open / 30, 1, 6);
    Frames frames(m_instance, m_order, m_grain, m_loose, m_dice);
    const bool oddEnough = static_cast<double>(frames.odd().size()) > kOddItemsWanted * open;
    std::vector<Ranked> ranked;
    for (const Frame& frame : frames.find(mostWaste, allowance)) {
        const double share = static_cast<double>(frame.waste) / static_cast<double>(m_slack + 1);
        const double luck = std::log((1 + m_dice.below(1'000)) / 1'000.0);
        ranked.push_back(
            {frame, kSlackCost * share + (oddEnough ? 0 : kOddItemCost * frame.count) + kLuck * luck});
    }
    std::ranges::stable_sort(ranked, {}, &Ranked::cost);
    m_lane.spend(frames.takeWork() + 100 * std::ssize(ranked));
    return ranked;
}

bool TightFill::setAsideBest(const std::vector<Ranked>& ranked) {
    const auto loose = [this](int item) { return std::ranges::binary_search(m_loose, item); };
    Frames frames(m_instance, m_order, m_grain, m_loose, m_dice);
    Block best;
    double least = std::numeric_limits<double>::infinity();
    int compared = 0;
    for (const auto& [frame, cost] : ranked) {
        if (!m_lane.spend(30 + frames.takeWork()) || (compared >= kFramesCompared && !best.empty())) {
            break;
        }
        if (frame.waste > m_slack || !std::ranges::all_of(frame.items(), loose)) {
            continue;
        }
        ++compared;
        for (const Block& round : frames.completions(frame, 8, 300)) {
            Block block = mergedItems(frame.items(), round);
            if (const double total = cost + disorderWithout(block); total < least) {
                least = total;
                best = std::move(block);
            }
        }
    }
    if (best.empty()) {
        return false;
    }
    std::erase_if(m_loose, [&](int item) { return std::ranges::binary_search(best, item); });
    m_slack -= m_instance.capacity - loadOf(m_instance, best);
    m_aside.push_back(std::move(best));
    return true;
}

/// How far the other loose items are from taking turns, by how white's lead varies and where it ends.
double TightFill::disorderWithout(const Block& block) {
    std::int64_t lead = 0;
    std::int64_t sum = 0;
    std::int64_t squares = 0;
    auto skipped = block.begin();
    for (const int item : m_loose) {
        if (skipped != block.end() && *skipped == item) {
            ++skipped;
            continue;
        }
        lead += m_instance.items[item].colour == Colour::White ? 1 : -1;
        sum += lead;
        squares += lead * lead;
    }
    m_lane.spend(3 * std::ssize(m_loose));
    const std::int64_t count = std::ssize(m_loose) - std::ssize(block) + 1;
    const double deviation = std::sqrt(count * squares - sum * sum) / static_cast<double>(count);
    return (m_order == Order::Kept ? kRunCost * deviation : 0) +
           kLeadCost * static_cast<double>(std::abs(lead));
}

bool TightFill::finish() {
    Frames frames(m_instance, m_order, m_grain, m_loose, m_dice);
    const std::vector<Frame> pool = frames.find(m_slack, kCoverWork / 4);
    std::vector<ExactCover::Subset> subsets;
    subsets.reserve(pool.size());
    for (int id = 0; const Frame& frame : pool) {
        subsets.push_back({placesAmong(frames.odd(), frame.items()), frame.waste, id++});
    }
    bool done = false;
    int tried = 0;
    const auto visit = [&](std::span<const int> ids) {
        if (std::ssize(ids) != openBlocks()) {
            return false;
        }
        std::vector<Frame> chosen;
        for (const int id : ids) {
            chosen.push_back(pool[id]);
        }
        done = complete(frames, chosen);
        return done || ++tried == kCoversTried;
    };
    ExactCover cover(visit, kCoverWork);
    cover.search(static_cast<int>(frames.odd().size()), std::move(subsets), m_slack);
    m_lane.spend(frames.takeWork() + cover.worked());
    return done;
}

/// Shares the round items out to the frames. The things to cover are those items and then the frames.
bool TightFill::complete(Frames& frames, const std::vector<Frame>& chosen) {
    int things = static_cast<int>(frames.round().size());
    Packing blocks;
    std::vector<ExactCover::Subset> subsets;
    for (const Frame& frame : chosen) {
        const std::vector<Block> completions = frames.completions(frame, 200, 4'000);
        if (completions.empty()) {
            return false;
        }
        for (const Block& round : completions) {
            subsets.push_back({.things = placesAmong(frames.round(), round) | std::uint64_t{1} << things,
                               .id = static_cast<int>(blocks.size())});
            blocks.push_back(mergedItems(frame.items(), round));
        }
        ++things;
    }
    const auto visit = [&](std::span<const int> ids) {
        Packing packing = m_aside;
        for (const int id : ids) {
            packing.push_back(blocks[id]);
        }
        if (m_order == Order::Free) {
            for (Block& block : packing) {
                block = alternated(m_instance, block);
            }
        }
        m_lane.offer(std::move(packing));
        return true;
    };
    ExactCover cover(visit, kCoverWork / 2);
    const bool done = cover.search(things, std::move(subsets), 0);
    m_lane.spend(cover.worked());
    return done;
}

void TightFill::breakUpSome() {
    for (int count = 0; count < kBlocksBrokenUp && !m_aside.empty(); ++count) {
        std::swap(m_aside[m_dice.below(m_aside.size())], m_aside.back());
        m_slack += m_instance.capacity - loadOf(m_instance, m_aside.back());
        m_loose = mergedItems(m_loose, m_aside.back());
        m_aside.pop_back();
    }
}

} // namespace hourblock::optimise
