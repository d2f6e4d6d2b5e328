#include "core/formats/read/table/row_times.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QSet>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// As a date proves it; or else the order in which the days lie closest together, as a log's do.
DateOrder orderOfDays(const Rows& rows, const Layout& layout, Collector& collector) {
    constexpr qsizetype kMostDays = 400;
    if (layout.dateOrder) {
        return *layout.dateOrder;
    }
    QSet<QString> days;
    rows.scan([&](const Row& row) {
        collector.step(0);
        days.insert(
            row.at(layout.day >= 0 ? layout.day : layout[Field::Start]).toString().section(u' ', 0, 0));
        return days.size() < kMostDays;
    });
    const auto span = [&](DateOrder order) {
        MomentReader reader(order);
        std::vector<qint64> numbers;
        for (const QString& text : std::as_const(days)) {
            if (provenDateOrder(text).value_or(order) != order) {
                return std::numeric_limits<qint64>::max();
            }
            if (const QDate date = reader.day(text).date; date.isValid()) {
                numbers.push_back(date.toJulianDay());
            }
        }
        return numbers.empty() ? 0 : std::ranges::max(numbers) - std::ranges::min(numbers);
    };
    const qint64 dayFirst = span(DateOrder::DayFirst);
    const qint64 monthFirst = span(DateOrder::MonthFirst);
    // Lengths do not depend on it then, but a grid does.
    if (dayFirst == monthFirst && !collector.options().gridZone.isEmpty() &&
        std::ranges::any_of(days, needsDateOrder)) {
        throw Unsettled(Text::tr("its dates could have their day or their month first"), Setting::DateOrder);
    }
    return monthFirst < dayFirst ? DateOrder::MonthFirst : DateOrder::DayFirst;
}

} // namespace

RowTimes::RowTimes(const Rows& rows, const Layout& layout, Collector& collector) : m_layout(layout) {
    if (layout[Field::Start] < 0) {
        return;
    }
    m_reader = MomentReader(orderOfDays(rows, layout, collector));
    chooseChannel(rows, collector);
    qsizetype withArtist = 0;
    rows.scan([&](const Row& row) {
        collector.step(0);
        if (layout.isData(row.line)) {
            take(row);
            withArtist += row.at(layout[Field::Artist]).isEmpty() ? 0 : 1;
        }
        return true;
    });
    // A presenter is read as an artist too, but presents shows.
    const bool songs =
        withArtist * 2 > std::ssize(m_starts) && folded(layout.header[layout[Field::Artist]]) != u"presenter";
    m_stretches = untilNextStarts(m_starts, songs);
    for (const auto& [index, stretch] : m_stated) {
        m_stretches[index] = stretch;
    }
}

void RowTimes::chooseChannel(const Rows& rows, Collector& collector) {
    constexpr qsizetype kMostChannels = 1000;
    if (m_layout.channel < 0) {
        return;
    }
    QStringList channels;
    rows.scan([&](const Row& row) {
        const QStringView name = row.at(m_layout.channel);
        if (m_layout.isData(row.line) && !name.isEmpty() && !channels.contains(name)) {
            channels.append(name.toString());
        }
        return channels.size() < kMostChannels;
    });
    if (const QString& choice = collector.options().channel; !choice.isEmpty()) {
        m_channel = channels[indexOfChoice(channels, choice, Text::tr("channel"))];
    } else if (channels.size() > 1) {
        collector.note(
            Text::tr("all its %1 channels were read; one can be chosen (--channel)").arg(channels.size()));
    }
}

void RowTimes::take(const Row& row) {
    const QStringView channel = row.at(m_layout.channel);
    if (m_channel && channel != *m_channel) {
        return;
    }
    const QStringView cell = row.at(m_layout[Field::Start]);
    const auto range =
        m_layout[Field::End] < 0 && !m_reader.moment(cell) ? m_reader.range(cell) : std::nullopt;
    std::optional<Moment> start = range ? range->first : m_reader.moment(cell, true);
    const bool alone = row.filled() == 1;
    const Day day = m_reader.day(alone && !start ? row.cells[row.width() - 1] : row.at(m_layout.day));
    m_day = day.isKnown() ? day : m_day;
    if (alone && day.isKnown() && !start) {
        return;
    }
    const std::optional<Moment> end =
        range ? range->second : m_reader.moment(row.at(m_layout[Field::End]), true);
    if (start && !start->day.isKnown()) {
        start->day = m_day;
    }
    if (start && end) {
        const Duration length = timeBetween(*start, *end);
        m_stated[m_starts.size()] = length >= 0ms && length <= kLongestDuration
                                        ? Stretch{length}
                                        : Stretch{.unknown = Text::tr("it ends before it starts")};
    } else if (m_layout[Field::End] >= 0) {
        m_stated[m_starts.size()] = {.unknown = Text::tr("no duration is given")};
    }
    m_indexes.insert(row.line, m_starts.size());
    // A remark between two rows does not part them, but a row whose start is unreadable does.
    const bool isRemark =
        !start && (alone || std::ranges::none_of(cell, [](QChar c) { return c.isDigit(); }));
    m_starts.push_back({start, isRemark ? QStringLiteral("\n") : channel.toString()});
}

std::optional<Moment> RowTimes::startOf(const Row& row) const {
    return m_indexes.contains(row.line) ? m_starts[m_indexes[row.line]].moment : std::nullopt;
}

Stretch RowTimes::stretchOf(const Row& row) const {
    return m_indexes.contains(row.line) ? m_stretches[m_indexes[row.line]]
                                        : Stretch{.unknown = Text::tr("no duration is given")};
}

} // namespace hourblock::read
