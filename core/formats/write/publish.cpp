#include "core/formats/write/publish.h"

#include "core/formats/write/air/broadcast_days.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QCryptographicHash>
#include <QDir>
#include <QLocale>
#include <QLockFile>

namespace hourblock {
namespace {

constexpr int kLongestWaitMs = 30'000;

QByteArray digestOf(const QByteArray& bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha1).toHex();
}

std::optional<QByteArray> bytesAt(const QString& path) {
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? std::optional(file.readAll())
                                                                      : std::nullopt;
}

/// Hidden. Each format and pattern has its own, so that two can share a folder.
QString recordName(const PlayoutFolder& folder) {
    const QString& names = folder.options.names;
    return ".hourblock-" + folder.format->name +
           (names.isEmpty() ? "" : '-' + digestOf(names.toUtf8()).first(8));
}

QByteArray recordLine(const NamedBytes& file, Interval onAir) {
    return QByteArray::number(onAir.from.time_since_epoch().count()) + ' ' +
           QByteArray::number(onAir.to.time_since_epoch().count()) + ' ' + digestOf(file.bytes) + ' ' +
           file.path.toUtf8() + '\n';
}

/// Only a file that is still as it was published is ours to take back.
void findWithdrawn(Publication& publication, const QDir& folder, const QSet<QString>& wanted, Instant now) {
    const QString record = QString::fromUtf8(bytesAt(folder.filePath(publication.record.path)).value_or(""));
    for (const QString& line : record.split(u'\n', Qt::SkipEmptyParts)) {
        const auto instant = [&](int field) {
            return Instant(Duration(line.section(u' ', field, field).toLongLong()));
        };
        const QString path = line.section(u' ', 3);
        if (instant(1) <= now || wanted.contains(path) || QDir::isAbsolutePath(path) ||
            path.contains(u"..")) {
            continue;
        }
        if (const auto bytes = bytesAt(folder.filePath(path));
            bytes && digestOf(*bytes) == line.section(u' ', 2, 2).toLatin1()) {
            publication.withdrawn.append(path);
            publication.outOfDate.push_back({instant(0), instant(1)});
        }
    }
}

QString momentName(const Schedule& schedule, Instant instant) {
    return QLocale::c().toString(Timeline(schedule.settings).local(instant), u"ddd d MMM HH:mm");
}

} // namespace

const Format& publishedFormat(const QString& name) {
    static const QHash<QString, QString> hourly{
        {"liquidsoap", "liquidsoap-hours"}, {"m3u8", "m3u-hours"}, {"m3u", "m3u-hours"}};
    QStringList names;
    for (const Format& format : formats()) {
        if (format.has(Format::Daily)) {
            if (format.name == hourly.value(name, name)) {
                return format;
            }
            names.append(format.name);
        }
    }
    throw Error(
        Text::tr("“%1” is not a format for a playout folder; choose one of %2").arg(name, names.join(", ")));
}

Publication preparePublication(const Schedule& schedule, const PlayoutFolder& folder, Instant now,
                               const Progress& progress) {
    const BroadcastDays days(schedule, folder.options.dayStart);
    if (schedule.blocks.isEmpty()) {
        throw Error(Text::tr("“%1” has no hours to publish; plan some first").arg(schedule.name));
    }
    if (days.end() <= now) {
        throw Error(Text::tr("“%1” ended on %2, so there is nothing to publish; plan further first")
                        .arg(schedule.name, momentName(schedule, days.end())));
    }
    WriteOptions options = folder.options;
    options.firstDay = days.dateOf(now);
    options.lastDay = {};
    options.notBefore = now;
    options.paths.folder = folderOf(*folder.format, folder.path);
    const Export made = makeExport(schedule, *folder.format, options, progress);

    Publication publication{.changed = {.warnings = made.warnings, .nothingPlayable = made.nothingPlayable},
                            .end = days.end(),
                            .record = {recordName(folder), {}}};
    const QDir place(folder.path);
    QSet<QString> wanted;
    for (qsizetype at = 0; at < made.files.size(); ++at) {
        const NamedBytes& file = made.files[at];
        wanted.insert(file.path);
        if (made.intervals[at].to <= now) {
            continue;
        }
        publication.record.bytes += recordLine(file, made.intervals[at]);
        if (bytesAt(place.filePath(file.path)) == file.bytes) {
            ++publication.unchanged;
        } else {
            publication.changed.files.append(file);
            publication.outOfDate.push_back(made.intervals[at]);
        }
    }
    findWithdrawn(publication, place, wanted, now);
    publication.outOfDate = merged(publication.outOfDate);
    return publication;
}

void publish(const Publication& publication, const PlayoutFolder& folder) {
    // The window and `publish --watch` take turns. Where no lock can be made, saving says what is wrong.
    QLockFile turn(QDir(folder.path).filePath(".hourblock-lock"));
    turn.setStaleLockTime(0);
    const bool hasTurn = turn.tryLock(kLongestWaitMs);
    if (turn.error() == QLockFile::LockFailedError) {
        throw Error(Text::tr("Another program is publishing into %1; try again").arg(folder.path));
    }
    const bool wasKilled = hasTurn && removeLeftovers(folder.path);
    if (publication.isUpToDate() && !wasKilled) {
        return;
    }
    QStringList withdrawn;
    for (const QString& path : publication.withdrawn) {
        withdrawn.append(QDir(folder.path).filePath(path));
    }
    refuseEmptying(publication.changed, pathsOf(publication.changed, folder.path) + withdrawn);
    // Before the record forgets them.
    for (const QString& path : std::as_const(withdrawn)) {
        if (QFile file(path); !file.remove()) {
            throw Error(Text::tr("Cannot remove %1: %2").arg(path, file.errorString()));
        }
    }
    saveFiles(folder.path, publication.changed.files + QList{publication.record});
}

QString intervalName(const Schedule& schedule, Interval interval) {
    const Timeline timeline(schedule.settings);
    const QDateTime end = timeline.local(interval.to);
    const bool sameDay = timeline.local(interval.from).date() == end.date();
    return Text::tr("%1 to %2")
        .arg(momentName(schedule, interval.from),
             sameDay ? end.time().toString(u"HH:mm") : momentName(schedule, interval.to));
}

QString publicationInWords(const Schedule& schedule, const Publication& publication) {
    const auto files = [](qsizetype count) {
        return counted(count, Text::tr("%1 file"), Text::tr("%1 files"));
    };
    QStringList parts{Text::tr("Wrote %1").arg(files(publication.changed.files.size()))};
    if (!publication.withdrawn.isEmpty()) {
        parts.append(Text::tr("removed %1").arg(publication.withdrawn.size()));
    }
    if (publication.unchanged > 0) {
        parts.append(Text::tr("left %1 unchanged").arg(publication.unchanged));
    }
    return Text::tr("%1. The folder runs until %2.")
        .arg(publication.isUpToDate() ? Text::tr("Nothing has changed") : parts.join(", "),
             momentName(schedule, publication.end));
}

} // namespace hourblock
