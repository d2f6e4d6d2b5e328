#include "core/broadcast/error.h"
#include "core/broadcast/text.h"
#include "core/formats/write/formats/writers.h"

#include <QSaveFile>

namespace hourblock {

std::span<const Format> formats() {
    static const std::array table{
        Format{"table", Text::tr("Plain text"), "txt", writeTable},
        Format{"json", Text::tr("JSON"), "json", writeJson},
        Format{"csv", Text::tr("CSV"), "csv", writeCsv},
    };
    return table;
}

const Format& findFormat(const QString& name) {
    QStringList names;
    for (const Format& format : formats()) {
        if (format.name == name) {
            return format;
        }
        names.append(format.name);
    }
    throw Error(Text::tr("“%1” is not a format; choose one of %2").arg(name, names.join(", ")));
}

QByteArray render(const Schedule& schedule, const QString& format, const WriteOptions& options,
                  const Progress& progress) {
    Sink out;
    findFormat(format).write({schedule, options, progress, Clock(schedule.settings)}, out);
    return out.take();
}

void saveFile(const QString& path, const QByteArray& bytes) {
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.commit()) {
        throw Error(Text::tr("Cannot write %1: %2").arg(path, file.errorString()));
    }
}

} // namespace hourblock
