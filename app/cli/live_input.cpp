#include "app/cli/live_input.h"

#include "core/formats/read/growing_text.h"
#include "core/model/text.h"

#include <array>
#include <cerrno>
#include <condition_variable>
#include <mutex>
#include <thread>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <unistd.h>
#endif

namespace hourblock::cli {
namespace {

/// Standard input, gathered in whole lines on a thread of its own, as there is no portable timed read.
class Feed {
public:
    void gather() {
        std::array<char, 65'536> chunk{};
        QByteArray rest;
        while (true) {
            const auto size = ::read(0, chunk.data(), chunk.size());
            if (size == 0 || (size < 0 && errno != EINTR)) {
                break;
            }
            const QByteArrayView fresh(chunk.data(), std::max<qsizetype>(size, 0));
            // A line without end goes on in pieces, for the reader to refuse.
            const qsizetype whole = rest.size() > kMostHeld ? fresh.size() : fresh.lastIndexOf('\n') + 1;
            if (whole > 0) {
                offer(std::exchange(rest, {}).append(fresh.first(whole)), false);
            }
            rest.append(fresh.sliced(whole));
        }
        offer(rest, true);
    }

    QByteArray next() {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return m_ended || !m_fresh.isEmpty(); });
        return takeFresh();
    }

    /// What comes until the writer pauses. One that never does is still taken up every second.
    QByteArray untilPause() {
        using namespace std::chrono_literals;
        std::unique_lock lock(m_mutex);
        const auto deadline = std::chrono::steady_clock::now() + 1s;
        for (qsizetype size = -1; size != m_fresh.size() && std::chrono::steady_clock::now() < deadline;) {
            size = m_fresh.size();
            m_changed.wait_for(lock, 100ms, [this] { return m_ended; });
        }
        return takeFresh();
    }

    /// Whether all has been taken.
    bool isDone() const { return m_done; }

private:
    /// Beyond this the writer has to wait.
    static constexpr qsizetype kMostHeld = qsizetype{32} << 20;

    void offer(const QByteArray& bytes, bool ended) {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return m_fresh.size() < kMostHeld; });
        m_fresh += bytes;
        m_ended = ended;
        m_changed.notify_all();
    }

    QByteArray takeFresh() {
        m_done = m_ended;
        m_changed.notify_all();
        return std::exchange(m_fresh, {});
    }

    std::mutex m_mutex;
    std::condition_variable m_changed;
    QByteArray m_fresh;
    bool m_ended = false;
    bool m_done = false;
};

} // namespace

void followStandardInput(const ReadOptions& options, const std::function<void(const Reading&)>& take) {
    // Detached, because a failure here must not wait for a writer that keeps the pipe open.
    const auto feed = std::make_shared<Feed>();
    std::thread([feed] { feed->gather(); }).detach();

    GrowingText text(Text::tr("standard input"), options);
    while (!feed->isDone()) {
        text.append(feed->next());
        if (!text.isSettled()) {
            text.append(feed->untilPause());
        }
        if (const std::optional<Reading> fresh = text.take(feed->isDone())) {
            take(*fresh);
        }
    }
}

} // namespace hourblock::cli
