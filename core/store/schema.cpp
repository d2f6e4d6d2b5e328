#include "core/store/schema.h"

#include "core/model/text.h"
#include "core/store/backups.h"
#include "core/store/database.h"

#include <array>

namespace hourblock::inline store {
namespace {

Migration version1() {
    const QString cut = R"(
        title TEXT, kind TEXT NOT NULL, duration_ms INTEGER NOT NULL,
        artist TEXT, advertiser TEXT, category TEXT, file TEXT, cart TEXT,
        from_date TEXT, to_date TEXT, plays INTEGER, hours INTEGER, weekdays INTEGER,
        fixed TEXT, fixed_at_ms INTEGER)";
    Migration statements{"CREATE TABLE station (stamp INTEGER NOT NULL, library_stamp INTEGER NOT NULL)",
                         "INSERT INTO station VALUES (0, 0)",
                         R"(CREATE TABLE schedule (
        number INTEGER PRIMARY KEY, name TEXT, algorithm TEXT NOT NULL, seed INTEGER NOT NULL,
        block_ms INTEGER NOT NULL, start_ms INTEGER NOT NULL, zone TEXT NOT NULL,
        next_arrival INTEGER NOT NULL, planned_blocks INTEGER NOT NULL,
        free_order INTEGER NOT NULL, on_air INTEGER NOT NULL,
        proved_blocks INTEGER, proved_method TEXT, proved_fingerprint BLOB,
        max_sweep_ms INTEGER, max_break_ms INTEGER, max_ads_ms INTEGER,
        advertiser_separation_ms INTEGER, artist_separation_ms INTEGER, title_separation_ms INTEGER,
        breaks_apart INTEGER NOT NULL, categories_apart INTEGER NOT NULL, run_on INTEGER NOT NULL))",
                         R"(CREATE TABLE block (
        schedule INTEGER NOT NULL, number INTEGER NOT NULL, locked INTEGER NOT NULL, stamp INTEGER NOT NULL,
        PRIMARY KEY (schedule, number)) WITHOUT ROWID)",
                         QStringLiteral(R"(CREATE TABLE placed (
        schedule INTEGER NOT NULL, block INTEGER NOT NULL, item INTEGER NOT NULL, position INTEGER NOT NULL,
        item_kind TEXT NOT NULL, arrival INTEGER NOT NULL, locked INTEGER NOT NULL,
        fixed_offset_ms INTEGER, run_on_offset_ms INTEGER, %1,
        PRIMARY KEY (schedule, block, item, position)) WITHOUT ROWID)")
                             .arg(cut)};

    const auto addList = [&statements](const QString& table, const QString& columns) {
        statements << QStringLiteral(
                          "CREATE TABLE %1 (owner INTEGER NOT NULL, position INTEGER NOT NULL, %2)")
                          .arg(table, columns)
                   << QStringLiteral("CREATE INDEX %1_order ON %1 (owner, position)").arg(table);
    };
    for (const char* table : {"library", "waiting", "booked", "fixed_event"}) {
        addList(table, cut);
    }
    addList("unplaced", "reason TEXT, arrival INTEGER NOT NULL," + cut);
    addList("skipped", "source TEXT, line INTEGER NOT NULL, reason TEXT");
    addList("daypart_cap", "from_hour INTEGER NOT NULL, to_hour INTEGER NOT NULL, limit_ms INTEGER NOT NULL");
    return statements;
}

/// 0 for a database with nothing in it.
int readableVersion(Database& database, qsizetype newest) {
    const int version = database.value("PRAGMA user_version").toInt();
    const bool ours = database.value("PRAGMA application_id").toUInt() == kApplicationId && version > 0;
    if (!ours) {
        if (database.value("SELECT count(*) FROM sqlite_master").toInt() == 0) {
            return 0;
        }
        throw Error(Text::tr("%1 is not a Hourblock station file").arg(database.path()));
    }
    if (version > newest) {
        throw Error(
            Text::tr("%1 was written by a newer Hourblock (format %2; this one reads up to %3); it was "
                     "left untouched")
                .arg(database.path(), QString::number(version), QString::number(newest)));
    }
    return version;
}

} // namespace

std::span<const Migration> migrations() {
    static const std::array steps{version1()};
    return steps;
}

void requireCurrentVersion(Database& database) {
    if (const qsizetype newest = std::ssize(migrations()); readableVersion(database, newest) != newest) {
        throw Error(Text::tr("%1 was replaced by another file; open it again").arg(database.path()));
    }
}

void migrate(Database& database, std::span<const Migration> steps) {
    const qsizetype newest = std::ssize(steps);
    {
        const Transaction reading(database, Transaction::Mode::Read);
        if (readableVersion(database, newest) == newest) {
            return;
        }
    }
    Transaction writing(database, Transaction::Mode::Write);
    // Asked again under the lock: another program may have done the work meanwhile.
    const int version = readableVersion(database, newest);
    if (version > 0 && version < newest) {
        backUpBeforeMigration(database.path(), version);
    }
    for (const Migration& step : steps.subspan(version)) {
        for (const QString& statement : step) {
            database.run(statement);
        }
    }
    database.run(QStringLiteral("PRAGMA application_id = %1").arg(kApplicationId));
    database.run(QStringLiteral("PRAGMA user_version = %1").arg(newest));
    writing.commit();
}

} // namespace hourblock::inline store
