#include "ui/orders/optimise_log.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/plan/short_plays.h"
#include "core/report/gap/ad_gap.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

namespace hourblock {

void optimiseLog(Document& document, QWidget* parent) {
    constexpr Duration kTimeLimit = std::chrono::seconds(20);
    const Schedule basis = document.schedule();
    const QList<Cut> library = document.station().library;
    const Timeline timeline(basis.settings);
    // The hour on air is left alone, since it goes on while the question is open.
    const Instant from = timeline.blockStart(timeline.blockAt(present()) + 1);
    Schedule result = basis;
    report::AdGap gap;
    const bool finished = document.reportingRefusal([&] {
        runWithProgress(parent, Text::tr("Optimising"), [&](const Progress& progress) {
            gap = report::adGapOf(basis, library, {}, from, {.stop = progress.stop});
            plan::placeShortPlays(result, library, from, gap.mostFurther > 0 ? gap.bound : gap.placed,
                                  kTimeLimit, progress);
            gap = report::adGapOf(result, library, {}, present(), {.stop = progress.stop});
        });
    });
    if (!finished) {
        return;
    }
    const plan::Changes changes = plan::changesBetween(basis, result);
    const QString hours = countedBlocks(changes.changed.size(), basis.settings.blockLength);
    const QString standing =
        Text::tr("%1 in all. %2.").arg(report::spotsInWords(gap), report::verdictInWords(gap));
    FormDialog dialog(parent, Text::tr("Optimise"),
                      changes.isEmpty() ? QString() : Text::tr("Change %1").arg(hours));
    Label* answer = noteLabel(
        changes.isEmpty() ? Text::tr("No further play was placed, so no hour would change.\n%1").arg(standing)
                          : Text::tr("This would change %1, to place %2.\nThat makes %3")
                                .arg(hours,
                                     counted(changes.spotsAdded - changes.spotsRemoved,
                                             Text::tr("%1 more play"), Text::tr("%1 more plays")),
                                     standing),
        &Theme::text);
    answer->setObjectName("optimised");
    answer->setMinimumWidth(answer->fontMetrics().averageCharWidth() * 60);
    dialog.addBelow(answer);
    if (!dialog.run([] {}) || changes.isEmpty()) {
        return;
    }
    document.reportingRefusal([&] {
        if (basis.onAir && timeline.blockStart(changes.changed.first()) < present()) {
            throw Error(
                Text::tr("One of those hours has begun meanwhile, so the log stays as it is. Try again."));
        }
        document.replaceSchedule(Text::tr("optimise"), basis, result);
    });
}

} // namespace hourblock
