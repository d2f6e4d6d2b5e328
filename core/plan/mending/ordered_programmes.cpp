#include "core/plan/mending/ordered_programmes.h"

#include "core/model/separations.h"
#include "core/model/text.h"

#include <algorithm>

namespace hourblock::plan {

std::vector<ProgrammePlay> spreadProgramme(const Context& context, Request& request,
                                           const std::function<bool(int)>& suits) {
    if (request.missing <= 0 || request.days.empty()) {
        return {};
    }
    const Order& order = *request.order;
    const Booking booking = liveBooking(order);
    const Timeline& timeline = context.timeline;
    const int first =
        timeline.blockAt(timeline.instantOf(request.days.front().date, QTime(booking.overnight, 0)));
    const int end = timeline.blockAt(
                        timeline.instantOf(request.days.back().date.addDays(1), QTime(booking.overnight, 0)) -
                        Duration(1)) +
                    1;
    std::vector<int> blocks;
    for (int block = std::max(first, 0); block < std::min(end, context.blockCount()); ++block) {
        const bool allowed = allows(booking, timeline.wall(context.top(block))) ||
                             allows(booking, timeline.wall(context.top(block + 1) - Duration(1)));
        if (allowed && suits(block) && std::ranges::find(request.barred, block) == request.barred.end()) {
            blocks.push_back(block);
        }
    }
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
        request.live && count == 1 ? 0 : 0.2 + 0.6 * context.draw(nameKey(order.id), request.barred.size());
    for (int play = 0; play < count; ++play) {
        Entry entry = entryOf(order.spots[play % order.spots.size()], context.rules.overlap);
        entry.order = order.id;
        const bool goesHome =
            play < std::ssize(request.homes) && std::ranges::binary_search(blocks, request.homes[play]);
        plays.push_back({entry, goesHome
                                    ? request.homes[play]
                                    : blocks[static_cast<std::size_t>((play + phase) / count *
                                                                      static_cast<double>(blocks.size()))]});
    }
    return plays;
}

} // namespace hourblock::plan
