#include "core/formats/read/as_run/as_run_reading.h"

#include "core/formats/read/as_run/as_run_formats.h"
#include "core/formats/read/source/source.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace hourblock {
namespace {

QDate dayInName(const QString& path) {
    static const QRegularExpression date(R"((?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?!\d))");
    const QRegularExpressionMatch match = date.match(QFileInfo(path).fileName());
    return {match.captured(1).toInt(), match.captured(2).toInt(), match.captured(3).toInt()};
}

report::Logged loggedIn(read::Source source, const ReadOptions& options) {
    report::Logged logged{.source = source.name()};
    try {
        if (!read::readAsRunLines(source.text(), logged) &&
            !read::readAsRunTable(source.text(), options, logged)) {
            throw Error(
                Text::tr("it is no as-run log that is known; a table needs the column start, and one of "
                         "cart, file and title"));
        }
    } catch (const Error& error) {
        throw Error(Text::tr("%1: %2").arg(source.name(), messageOf(error)));
    }
    if (logged.lines.isEmpty()) {
        throw Error(logged.skipped.isEmpty()
                        ? Text::tr("%1: it tells of nothing that aired").arg(source.name())
                        : Text::tr("%1, line %2: %3; no other line is readable either")
                              .arg(source.name(), QString::number(logged.skipped.first().line),
                                   logged.skipped.first().reason));
    }
    if (const QDate day = dayInName(source.name()); day.isValid() && logged.days.isEmpty()) {
        logged.days = {day};
    }
    return logged;
}

} // namespace

report::Logged readAsRun(const QString& path, const ReadOptions& options) {
    return loggedIn(read::Source(path, options.encoding), options);
}

report::Logged readAsRunBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options) {
    return loggedIn(read::Source(bytes, name, options.encoding), options);
}

} // namespace hourblock
