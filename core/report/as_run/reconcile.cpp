#include "core/report/as_run/reconcile.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/report/as_run/judged.h"
#include "core/report/as_run/timing.h"

#include <algorithm>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

/// How far back the day of a log without dates is looked for.
constexpr int kDaysSearched = 92;

/// A longer silence in a log is taken for time that it does not cover, or for a wrong date.
constexpr Duration kLongestOutage = 12h;

/// The playout's clock may be so far ahead of this one.
constexpr Duration kClockLead = 1min;

/// Among this many lines or entries, the absence of one kind is not chance.
constexpr qsizetype kTellingCount = 10;

/// The days on which a log of times alone may start.
QList<QDate> possibleDays(const Schedule& schedule, const Logged& logged, const ReconcileOptions& options,
                          Instant now) {
    if (options.day.isValid()) {
        return {options.day};
    }
    QList<QDate> days = logged.days;
    if (days.isEmpty()) {
        const Timeline timeline(schedule.settings);
        const Instant end = timeline.blockStart(static_cast<int>(schedule.blocks.size()));
        const QDate first = timeline.wall(schedule.settings.start).date;
        const QDate last = timeline.wall(now > schedule.settings.start ? std::min(now, end) : end).date;
        for (QDate day = std::max(first, last.addDays(-kDaysSearched)); day <= last; day = day.addDays(1)) {
            days.append(day);
        }
    }
    return days;
}

/// Over all the time that the lines may lie in, in any zone.
Matcher matcherFor(const Schedule& schedule, Catalogue& catalogue, const Logged& logged, QList<QDate> days) {
    qint64 midnights = 0;
    for (qsizetype index = 0; index < logged.lines.size(); ++index) {
        const LoggedLine& line = logged.lines[index];
        if (line.date.isValid()) {
            days.append(line.date);
        } else if (index > 0 && line.time < logged.lines[index - 1].time) {
            ++midnights;
        }
    }
    const Timeline timeline(schedule.settings);
    const auto [first, last] = std::ranges::minmax(days);
    return {schedule, catalogue, timeline.instantOf(first.addDays(-2), QTime(0, 0)),
            timeline.instantOf(last.addDays(midnights + 3), QTime(0, 0))};
}

/// With the day or the month first, whichever starts on `day` or else fits clearly better.
Logged withDatesSettled(const Schedule& schedule, Catalogue& catalogue, const Logged& dayFirst,
                        const Timeline& timeline, QDate day) {
    Logged monthFirst = dayFirst;
    for (LoggedLine& line : monthFirst.lines) {
        const QDate swapped(line.date.year(), line.date.day(), line.date.month());
        line.date = swapped.isValid() ? swapped : line.date;
    }
    const auto fitOf = [&](const Logged& logged) {
        if (day.isValid()) {
            return std::ranges::min(logged.lines, {}, &LoggedLine::date).date == day ? 1.0 : 0.0;
        }
        Matcher matcher = matcherFor(schedule, catalogue, logged, {});
        return fitOn(logged, timeline, {}, matcher);
    };
    const double asRead = fitOf(dayFirst);
    const double swapped = fitOf(monthFirst);
    if (std::max(asRead, swapped) <= kClearlyBetter * std::min(asRead, swapped)) {
        throw Untimed(
            Text::tr("%1: its dates could have the day or the month first; give its first day (--date)")
                .arg(dayFirst.source));
    }
    return asRead > swapped ? dayFirst : monthFirst;
}

/// A wrong log would count every spot as missed.
void requireOfThisSchedule(const Schedule& schedule, const AsRun& asRun, Matcher& matcher) {
    const QList<AsRunLine>& lines = asRun.lines;
    if (const int hours = hoursOff(lines, matcher); hours != 0) {
        throw Untimed(
            Text::tr("%1: its times would fit the log %2 %3, so they seem to be in another time zone; name "
                     "that (--zone)")
                .arg(asRun.source, counted(std::abs(hours), Text::tr("%1 hour"), Text::tr("%1 hours")),
                     hours > 0 ? Text::tr("later") : Text::tr("earlier")));
    }
    const auto isKnown = [&](const AsRunLine& line) { return matcher.cutMeantBy(line) != nullptr; };
    if (lines.size() >= kTellingCount && std::ranges::none_of(lines, isKnown) &&
        !judgedAirings(schedule, lines.first().start + Matcher::kMostStray,
                       lines.last().start - Matcher::kMostStray)
             .empty()) {
        throw Error(Text::tr("%1: none of its lines names a cart, file or title that the station has")
                        .arg(asRun.source));
    }
}

