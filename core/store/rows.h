#pragma once

#include "core/model/schedule.h"
#include "core/store/database.h"

// How values become cells and back. Each pair keeps the order of its table's columns in schema.cpp.

namespace hourblock::inline store {

/// Reads a row's cells from left to right. A value that Hourblock never writes is reported as damage.
class Cells {
public:
    Cells(const Database& database, const QSqlQuery& row, int first = 0)
        : m_database(database), m_row(row), m_column(first) {}

    QVariant any() { return m_row.value(m_column++); }
    QString text() { return any().toString(); }
    bool flag() { return any().toBool(); }
    std::optional<qint64> optionalNumber(qint64 least, qint64 most);
    qint64 number(qint64 least, qint64 most);
    int index(int least = 0);
    std::optional<Duration> optionalDuration();
    Duration duration();
    QDate date();
    Kind kind();

    /// For the cell that was read last.
    Error invalid() const;

private:
    const Database& m_database;
    const QSqlQuery& m_row;
    int m_column;
};

QVariant toCell(std::optional<Duration> duration);

void appendCells(QVariantList& row, const Cut& cut);
void appendCells(QVariantList& row, const Unplaced& unplaced);
void appendCells(QVariantList& row, const Skipped& skipped);
void appendCells(QVariantList& row, const DaypartCap& cap);

void readCells(Cells& cells, Cut& cut);
void readCells(Cells& cells, Unplaced& unplaced);
void readCells(Cells& cells, Skipped& skipped);
void readCells(Cells& cells, DaypartCap& cap);

/// An item without its cuts.
void appendCells(QVariantList& row, const Item& item);
void readCells(Cells& cells, Item& item);

/// A schedule without its lists.
void appendCells(QVariantList& row, const Schedule& schedule);
void readCells(Cells& cells, Schedule& schedule);

/// Adds a row to a table, or replaces the one with its key.
void insertRow(Database& database, const QString& table, const QVariantList& row);

} // namespace hourblock::inline store
