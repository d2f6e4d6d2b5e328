#include "core/store/schema.h"

#include "core/model/text.h"
#include "core/store/database.h"

namespace hourblock::inline store {

int formatOf(Database& database) {
    const int format = database.value("PRAGMA user_version").toInt();
    const bool ours = database.value("PRAGMA application_id").toUInt() == kApplicationId && format > 0;
    if (!ours) {
        if (database.value("SELECT count(*) FROM sqlite_master").toInt() == 0) {
            return 0;
        }
        throw Error(Text::tr("%1 is not a Hourblock station file").arg(database.path()));
    }
    if (format > kFormat) {
        throw Error(
            Text::tr("%1 was written by a newer Hourblock (format %2; this one reads up to %3); it was "
                     "left untouched")
                .arg(database.path(), QString::number(format), QString::number(kFormat)));
    }
    return format;
}

void makeTables(Database& database) {
    for (const char* table :
         {"station", "schedule", "block", "placed", "library", "waiting", "booked", "fixed_event", "unplaced",
          "skipped", "daypart_cap", "history", "element", "cut", "frame"}) {
        database.run(QStringLiteral("DROP TABLE IF EXISTS %1").arg(QLatin1String(table)));
    }
    for (const char* statement : {
             R"(CREATE TABLE station (
                one INTEGER PRIMARY KEY, stamp INTEGER NOT NULL, revision INTEGER NOT NULL,
                library_size INTEGER NOT NULL, schedule_size INTEGER NOT NULL, data BLOB NOT NULL))",
             "CREATE TABLE history (revision INTEGER PRIMARY KEY, stamp INTEGER NOT NULL)",
             "CREATE TABLE library (id INTEGER PRIMARY KEY, revision INTEGER NOT NULL, data BLOB)",
             "CREATE INDEX library_revision ON library (revision)",
             R"(CREATE TABLE schedule (
                key INTEGER PRIMARY KEY, number INTEGER NOT NULL, lists BLOB NOT NULL, data BLOB NOT NULL))",
             R"(CREATE TABLE element (
                list INTEGER NOT NULL, position INTEGER NOT NULL, revision INTEGER NOT NULL, data BLOB NOT NULL,
                PRIMARY KEY (list, position)))",
             "CREATE INDEX element_revision ON element (list, revision)",
             "CREATE TABLE cut (number INTEGER PRIMARY KEY, data BLOB NOT NULL)",
             "CREATE TABLE frame (number INTEGER PRIMARY KEY, data BLOB NOT NULL)",
         }) {
        database.run(statement);
    }
    database.run(QStringLiteral("PRAGMA application_id = %1").arg(kApplicationId));
    database.run(QStringLiteral("PRAGMA user_version = %1").arg(kFormat));
}

} // namespace hourblock::inline store
