#include "core/plan/draft/idents.h"

#include "core/plan/draft/asked_for.h"

namespace hourblock::plan {

const std::vector<Shared<Cut>>& Idents::cutsOf(const QString& category) {
    const auto [known, isNew] = m_categories.try_emplace(category.toCaseFolded());
    if (isNew) {
        const AskedFor askedFor(m_context);
        for (const Cut& cut : m_context.library) {
            const bool named = category.isEmpty() ? !askedFor.contains(cut)
                                                  : cut.category.compare(category, Qt::CaseInsensitive) == 0;
            if (cut.kind == Kind::Filler && cut.canAir() && !cut.details->reserved && named) {
                known->second.emplace_back(cut);
            }
        }
    }
    return known->second;
}

void Idents::readLogBefore(Instant at) {
    constexpr Duration kRemembered = std::chrono::days(2);
    const int end = std::clamp(m_context.timeline.blockAt(at), 0, m_context.blockCount());
    const int first = std::max(m_readUntil, m_context.timeline.blockAt(at - kRemembered));
    for (const Airing& airing : runningOrder(m_context.schedule, first, std::max(first, end))) {
        if (airing.cut->kind == Kind::Filler) {
            m_lastStarts[airing.cut->id] = std::max(m_lastStarts.value(airing.cut->id), airing.start);
        }
    }
    m_readUntil = std::max(m_readUntil, end);
}

std::optional<Entry> Idents::take(const QString& category, Instant at, const QSet<CutId>& barred) {
    readLogBefore(at);
    const WallTime wall = m_context.timeline.wall(at);
    const Shared<Cut>* best = nullptr;
    Instant latest;
    for (const Shared<Cut>& cut : cutsOf(category)) {
        const Instant last = m_lastStarts.value(cut->id);
        latest = std::max(latest, last);
        if (!barred.contains(cut->id) && allows(cut->booking, wall) &&
            (best == nullptr || last < m_lastStarts.value((*best)->id))) {
            best = &cut;
        }
    }
    if (best == nullptr) {
        return std::nullopt;
    }
    // Several may be taken for one moment, and must still follow each other.
    m_lastStarts[(*best)->id] = std::max(at, latest + Duration(1));
    return entryOf(*best);
}

Duration Idents::longestBumpers(const Slot& slot) {
    Duration total{};
    for (const QString& category : {slot.open, slot.close}) {
        if (!category.isEmpty() && !cutsOf(category).empty()) {
            total += std::ranges::max(cutsOf(category), {}, [](const Shared<Cut>& cut) {
                         return cut->airTime();
                     })->airTime();
        }
    }
    return total;
}

} // namespace hourblock::plan
