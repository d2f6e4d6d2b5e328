#include "core/plan/frame/framer.h"

#include "core/model/basis.h"

#include <algorithm>

namespace hourblock::plan {

std::vector<int> fittingShows(std::span<const Duration> lengths, Duration room, Duration slack, bool lead) {
    std::vector<int> best;
    std::pair bestRank(std::max(room - slack, Duration()), std::numeric_limits<int>::max());
    std::vector<int> chosen;
    const auto search = [&](const auto& self, int first, Duration left, int lateness) -> void {
        if (const std::pair rank(std::max(left - slack, Duration()), lateness);
            !chosen.empty() && rank < bestRank) {
            bestRank = rank;
            best = chosen;
        }
        for (int index = first; index < std::ssize(lengths); ++index) {
            if (lengths[index] <= left) {
                chosen.push_back(index);
                self(self, index + 1, left - lengths[index],
                     lateness + index + 1 - static_cast<int>(chosen.size()));
                chosen.pop_back();
                if (lead && chosen.empty()) {
                    return;
                }
            }
        }
    };
    search(search, 0, room, 0);
    return best;
}

Framer::Framer(Context& context, Forecast& forecast)
    : m_context(context), m_forecast(forecast), m_shows(context), m_padder(context), m_idents(context) {
    m_shows.hear(context.schedule, 0, context.blockCount());
}

/// Of events that overlap, the first airs; the checker reports the other as missing.
std::vector<DueEvent> Framer::eventsIn(int first, int end, bool hourlyToo) const {
    std::vector<DueEvent> events =
        dueEvents(m_context.rules.fixedEvents, m_context.timeline, m_context.top(first), m_context.top(end));
    Instant busyUntil = Instant::min();
    std::erase_if(events, [&](const DueEvent& due) {
        const bool leftOut =
            due.start < busyUntil || (!hourlyToo && due.event->time.every == Recurrence::Hourly);
        busyUntil = leftOut ? busyUntil : due.end();
        return leftOut;
    });
    return events;
}

void Framer::leaveOut(const Cut& cut, const QString& reason, Instant at) {
    QList<Unplaced>& listed = m_context.schedule.unplaced;
    const QDate day = m_context.timeline.wall(at).date;
    const auto known = std::ranges::find_if(
        listed, [&](const Unplaced& one) { return one.reason == reason && sameCut(one.cut, cut); });
    if (known == listed.end()) {
        Unplaced& row = listed.emplace_back(Unplaced{.cut = cut, .reason = reason, .day = day});
        row.offered = isAskedName(row) ? offerDigest(m_context.library, cut.title) : 0;
    } else {
        known->day = std::max(known->day, day);
    }
}

void Framer::frame(int first, int end, Drafts& drafts) {
    for (int block = first; block < end; ++block) {
        const Clock* clock = m_context.clockOf(block);
        drafts[block] = {
            .block = block, .clock = clock != nullptr ? clock->name : kDefaultClock, .fresh = true};
    }
    m_covered = Instant::min();
    for (int from = first, to = first; from < end; from = to) {
        const Clock* clock = m_context.clockOf(from);
        const bool runs = clock == nullptr || runsOn(*clock);
        do {
            drafts[to].coveredFor =
                std::clamp(m_covered, m_context.top(to), m_context.top(to + 1)) - m_context.top(to);
            ++to;
        } while (to < end && runs && m_context.clockOf(to) == clock);

        if (clock == nullptr) {
            Canvas canvas(m_context, from, to, eventsIn(from, to, true), m_covered);
            frameByDefault(canvas);
            canvas.dealTo(drafts);
        } else if (runs) {
            frameRunOfShows(*clock, from, to, drafts);
        } else {
            Canvas canvas(m_context, from, end, {});
            frameByClock(*clock, from, canvas);
            canvas.dealTo(drafts);
        }
    }
}

} // namespace hourblock::plan
