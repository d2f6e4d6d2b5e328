#include "core/broadcast/filling/closer.h"

#include "core/broadcast/gaps.h"
#include "core/broadcast/separations.h"

#include <algorithm>
#include <numeric>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// Eight of the next two dozen songs have enough different totals to hit any millisecond.
constexpr int kClosingProgrammes = 8;
constexpr std::size_t kNearPool = 28;
constexpr std::size_t kFarPool = 128;
constexpr std::size_t kMostProgrammes = 5'000;

constexpr Duration kMuchFiller = 2min;
constexpr std::size_t kMostPostponed = 6;

/// How well a lineup closes its gap. Smaller is better, field by field.
struct Score {
    Duration late = Duration::max(); ///< The dead air, unless it is under a second.
    bool muchFiller = false;
    Duration deadAir{};
    bool tooLittleFiller = false;
    Duration fillerCost{};

    Score() = default;
    Score(Duration dead, const FillerChoices::Choice& filler, Duration leastFiller)
        : late(dead < kOnTime ? 0ms : dead), muchFiller(filler.total >= kMuchFiller + leastFiller),
          deadAir(dead), tooLittleFiller(filler.total < leastFiller), fillerCost(filler.cost) {}

    bool exact() const { return late == 0ms && deadAir == 0ms && !muchFiller && !tooLittleFiller; }
    bool cannotImprove(Duration leastFiller) const {
        return exact() && (fillerCost == 0ms || leastFiller > 0ms);
    }
    auto operator<=>(const Score&) const = default;
};

} // namespace

struct Closer::Result {
    Lineup lineup;
    Score score;
};

Duration lengthOf(const std::vector<const Cut*>& cuts) {
    return std::transform_reduce(cuts.begin(), cuts.end(), 0ms, std::plus(), std::mem_fn(&Cut::duration));
}

void Stock::aired(const Block& block) {
    for (const Item& item : block.items) {
        for (const Cut& cut : item.cuts) {
            (cut.kind == Kind::Filler ? filler : programmes).aired(cut);
        }
    }
}

Closer::Closer(Referee& referee, Stock& stock, const Rules& rules, Instant from, Instant to)
    : m_referee(referee), m_stock(stock), m_rules(rules), m_from(from), m_to(to),
      m_programmes(stock.programmes.shortlist(referee.clock(), from, to)) {
    std::erase_if(m_programmes, [&](const Cut* cut) { return cut->duration > to - from; });
    if (!m_programmes.empty()) {
        Cuts next(m_programmes.begin(),
                  m_programmes.begin() + std::min(std::ssize(m_programmes), std::ptrdiff_t{kNearPool}));
        std::ranges::sort(next, {}, &Cut::duration);
        m_typical = next[next.size() / 2]->duration;
        m_shortest = std::ranges::min(m_programmes, {}, &Cut::duration)->duration;
    }
}

void Closer::bar(const Cut* cut) {
    std::erase(m_programmes, cut);
}

void Closer::barFrom(Duration length) {
    std::erase_if(m_programmes, [length](const Cut* cut) { return cut->duration >= length; });
}

const Cut* Closer::lead() {
    const auto found = std::ranges::find_if(
        m_programmes, [this](const Cut* cut) { return !m_referee.judgeTime(*cut, m_from); });
    return found == m_programmes.end() ? nullptr : *found;
}

const FillerChoices& Closer::fillerChoices() {
    if (!m_fillerChoices) {
        Cuts cuts = m_stock.filler.shortlist(m_referee.clock(), m_from, m_to);
        std::erase_if(cuts, [this](const Cut* cut) {
            return cut->duration > m_to - m_from || m_referee.judgeTime(*cut, m_to - cut->duration);
        });
        m_fillerChoices.emplace(cuts, m_to - m_from);
    }
    return *m_fillerChoices;
}

/// The first cuts of the queue that may air at both ends of the stretch.
Closer::Cuts Closer::poolFor(const Cuts& queue, const Cuts& head, Instant start, Duration length,
                             std::size_t size) {
    Cuts pool;
    for (auto next = queue.begin(); next != queue.end() && pool.size() < size; ++next) {
        const Cut* cut = *next;
        if (cut->duration <= length && (head.empty() || cut != head.back()) &&
            !m_referee.judgeTime(*cut, start) && !m_referee.judgeTime(*cut, start + length - cut->duration)) {
            pool.push_back(cut);
        }
    }
    return pool;
}

/// Cuts that a separation keeps apart share a group, so that at most one of them is taken.
std::vector<Closer::Cuts> Closer::groupsOf(const Cuts& pool) const {
    std::vector<Cuts> groups;
    std::unordered_map<quint64, std::size_t> groupOfName;
    for (const Cut* cut : pool) {
        std::vector<quint64> keys;
        for (const Separation& separation : separations()) {
            for (const QStringView name :
                 m_rules.*separation.distance > 0ms ? separation.names(*cut) : Names()) {
                keys.push_back(nameKey(name));
            }
        }
        std::optional<std::size_t> group;
        bool inTwoGroups = false;
        for (const quint64 key : keys) {
            if (const auto known = groupOfName.find(key); known != groupOfName.end()) {
                inTwoGroups = inTwoGroups || group.value_or(known->second) != known->second;
                group = known->second;
            }
        }
        if (inTwoGroups) {
            continue;
        }
        const std::size_t index = group.value_or(groups.size());
        groups.resize(std::max(groups.size(), index + 1));
        groups[index].push_back(cut);
        for (const quint64 key : keys) {
            groupOfName[key] = index;
        }
    }
    return groups;
}

