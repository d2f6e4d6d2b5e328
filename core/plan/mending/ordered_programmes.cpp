#include "core/plan/mending/ordered_programmes.h"

#include "core/model/separations.h"
#include "core/model/text.h"
#include "core/plan/spots/copy_turns.h"
#include "core/plan/spots/periods.h"

#include <algorithm>

namespace hourblock::plan {

std::vector<ProgrammePlay> spreadProgramme(const Context& context, Request& request,
                                           const std::function<bool(int)>& suits) {
    if (request.missing <= 0 || request.days.empty()) {
        return {};
    }
    const Order& order = *request.order;
    std::vector<int> blocks = blocksFor(context, request);
    const auto dayOf = [&](int block) {
        return order.booking.dayOf(context.timeline.wall(context.top(block)));
    };
    std::erase_if(blocks, [&](int block) {
        return !suits(block) || std::ranges::count(request.barred, block) > 0 ||
               validCopy(order, dayOf(block)).empty();
    });
    if (blocks.empty()) {
        if (request.reason.isEmpty()) {
            request.reason =
                isForShow(request)
                    ? Text::tr(
                          "none of its hours is open and has the default clock; give it a slot in a clock")
                    : Text::tr("none of its hours is open and has music");
        }
        return {};
    }
    std::vector<ProgrammePlay> plays;
    const int count = std::exchange(request.missing, 0);
    const double phase =
        request.late && count == 1 ? 0 : 0.2 + 0.6 * context.draw(nameKey(order.id), request.barred.size());
    for (int play = 0; play < count; ++play) {
        const bool goesHome =
            play < std::ssize(request.homes) && std::ranges::binary_search(blocks, request.homes[play]);
        const int block = goesHome ? request.homes[play]
                                   : blocks[static_cast<std::size_t>((play + phase) / count *
                                                                     static_cast<double>(blocks.size()))];
        // The order's cuts go on taking turns from the days before.
        const std::vector<int> valid = validCopy(order, dayOf(block));
        Entry entry =
            entryOf(order.spots[turnAt(order, valid, request.turn + play)].cut, context.rules.overlap);
        entry.order = order.id;
        plays.push_back({entry, block});
    }
    return plays;
}

} // namespace hourblock::plan
