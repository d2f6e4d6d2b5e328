#include "core/formats/write/air/airings.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

bool followsOn(const Airing& before, const Airing& part) {
    return part.entry->continues() && before.item->arrival == part.item->arrival &&
           before.end() == part.start && before.entry->from + before.length == part.entry->from &&
           sameCut(*before.cut, *part.cut);
}

std::vector<Airing> joined(const std::vector<Airing>& parts) {
    std::vector<Airing> airings;
    for (const Airing& airing : parts) {
        if (!airings.empty() && followsOn(airings.back(), airing)) {
            airings.back().length += airing.length;
            airings.back().overlap = airing.overlap;
        } else {
            airings.push_back(airing);
        }
    }
    return airings;
}

} // namespace

std::vector<Airing> joinedAirings(const Schedule& schedule) {
    return joined(runningOrder(schedule));
}

std::vector<Airing> joinedAirings(const Job& job) {
    const Blocks& blocks = job.schedule.blocks;
    const Duration length = job.schedule.settings.blockLength;
    const qint64 margin = 24h / length + 1;
    auto end = static_cast<int>(std::min<qint64>(job.endBlock + margin, blocks.size()));
    const auto beganInTime = [&](const Item& item) {
        return item.continues() && item.entries.first().from >= (end - job.endBlock) * length / 2;
    };
    while (end < blocks.size() && std::ranges::any_of(blocks[end].items, beganInTime)) {
        ++end; // A programme that lasts for days.
    }
    return joined(
        runningOrder(job.schedule, static_cast<int>(std::max<qint64>(job.firstBlock - margin, 0)), end));
}

std::vector<Airing> chosenAirings(const Job& job) {
    std::vector<Airing> airings = joinedAirings(job);
    std::erase_if(airings, [&](const Airing& airing) { return !job.covers(airing.start); });
    return airings;
}

bool needsCues(const Airing& airing) {
    // Of a file that was never read, the cue-out may be all that is known.
    return !airing.isLive() && (airing.length != airing.cut->duration || airing.cut->details->cueOut);
}

bool isSecondPass(const Job& job, Instant instant) {
    const QDateTime local = job.timeline.local(instant);
    return job.timeline.instantOf(local.date(), local.time()) != instant;
}

QString inSeconds(Duration duration) {
    return QString::number(std::chrono::duration<double>(duration).count(), 'f', 3);
}

Instant nearestSecond(Instant instant) {
    return std::chrono::floor<std::chrono::seconds>(instant + 500ms);
}

QString gainInDecibels(const Airing& airing) {
    const std::optional<int> gain = airing.cut->details->gain;
    return gain ? QString::number(*gain / 100.0) : QString();
}

QString displayText(const Cut& cut) {
    return cut.artist.isEmpty() ? cut.title : cut.artist + " - " + cut.title;
}

} // namespace hourblock
