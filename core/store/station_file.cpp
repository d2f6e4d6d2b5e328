#include "core/store/station_file.h"

#include "core/model/text.h"
#include "core/store/backups.h"
#include "core/store/database.h"
#include "core/store/format_1/format_1.h"
#include "core/store/format_2.h"
#include "core/store/merge.h"
#include "core/store/schema.h"

#include <QDir>
#include <QFileInfo>
#include <QtEndian>

namespace hourblock::inline store {
namespace {

/// An edit that takes no longer holds nobody up by running under the lock.
constexpr std::chrono::milliseconds kQuickEdit(200);

constexpr int kMostRunsUnlocked = 3;

/// Read without SQLite, which might write beside a file that belongs to some other program.
bool hasStationHeader(const QString& path) {
    constexpr int kApplicationIdOffset = 68;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        throw Error(path + ": " + file.errorString());
    }
    const QByteArray header = file.read(100);
    return header.size() == 100 && header.startsWith("SQLite format 3") &&
           qFromBigEndian<quint32>(header.constData() + kApplicationIdOffset) == kApplicationId;
}

bool isEmpty(Database& database) {
    const Transaction reading(database, Transaction::Mode::Read);
    return formatOf(database) == 0;
}

/// Nothing where the two edits clash, which may only show when their sum is mended.
std::optional<Station> mergedAndMended(const Station& base, const Station& edited, const Station& stored,
                                       const StationFile::AfterMerge& afterMerge) {
    std::optional<Station> both = merged(base, edited, stored);
    try {
        if (both) {
            afterMerge(*both);
        }
        return both;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

StationFile::StationFile(QString path, IfMissing ifMissing) : m_path(std::move(path)) {
    const QFileInfo info(m_path);
    const bool isNew = !info.exists() || (info.isFile() && info.size() == 0);
    if (!isNew || ifMissing == IfMissing::Fail) {
        requireFile();
        if (!info.isFile() || !hasStationHeader(m_path)) {
            throw Error(Text::tr("%1 is not a Hourblock station file; it was left untouched").arg(m_path));
        }
    } else if (!info.dir().exists()) {
        throw Error(Text::tr("%1: the folder does not exist").arg(m_path));
    }

    Database database(m_path);
    if (const QString verdict = database.value("PRAGMA quick_check(1)").toString(); verdict != u"ok") {
        throw database.damaged(verdict.section(u'\n', -1));
    }
    if (isEmpty(database)) {
        Transaction writing(database, Transaction::Mode::Write);
        // Asked again under the lock: another program may have made it meanwhile.
        if (formatOf(database) == 0) {
            write(database, writing, {});
        }
    }
    const Transaction reading(database, Transaction::Mode::Read);
    refresh(database);
}

void StationFile::requireFile() const {
    if (!QFileInfo::exists(m_path)) {
        throw Error(Text::tr("%1: there is no such file").arg(m_path));
    }
}

bool StationFile::changedOnDisk() const {
    requireFile();
    Database database(m_path);
    return readStamp(database) != m_stored.stamp;
}

void StationFile::refresh(Database& database) {
    const int format = formatOf(database);
    if (format == 0) {
        throw Error(Text::tr("%1 was replaced by another file; open it again").arg(m_path));
    }
    const qint64 stamp = readStamp(database);
    if (stamp == m_stored.stamp) {
        return;
    }
    if (format == kFormat) {
        m_stored = readStation(database, m_stored, format);
        return;
    }
    m_stored = {.station = format_2::converted(format == 1 ? format_1::converted(format_1::read(database))
                                                           : readStation(database, {}, format).station),
                .stamp = stamp};
}

void StationFile::refresh() {
    requireFile();
    Database database(m_path);
    const Transaction reading(database, Transaction::Mode::Read);
    refresh(database);
}

void StationFile::write(Database& database, Transaction& transaction, const Station& station) {
    const auto commit = [&transaction] { transaction.commit(); };
    const int format = formatOf(database);
    if (format == kFormat) {
        writeStation(database, m_stored, station, commit);
        return;
    }
    if (format > 0) {
        // A read-only file says so here, rather than that it cannot be backed up.
        database.run("UPDATE station SET stamp = stamp");
        backUpBeforeMigration(m_path, format);
    }
    makeTables(database);
    StoredStation anew;
    writeStation(database, anew, station, commit);
    m_stored = std::move(anew);
}

void StationFile::update(const std::function<void(Station&)>& edit, const AfterMerge& afterMerge) {
    for (int run = 1;; ++run) {
        refresh();
        const Station base = m_stored.station;
        const auto baseStamp = m_stored.stamp;
        const auto began = std::chrono::steady_clock::now();
        Station edited = base;
        edit(edited);
        const bool quick = std::chrono::steady_clock::now() - began < kQuickEdit;
        if (edited == base) {
            return;
        }

        requireFile();
        Database database(m_path);
        Transaction writing(database, Transaction::Mode::Write);
        refresh(database);
        if (m_stored.stamp != baseStamp) {
            if (std::optional<Station> both =
                    quick || !afterMerge ? std::nullopt
                                         : mergedAndMended(base, edited, m_stored.station, afterMerge)) {
                edited = *both;
            } else if (quick || run == kMostRunsUnlocked) {
                edited = m_stored.station;
                edit(edited);
            } else {
                continue;
            }
        }
        write(database, writing, edited);
        return;
    }
}

bool isStationFile(const QString& path) {
    const QFileInfo info(path);
    return info.suffix().compare(u"hourblock", Qt::CaseInsensitive) == 0 ||
           (info.isFile() && info.isReadable() && hasStationHeader(path));
}

} // namespace hourblock::inline store
