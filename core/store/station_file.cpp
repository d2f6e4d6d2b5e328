#include "core/store/station_file.h"

#include "core/model/text.h"
#include "core/store/database.h"
#include "core/store/schema.h"

#include <QDir>
#include <QFileInfo>
#include <QtEndian>

namespace hourblock::inline store {
namespace {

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
    migrate(database);
    const Transaction reading(database, Transaction::Mode::Read);
    m_stored = readStation(database, {});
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
    requireCurrentVersion(database);
    if (readStamp(database) != m_stored.stamp) {
        m_stored = readStation(database, m_stored);
    }
}

void StationFile::refresh() {
    requireFile();
    Database database(m_path);
    const Transaction reading(database, Transaction::Mode::Read);
    refresh(database);
}

void StationFile::update(const std::function<void(Station&)>& edit) {
    requireFile();
    Database database(m_path);
    Transaction writing(database, Transaction::Mode::Write);
    refresh(database);
    Station edited = m_stored.station;
    edit(edited);
    if (edited != m_stored.station) {
        StoredStation written = writeStation(database, m_stored, edited);
        writing.commit();
        m_stored = std::move(written);
    }
}

bool isStationFile(const QString& path) {
    const QFileInfo info(path);
    return info.suffix().compare(u"hourblock", Qt::CaseInsensitive) == 0 ||
           (info.isFile() && info.isReadable() && hasStationHeader(path));
}

} // namespace hourblock::inline store
