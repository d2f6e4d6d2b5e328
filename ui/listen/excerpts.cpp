#include "ui/listen/excerpts.h"

#include "core/model/running_order.h"

#include <cmath>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

Excerpt excerptOf(const Airing& airing) {
    return {airing.cut->title,
            airing.cut->file,
            airing.cueIn(),
            airing.length + airing.overlap,
            0ms,
            airing.cut->details->gain.value_or(0)};
}

auto isAiringOf(Place place, qsizetype entry) {
    return [=](const Airing& airing) { return airing.place == place && airing.entryIndex == entry; };
}

} // namespace

double volumeOf(const Excerpt& excerpt, const QList<Excerpt>& all) {
    const int most = std::max(std::ranges::max(all, {}, &Excerpt::gain).gain, 0);
    return std::pow(10, (excerpt.gain - most) / 2000.0);
}

QList<Excerpt> excerptsOf(const Cut& cut) {
    return {{cut.title, cut.file, cut.details->cueIn, cut.playTime(), 0ms, cut.details->gain.value_or(0)}};
}

QList<Excerpt> excerptsOf(const Schedule& schedule, Pick pick) {
    const std::vector<Airing> airings = runningOrder(schedule, pick.place.block, pick.place.block + 1);
    const auto picked = std::ranges::find_if(airings, isAiringOf(pick.place, std::max(pick.entry, 0)));
    return picked == airings.end() ? QList<Excerpt>() : QList{excerptOf(*picked)};
}

QList<Excerpt> joinAfter(const Schedule& schedule, Pick pick) {
    constexpr Duration kEitherSide = 5s;
    constexpr Duration kLongestGap = 3s;
    const std::vector<Airing> airings = runningOrder(schedule, pick.place.block, pick.place.block + 2);
    const qsizetype entry =
        pick.entry == Pick::kWholeItem ? schedule.at(pick.place).entries.size() - 1 : pick.entry;
    const auto picked = std::ranges::find_if(airings, isAiringOf(pick.place, entry));
    if (picked == airings.end()) {
        return {};
    }
    const Duration lead = std::min(kEitherSide, picked->length);
    QList<Excerpt> join{excerptOf(*picked)};
    join.last().from += picked->length - lead;
    join.last().length = lead + picked->overlap;
    if (const auto next = picked + 1; next != airings.end()) {
        join.append(excerptOf(*next));
        join.last().length = std::min(join.last().length, picked->overlap + kEitherSide);
        join.last().delay = lead + std::clamp(next->start - picked->end(), Duration(), kLongestGap);
    }
    return join;
}

} // namespace hourblock
