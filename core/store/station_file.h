#pragma once

#include "core/store/station_tables.h"

#include <functional>

namespace hourblock::inline store {

/// A station on disk, which other programs may be editing too. It holds the file open only during a call,
/// so any one thread at a time may use it. Every failure throws Error and leaves the file as it was.
class StationFile {
public:
    enum class IfMissing : quint8 { Fail, Create };

    /// Refuses a foreign, damaged or newer file.
    explicit StationFile(QString path, IfMissing ifMissing = IfMissing::Fail);

    const QString& path() const { return m_path; }

    /// As last read or written.
    const Station& station() const { return m_stored.station; }

    /// Whether another program has written since. Cheap enough to ask several times a second.
    bool changedOnDisk() const;

    /// Takes in what other programs wrote.
    void refresh();

    /// One transaction: locks the file, refreshes, lets `edit` change a copy and writes the difference.
    /// When it returns, the edit is on disk.
    void update(const std::function<void(Station&)>& edit);

private:
    void requireFile() const;
    void refresh(Database& database);

    QString m_path;
    StoredStation m_stored;
};

/// Whether a path names a station rather than an input: by its ending, or else by its first bytes.
bool isStationFile(const QString& path);

} // namespace hourblock::inline store
