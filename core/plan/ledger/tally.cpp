#include "core/plan/ledger/tally.h"

namespace hourblock::plan {

using namespace std::chrono_literals;

Tally::Tally(const Schedule& schedule, int first, int end)
    : m_blocks(schedule.blocks), m_settings(schedule.settings), m_missed(schedule.missed), m_end(end) {
    const Timeline timeline(m_settings);
    m_firstDate = timeline.wall(timeline.blockStart(first)).date.addDays(-1);
    for (int block = first; block < end; ++block) {
        if (m_blocks.at(block).planned()) {
            countPlays(timeline, block);
            markHours(timeline, block);
        }
    }
}

void Tally::countPlays(const Timeline& timeline, int block) {
    const Instant top = timeline.blockStart(block);
    Instant start = top;
    for (const Item& item : m_blocks.at(block).items) {
        start = item.fixedOffset ? std::max(start, top + *item.fixedOffset) : start;
        for (const Entry& entry : item.entries) {
            if (!entry.order.isEmpty() && !entry.continues()) {
                std::vector<Play>& plays = m_plays[entry.order];
                const bool missed = std::ranges::binary_search(std::as_const(m_missed), start);
                if (entry.beginsPlay()) {
                    const WallTime wall = timeline.wall(start);
                    plays.push_back(
                        {start, wall.date, static_cast<quint8>(wall.hour()), missed, entry.daysMoved});
                } else if (missed && !plays.empty()) {
                    plays.back().missed = true; // Half a bookend is no play.
                }
            }
            start += entry.duration;
        }
    }
}

void Tally::markHours(const Timeline& timeline, int block) {
    const auto hoursOf = [this](QDate date) -> Hours& {
        const auto index = static_cast<std::size_t>(m_firstDate.daysTo(date));
        m_hours.resize(std::max(m_hours.size(), index + 1));
        return m_hours[index];
    };
    for (Instant at = timeline.blockStart(block); at < timeline.blockStart(block + 1);) {
        const WallTime wall = timeline.wall(at);
        Hours& hours = hoursOf(wall.date);
        hours.planned |= 1U << wall.hour();
        hours.unlocked |= m_blocks.at(block).locked ? 0U : 1U << wall.hour();
        at += 1h - wall.pastHour();
        if (const int next = (wall.hour() + 1) % 24; timeline.wall(at).hour() == (next + 1) % 24) {
            hoursOf(wall.date.addDays(next == 0 ? 1 : 0)).planned |= 1U << next;
        }
    }
}

bool Tally::holdsFor(const Schedule& schedule) const {
    return m_settings == schedule.settings && m_missed == schedule.missed &&
           equalUpTo(m_blocks, schedule.blocks, 0) >= m_end;
}

const std::vector<Tally::Play>& Tally::playsOf(const QString& order) const {
    static const std::vector<Play> kNone;
    const auto found = m_plays.constFind(order);
    return found == m_plays.cend() ? kNone : *found;
}

} // namespace hourblock::plan
