#include "core/plan/programmes/rotation.h"

#include "core/model/running_order.h"
#include "core/plan/programmes/costs.h"
#include "core/plan/programmes/stand_ins.h"

#include <algorithm>
#include <bit>
#include <ranges>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kSample = 240;
constexpr std::size_t kWideSample = 1'500;
constexpr std::size_t kLongestWaiting = 48;

/// How long the pool takes to come round at that time: the span of as many plays as it has members.
Duration turnOf(const std::vector<Instant>& plays, std::size_t members, Instant at) {
    auto first = std::ranges::lower_bound(plays, at);
    auto end =
        first + std::min<std::ptrdiff_t>(plays.end() - first, static_cast<std::ptrdiff_t>(members / 2));
    first -=
        std::min<std::ptrdiff_t>(first - plays.begin(), static_cast<std::ptrdiff_t>(members) - (end - first));
    if (first == end) {
        return 1h;
    }
    const Duration span = std::max(at, *(end - 1)) - std::min(at, *first);
    return std::max(scaled(span, static_cast<double>(members) / static_cast<double>(end - first)),
                    Duration(1));
}

std::span<const Heard> heardBetween(std::span<const Heard> heard, Instant from, Instant to) {
    return {std::ranges::lower_bound(heard, from, {}, &Heard::start),
            std::ranges::lower_bound(heard, to, {}, &Heard::start)};
}

Duration restAt(std::span<const Heard> heard, Instant at) {
    const auto next = std::ranges::lower_bound(heard, at, {}, &Heard::start);
    return std::min(next == heard.end() ? Duration::max() : next->start - at,
                    next == heard.begin() ? Duration::max() : at - (next - 1)->start);
}

/// In turns of the pool. One that airs only now and then, such as on Sunday evenings, takes days for a turn,
/// beside which any rest within one evening is nothing. There the plays in between count.
double restInTurns(std::span<const Heard> heard, Instant at, double turn, std::span<const Instant> plays,
                   std::size_t members) {
    constexpr double kIdle = 4;
    constexpr double kWellRested = 0.72;
    const Duration rest = restAt(heard, at);
    const double byTime = inSeconds(rest) / turn;
    if (byTime >= 1 / kIdle) {
        return byTime;
    }
    const auto middle = std::ranges::lower_bound(plays, at);
    const auto between = std::max(middle - std::ranges::lower_bound(plays, at - rest),
                                  std::ranges::lower_bound(plays, at + rest) - middle);
    const double byPlays = static_cast<double>(between) / static_cast<double>(members);
    return byPlays > kIdle * byTime ? std::min(byPlays, kWellRested) : byTime;
}

/// Far quicker than folding the case properly, and the same for titles that differ in the case of A to Z.
quint64 caselessHash(QStringView title) {
    quint64 hash = 0;
    for (const QChar character : title) {
        hash = hash * 131 + (character.unicode() | 0x20U);
    }
    return hash;
}

bool mayStartIn(const Booking& booking, const Timeline& timeline, Instant from, Instant to) {
    for (Instant at = from; restricts(booking) && at < to; at += 1h - timeline.wall(at).pastHour()) {
        if (allows(booking, timeline.wall(at))) {
            return true;
        }
    }
    return !restricts(booking);
}

/// Where a rule needs more of some songs than their turns give, all of those are overplayed. The search must
/// not take that for a fault which it could mend.
void cheapenScarce(std::vector<Candidate>& candidates, const auto& isNeeded) {
    constexpr double kScarce = 150;
    auto needed = candidates | std::views::filter(isNeeded);
    if (!needed.empty()) {
        const double excess =
            std::max(std::ranges::min_element(needed, {}, &Candidate::cost)->cost - kScarce, 0.0);
        for (Candidate& song : needed) {
            song.cost -= excess;
        }
    }
}

