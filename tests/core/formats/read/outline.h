#pragma once

#include "core/formats/read/reading.h"
#include "core/model/text.h"

#include <QFile>

namespace hourblock::test {

/// "News p 3:00|Soap c 0:30", then "|!7" for each skipped line; or the problem.
inline QString outline(const Survey& survey) {
    QStringList parts;
    for (const Cut& cut : survey.reading.cuts) {
        parts.append(cut.title + u' ' + kindName(cut.kind)[0] + u' ' + formatDuration(cut.playTime()));
    }
    for (const Skipped& skipped : survey.reading.skipped) {
        parts.append(u'!' + QString::number(skipped.line));
    }
    return survey.problem.isEmpty() ? parts.join(u'|') : survey.problem;
}

inline QString outline(const QByteArray& bytes, const ReadOptions& options = {}) {
    return outline(surveyBytes(bytes, "input", options));
}

inline bool writeBytes(const QString& path, const QByteArray& bytes) {
    QFile file(path);
    return file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size();
}

} // namespace hourblock::test