/// In the schedule's time, so that what a late playout has yet to reach is not judged.
void findCover(AsRun& asRun) {
    const QList<AsRunLine>& lines = asRun.lines;
    std::optional<Duration> firstDrift;
    Duration lastDrift{};
    asRun.from = Instant::max();
    asRun.to = Instant::min();
    for (const AsRunLine& line : lines) {
        if (line.due) {
            lastDrift = line.start - *line.due;
            firstDrift = firstDrift.value_or(lastDrift);
            asRun.from = std::min(asRun.from, *line.due);
            asRun.to = std::max(asRun.to, *line.due + 1ms);
        }
    }
    // Unscheduled lines at either end may have delayed the entries there, rather than replaced them.
    asRun.from = std::min(asRun.from, lines.first().start - firstDrift.value_or(0ms) + Matcher::kMostStray);
    asRun.to = std::max(asRun.to, lines.last().start - lastDrift - Matcher::kMostStray);
    asRun.to = std::max(asRun.to, asRun.from);
}

/// What lies between two logs on paper did not air, where one goes on from the other without a pause, or is
/// the next day's and begins in an outage.
void joinNeighbours(AsRun& asRun, const Schedule& schedule) {
    const Timeline timeline(schedule.settings);
    const auto goesOn = [&](const AsRun& earlier, const AsRun& later) {
        const AsRunLine& last = earlier.lines.last();
        const Instant end = last.start + last.duration.value_or(last.cut->airTime());
        const Instant next = later.lines.first().start;
        if (earlier.to >= later.from || next - last.start > kLongestOutage) {
            return false;
        }
        const Instant midnight = timeline.instantOf(timeline.wall(next).date, QTime(0, 0));
        const auto isJudged = [&](const Airing& airing) {
            return !airing.isLive() && isWithin(later.scope, *airing.cut);
        };
        return next <= end + last.precision + 1s ||
               (last.start < midnight &&
                std::ranges::any_of(judgedAirings(schedule, midnight, later.from), isJudged));
    };
    for (const AsRun& other : schedule.asRun) {
        if (other.scope == asRun.scope && other.from < other.to && !other.lines.isEmpty()) {
            asRun.from = goesOn(other, asRun) ? other.to : asRun.from;
            asRun.to = goesOn(asRun, other) ? other.from : asRun.to;
        }
    }
}

/// What the log shows that it tells, whatever is usual for its format.
AsRun::Scope scopeShown(const Schedule& schedule, const AsRun& asRun, Matcher& matcher) {
    using enum AsRun::Scope;
    const auto tells = [&](AsRun::Scope scope) {
        return std::ranges::any_of(asRun.lines, [&](const AsRunLine& line) {
            const Cut* cut = matcher.cutMeantBy(line);
            return cut != nullptr && isWithin(scope, *cut);
        });
    };
    if (asRun.scope != All) {
        return tells(asRun.scope == Songs ? Spots : Songs) ? All : asRun.scope;
    }
    const auto isSong = [](const Airing& airing) { return isWithin(Songs, *airing.cut); };
    const bool trafficOnly =
        !tells(Songs) && tells(Spots) &&
        std::ranges::count_if(judgedAirings(schedule, asRun.from, asRun.to), isSong) >= kTellingCount;
    return trafficOnly ? Spots : All;
}

Instant endOfHours(const Schedule& schedule) {
    return schedule.settings.start + schedule.blocks.size() * schedule.settings.blockLength;
}

bool reachesInto(const Schedule& schedule, const QList<AsRunLine>& lines) {
    return lines.last().start + Matcher::kMostStray >= schedule.settings.start &&
           lines.first().start - Matcher::kMostStray < endOfHours(schedule);
}

