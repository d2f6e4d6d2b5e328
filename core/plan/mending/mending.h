#pragma once

#include "core/plan/mending/owed.h"

#include <set>

namespace hourblock::plan {

/// What is wrong with which planned hours and orders. runPasses() puts it right; hours that are not named
/// here change only to take a spot or to make way for one.
class Mending {
public:
    /// What has happened to an order.
    enum class Terms : quint8 {
        Same,      ///< New hours were planned, and the order takes its share of them.
        New,       ///< It was just booked.
        Live,      ///< It was just booked, and was sent in live.
        Cancelled, ///< It loses the plays from its cancellation on, and gains none.
        Changed,   ///< It may now have too many plays, or plays in the wrong hours.
        NewSpots   ///< It has other cuts, so all its plays are placed again.
    };

    explicit Mending(Context& context) : m_context(context), m_owed(context) {}

    /// The block gets its slots anew, together with those that a show ties it to, unless any has begun or is
    /// locked.
    void reframe(int block);

    /// The same for a block that was not planned. Once this is used, spots go into such blocks alone.
    void frameNew(int block);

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
    const std::set<int>& audited() const { return m_audited; }
    const std::set<int>& closed() const { return m_closed; }
    bool isNewHoursOnly() const { return m_newHoursOnly; }
    bool mayTakeSpots(int block) const;

    /// The episodes that a reframed block held.
    QList<Shared<Cut>> episodesBefore(int block) const { return m_episodes.value(block); }

    /// These blocks have been framed and closed, so they are the ones to audit now.
    void noteClosed(const std::set<int>& blocks);

private:
    void clear(int block);

    Context& m_context;
    Owed m_owed;
    std::map<QString, Terms> m_rebooked;
    std::set<int> m_reframed;
    std::map<int, QSet<CutId>> m_reopened;
    std::set<int> m_audited;
    std::set<int> m_vacated;
    std::set<int> m_closed;
    QHash<int, QList<Shared<Cut>>> m_episodes;
    bool m_newHoursOnly = false;
};

} // namespace hourblock::plan
