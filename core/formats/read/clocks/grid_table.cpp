#include "core/formats/read/clocks/grid_table.h"

#include "core/formats/read/clocks/week_grid.h"
#include "core/formats/read/table/booking_reader.h"
#include "core/formats/read/table/named_table.h"
#include "core/formats/read/values/ranges.h"
#include "core/formats/read/values/word_map.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

using namespace read;

enum class GridColumn : quint8 { Clock, Days, Hours, From, To, Weeks, FirstHour, EndHour };

constexpr std::array<QStringView, 8> kGridColumns{
    u"clock clockname uhr stundenuhr horloge reloj klok",
    u"days day weekdays weekday tage tag wochentage jours días giorni dagen",
    u"hours hour daypart time times stunden heures horas ore uren",
    u"from fromdate startdate firstday von du desde van",
    u"to todate enddate lastday until bis au hasta tot",
    u"weeks week wochen semaines semanas weken",
    u"start starttime starthour",
    u"end endtime endhour"};

/// So that the cells are read as an order's are.
Layout bookingLayout(const NamedTable& table, const ReadOptions& options) {
    Layout layout{.columns = {{Field::Days, table.column(GridColumn::Days)},
                              {Field::Hours, table.column(GridColumn::Hours)},
                              {Field::From, table.column(GridColumn::From)},
                              {Field::To, table.column(GridColumn::To)}},
                  .firstHour = table.column(GridColumn::FirstHour),
                  .endHour = table.column(GridColumn::EndHour),
                  .dateOrder = options.dateOrder};
    for (const SampleRow& row : table.rows()) {
        for (const GridColumn column : {GridColumn::From, GridColumn::To}) {
            layout.dateOrder = layout.dateOrder ? layout.dateOrder : provenDateOrder(table.cell(row, column));
        }
    }
    return layout;
}

void readGridRows(const NamedTable& table, Collector& collector, GridTable& grid) {
    const Layout layout = bookingLayout(table, collector.options());
    BookingReader bookings(layout, collector);
    table.readEachRow(collector, [&](const SampleRow& row) {
        const std::vector<QStringView> cells(row.cells.begin(), row.cells.end());
        const GridRow one{.clock = table.cell(row, GridColumn::Clock),
                          .booking = bookings.bookingOf({.line = row.line, .cells = cells}),
                          .weeks = parseWeeks(table.cell(row, GridColumn::Weeks))};
        if (one.clock.isEmpty()) {
            throw Error(Text::tr("it names no clock"));
        }
        if (one.weeks.every > 1 && one.booking.from.isNull()) {
            throw Error(Text::tr("“%1” counts weeks from a first date; give it one (“from”)")
                            .arg(weeksText(one.weeks)));
        }
        grid.rows.append(one);
        grid.lines.append(row.line);
    });
}

/// Whether the source is a table of clocks by the hour. The error of one that is no table at all comes later.
bool namesClocks(Source source, const ReadOptions& options) {
    const Progress silent;
    Collector collector(source, options, silent);
    try {
        return NamedTable(source, collector, kGridColumns).has(GridColumn::Clock);
    } catch (const Error&) {
        return false;
    }
}

void readWeekOfShows(const QByteArray& bytes, ReadOptions options, const QString& zone, GridTable& grid) {
    options.gridZone = zone;
    const Survey survey = surveyBytes(bytes, grid.source, options);
    const QList<Record>& shows = survey.reading.cuts;
    const bool settles = !survey.problem.isEmpty() && survey.needs && survey.needs != Setting::Column;
    if (std::ranges::none_of(shows, &Record::isFixedEvent)) {
        const QString advice = Text::tr(
            "A grid has the columns days, hours and clock, or is a week of shows with their starts.");
        throw Error(settles ? survey.problem
                            : (survey.problem.isEmpty() ? grid.source + u':' : survey.problem + u'.') + u' ' +
                                  advice);
    }
    grid.skipped = survey.reading.skipped;
    grid.notes = survey.reading.notes;
    try {
        addShowsToGrid(shows, grid);
    } catch (const Error& error) {
        throw Error(describe(Skipped{grid.source, 0, messageOf(error)}));
    }
    if (grid.rows.isEmpty()) {
        throw Error(
            describe(grid.skipped.value(0, {grid.source, 0, Text::tr("none of its shows is ever on")})));
    }
    if (std::ranges::all_of(grid.rows, [](const GridRow& row) { return row.booking.to.isValid(); })) {
        const QDate last =
            std::ranges::max(grid.rows, {}, [](const GridRow& row) { return row.booking.to; }).booking.to;
        grid.notes.append(
            Text::tr("%1: none of its shows goes on after %2").arg(grid.source, last.toString(Qt::ISODate)));
    }
}

} // namespace

Weeks parseWeeks(const QString& text) {
    constexpr int kLongestCycle = 52;
    static const QRegularExpression cycle(
        R"(\b(?:every (\d\d?)(?:nd|rd|th)?|every (?:other|second)|fortnightly|biweekly|alternate)\b)");
    static const QRegularExpression glue(R"(\b(?:and|the|of|in|each|month|weeks?)\b|[,;/&+.])");
    static const WordMap<int> places{{0, u"1 1st first"},  {1, u"2 2nd second"}, {2, u"3 3rd third"},
                                     {3, u"4 4th fourth"}, {4, u"5 5th fifth"},  {5, u"last"}};
    const QString advice = Text::tr("%1 names no weeks; write 1st to 5th, last, or every 2");
    QString rest = text.simplified().toLower();
    if (meansAny(rest) || rest == u"weekly" || rest == u"every week") {
        return {};
    }
    Weeks weeks;
    if (const auto match = cycle.match(rest); match.hasMatch()) {
        weeks.every = match.capturedLength(1) > 0 ? match.capturedView(1).toInt() : 2;
        rest.remove(match.capturedStart(), match.capturedLength());
    }
    for (const QString& word : rest.replace(glue, " ").split(u' ', Qt::SkipEmptyParts)) {
        weeks.ofMonth |= 1U << places.parse(word, advice);
    }
    if (weeks.every < 1 || weeks.every > kLongestCycle) {
        throw Error(advice.arg(quoted(text)));
    }
    return weeks;
}

GridTable readGrid(const QString& path, const ReadOptions& options, const QString& zone) {
    Source source(path, options.encoding);
    readOther(source, options, [&](Collector&) { source.bytes(); });
    return readGridBytes(source.bytes(), source.name(), options, zone);
}

GridTable readGridBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options,
                        const QString& zone) {
    GridTable grid{.source = name};
    Source source(bytes, name, options.encoding);
    if (namesClocks(source, options)) {
        grid.notes = readOther(source, options, [&](Collector& collector) {
                         readGridRows(NamedTable(source, collector, kGridColumns), collector, grid);
                     }).notes;
    } else {
        readWeekOfShows(bytes, options, zone, grid);
    }
    return grid;
}

} // namespace hourblock
