#pragma once

#include "core/plan/frame/splice.h"
#include "core/plan/mending/owed.h"

#include <set>

namespace hourblock::plan {

inline QString seriesKey(const Cut& cut) {
    return cut.details->series.toCaseFolded();
}

/// What is wrong with which planned hours and orders. runPasses() puts it right; hours that are not named
/// here change only to take a spot or to make way for one.
class Mending {
public:
    /// What has happened to an order.
    enum class Terms : quint8 {
        Same,      ///< New hours were planned, and the order takes its share of them.
        New,       ///< It was just booked.
        Late,      ///< It was just sent in, and the online algorithm chooses its breaks.
        Cancelled, ///< It loses the plays from its cancellation on, and gains none.
        Changed,   ///< It may now have too many plays, or plays in the wrong hours.
        NewSpots   ///< It has other cuts, so all its plays are placed again.
    };

    explicit Mending(Context& context) : m_context(context), m_owed(context) {}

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

    /// The order's plays are counted again. An id that no order has loses its plays.
    void rebook(const QString& order, Terms terms) { m_rebooked[order] = terms; }

    /// A play that did not air is placed again, or listed.
    void makeGood(const Airing& missed) { m_owed.noteMissed(missed); }

    /// A play of the order did air after all, so its make-good leaves the list or the log.
    void withdrawMakeGood(const QString& order);

    /// Takes out the entries that are still to air, and for which `picks` holds. Their blocks are closed
    /// again.
    void takeOut(int block, const std::function<bool(const Airing&)>& picks, Owed::Then then,
                 const QString& reason = {});

    // For the passes.
    Context& context() const { return m_context; }
    Owed& owed() { return m_owed; }
    const std::map<QString, Terms>& rebooked() const { return m_rebooked; }
    const std::set<int>& reframed() const { return m_reframed; }
    const std::map<int, QSet<CutId>>& reopened() const { return m_reopened; }
    const std::multimap<int, QString>& resequenced() const { return m_resequenced; }
    const std::set<int>& audited() const { return m_audited; }
    const std::set<int>& closed() const { return m_closed; }
    bool isNewHoursOnly() const { return m_newHoursOnly; }
    bool mayTakeSpots(int block) const;

    /// The episodes that a reframed block held.
    QList<Shared<Cut>> episodesBefore(int block) const { return m_episodes.value(block); }

    /// These blocks have been framed and closed, so they are the ones to audit now.
    void noteClosed(const std::set<int>& blocks);

private:
    /// The first and the last of the blocks that shows tie to this one.
    std::pair<int, int> tiedTo(int block) const;
    void clear(int block);

    Context& m_context;
    Owed m_owed;
    std::map<QString, Terms> m_rebooked;
    std::set<int> m_reframed;
    std::map<int, QSet<CutId>> m_reopened;
    std::multimap<int, QString> m_resequenced;
    std::set<int> m_audited;
    std::set<int> m_vacated;
    std::set<int> m_closed;
    QHash<int, QList<Shared<Cut>>> m_episodes;
    std::optional<Padder> m_padder;
    bool m_newHoursOnly = false;
};

} // namespace hourblock::plan
