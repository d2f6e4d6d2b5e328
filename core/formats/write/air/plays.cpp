#include "core/formats/write/air/plays.h"

#include "core/broadcast/running_order.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

bool continues(const Play& play, const Airing& airing) {
    return airing.item->runOnOffset && play.item->runOnOffset && play.item->arrival == airing.item->arrival &&
           play.end() == airing.start && play.cueIn + play.length == *airing.item->runOnOffset;
}

} // namespace

std::vector<Play> allPlays(const Schedule& schedule) {
    std::vector<Play> plays;
    QHash<int, Duration> runOnLengths;
    for (const Airing& airing : runningOrder(schedule)) {
        const Duration length = airing.cut->duration;
        const Duration cueIn = airing.item->runOnOffset.value_or(0ms);
        if (airing.item->runOnOffset) {
            runOnLengths[airing.item->arrival] = cueIn + length;
        }
        if (!plays.empty() && continues(plays.back(), airing)) {
            plays.back().length += length;
        } else {
            plays.push_back(
                {airing.cut, airing.item, airing.place.block, airing.start, length, cueIn, length});
        }
    }
    for (Play& play : plays) {
        if (play.item->runOnOffset) {
            play.wholeLength = runOnLengths.value(play.item->arrival);
        }
    }
    return plays;
}

std::vector<Play> chosenPlays(const Job& job) {
    std::vector<Play> plays = allPlays(job.schedule);
    std::erase_if(plays, [&](const Play& play) { return !job.covers(play.start); });
    return plays;
}

Instant nearestSecond(Instant instant) {
    return std::chrono::floor<std::chrono::seconds>(instant + 500ms);
}

QString displayText(const Cut& cut) {
    return cut.artist.isEmpty() ? cut.title : cut.artist + " - " + cut.title;
}

} // namespace hourblock
