#pragma once

#include "core/model/error.h"
#include "core/model/progress.h"

#include <QTimer>
#include <QWidget>

#include <atomic>
#include <mutex>

namespace hourblock {

/// Every job has a thread of its own, so that an edit never waits behind a search. The application waits for
/// them at its end. They are not Qt's, whose pool hands work over in ways that ThreadSanitizer cannot see.
void startJobThread(std::function<void()> job);

/// Tells of a job that threw. The signal comes from the job's thread.
class JobFailures : public QObject {
    Q_OBJECT

public:
    static JobFailures& instance();

signals:
    void failed(const QString& message);
};

/// Work off the window's thread, whose result is delivered on it. One piece runs at a time, and of those
/// asked for meanwhile only the last. Work owns what it reads. Work that throws delivers nothing, and
/// JobFailures tells why unless it was cancelled.
template <typename Result>
class BackgroundJob {
public:
    using Work = std::function<Result(const Progress&)>;

    explicit BackgroundJob(std::function<void(Result)> deliver) {
        m_shared->bell = &m_bell;
        m_bell.setSingleShot(true);
        m_bell.callOnTimeout([this, deliver = std::move(deliver)] {
            std::optional<Result> result = m_shared->take();
            m_running = false;
            if (m_next) {
                start(std::exchange(m_next, {}));
            }
            if (result) {
                deliver(std::move(*result));
            }
        });
    }

    ~BackgroundJob() {
        stop();
        const std::scoped_lock lock(m_shared->mutex);
        m_shared->bell = nullptr;
    }

    void start(Work work) {
        if (m_running) {
            m_next = std::move(work);
            return;
        }
        m_running = true;
        m_stop = {};
        const Progress progress{m_stop.get_token(),
                                [shared = m_shared](double done) { shared->fraction = done; }};
        startJobThread([work = std::move(work), progress, shared = m_shared] {
            try {
                shared->put(work(progress));
            } catch (const Cancelled&) {
                shared->put(std::nullopt);
            } catch (const std::exception& error) {
                emit JobFailures::instance().failed(messageOf(error));
                shared->put(std::nullopt);
            }
        });
    }

    /// Asks the piece that is running to end.
    void stop() { m_stop.request_stop(); }

    /// While delivering, this means that a newer result is on its way.
    bool isRunning() const { return m_running; }
    double fraction() const { return m_shared->fraction; }

private:
    /// Outlives the job while its work runs.
    struct Handover {
        std::mutex mutex;
        std::optional<Result> result;
        QTimer* bell = nullptr;
        std::atomic<double> fraction = 0;

        void put(std::optional<Result> made) {
            const std::scoped_lock lock(mutex);
            result = std::move(made);
            if (bell != nullptr) {
                QMetaObject::invokeMethod(bell, "start", Qt::QueuedConnection);
            }
        }

        std::optional<Result> take() {
            const std::scoped_lock lock(mutex);
            return std::exchange(result, std::nullopt);
        }
    };

    QTimer m_bell;
    std::stop_source m_stop;
    std::shared_ptr<Handover> m_shared = std::make_shared<Handover>();
    Work m_next;
    bool m_running = false;
};

/// Waits for a job, and rethrows what it threw (Cancelled too). One that passes 100 ms gets a modal dialog
/// with progress and Cancel, and the window keeps painting.
void runWithProgress(QWidget* parent, const QString& title, const std::function<void(const Progress&)>& work);

} // namespace hourblock
