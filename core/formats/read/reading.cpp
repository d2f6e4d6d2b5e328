#include "core/formats/read/reading.h"

#include "core/broadcast/error.h"
#include "core/broadcast/text.h"
#include "core/formats/read/typed.h"

#include <QFile>

namespace hourblock {
namespace {

QStringList cellsOf(QStringView line) {
    QStringList cells{QString()};
    bool quoted = false;
    for (qsizetype i = 0; i < line.size(); ++i) {
        if (line[i] == u'"' && !(quoted && line.sliced(i).startsWith(u"\"\"") && ++i > 0)) {
            quoted = !quoted;
        } else if (!quoted && (line[i] == u',' || line[i] == u'\t')) {
            cells.append(QString());
        } else {
            cells.last() += line[i];
        }
    }
    return cells;
}

Cut cutOf(const QStringList& header, const QStringList& cells, const ReadOptions& options) {
    const auto cell = [&](QStringView name) { return cells.value(header.indexOf(name)).trimmed(); };
    Cut cut{.title = cell(u"title"),
            .duration =
                parseDuration(header.contains(u"duration") ? cell(u"duration") : cell(u"duration_ms") + "ms"),
            .artist = cell(u"artist"),
            .advertiser = cell(u"advertiser"),
            .category = cell(u"category"),
            .file = cell(u"file"),
            .cart = cell(u"cart")};
    if (options.kind || header.contains(u"kind")) {
        cut.kind = options.kind ? *options.kind : parseKind(cell(u"kind"));
    }
    cut.booking = {.from = cell(u"from").isEmpty() ? QDate() : parseDate(cell(u"from")),
                   .to = cell(u"to").isEmpty() ? QDate() : parseDate(cell(u"to")),
                   .plays = cell(u"plays").toInt(),
                   .hours = parseHours(cell(u"hours")),
                   .weekdays = parseWeekdays(cell(u"days"))};
    if (!cell(u"at").isEmpty()) {
        parseFixedTime(cell(u"at"), cut.booking);
    }
    return cut;
}

} // namespace

Reading readBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options,
                  const Progress& progress) {
    progress.at(0);
    const QString text = QString::fromUtf8(bytes);
    Reading reading;
    QStringList header;
    int line = 0;
    for (const QStringView row : QStringView(text).tokenize(u'\n')) {
        if (++line == 1) {
            header = cellsOf(row.trimmed());
        } else if (!row.trimmed().isEmpty()) {
            try {
                reading.cuts.append(cutOf(header, cellsOf(row), options));
            } catch (const Error& error) {
                reading.skipped.append({name, line, messageOf(error)});
            }
        }
    }
    if (reading.cuts.isEmpty()) {
        throw Error(Text::tr("%1: nothing in it could be read").arg(name));
    }
    return reading;
}

Reading readPath(const QString& path, const ReadOptions& options, const Progress& progress) {
    QFile file(path);
    if (!(path == u"-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly))) {
        throw Error(Text::tr("%1: %2").arg(path, file.errorString()));
    }
    return readBytes(file.readAll(), path, options, progress);
}

} // namespace hourblock
