#include "core/optimise/search/squeeze.h"

#include "core/optimise/search/deal.h"

#include <numeric>
#include <stdexcept>
#include <utility>

namespace hourblock::optimise {

namespace {

constexpr int kMostPartners = 512;
constexpr int kEnoughPartners = 32;
constexpr int kNeighbourhood = 64;
constexpr int kStirs = 128;
constexpr int kFirstWeight = 1;
constexpr int kGroupTries = 16;
constexpr int kShareOfGap = 16;

} // namespace

Squeeze::Squeeze(const Instance& instance, Order order, Lane& lane, Dice dice)
    : m_instance(instance), m_order(order), m_lane(lane), m_dice(dice), m_pair(instance, order) {}

void Squeeze::run(std::int64_t work) {
    while (work > 0 && m_lane.spend(std::exchange(m_work, 0))) {
        if (m_slots.empty() || blocks() >= m_lane.blocks() || blocks() < m_lane.bound()) {
            restart();
        } else if (m_overfull.empty()) {
            Packing packing;
            for (const Slot& slot : m_slots) {
                packing.push_back(slot.items);
            }
            m_lane.offer(std::move(packing));
            m_work += 20 * std::ssize(m_instance.items);
        } else {
            relieve(m_overfull[m_dice.below(m_overfull.size())]);
        }
        work -= m_work;
    }
}

void Squeeze::restart() {
    m_weights.assign(m_instance.items.size(), kFirstWeight);
    m_slots.assign(m_lane.blocks(), {});
    m_overfull.clear();
    for (int slot = 0; slot < blocks(); ++slot) {
        fill(slot, m_lane.best()[slot]);
    }
    m_work += 30 * std::ssize(m_instance.items);
    shrink();
}

/// Takes away one block, or several while the bound is far off.
void Squeeze::shrink() {
    const int target =
        blocks() - std::max(1, std::min(blocks() - m_lane.bound(), blocks() / 8) / kShareOfGap);
    while (blocks() > target && m_lane.spend(std::exchange(m_work, 0))) {
        int victim = m_dice.below(blocks());
        for (int i = 0; i < kEnoughPartners; ++i) {
            const int other = m_dice.below(blocks());
            victim = m_slots[other].load < m_slots[victim].load ? other : victim;
        }
        if (!dissolve(victim)) {
            throw std::logic_error("The colours allow no fewer blocks, yet the bound is lower");
        }
    }
}

/// Deals the items of the victim and a few more blocks out to one block fewer. The group grows until its
/// colours allow that, as those of all the blocks do.
bool Squeeze::dissolve(int victim) {
    for (int others = 1; others < 2 * blocks(); others *= 2) {
        std::vector<int> bestGroup;
        Packing bestDealt;
        Size least = std::numeric_limits<Size>::max();
        for (int attempt = 0; attempt < std::max(1, kGroupTries * 4 / (others + 3)); ++attempt) {
            std::vector<int> group(std::min(others + 1, blocks()), victim);
            if (std::ssize(group) == blocks()) {
                std::iota(group.begin(), group.end(), 0);
            } else {
                std::generate(group.begin() + 1, group.end(), [&] { return partnerFor(victim); });
                std::ranges::sort(group);
                group.erase(std::ranges::unique(group).begin(), group.end());
            }
            Block items;
            for (const int slot : group) {
                items.insert(items.end(), m_slots[slot].items.begin(), m_slots[slot].items.end());
            }
            m_work += 300 + 60 * std::ssize(items);
            Packing dealt = deal(m_instance, std::move(items), m_order);
            Size overflow = 0;
            for (const Block& block : dealt) {
                overflow += std::max<Size>(0, loadOf(m_instance, block) - m_instance.capacity);
            }
            if (dealt.size() < group.size() && overflow < least) {
                least = overflow;
                bestGroup = std::move(group);
                bestDealt = std::move(dealt);
            }
        }
        if (!bestGroup.empty()) {
            bestDealt.resize(bestGroup.size());
            for (std::size_t i = 0; i < bestGroup.size(); ++i) {
                fill(bestGroup[i], std::move(bestDealt[i]));
            }
            Block last = m_slots.back().items;
            fill(bestGroup.back(), std::move(last));
            fill(blocks() - 1, {});
            m_slots.pop_back();
            return true;
        }
    }
    return false;
}

void Squeeze::relieve(int slot) {
    if (m_order == Order::Free) {
        shuffleBlock(m_slots[slot].items, m_dice);
    }
    Move best;
    const bool all = blocks() <= kMostPartners;
    const int first = m_dice.below(blocks());
    for (int i = 0; i < std::min(blocks(), kMostPartners) && (i < kEnoughPartners || best.partner < 0); ++i) {
        const int partner = all ? (first + i) % blocks() : partnerFor(slot);
        if (partner != slot) {
            consider(slot, partner, best);
        }
    }
    if (best.partner >= 0) {
        fill(slot, std::move(best.first));
        fill(best.partner, std::move(best.second));
        return;
    }
    for (const int item : m_slots[slot].items) {
        ++m_weights[item];
        ++m_slots[slot].weight;
    }
    for (int i = 0; i < kStirs; ++i) {
        stir();
    }
}

void Squeeze::consider(int slot, int partner, Move& best) {
    const Slot& one = m_slots[slot];
    const Slot& other = m_slots[partner];
    m_pair.merge(one.items, other.items, m_dice);
    m_work += m_pair.work();
    Pair::Totals loads;
    Pair::Totals weights;
    m_pair.loads(loads);
    m_pair.totals(weights, [this](int item) { return m_weights[item]; });

    const double before = cost(one.load, one.weight) + cost(other.load, other.weight);
    const Size load = one.load + other.load;
    const std::int64_t weight = one.weight + other.weight;
    int chosen = -1;
    for (int division = 0; division < m_pair.divisions(); ++division) {
        const double gain = before - (cost(loads[division], weights[division]) +
                                      cost(load - loads[division], weight - weights[division]));
        if (gain > best.gain) {
            best.gain = gain;
            chosen = division;
        }
    }
    if (chosen >= 0) {
        best.partner = partner;
        m_pair.divide(chosen, best.first, best.second);
    }
}

/// Re-divides two blocks that fit so that they still do, which brings new moves within reach.
void Squeeze::stir() {
    const int slot = m_dice.below(blocks());
    const int partner = partnerFor(slot);
    const Size capacity = m_instance.capacity;
    if (slot == partner || m_slots[slot].load > capacity || m_slots[partner].load > capacity) {
        return;
    }
    if (m_order == Order::Free) {
        shuffleBlock(m_slots[slot].items, m_dice);
    }
    m_pair.merge(m_slots[slot].items, m_slots[partner].items, m_dice);
    m_work += m_pair.work();
    Pair::Totals loads;
    m_pair.loads(loads);
    const Size load = m_slots[slot].load + m_slots[partner].load;
    int chosen = 0;
    int seen = 0;
    for (int division = 1; division < m_pair.divisions(); ++division) {
        if (std::max(loads[division], load - loads[division]) <= capacity && m_dice.oneIn(++seen)) {
            chosen = division;
        }
    }
    if (chosen > 0) {
        Block first;
        Block second;
        m_pair.divide(chosen, first, second);
        fill(slot, std::move(first));
        fill(partner, std::move(second));
        m_work += 2 * m_pair.work();
    }
}

void Squeeze::fill(int slot, Block items) {
    Slot& target = m_slots[slot];
    if (target.load > m_instance.capacity) {
        std::erase(m_overfull, slot);
    }
    target.items = std::move(items);
    target.load = loadOf(m_instance, target.items);
    target.weight = 0;
    for (const int item : target.items) {
        target.weight += m_weights[item];
    }
    if (target.load > m_instance.capacity) {
        m_overfull.push_back(slot);
    }
}

/// Blocks that opened at about the same time interleave, and so have more ways to exchange items.
int Squeeze::partnerFor(int slot) {
    if (blocks() <= kMostPartners || m_dice.oneIn(2)) {
        return m_dice.below(blocks());
    }
    return (slot + blocks() - kNeighbourhood + m_dice.below(2 * kNeighbourhood + 1)) % blocks();
}

double Squeeze::cost(Size load, std::int64_t weight) const {
    return static_cast<double>(std::max<Size>(0, load - m_instance.capacity)) * static_cast<double>(weight);
}

} // namespace hourblock::optimise
