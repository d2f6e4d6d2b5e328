#include "core/stream/optimising/optimiser.h"

#include "core/check/checker.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "core/stream/optimising/problems.h"
#include "core/stream/optimising/rule_search.h"
#include "core/stream/optimising/seating.h"
#include "core/stream/optimising/words.h"
#include "core/stream/schedule_bounds.h"
#include "core/stream/stream.h"

namespace hourblock::inline stream {
namespace {

using packing::Order;
using Stopwatch = std::chrono::steady_clock;

/// Under rules, each search that ignores them gets this share of the limit. It is counted in work rather than
/// time, so that the run repeats.
constexpr int kShareWithoutRules = 6;

QList<Finding> brokenRules(const Schedule& schedule) {
    QList<Finding> findings = check(schedule);
    findings.removeIf([](const Finding& finding) { return finding.severity != Finding::Severity::Broken; });
    return findings;
}

/// The blocks in which a rule is broken past mending, because they are locked or have begun.
QList<int> brokenBlocks(const Schedule& schedule, const QList<Finding>& findings, Instant now) {
    QList<int> blocks;
    for (const Finding& finding : findings) {
        const Instant top = schedule.settings.start + finding.block * schedule.settings.blockLength;
        if (finding.block < 0 || !(schedule.blocks[finding.block].locked || (schedule.onAir && top < now))) {
            throw Error(Text::tr("A rule is broken, so repair or repack the schedule first. %1")
                            .arg(finding.message));
        }
        blocks.append(finding.block);
    }
    return blocks;
}

class Run {
public:
    Run(const Schedule& schedule, const OptimiseOptions& options, Instant now)
        : m_options(options), m_horizon(now + options.timeLimit), m_best(schedule),
          m_knownFaults(brokenRules(schedule)), m_broken(brokenBlocks(schedule, m_knownFaults, m_horizon)) {
        m_best.freeOrder = options.reorder || orderOf(schedule) == Order::Free;
        m_fingerprint = streamFingerprint(m_best);
        m_standing.blocks = static_cast<int>(schedule.blocks.size());
        for (const Bound& bound : scheduleBounds(m_best, BoundEffort::Quick)) {
            raiseBound(bound.blocks, bound.title, false);
        }
    }

    Optimised finish() {
        const int before = m_standing.blocks;
        searchAndProve();
        return {m_best, before, m_standing};
    }

private:
    void searchAndProve() {
        const Hours hours(m_best, m_broken, m_horizon);
        raiseBound(hours.fewest(), Text::tr("The last block that must stay"), true);
        std::vector<int> looseIndexes;
        Problem search = searchProblem(hours, looseIndexes);
        const std::optional<Problem> bound = boundProblem(m_best, hours);
        const bool searchProves = bound && bound->instance == search.instance &&
                                  bound->hours == search.hours && searchOrder() == orderOf(m_best);
        m_plain = bound && bound->hours == search.hours && !hasRules(m_best);
        report();

        // Seating and checking a result take about twice as long as all the above.
        m_deadline -= 2 * (Stopwatch::now() - m_began);
        if (bound && !searchProves) {
            solve(*bound, orderOf(m_best), {.proves = true, .brief = true});
        }

        // Without rules, a packing is as good as a schedule. With them, a brief search shows whether it is.
        const Schedule start = m_best;
        for (bool brief = !m_plain; !over(); brief = false) {
            search.packing = solve(search, searchOrder(), {.proves = searchProves, .brief = brief});
            packing::Packing packing = search.packing;
            for (std::vector<int>& block : packing) {
                std::ranges::transform(block, block.begin(), [&](int item) { return looseIndexes[item]; });
            }
            std::ranges::sort(packing, {}, std::ranges::min);
            const std::optional<Schedule> seated = seatPacking(start, hours, packing, m_horizon);
            const bool fits = seated && seated->blocks.size() <= search.scheduleLength(std::ssize(packing));
            if (seated) {
                adopt(seated->blocks);
            }
            if (!brief || !fits || !searchProves) {
                break;
            }
        }
        if (!m_plain && !over()) {
            drain();
        }
    }

    struct Purpose {
        bool proves = false;
        bool brief = false;
    };

