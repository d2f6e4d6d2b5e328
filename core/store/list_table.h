#pragma once

#include "core/model/patch.h"
#include "core/store/revision.h"
#include "core/store/station_tables.h"

// A schedule's long lists, with a row for each element.

namespace hourblock::inline store {

/// The list that lies at `extent` now, and that was `known` when it lay at `before`.
template <typename List>
List readList(const RevisionReader& reader, qint64 list, Extent extent, List known, Extent before) {
    using T = List::value_type;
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
    if (extent.first != before.first) {
        List moved(kept + added);
        if (kept > 0) {
            std::copy_n(std::as_const(known).begin() + (first - before.first), kept,
                        moved.begin() + (first - extent.first));
        }
        known = std::move(moved);
    } else if (extent != before) {
        known.resize(kept + added);
    }
    for (auto& [position, value] : fresh) {
        known[position - extent.first] = std::move(value);
    }
    return known;
}

/// Writes the elements that differ, and returns where the list lies now.
template <typename List>
Extent writeList(const RevisionWriter& writer, qint64 list, Extent extent, const List& before,
                 const List& after) {
    const Patch<List> patch(before, after);
    if (patch.hunks().isEmpty()) {
        return extent;
    }
    // The end with more unchanged rows keeps its positions, so taking from the front rewrites nothing.
    const bool keepsEnd = before.size() - patch.hunks().last().end() > patch.hunks().first().at;
    const qint64 first = keepsEnd ? extent.end - after.size() : extent.first;
    const Extent now{first, first + after.size()};
    if (now != extent) {
        writer.database.run("DELETE FROM element WHERE list = ? AND position < ?", {list, now.first});
        writer.database.run("DELETE FROM element WHERE list = ? AND position >= ?", {list, now.end});
    }
    qint64 old = extent.first;
    qint64 position = now.first;
    const auto write = [&](qint64 count) {
        for (; count > 0; --count, ++position) {
            writer.database.run(
                "INSERT OR REPLACE INTO element VALUES (?, ?, ?, ?)",
                {list, position, writer.revision, encoded(after[position - first], &writer.pools)});
        }
    };
    const auto keepUpTo = [&](qint64 oldEnd) {
        if (position == old) {
            position = oldEnd;
        } else {
            write(oldEnd - old);
        }
    };
    for (const auto& hunk : patch.hunks()) {
        keepUpTo(extent.first + hunk.at);
        write(hunk.inserted.size());
        old = extent.first + hunk.end();
    }
    keepUpTo(extent.end);
    return now;
}

} // namespace hourblock::inline store
