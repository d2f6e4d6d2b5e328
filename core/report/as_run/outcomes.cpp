#include "core/report/as_run/outcomes.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/report/as_run/judged.h"

#include <algorithm>
#include <map>

namespace hourblock::report {
namespace {

using State = Outcome::State;

const AsRunLine& lineAt(const Schedule& schedule, LinePlace place) {
    return schedule.asRun.at(place.asRun).lines.at(place.line);
}

Outcome outcomeOfLine(const Schedule& schedule, LinePlace place) {
    const AsRunLine& line = lineAt(schedule, place);
    return {.state = State::Unscheduled,
            .cut = line.cut,
            .start = line.start,
            .precision = line.precision,
            .duration = line.duration.value_or(line.cut->airTime()),
            .byHand = line.byHand,
            .line = place};
}

Outcome outcomeOfEntry(const Schedule& schedule, const Airing& airing, std::optional<LinePlace> place) {
    Outcome outcome{.start = airing.start, .duration = airing.length, .line = place};
    if (place && !lineAt(schedule, *place).struck) {
        outcome = outcomeOfLine(schedule, *place);
        outcome.state = State::Aired;
        outcome.duration = lineAt(schedule, *place).duration.value_or(airing.length);
    } else if (std::ranges::binary_search(schedule.missed, airing.start)) {
        outcome.state = State::Missed;
        outcome.byHand = place && lineAt(schedule, *place).byHand;
    }
    outcome.cut = airing.entry->cut;
    outcome.order = airing.entry->order;
    outcome.due = airing.start;
    outcome.continues = airing.entry->continues();
    return outcome;
}

/// Marks the line as corrected.
AsRunLine& correctedLine(Schedule& schedule, std::optional<LinePlace> place) {
    if (!place || place->asRun >= schedule.asRun.size() ||
        place->line >= schedule.asRun.at(place->asRun).lines.size()) {
        throw Error(Text::tr("The as-run has no such line any more."));
    }
    AsRunLine& line = schedule.asRun[place->asRun].lines[place->line];
    line.byHand = true;
    return line;
}

void judgeAgain(Schedule& schedule, std::optional<Instant> due) {
    if (due) {
        // With the parts that may play on from it.
        judge(schedule, *due, *due + std::chrono::days(1));
    }
}

} // namespace

std::vector<Outcome> outcomesOf(const Schedule& schedule, Instant from, Instant to) {
    std::vector<Outcome> outcomes;
    std::multimap<Instant, LinePlace> byDue;
    for (LinePlace place; place.asRun < schedule.asRun.size(); ++place.asRun) {
        const QList<AsRunLine>& lines = schedule.asRun[place.asRun].lines;
        for (place.line = 0; place.line < lines.size(); ++place.line) {
            const AsRunLine& line = lines[place.line];
            if (const Instant time = line.due.value_or(line.start); time < from || time >= to) {
                continue;
            }
            if (line.due) {
                // One that stands comes before those that were struck out.
                byDue.emplace_hint(line.struck ? byDue.upper_bound(*line.due) : byDue.lower_bound(*line.due),
                                   *line.due, place);
            } else if (!line.struck) {
                outcomes.push_back(outcomeOfLine(schedule, place));
            }
        }
    }
    const std::vector<Airing> airings = judgedAirings(schedule, from, to);
    for (std::size_t index = 0; index < airings.size(); ++index) {
        const Airing& airing = airings[index];
        std::optional<LinePlace> place;
        if (const auto found = byDue.lower_bound(airing.start);
            found != byDue.end() && found->first == airing.start) {
            place = found->second;
            byDue.erase(found);
        }
        if (place || index == 0 || !playsOn(airings[index - 1], airing)) {
            outcomes.push_back(outcomeOfEntry(schedule, airing, place));
        }
    }
    // What aired stays true though its entry has gone.
    for (const auto& [due, place] : byDue) {
        if (!lineAt(schedule, place).struck) {
            outcomes.push_back(outcomeOfLine(schedule, place));
        }
    }
    std::ranges::stable_sort(outcomes, {}, [](const Outcome& one) { return std::pair(one.start, one.due); });
    return outcomes;
}

std::pair<Instant, Instant> timeOfDays(const Schedule& schedule, QDate first, QDate last) {
    const Timeline timeline(schedule.settings);
    return {first.isValid() ? timeline.instantOf(first, QTime(0, 0)) : Instant::min(),
            last.isValid() ? timeline.instantOf(last.addDays(1), QTime(0, 0)) : Instant::max()};
}

std::pair<QDate, QDate> reconciledDays(const Schedule& schedule) {
    std::vector<Instant> times;
    for (const AsRun& asRun : schedule.asRun) {
        if (!asRun.lines.isEmpty()) {
            for (const AsRunLine* line : {&asRun.lines.first(), &asRun.lines.last()}) {
                times.push_back(line->due.value_or(line->start));
            }
        }
    }
    if (times.empty()) {
        return {};
    }
    const Timeline timeline(schedule.settings);
    return {timeline.wall(std::ranges::min(times)).date, timeline.wall(std::ranges::max(times)).date};
}

void PlayCounts::add(const Outcome& outcome) {
    if (!outcome.continues) {
        aired += outcome.state == State::Aired ? 1 : 0;
        missed += outcome.state == State::Missed ? 1 : 0;
        unscheduled += outcome.state == State::Unscheduled ? 1 : 0;
        unconfirmed += outcome.state == State::Unconfirmed ? 1 : 0;
    }
}

std::vector<Outcome> newlyMissedSpots(const Schedule& before, const Schedule& after) {
    std::vector<Instant> fresh;
    std::ranges::set_difference(after.missed, before.missed, std::back_inserter(fresh));
    if (fresh.empty()) {
        return {};
    }
    std::vector<Outcome> outcomes = outcomesOf(after, fresh.front(), fresh.back() + Duration(1));
    std::erase_if(outcomes, [&](const Outcome& one) {
        return one.state != State::Missed || !one.isSold() || one.continues ||
               !std::ranges::binary_search(fresh, one.start);
    });
    return outcomes;
}

void markAired(Schedule& schedule, const Outcome& outcome) {
    if (outcome.line) {
        correctedLine(schedule, outcome.line).struck = false;
    } else {
        const AsRunLine line{.cut = outcome.cut, .start = outcome.start, .due = outcome.due, .byHand = true};
        schedule.asRun.append({.from = outcome.start, .to = outcome.start, .lines = {line}});
    }
    judgeAgain(schedule, outcome.due);
}

void strikeOut(Schedule& schedule, const Outcome& outcome) {
    correctedLine(schedule, outcome.line).struck = true;
    judgeAgain(schedule, outcome.due);
}

void matchByHand(Schedule& schedule, const Outcome& unscheduled, const Outcome& missed) {
    correctedLine(schedule, unscheduled.line).due = missed.due;
    judgeAgain(schedule, missed.due);
}

} // namespace hourblock::report
