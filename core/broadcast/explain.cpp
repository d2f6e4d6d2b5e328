#include "core/broadcast/explain.h"

#include "core/broadcast/text.h"

namespace hourblock {

Explanation explain(const Schedule& schedule, Place place) {
    const Item& subject = schedule.at(place);
    Explanation explanation;
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        Duration free = schedule.settings.blockLength;
        std::optional<Kind> last;
        for (const Item& item : schedule.blocks[block].items) {
            if (item.arrival < subject.arrival) {
                free -= item.duration();
                last = item.kind;
            }
        }
        if (block == place.block) {
            explanation.verdicts.append({block, Text::tr("chosen"), true});
        } else if (last) {
            explanation.verdicts.append({block, last == subject.kind
                                                    ? Text::tr("ends on the same kind")
                                                    : Text::tr("%1 free").arg(formatRounded(free))});
        }
    }
    return explanation;
}

} // namespace hourblock
