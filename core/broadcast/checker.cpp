#include "core/broadcast/checker.h"

#include "core/broadcast/clock.h"
#include "core/broadcast/text.h"

#include <algorithm>

namespace hourblock {

QList<Finding> check(const Schedule& schedule, CheckOptions /*options*/) {
    using enum Finding::Severity;
    const Clock clock(schedule.settings);
    QList<Finding> findings;
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        const QList<Item>& items = schedule.blocks[block].items;
        for (int position = 1; position < items.size(); ++position) {
            if (items[position].kind == items[position - 1].kind) {
                findings.append({Broken, "alternation",
                                 Text::tr("Two of a kind touch in %1.").arg(clock.blockName(block)), block,
                                 position});
            }
        }
        const Duration free = schedule.settings.blockLength - schedule.blocks[block].used();
        if (free < Duration::zero()) {
            findings.append(
                {Broken, "overrun",
                 Text::tr("%1 overruns by %2.").arg(clock.blockName(block), formatDuration(-free)), block});
        } else if (free > Duration::zero()) {
            findings.append(
                {Warning, "dead-air",
                 Text::tr("%1 has %2 of dead air.").arg(clock.blockName(block), formatDuration(free)),
                 block});
        }
    }
    for (const Unplaced& unplaced : schedule.unplaced) {
        findings.append({Warning, "unplaced",
                         Text::tr("“%1” is not placed: %2.").arg(unplaced.cut.title, unplaced.reason)});
    }
    std::ranges::stable_sort(findings, {}, &Finding::severity);
    return findings;
}

} // namespace hourblock