/// The best way to follow `head` with some of the pool and some filler.
Closer::Result Closer::close(const Wish& wish, const Cuts& head, const Cuts& pool) {
    const Duration left = wish.length - lengthOf(head);
    Duration::rep unit = 0;
    for (const Cut* cut : pool) {
        unit = std::gcd(unit, cut->duration.count());
    }
    SubsetSums& sums = m_stock.sums;
    sums.reset(left, Duration(std::max<Duration::rep>(unit, 1)));
    const auto closesAlone = [&] { return wish.leastFiller == 0ms && sums.largest(left, left); };
    for (const Cuts& group : groupsOf(pool)) {
        if (closesAlone() || !sums.addGroup(group)) {
            break;
        }
    }

    FillerChoices::Choice filler;
    Duration programmes = *sums.largest(0ms, left);
    Score best(left - programmes, filler, wish.leastFiller);
    Result result{.lineup = {.programmes = head}};
    if (!closesAlone()) {
        for (const FillerChoices::Choice& choice : fillerChoices().choices()) {
            const Duration room = left - choice.total;
            if (choice.count > m_mostFiller || Score(0ms, choice, wish.leastFiller) >= best) {
                continue;
            }
            const std::optional<Duration> total = sums.largest(room - std::max(best.deadAir, kOnTime), room);
            if (total && Score(room - *total, choice, wish.leastFiller) < best) {
                best = Score(room - *total, choice, wish.leastFiller);
                filler = choice;
                programmes = *total;
            }
        }
        result.lineup.filler = fillerChoices().cutsOf(filler);
    }
    std::ranges::copy(sums.pick(programmes), std::back_inserter(result.lineup.programmes));
    result.score = best;
    return result;
}

/// Takes programmes from the queue one by one, and near the end tries at each step to close what is left.
Closer::Result Closer::walk(const Wish& wish, Cuts queue, bool repeat) {
    Result best;
    Cuts head;
    Instant at = wish.start;
    while (!best.score.cannotImprove(wish.leastFiller)) {
        const Duration left = wish.start + wish.length - at;
        const auto next =
            head.size() == kMostProgrammes ? queue.end() : std::ranges::find_if(queue, [&](const Cut* cut) {
                return cut->duration <= left && !m_referee.judgeTime(*cut, at);
            });
        const bool nearEnd = left <= kClosingProgrammes * m_typical && !(wish.leadInTurn && head.empty());
        for (const std::size_t size : {kNearPool, kFarPool}) {
            if ((!nearEnd && next != queue.end()) || best.score.cannotImprove(wish.leastFiller)) {
                break;
            }
            const Cuts pool = poolFor(queue, head, at, left, size);
            if (Result result = close(wish, head, pool); result.score < best.score) {
                best = std::move(result);
            }
            if (pool.size() < size) {
                break;
            }
        }
        if (next == queue.end()) {
            break;
        }
        head.push_back(*next);
        queue.erase(next);
        if (repeat) {
            queue.push_back(head.back());
        }
        m_referee.hold(*head.back(), at);
        at += head.back()->duration;
    }
    at = wish.start;
    for (const Cut* cut : head) {
        m_referee.release(*cut, std::exchange(at, at + cut->duration));
    }
    return best;
}

Closer::Result Closer::bestFrom(const Wish& wish, const Cuts& queue) {
    Cuts rested = queue;
    std::erase_if(rested, [this](const Cut* cut) { return !m_stock.programmes.rested(cut); });
    Result inTurn = walk(wish, rested, false);
    const Score& score = inTurn.score;
    const bool fewerSongsThanNeeded =
        score.muchFiller && (m_typical <= kLongestSong || inTurn.lineup.programmes.empty());
    if (score.late == 0ms && !fewerSongsThanNeeded) {
        return inTurn;
    }
    // An early repeat is worth it to end on time, but not to shave a little off a remainder.
    Result early = walk(wish, queue, true);
    const bool worthIt = early.score.late == 0ms || score.late - early.score.late >= m_shortest / 2;
    return worthIt && early.score < score ? early : inTurn;
}

Lineup Closer::choose(const Wish& wish) {
    const Result inTurn = bestFrom(wish, m_programmes);
    Result result = inTurn;
    Cuts queue = m_programmes;
    Cuts postponed;
    while (result.score.late > 0ms) {
        const Cuts& programmes = result.lineup.programmes;
        if (!wish.leadInTurn || programmes.empty() || programmes.front()->duration <= kLongestSong ||
            postponed.size() == kMostPostponed) {
            return inTurn.lineup;
        }
        postponed.push_back(programmes.front());
        std::erase(queue, programmes.front());
        result = bestFrom(wish, queue);
    }
    result.lineup.postponed = postponed;
    return result.lineup;
}

int spreadFiller(Referee& referee, int block, int gap, const std::vector<const Cut*>& cuts, int tail,
                 int settled) {
    const auto setDown = [&](const Cut* cut, int first, bool alone) {
        const Block current = referee.block(block);
        const Gap range = gapsOf(current, referee.blockLength())[gap];
        const auto isFiller = [&](int position) {
            return position >= 0 && position < current.items.size() &&
                   current.items[position].cuts.value(0).kind == Kind::Filler;
        };
        for (int position = range.end; position >= std::max({first, settled, range.first}); --position) {
            if (!alone || (!isFiller(position - 1) && !isFiller(position))) {
                Block proposed = current;
                proposed.items.insert(position, Item{.kind = Kind::Filler, .cuts = {*cut}});
                if (!referee.trySet(block, proposed)) {
                    return true;
                }
            }
        }
        return false;
    };
    return static_cast<int>(std::ranges::count_if(cuts, [&](const Cut* cut) {
        return setDown(cut, tail, true) || setDown(cut, tail, false) || setDown(cut, 0, true) ||
               setDown(cut, 0, false);
    }));
}

} // namespace hourblock
