#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/table/aligned_rows.h"
#include "core/formats/read/table/delimited_rows.h"
#include "core/formats/read/table/doubts.h"
#include "core/formats/read/table/header_rows.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/table/table.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

constexpr qsizetype kRowsForDelimiter = 60;

/// How well a delimiter splits the text: by the header that it reveals and the rows with a figure.
int fitOf(QStringView text, QChar delimiter) {
    int header = 0;
    int figures = 0;
    const Sample sample = sampleOf(DelimitedRows(text.left(50'000), delimiter), kRowsForDelimiter);
    const FigureTest hasFigure = figureTestFor(sample);
    for (const SampleRow& row : sample) {
        if (row.cells.size() > 1) {
            header = std::max(header, headerScore(row.cells));
            figures += hasFigure(row) ? 1 : 0;
        }
    }
    return header > 1 ? (figures + 1) * header : figures;
}

std::optional<QChar> findDelimiter(QStringView text) {
    if (text.startsWith(u"sep=") && text.size() > 5 && lineEndAt(text, 5) > 0 && lineEndAt(text, 4) == 0) {
        return text[4]; // Excel's own hint.
    }
    std::optional<QChar> best;
    int bestFit = 0;
    // Commas also occur in titles and numbers, so each must clearly beat those before it.
    for (const QChar delimiter : QStringView(u"\t;|,")) {
        if (const int fit = fitOf(text, delimiter); fit * 4 > bestFit * 5) {
            best = delimiter;
            bestFit = fit;
        }
    }
    return best;
}

/// Visits each line as a typed cut, or with the reason why it is none.
template <typename Visit>
void scanTypedLines(QStringView text, Visit visit) {
    for (Lines lines(text); lines.next();) {
        if (lines.text().trimmed().isEmpty()) {
            continue;
        }
        std::optional<Cut> cut;
        QString reason;
        try {
            cut = parseTypedCut(lines.text().toString(), Kind::Programme);
        } catch (const Error& error) {
            reason = messageOf(error);
        }
        visit(lines, std::move(cut), reason);
    }
}

/// Lines such as "Harbour Motors 0:30".
bool isTypedList(QStringView start) {
    int balance = 0;
    scanTypedLines(
        start, [&](const Lines&, const std::optional<Cut>& cut, const QString&) { balance += cut ? 3 : -1; });
    return balance > 0;
}

void readTypedList(QStringView text, Collector& collector) {
    checkEntryCount(text);
    scanTypedLines(text, [&](const Lines& line, std::optional<Cut> cut, const QString& reason) {
        collector.step(line.fraction());
        if (cut) {
            collector.add(std::move(*cut));
        } else {
            collector.skip(line.number(), reason);
        }
    });
    const auto isAbsurd = [](const Cut& cut) { return cut.duration >= kAbsurdLength; };
    if (const qsizetype count = std::ranges::count_if(collector.cuts(), isAbsurd);
        count > 1 && count * 2 > collector.cuts().size() && !collector.options().durations.unit) {
        throw Unsettled(
            Text::tr(
                "most of its lines end in what looks like a time of day; write starts before their titles, "
                "or keep them as durations (--unit hours)"),
            Setting::Unit);
    }
}

/// Lines such as "06:00 Early Ferry" and "6-9am – Early Ferry", as a table of two columns. Nothing unless
/// most are.
std::optional<StoredRows> timedLines(QStringView text, Collector& collector) {
    static const QRegularExpression form(
        R"(^\s*((?:\d\d?(?:[:.h]\d\d){0,2}(?: ?[ap]\.?m\b\.?)?(?: ?[-–] ?(?=\d))?){1,2})[\s:–—-]+(\S.*)$)",
        QRegularExpression::CaseInsensitiveOption);
    StoredRows rows;
    qsizetype balance = 0;
    for (Lines lines(text); lines.next() && balance > -kRowsForDelimiter;) {
        collector.step(0);
        const auto match = form.match(lines.text().toString());
        const bool timed = spellsMoment(match.captured(1));
        rows.startRow(lines.number());
        rows.set(0, timed ? match.capturedView(1) : lines.text());
        rows.set(1, timed ? match.capturedView(2) : QStringView());
        balance += timed ? 1 : lines.text().trimmed().isEmpty() ? 0 : -1;
    }
    return balance > 0 ? std::optional(std::move(rows)) : std::nullopt;
}

void readText(Source& source, Collector& collector) {
    const ReadOptions& options = collector.options();
    const QStringView text = source.text();
    if (const std::optional<StoredRows> aligned =
            options.delimiter ? std::nullopt : alignedRows(text, collector)) {
        readTable(*aligned, collector);
        return;
    }
    std::optional<QChar> delimiter = options.delimiter ? options.delimiter : findDelimiter(text);
    if (!delimiter && options.columns.isEmpty()) {
        if (const QString root = rootElement(source.start()); !root.isEmpty()) {
            throw Error(Text::tr("it is XML or HTML (%1), but no playlist, listing or library that is known")
                            .arg(quoted(root)));
        }
        if (isTypedList(source.start())) {
            readTypedList(text, collector);
            return;
        }
        if (const std::optional<StoredRows> timed = timedLines(text, collector)) {
            readTable(*timed, collector);
            return;
        }
    }
    if (!delimiter) {
        delimiter =
            std::ranges::max(QStringView(u",;\t"), {}, [&](QChar c) { return source.start().count(c); });
    }
    collector.detection().delimiter = delimiter;
    readTable(DelimitedRows(text, *delimiter), collector);
}

} // namespace

Reader textTableReader() {
    return {
        .format = {"csv", Text::tr("Table")}, .recognises = [](Source&) { return true; }, .read = readText};
}

} // namespace hourblock::read
