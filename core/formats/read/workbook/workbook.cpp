#include "core/formats/read/workbook/workbook.h"

#include "core/formats/read/source/reader.h"
#include "core/formats/read/table/layout.h"
#include "core/formats/read/table/table.h"
#include "core/formats/read/values/words.h"
#include "core/formats/read/workbook/archive.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

constexpr int kNamesDurations = 2;

/// 1 for a sheet that may have durations, and 0 for one that has none.
int promiseOf(const Rows& rows, const ReadOptions& options) {
    try {
        Detection detection;
        const Layout layout = findLayout(rows, options, detection);
        if (layout.hasHeader && layout[Field::Length] >= 0 && layout.columns.size() > 1) {
            return kNamesDurations;
        }
        return layout.givesDurations() ? 1 : 0;
    } catch (const Error&) {
        return 0; // The options name a column or line that this sheet lacks.
    }
}

void readWorkbook(Source& source, Collector& collector) {
    const auto promise = [&](const Rows& rows) { return promiseOf(rows, collector.options()); };
    readTable(chosenSheet(source, collector, promise, kNamesDurations), collector);
}

} // namespace

bool isWorkbook(Source& source) {
    return source.bytes().startsWith("PK\x03\x04");
}

StoredRows chosenSheet(Source& source, Collector& collector, const std::function<int(const Rows&)>& promise,
                       int enough) {
    Detection& detection = collector.detection();
    Archive archive(source.bytes());
    std::unique_ptr<Workbook> workbook = openXlsx(archive, collector);
    if (workbook->sheets.isEmpty()) {
        workbook = openOds(archive, collector);
        if (workbook->sheets.isEmpty()) {
            throw Error(
                Text::tr("it is a zip file but not an xlsx or ods workbook; unpack it, or save it as CSV"));
        }
        detection.format = "ods";
    }
    detection.parts.clear();
    std::ranges::transform(workbook->sheets, std::back_inserter(detection.parts), &Workbook::Sheet::name);
    if (const QString& choice = collector.options().sheet; !choice.isEmpty()) {
        const qsizetype sheet = indexOfChoice(detection.parts, choice, Text::tr("sheet"));
        detection.part = detection.parts[sheet];
        return workbook->rowsOf(sheet);
    }
    StoredRows best;
    int bestPromise = -1;
    for (qsizetype sheet = 0; sheet < detection.parts.size() && bestPromise < enough; ++sheet) {
        if (workbook->sheets[sheet].hidden) {
            continue;
        }
        StoredRows rows = workbook->rowsOf(sheet);
        if (const int itsPromise = promise(rows); itsPromise > bestPromise) {
            bestPromise = itsPromise;
            best = std::move(rows);
            detection.part = detection.parts[sheet];
        }
    }
    if (detection.parts.size() > 1) {
        collector.note(Text::tr("of its %1 sheets only %2 was read; another can be chosen (--sheet)")
                           .arg(QString::number(detection.parts.size()), quoted(detection.part)));
    }
    return best;
}

Reader workbookReader() {
    return {.format = {"xlsx", Text::tr("Excel workbook")}, .recognises = isWorkbook, .read = readWorkbook};
}

Reader odsReader() {
    return {.format = {"ods", Text::tr("OpenDocument spreadsheet")},
            .recognises = isWorkbook,
            .read = readWorkbook};
}

} // namespace hourblock::read
