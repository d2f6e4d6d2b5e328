#include "core/stream/optimising/words.h"

#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/optimise/optimise.h"
#include "core/stream/schedule_bounds.h"

namespace hourblock::inline stream {
namespace {

struct ProofWords {
    std::string_view method;
    QString title;
    QString explanation; ///< %1 is the blocks.
};

ProofWords wordsFor(const QString& key) {
    namespace method = optimise::method;
    const QList<ProofWords> table{
        {method::kSize, Text::tr("Total running time (LB1)"), Text::tr("The running time needs %1.")},
        {method::kRun, Text::tr("Run of one kind (LB2)"), Text::tr("A run of one kind needs %1.")},
        {method::kConflict, Text::tr("Cannot share a block (LB3)"),
         Text::tr("Items of which no two can share a block need %1.")},
        {method::kBalance, Text::tr("Balance of kinds"), Text::tr("The lead of one kind needs %1.")},
        {method::kMartelloToth, Text::tr("Long items (Martello–Toth)"),
         Text::tr("Long items leave remainders too short for the others, so together they need %1.")},
        {method::kDualFeasible, Text::tr("Rounded lengths (dual feasible)"),
         Text::tr("With each item counted as the share of a block that it really takes up, they need %1.")},
        {method::kRelaxation, Text::tr("All valid blocks (linear relaxation)"),
         Text::tr("Even if fractions of valid blocks could be used, these items would need %1.")},
        {method::kExact, Text::tr("Every arrangement (exact search)"),
         Text::tr("Every arrangement in fewer blocks was ruled out, so these items need %1.")}};
    const auto found = std::ranges::find(table, key.toStdString(), &ProofWords::method);
    return found != table.end() ? *found
                                : ProofWords{{},
                                             Text::tr("Proved by the optimiser"),
                                             Text::tr("The optimiser proved that these items need %1.")};
}

} // namespace

QString proofTitle(const QString& method) {
    return wordsFor(method).title;
}

QString proofExplanation(const ProvedBound& bound, Duration blockLength) {
    return wordsFor(bound.method).explanation.arg(countedBlocks(bound.blocks, blockLength));
}

QString savingInWords(const Optimised& result) {
    const QString blocks = countedBlocks(result.standing.blocks, result.schedule.settings.blockLength);
    return result.standing.blocks < result.blocksBefore
               ? Text::tr("%1 instead of %2.").arg(blocks).arg(result.blocksBefore)
               : Text::tr("Still %1; nothing was moved.").arg(blocks);
}

QString verdictInWords(const Optimised& result) {
    const Standing& standing = result.standing;
    if (result.schedule.planned()) {
        return Text::tr("A planned period has a set length, so there are no blocks to save.");
    }
    const QString order = orderInWords(orderOf(result.schedule));
    if (!standing.optimal()) {
        return Text::tr("%1. The bound of %2 is from: %3.")
            .arg(gapInWords(standing.blocks, standing.bound, order), QString::number(standing.bound),
                 standing.boundTitle);
    }
    const Rules& rules = result.schedule.rules;
    const QString sentence = standing.conditional
                                 ? Text::tr("Optimal under these locks and rules, %1. Proved by: %2.")
                             : rules.maxSweep || rules.maxBreak
                                 ? Text::tr("Optimal for these sweeps and breaks, %1. Proved by: %2.")
                                 : Text::tr("Optimal: fewer is impossible %1. Proved by: %2.");
    const bool mayHelp = reorderMayHelp(result.schedule, scheduleBounds(result.schedule, BoundEffort::Quick));
    return sentence.arg(order, standing.boundTitle) +
           (mayHelp ? u' ' + Text::tr("Reorder may need fewer.") : QString());
}

} // namespace hourblock::inline stream
