#include "core/model/text.h"
#include "core/rules/break_company.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// A spot stands where its order booked it: within a show, first or last in its break, or as half of a
/// bookend.
class PositionRule : public Rule {
public:
    struct Terms {
        Position position = Position::Any;
        QString show;
    };

    explicit PositionRule(QHash<QString, Terms> terms) : m_terms(std::move(terms)) {}

    Reason judgeSeat(const Seat& seat) const override {
        const auto terms = m_terms.constFind(seat.entry().order);
        if (terms == m_terms.cend()) {
            return {};
        }
        if (!terms->show.isEmpty() && !showsAround(seat.block, seat.position).contains(terms->show)) {
            return [show = terms->show] { return Text::tr("booked only within “%1”").arg(show); };
        }
        if (standsAt(terms->position, seat.block, seat.position, seat.entryIndex)) {
            return {};
        }
        return [position = terms->position] {
            if (position == Position::Bookend) {
                return Text::tr("booked as a bookend, first and last in one break");
            }
            return position == Position::First ? Text::tr("booked first in its break")
                                               : Text::tr("booked last in its break");
        };
    }

private:
    QHash<QString, Terms> m_terms;
};

} // namespace

std::unique_ptr<Rule> makePositionRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    QHash<QString, PositionRule::Terms> terms;
    for (const Order& order : schedule.plan.orders) {
        if ((order.position != Position::Any || !order.show.isEmpty()) &&
            order.firstSpot().kind == Kind::Commercial) {
            terms.insert(order.id, {order.position, order.show});
        }
    }
    return terms.isEmpty() ? nullptr : std::make_unique<PositionRule>(terms);
}

} // namespace hourblock::inline rules
