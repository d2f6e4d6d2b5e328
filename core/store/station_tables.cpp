#include "core/store/station_tables.h"

#include "core/model/timeline.h"
#include "core/store/library_table.h"
#include "core/store/list_table.h"

#include <QRandomGenerator>
#include <QScopeGuard>

namespace hourblock::inline store {

auto fieldsOf(Is<Extent> auto& v) {
    return std::tie(v.first, v.end);
}

inline bool isSound(const Extent& extent) {
    constexpr qint64 kFarthest = qint64{1} << 60;
    return extent.first > -kFarthest && extent.first <= extent.end && extent.end < kFarthest;
}

namespace {

/// A reader that is further behind reads the whole file.
constexpr qint64 kRevisionsKept = 20'000;

constexpr qint64 kListsPerSchedule = 100;

/// Calls `visit(number, list...)` for each list that has rows of its own, across versions of a schedule.
/// The numbers are part of the format.
template <typename Visit, typename... Schedules>
void forEachList(Visit visit, Schedules&... schedules) {
    visit(0, schedules.blocks...);
    visit(1, schedules.waiting...);
    visit(2, schedules.unplaced...);
    visit(3, schedules.skipped...);
    visit(4, schedules.plan.orders...);
    visit(5, schedules.asRun...);
    visit(6, schedules.missed...);
}

Schedule withoutLists(Schedule schedule) {
    forEachList([](int /*number*/, auto& list) { list = {}; }, schedule);
    return schedule;
}

template <typename T>
void readPool(Database& database, const char* table, Pool<T>& pool) {
    const RevisionReader reader{database};
    QSqlQuery& rows =
        database.run(QStringLiteral("SELECT number, data FROM %1 WHERE number > ? ORDER BY number")
                         .arg(QLatin1String(table)),
                     {pool.values().size()});
    while (database.next(rows)) {
        if (rows.value(0).toLongLong() != pool.values().size() + 1) {
            throw database.damaged(Text::tr("a row of the table %1 is missing").arg(QLatin1String(table)));
        }
        pool.append(reader.decode<T>(rows.value(1), table));
    }
}

template <typename T>
void writePool(Database& database, const char* table, const Pool<T>& pool, qsizetype stored) {
    const QString sql = QStringLiteral("INSERT INTO %1 VALUES (?, ?)").arg(QLatin1String(table));
    for (qsizetype index = stored; index < pool.values().size(); ++index) {
        database.run(sql, {index + 1, encoded(pool.values().at(index))});
    }
}

void readSchedules(const RevisionReader& reader, const StoredStation& known, StoredStation& stored) {
    QSqlQuery& rows = reader.database.run("SELECT key, lists, data FROM schedule ORDER BY number");
    while (reader.database.next(rows)) {
        const StoredSchedule now{rows.value(0).toUInt(),
                                 reader.decode<QList<Extent>>(rows.value(1), "schedule")};
        auto schedule = reader.decode<Schedule>(rows.value(2), "schedule");
        requireKnownZone(reader.database, schedule);

        const qsizetype index =
            std::ranges::find(known.schedules, now.key, &StoredSchedule::key) - known.schedules.begin();
        const Schedule before = known.station.schedules.value(index);
        forEachList(
            [&](int number, auto& list, const auto& old) {
                list = readList(reader, now.key * kListsPerSchedule + number, now.lists.value(number), old,
                                known.schedules.value(index).lists.value(number));
            },
            schedule, before);
        stored.station.schedules.append(schedule);
        stored.schedules.append(now);
    }
}

/// For each schedule of `after`, the one of `before` whose rows it takes over, or -1.
std::vector<qsizetype> forerunners(const QList<Schedule>& before, const QList<Schedule>& after) {
    std::vector<qsizetype> found(after.size(), -1);
    std::vector<bool> taken(before.size());
    const auto pairUp = [&](auto belongTogether) {
        for (qsizetype now = 0; now < after.size(); ++now) {
            for (qsizetype old = 0; old < before.size() && found[now] < 0; ++old) {
                if (!taken[old] && belongTogether(before[old], after[now])) {
                    found[now] = old;
                    taken[old] = true;
                }
            }
        }
    };
    pairUp([](const Schedule& old, const Schedule& now) {
        return old.name == now.name && old.isLog == now.isLog;
    });
    pairUp([](const Schedule& /*old*/, const Schedule& /*now*/) { return true; });
    return found;
}

QList<StoredSchedule> writeSchedules(const RevisionWriter& writer, const StoredStation& stored,
                                     const QList<Schedule>& schedules) {
    const std::vector<qsizetype> olds = forerunners(stored.station.schedules, schedules);
    qint64 lastKey = 0;
    for (qsizetype old = 0; old < stored.schedules.size(); ++old) {
        const qint64 key = stored.schedules[old].key;
        lastKey = std::max(lastKey, key);
        if (std::ranges::find(olds, old) == olds.end()) {
            writer.database.run("DELETE FROM schedule WHERE key = ?", {key});
            writer.database.run("DELETE FROM element WHERE list >= ? AND list < ?",
                                {key * kListsPerSchedule, (key + 1) * kListsPerSchedule});
        }
    }
    QList<StoredSchedule> written;
    for (qsizetype index = 0; index < schedules.size(); ++index) {
        const qsizetype old = olds[index];
        const Schedule before = stored.station.schedules.value(old);
        StoredSchedule& now =
            written.emplace_back(old < 0 ? StoredSchedule{++lastKey} : stored.schedules[old]);
        if (old == index && before == schedules[index]) {
            continue;
        }
        forEachList(
            [&](int number, const auto& from, const auto& to) {
                now.lists.resize(std::max<qsizetype>(now.lists.size(), number + 1));
                now.lists[number] =
                    writeList(writer, now.key * kListsPerSchedule + number, now.lists[number], from, to);
            },
            before, schedules[index]);
        writer.database.run(
            "INSERT OR REPLACE INTO schedule VALUES (?, ?, ?, ?)",
            {now.key, index, encoded(now.lists), encoded(withoutLists(schedules[index]), &writer.pools)});
    }
    return written;
}

} // namespace

qint64 readStamp(Database& database) {
    const QVariant stamp = database.value("SELECT stamp FROM station");
    if (!stamp.isValid()) {
        throw database.damaged(Text::tr("the station table is empty"));
    }
    return stamp.toLongLong();
}

StoredStation readStation(Database& database, const StoredStation& known, int format) {
    const bool descends =
        known.revision > 0 &&
        database.value("SELECT stamp FROM history WHERE revision = ?", {known.revision}).toLongLong() ==
            known.stamp;
    const StoredStation base = descends ? known : StoredStation();
    StoredStation stored{.stamp = readStamp(database),
                         .revision = database.value("SELECT revision FROM station").toLongLong(),
                         .pools = base.pools};
    readPool(database, "cut", stored.pools.cuts);
    readPool(database, "frame", stored.pools.frames);

    const RevisionReader reader{database, &stored.pools, base.revision, format};
    stored.station = reader.decode<Station>(database.value("SELECT data FROM station"), "station");
    stored.station.library = readLibrary(reader, base.station.library);
    readSchedules(reader, base, stored);
    for (const auto& [table, size] : {std::pair(QStringLiteral("library"), stored.station.library.size()),
                                      std::pair(QStringLiteral("schedule"), stored.schedules.size())}) {
        if (database.value(QStringLiteral("SELECT %1_size FROM station").arg(table)).toLongLong() != size) {
            throw database.damaged(Text::tr("a row of the table %1 is missing").arg(table));
        }
    }
    return stored;
}

void writeStation(Database& database, StoredStation& stored, const Station& station,
                  const std::function<void()>& commit) {
    Pools& pools = stored.pools;
    const qsizetype cuts = pools.cuts.values().size();
    const qsizetype frames = pools.frames.values().size();
    auto forget = qScopeGuard([&] {
        pools.cuts.truncate(cuts);
        pools.frames.truncate(frames);
    });
    const RevisionWriter writer{database, pools, stored.revision + 1};
    const auto stamp = static_cast<qint64>(QRandomGenerator::system()->generate64() | 1U);
    QList<StoredSchedule> schedules;
    try {
        writeLibrary(writer, stored.station.library, station.library);
        schedules = writeSchedules(writer, stored, station.schedules);
        Station rest = station;
        rest.library = {};
        rest.schedules = {};
        database.run(
            "INSERT OR REPLACE INTO station VALUES (1, ?, ?, ?, ?, ?)",
            {stamp, writer.revision, station.library.size(), schedules.size(), encoded(rest, &pools)});
        writePool(database, "cut", pools.cuts, cuts);
        writePool(database, "frame", pools.frames, frames);
    } catch (const Unsound&) {
        throw Error(Text::tr("%1: the edit holds a value that a station cannot have, so it was not saved")
                        .arg(database.path()));
    }
    database.run("INSERT INTO history VALUES (?, ?)", {writer.revision, stamp});
    database.run("DELETE FROM history WHERE revision <= ?", {writer.revision - kRevisionsKept});
    commit();

    forget.dismiss();
    stored.station = station;
    stored.stamp = stamp;
    stored.revision = writer.revision;
    stored.schedules = schedules;
}

void requireKnownZone(const Database& database, const Schedule& schedule) {
    try {
        const Timeline timeline(schedule.settings);
    } catch (const Error&) {
        throw Error(
            Text::tr("%1: the schedule “%2” is in the time zone “%3”, which this computer does not know")
                .arg(database.path(), schedule.name, schedule.settings.zone));
    }
}

} // namespace hourblock::inline store
