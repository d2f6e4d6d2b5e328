#include "core/report/as_run/timing.h"

#include "core/model/text.h"

#include <algorithm>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

/// Enough lines to judge a guess by.
constexpr qsizetype kLinesForGuess = 300;

/// The later instant at which the wall shows the same time, or this one.
Instant secondPass(const Timeline& timeline, Instant first) {
    const WallTime wall = timeline.wall(first);
    for (const Duration step : {Duration(1h), Duration(30min)}) {
        if (timeline.wall(first + step).time == wall.time) {
            return first + step;
        }
    }
    return first;
}

/// With each local time in its first pass, in the file's order.
QList<AsRunLine> linesOn(const Logged& logged, const Timeline& timeline, QDate day, qsizetype most) {
    QList<AsRunLine> lines;
    QTime last(0, 0);
    for (const LoggedLine& line : logged.lines.mid(0, most)) {
        // Neither a repeated hour nor two lines that changed places go back so far.
        day = day.addDays(line.time.secsTo(last) > 2 * 3600 ? 1 : 0);
        last = line.time;
        const QDate date = line.date.isValid() ? line.date : day;
        const Instant start =
            line.offsetSeconds ? Instant(Duration(QDateTime(date, line.time, Qt::UTC).toMSecsSinceEpoch())) -
                                     *line.offsetSeconds * 1s
                               : timeline.instantOf(date, line.time);
        lines.append(
            {.cut = line.said, .start = start, .precision = line.precision, .duration = line.duration});
    }
    return lines;
}

/// Moves the lines of a repeated hour, given in the file's order, into their pass.
void choosePasses(std::vector<AsRunLine*> lines, std::vector<const AsRunLine*> settled, bool newestFirst,
                  const Timeline& timeline, Matcher& matcher) {
    if (newestFirst) {
        std::ranges::reverse(lines);
    }
    const auto stepsBack = [](const AsRunLine* one, const AsRunLine* next) {
        return next->start < one->start;
    };
    const auto turn = std::ranges::adjacent_find(lines, stepsBack);
    const bool inOrder =
        turn != lines.end() && std::adjacent_find(turn + 1, lines.end(), stepsBack) == lines.end();
    for (auto at = lines.begin(); at != lines.end(); ++at) {
        AsRunLine other = **at;
        other.start = secondPass(timeline, other.start);
        if (inOrder ? at > turn : matcher.fit(other) > matcher.fit(**at)) {
            std::swap(**at, other);
        }
        // A spot that comes round at the same time in both passes takes one each.
        const auto isTwin = [at](const AsRunLine* line) {
            return line->cut == (*at)->cut && abs(line->start - (*at)->start) < Matcher::kMostStray;
        };
        if (!inOrder && std::ranges::any_of(settled, isTwin) && matcher.fit(other) > 0) {
            **at = other;
        }
        settled.push_back(*at);
    }
}

double meanFit(const QList<AsRunLine>& lines, Duration shift, Matcher& matcher) {
    const qsizetype step = lines.size() / kLinesForGuess + 1;
    double sum = 0;
    double count = 0;
    for (qsizetype index = 0; index < lines.size(); index += step, ++count) {
        AsRunLine line = lines[index];
        line.start += shift;
        sum += matcher.fit(line);
    }
    return sum / std::max(count, 1.0);
}

} // namespace

bool needsDay(const Logged& logged) {
    return std::ranges::any_of(logged.lines, &QDate::isNull, &LoggedLine::date);
}

QList<AsRunLine> timedLines(const Logged& logged, const Timeline& timeline, QDate day, Matcher& matcher) {
    QList<AsRunLine> lines = linesOn(logged, timeline, day, logged.lines.size());
    std::map<QDate, std::vector<AsRunLine*>> repeated;
    std::vector<const AsRunLine*> settled;
    for (qsizetype index = 0; index < lines.size(); ++index) {
        AsRunLine& line = lines[index];
        if (!logged.lines[index].offsetSeconds && secondPass(timeline, line.start) != line.start) {
            repeated[timeline.wall(line.start).date].push_back(&line);
        } else {
            settled.push_back(&line);
        }
    }
    const bool newestFirst = !lines.isEmpty() && lines.last().start + 1h < lines.first().start;
    for (const auto& [date, ofNight] : repeated) {
        choosePasses(ofNight, settled, newestFirst, timeline, matcher);
    }
    std::ranges::stable_sort(lines, {}, &AsRunLine::start);
    return lines;
}

double fitOn(const Logged& logged, const Timeline& timeline, QDate day, Matcher& matcher) {
    return meanFit(linesOn(logged, timeline, day, kLinesForGuess), 0ms, matcher);
}

QDate bestDay(const Logged& logged, const Timeline& timeline, const QList<QDate>& days, Matcher& matcher) {
    std::vector<std::pair<double, QDate>> fits(2);
    for (const QDate day : days) {
        fits.emplace_back(fitOn(logged, timeline, day, matcher), day);
    }
    std::ranges::sort(fits, std::greater());
    if (fits[0].first <= kClearlyBetter * fits[1].first) {
        throw Untimed(
            Text::tr("%1: its lines have no date, and fit no one day of the log clearly best; give its "
                     "first day (--date), or put that in its name like 2027-03-01")
                .arg(logged.source));
    }
    return fits[0].second;
}

int hoursOff(const QList<AsRunLine>& lines, Matcher& matcher) {
    constexpr qsizetype kFewestLines = 8;
    constexpr int kFarthestZone = 14;
    int best = 0;
    double bestFit = std::max(2 * meanFit(lines, 0ms, matcher), 0.5);
    for (int hours = -kFarthestZone; hours <= kFarthestZone && bestFit < 1 && lines.size() >= kFewestLines;
         ++hours) {
        if (const double fit = meanFit(lines, hours * 1h, matcher); fit > bestFit) {
            best = hours;
            bestFit = fit;
        }
    }
    return best;
}

} // namespace hourblock::report
