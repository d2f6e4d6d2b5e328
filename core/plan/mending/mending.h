#pragma once

#include "core/plan/close/closer.h"
#include "core/plan/frame/framer.h"
#include "core/plan/mending/owed.h"

#include <set>

namespace hourblock::plan {

/// The one operation that changes planned hours. Say what is wrong with which, then run() the passes over
/// them: frame, spots, programmes, close. Hours that nothing names change only to take a spot or to make way
/// for one.
class Mending {
public:
    enum class Terms : quint8 {
        Same,      ///< New hours were planned, and the order takes its share of them.
        New,       ///< It was just booked.
        Live,      ///< Likewise, and it was sent in live.
        Cancelled, ///< It loses the plays from its cancellation on, and gains none.
        Changed,   ///< It may now have too many plays, or plays in the wrong hours.
        NewSpots   ///< Likewise, and its cuts are others.
    };

    explicit Mending(Context& context);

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
    void rebook(const QString& order, Terms terms);

    /// A play that did not air is placed again, or listed.
    void makeGood(const Airing& missed) { m_owed.noteMissed(missed); }

    /// A play of the order did air after all, so its make-good leaves the list or the log.
    void withdrawMakeGood(const QString& order);

    /// Takes out the entries that are still to air, and for which `picks` holds. Their blocks are closed
    /// again.
    void takeOut(int block, const std::function<bool(const Airing&)>& picks, Owed::Then then,
                 const QString& reason = {});

    void follow(const QList<Schedule>& earlier) { m_earlier = earlier; }

    void run();

    /// The blocks that run() stored.
    const std::set<int>& changed() const { return m_stored; }

private:
    bool mayTakeSpots(int block) const;
    void clear(int block);
    void takeOutOfBounds();
    void takeOutSurplus(const Request& request);
    void countOrders();
    void frameAll();
    void frameRun(Framer& framer, int first, int end, QSet<QString>& shifted);
    void placeSpots();
    void closeAll();
    void evictRefused(const std::set<int>& blocks, Owed::Then then);
    Draft& draft(int block);

    Context& m_context;
    Owed m_owed;
    Drafts m_drafts;
    std::map<QString, Terms> m_rebooked;
    std::set<int> m_reframed;
    std::map<int, QSet<CutId>> m_reopened;
    std::set<int> m_audited;
    std::set<int> m_vacated;
    std::set<int> m_stored;
    std::map<int, QList<Shared<Cut>>> m_episodes; ///< Those that a reframed block held.
    QList<Schedule> m_earlier;
    bool m_newHoursOnly = false;
};

} // namespace hourblock::plan