    packing::Packing solve(const Problem& problem, Order order, Purpose purpose) {
        std::stop_source stop;
        const std::stop_callback forward(m_options.stop, [&stop] { stop.request_stop(); });
        optimise::Options options{
            .order = order, .seed = m_options.seed, .timeLimit = timeLeft(), .stop = stop.get_token()};
        if (purpose.brief) {
            options.workLimit = std::chrono::nanoseconds(m_options.timeLimit).count() / kShareWithoutRules;
        }
        const bool whole = purpose.proves && problem.instance == streamOf(m_best).instance;
        options.report = [&](int blocks, optimise::Proof proof) {
            if (purpose.proves) {
                takeProof(proof, problem, whole);
            }
            const int length = problem.scheduleLength(blocks + m_emptyBlocks);
            report(m_plain && !purpose.brief ? length : m_standing.blocks);
            if (std::min(length, m_standing.blocks) <= m_standing.bound) {
                stop.request_stop();
            }
        };
        return optimise::optimise(problem.instance, problem.packing, options).packing;
    }

    /// A proof about the whole stream holds whatever is locked later, so the schedule keeps it.
    void takeProof(optimise::Proof proof, const Problem& problem, bool whole) {
        namespace method = optimise::method;
        const QString key = toQString(proof.method);
        const bool alwaysShown = proof.method == method::kSize || proof.method == method::kRun ||
                                 proof.method == method::kConflict || proof.method == method::kBalance;
        if (whole && raiseBound(proof.blocks, proofTitle(key), false) && !alwaysShown) {
            m_best.provedBound = {proof.blocks, key, m_fingerprint};
        }
        raiseBound(problem.scheduleLength(proof.blocks), proofTitle(key), true);
        if (whole && m_broken.isEmpty()) {
            raiseBound(proof.blocks + m_emptyBlocks, Text::tr("Breaks that must not touch"), true);
        }
    }

    bool raiseBound(int blocks, const QString& title, bool conditional) {
        // A rule that is broken past mending can put the schedule below its bounds.
        const bool holds = conditional || m_broken.isEmpty();
        const bool raises = holds && (blocks > m_standing.bound || m_standing.boundTitle.isEmpty());
        if (raises) {
            m_standing = {m_standing.blocks, blocks, title, conditional};
        }
        return raises;
    }

    void drain() {
        const Hours hours(m_best, m_broken, m_horizon);
        RuleSearch drain(m_best, hours, searchOrder(), m_options.seed, m_horizon);
        while (drain.hopeful() && drain.blocks() > m_standing.bound && !over()) {
            drain.step();
            report(drain.blocks());
        }
        adopt(drain.best());
    }

    /// Nothing replaces the schedule until the checker has passed it.
    void adopt(const Blocks& blocks) {
        if (blocks.size() >= m_best.blocks.size()) {
            return;
        }
        Schedule candidate = m_best;
        candidate.blocks = blocks;
        for (const Finding& finding : brokenRules(candidate)) {
            if (std::ranges::find(m_knownFaults, finding.message, &Finding::message) == m_knownFaults.end()) {
                throw Error(Text::tr("The checker refused the optimiser's result, so nothing was changed. %1")
                                .arg(finding.message));
            }
        }
        m_best = std::move(candidate);
        m_standing.blocks = static_cast<int>(blocks.size());
        report();
    }

    void report() { report(m_standing.blocks); }

    void report(int blocks) {
        if (m_options.report && std::pair(blocks, m_standing.bound) != m_reported) {
            m_reported = {blocks, m_standing.bound};
            m_options.report({blocks, m_standing.bound, m_standing.boundTitle, m_standing.conditional});
        }
    }

    Order searchOrder() const { return m_options.reorder ? Order::Free : Order::Kept; }
    Duration timeLeft() const { return std::chrono::ceil<Duration>(m_deadline - Stopwatch::now()); }

    bool over() const {
        return m_standing.optimal() || m_options.stop.stop_requested() || timeLeft() <= Duration::zero();
    }

    const OptimiseOptions& m_options;
    Stopwatch::time_point m_began = Stopwatch::now();
    Stopwatch::time_point m_deadline = m_began + m_options.timeLimit;
    Instant m_horizon; ///< What airs before the run may end counts as aired.
    Schedule m_best;
    QList<Finding> m_knownFaults;
    QList<int> m_broken;
    QByteArray m_fingerprint;
    int m_emptyBlocks = emptyBlocksNeeded(m_best);
    Standing m_standing;
    std::pair<int, int> m_reported{-1, -1};
    bool m_plain = false; ///< No rule is on, and each block is closed or wholly free.
};

} // namespace

Optimised optimiseSchedule(const Schedule& schedule, const OptimiseOptions& options, Instant now) {
    if (schedule.planned()) {
        const int blocks = static_cast<int>(schedule.blocks.size());
        return {schedule, blocks, {.blocks = blocks, .bound = blocks}};
    }
    return Run(schedule, options, now).finish();
}

} // namespace hourblock::inline stream
