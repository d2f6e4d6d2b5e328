#include "core/optimise/lane.h"

#include <algorithm>
#include <array>
#include <barrier>
#include <thread>

namespace hourblock::optimise {

namespace {

// Rounds start short, so that an easy run ends at once, and grow, so that a long one seldom waits.
constexpr std::int64_t kShortestRound = 200'000;
constexpr std::int64_t kLongestRound = 20'000'000;
constexpr std::int64_t kRoundGrowth = 8;

} // namespace

class Lane::Meeting {
public:
    Meeting(Result start, const Options& runOptions)
        : options(runOptions), best(std::make_shared<const Packing>(std::move(start.packing))),
          bound(start.bound), over(std::ssize(*best) <= bound.blocks) {}

    /// Runs while both lanes stand still. Ties go to the first lane.
    void settle() noexcept {
        for (const Lane& lane : lanes) {
            if (lane.m_best->size() < best->size()) {
                best = lane.m_best;
            }
            if (lane.bound() > bound.blocks) {
                bound = lane.m_bound;
            }
            over = over || lane.m_failure != nullptr;
        }
        worked += round;
        round = std::clamp(worked / kRoundGrowth, kShortestRound, kLongestRound);
        const auto elapsed = std::chrono::steady_clock::now() - began;
        over = over || std::ssize(*best) <= bound.blocks || options.stop.stop_requested() ||
               std::chrono::floor<std::chrono::milliseconds>(elapsed) >= options.timeLimit ||
               (options.workLimit && worked >= *options.workLimit);
    }

    struct Settle {
        Meeting* meeting;
        void operator()() const noexcept { meeting->settle(); }
    };

    const Options& options;
    const std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
    std::shared_ptr<const Packing> best;
    Proof bound;
    bool over;
    std::int64_t worked = 0;
    std::int64_t round = kShortestRound;
    std::array<Lane, 2> lanes{Lane(*this, true), Lane(*this, false)};
    std::barrier<Settle> barrier{2, Settle{this}};
};

Result Lane::run(Result start, const Options& options, const Task& first, const Task& second) {
    Meeting meeting(std::move(start), options);
    for (Lane& lane : meeting.lanes) {
        lane.learn();
    }
    {
        const std::jthread other([&] { meeting.lanes[1].work(second); });
        meeting.lanes[0].work(first);
    }
    for (const Lane& lane : meeting.lanes) {
        if (lane.m_failure) {
            std::rethrow_exception(lane.m_failure);
        }
    }
    if (options.report) {
        options.report(static_cast<int>(meeting.best->size()), meeting.bound);
    }
    return {*meeting.best, meeting.bound};
}

void Lane::offer(Packing packing) {
    std::erase_if(packing, [](const std::vector<int>& block) { return block.empty(); });
    if (packing.size() < m_best->size()) {
        m_best = std::make_shared<const Packing>(std::move(packing));
    }
    if (blocks() <= bound()) {
        m_credit = 0;
    }
}

void Lane::prove(Proof proof) {
    if (proof.blocks > bound()) {
        m_bound = proof;
    }
    if (blocks() <= bound()) {
        m_credit = 0;
    }
}

bool Lane::meet() {
    while (!m_over && m_credit <= 0) {
        m_meeting.barrier.arrive_and_wait();
        learn();
        if (m_reports && !m_over && m_meeting.options.report && m_reported != std::pair(blocks(), bound())) {
            m_reported = {blocks(), bound()};
            m_meeting.options.report(blocks(), m_bound);
        }
    }
    return !m_over;
}

void Lane::learn() {
    m_best = m_meeting.best;
    m_bound = m_meeting.bound;
    m_credit += m_meeting.round;
    m_over = m_meeting.over;
}

void Lane::work(const Task& task) {
    try {
        task(*this);
    } catch (...) {
        m_failure = std::current_exception();
    }
    m_meeting.barrier.arrive_and_drop();
}

} // namespace hourblock::optimise
