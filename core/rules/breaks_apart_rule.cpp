#include "core/model/text.h"
#include "core/rules/rule_makers.h"

#include <algorithm>

namespace hourblock::inline rules {
namespace {

/// The first of the items that is not filler.
template <typename Iterator>
std::optional<Kind> firstKind(const Iterator& first, const Iterator& last) {
    const auto found = std::find_if(first, last, [](const Item& item) { return item.kind != Kind::Filler; });
    return found == last ? std::nullopt : std::optional(found->kind);
}

/// Two breaks never touch across the top of the hour, with or without filler between them.
class BreaksApartRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        if (seat.entryIndex > 0 || seat.item().kind != Kind::Commercial) {
            return {};
        }
        const QList<Item>& items = seat.block.items;
        const QList<Item>& previous = seat.previousBlock.items;
        const QList<Item>& next = seat.nextBlock.items;
        if (!firstKind(items.begin(), items.begin() + seat.position) &&
            firstKind(previous.rbegin(), previous.rend()) == Kind::Commercial) {
            return [] { return Text::tr("a break ends the block before"); };
        }
        if (!firstKind(items.begin() + seat.position + 1, items.end()) &&
            firstKind(next.begin(), next.end()) == Kind::Commercial) {
            return [] { return Text::tr("a break opens the next block"); };
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeBreaksApartRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return schedule.rules.breaksApart ? std::make_unique<BreaksApartRule>() : nullptr;
}

} // namespace hourblock::inline rules
