#include "core/stream/scheduler.h"

#include "core/stream/placing/placer.h"

#include <deque>

namespace hourblock::inline stream {

class Scheduler::State : public Placer {
public:
    using Placer::Placer;
};

Scheduler::Scheduler(const Schedule& schedule) : m_state(std::make_unique<State>(schedule)) {}
Scheduler::~Scheduler() = default;
Scheduler::Scheduler(Scheduler&&) noexcept = default;
Scheduler& Scheduler::operator=(Scheduler&&) noexcept = default;

std::optional<Place> Scheduler::arrive(Schedule& schedule, Cut cut, Instant now, qsizetype toCome) {
    m_state->expect(toCome);
    return m_state->place(schedule, itemOf(entryOf(std::move(cut)), schedule.nextArrival++), now);
}

void streamAll(Schedule& schedule, QList<Cut> cuts, Instant now, const Progress& progress) {
    Scheduler scheduler(schedule);
    const qsizetype count = cuts.size();
    // A deque frees its memory as it empties, and the items then take that memory up.
    std::deque<Cut> queue(std::make_move_iterator(cuts.begin()), std::make_move_iterator(cuts.end()));
    cuts = QList<Cut>();
    for (qsizetype index = 0; index < count; ++index) {
        if (index % 256 == 0) {
            progress.at(static_cast<double>(index) / static_cast<double>(count));
        }
        scheduler.arrive(schedule, std::move(queue.front()), now);
        queue.pop_front();
    }
}

} // namespace hourblock::inline stream