/// What aired without an entry, in the time of the blocks from `first` up to but without `end`.
std::vector<const AsRunLine*> unscheduledIn(const Schedule& schedule, int first, int end) {
    const Instant from = schedule.settings.start + first * schedule.settings.blockLength;
    const Instant to = schedule.settings.start + end * schedule.settings.blockLength;
    std::vector<const AsRunLine*> lines;
    for (const AsRun& asRun : schedule.asRun) {
        for (auto line = std::ranges::lower_bound(asRun.lines, from, {}, &AsRunLine::start);
             line != asRun.lines.end() && line->start < to; ++line) {
            if (!line->due && !line->struck) {
                lines.push_back(&*line);
            }
        }
    }
    return lines;
}

} // namespace

Rotation::Rotation(const Context& context, const SeparationLedger& separations, const SongLedger& songs)
    : m_context(context), m_separations(separations), m_songs(songs),
      m_handicaps(context.library, context.rules.songRules), m_askedFor(context),
      m_latest(context.library.size(), Instant::min()) {
    // An open table of indexes: for 150,000 cuts a node for each would take longer than the mending.
    const QList<Cut>& library = context.library;
    std::vector<int> firstOf(std::bit_ceil(2 * static_cast<std::size_t>(library.size()) + 1), -1);
    m_firstVersion.reserve(library.size());
    for (int index = 0; index < library.size(); ++index) {
        const Cut& cut = library[index];
        if (cut.kind != Kind::Programme || cut.artist.isEmpty()) {
            m_firstVersion.push_back(index);
            continue;
        }
        std::size_t place = qHashMulti(0, caselessHash(cut.title), cut.artist) % firstOf.size();
        while (firstOf[place] >= 0 &&
               (library[firstOf[place]].title.compare(cut.title, Qt::CaseInsensitive) != 0 ||
                library[firstOf[place]].artist != cut.artist)) {
            place = (place + 1) % firstOf.size();
        }
        firstOf[place] = firstOf[place] < 0 ? index : firstOf[place];
        m_firstVersion.push_back(firstOf[place]);
    }
}

CutId Rotation::songOf(CutId id) const {
    const int index = indexOf(id);
    return index < 0 ? id : m_context.library[m_firstVersion[index]].id;
}

bool Rotation::belongs(const Cut& cut, const Pool& pool) const {
    if (cut.kind != pool.kind ||
        (!pool.category.isEmpty() && pool.category.compare(cut.category, Qt::CaseInsensitive) != 0)) {
        return false;
    }
    if (!pool.among.isEmpty() && !cut.category.isEmpty() &&
        !pool.among.contains(cut.category, Qt::CaseInsensitive)) {
        return false;
    }
    // A clock that names a category takes its long pieces too, such as a symphony.
    const Duration length = cut.airTime();
    const bool isShow = cut.kind == Kind::Programme && pool.category.isEmpty() &&
                        (length > kLongestSong || !cut.details->series.isEmpty());
    return cut.canAir() && !isShow && !m_askedFor.contains(cut);
}

int Rotation::poolOf(const QString& category) {
    return poolOf(category, Kind::Programme);
}

int Rotation::fillerPool() {
    return poolOf({}, Kind::Filler);
}

int Rotation::standInPool(Instant at) {
    const int named = poolOf({}, Kind::Programme,
                             categoriesOfGrid(m_context.schedule.plan, m_context.timeline.wall(at).date));
    return size(named) > 0 ? named : poolOf({});
}

int Rotation::poolOf(const QString& category, Kind kind, const QStringList& among) {
    for (int index = 0; index < std::ssize(m_pools); ++index) {
        if (m_pools[index].kind == kind && m_pools[index].among == among &&
            m_pools[index].category.compare(category, Qt::CaseInsensitive) == 0) {
            return index;
        }
    }
    Pool& pool = m_pools.emplace_back(Pool{.category = category, .kind = kind, .among = among});
    std::vector<Duration> lengths;
    for (int index = 0; index < m_context.library.size(); ++index) {
        if (const Cut& cut = m_context.library[index]; belongs(cut, pool)) {
            pool.members.push_back(index);
            lengths.push_back(cut.airTime());
            pool.partTimers += isPartTimer(index) ? 1 : 0;
            pool.oldSongs += cut.id <= m_newestKnown ? 1 : 0;
            if (m_firstVersion[index] == index) {
                ++pool.songCount;
                std::ranges::transform(heardOf(index), std::back_inserter(pool.plays), &Heard::start);
            }
        }
    }
    std::ranges::sort(pool.plays);
    if (!lengths.empty()) {
        std::ranges::nth_element(lengths, lengths.begin() + std::ssize(lengths) / 2);
        pool.typical = lengths[lengths.size() / 2];
    }
    return static_cast<int>(m_pools.size()) - 1;
}

