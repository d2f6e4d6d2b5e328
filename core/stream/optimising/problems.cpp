#include "core/stream/optimising/problems.h"

#include "core/stream/stream.h"

#include <algorithm>

namespace hourblock::inline stream {
namespace {

Duration airTime(const Block& block, Duration blockLength) {
    for (const Item& item : block.items) {
        blockLength -= item.fixedOffset ? item.duration() : Duration::zero();
    }
    return blockLength;
}

} // namespace

int Problem::scheduleLength(int blocks) const {
    const std::size_t used = std::min<std::size_t>(blocks, hours.size());
    return std::max(fewest, used == 0 ? 0 : hours[used - 1] + 1);
}

Problem searchProblem(const Hours& hours, std::vector<int>& looseIndexes) {
    Problem problem{.fewest = hours.fewest()};
    std::vector<Duration> rooms;
    looseIndexes.clear();
    for (int index = 0; index < hours.count(); ++index) {
        if (const Hour& hour = hours[index]; hour.freedom == Hour::Freedom::Wholly) {
            problem.hours.push_back(index);
            problem.packing.push_back(hour.loose);
            looseIndexes.insert(looseIndexes.end(), hour.loose.begin(), hour.loose.end());
            rooms.push_back(hour.room);
        }
    }
    std::ranges::sort(looseIndexes);
    std::ranges::sort(rooms);
    problem.instance.capacity = rooms.empty() ? 0 : rooms[rooms.size() / 2].count();
    for (const int item : looseIndexes) {
        problem.instance.items.push_back(hours.instance().items[item]);
        problem.instance.capacity = std::max(problem.instance.capacity, problem.instance.items.back().size);
    }
    for (std::vector<int>& block : problem.packing) {
        for (int& item : block) {
            item = static_cast<int>(std::ranges::lower_bound(looseIndexes, item) - looseIndexes.begin());
        }
    }
    return problem;
}

std::optional<Problem> boundProblem(const Schedule& schedule, const Hours& hours) {
    Problem problem{.fewest = hours.fewest()};
    for (int index = 0; index < hours.count(); ++index) {
        if (hours[index].freedom != Hour::Freedom::Closed) {
            problem.hours.push_back(index);
            problem.instance.capacity =
                std::max(problem.instance.capacity,
                         airTime(schedule.blocks[index], schedule.settings.blockLength).count());
        }
    }
    for (const Place place : streamOf(schedule).places) {
        if (hours[place.block].freedom == Hour::Freedom::Closed) {
            continue;
        }
        // Fixed events cut a programme that runs on into parts that follow each other in one block.
        if (schedule.at(place).isPart() && !schedule.rules.fixedEvents.isEmpty()) {
            return std::nullopt;
        }
        problem.instance.items.push_back(toPackingItem(schedule.at(place)));
    }
    return problem;
}

int emptyBlocksNeeded(const Schedule& schedule) {
    if (!schedule.rules.breaksApart || !schedule.rules.fixedEvents.isEmpty()) {
        return 0;
    }
    int lead = 0;
    for (const packing::Item item : streamOf(schedule).instance.items) {
        lead += item.colour == packing::Colour::Black ? 1 : -1;
    }
    return std::max(0, lead - 1);
}

} // namespace hourblock::inline stream