/// Adds those of its matched lines that are not `known`, and judges its time. One that tells nothing new is
/// left out.
void addStretch(Schedule& schedule, AsRun asRun, const std::vector<bool>& known, Reconciled& result) {
    const Schedule before = schedule;
    findCover(asRun);
    const Interval told{asRun.from, asRun.to};
    // A presenter's list of what was read says nothing of what playout played.
    const bool readsOnly = std::ranges::all_of(std::as_const(asRun.lines),
                                               [](const AsRunLine& line) { return line.cut->isReadLive(); });
    asRun.to = readsOnly ? asRun.from : asRun.to;
    const Duration own = asRun.to - asRun.from;
    if (!readsOnly) {
        joinNeighbours(asRun, before);
    }
    result.between += asRun.to - asRun.from - own;
    asRun.to = std::min(asRun.to, endOfHours(before));
    asRun.from = std::min(asRun.from, asRun.to);
    const QList<AsRunLine> lines = std::exchange(asRun.lines, {});
    for (qsizetype index = 0; index < lines.size(); ++index) {
        if (!known[index]) {
            asRun.lines.append(lines[index]);
        }
    }
    result.from = std::min({result.from, asRun.from, lines.first().due.value_or(lines.first().start)});
    result.to = std::max({result.to, asRun.to, lines.last().due.value_or(lines.last().start) + 1ms});
    result.newLines += asRun.lines.size();
    schedule.asRun.append(asRun);
    judge(schedule, asRun.from, readsOnly ? told.to : asRun.to);
    schedule.onAir = true;
    if (asRun.lines.isEmpty() && schedule.missed == before.missed) {
        schedule = before;
    }
}

Reconciled reconcileOne(Schedule& schedule, Catalogue& catalogue, Logged logged, Instant now,
                        const ReconcileOptions& options) {
    if (logged.lines.isEmpty()) {
        throw Error(Text::tr("%1: it tells of nothing that aired").arg(logged.source));
    }
    if (logged.skipped.size() > logged.lines.size()) {
        const Skipped& first = logged.skipped.first();
        throw Error(
            Text::tr(
                "%1: only %2 of its %3 lines are readable, so the rest would count as missed; line %4: %5")
                .arg(logged.source, QString::number(logged.lines.size()),
                     QString::number(logged.lines.size() + logged.skipped.size()),
                     QString::number(first.line), first.reason));
    }
    const Schedule before = schedule;
    ScheduleSettings settings = before.settings;
    settings.zone = options.zone.isEmpty() ? settings.zone : options.zone;
    const Timeline timeline(settings);
    if (logged.mayBeMonthFirst) {
        logged = withDatesSettled(before, catalogue, logged, timeline, options.day);
    }
    const QList<QDate> days = needsDay(logged) ? possibleDays(before, logged, options, now) : QList<QDate>();
    Matcher matcher = matcherFor(before, catalogue, logged, days);
    const QDate day = days.size() > 1 ? bestDay(logged, timeline, days, matcher) : days.value(0);

    AsRun asRun{
        .source = logged.source, .scope = logged.scope, .lines = timedLines(logged, timeline, day, matcher)};
    requireOfThisSchedule(before, asRun, matcher);
    const std::vector<bool> known = matcher.match(asRun.lines);
    findCover(asRun);
    asRun.scope = scopeShown(before, asRun, matcher);

    Reconciled result{
        .source = asRun.source, .from = Instant::max(), .to = Instant::min(), .scope = asRun.scope};
    const QList<AsRunLine> lines = std::exchange(asRun.lines, {});
    for (qsizetype first = 0, end = 1; first < lines.size(); first = end++) {
        while (end < lines.size() && lines[end].start - lines[end - 1].start <= kLongestOutage) {
            ++end;
        }
        asRun.lines = lines.mid(first, end - first);
        if (!reachesInto(before, asRun.lines)) {
            result.linesOutside += asRun.lines.size();
            continue;
        }
        if (const Instant last = asRun.lines.last().start; last > now + kClockLead) {
            throw Error(
                Text::tr("%1: it has lines up to %2, and the present is %3; what has not aired yet cannot "
                         "be reconciled. Check its date, and that it is playout's own log")
                    .arg(asRun.source, timeline.iso(last), timeline.iso(now)));
        }
        addStretch(schedule, asRun, {known.begin() + first, known.begin() + end}, result);
    }
    if (result.linesOutside == lines.size()) {
        throw Error(Text::tr("%1: it starts at %2, and “%3” has no hours in its time")
                        .arg(asRun.source, timeline.iso(lines.first().start), before.name));
    }
    return result;
}

} // namespace

QList<Reconciled> reconcile(Schedule& schedule, const QList<Cut>& library, const QList<Logged>& logs,
                            Instant now, const ReconcileOptions& options) {
    Catalogue catalogue(library);
    Schedule result = schedule;
    QList<Reconciled> reconciled;
    for (const Logged& logged : logs) {
        reconciled.append(reconcileOne(result, catalogue, logged, now, options));
    }
    schedule = result;
    return reconciled;
}

} // namespace hourblock::report
