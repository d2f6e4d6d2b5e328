#include "core/plan/close/limits.h"

#include "core/plan/programmes/costs.h"

#include <map>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// A break whose time is only an aim may miss it by this much for nothing.
constexpr Duration kLooseAim = 90s;

struct TimedSpot {
    SeparationLedger::Keys keys;
    int piece = 0;
    Duration offset{}; ///< In its break.
};

Limit firmLimit(int from, int to, Duration least, Duration most) {
    return {from, to, least, most, cost::kLostSpot, 50};
}

class LimitFinder {
public:
    LimitFinder(const Context& context, const Draft& draft, const Stretch& stretch,
                std::span<const Duration> starts, const SeparationLedger& separations)
        : m_context(context), m_draft(draft), m_stretch(stretch), m_starts(starts),
          m_separations(separations), m_start(context.top(draft.block) + stretch.from) {}

    std::vector<Limit> find() {
        int sweepFrom = -1;
        for (int piece = 0; piece < m_stretch.end - m_stretch.first; ++piece) {
            if (isVoid(m_draft, m_stretch.first + piece)) {
                continue;
            }
            const Piece& contents = m_draft.pieces[m_stretch.first + piece];
            if (piece > 0) {
                limitToWindow(piece, contents.slot);
            }
            if (contents.is(SlotKind::Break) && !contents.lines.empty()) {
                limitBreak(piece, contents);
            }
            if (!contents.takesSongs()) {
                limitSweep(std::exchange(sweepFrom, -1), piece, m_starts[m_stretch.first + piece]);
            } else if (sweepFrom < 0) {
                sweepFrom = piece;
            }
        }
        limitSweep(sweepFrom, m_stretch.end - m_stretch.first, m_stretch.to);
        return std::move(m_limits);
    }

private:
    void limitToWindow(int piece, const Slot& slot) {
        if (!slot.at) {
            return;
        }
        const Duration at = *slot.at - m_stretch.from;
        if (slot.within >= kAnywhere) {
            m_limits.push_back({0, piece, at - kLooseAim, at + kLooseAim, 0, m_draft.fresh ? 0.1 : 0.02});
        } else {
            m_limits.push_back({0, piece, at - slot.within, at + slot.within, cost::kOutsideWindow, 20});
        }
    }

    void limitSweep(int from, int to, Duration end) {
        const std::optional<Duration>& longest = m_context.rules.maxSweep;
        // Where too few spots leave a sweep far too long, no choice of songs mends that.
        if (from >= 0 && longest && end - m_starts[m_stretch.first + from] < *longest * 5 / 4) {
            m_limits.push_back({from, to, Duration::min(), *longest, 2 * cost::kLongSweep, 0.5});
        }
    }

    void limitBreak(int piece, const Piece& contents) {
        const Instant aim = m_context.top(m_draft.block) + m_starts[m_stretch.first + piece];
        const Instant hour = aim - m_context.timeline.wall(aim).pastHour();
        Instant earliest = hour;
        Instant latest = hour + 1h - (aim + contents.length() <= hour + 1h ? contents.length() : 1ms);
        std::map<int, Duration> afterBreaks;
        Duration offset{};
        for (const Line& line : contents.lines) {
            TimedSpot spot{m_separations.keysOf(*line.entry.cut), piece,
                           std::exchange(offset, offset + line.entry.duration)};
            const auto [from, to] = m_separations.freeSpan(spot.keys, aim + spot.offset);
            earliest = std::max(earliest + spot.offset, from) - spot.offset;
            latest = std::min(latest + spot.offset, to) - spot.offset;
            for (const TimedSpot& other : m_spots) {
                if (const Duration apart = SeparationLedger::between(spot.keys, other.keys);
                    apart > 0ms && other.piece != piece) {
                    afterBreaks[other.piece] =
                        std::max(afterBreaks[other.piece], apart + other.offset - spot.offset);
                }
            }
            m_spots.push_back(std::move(spot));
        }
        if (piece > 0 && (earliest > m_start || latest + contents.length() < m_start + m_stretch.length())) {
            m_limits.push_back(firmLimit(0, piece, earliest - m_start, latest - m_start));
        }
        for (const auto& [other, apart] : afterBreaks) {
            m_limits.push_back(firmLimit(other, piece, apart, Duration::max()));
        }
    }

    const Context& m_context;
    const Draft& m_draft;
    const Stretch& m_stretch;
    std::span<const Duration> m_starts;
    const SeparationLedger& m_separations;
    Instant m_start;
    std::vector<TimedSpot> m_spots;
    std::vector<Limit> m_limits;
};

} // namespace

std::vector<Limit> limitsOf(const Context& context, const Draft& draft, const Stretch& stretch,
                            std::span<const Duration> starts, const SeparationLedger& separations) {
    return LimitFinder(context, draft, stretch, starts, separations).find();
}

} // namespace hourblock::plan
