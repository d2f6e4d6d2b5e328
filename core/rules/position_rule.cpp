#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// A spot that is booked first or last in its break stands there.
class PositionRule : public Rule {
public:
    explicit PositionRule(QHash<QString, Position> positions) : m_positions(std::move(positions)) {}

    Reason judgeSeat(const Seat& seat) const override {
        const Position position = m_positions.value(seat.entry().order);
        if (position == Position::First && seat.entryIndex > 0) {
            return [] { return Text::tr("booked first in its break"); };
        }
        if (position == Position::Last && seat.entryIndex + 1 < seat.item().entries.size()) {
            return [] { return Text::tr("booked last in its break"); };
        }
        return {};
    }

private:
    QHash<QString, Position> m_positions;
};

} // namespace

std::unique_ptr<Rule> makePositionRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    QHash<QString, Position> positions;
    for (const Order& order : schedule.plan.orders) {
        if (order.position != Position::Any && order.firstSpot().kind == Kind::Commercial) {
            positions.insert(order.id, order.position);
        }
    }
    return positions.isEmpty() ? nullptr : std::make_unique<PositionRule>(positions);
}

} // namespace hourblock::inline rules
