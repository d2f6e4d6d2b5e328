#include "ui/optimise/optimise_job.h"

#include "core/model/timeline.h"

namespace hourblock {

OptimiseJob::OptimiseJob(Schedule basis, OptimiseOptions options) : m_basis(std::move(basis)) {
    options.stop = m_stop.get_token();
    options.report = [this](const Standing& standing) {
        const Moment moment{seconds(), standing};
        const std::scoped_lock lock(m_mutex);
        m_history.append(moment);
    };
    m_result = std::async(std::launch::async, [this, options = std::move(options)] {
        Optimised result = optimiseSchedule(m_basis, options, currentInstant());
        const double lasted = seconds();
        const std::scoped_lock lock(m_mutex);
        m_lasted = lasted;
        return result;
    });
}

bool OptimiseJob::hasEnded() const {
    return m_result.wait_for(Duration::zero()) == std::future_status::ready;
}

double OptimiseJob::seconds() const {
    const std::scoped_lock lock(m_mutex);
    return m_lasted.value_or(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - m_began).count());
}

QList<OptimiseJob::Moment> OptimiseJob::history() const {
    const std::scoped_lock lock(m_mutex);
    return m_history;
}

} // namespace hourblock
