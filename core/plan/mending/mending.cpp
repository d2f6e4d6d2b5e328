#include "core/plan/mending/mending.h"

#include "core/model/gaps.h"

#include <algorithm>
#include <ranges>

namespace hourblock::plan {
namespace {

/// Whether a show that is no fixed event goes on from the block before.
bool tiedToBefore(const Block& block) {
    const auto first = std::ranges::find_if(
        block.items, [](const Item& item) { return item.kind == Kind::Programme && item.inStream(); });
    return first != block.items.end() && first->continues();
}

} // namespace

void Mending::clear(int block) {
    for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
        m_owed.note(airing, Owed::Then::Return);
        if (!airing.cut->details->series.isEmpty() && airing.item->inStream()) {
            m_episodes[block].append(airing.entry->cut);
        }
    }
    m_context.schedule.blocks[block] = {.clock = kDefaultClock};
    m_reopened.erase(block);
}

void Mending::reframe(int block) {
    if (m_reframed.contains(block) || !m_context.isOpen(block)) {
        return;
    }
    int first = block;
    int end = block + 1;
    while (first > 0 && tiedToBefore(m_context.block(first))) {
        --first;
    }
    while (end < m_context.blockCount() && tiedToBefore(m_context.block(end))) {
        ++end;
    }
    for (int tied = first; tied < end; ++tied) {
        if (!m_context.isWhollyOpen(tied)) {
            return;
        }
    }
    for (int tied = first; tied < end; ++tied) {
        clear(tied);
        m_reframed.insert(tied);
    }
}

void Mending::frameNew(int block) {
    m_context.schedule.blocks[block] = {.clock = kDefaultClock};
    m_reframed.insert(block);
    m_newHoursOnly = true;
}

void Mending::vacate(int block) {
    clear(block);
    m_reframed.erase(block);
    m_vacated.insert(block);
}

void Mending::reopen(int block, const QSet<CutId>& without) {
    if (m_context.isOpen(block) && !m_reframed.contains(block)) {
        m_reopened[block] += without;
    }
}

void Mending::withdrawMakeGood(const QString& order) {
    if (m_owed.order(order) != nullptr && !m_owed.unlist(order)) {
        m_rebooked.try_emplace(order, Terms::Changed);
    }
}

bool Mending::mayTakeSpots(int block) const {
    return m_context.isOpen(block) && !m_vacated.contains(block) &&
           (!m_newHoursOnly || m_reframed.contains(block) || m_closed.contains(block));
}

void Mending::takeOut(int block, const std::function<bool(const Airing&)>& picks, Owed::Then then,
                      const QString& reason) {
    if (!m_context.isOpen(block)) {
        return;
    }
    const int settled = settledCount(m_context.schedule, m_context.block(block), block, m_context.now);
    std::vector<Airing> taken = runningOrder(m_context.schedule, block, block + 1);
    std::erase_if(taken, [&](const Airing& airing) {
        return !mayChange(airing, settled, m_context.now) || !picks(airing);
    });
    if (std::ranges::any_of(taken, [](const Airing& airing) { return airing.entry->isPart(); })) {
        reframe(block);
        return;
    }
    QSet<CutId> songs;
    for (const Airing& airing : taken) {
        m_owed.note(airing, then, reason);
        songs.insert(airing.cut->id);
    }
    for (const Airing& airing : taken | std::views::reverse) {
        QList<Item>& items = m_context.schedule.blocks[block].items;
        items[airing.place.position].entries.removeAt(airing.entryIndex);
        if (items.at(airing.place.position).entries.isEmpty()) {
            items.removeAt(airing.place.position);
        }
        reopen(block, songs);
    }
}

void Mending::noteClosed(const std::set<int>& blocks) {
    m_closed.insert(blocks.begin(), blocks.end());
    m_audited = blocks;
    m_reframed.clear();
    m_reopened.clear();
}

} // namespace hourblock::plan