int Rotation::indexOf(CutId id) const {
    const QList<Cut>& library = m_context.library;
    // Where no cut was ever removed, an id tells its place.
    const Cut* cut =
        id > 0 && id <= library.size() && library[id - 1].id == id ? &library[id - 1] : findCut(library, id);
    return cut == nullptr ? -1 : static_cast<int>(cut - library.constData());
}

std::span<const Heard> Rotation::heardOf(int index) const {
    const int first = m_firstVersion[index];
    return m_latest[first] == Instant::min() ? std::span<const Heard>() : m_heard.at(first);
}

template <typename Action>
void Rotation::forEachAiring(const Schedule& schedule, int first, int end, Action action) {
    CutId before = kNoCut;
    for (const Airing& airing : runningOrder(schedule, first - 1, end)) {
        if (airing.isCommercial() || airing.item->isFixedEvent() ||
            std::ranges::binary_search(schedule.missed, airing.start)) {
            continue;
        }
        if (const int index = airing.place.block < first ? -1 : indexOf(airing.cut->id); index >= 0) {
            action(m_firstVersion[index], Heard{airing.start, before});
        }
        before = airing.cut->kind == Kind::Programme ? songOf(airing.cut->id) : before;
    }
    for (const AsRunLine* line : unscheduledIn(schedule, first, end)) {
        if (const int index = indexOf(line->cut->id); index >= 0 && line->cut->kind != Kind::Commercial) {
            action(m_firstVersion[index], Heard{line->start});
        }
    }
}

void Rotation::hear(const Schedule& schedule, int first, int end) {
    Duration counted{};
    for (qsizetype block = std::min<qsizetype>(end, schedule.blocks.size()) - 1;
         block >= first && counted < kVarietySpan; --block) {
        if (const CutId newest = schedule.blocks[block].basis->newestCut; newest > kNoCut) {
            m_newestKnown = std::min(m_newestKnown, newest);
            counted += schedule.settings.blockLength;
        }
    }
    forEachAiring(schedule, first, end, [this](int index, Heard heard) {
        std::vector<Heard>& list = m_heard[index];
        list.insert(std::ranges::upper_bound(list, heard.start, {}, &Heard::start), heard);
        m_latest[index] = list.back().start;
        for (Pool& pool : m_pools) {
            if (belongs(m_context.library[index], pool)) {
                pool.plays.insert(std::ranges::upper_bound(pool.plays, heard.start), heard.start);
                pool.playsSinceSorted += pool.playsSinceSorted < std::numeric_limits<int>::max() ? 1 : 0;
            }
        }
    });
}

void Rotation::forget(const Schedule& schedule, int block) {
    forEachAiring(schedule, block, block + 1, [this](int index, Heard heard) {
        std::vector<Heard>& list = m_heard[index];
        const auto known = std::ranges::lower_bound(list, heard.start, {}, &Heard::start);
        if (known == list.end() || known->start != heard.start) {
            return;
        }
        list.erase(known);
        m_latest[index] = list.empty() ? Instant::min() : list.back().start;
        for (Pool& pool : m_pools) {
            if (belongs(m_context.library[index], pool)) {
                pool.plays.erase(std::ranges::lower_bound(pool.plays, heard.start));
            }
        }
    });
}

void Rotation::setBeside(const Draft& draft, const Stretch& stretch) {
    m_barred = draft.barred;
    m_beside.clear();
    for (const Item& item : draft.settled) {
        for (const Entry& entry : item.entries) {
            m_beside.insert(songOf(entry.cut->id));
        }
    }
    for (int piece = 0; piece < std::ssize(draft.pieces); ++piece) {
        for (const Line& line : piece < stretch.first || piece >= stretch.end ? draft.pieces[piece].lines
                                                                              : std::span<const Line>()) {
            m_beside.insert(songOf(line.entry.cut->id));
        }
    }
}

