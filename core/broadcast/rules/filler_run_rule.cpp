#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

#include <QVarLengthArray>

namespace hourblock {
namespace {

using Cuts = QVarLengthArray<const Cut*, 4>;

/// Adds the filler cuts that air without a pause from `position` in one direction, and says whether they
/// reach the edge of the block.
bool gatherRun(const Block& block, qsizetype position, int step, Cuts& run) {
    for (; position >= 0 && position < block.items.size(); position += step) {
        const QList<Cut>& cuts = block.items[position].cuts;
        for (qsizetype index = 0; index < cuts.size(); ++index) {
            const Cut& cut = cuts[step > 0 ? index : cuts.size() - 1 - index];
            if (cut.kind != Kind::Filler) {
                return false;
            }
            run.append(&cut);
        }
    }
    return true;
}

/// At most two filler cuts in a row, and never the same one twice. A song that fills is no filler cut.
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
        if (others.size() + seat.item().cuts.size() > 2) {
            return [] { return Text::tr("three filler cuts in a row"); };
        }
        if (!others.isEmpty() && *others.first() == seat.cut()) {
            return [] { return Text::tr("the same filler twice in a row"); };
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeFillerRunRule(const Schedule& /*schedule*/, const Clock& /*clock*/) {
    return std::make_unique<FillerRunRule>();
}

} // namespace hourblock
