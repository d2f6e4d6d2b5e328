#pragma once

#include "core/plan/draft/asked_for.h"
#include "core/plan/draft/draft.h"
#include "core/plan/programmes/handicaps.h"
#include "core/rules/separation_ledger.h"
#include "core/rules/song_ledger.h"

#include <deque>
#include <span>

namespace hourblock::plan {

/// One airing of a song, as variety counts it.
struct Heard {
    Instant start;
    CutId after = kNoCut; ///< The song before it.
};

/// What may go into a stretch, or stands in it already.
struct Candidate {
    const Cut* cut = nullptr;
    CutId song = kNoCut; ///< See Rotation::songOf().
    Duration duration{};
    SeparationLedger::Keys keys;
    double cost = 0;              ///< Of taking it now rather than a well rested one.
    int pool = -1;                ///< -1 for what cannot be swapped.
    std::span<const Heard> heard; ///< In the week either side.
    const Line* line = nullptr;   ///< Where it stands in the draft already.
    bool segues = false;          ///< That line is a song of a sweep, which may run on under the next cut.
    SongLedger::Marks marks;
    bool newcomer = false;

    bool isFiller() const { return cut->kind == Kind::Filler; }
    bool isSong() const { return cut->kind == Kind::Programme && duration <= kLongestSong; }
};

/// The library's songs and filler, with when each airs. It keeps no state that the blocks do not show, so a
/// week planned a day at a time rotates like one planned at once.
class Rotation {
public:
    Rotation(const Context& context, const SeparationLedger& separations, const SongLedger& songs);

    const SongLedger& songs() const { return m_songs; }

    /// Versions of one song, with the same title and artist, rest as one: each stands for the first one's id.
    CutId songOf(CutId id) const;

    /// The songs of a category, or all of them for an empty name.
    int poolOf(const QString& category);
    int fillerPool();

    /// The songs of the categories that the grid names at that time, and those without one. Only if there is
    /// none, all songs.
    int standInPool(Instant at);

    int size(int pool) const { return static_cast<int>(m_pools[pool].members.size()); }

    /// The median length; zero for an empty pool.
    Duration typical(int pool) const { return m_pools[pool].typical; }

    /// Takes note of the blocks from `first` up to but without `end`, none of them noted before.
    void hear(const Schedule& schedule, int first, int end);
    void forget(const Schedule& schedule, int block);

    /// Takes note of what the rest of a block holds, while one stretch of it is chosen.
    void setBeside(const Draft& draft, const Stretch& stretch);

    /// Up to `count` of the pool that may air at some time of the span, best first.
    std::vector<Candidate> shortlist(int pool, Instant from, Instant to, std::size_t count);

    /// Whether the song is new, has been away, or may air only at times. Such songs are all due at once.
    bool isNewcomer(CutId id, Instant at) const;

    /// Gives a candidate that no shortlist made what SongPrices asks of it.
    void mark(Candidate& candidate, Instant at) const;

    Entry entryFor(const Candidate& candidate);

private:
    struct Pool {
        QString category;
        Kind kind = Kind::Programme;
        std::vector<int> members;  ///< Indexes into the library; in a large pool the most rested come first.
        std::size_t songCount = 0; ///< Versions count once.
        std::vector<Instant> plays;
        Duration typical{};
        int playsSinceSorted = std::numeric_limits<int>::max();
        QStringList among; ///< If any, it has only these categories.
        std::size_t partTimers = 0;
        std::size_t oldSongs = 0; ///< Those up to m_newestKnown.
    };

    struct Rated {
        double cost;
        int index;
        double plays;
    };

    std::vector<Rated> rate(Pool& songs, Instant from, Instant to, std::size_t count);
    std::optional<Candidate> candidateOf(int index, int pool, Instant from, Instant to);
    int poolOf(const QString& category, Kind kind, const QStringList& among = {});
    bool belongs(const Cut& cut, const Pool& pool) const;
    int indexOf(CutId id) const;
    std::span<const Heard> heardOf(int index) const;
    std::vector<int> sampleOf(Pool& pool, Instant at, bool wide);
    bool isPartTimer(int index) const;
    bool isNewcomer(int index, const Pool& pool, Instant at) const;
    bool isFreeOf(Handicaps handicaps, int index, const Pool& pool, Instant at) const;
    void addFreeSongs(std::vector<int>& sample, const Pool& pool, Instant at) const;
    bool isBarred(int index, Instant from, Instant to) const;
    template <typename Action>
    void forEachAiring(const Schedule& schedule, int first, int end, Action action);

    const Context& m_context;
    const SeparationLedger& m_separations;
    const SongLedger& m_songs;
    SongHandicaps m_handicaps;
    std::deque<Pool> m_pools;
    AskedFor m_askedFor;
    std::unordered_map<int, std::vector<Heard>> m_heard; ///< By the index of the first version, ascending.
    std::vector<int> m_firstVersion;                     ///< By index into the library.
    std::vector<Instant> m_latest;
    CutId m_newestKnown = std::numeric_limits<CutId>::max(); ///< A planned week ago.
    QSet<CutId> m_beside;
    QSet<CutId> m_barred;
    std::unordered_map<CutId, Shared<Cut>> m_shared;
};

} // namespace hourblock::plan
