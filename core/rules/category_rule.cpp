#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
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
        for (int index = 0; index < item.entries.size(); ++index) {
            const QStringView other = QStringView(item.entries[index].cut->category).trimmed();
            if (index != seat.entryIndex && category.compare(other, Qt::CaseInsensitive) == 0) {
                return [name = category.toString()] {
                    return Text::tr("same category in the break: %1").arg(name);
                };
            }
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeCategoryRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return schedule.rules.categoriesApart ? std::make_unique<CategoryRule>() : nullptr;
}

} // namespace hourblock::inline rules
