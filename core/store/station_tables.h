#pragma once

#include "core/model/schedule.h"

namespace hourblock::inline store {

class Database;

/// A station with the stamps that its file had then. Each write puts a new random stamp on what it
/// touches, so a reader can tell what to read again, even when the file was swapped for a copy.
struct StoredStation {
    Station station;
    qint64 stamp = 0;
    qint64 libraryStamp = 0;
    QList<QList<qint64>> blockStamps; ///< By schedule, then block.
};

qint64 readStamp(Database& database);

/// Reads the file, taking from `known` whatever still has its stamp.
StoredStation readStation(Database& database, const StoredStation& known);

/// Writes the rows in which `station` differs from what is stored.
StoredStation writeStation(Database& database, const StoredStation& stored, const Station& station);

} // namespace hourblock::inline store
