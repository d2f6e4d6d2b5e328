#include "core/model/text.h"
#include "core/rules/rule_makers.h"

#include <QVarLengthArray>

namespace hourblock::inline rules {
namespace {

using Cuts = QVarLengthArray<const Cut*, 4>;

/// Adds the filler cuts that air without a pause from `position` in one direction, and says whether they
/// reach the edge of the block.
bool gatherRun(const Block& block, qsizetype position, int step, Cuts& run) {
    for (; position >= 0 && position < block.items.size(); position += step) {
        const QList<Entry>& entries = block.items[position].entries;
        for (qsizetype index = 0; index < entries.size(); ++index) {
            const Cut& cut = *entries[step > 0 ? index : entries.size() - 1 - index].cut;
            if (cut.kind != Kind::Filler) {
                return false;
            }
            run.append(&cut);
        }
    }
    return true;
}

/// At most two filler cuts in a row, and never the same one twice. A song that fills is no filler cut.
/// The padding of a clock's show may be as many as it takes.
class FillerRunRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        if (seat.cut().kind != Kind::Filler) {
            return {};
        }
        Cuts others;
        if (gatherRun(seat.block, seat.position - 1, -1, others)) {
            gatherRun(seat.previousBlock, seat.previousBlock.items.size() - 1, -1, others);
        }
        if (gatherRun(seat.block, seat.position + 1, 1, others)) {
            gatherRun(seat.nextBlock, 0, 1, others);
        }
        const SlotKind slot = seat.block.frame.value(seat.entry().slot).kind;
        const bool pads = (seat.block.clock != kDefaultClock && slot == SlotKind::Padding) ||
                          traitsOf(slot).names == Subject::Filler;
        if (!pads && others.size() + seat.item().entries.size() > 2) {
            return [] { return Text::tr("three filler cuts in a row"); };
        }
        if (!others.isEmpty() && sameCut(*others.first(), seat.cut())) {
            return [] { return Text::tr("the same filler twice in a row"); };
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeFillerRunRule(const Schedule& /*schedule*/, const Timeline& /*timeline*/) {
    return std::make_unique<FillerRunRule>();
}

} // namespace hourblock::inline rules
