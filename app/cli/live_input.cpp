#include "app/cli/live_input.h"

#include "core/model/error.h"
#include "core/model/text.h"

#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <thread>

namespace hourblock::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto kPause = 100ms;
constexpr qsizetype kMostBytes = qsizetype{256} << 20;

/// Standard input, gathered line by line on a thread of its own, as there is no portable timed read.
class Feed {
public:
    void gather() {
        QByteArray line;
        qsizetype total = 0;
        for (int byte = std::getchar(); byte != EOF && ++total <= kMostBytes; byte = std::getchar()) {
            line += static_cast<char>(byte);
            if (byte == '\n') {
                offer(std::exchange(line, {}), false);
            }
        }
        offer(line, true, total > kMostBytes);
    }

    /// Waits for more and then for a pause. Appends it, and returns false at the end of the input.
    bool appendTo(QByteArray& bytes) {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return m_ended || !m_fresh.isEmpty(); });
        // A feed that never pauses is still taken up every second.
        const auto deadline = std::chrono::steady_clock::now() + 1s;
        for (qsizetype size = 0; size != m_fresh.size() && std::chrono::steady_clock::now() < deadline;) {
            size = m_fresh.size();
            m_changed.wait_for(lock, kPause, [this] { return m_ended; });
        }
        if (m_tooLong) {
            throw Error(Text::tr("standard input is past the limit of %1 MB").arg(kMostBytes >> 20));
        }
        bytes += std::exchange(m_fresh, {});
        return !m_ended;
    }

private:
    void offer(const QByteArray& bytes, bool ended, bool tooLong = false) {
        const std::scoped_lock lock(m_mutex);
        m_fresh += bytes;
        m_ended = ended;
        m_tooLong = tooLong;
        m_changed.notify_one();
    }

    std::mutex m_mutex;
    std::condition_variable m_changed;
    QByteArray m_fresh;
    bool m_ended = false;
    bool m_tooLong = false;
};

} // namespace

void followStandardInput(const ReadOptions& options, const std::function<void(const Reading&)>& take) {
    // Detached, because a failure here must not wait for a writer that keeps the pipe open.
    const auto feed = std::make_shared<Feed>();
    std::thread([feed] { feed->gather(); }).detach();

    QByteArray bytes;
    Reading taken;
    for (bool more = true; more;) {
        more = feed->appendTo(bytes);
        // All of it is read each time, so that the header and every guess hold for the new lines too.
        Reading all;
        try {
            all = readBytes(bytes, Text::tr("standard input"), options);
        } catch (const Error&) {
            if (more) {
                continue;
            }
            throw;
        }
        if (all.cuts.mid(0, taken.cuts.size()) != taken.cuts) {
            throw Error(
                Text::tr(
                    "standard input: later lines changed how the first %1 cuts are read, so no more were "
                    "added; give the table a header")
                    .arg(taken.cuts.size()));
        }
        Reading fresh{.blockLength = all.blockLength};
        fresh.cuts = all.cuts.mid(taken.cuts.size());
        fresh.skipped = all.skipped.mid(taken.skipped.size());
        take(fresh);
        taken = std::move(all);
    }
}

} // namespace hourblock::cli
