#include "core/model/series_problems.h"

#include "core/model/text.h"

#include <algorithm>
#include <map>

namespace hourblock {
namespace {

QString seasonName(const CutDetails& details) {
    return details.season ? Text::tr("“%1”, season %2").arg(details.series, QString::number(*details.season))
                          : Text::tr("“%1”").arg(details.series);
}

/// Of two numbered episodes that follow each other in a season.
QString numberingProblem(const Cut& before, const Cut& after) {
    const int first = before.details->lastEpisode.value_or(before.details->episode.value_or(0));
    const int second = after.details->episode.value_or(0);
    const QString season = seasonName(*after.details);
    if (second <= first) {
        return Text::tr("%1 has episode %2 twice: “%3” and “%4”.")
            .arg(season, QString::number(second), before.title, after.title);
    }
    if (second == first + 1) {
        return {};
    }
    const QString missing = second == first + 2
                                ? Text::tr("episode %1").arg(first + 1)
                                : Text::tr("episodes %1 to %2").arg(first + 1).arg(second - 1);
    return Text::tr("%1 is missing %2, between “%3” and “%4”.")
        .arg(season, missing, before.title, after.title);
}

QStringList numberingProblems(std::vector<const Cut*> episodes) {
    std::ranges::stable_sort(
        episodes, {}, [](const Cut* cut) { return std::pair(cut->details->season, cut->details->episode); });
    const bool numbered =
        std::ranges::any_of(episodes, [](const Cut* cut) { return cut->details->episode.has_value(); });
    QStringList problems;
    const Cut* before = nullptr;
    for (const Cut* cut : episodes) {
        const CutDetails& details = *cut->details;
        if (!details.episode && numbered) {
            problems.append(
                Text::tr("“%1” of %2 has no episode number.").arg(cut->title, seasonName(details)));
        } else if (details.episode) {
            if (before != nullptr && before->details->season == details.season) {
                problems.append(numberingProblem(*before, *cut));
            }
            before = cut;
        }
    }
    problems.removeAll(QString());
    return problems;
}

} // namespace

QStringList seriesProblems(const QList<Cut>& library) {
    QStringList problems;
    std::map<QString, std::vector<const Cut*>> series;
    for (const Cut& cut : library) {
        const CutDetails& details = *cut.details;
        // Nobody has all the specials, and extras have no numbers.
        const bool outsideRun = details.reserved && (details.season == 0 || !details.episode);
        if (!details.series.isEmpty() && cut.kind == Kind::Programme && !outsideRun) {
            series[details.series.toCaseFolded()].push_back(&cut);
        }
        const Duration end = details.cueIn + cut.playTime();
        if (!details.breaks.isEmpty() && details.breaks.last() >= end) {
            problems.append(Text::tr("“%1” has a break point at %2, past its end at %3.")
                                .arg(cut.title, formatDuration(details.breaks.last()), formatDuration(end)));
        }
    }
    for (const auto& [name, episodes] : series) {
        problems += numberingProblems(episodes);
    }
    return problems;
}

} // namespace hourblock
