#pragma once

#include <QList>
#include <QString>

namespace hourblock {

struct NamedBytes {
    QString path;
    QByteArray bytes;
};

/// Throws Error if the path is a station, a folder or read-only. Saving asks this too.
void requireReplaceable(const QString& path);

/// Writes a file whole or not at all, and never over a station. Throws Error, naming the file and the cause.
void saveFile(const QString& path, const QByteArray& bytes);

/// The same for several files below a folder, which is made if need be: all of them appear, or none.
void saveFiles(const QString& folder, const QList<NamedBytes>& files);

/// Removes below a folder the hidden files of a saveFiles() that was killed. False when there were none. No
/// other saving may be under way there.
bool removeLeftovers(const QString& folder);

} // namespace hourblock
