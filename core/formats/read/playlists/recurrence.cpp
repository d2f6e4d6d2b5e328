#include "core/formats/read/playlists/recurrence.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

constexpr int kLongestRun = 366 * 30; // Days.

int dayNumber(QStringView name) {
    return static_cast<int>(QStringView(u"MO TU WE TH FR SA SU").indexOf(name) / 3);
}

/// One run for each day of the week, starting on the first date of its cycle. Nothing for what is too
/// irregular.
QList<GridRow> runsOf(QDate first, QHash<QString, QString> parts) {
    static const QRegularExpression byDay(R"(^(\+?[1-5]|-1)?(MO|TU|WE|TH|FR|SA|SU)$)");
    const QString frequency = parts.take("FREQ");
    const int every = parts.value("INTERVAL", "1").toInt();
    const QString position = parts.take("BYSETPOS");
    const int weekStart = dayNumber(parts.value("WKST", "MO"));
    QString days = parts.take("BYDAY");
    for (const char* known : {"INTERVAL", "WKST", "UNTIL", "COUNT"}) {
        parts.remove(known);
    }
    if (days.isEmpty() && frequency != u"MONTHLY") {
        const QString week = "MO,TU,WE,TH,FR,SA,SU";
        days =
            frequency == u"DAILY" ? week : week.section(u',', first.dayOfWeek() - 1, first.dayOfWeek() - 1);
    }
    const bool regular = frequency == u"WEEKLY"
                             ? every >= 1 && every <= 52
                             : every == 1 && (frequency == u"DAILY" || frequency == u"MONTHLY");
    if (!regular || !parts.isEmpty() || (!position.isEmpty() && days.contains(u','))) {
        return {};
    }
    QList<GridRow> runs;
    for (const QString& text : days.split(u',')) {
        const auto match = byDay.match(position + text);
        const int place = match.capturedView(1).toInt();
        if (!match.hasMatch() || (place != 0 && frequency != u"MONTHLY") || runs.size() > 42) {
            return {};
        }
        const int day = dayNumber(match.capturedView(2));
        // A cycle of weeks counts from the week of the first date, in which this day may have passed.
        const int ahead = (day - weekStart + 7) % 7 - (first.dayOfWeek() - 1 - weekStart + 7) % 7;
        const quint8 ofMonth = place == 0 ? 0 : place < 0 ? Weeks::kLast : 1U << (place - 1);
        runs.append({.booking = {.from = first.addDays(ahead < 0 ? ahead + 7 * every : ahead),
                                 .weekdays = static_cast<quint8>(1U << day)},
                     .weeks = {ofMonth, every}});
    }
    return runs;
}

QDate dateOfTurn(const QList<GridRow>& runs, QDate first, int turn) {
    QDate date = first;
    for (int day = 0; day < kLongestRun && turn > 0; ++day) {
        date = first.addDays(day);
        turn -= std::ranges::any_of(runs, [date](const GridRow& run) { return run.covers({date}); }) ? 1 : 0;
    }
    return date;
}

} // namespace

QList<Showing> showingsByRule(const Moment& start, const QString& rule, QDate last, QList<QDate> left) {
    QHash<QString, QString> parts;
    for (const QString& part : rule.split(u';', Qt::SkipEmptyParts)) {
        parts.insert(part.section(u'=', 0, 0), part.section(u'=', 1));
    }
    const QDate first = start.day.date;
    const QList<GridRow> runs = runsOf(first, parts);
    if (runs.isEmpty()) {
        throw Error(
            Text::tr("its rule %1 is not by the day, the week or a weekday of the month, as a grid is")
                .arg(quoted(rule)));
    }
    last = parts.contains("COUNT") ? dateOfTurn(runs, first, parts["COUNT"].toInt()) : last;
    std::ranges::sort(left);
    QList<Showing> showings;
    for (const GridRow& run : runs) {
        // A weekly run needs no date of its own, so the days of one show can share a row.
        QDate from = run.weeks.every == 1 ? first : run.booking.from;
        const auto close = [&](QDate to) {
            if (to.isNull() || from <= to) {
                showings.append(
                    {{{from, run.booking.weekdays}, start.time, start.offsetSeconds}, to, run.weeks});
            }
        };
        for (const QDate date : std::as_const(left)) {
            if (date >= from && (last.isNull() || date <= last) && run.covers({date})) {
                close(date.addDays(-1));
                from = date.addDays(qint64{7} * run.weeks.every);
            }
        }
        close(last);
    }
    return showings;
}

} // namespace hourblock::read
