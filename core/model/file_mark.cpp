#include "core/model/file_mark.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QFileInfo>
#include <QUrl>
#include <QtEndian>

namespace hourblock {

std::optional<FileMark> glanceAt(const QString& path) {
    const QFileInfo file(path);
    if (!file.isFile()) {
        return std::nullopt;
    }
    // A copy or a tag editor may keep the time of the last write, but not that of the file's status.
    const qint64 changed =
        std::max(file.lastModified().toMSecsSinceEpoch(), file.metadataChangeTime().toMSecsSinceEpoch());
    return FileMark{.size = file.size(), .changed = Instant(Duration(changed))};
}

quint64 digestOfFile(const QString& path) {
    // Reading all of 10,000 songs would take many minutes. Tags lie at the ends, and silence seldom fills the
    // samples between them.
    constexpr qint64 kSamples = 5;
    constexpr qint64 kSampleSize = 8192;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly | QIODevice::Unbuffered)) {
        return 0;
    }
    QCryptographicHash hash(QCryptographicHash::Md5);
    const qint64 lastStart = std::max<qint64>(file.size() - kSampleSize, 0);
    for (qint64 sample = 0; sample < kSamples && file.seek(lastStart * sample / (kSamples - 1)); ++sample) {
        hash.addData(file.read(kSampleSize));
    }
    return qFromLittleEndian<quint64>(hash.result().constData()) | 1U;
}

bool differsFrom(const FileMark& mark, const FileMark& glance, const QString& path) {
    return mark.isKnown() &&
           (glance.size != mark.size ||
            (glance.changed != mark.changed && mark.digest != 0 && digestOfFile(path) != mark.digest));
}

QString localPathOf(const QString& file) {
    if (!file.contains(u':')) {
        return file;
    }
    const QUrl url(file);
    if (url.isLocalFile()) {
        return url.toLocalFile();
    }
    return url.scheme().size() > 1 ? QString() : file;
}

bool isMissing(const QString& file) {
    const QString path = localPathOf(file);
    return !path.isEmpty() && !QFileInfo::exists(path);
}

QString fileNameOf(const QString& path) {
    return path.sliced(std::max(path.lastIndexOf(u'/'), path.lastIndexOf(u'\\')) + 1);
}

QString stemOf(const QString& path) {
    constexpr qsizetype kLongestSuffix = 5;
    const QString name = fileNameOf(path);
    const qsizetype dot = name.lastIndexOf(u'.');
    const bool hasSuffix =
        dot > 0 && name.size() - dot <= kLongestSuffix + 1 && !name.sliced(dot).contains(u' ');
    return (hasSuffix ? name.first(dot) : name).normalized(QString::NormalizationForm_C).trimmed();
}

} // namespace hourblock
