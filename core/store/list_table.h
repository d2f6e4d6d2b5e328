#pragma once

#include "core/store/revision.h"
#include "core/store/station_tables.h"

// A schedule's long lists, with a row for each element.

namespace hourblock::inline store {

/// The list that lies at `extent` now, and that was `known` when it lay at `before`.
template <typename T>
QList<T> readList(const RevisionReader& reader, qint64 list, Extent extent, QList<T> known, Extent before) {
    QSqlQuery& rows = reader.database.run(
        "SELECT position, data FROM element INDEXED BY element_revision WHERE list = ? AND revision > ?",
        {list, reader.since});
    std::vector<std::pair<qint64, T>> fresh;
    qint64 added = 0;
    while (reader.database.next(rows)) {
        const qint64 position = rows.value(0).toLongLong();
        if (!extent.holds(position)) {
            throw reader.damagedIn("element");
        }
        added += before.holds(position) ? 0 : 1;
        fresh.emplace_back(position, reader.decode<T>(rows.value(1), "element"));
    }
    const qint64 first = std::max(extent.first, before.first);
    const qint64 kept = std::max<qint64>(std::min(extent.end, before.end) - first, 0);
    if (kept + added != extent.end - extent.first) {
        throw reader.database.damaged(Text::tr("a row of the table %1 is missing").arg(u"element"));
    }
    if (extent != before) {
        QList<T> moved(kept + added);
        if (kept > 0) {
            std::copy_n(known.cbegin() + (first - before.first), kept,
                        moved.begin() + (first - extent.first));
        }
        known = std::move(moved);
    }
    for (auto& [position, value] : fresh) {
        known[position - extent.first] = std::move(value);
    }
    return known;
}

/// Writes the elements that differ, and returns where the list lies now.
template <typename T>
Extent writeList(const RevisionWriter& writer, qint64 list, Extent extent, const QList<T>& before,
                 const QList<T>& after) {
    if (before.size() == after.size() && before.constData() == after.constData()) {
        return extent;
    }
    // The end with more unchanged rows keeps its positions, so taking from the front rewrites nothing.
    Extent now{extent.first, extent.first + after.size()};
    qint64 same = 0;
    if (before.size() != after.size()) {
        same = std::ranges::mismatch(before, after).in1 - before.begin();
        if (std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first -
                before.rbegin() >
            same) {
            now = {extent.end - after.size(), extent.end};
            same = 0;
        }
        writer.database.run("DELETE FROM element WHERE list = ? AND position < ?", {list, now.first});
        writer.database.run("DELETE FROM element WHERE list = ? AND position >= ?", {list, now.end});
    }
    for (qint64 position = now.first + same; position < now.end; ++position) {
        const T& value = after[position - now.first];
        if (!extent.holds(position) || before[position - extent.first] != value) {
            writer.database.run("INSERT OR REPLACE INTO element VALUES (?, ?, ?, ?)",
                                {list, position, writer.revision, encoded(value, &writer.pools)});
        }
    }
    return now;
}

} // namespace hourblock::inline store