/// All of a small pool. Of a large one those that have waited longest, and some of its most rested third.
std::vector<int> Rotation::sampleOf(Pool& pool, Instant at, bool wide) {
    std::vector<int>& members = pool.members;
    const std::size_t wanted = wide ? kWideSample : kSample;
    if (members.size() <= wanted) {
        return members;
    }
    const std::size_t rested = std::max(members.size() / 3, kSample);
    if (std::cmp_greater(pool.playsSinceSorted, members.size() / 32)) {
        const auto turn = [this](int index) {
            return std::pair(m_latest[m_firstVersion[index]],
                             packing::drawAt(m_context.schedule.settings.seed, index));
        };
        const auto restedEnd = members.begin() + static_cast<std::ptrdiff_t>(rested);
        std::ranges::nth_element(members, restedEnd, {}, turn);
        std::ranges::partial_sort(members.begin(), members.begin() + kLongestWaiting, restedEnd, {}, turn);
        pool.playsSinceSorted = 0;
    }
    std::vector<int> sample(members.begin(), members.begin() + kLongestWaiting);
    const double stride = static_cast<double>((wide ? members.size() : rested) - kLongestWaiting) /
                          static_cast<double>(wanted - kLongestWaiting);
    for (double step = m_context.draw(members.size(), at); sample.size() < wanted; ++step) {
        sample.push_back(members[kLongestWaiting + static_cast<std::size_t>(step * stride)]);
    }
    addFreeSongs(sample, pool, at);
    return sample;
}

bool Rotation::isPartTimer(int index) const {
    return restricts(m_context.library[index].booking) || m_handicaps.isEverBarred(index);
}

bool Rotation::isNewcomer(int index, const Pool& pool, Instant at) const {
    if (pool.kind != Kind::Programme) {
        return false;
    }
    if (isPartTimer(index) && 2 * pool.partTimers < pool.members.size()) {
        return true;
    }
    const auto turnsSince = [&](Instant from) {
        return static_cast<double>(std::ranges::lower_bound(pool.plays, at) -
                                   std::ranges::lower_bound(pool.plays, from)) /
               static_cast<double>(std::max<std::size_t>(pool.songCount, 1));
    };
    const std::span<const Heard> heard = heardBetween(heardOf(index), Instant::min(), at);
    // Songs that outnumber the old ones by far are the library now, and cannot be spaced out among them.
    const double old = static_cast<double>(pool.oldSongs) / static_cast<double>(pool.members.size());
    if (m_context.library[index].id > m_newestKnown && old >= (heard.empty() ? 0.1 : 0.2)) {
        return turnsSince(Instant::min()) >= 0.75 * old;
    }
    // In a pool's first turn every song is unheard, and none stands out.
    if (heard.empty()) {
        return turnsSince(Instant::min()) >= 1;
    }
    // It stays one while it catches up with the others' plays.
    const auto plays = static_cast<double>(heardBetween(heard, at - kVarietySpan, at).size());
    return turnsSince(heard.back().start) >= 1.5 || plays + 1 < 0.6 * turnsSince(at - kVarietySpan);
}

bool Rotation::isNewcomer(CutId id, Instant at) const {
    const int index = indexOf(id);
    const Pool* own = nullptr;
    for (const Pool& pool : m_pools) {
        if (index >= 0 && (own == nullptr || own->category.isEmpty()) &&
            belongs(m_context.library[index], pool)) {
            own = &pool;
        }
    }
    return own != nullptr && isNewcomer(index, *own, at);
}

void Rotation::mark(Candidate& candidate, Instant at) const {
    if (candidate.line == nullptr || !candidate.line->entry.continues()) {
        candidate.marks = m_songs.marksOf(*candidate.cut);
        candidate.newcomer = candidate.marks.isSong && isNewcomer(candidate.cut->id, at);
    }
}

