#pragma once

#include "core/model/running_order.h"
#include "core/plan/draft/context.h"
#include "core/plan/spots/request.h"

#include <deque>
#include <map>

namespace hourblock::plan {

/// The plays that one mending must place, and the list of those that it could not.
class Owed {
public:
    /// What becomes of a play that is taken out.
    enum class Then : quint8 {
        Drop,     ///< It is owed no longer.
        Return,   ///< It goes back into its block if it can.
        Elsewhere ///< It goes into another.
    };

    explicit Owed(Context& context);

    std::deque<Request>& requests() { return m_requests; }
    const Order* order(const QString& id) const { return m_orders.value(id); }

    /// A spot that serves no order is listed at once.
    void note(const Airing& airing, Then then, const QString& reason = {});

    /// For a play that never had a place.
    void noteRefused(const Entry& entry, int block, const QString& reason);

    /// A play that did not air is owed again: in its own period while that has an open hour, or else on the
    /// order's next days.
    void noteMissed(const Airing& airing);

    /// Takes one of the order's plays off the list. False when none is listed.
    bool unlist(const QString& order);

    /// Takes off the list what was on it before this mending, and `picks` chooses.
    void unlistIf(const std::function<bool(const Unplaced&)>& picks);

    /// Takes the place of what is owed and listed for that order and period. With `keepsByHand`, plays that
    /// were taken out by hand stay listed, and are not owed.
    void setCounted(Request request, bool keepsByHand);

    /// The listed plays of the days still to come may take time that has become free.
    void offerFreedTime();

    /// Lists what is still missing, and starts afresh.
    void settle();

private:
    Request& requestFor(const Order& order, QDate day);

    Context& m_context;
    QHash<QString, const Order*> m_orders;
    std::deque<Request> m_requests;
    std::map<std::pair<const Order*, QDate>, Request*> m_byPeriod;
    std::map<const Order*, std::vector<int>> m_barred;
    QHash<QString, std::vector<Period>> m_counted;
    QSet<QString> m_keptByHand;
    qsizetype m_listedBefore = 0;
};

/// Why a play that a producer removed is listed. Such a play does not come back by itself, and is known by
/// these words, so they are never translated.
inline const QString kTakenOutByHand = QStringLiteral("it was taken out by hand");

} // namespace hourblock::plan
