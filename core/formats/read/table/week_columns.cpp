#include "core/formats/read/table/week_columns.h"

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/table/named_table.h"
#include "core/formats/read/values/moments.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

constexpr qsizetype kDeepestDays = 12;

struct WeekHeader {
    int line = 0;
    int time = -1;
    int end = -1;
    QMap<int, Day> days; ///< By column.
};

/// One row of the week.
struct TimeRow {
    const SampleRow* row = nullptr;
    Duration start{};
    std::optional<Duration> end;
};

bool isShowName(const QString& cell) {
    return cell.size() > 1 && !yesOrNo(cell) && !mayBeDuration(cell) && !spellsMoment(cell) &&
           !MomentReader().day(cell).date.isValid();
}

bool isRowTime(const QString& cell) {
    MomentReader reader;
    return reader.moment(cell, true) || reader.range(cell);
}

std::optional<WeekHeader> weekHeaderAt(const Sample& sample, qsizetype at, DateOrder order) {
    MomentReader reader(order);
    WeekHeader header{.line = sample[at].line};
    const QStringList& cells = sample[at].cells;
    const auto isNoName = [](const QString& cell) { return mayBeDuration(cell) || spellsMoment(cell); };
    if (std::ranges::any_of(cells, isNoName)) {
        return std::nullopt;
    }
    for (int column = 0; column < cells.size(); ++column) {
        if (const Day day = cells[column].size() > 1 ? reader.day(cells[column]) : Day(); day.isKnown()) {
            header.days[column] = day;
        }
    }
    if (header.days.size() < 2) {
        return std::nullopt;
    }
    const Sample data = sample.mid(at + 1);
    header.days.removeIf(
        [&](const auto& day) { return shareOf(data, day.key(), isShowName).value_or(0) <= 0.5; });
    for (int column = 0; column < cells.size() && header.end < 0; ++column) {
        if (shareOf(data, column, isRowTime).value_or(0) >= 0.5) {
            // A bare number before the times counts the rows.
            const bool replaces =
                header.time < 0 || shareOf(data, header.time, spellsMoment).value_or(0) < 0.5;
            (replaces ? header.time : header.end) = column;
        }
    }
    const bool endFollows = header.end == header.time + 1;
    header.end = endFollows ? header.end : -1;
    return header.time >= 0 && header.days.size() >= 2 ? std::optional(header) : std::nullopt;
}

std::vector<TimeRow> timeRowsOf(const Sample& table, const WeekHeader& header, Collector& collector) {
    MomentReader reader;
    std::vector<TimeRow> rows;
    for (const SampleRow& row : table) {
        const QString cell = row.cells.value(header.time);
        const auto range = reader.moment(cell) ? std::nullopt : reader.range(cell);
        const std::optional<Moment> start = range ? range->first : reader.moment(cell, true);
        const std::optional<Moment> end =
            range ? range->second : reader.moment(row.cells.value(header.end), true);
        if (row.line == header.line) {
            continue;
        }
        if (row.line < header.line || !start) {
            const bool hasDigit = std::ranges::any_of(cell, [](QChar c) { return c.isDigit(); });
            if (row.line > header.line && hasDigit) {
                collector.skip(row.line, Text::tr("%1 is not a time like 06:00").arg(quoted(cell)));
            } else {
                collector.leaveOut(row.line, row.cells.join(u' ').trimmed());
            }
            continue;
        }
        // Times that go back have passed midnight, or noon on a clock of twelve hours.
        const bool onTheDial =
            !cell.contains(u'm', Qt::CaseInsensitive) && !cell.startsWith(u'0') && start->time < 13h;
        Duration time = start->time;
        if (const Duration turn = onTheDial ? 12h : 24h; !rows.empty() && time < rows.back().start) {
            time += (rows.back().start - time + turn - 1ms) / turn * turn;
        }
        rows.push_back({&row, time, end ? std::optional(time + timeBetween(*start, *end)) : std::nullopt});
    }
    return rows;
}

/// Until midnight, or one more step where the rows are the hours or half hours of part of the day.
Duration endOfLastRow(const std::vector<TimeRow>& rows) {
    constexpr size_t kEnoughForSteps = 6;
    const Duration last = rows.back().start;
    const Duration step = rows.size() >= kEnoughForSteps ? last - rows[rows.size() - 2].start : 0ms;
    if (step > 0ms && step <= 1h && last - rows.front().start == step * (std::ssize(rows) - 1)) {
        return last + step;
    }
    return last < 24h ? 24h : rows.front().start + 24h;
}

/// Whether an empty cell goes on with the show above, as merged cells do. It does not where shows are
/// repeated to say so.
bool blanksContinue(const std::vector<TimeRow>& rows, const WeekHeader& header) {
    for (size_t at = 1; at < rows.size(); ++at) {
        for (const int column : header.days.keys()) {
            const QString title = rows[at].row->cells.value(column);
            if (!isBlank(title) && title == rows[at - 1].row->cells.value(column)) {
                return false;
            }
        }
    }
    return true;
}

/// Returns whether a show went on through an empty cell.
bool readDay(const std::vector<TimeRow>& rows, int column, Day day, bool throughBlanks,
             Collector& collector) {
    const auto endOf = [&](size_t at) {
        return rows[at].end.value_or(at + 1 < rows.size() ? rows[at + 1].start : endOfLastRow(rows));
    };
    bool wentThrough = false;
    for (size_t at = 0; at < rows.size(); ++at) {
        collector.step(0);
        const TimeRow& first = rows[at];
        const QString title = first.row->cells.value(column);
        if (isBlank(title)) {
            continue;
        }
        for (; at + 1 < rows.size() && rows[at + 1].start <= endOf(at) + 1min; ++at) {
            const QString next = rows[at + 1].row->cells.value(column);
            if (next != title && next != u"\"" && !(throughBlanks && next.isEmpty())) {
                break;
            }
            wentThrough = wentThrough || next.isEmpty();
        }
        if (const Duration length = endOf(at) - first.start; length > 0ms && length <= 24h) {
            collector.addShow({.title = title.simplified(), .duration = length},
                              {.start = {day, first.start}, .line = first.row->line});
        } else {
            collector.skip(first.row->line,
                           Text::tr("%1 does not end within a day of its start").arg(quoted(title)));
        }
    }
    return wentThrough;
}

} // namespace

bool readWeekColumns(const Rows& rows, Collector& collector) {
    const ReadOptions& options = collector.options();
    const Sample sample = options.columns.isEmpty() ? sampleOf(rows, 100) : Sample();
    std::optional<WeekHeader> header;
    for (qsizetype at = 0; at < std::min(sample.size(), kDeepestDays) && !header; ++at) {
        header = weekHeaderAt(sample, at, options.dateOrder.value_or(DateOrder::DayFirst));
    }
    if (!header) {
        return false;
    }
    const Sample table = wholeTable(rows);
    const std::vector<TimeRow> times = timeRowsOf(table, *header, collector);
    const bool throughBlanks = blanksContinue(times, *header);
    bool wentThrough = false;
    for (const auto [column, day] : header->days.asKeyValueRange()) {
        wentThrough = readDay(times, column, day, throughBlanks, collector) || wentThrough;
    }
    collector.detection().headerLine = header->line;
    collector.note(
        Text::tr("it was read as a week with a column for each day, in which a show lasts until the next"));
    if (wentThrough) {
        collector.note(
            Text::tr("a show goes on through the empty cells below it; write - where nothing is on"));
    }
    return true;
}

} // namespace hourblock::read
