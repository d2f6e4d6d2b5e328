#include "core/report/as_run/outcomes.h"

#include "core/model/cut_update.h"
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

/// By its logged length, or else by when the next line starts.
bool wasCutShort(const Schedule& schedule, LinePlace place, Duration length) {
    using namespace std::chrono_literals;
    // Playout rounds lengths, and may start the next cut under the end of this one.
    constexpr Duration kRounding = 1s;
    constexpr Duration kOverlap = 3s;
    const AsRunLine& line = lineAt(schedule, place);
    if (line.duration) {
        return *line.duration + kRounding < length;
    }
    const QList<AsRunLine>& lines = schedule.asRun.at(place.asRun).lines;
    return place.line + 1 < lines.size() &&
           lines[place.line + 1].start + lines[place.line + 1].precision + kOverlap < line.start + length;
}

/// Playout that is started again joins what it was playing, and logs that once more. A spot may have been
/// played again whole, so each of its lines stays.
void dropRejoined(std::vector<Outcome>& outcomes) {
    QHash<QString, Instant> ends;
    std::erase_if(outcomes, [&ends](const Outcome& one) {
        if (!one.aired() || one.isSold()) {
            return false;
        }
        const Cut& cut = *one.cut;
        Instant& end = ends[cut.id != kNoCut ? QString::number(cut.id) : cut.title + cut.file + cut.cart];
        const bool rejoined =
            one.state == State::Unscheduled && !one.byHand && one.start + one.precision < end;
        end = rejoined ? end : one.start + cut.airTime() - std::chrono::seconds(1);
        return rejoined;
    });
}

/// Playout had a file of another length than was planned, so neither spot aired whole.
bool airedOtherFile(const Outcome& play, const Order& order) {
    return std::ranges::any_of(order.spots, [&](const Copy& spot) {
        const CutSource& source = *spot.cut->source;
        return spot.cut->id == play.cut->id && source.replaced > play.cut->source->replaced &&
               source.replaced <= play.start &&
               abs(source.length - play.cut->duration) > 2 * kLengthTolerance;
    });
}

/// Marks the plays that aired outside their orders' terms of that time. An order of an earlier format has no
/// history, so its plays from before are marked only if playout moved them out.
void markAgainstOrders(std::vector<Outcome>& outcomes, const Schedule& schedule) {
    const Timeline timeline(schedule.settings);
    QHash<QString, const Order*> orders;
    for (const Order& order : schedule.plan.orders) {
        orders.insert(order.id, &order);
    }
    for (Outcome& one : outcomes) {
        if (const Order* order =
                one.state == State::Aired && !one.continues ? orders.value(one.order) : nullptr) {
            const Booking booking = liveBooking(versionAt(*order, *one.due));
            const auto isInside = [&](Instant at) { return allows(booking, timeline.wall(at)); };
            one.outsideHours = !isInside(one.start) && !isInside(one.start + one.precision) &&
                               (isInside(*one.due) || *one.due >= order->entered.value_or(Instant::max()));
            one.cutShort = one.cutShort || airedOtherFile(one, *order);
        }
    }
}

Outcome outcomeOfLine(const Schedule& schedule, LinePlace place) {
    const AsRunLine& line = lineAt(schedule, place);
    return {.state = State::Unscheduled,
            .cut = line.cut,
            .start = line.start,
            .precision = line.precision,
            .duration = line.duration.value_or(line.cut->airTime()),
            .byHand = line.byHand,
            .cutShort = wasCutShort(schedule, place, line.cut->airTime()),
            .line = place};
}

Outcome outcomeOfEntry(const Schedule& schedule, const Airing& airing, std::optional<LinePlace> place) {
    Outcome outcome{.start = airing.start, .duration = airing.length, .line = place};
    if (place && !lineAt(schedule, *place).struck) {
        outcome = outcomeOfLine(schedule, *place);
        outcome.state = State::Aired;
        outcome.cutShort = wasCutShort(schedule, *place, airing.length);
        outcome.duration = lineAt(schedule, *place).duration.value_or(airing.length);
    } else if (std::ranges::binary_search(schedule.missed, airing.start)) {
        outcome.state = State::Missed;
        outcome.byHand = place && lineAt(schedule, *place).byHand;
    }
    outcome.cut = airing.entry->cut;
    outcome.order = airing.entry->order;
    outcome.due = airing.start;
    outcome.continues = airing.entry->continues();
    outcome.half = airing.entry->half;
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

void correct(Schedule& schedule, const Outcome& outcome, bool struck) {
    if (outcome.line || (struck && outcome.state != State::Unconfirmed)) {
        correctedLine(schedule, outcome.line).struck = struck;
    } else {
        const AsRunLine line{
            .cut = outcome.cut, .start = outcome.start, .due = outcome.due, .byHand = true, .struck = struck};
        schedule.asRun.append({.from = outcome.start, .to = outcome.start, .lines = {line}});
    }
    judgeAgain(schedule, outcome.due);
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
    dropRejoined(outcomes);
    markAgainstOrders(outcomes, schedule);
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

std::pair<QDate, QDate> daysOfLiveReads(const Schedule& schedule, Instant now) {
    const Timeline timeline(schedule.settings);
    std::pair<QDate, QDate> days;
    for (const Airing& airing : runningOrder(schedule, 0, timeline.blockAt(now) + 1)) {
        if (airing.cut->isReadLive() && airing.start < now) {
            days.second = timeline.wall(airing.start).date;
            days.first = days.first.isValid() ? days.first : days.second;
        }
    }
    return days;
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
    correct(schedule, outcome, false);
}

void strikeOut(Schedule& schedule, const Outcome& outcome) {
    correct(schedule, outcome, true);
}

void matchByHand(Schedule& schedule, const Outcome& unscheduled, const Outcome& missed) {
    correctedLine(schedule, unscheduled.line).due = missed.due;
    judgeAgain(schedule, missed.due);
}

} // namespace hourblock::report
