#pragma once

#include "core/model/progress.h"

#include <QFutureWatcher>
#include <QtConcurrentRun>

namespace hourblock {

/// Runs `work` on another thread and returns when it has ended, rethrowing what it threw (Cancelled too).
/// Work that passes 100 ms gets a modal dialog with progress and Cancel, and the window keeps painting.
void runWithProgress(QWidget* parent, const QString& title, const std::function<void(const Progress&)>& work);

/// Keeps a result up to date off the window's thread. One job runs at a time, and of those asked for
/// meanwhile only the last. Jobs own what they read, and do not throw.
template <typename Result>
class LatestJob {
public:
    using Work = std::function<Result()>;

    explicit LatestJob(std::function<void(Result)> deliver) {
        QObject::connect(&m_watcher, &QFutureWatcherBase::finished, &m_watcher,
                         [this, deliver = std::move(deliver)] {
                             Result result = m_watcher.future().takeResult();
                             m_running = false;
                             if (m_next) {
                                 start(std::exchange(m_next, {}));
                             }
                             deliver(std::move(result));
                         });
    }

    void start(Work work) {
        if (m_running) {
            m_next = std::move(work);
            return;
        }
        m_running = true;
        m_watcher.setFuture(QtConcurrent::run(std::move(work)));
    }

    /// While delivering, this means that a newer result is on its way.
    bool isRunning() const { return m_running; }

private:
    QFutureWatcher<Result> m_watcher;
    Work m_next;
    bool m_running = false;
};

} // namespace hourblock