bool Rotation::isFreeOf(Handicaps handicaps, int index, const Pool& pool, Instant at) const {
    return (m_handicaps.of(index) & handicaps) == 0 &&
           ((handicaps & SongHandicaps::kNewcomer) == 0 || !isNewcomer(index, pool, at));
}

/// The songs that a rule holds back are the most rested, and would crowd out those that it asks for.
void Rotation::addFreeSongs(std::vector<int>& sample, const Pool& pool, Instant at) const {
    for (const Handicaps handicaps : m_handicaps.kinds()) {
        const auto isFree = [&](int index) { return isFreeOf(handicaps, index, pool, at); };
        std::size_t found = 0;
        if (std::ranges::any_of(sample,
                                [&](int index) { return isFree(index) && ++found == kLongestWaiting; })) {
            continue;
        }
        std::vector<int> free;
        std::ranges::copy_if(pool.members, std::back_inserter(free), isFree);
        const auto end = free.begin() + std::min<std::ptrdiff_t>(std::ssize(free), kLongestWaiting);
        std::ranges::partial_sort(free, end, {}, [this](int index) {
            return std::pair(m_latest[m_firstVersion[index]],
                             packing::drawAt(m_context.schedule.settings.seed, index));
        });
        sample.insert(sample.end(), free.begin(), end);
        std::ranges::sort(sample);
        sample.erase(std::ranges::unique(sample).begin(), sample.end());
    }
}

/// Whether it may start at no time of the span.
bool Rotation::isBarred(int index, Instant from, Instant to) const {
    const Cut& cut = m_context.library[index];
    const Timeline& timeline = m_context.timeline;
    const auto bars = [&](const SongRule& rule) {
        return rule.limit == SongRule::Limit::Never && hasTag(cut, rule.tag) &&
               allows(rule.booking, timeline.wall(from)) && allows(rule.booking, timeline.wall(to - 1ms));
    };
    return m_barred.contains(cut.id) || !mayStartIn(cut.booking, timeline, from, to) ||
           (m_handicaps.isEverBarred(index) && std::ranges::any_of(m_songs.rules(), bars));
}

/// The best first.
std::vector<Rotation::Rated> Rotation::rate(Pool& songs, Instant from, Instant to, std::size_t count) {
    const Instant middle = from + (to - from) / 2;
    // Between two plays that are planned already, no song can have a whole turn's rest.
    const bool betweenPlays = !songs.plays.empty() && songs.plays.back() > to + 1h;
    const double turn = inSeconds(turnOf(songs.plays, std::max<std::size_t>(songs.songCount, 1), middle)) *
                        (betweenPlays ? 0.6 : 1);
    const Instant weekFrom = middle - (betweenPlays ? kVarietySpan / 2 : kVarietySpan);

    std::vector<Rated> rated;
    double meanPlays = 0;
    for (const int index : sampleOf(songs, from, count > kShortlist)) {
        const Cut& cut = m_context.library[index];
        if (cut.airTime() > to - from + m_context.rules.overlap || isBarred(index, from, to)) {
            continue;
        }
        const std::span<const Heard> heard = heardOf(index);
        const auto plays = static_cast<double>(heardBetween(heard, weekFrom, weekFrom + kVarietySpan).size());
        const double rest =
            m_beside.contains(m_context.library[m_firstVersion[index]].id)
                ? 0
                : restInTurns(heard, middle, turn, songs.plays, std::max<std::size_t>(songs.songCount, 1));
        const double chance = m_context.draw(static_cast<quint64>(cut.id), m_latest[m_firstVersion[index]]);
        rated.push_back({songs.kind == Kind::Filler ? cost::ofFillerRest(rest) + chance
                                                    : cost::ofRest(rest) + cost::kChance * chance,
                         index, plays});
        meanPlays += (plays - meanPlays) / static_cast<double>(rated.size());
    }
    for (Rated& one : rated) {
        one.cost += songs.kind == Kind::Filler ? 0 : cost::ofPlaysAboveMean(one.plays - meanPlays);
    }
    std::ranges::sort(rated, {}, [](const Rated& one) { return std::pair(one.cost, one.index); });
    return rated;
}

