#pragma once

#include "core/model/station.h"
#include "core/store/pool.h"

namespace hourblock::inline store {

class Database;

/// The positions of a list's rows, from `first` up to but without `end`.
struct Extent {
    qint64 first = 0;
    qint64 end = 0;

    bool holds(qint64 position) const { return position >= first && position < end; }
    bool operator==(const Extent&) const = default;
};

struct StoredSchedule {
    qint64 key = 0; ///< Stays when schedules are added, renamed or taken out around it.
    QList<Extent> lists;
};

/// A station with the state of its file then.
struct StoredStation {
    Station station;

    /// Random for each write, so that it tells a file from a copy that went another way.
    std::optional<qint64> stamp;
    qint64 revision = 0; ///< 0 while the tables hold nothing of it.
    QList<StoredSchedule> schedules;
    Pools pools;
};

/// Every format has one.
qint64 readStamp(Database& database);

/// Reads what has changed since `known`, or all of a file that does not descend from it.
StoredStation readStation(Database& database, const StoredStation& known, int format);

/// Writes the rows in which `station` differs from `stored`, then calls `commit`, and brings `stored` up to
/// date unless either fails.
void writeStation(Database& database, StoredStation& stored, const Station& station,
                  const std::function<void()>& commit);

/// Throws Error for a schedule whose times this computer cannot work out.
void requireKnownZone(const Database& database, const Schedule& schedule);

} // namespace hourblock::inline store
