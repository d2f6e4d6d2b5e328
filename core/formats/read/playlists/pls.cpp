#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

#include <QRegularExpression>

#include <map>

namespace hourblock::read {
namespace {

const QRegularExpression& entryKey() {
    static const QRegularExpression key(R"(^\s*(file|title|length)\s*(\d{1,9})\s*=)",
                                        QRegularExpression::CaseInsensitiveOption |
                                            QRegularExpression::MultilineOption);
    return key;
}

void readPls(Source& source, Collector& collector) {
    std::map<int, Entry> entries;
    for (Lines lines(source.text()); lines.next();) {
        collector.step(lines.fraction() / 2);
        const auto match = entryKey().match(lines.text().toString());
        if (!match.hasMatch()) {
            continue;
        }
        Entry& entry =
            entries.try_emplace(match.captured(2).toInt(), Entry{.line = lines.number()}).first->second;
        const QStringView value = lines.text().sliced(match.capturedEnd()).trimmed();
        if (const QString key = match.captured(1).toLower(); key == u"file") {
            entry.cut.file = value.toString();
        } else if (key == u"title") {
            setDisplayText(entry.cut, value);
        } else {
            entry.length = value.toString();
        }
        if (std::ssize(entries) > kMostRows) {
            refuse(Limit::Rows);
        }
    }
    double done = 0;
    for (auto& [number, entry] : entries) {
        collector.step(0.5 + ++done / static_cast<double>(2 * entries.size()));
        addEntry(std::move(entry), collector);
    }
}

bool isPls(Source& source) {
    return source.start().startsWith(u"[playlist]", Qt::CaseInsensitive) ||
           (source.suffix() == u"pls" && source.start().toString().contains(entryKey()));
}

} // namespace

Reader plsReader() {
    return {.format = {"pls", Text::tr("PLS playlist")}, .recognises = isPls, .read = readPls};
}

} // namespace hourblock::read
