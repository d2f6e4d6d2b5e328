#include "core/store/backups.h"

#include "core/model/text.h"
#include "core/store/database.h"

#include <QDir>
#include <QTemporaryFile>

namespace hourblock::inline store {
namespace {

constexpr QStringView kTimeInName = u"yyyyMMdd'T'HHmmss.zzz'Z'";
constexpr qsizetype kTimeInNameLength = 20;
constexpr QStringView kMigrationMark = u"-format-";
constexpr qint64 kSecondsBetweenBackups = 3600;

QDir folderOf(const QString& stationPath) {
    return {stationPath + ".backups"};
}

void copyInto(const QString& stationPath, const QDateTime& now, const QString& mark) {
    const QDir folder = folderOf(stationPath);
    const auto failed = [&] { return Error(Text::tr("Cannot write a backup into %1").arg(folder.path())); };

    // It takes its name only once it is whole.
    QTemporaryFile copy(folder.absoluteFilePath("XXXXXX.partial"));
    if (!QFileInfo::exists(stationPath) || !folder.mkpath(".") || !copy.open()) {
        throw failed();
    }
    Database(stationPath).run("VACUUM INTO ?", {copy.fileName()});
    copy.setPermissions(QFile::permissions(stationPath) | QFile::WriteOwner);
    const QString name = folder.filePath(now.toUTC().toString(kTimeInName) + mark + ".hourblock");
    if (copy.rename(name)) {
        copy.setAutoRemove(false);
    } else if (!QFileInfo::exists(name)) {
        throw failed();
    }
}

} // namespace

QList<Backup> backupsOf(const QString& stationPath) {
    QList<Backup> backups;
    const QDir folder = folderOf(stationPath);
    for (const QString& name : folder.entryList({"*.hourblock"}, QDir::Files, QDir::Name | QDir::Reversed)) {
        const QDate date = QDate::fromString(name.left(8), u"yyyyMMdd");
        const QTime time = QTime::fromString(name.left(kTimeInNameLength).mid(8), u"'T'HHmmss.zzz'Z'");
        if (date.isValid() && time.isValid()) {
            backups.append({folder.filePath(name), QDateTime(date, time, Qt::UTC)});
        }
    }
    return backups;
}

void backUp(const QString& stationPath, const QDateTime& now) {
    copyInto(stationPath, now, {});
    int kept = 0;
    int keptAhead = 0;
    for (const Backup& backup : backupsOf(stationPath)) {
        // Those dated in the future are counted apart, or they would push every new one out.
        if (!QFileInfo(backup.path).fileName().contains(kMigrationMark) &&
            ++(backup.made > now ? keptAhead : kept) > kBackupsKept) {
            QFile::remove(backup.path);
        }
    }
    // What a killed program left behind.
    for (const QFileInfo& partial : folderOf(stationPath).entryInfoList({"*.partial*"}, QDir::Files)) {
        if (partial.lastModified().secsTo(now) > kSecondsBetweenBackups) {
            QFile::remove(partial.filePath());
        }
    }
}

void backUpIfDue(const QString& stationPath, const QDateTime& now) {
    const QList<Backup> backups = backupsOf(stationPath);
    // One that was made while the clock was wrong says nothing of when the next is due.
    const auto last = std::ranges::find_if(backups, [&now](const Backup& one) { return one.made <= now; });
    if (last != backups.end() && (last->made.secsTo(now) < kSecondsBetweenBackups ||
                                  QFileInfo(stationPath).lastModified() < last->made)) {
        return;
    }
    backUp(stationPath, now);
}

void backUpBeforeMigration(const QString& stationPath, int version) {
    copyInto(stationPath, QDateTime::currentDateTimeUtc(),
             kMigrationMark.toString() + QString::number(version));
}

} // namespace hourblock::inline store
