#include "core/formats/write/air/airings.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

bool followsOn(const Airing& before, const Airing& part) {
    return part.entry->continues() && before.item->arrival == part.item->arrival &&
           before.end() == part.start && before.entry->from + before.length == part.entry->from &&
           sameCut(*before.cut, *part.cut);
}

} // namespace

std::vector<Airing> joinedAirings(const Schedule& schedule) {
    std::vector<Airing> airings;
    for (const Airing& airing : runningOrder(schedule)) {
        if (!airings.empty() && followsOn(airings.back(), airing)) {
            airings.back().length += airing.length;
            airings.back().overlap = airing.overlap;
        } else {
            airings.push_back(airing);
        }
    }
    return airings;
}

std::vector<Airing> chosenAirings(const Job& job) {
    std::vector<Airing> airings = joinedAirings(job.schedule);
    std::erase_if(airings, [&](const Airing& airing) { return !job.covers(airing.start); });
    return airings;
}

Instant nearestSecond(Instant instant) {
    return std::chrono::floor<std::chrono::seconds>(instant + 500ms);
}

QString displayText(const Cut& cut) {
    return cut.artist.isEmpty() ? cut.title : cut.artist + " - " + cut.title;
}

} // namespace hourblock
