#include "core/formats/write/air/paths.h"

#include <QDir>
#include <QRegularExpression>
#include <QUrl>

namespace hourblock {
namespace {

QString withSlashes(QString path) {
    return path.replace(u'\\', u'/');
}

bool hasDrive(const QString& path) {
    return path.size() > 2 && path[0].isLetter() && path[1] == u':' && (path[2] == u'/' || path[2] == u'\\');
}

QString asFolder(const QString& prefix, QChar slash) {
    return prefix.isEmpty() || prefix.endsWith(u'/') || prefix.endsWith(u'\\') ? prefix : prefix + slash;
}

/// The rest of the path takes the slashes of the new prefix.
QString swapped(const QString& file, const PathOptions& options) {
    QString rest = file.sliced(asFolder(options.oldPrefix, u'/').size());
    if (options.newPrefix.contains(u'\\')) {
        return asFolder(options.newPrefix, u'\\') + rest.replace(u'/', u'\\');
    }
    if (hasDrive(file) || !file.contains(u'/')) {
        rest = withSlashes(rest);
    }
    const bool encode = isUrl(options.newPrefix) && !isUrl(file);
    return asFolder(options.newPrefix, u'/') + (encode ? toUri(rest) : rest);
}

} // namespace

bool isUrl(const QString& file) {
    static const QRegularExpression scheme("^(?:https?|s?ftps?|smb|s3|rtmps?|rts?p|udp|tcp|srt|mms|file)://",
                                           QRegularExpression::CaseInsensitiveOption);
    return file.contains(u"://") && file.contains(scheme);
}

bool isAbsolutePath(const QString& file) {
    return file.startsWith(u'/') || file.startsWith(u"\\\\") || hasDrive(file);
}

bool hasPrefix(const QString& file, const QString& prefix) {
    return withSlashes(file).startsWith(asFolder(withSlashes(prefix), u'/'),
                                        hasDrive(file) ? Qt::CaseInsensitive : Qt::CaseSensitive);
}

QString playoutPath(const QString& file, const PathOptions& options) {
    using enum PathOptions::Style;
    if (options.style == Relative && isAbsolutePath(file) && QDir::isAbsolutePath(file)) {
        return QDir(QDir(options.folder).absolutePath()).relativeFilePath(file);
    }
    if (options.style == Swapped && !file.isEmpty() && hasPrefix(file, options.oldPrefix)) {
        return swapped(file, options);
    }
    return file;
}

QString guardedPath(const QString& path) {
    const bool ambiguous = path.startsWith(u'#') || path.startsWith(u' ') || path.contains(u':');
    return ambiguous && !isUrl(path) && !isAbsolutePath(path) ? "./" + path : path;
}

QString toUri(const QString& path) {
    if (isUrl(path)) {
        return QUrl(path).toString(QUrl::FullyEncoded);
    }
    const auto encoded = [](const QString& text) {
        return QString::fromLatin1(QUrl::toPercentEncoding(text, "/"));
    };
    if (hasDrive(path)) {
        return "file:///" + path.first(2) + encoded(withSlashes(path.sliced(2)));
    }
    if (path.startsWith(u"\\\\")) {
        return "file:" + encoded(withSlashes(path));
    }
    return path.startsWith(u'/') ? "file://" + encoded(path) : encoded(path);
}

} // namespace hourblock
