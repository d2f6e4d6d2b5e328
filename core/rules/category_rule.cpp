#include "core/model/text.h"
#include "core/rules/break_company.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// Two spots of one category never share a break, but for the two of a bookend.
class CategoryRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const QStringView category = QStringView(seat.cut().category).trimmed();
        if (item.kind != Kind::Commercial || category.isEmpty()) {
            return {};
        }
        const Entry& own = seat.entry();
        const auto isRival = [&](const Entry& other) {
            const bool isPartner =
                own.half != Half::None && other.half != Half::None && own.order == other.order;
            return &other != &own && !isPartner &&
                   category.compare(QStringView(other.cut->category).trimmed(), Qt::CaseInsensitive) == 0;
        };
        bool clashes = std::ranges::any_of(item.entries, isRival);
        for (const int step : {-1, 1}) {
            for (const Item* credit : creditsBeside(seat.block, seat.position, step)) {
                clashes = clashes || isRival(credit->entries.first());
            }
        }
        if (!clashes) {
            return {};
        }
        return [name = category.toString()] { return Text::tr("same category in the break: %1").arg(name); };
    }
};

} // namespace

std::unique_ptr<Rule> makeCategoryRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return schedule.rules.categoriesApart ? std::make_unique<CategoryRule>() : nullptr;
}

} // namespace hourblock::inline rules
