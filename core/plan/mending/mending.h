#pragma once

#include "core/plan/draft/draft.h"
#include "core/plan/frame/splice.h"
#include "core/plan/ledger/history.h"
#include "core/plan/mending/owed.h"

#include <set>

namespace hourblock::plan {

inline QString seriesKey(const Cut& cut) {
    return cut.details->series.toCaseFolded();
}

/// What is wrong with which planned hours. runPasses() puts it right, and the orders' accounts too; hours
/// that are not named here change only to take a spot or to make way for one.
class Mending {
public:
    /// Adds what is new in the orders' terms to their history.
    explicit Mending(Context& context)
        : m_context(context), m_amended(recordTerms(context)), m_owed(context) {}

    /// The block gets its slots anew, together with those that a show ties it to, unless any has begun or is
    /// locked. False then.
    bool reframe(int block);
    bool mayReframe(int block) const;

    /// Frames a block that was not planned. Spots then go into such blocks alone.
    void frameNew(int block);

    /// The plays in the cleared time are owed again, and its blocks are closed again.
    void splice(const Splice& splice);

    /// Lays the shows anew, each in the time that it has, and leaves the rest of their hours. False, with
    /// nothing done, where one has begun or is locked, or only the default clock gave it that time.
    bool relay(const std::vector<PlannedShow>& shows);

    /// From this block on, the series' slots get the episodes that are due.
    void resequence(int block, const Cut& episode) { m_resequenced.emplace(block, seriesKey(episode)); }

    /// The block is closed again. It does not get back the songs named here.
    void reopen(int block, const QSet<CutId>& without = {});

    /// What breaks a rule in the block leaves it.
    void audit(int block) { m_audited.insert(block); }

    /// Empties the block, whose plays are then owed, and keeps the passes from it.
    void vacate(int block);

    /// The plays that are listed as short look for a place again, though nothing has changed for their
    /// orders.
    void retryShortPlays() { m_retries = true; }

    /// Takes out the entries that are still to air, and for which `picks` holds, each bookend whole. Their
    /// blocks are closed again.
    void takeOut(int block, const std::function<bool(const Airing&)>& picks, Owed::Then then,
                 const QString& reason = {});

    // For the passes.
    Context& context() const { return m_context; }
    Owed& owed() { return m_owed; }
    const QHash<QString, Amendment>& amended() const { return m_amended; }
    bool retries() const { return m_retries || m_newHoursOnly; }
    const std::set<int>& reframed() const { return m_reframed; }
    const std::map<int, QSet<CutId>>& reopened() const { return m_reopened; }
    const std::multimap<int, QString>& resequenced() const { return m_resequenced; }
    const std::set<int>& audited() const { return m_audited; }
    const std::set<int>& closed() const { return m_closed; }
    bool isNewHoursOnly() const { return m_newHoursOnly; }
    bool mayTakeSpots(int block) const;

    /// The episodes that a reframed block held.
    QList<Shared<Cut>> episodesBefore(int block) const { return m_episodes.value(block); }

    /// The songs that a person put into the reframed blocks.
    std::multimap<int, WantedSong> takePins() { return std::exchange(m_pins, {}); }

    /// These blocks have been framed and closed, so they are the ones to audit now.
    void noteClosed(const std::set<int>& blocks);

private:
    /// The first and the last of the blocks that shows tie to this one.
    std::pair<int, int> tiedTo(int block) const;
    std::pair<int, int> clearTied(int block);
    void clear(int block);

    Context& m_context;
    QHash<QString, Amendment> m_amended;
    Owed m_owed;
    std::set<int> m_reframed;
    std::map<int, QSet<CutId>> m_reopened;
    std::multimap<int, QString> m_resequenced;
    std::set<int> m_audited;
    std::set<int> m_vacated;
    std::set<int> m_closed;
    QHash<int, QList<Shared<Cut>>> m_episodes;
    std::optional<Padder> m_padder;
    std::multimap<int, WantedSong> m_pins;
    bool m_newHoursOnly = false;
    bool m_retries = false;
};

} // namespace hourblock::plan
