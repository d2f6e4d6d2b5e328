#pragma once

#include "core/store/rows.h"
#include "core/store/splice.h"

namespace hourblock::inline store {

/// One owner's ordered list in a table. Its positions are consecutive but may start anywhere, so that
/// taking from either end renumbers nothing.
class ListTable {
public:
    ListTable(Database& database, QString table, int owner)
        : m_database(database), m_table(std::move(table)), m_owner(owner) {}

    template <typename T>
    QList<T> read() {
        QList<T> list;
        QSqlQuery& rows =
            m_database.run(sql("SELECT * FROM %1 WHERE owner = ? ORDER BY position"), {m_owner});
        std::optional<qint64> expected;
        while (m_database.next(rows)) {
            Cells cells(m_database, rows, 1);
            const qint64 position = cells.any().toLongLong();
            if (position != expected.value_or(position)) {
                throw cells.invalid();
            }
            expected = position + 1;
            readCells(cells, list.emplace_back());
        }
        return list;
    }

    template <typename T>
    void write(const QList<T>& before, const QList<T>& after) {
        const auto splice = Splice<T>::between(before, after);
        if (splice.isEmpty()) {
            return;
        }
        qint64 position = makeRoom(splice.at, splice.removed.size(), splice.inserted.size(), before.size());
        for (const T& value : splice.inserted) {
            QVariantList row{m_owner, position++};
            appendCells(row, value);
            insertRow(m_database, m_table, row);
        }
    }

private:
    /// Deletes rows and moves the shorter side of the rest; returns the first new position.
    qint64 makeRoom(qint64 at, qint64 removed, qint64 inserted, qint64 size);
    QString sql(const char* pattern) const { return QString::fromLatin1(pattern).arg(m_table); }

    Database& m_database;
    QString m_table;
    int m_owner;
};

} // namespace hourblock::inline store
