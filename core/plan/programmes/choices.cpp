#include "core/plan/programmes/choices.h"

#include "core/plan/programmes/costs.h"

#include <algorithm>

namespace hourblock::plan {

Mixes::Mix& Mixes::of(const QString& what, Instant at) {
    Mix& mix = m_mixes[what];
    if (!mix.empty()) {
        return mix;
    }
    double total = 0;
    for (const Share& share : sharesOf(what)) {
        if (const int pool = m_rotation.poolOf(share.category);
            share.weight > 0 && m_rotation.size(pool) > 0) {
            mix.push_back({pool, share.weight, m_context.draw(mix.size(), at) / 2});
            total += share.weight;
        }
    }
    for (Part& part : mix) {
        part.share /= total;
    }
    if (mix.empty()) {
        mix.push_back({sharesOf(what).isEmpty() ? m_rotation.poolOf({}) : m_rotation.standInPool(at), 1});
    }
    return mix;
}

int Mixes::nextPool(const Mix& mix) {
    return std::ranges::max(mix, {}, [](const Part& part) { return part.owed + part.share; }).pool;
}

void Mixes::count(Mix& mix, int pool) {
    if (std::ranges::find(mix, pool, &Part::pool) != mix.end()) {
        for (Part& part : mix) {
            part.owed += part.share - (part.pool == pool ? 1 : 0);
        }
    }
}

std::span<const Candidate> Choices::of(int pool) {
    const auto [list, isNew] = m_lists.try_emplace({pool, m_wide, false});
    if (isNew) {
        list->second = m_rotation.shortlist(pool, m_from, m_to, m_wide ? kLongShortlist : kShortlist);
    }
    return list->second;
}

std::span<const Candidate> Choices::standIns(int pool) {
    const auto [list, isNew] = m_lists.try_emplace({pool, true, true});
    if (isNew && pool != m_rotation.poolOf({}) && pool != m_rotation.standInPool(m_from)) {
        list->second = m_rotation.shortlist(m_rotation.standInPool(m_from), m_from, m_to, kShortlist);
        for (Candidate& candidate : list->second) {
            candidate.pool = pool;
            candidate.cost += cost::kOtherCategory;
        }
    }
    return list->second;
}

bool Choices::widen() {
    return !std::exchange(m_wide, true);
}

} // namespace hourblock::plan
