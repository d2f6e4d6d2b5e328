#pragma once

#include "core/stream/optimising/optimiser.h"

#include <future>
#include <mutex>

namespace hourblock {

/// One run of the optimiser, on a thread of its own. Destroying it stops the run and waits for that.
class OptimiseJob {
public:
    struct Moment {
        double seconds = 0;
        Standing standing;
    };

    OptimiseJob(Schedule basis, OptimiseOptions options);
    ~OptimiseJob() { stop(); }
    OptimiseJob(const OptimiseJob&) = delete;
    OptimiseJob& operator=(const OptimiseJob&) = delete;

    const Schedule& basis() const { return m_basis; }
    void stop() { m_stop.request_stop(); }
    bool hasEnded() const;

    /// How long it has run, or ran.
    double seconds() const;
    QList<Moment> history() const;

    /// Once, after it has ended. Rethrows what the optimiser threw.
    Optimised takeResult() { return m_result.get(); }

private:
    const Schedule m_basis;
    const std::chrono::steady_clock::time_point m_began = std::chrono::steady_clock::now();
    std::stop_source m_stop;
    mutable std::mutex m_mutex;
    QList<Moment> m_history;
    std::optional<double> m_lasted;
    std::future<Optimised> m_result; ///< Last, so that the thread ends before the rest goes.
};

} // namespace hourblock
