#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// Within a block, programmes and commercials take turns. Filler takes no turn, and nor does a fixed event,
/// which keeps the paper's bounds true. Planned hours only keep their breaks apart.
class AlternationRule : public Rule {
public:
    explicit AlternationRule(bool planned) : m_planned(planned) {}

    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        if (seat.entryIndex > 0 || !item.inStream() || (m_planned && item.kind == Kind::Programme)) {
            return {};
        }
        const bool isBreak = item.kind == Kind::Commercial;
        if (meetsItsKind(seat, -1)) {
            if (lastInStream(seat.block) == seat.position) {
                return [isBreak] {
                    return isBreak ? Text::tr("ends on a break") : Text::tr("ends on a programme");
                };
            }
            return [isBreak] {
                return isBreak ? Text::tr("would follow a break") : Text::tr("would follow a programme");
            };
        }
        if (meetsItsKind(seat, 1)) {
            return [isBreak] {
                return isBreak ? Text::tr("would lead into a break")
                               : Text::tr("would lead into a programme");
            };
        }
        return {};
    }

private:
    bool meetsItsKind(const Seat& seat, int step) const {
        const Item& item = seat.item();
        const QList<Item>& items = seat.block.items;
        bool touching = true;
        for (int position = seat.position + step; position >= 0 && position < items.size();
             position += step) {
            const Item& other = items[position];
            if (other.kind == Kind::Filler || (m_planned && other.isCredit())) {
                continue;
            }
            if (touching && item.kind == Kind::Commercial && other.kind == Kind::Commercial) {
                return true;
            }
            if (m_planned) {
                return false;
            }
            if (other.inStream()) {
                const bool oneProgramme = item.isPart() && other.isPart() && item.arrival == other.arrival;
                return other.kind == item.kind && !oneProgramme;
            }
            touching = false;
        }
        return false;
    }

    bool m_planned;
};

} // namespace

std::unique_ptr<Rule> makeAlternationRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return std::make_unique<AlternationRule>(schedule.planned());
}

} // namespace hourblock::inline rules
