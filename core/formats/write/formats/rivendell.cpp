#include "core/formats/write/air/gain_note.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

#include <QTextBoundaryFinder>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

// The Standard Import template. Rivendell slices decoded text, so these count UTF-16 code units.
constexpr int kCartColumn = 10;
constexpr int kCartWidth = 6;
constexpr int kTitleColumn = 25;
constexpr int kTitleWidth = 34;
constexpr int kLengthColumn = 60;
constexpr int kTransitionColumn = 102;

enum class Log : quint8 { Whole, Music, Traffic };

struct Event {
    Instant start;
    Instant end;
    QString cart;
    QString title;
    QString timing; ///< The transition and the time type.
};

/// Empty for what is not a number from 1 to 999999.
QString cartOf(const Cut& cut) {
    const QString cart = cut.cart.trimmed();
    const bool digits = std::ranges::all_of(cart, [](QChar c) { return c >= u'0' && c <= u'9'; });
    return digits && cart.toInt() >= 1 && cart.toInt() <= 999'999 ? cart.right(kCartWidth) : QString();
}

/// Never ends inside an emoji, or between a letter and its accent.
QString fittedTitle(const QString& title) {
    QString text = oneLine(title.left(2 * kTitleWidth));
    if (text.size() <= kTitleWidth) {
        return text;
    }
    QTextBoundaryFinder characters(QTextBoundaryFinder::Grapheme, text);
    characters.setPosition(kTitleWidth);
    return text.first(characters.isAtBoundary() ? kTitleWidth : characters.toPreviousBoundary());
}

/// Rivendell merges a line into the hour that it names, so rounding must not carry it into the next one.
Instant logTime(const Job& job, Instant instant) {
    const Instant rounded = nearestSecond(instant);
    const bool carried =
        job.timeline.local(instant).time().hour() != job.timeline.local(rounded).time().hour();
    return carried ? rounded - 1s : rounded;
}

void writeEvent(const Job& job, const Event& event, Sink& out) {
    const Instant start = logTime(job, event.start);
    const Duration length = std::min<Duration>(logTime(job, event.end) - start, 100h - 1s);
    QString line = job.timeline.local(start).time().toString(u"HH:mm:ss");
    line = line.leftJustified(kCartColumn) + event.cart;
    line = line.leftJustified(kTitleColumn) + fittedTitle(event.title);
    line = line.leftJustified(kLengthColumn) + QString::asprintf("%02d:%02d:%02d", int(length / 1h),
                                                                 int(length % 1h / 1min),
                                                                 int(length % 1min / 1s));
    if (!event.timing.isEmpty()) {
        line = line.leftJustified(kTransitionColumn) + event.timing;
    }
    out << line << '\n';
}

/// Where the lines so far end.
struct LogEnd {
    Instant time;
    bool overlaps = false;
};

/// Rivendell arms no timer for the next day, so a stop before midnight would never end.
bool waitsOverMidnight(const Job& job, Instant from, Instant to) {
    return to - from >= 1s && job.timeline.wall(from - 1ms).date != job.timeline.wall(to).date;
}

/// What follows a hole waits for its time; a fixed event starts on it.
QString timingOf(const Job& job, const Airing& airing, LogEnd before, FaultyCuts& early) {
    if (waitsOverMidnight(job, before.time, airing.start)) {
        early.add(airing);
        return "PLAY";
    }
    if (airing.start - before.time >= 1s) {
        return "STOP  HARD";
    }
    if (airing.item->fixedOffset && airing.entryIndex == 0) {
        return before.overlaps ? "SEGUE HARD" : "PLAY  HARD";
    }
    return before.overlaps ? "SEGUE" : "";
}

