#include "core/store/station_tables.h"

#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/store/list_table.h"

#include <QRandomGenerator>

namespace hourblock::inline store {
namespace {

constexpr int kLibraryOwner = 0;

/// Calls `visit(table, list...)` for each list of a schedule, across any number of its versions.
template <typename Visit, typename... Schedules>
void forEachList(Visit visit, Schedules&... schedules) {
    visit("waiting", schedules.waiting...);
    visit("unplaced", schedules.unplaced...);
    visit("skipped", schedules.skipped...);
    visit("booked", schedules.orders...);
    visit("fixed_event", schedules.rules.fixedEvents...);
    visit("daypart_cap", schedules.rules.daypartCaps...);
}

void expectNumber(Cells& cells, qsizetype expected) {
    cells.number(expected, expected);
}

/// Fills the blocks from `first` up to but without `end`, which are empty.
void readItems(Database& database, int schedule, QList<Block>& blocks, int first, int end) {
    QSqlQuery& rows = database.run(
        "SELECT * FROM placed WHERE schedule = ? AND block >= ? AND block < ? ORDER BY block, item, position",
        {schedule, first, end});
    while (database.next(rows)) {
        Cells cells(database, rows, 1);
        QList<Item>& items = blocks[cells.number(first, end - 1)].items;
        if (cells.number(std::max<qsizetype>(items.size() - 1, 0), items.size()) == items.size()) {
            items.emplace_back();
        }
        Item& item = items.last();
        expectNumber(cells, item.cuts.size());
        readCells(cells, item);
        readCells(cells, item.cuts.emplace_back());
    }
}

QList<Block> readBlocks(Database& database, int schedule, const QList<Block>& known, QList<qint64>& stamps) {
    const QList<qint64> knownStamps = std::exchange(stamps, {});
    QList<Block> blocks;
    std::vector<std::pair<int, int>> staleRuns;
    QSqlQuery& rows = database.run(
        "SELECT number, locked, stamp FROM block WHERE schedule = ? ORDER BY number", {schedule});
    for (int number = 0; database.next(rows); ++number) {
        Cells cells(database, rows);
        expectNumber(cells, number);
        const bool locked = cells.flag();
        stamps.append(cells.any().toLongLong());
        if (number < knownStamps.size() && knownStamps[number] == stamps.last()) {
            blocks.append(known[number]);
            continue;
        }
        blocks.append(Block{.locked = locked});
        if (staleRuns.empty() || staleRuns.back().second != number) {
            staleRuns.emplace_back(number, number);
        }
        ++staleRuns.back().second;
    }
    if (database
            .value("SELECT count(*) FROM placed WHERE schedule = ? AND block >= ?", {schedule, blocks.size()})
            .toInt() > 0) {
        throw database.damaged(Text::tr("there are items beyond the last block"));
    }
    for (const auto& [first, end] : staleRuns) {
        readItems(database, schedule, blocks, first, end);
    }
    return blocks;
}

void writeBlock(Database& database, int schedule, int number, const Block& block, qint64 stamp) {
    insertRow(database, "block", {schedule, number, block.locked, stamp});
    database.run("DELETE FROM placed WHERE schedule = ? AND block = ?", {schedule, number});
    for (int index = 0; index < block.items.size(); ++index) {
        const Item& item = block.items[index];
        for (int position = 0; position < item.cuts.size(); ++position) {
            QVariantList row{schedule, number, index, position};
            appendCells(row, item);
            appendCells(row, item.cuts[position]);
            insertRow(database, "placed", row);
        }
    }
}

void writeContents(Database& database, int number, const Schedule& before, const Schedule& after,
                   QList<qint64>& blockStamps, qint64 stamp) {
    forEachList([&](const char* table, const auto& old,
                    const auto& now) { ListTable(database, table, number).write(old, now); },
                before, after);

    blockStamps.resize(after.blocks.size());
    for (int block = 0; block < after.blocks.size(); ++block) {
        if (block >= before.blocks.size() || before.blocks[block] != after.blocks[block]) {
            writeBlock(database, number, block, after.blocks[block], stamp);
            blockStamps[block] = stamp;
        }
    }
    if (after.blocks.size() < before.blocks.size()) {
        database.run("DELETE FROM block WHERE schedule = ? AND number >= ?", {number, after.blocks.size()});
        database.run("DELETE FROM placed WHERE schedule = ? AND block >= ?", {number, after.blocks.size()});
    }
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

} // namespace

qint64 readStamp(Database& database) {
    const QVariant stamp = database.value("SELECT stamp FROM station");
    if (!stamp.isValid()) {
        throw database.damaged(Text::tr("the station table is empty"));
    }
    return stamp.toLongLong();
}

StoredStation readStation(Database& database, const StoredStation& known) {
    StoredStation stored{.stamp = readStamp(database),
                         .libraryStamp = database.value("SELECT library_stamp FROM station").toLongLong()};
    stored.station.library = stored.libraryStamp == known.libraryStamp
                                 ? known.station.library
                                 : ListTable(database, "library", kLibraryOwner).read<Cut>();

    QSqlQuery& rows = database.run("SELECT * FROM schedule ORDER BY number");
    for (int number = 0; database.next(rows); ++number) {
        Cells cells(database, rows);
        expectNumber(cells, number);
        Schedule& schedule = stored.station.schedules.emplace_back();
        readCells(cells, schedule);
        requireKnownZone(database, schedule);
        forEachList([&]<typename T>(const char* table,
                                    QList<T>& list) { list = ListTable(database, table, number).read<T>(); },
                    schedule);
        stored.blockStamps.append(known.blockStamps.value(number));
        schedule.blocks = readBlocks(database, number, known.station.schedules.value(number).blocks,
                                     stored.blockStamps.last());
    }
    return stored;
}

StoredStation writeStation(Database& database, const StoredStation& stored, const Station& station) {
    StoredStation written = stored;
    written.station = station;
    written.stamp = static_cast<qint64>(QRandomGenerator::system()->generate64() | 1);
    if (station.library != stored.station.library) {
        ListTable(database, "library", kLibraryOwner).write(stored.station.library, station.library);
        written.libraryStamp = written.stamp;
    }

    const qsizetype either = std::max(stored.station.schedules.size(), station.schedules.size());
    written.blockStamps.resize(either);
    for (int number = 0; number < either; ++number) {
        const Schedule after = station.schedules.value(number);
        writeContents(database, number, stored.station.schedules.value(number), after,
                      written.blockStamps[number], written.stamp);
        if (number < station.schedules.size()) {
            QVariantList row{number};
            appendCells(row, after);
            insertRow(database, "schedule", row);
        }
    }
    written.blockStamps.resize(station.schedules.size());
    database.run("DELETE FROM schedule WHERE number >= ?", {station.schedules.size()});
    database.run("UPDATE station SET stamp = ?, library_stamp = ?", {written.stamp, written.libraryStamp});
    return written;
}

} // namespace hourblock::inline store
