#include "core/stream/capacity_bounds.h"

namespace hourblock::inline stream {

using namespace std::chrono_literals;

AdCapBound::AdCapBound(const Schedule& schedule, const Timeline& timeline, int mostBlocks)
    : m_ledger(schedule.rules, timeline), m_start(schedule.settings.start),
      m_blockLength(schedule.settings.blockLength), m_end(timeline.blockStart(mostBlocks)), m_level(m_start) {
}

void AdCapBound::add(Duration adTime) {
    while (adTime > 0ms && m_level < m_end) {
        const Duration poured = std::min(adTime, m_ledger.room(m_level));
        m_ledger.add(m_level, poured);
        adTime -= poured;
        m_level = poured > 0ms ? m_level + poured : m_ledger.nextHour(m_level);
    }
}

int AdCapBound::blocks() const {
    return static_cast<int>((std::min(m_level, m_end) - m_start + m_blockLength - 1ms) / m_blockLength);
}

void AirTimeBound::add(Duration time) {
    for (m_spare -= time; m_spare < 0ms && m_blocks < m_schedule.blocks.size(); ++m_blocks) {
        m_spare += m_schedule.settings.blockLength;
        for (const Item& item : m_schedule.blocks[m_blocks].items) {
            m_spare -= item.fixedOffset ? item.duration() : 0ms;
        }
    }
}

} // namespace hourblock::inline stream
