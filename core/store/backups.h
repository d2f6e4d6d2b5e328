#pragma once

#include <QDateTime>
#include <QList>

// Backups of NAME.hourblock are whole station files in the folder NAME.hourblock.backups.

namespace hourblock::inline store {

constexpr int kBackupsKept = 12;

struct Backup {
    QString path;
    QDateTime made;
};

/// Newest first.
QList<Backup> backupsOf(const QString& stationPath);

/// Backs up now, and drops the oldest beyond kBackupsKept. Throws Error.
void backUp(const QString& stationPath, const QDateTime& now = QDateTime::currentDateTimeUtc());

/// The same, unless the newest backup is under an hour old or the file has not changed since.
void backUpIfDue(const QString& stationPath, const QDateTime& now = QDateTime::currentDateTimeUtc());

/// This one is never dropped.
void backUpBeforeMigration(const QString& stationPath, int version);

} // namespace hourblock::inline store
