#pragma once

#include "core/model/progress.h"

#include <QFutureWatcher>
#include <QtConcurrentRun>

namespace hourblock {

/// Has a thread for every job, so that an edit never waits behind a search.
QThreadPool* jobThreads();

/// Work off the window's thread, whose result is delivered on it. One piece runs at a time, and of those
/// asked for meanwhile only the last. Work owns what it reads. It throws nothing but Cancelled, and then
/// delivers nothing.
template <typename Result>
class BackgroundJob {
public:
    using Work = std::function<Result(const Progress&)>;

    explicit BackgroundJob(std::function<void(Result)> deliver) {
        QObject::connect(&m_watcher, &QFutureWatcherBase::finished, &m_watcher,
                         [this, deliver = std::move(deliver)] {
                             std::optional<Result> result = m_watcher.future().takeResult();
                             m_running = false;
                             if (m_next) {
                                 start(std::exchange(m_next, {}));
                             }
                             if (result) {
                                 deliver(std::move(*result));
                             }
                         });
    }
    ~BackgroundJob() { stop(); }

    void start(Work work) {
        if (m_running) {
            m_next = std::move(work);
            return;
        }
        m_running = true;
        m_stop = {};
        const Progress progress{m_stop.get_token(), [shown = m_fraction](double done) { *shown = done; }};
        m_watcher.setFuture(
            QtConcurrent::run(jobThreads(), [work = std::move(work), progress]() -> std::optional<Result> {
                try {
                    return work(progress);
                } catch (const Cancelled&) {
                    return std::nullopt;
                }
            }));
    }

    /// Asks the piece that is running to end.
    void stop() { m_stop.request_stop(); }

    /// While delivering, this means that a newer result is on its way.
    bool isRunning() const { return m_running; }
    double fraction() const { return *m_fraction; }

private:
    QFutureWatcher<std::optional<Result>> m_watcher;
    std::stop_source m_stop;
    std::shared_ptr<std::atomic<double>> m_fraction = std::make_shared<std::atomic<double>>(0);
    Work m_next;
    bool m_running = false;
};

/// Waits for a job, and rethrows what it threw (Cancelled too). One that passes 100 ms gets a modal dialog
/// with progress and Cancel, and the window keeps painting.
void runWithProgress(QWidget* parent, const QString& title, const std::function<void(const Progress&)>& work);

} // namespace hourblock
