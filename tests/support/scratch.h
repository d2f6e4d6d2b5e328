#pragma once

#include <QFile>
#include <QTemporaryDir>

namespace hourblock::test {

inline QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// A folder that lasts as long as the test.
class Scratch {
public:
    QString path(const QString& name = {}) const { return m_folder.filePath(name); }

    /// Returns the file's path.
    QString write(const QString& name, const QByteArray& bytes) const {
        QFile file(path(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size()) {
            qFatal("Cannot write %s", qPrintable(file.fileName()));
        }
        return file.fileName();
    }

private:
    QTemporaryDir m_folder;
};

} // namespace hourblock::test
