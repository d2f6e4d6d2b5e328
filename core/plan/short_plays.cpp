#include "core/plan/short_plays.h"

#include "core/plan/mending/passes.h"

namespace hourblock::plan {
namespace {

constexpr int kMostVainTries = 12;

Duration adTimeIn(const Schedule& schedule) {
    Duration sum{};
    for (const Block& block : schedule.blocks) {
        sum += block.adTime();
    }
    return sum;
}

} // namespace

void placeShortPlays(Schedule& schedule, const QList<Cut>& library, Instant now, Duration enoughAdTime,
                     Duration timeLimit, const Progress& progress) {
    const auto began = std::chrono::steady_clock::now();
    const auto spent = [began] {
        return std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now() - began);
    };
    quint64 attempt = 0;
    for (int vain = 0; vain < kMostVainTries && adTimeIn(schedule) < enoughAdTime && spent() < timeLimit;) {
        progress.at(inSeconds(spent()) / inSeconds(timeLimit));
        Schedule tried = schedule;
        Context context(tried, library, now, {.stop = progress.stop});
        context.attempt = ++attempt;
        Mending mending(context);
        mending.retryShortPlays();
        runPasses(mending);
        if (++vain; adTimeIn(tried) > adTimeIn(schedule)) {
            schedule = std::move(tried);
            vain = 0;
        }
    }
}

} // namespace hourblock::plan
