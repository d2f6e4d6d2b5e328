#include "ui/compare/study.h"

#include "core/model/error.h"
#include "ui/compare/wording.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// A job ends with what is left to do on the window's thread.
using Sequel = std::function<void()>;

/// Gives the result of `work` to `take`, unless a stop was asked for meanwhile.
void start(BackgroundJob<Sequel>& job, const std::stop_token& stop, const auto& work, const auto& take) {
    job.start([stop, work, take](const Progress&) -> Sequel {
        try {
            return [stop, take, result = work()] {
                if (!stop.stop_requested()) {
                    take(result);
                }
            };
        } catch (const std::exception&) {
            // Cancelled, or out of memory for an extra that the page can do without.
            return [] {};
        }
    });
}

auto finisher(Study* study) {
    return [study](const Sequel& sequel) {
        sequel();
        emit study->workChanged();
    };
}

} // namespace

Study::Study() : m_comparing(finisher(this)), m_searching(finisher(this)), m_spreading(finisher(this)) {
    m_soon.setSingleShot(true);
    connect(&m_soon, &QTimer::timeout, this, &Study::startComparing);
}

Study::~Study() {
    m_stop.request_stop();
}

void Study::setSource(Source source, const QString& key, quint64 seed) {
    m_source = std::move(source);
    m_seed = seed;
    if (canUndo() || canRedo()) {
        m_otherStreams.insert(m_key, m_typing);
    }
    m_key = key;
    m_typing = m_otherStreams.take(key);
    changeStream();
}

void Study::setAlgorithms(const QStringList& algorithms) {
    m_algorithms = algorithms;
    m_spread.reset();
    compareSoon();
}

void Study::setIgnoresKinds(bool ignores) {
    m_ignoresKinds = ignores;
    changeStream();
}

void Study::setTellsCount(bool tells) {
    m_tellsCount = tells;
    m_spread.reset();
    compareSoon();
}

void Study::setWantsOptimum(bool wanted) {
    m_wantsOptimum = wanted;
    compareSoon();
}

void Study::setWantsSpread(bool wanted) {
    m_wantsSpread = wanted;
    if (!isComparing()) {
        startSpread();
    }
    emit spreadChanged();
}

void Study::send(const compare::TypedItem& item) {
    Ending ending = hasTyped() ? m_typing.now : Ending{.kept = std::numeric_limits<int>::max()};
    if (m_arrivals) {
        ending.kept = std::min(ending.kept, *m_arrivals);
        ending.cuts.resize(std::max<qsizetype>(0, ending.cuts.size() - (size() - *m_arrivals)));
    }
    ending.cuts.append(item);
    type(std::move(ending));
}

void Study::takeBack() {
    Ending ending = m_typing.now;
    ending.cuts.removeLast();
    type(std::move(ending));
}

void Study::type(Ending ending) {
    m_typing.earlier.append(std::exchange(m_typing.now, std::move(ending)));
    m_typing.later.clear();
    changeStream();
    emit typed();
}

void Study::undo() {
    m_typing.later.append(std::exchange(m_typing.now, m_typing.earlier.takeLast()));
    changeStream();
}

void Study::redo() {
    m_typing.earlier.append(std::exchange(m_typing.now, m_typing.later.takeLast()));
    changeStream();
}

void Study::changeStream() {
    m_optimum.reset();
    m_spread.reset();
    m_arrivals.reset();
    m_picked = -1;
    compareSoon();
}

void Study::compareSoon() {
    std::exchange(m_stop, {}).request_stop();
    m_soon.start(0ms);
    emit workChanged();
}

void Study::startComparing() {
    if (!m_source) {
        return;
    }
    const auto work = [source = m_source, ending = m_typing.now, algorithms = m_algorithms, seed = m_seed,
                       classic = m_ignoresKinds, told = m_tellsCount,
                       optimum = m_wantsOptimum ? m_optimum : nullptr, stop = m_stop.get_token()] {
        auto comparison = std::make_shared<compare::Comparison>();
        try {
            compare::Subject subject = source();
            subject.briefing = {.classic = classic || subject.briefing.classic,
                                .expected = told ? subject.size() : 0};
            reword(subject);
            if (!ending.cuts.isEmpty()) {
                compare::continueWith(subject, ending.kept, ending.cuts);
            }
            *comparison = compare::run(std::move(subject), algorithms, seed, {stop});
            if (optimum) {
                compare::addOptimum(*comparison, *optimum);
            }
            reword(*comparison, optimum.get());
        } catch (const std::exception& error) {
            return Outcome{comparison, messageOf(error)};
        }
        return Outcome{comparison, {}};
    };
    start(m_comparing, m_stop.get_token(), work, [this](const Outcome& outcome) { deliver(outcome); });
}

void Study::deliver(Outcome outcome) {
    m_comparison = std::move(outcome.comparison);
    m_problem = outcome.problem;
    // The user may have moved about in the stream that this one replaces.
    m_arrivals = m_arrivals < size() ? m_arrivals : std::nullopt;
    if (m_picked >= arrivals() || (m_picked < 0 && hasTyped())) {
        m_picked = arrivals() - 1;
    }
    startSpread();
    startSearch();
    emit compared();
    emit spreadChanged();
    emit viewChanged();
}

void Study::startSearch() {
    if (!m_wantsOptimum || m_optimum || size() == 0) {
        return;
    }
    const optimise::Options options{.seed = m_seed, .timeLimit = 5s, .stop = m_stop.get_token()};
    start(
        m_searching, options.stop,
        [comparison = m_comparison, options] {
            return std::make_shared<const optimise::Result>(compare::findOptimum(*comparison, options));
        },
        [this](const auto& optimum) {
            m_optimum = optimum;
            compareSoon();
        });
}

void Study::startSpread() {
    if (!m_wantsSpread || m_spread || size() == 0) {
        return;
    }
    start(
        m_spreading, m_stop.get_token(),
        [comparison = m_comparison, algorithms = m_algorithms, stop = m_stop.get_token()] {
            return compare::spreadOf(comparison->subject, algorithms, kSeeds, comparison->seed, {stop});
        },
        [this](const compare::Spread& spread) {
            m_spread = spread;
            reword(*m_spread);
            emit spreadChanged();
        });
}

void Study::showArrivals(int count) {
    m_arrivals = count < size() ? std::optional(std::max(count, 0)) : std::nullopt;
    pick(arrivals() - 1);
}

void Study::pick(int item) {
    m_picked = item;
    emit viewChanged();
}

const compare::StreamBound* Study::lit() const {
    const QList<compare::StreamBound>& bounds = m_comparison->bounds;
    const auto found = std::ranges::find(bounds, m_litKey, &compare::StreamBound::key);
    return found == bounds.end() ? nullptr : &*found;
}

void Study::light(const QString& boundKey) {
    m_litKey = boundKey;
    emit viewChanged();
}

} // namespace hourblock
