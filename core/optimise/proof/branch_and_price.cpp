#include "core/optimise/proof/branch_and_price.h"

#include <algorithm>
#include <cmath>

namespace hourblock::optimise {

namespace {

constexpr int kFirstMostBans = 2;
constexpr double kWholeTolerance = 1e-5;

/// A relaxation is solved well enough when it is within this share of the room between bound and target.
constexpr double kGoodEnough = 0.3;

constexpr double kLengthWeight = 3;

} // namespace

BranchAndPrice::BranchAndPrice(const Instance& instance, Plan plan, std::vector<double> itemPrices,
                               Lane& lane, Dice dice)
    : m_instance(instance), m_plan(plan), m_catalogue(instance, plan.order),
      m_itemPrices(std::move(itemPrices)), m_lane(lane), m_dice(dice), m_pricer(m_catalogue, lane) {}

void BranchAndPrice::run(std::int64_t work) {
    const std::int64_t end = m_lane.worked() + work;
    while (m_pricer.usable() && m_lane.worked() < end && m_lane.running()) {
        if (m_target != m_lane.blocks() - 1) {
            start();
        } else if (!m_path.empty()) {
            step();
        } else if (!m_exhaustive) {
            startPass();
        } else {
            if (m_plan.proves) {
                m_lane.prove({m_target + 1, method::kExact});
            }
            return;
        }
    }
}

void BranchAndPrice::start() {
    m_target = m_lane.blocks() - 1;
    m_root.reset();
    m_path.clear();
    m_mostBans = kFirstMostBans;
    m_exhaustive = true;
    const Remainder all(m_catalogue, m_target);
    if (all.slack(m_catalogue) >= 0) {
        m_path.push_back(
            {all, ColumnGeneration(m_catalogue, Master::Purpose::Building, m_itemPrices, m_lane)});
        narrow();
    }
}

void BranchAndPrice::startPass() {
    ++m_mostBans;
    m_exhaustive = true;
    m_path.push_back(*m_root);
    narrow();
}

void BranchAndPrice::step() {
    Node& node = m_path.back();
    const int blocks = node.remainder.blocks;
    const Valuation& valuation = node.generation.valuation();
    const auto ruledOut = [&] { return blocks == 0 || valuation.bound() > blocks; };
    const bool unsolved = !ruledOut() && node.generation.advance(
                                             m_pricer, std::lerp(valuation.strength(), blocks, kGoodEnough));
    if (ruledOut()) {
        backtrack();
    } else if (!unsolved && m_lane.running()) {
        branch();
    }
}

void BranchAndPrice::branch() {
    Node& node = m_path.back();
    if (!m_root) {
        m_root.emplace(node);
    }
    std::vector<Master::Share> shares = node.generation.solution();
    if (shares.empty()) {
        // That Clp uses no block does not prove that there is none.
        const std::optional<Pattern> any = m_pricer.anyBlock();
        if (!any || any->empty()) {
            m_exhaustive = m_exhaustive && any.has_value();
            backtrack();
            return;
        }
        shares.push_back({*any, 1});
    }
    if (finishWith(shares)) {
        return;
    }
    node.taken = choose(shares);
    m_path.push_back({node.remainder, node.generation, node.bans});
    m_path.back().remainder.take(node.taken);
    if (!m_path.back().remainder.empty() || !finishWith({})) {
        narrow();
    }
}

/// Offers the packing that the path and the shares make when rounded, if they make one.
bool BranchAndPrice::finishWith(const std::vector<Master::Share>& shares) {
    Remainder rest = m_path.back().remainder;
    std::vector<Pattern> blocks;
    for (const auto& [block, amount] : shares) {
        for (auto copies = std::lround(amount); copies > 0 && rest.allows(block); --copies) {
            rest.take(block);
            blocks.push_back(block);
        }
    }
    if (rest.blocks < 0 || !rest.empty()) {
        return false;
    }
    for (std::size_t level = 0; level + 1 < m_path.size(); ++level) {
        blocks.push_back(m_path[level].taken);
    }
    m_lane.offer(m_catalogue.packingOf(m_instance, blocks));
    return true;
}

/// Blocks that the relaxation uses whole come last: while they are not taken, it can still break them up.
Pattern BranchAndPrice::choose(const std::vector<Master::Share>& shares) {
    std::vector<std::pair<bool, double>> merits;
    for (const auto& [block, amount] : shares) {
        const double part = amount - std::floor(amount + kWholeTolerance);
        double merit = part + m_dice.below(1'000) * 1e-4;
        if (m_plan.choice == Choice::LongestItem) {
            const int longest =
                std::ranges::max(block, {}, [&](int lot) { return m_catalogue.lots[lot].size; });
            merit += kLengthWeight * static_cast<double>(m_catalogue.lots[longest].size) /
                     static_cast<double>(m_catalogue.capacity + 1);
        }
        merits.emplace_back(part > kWholeTolerance, merit);
    }
    return shares[std::ranges::max_element(merits) - merits.begin()].block;
}

void BranchAndPrice::backtrack() {
    m_path.pop_back();
    while (!m_path.empty() && m_path.back().bans >= m_mostBans) {
        m_path.pop_back();
        m_exhaustive = false;
    }
    if (!m_path.empty()) {
        Node& node = m_path.back();
        ++node.bans;
        node.remainder.banned.push_back(node.taken);
        narrow();
    }
}

void BranchAndPrice::narrow() {
    Node& node = m_path.back();
    node.generation.narrow(node.remainder);
    m_pricer.narrow(node.remainder);
}

} // namespace hourblock::optimise
