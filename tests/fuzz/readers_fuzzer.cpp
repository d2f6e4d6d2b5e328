// libFuzzer's target for the readers and the parsers of typed values. `./run fuzz` runs it.

#include "core/formats/read/as_run/as_run_reading.h"
#include "core/formats/read/merge/clock_merge.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/formats/read/plain_table.h"
#include "core/formats/read/reading.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/error.h"

#include <QBuffer>

#include <quazipfile.h>

using namespace hourblock;

namespace {

void require(bool holds, const char* promise) {
    if (!holds) {
        qFatal("Broken promise: %s", promise);
    }
}

/// A zip's checksums stop nearly every mutation, so a sheet is mutated as XML and then packed.
QByteArray workbookWith(const QByteArray& xml) {
    const QMap<QString, QByteArray> ods{{"content.xml", xml}};
    const QMap<QString, QByteArray> xlsx{
        {"xl/workbook.xml", "<w><sheet name='A' id='r'/></w>"},
        {"xl/_rels/workbook.xml.rels", "<r><Relationship Id='r' Target='s.xml'/></r>"},
        {"xl/styles.xml", xml},
        {"xl/sharedStrings.xml", xml},
        {"xl/s.xml", xml}};
    QBuffer buffer;
    QuaZip zip(&buffer);
    zip.open(QuaZip::mdCreate);
    for (const auto [name, content] : (xml.startsWith("<office") ? ods : xlsx).asKeyValueRange()) {
        QuaZipFile file(&zip);
        file.open(QIODevice::WriteOnly, QuaZipNewInfo(name), nullptr, 0, 0);
        file.write(content);
    }
    zip.close();
    return buffer.data();
}

void checkCut(const Record& cut) {
    require(cut.duration >= Duration() && cut.duration <= read::kLongestDuration, "a duration is in range");
    require(!cut.title.isEmpty(), "a cut has a title");

    // An Error from here on is a finding too.
    Booking booking{.weekdays = parseWeekdays(fieldText(cut, Field::Days))};
    parseHours(fieldText(cut, Field::Hours), booking);
    booking.from = cut.booking.from.isValid() ? parseDate(fieldText(cut, Field::From)) : QDate();
    booking.to = cut.booking.to.isValid() ? parseDate(fieldText(cut, Field::To)) : QDate();
    const Terms& terms = *cut.terms;
    require(terms.plays == 0 || parsePlays(fieldText(cut, Field::Plays)) == terms.plays, "plays read back");
    require(!terms.at || parseFixedTime(fieldText(cut, Field::At)) == terms.at, "a fixed time reads back");
    require(cut.playTime() >= cut.airTime() && cut.airTime() >= Duration(), "cues lie within the cut");
    require(booking == cut.booking, "a booking reads back from the plain table");
    require(parseDuration(fieldText(cut, Field::Length)) == cut.duration, "a duration reads back");
}

void checkReading(const QByteArray& bytes, const ReadOptions& options) {
    const Survey survey = surveyBytes(bytes, "input", options);
    require(survey.reading.cuts.isEmpty() != survey.problem.isEmpty(), "there are cuts or a reason for none");
    for (const Record& cut : survey.reading.cuts) {
        checkCut(cut);
    }
    for (const Skipped& skipped : survey.reading.skipped) {
        require(!skipped.reason.isEmpty(), "a skipped row has a reason");
    }
    Station station;
    QList<Record> records = survey.reading.cuts;
    mergeIntoLibrary(station, records);
    const qsizetype cuts = station.library.size();
    records = survey.reading.cuts;
    mergeIntoLibrary(station, records);
    require(station.library.size() == cuts, "importing twice doubles nothing");
    mergeOrders(station, survey.reading.cuts.mid(0, 8), {});
}

void mayRefuse(const std::function<void()>& read) {
    try {
        read();
    } catch (const Error& error) {
        require(!messageOf(error).isEmpty(), "a refusal has a reason");
    }
}

/// A week of shows must give a grid that can be used as it is.
void checkGrid(const QByteArray& bytes, const ReadOptions& options) {
    GridTable grid;
    mayRefuse([&] { grid = readGridBytes(bytes, "input", options, "Europe/London"); });
    if (!grid.clocks.isEmpty()) {
        Station station;
        mergeClocks(station, {.clocks = grid.clocks});
        replaceGrid(station, grid);
    }
    for (const GridRow& row : std::as_const(grid.rows)) {
        require(row.booking.hours != 0 && row.booking.weekdays != 0, "a row of a grid has hours");
        require(parseWeeks(weeksText(row.weeks)) == row.weeks, "weeks read back");
    }
}

void checkOtherTables(const QByteArray& bytes, const ReadOptions& options) {
    checkGrid(bytes, options);
    Station station;
    mayRefuse([&] { mergeClocks(station, readClockBytes(bytes, "input", options)); });
    mayRefuse([&] { readAsRunBytes(bytes, "input", options); });
}

void checkTyped(const QString& text) {
    Booking booking;
    const std::array<std::function<void()>, 7> parsers{[&] { parseTypedCut(text, Kind::Programme); },
                                                       [&] { parseLocalTime(text); },
                                                       [&] { parseHours(text, booking); },
                                                       [&] { parseWeekdays(text); },
                                                       [&] { parsePlays(text); },
                                                       [&] { parseDaypart(text); },
                                                       [&] { parseFixedTime(text); }};
    std::ranges::for_each(parsers, mayRefuse);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    const QByteArray input(data, static_cast<qsizetype>(size));
    const QByteArray bytes =
        input.startsWith("<worksheet") || input.startsWith("<office") ? workbookWith(input) : input;
    // The size picks the options, so that any input is still a file that `inspect` can be given.
    const ReadOptions settled{.durations = {static_cast<Unit>(size / 2 % 4), u',', 29.97},
                              .dateOrder = DateOrder::MonthFirst};
    const ReadOptions options =
        size % 2 == 0 ? ReadOptions{.instances = static_cast<Instances>(size / 2 % 3)} : settled;
    checkReading(bytes, options);
    checkOtherTables(bytes, options);
    checkTyped(QString::fromUtf8(input.left(60)).section(u'\n', 0, 0));
    return 0;
}
