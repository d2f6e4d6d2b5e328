#include "core/broadcast/filling/filler_choices.h"

#include <algorithm>
#include <numeric>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr Duration kCostOfACut = 5s;
constexpr Duration kCostOfTheLatest = 60s;

// Sixteen cuts make at most 65,536 totals. More are used where coarse lengths keep the totals as few.
constexpr std::size_t kFineCuts = 16;
constexpr std::size_t kCoarseCuts = 64;
constexpr qint64 kCoarseTotals = 20'000;

} // namespace

FillerChoices::FillerChoices(const std::vector<const Cut*>& candidates, Duration limit) {
    std::vector<std::size_t> byLength(candidates.size());
    std::iota(byLength.begin(), byLength.end(), 0);
    std::ranges::stable_sort(byLength, {}, [&](std::size_t rank) { return candidates[rank]->duration; });
    Duration::rep unit = 0;
    for (const Cut* cut : candidates) {
        unit = std::gcd(unit, cut->duration.count());
    }
    const bool coarse = limit.count() <= kCoarseTotals * unit;
    const std::size_t count = candidates.size();
    const std::size_t bands = std::min(count, coarse ? kCoarseCuts : kFineCuts);
    // The most rested cut of each band of lengths: both varied, and able to close any remainder.
    for (std::size_t band = 0; band < bands; ++band) {
        const std::size_t rank = *std::min_element(byLength.data() + band * count / bands,
                                                   byLength.data() + (band + 1) * count / bands);
        const Duration lately = kCostOfTheLatest * static_cast<qint64>(rank) / static_cast<qint64>(count);
        add(candidates[rank], candidates[rank]->duration + kCostOfACut + lately, limit);
    }
}

void FillerChoices::add(const Cut* cut, Duration cost, Duration limit) {
    std::vector<Choice> longer;
    for (const Choice& choice : m_choices) {
        if (choice.total + cut->duration <= limit) {
            longer.push_back({choice.total + cut->duration, choice.cost + cost, choice.count + 1,
                              choice.members | quint64{1} << m_cuts.size()});
        }
    }
    m_cuts.push_back(cut);
    std::vector<Choice> merged(m_choices.size() + longer.size());
    const auto rank = [](const Choice& choice) {
        return std::tuple(choice.total, choice.count, choice.cost);
    };
    std::ranges::merge(m_choices, longer, merged.begin(), {}, rank, rank);
    merged.erase(std::ranges::unique(merged, {}, &Choice::total).begin(), merged.end());
    m_choices = std::move(merged);
}

std::vector<const Cut*> FillerChoices::cutsOf(const Choice& choice) const {
    std::vector<const Cut*> cuts;
    for (std::size_t index = 0; index < m_cuts.size(); ++index) {
        if ((choice.members >> index & 1U) != 0) {
            cuts.push_back(m_cuts[index]);
        }
    }
    return cuts;
}

} // namespace hourblock
