#include "core/plan/mending/mending.h"

#include "core/model/gaps.h"
#include "core/model/show_spans.h"

#include <algorithm>
#include <ranges>

namespace hourblock::plan {
namespace {

/// Whether a show that is no fixed event goes on from the block before.
bool tiedToBefore(const Block& block) {
    const auto first = std::ranges::find_if(
        block.items, [](const Item& item) { return item.kind == Kind::Programme && item.inStream(); });
    return (first != block.items.end() && first->continues()) || block.basis->coveredFor > Duration::zero();
}

Instant startOfItem(const Airing& airing) {
    Instant start = airing.start;
    for (int before = 0; before < airing.entryIndex; ++before) {
        start -= airing.item->entries[before].duration;
    }
    return start;
}

} // namespace

void Mending::clear(int block) {
    for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
        if (const Entry& entry = *airing.entry; entry.byHand && entry.order.isEmpty() &&
                                                airing.cut->kind == Kind::Programme &&
                                                !isShow(m_context.block(block), *airing.item)) {
            m_pins.emplace(block, WantedSong{entry, airing.start - m_context.top(block)});
        } else {
            m_owed.note(airing, Owed::Then::Return);
        }
        if (!airing.cut->details->series.isEmpty() && airing.item->inStream()) {
            m_episodes[block].append(airing.entry->cut);
        }
    }
    m_context.schedule.blocks[block] = {.clock = kDefaultClock, .basis = m_context.block(block).basis};
    m_reopened.erase(block);
}

std::pair<int, int> Mending::tiedTo(int block) const {
    int first = block;
    int last = block;
    while (first > 0 && tiedToBefore(m_context.block(first))) {
        --first;
    }
    while (last + 1 < m_context.blockCount() && tiedToBefore(m_context.block(last + 1))) {
        ++last;
    }
    return {first, last};
}

bool Mending::mayReframe(int block) const {
    if (!m_context.isOpen(block)) {
        return false;
    }
    const auto [first, last] = tiedTo(block);
    return m_reframed.contains(block) ||
           std::ranges::all_of(std::views::iota(first, last + 1),
                               [this](int tied) { return m_context.isWhollyOpen(tied); });
}

std::pair<int, int> Mending::clearTied(int block) {
    const auto [first, last] = tiedTo(block);
    for (int tied = first; tied <= last; ++tied) {
        if (m_reframed.insert(tied).second) {
            clear(tied);
        }
    }
    return {first, last};
}

bool Mending::reframe(int block) {
    if (!mayReframe(block)) {
        return false;
    }
    if (!m_reframed.contains(block)) {
        const auto [first, last] = clearTied(block);
        // Its clock's shows may now reach further.
        const int end = m_context.timeline.blockAt(endOfShows(
            m_context.schedule, m_context.timeline, {m_context.top(first), m_context.top(last + 1)}));
        for (int next = last + 1; next < std::min(end, m_context.blockCount()) &&
                                  m_context.block(next).planned() && mayReframe(next);
             ++next) {
            clearTied(next);
        }
    }
    return true;
}

void Mending::splice(const Splice& splice) {
    const Timeline& timeline = m_context.timeline;
    for (const Interval time : splice.cleared) {
        for (const Airing& airing :
             runningOrder(m_context.schedule, timeline.blockAt(time.from), timeline.blockAt(time.to) + 1)) {
            // A break stays or goes as a whole.
            const Instant start = airing.isCommercial() ? startOfItem(airing) : airing.start;
            if (time.contains(start) && !isShow(m_context.block(airing.place.block), *airing.item)) {
                m_owed.note(airing, Owed::Then::Return);
            }
        }
    }
    if (!m_padder) {
        m_padder.emplace(m_context);
    }
    for (const int block : spliceIn(m_context, *m_padder, splice)) {
        reopen(block);
    }
}

bool Mending::relay(const std::vector<PlannedShow>& shows) {
    Splice anew{.shows = shows};
    for (const PlannedShow& show : shows) {
        const int first = m_context.timeline.blockAt(show.time.from);
        if (!m_context.isOpenDuring(show.time) ||
            (m_context.block(first).clock == kDefaultClock && !show.whole.byHand)) {
            return false;
        }
        anew.cleared.push_back(show.time);
    }
    splice(anew);
    return true;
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
    std::set<const Entry*> picked;
    std::set<std::pair<const Item*, QString>> bookends;
    for (const Airing& airing : taken) {
        if (mayChange(airing, settled, m_context.now) && picks(airing)) {
            picked.insert(airing.entry);
            if (airing.entry->half != Half::None) {
                bookends.emplace(airing.item, airing.entry->order);
            }
        }
    }
    std::erase_if(taken, [&](const Airing& airing) {
        return !picked.contains(airing.entry) && !bookends.contains({airing.item, airing.entry->order});
    });
    const auto isPart = [](const Airing& airing) { return airing.entry->isPart(); };
    if (std::ranges::any_of(taken, isPart) && reframe(block)) {
        return;
    }
    std::erase_if(taken, isPart);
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
