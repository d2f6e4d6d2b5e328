#pragma once

#include "core/optimise/optimise.h"

#include <memory>

namespace hourblock::optimise {

/// One of a run's two threads.
///
/// The lanes learn of each other's finds only at meetings, which fall after set amounts of counted work and
/// never at set times. What each does is therefore the same on every run, however the threads are scheduled.
class Lane {
public:
    using Task = std::function<void(Lane&)>;

    /// Runs `first` on this thread and `second` on another, until blocks and bound meet, a limit is reached
    /// or both have returned. Rethrows what either throws.
    static Result run(Result start, const Options& options, const Task& first, const Task& second);

    /// Counts work, in units of about a nanosecond. False once the task should return.
    bool spend(std::int64_t work) {
        m_credit -= work;
        m_worked += work;
        return (m_credit > 0 && !m_over) || meet();
    }

    bool running() { return spend(0); }
    std::int64_t worked() const { return m_worked; }

    /// The best packing that this lane knows.
    const Packing& best() const { return *m_best; }
    int blocks() const { return static_cast<int>(m_best->size()); }
    int bound() const { return m_bound.blocks; }

    /// Each is ignored unless it is an improvement.
    void offer(Packing packing);
    void prove(Proof proof);

private:
    class Meeting;

    Lane(Meeting& meeting, bool reports) : m_meeting(meeting), m_reports(reports) {}

    bool meet();
    void learn();
    void work(const Task& task);

    Meeting& m_meeting;
    bool m_reports;
    std::shared_ptr<const Packing> m_best;
    Proof m_bound;
    std::pair<int, int> m_reported{-1, -1};
    std::int64_t m_credit = 0;
    std::int64_t m_worked = 0;
    bool m_over = false;
    std::exception_ptr m_failure;
};

} // namespace hourblock::optimise
