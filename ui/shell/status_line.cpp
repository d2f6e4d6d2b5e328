#include "ui/shell/status_line.h"

#include "core/model/station.h"
#include "core/model/text.h"
#include "ui/document/document.h"

namespace hourblock {
namespace {

QString statusOf(const Document& document) {
    const Schedule& schedule = document.schedule();
    QStringList parts{
        document.saveProblem().isEmpty() ? Text::tr("Saved") : Text::tr("Not saved"),
        schedule.isLog
            ? Text::tr("%1 planned").arg(countedBlocks(plannedCount(schedule), schedule.settings.blockLength))
            : Text::tr("%1 placed").arg(placedCount(schedule))};
    for (const auto& [count, text] : {std::pair(schedule.waiting.size(), Text::tr("%1 waiting")),
                                      std::pair(schedule.unplaced.size(), Text::tr("%1 unplaced")),
                                      std::pair(schedule.skipped.size(), Text::tr("%1 skipped"))}) {
        if (count > 0) {
            parts << text.arg(count);
        }
    }
    if (schedule.isLog) {
        parts << schedule.settings.zone;
    } else if (schedule.onAir) {
        parts << Text::tr("On air");
    }
    return parts.join(" · ");
}

} // namespace

Label* makeStatusLine(const Document& document) {
    auto* status = new Label({}, &Theme::muted);
    status->setObjectName("status");
    status->setIndent(8);
    QObject::connect(&document, &Document::changed, status, [&document, status] {
        status->setText(statusOf(document));
        status->setToolTip(plainToolTip(document.path()));
    });
    return status;
}

} // namespace hourblock
