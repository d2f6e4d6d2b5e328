#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

/// A count, then lines of milliseconds, a tab and a path.
void readZara(Source& source, Collector& collector) {
    // Such a line tells the time, pauses, or plays something from a folder.
    static const QRegularExpression command(R"(\.(?:time|stop|pause|dir|temperature|humidity|seq|rot|lst)$)",
                                            QRegularExpression::CaseInsensitiveOption);
    checkEntryCount(source.text());
    bool counted = false;
    for (Lines lines(source.text()); lines.next();) {
        collector.step(lines.fraction());
        const QString line = lines.text().trimmed().toString();
        const QString file = line.section(u'\t', 1);
        if (line.isEmpty() || (!std::exchange(counted, true) && file.isEmpty())) {
            continue;
        }
        if (file.contains(command)) {
            collector.leaveOut(lines.number(), file);
        } else {
            addEntry({.line = lines.number(),
                      .cut = {.file = file},
                      .length = line.section(u'\t', 0, 0),
                      .unit = Unit::Milliseconds},
                     collector);
        }
    }
}

bool isZara(Source& source) {
    static const QRegularExpression opening(R"(^\d+[ \t]*[\r\n]+-?\d+\t[^\t\r\n]*\.\w{2,11} *(?:[\r\n]|$))");
    return source.start().toString().contains(opening);
}

} // namespace

Reader zaraReader() {
    return {.format = {"zara", Text::tr("ZaraRadio list")}, .recognises = isZara, .read = readZara};
}

} // namespace hourblock::read
