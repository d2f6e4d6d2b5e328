#include "core/store/list_table.h"

namespace hourblock::inline store {

qint64 ListTable::makeRoom(qint64 at, qint64 removed, qint64 inserted, qint64 size) {
    const qint64 first =
        at + m_database.value(sql("SELECT min(position) FROM %1 WHERE owner = ?"), {m_owner}).toLongLong();
    const qint64 end = first + removed;
    m_database.run(sql("DELETE FROM %1 WHERE owner = ? AND position >= ? AND position < ?"),
                   {m_owner, first, end});

    const qint64 growth = inserted - removed;
    if (growth == 0) {
        return first;
    }
    if (at < size - at - removed) {
        m_database.run(sql("UPDATE %1 SET position = position - ? WHERE owner = ? AND position < ?"),
                       {growth, m_owner, first});
        return first - growth;
    }
    m_database.run(sql("UPDATE %1 SET position = position + ? WHERE owner = ? AND position >= ?"),
                   {growth, m_owner, end});
    return first;
}

} // namespace hourblock::inline store