/// Nothing for a song that a separation keeps from all of that time.
std::optional<Candidate> Rotation::candidateOf(int index, int pool, Instant from, Instant to) {
    const Cut& cut = m_context.library[index];
    Candidate candidate{.cut = &cut, .song = songOf(cut.id), .keys = m_separations.keysOf(cut), .pool = pool};
    if (m_separations.clash(candidate.keys, from) &&
        m_separations.clash(candidate.keys, from + (to - from) / 2) &&
        m_separations.clash(candidate.keys, to)) {
        return std::nullopt;
    }
    candidate.duration = m_context.rules.overlap > 0ms ? entryFor(candidate).duration : cut.airTime();
    candidate.heard = heardBetween(heardOf(index), from - kVarietySpan, to + kVarietySpan);
    candidate.marks = m_songs.marksOf(cut);
    candidate.newcomer = isNewcomer(index, m_pools[pool], from);
    return candidate;
}

std::vector<Candidate> Rotation::shortlist(int pool, Instant from, Instant to, std::size_t count) {
    Pool& songs = m_pools[pool];
    const std::vector<Rated> rated = rate(songs, from, to, count);
    // An ordinary choice costs nothing, or the search would favour hours of many or of few songs.
    const double ordinary = rated.empty() || songs.kind == Kind::Filler
                                ? 0
                                : rated[std::min<std::size_t>(rated.size() / 8, 8)].cost;
    std::vector<Candidate> candidates;
    std::vector<Candidate> crowded; // Those that an "at most" leaves no room for come last.
    // Beyond the best, it takes enough songs that are free of each kind of handicap.
    const std::span<const Handicaps> kinds = m_handicaps.kinds();
    std::vector<std::size_t> lacking(kinds.size(), songs.kind == Kind::Filler ? 0 : count / 3);
    for (auto one = rated.begin();
         one != rated.end() && (candidates.size() < count || std::ranges::max(lacking) > 0); ++one) {
        const auto isLacking = [&](std::size_t kind) {
            return lacking[kind] > 0 && isFreeOf(kinds[kind], one->index, songs, from);
        };
        const auto allKinds = std::views::iota(std::size_t(), kinds.size());
        if (candidates.size() >= count && std::ranges::none_of(allKinds, isLacking)) {
            continue;
        }
        std::optional<Candidate> found = candidateOf(one->index, pool, from, to);
        if (!found) {
            continue;
        }
        Candidate& candidate = *found;
        candidate.cost = one->cost - ordinary;
        if (std::ranges::any_of(candidate.marks.keys, [&](SongLedger::Key key) {
                return m_songs.rules()[key.rule].limit == SongRule::Limit::AtMost &&
                       m_songs.breaks(key, from) && m_songs.breaks(key, to);
            })) {
            crowded.push_back(std::move(candidate));
            continue;
        }
        for (const std::size_t kind : allKinds) {
            lacking[kind] -= isLacking(kind) ? 1 : 0;
        }
        candidates.push_back(std::move(candidate));
    }
    for (const Handicaps kind : kinds) {
        if (songs.kind == Kind::Programme && std::has_single_bit(kind)) {
            cheapenScarce(candidates, [&](const Candidate& song) {
                return ((m_handicaps.of(indexOf(song.cut->id)) |
                         (song.newcomer ? SongHandicaps::kNewcomer : 0)) &
                        kind) == 0;
            });
        }
    }
    crowded.resize(std::min(crowded.size(), count - std::min(candidates.size(), count)));
    std::ranges::move(crowded, std::back_inserter(candidates));
    return candidates;
}

Entry Rotation::entryFor(const Candidate& candidate) {
    auto known = m_shared.find(candidate.cut->id);
    if (known == m_shared.end()) {
        known = m_shared.emplace(candidate.cut->id, *candidate.cut).first;
    }
    return entryOf(known->second, m_context.rules.overlap);
}

} // namespace hourblock::plan
