#include "core/store/library_table.h"

#include "core/model/patch.h"

namespace hourblock::inline store {

QList<Cut> readLibrary(const RevisionReader& reader, const QList<Cut>& known) {
    QSqlQuery& rows = reader.database.run(
        "SELECT id, data FROM library INDEXED BY library_revision WHERE revision > ?", {reader.since});
    QList<Cut> fresh;
    std::vector<CutId> touched;
    while (reader.database.next(rows)) {
        touched.push_back(rows.value(0).toLongLong());
        if (const QVariant data = rows.value(1); !data.isNull()) {
            fresh.append(reader.decode<Cut>(data, "library"));
            if (fresh.last().id != touched.back()) {
                throw reader.damagedIn("library");
            }
        }
    }
    if (touched.empty()) {
        return known;
    }
    if (!std::ranges::is_sorted(touched)) {
        std::ranges::sort(touched);
        std::ranges::sort(fresh, {}, &Cut::id);
    }
    QList<Cut> library;
    library.reserve(known.size() + fresh.size());
    auto next = fresh.begin();
    for (const Cut& cut : known) {
        for (; next != fresh.end() && next->id < cut.id; ++next) {
            library.append(std::move(*next));
        }
        if (!std::ranges::binary_search(touched, cut.id)) {
            library.append(cut);
        }
    }
    std::move(next, fresh.end(), std::back_inserter(library));
    return library;
}

void writeLibrary(const RevisionWriter& writer, const QList<Cut>& before, const QList<Cut>& after) {
    const Patch patch(before, after);
    const auto isOutOfOrder = [](const Cut& one, const Cut& next) { return one.id >= next.id; };
    if (!patch.hunks().isEmpty() && !after.isEmpty() &&
        (after.first().id <= kNoCut || std::ranges::adjacent_find(after, isOutOfOrder) != after.end())) {
        throw Unsound();
    }
    const auto write = [&writer](CutId id, const QVariant& data) {
        writer.database.run("INSERT OR REPLACE INTO library VALUES (?, ?, ?)", {id, writer.revision, data});
    };
    for (const auto& hunk : patch.hunks()) {
        for (const Cut& cut : hunk.removed) {
            if (findCut(after, cut.id) == nullptr) {
                write(cut.id, {});
            }
        }
        for (const Cut& cut : hunk.inserted) {
            write(cut.id, encoded(cut));
        }
    }
}

} // namespace hourblock::inline store
