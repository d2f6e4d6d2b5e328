#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

namespace hourblock {
namespace {

/// Two spots of one category never share a break.
class CategoryRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const QStringView category = QStringView(seat.cut().category).trimmed();
        if (item.kind != Kind::Commercial || category.isEmpty()) {
            return {};
        }
        for (int index = 0; index < item.cuts.size(); ++index) {
            const QStringView other = QStringView(item.cuts[index].category).trimmed();
            if (index != seat.cutIndex && category.compare(other, Qt::CaseInsensitive) == 0) {
                return [name = category.toString()] {
                    return Text::tr("same category in the break: %1").arg(name);
                };
            }
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeCategoryRule(const Schedule& schedule, const Clock& /*clock*/) {
    return schedule.rules.categoriesApart ? std::make_unique<CategoryRule>() : nullptr;
}

} // namespace hourblock
