#include "core/broadcast/filling/rotation.h"

#include "core/broadcast/booking.h"
#include "core/broadcast/separations.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <random>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr qint64 kSpareOfEachLength = 128;
constexpr qint64 kMostOfEachLength = 4'000;
constexpr qint64 kSpareOfEachArtist = 8;

std::size_t queueOf(const Cut& cut) {
    return std::bit_width(static_cast<quint64>(cut.duration.count())) - 1;
}

} // namespace

std::size_t hashOf(const Cut& cut) {
    return qHashMulti(0, cut.title, cut.artist, cut.advertiser, cut.file, cut.cart, cut.duration.count());
}

std::vector<Instant> hourMarks(const Clock& clock, Instant from, Instant to) {
    std::vector<Instant> marks;
    for (Instant mark = from; mark < to; mark += 1h - clock.wall(mark).pastHour()) {
        marks.push_back(mark);
    }
    return marks;
}

Rotation::Rotation(const QList<Cut>& library, Kind kind, const Schedule& schedule)
    : m_artistSeparation(schedule.rules.artistSeparation.value_or(0ms)) {
    QHash<quint64, int> artists;
    for (const Cut& cut : library) {
        if (cut.kind != kind || cut.duration <= 0ms || cut.booking.fixed != Recurrence::None ||
            indexOf(cut) >= 0) {
            continue;
        }
        m_byHash.insert(hashOf(cut), static_cast<int>(m_cuts.size()));
        m_cuts.push_back(cut);
        m_members.emplace_back();
        if (const Names names = artistsOf(cut); m_artistSeparation > 0ms && !names.isEmpty()) {
            const quint64 key = nameKey(names.first());
            m_members.back().artist = artists.contains(key) ? artists[key] : (artists[key] = m_artists++);
        }
    }
    m_firstOrder.resize(m_cuts.size());
    std::iota(m_firstOrder.begin(), m_firstOrder.end(), 0);
    std::mt19937_64 random(schedule.settings.seed);
    for (std::size_t count = m_firstOrder.size(); count > 1; --count) {
        std::swap(m_firstOrder[count - 1], m_firstOrder[random() % count]);
    }
    restart();
}

void Rotation::restart() {
    m_queues.assign(std::numeric_limits<qint64>::digits, {});
    m_turn = -std::ssize(m_cuts);
    for (const int index : m_firstOrder) {
        std::list<int>& queue = m_queues[queueOf(m_cuts[index])];
        m_members[index] = {queue.insert(queue.end(), index), m_turn++, 0, m_members[index].artist};
    }
}

int Rotation::indexOf(const Cut& cut) const {
    const auto [first, last] = m_byHash.equal_range(hashOf(cut));
    const auto found = std::find_if(first, last, [&](int index) { return m_cuts[index] == cut; });
    return found == last ? -1 : *found;
}

void Rotation::aired(const Cut& cut) {
    if (const int index = indexOf(cut); index >= 0) {
        postpone(&m_cuts[index]);
        ++m_members[index].plays;
    }
}

void Rotation::postpone(const Cut* cut) {
    Member& member = m_members[cut - m_cuts.data()];
    std::list<int>& queue = m_queues[queueOf(*cut)];
    queue.splice(queue.end(), queue, member.node);
    member.turn = m_turn++;
}

bool Rotation::rested(const Cut* cut) const {
    const qint64 turn = m_members[cut - m_cuts.data()].turn;
    return turn < 0 || 2 * (m_turn - turn) > std::ssize(m_cuts);
}

std::vector<const Cut*> Rotation::shortlist(const Clock& clock, Instant from, Instant to) const {
    std::vector<WallTime> hours;
    for (const Instant mark : hourMarks(clock, from, to)) {
        hours.push_back(clock.wall(mark));
    }
    const auto isAllowed = [&hours](const Booking& booking) {
        return std::ranges::any_of(hours, [&](WallTime wall) { return allows(booking, wall); });
    };
    const qint64 perArtist = m_artists == 0 ? 0 : kSpareOfEachArtist + (to - from) / m_artistSeparation;
    std::vector<int> chosen;
    for (std::size_t length = 0; length < m_queues.size(); ++length) {
        qint64 wanted =
            std::min<qint64>(kSpareOfEachLength + ((to - from).count() >> length), kMostOfEachLength);
        std::vector<int> ofArtist(m_queues[length].empty() ? 0 : m_artists);
        for (auto index = m_queues[length].begin(); wanted > 0 && index != m_queues[length].end(); ++index) {
            const int artist = m_members[*index].artist;
            if ((artist < 0 || ofArtist[artist] < perArtist) && isAllowed(m_cuts[*index].booking)) {
                chosen.push_back(*index);
                --wanted;
                if (artist >= 0) {
                    ++ofArtist[artist];
                }
            }
        }
    }
    std::ranges::sort(chosen, {}, [this](int index) { return m_members[index].turn; });
    std::vector<const Cut*> cuts(chosen.size());
    std::ranges::transform(chosen, cuts.begin(), [this](int index) { return &m_cuts[index]; });
    return cuts;
}

std::vector<const Cut*> Rotation::passedOver() const {
    std::vector<const Cut*> cuts;
    const bool cameRound = m_turn >= 3 * std::ssize(m_cuts);
    for (std::size_t index = 0; cameRound && index < m_cuts.size(); ++index) {
        if (m_members[index].plays == 0 && !restricts(m_cuts[index].booking)) {
            cuts.push_back(&m_cuts[index]);
        }
    }
    return cuts;
}

} // namespace hourblock
