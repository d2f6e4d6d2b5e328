#pragma once

#include "core/store/station_tables.h"

#include <functional>

namespace hourblock::inline store {

class Transaction;

/// A station on disk, which other programs may be editing too. It holds the file open only during a call,
/// so any one thread at a time may use it. Every failure throws Error and leaves the file as it was.
class StationFile {
public:
    enum class IfMissing : quint8 { Fail, Create };

    /// Finishes a station in which another program's changes were just merged with an edit.
    using AfterMerge = std::function<void(Station& merged)>;

    /// Refuses a foreign, damaged or newer file. One of an earlier format stays so until it is edited.
    explicit StationFile(QString path, IfMissing ifMissing = IfMissing::Fail);

    const QString& path() const { return m_path; }

    /// As last read or written.
    const Station& station() const { return m_stored.station; }

    /// Whether another program has written since. Cheap enough to ask several times a second.
    bool changedOnDisk() const;

    /// Takes in what other programs wrote.
    void refresh();

    /// Refreshes, lets `edit` change a copy and writes the difference in one transaction. When it returns,
    /// the edit is on disk.
    ///
    /// The file is not locked meanwhile, so **`edit` may run more than once**, each time on the newest
    /// station, and must set its results afresh. If another program has written, a quick edit runs again, and
    /// a long one that has an `afterMerge` is merged where the changes are disjoint. One that keeps clashing
    /// runs under the lock in the end.
    void update(const std::function<void(Station&)>& edit, const AfterMerge& afterMerge = {});

private:
    void requireFile() const;
    void refresh(Database& database);
    void write(Database& database, Transaction& transaction, const Station& station);

    QString m_path;
    StoredStation m_stored;
};

/// Whether a path names a station rather than an input: by its ending, or else by its first bytes.
bool isStationFile(const QString& path);

} // namespace hourblock::inline store