void writeLog(const Job& job, Log log, std::span<const Airing> airings, FaultyCuts& early, Sink& out) {
    QList<Event> events;
    const Item* openBreak = nullptr;
    std::optional<LogEnd> logEnd;
    for (const Airing& airing : airings) {
        if (log == Log::Traffic && !airing.isCommercial()) {
            continue;
        }
        if (airing.isLive()) {
            // A log that opens in the studio is loaded on that day, so its first line can wait.
            logEnd = logEnd.value_or(LogEnd{airing.start + 1ms});
            openBreak = nullptr; // The spots after one that is read wait for their time.
            continue;
        }
        const bool marksBreak = log == Log::Music && airing.isCommercial();
        const QString cart = marksBreak ? "BREAK" : cartOf(*airing.cut);
        if (cart.isEmpty()) {
            continue;
        }
        if (airing.item == openBreak) {
            events.last().end = airing.end();
        } else {
            events.append(
                {airing.start, airing.end(), cart, marksBreak ? Text::tr("Break") : airing.cut->title,
                 log == Log::Traffic ? QString()
                                     : timingOf(job, airing, logEnd.value_or(LogEnd{airing.start}), early)});
            openBreak = marksBreak ? airing.item : nullptr;
        }
        logEnd = {airing.end(), airing.overlap > 0ms};
    }
    for (const Event& event : std::as_const(events)) {
        writeEvent(job, event, out);
    }
}

void warnOfCarts(const Job& job, Output& out, const std::vector<Airing>& airings) {
    FaultyCuts cartless(job);
    for (const Airing& airing : airings) {
        if (cartOf(*airing.cut).isEmpty() && !airing.isLive()) {
            cartless.add(airing, airing.cut->cart.isEmpty()
                                     ? QString()
                                     : Text::tr("its cart is “%1”").arg(airing.cut->cart));
        }
    }
    cartless.report(out, Text::tr("The log leaves out %1 with no cart number from 1 to 999999."));
    out.setPlayable(
        std::ranges::any_of(airings, [](const Airing& airing) { return !cartOf(*airing.cut).isEmpty(); }));
}

void warnOfClock(const Job& job, Output& out, const std::vector<Airing>& airings) {
    QStringList crossings;
    QStringList repeats;
    for (const Airing& airing : airings) {
        const QDateTime local = job.timeline.local(airing.start);
        const QDate date = job.days.dateOf(airing.start);
        if (local.date() != date) {
            crossings.append(dayName(date));
        }
        if (isSecondPass(job, airing.start)) {
            repeats.append(job.timeName(airing.start) + u' ' + displayText(*airing.cut));
        }
    }
    crossings.removeDuplicates();
    if (!crossings.isEmpty()) {
        out.warn({.summary = Text::tr(
                      "A log runs past midnight. Rivendell's grid is a calendar day, so it would air "
                      "those lines a day early, unless the service bypasses the grid."),
                  .details = crossings,
                  .remedy = ExportWarning::Remedy::StartDaysAtMidnight});
    }
    if (!repeats.isEmpty()) {
        out.warn(
            {Text::tr(
                 "The clocks go back, and Rivendell cannot express an hour that comes twice. The log has "
                 "both in airing order; its grid would merge these lines into the first."),
             repeats});
    }
}

} // namespace

void writeRivendell(const Job& job, Output& out) {
    const std::vector<Airing> airings = chosenAirings(job);
    warnOfGaps(job, out, Pace::OneAfterAnother,
               Text::tr("Rivendell falls silent there, or plays what follows early."));
    warnOfCarts(job, out, airings);
    warnOfClock(job, out, airings);
    warnOfOwnCues(job, out, airings);
    noteUnsaidGains(out, airings);
    warnOfSchedule(job, out);

    if (job.options.splitTraffic) {
        out.warn({.summary =
                      Text::tr("The service needs “Inline Event Start/Length: From Scheduler File”, and its "
                               "music events an inline traffic event, or Rivendell drops the breaks."),
                  .level = ExportWarning::Level::Note});
    }

    FaultyCuts early(job);
    auto first = airings.begin();
    for (const BroadcastDay& day : job.chosenDays()) {
        const auto end =
            std::find_if(first, airings.end(), [&](const Airing& airing) { return airing.start >= day.end; });
        const auto writeFile = [&](Log log, const char* suffix) {
            writeLog(job, log, {first, end}, early, out);
            out.endFile(day.date.toString(Qt::ISODate) + suffix, {day.start, day.end});
        };
        if (job.options.splitTraffic) {
            writeFile(Log::Music, "-music.txt");
            writeFile(Log::Traffic, "-traffic.txt");
        } else {
            writeFile(Log::Whole, ".txt");
        }
        first = end;
    }
    early.report(
        out, Text::tr("Rivendell cannot wait over midnight, so it plays %1 early rather than stay silent."));
}

} // namespace hourblock
