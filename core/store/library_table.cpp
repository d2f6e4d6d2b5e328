#include "core/store/library_table.h"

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
    if (before.size() == after.size() && before.constData() == after.constData()) {
        return;
    }
    const auto write = [&writer](CutId id, const QVariant& data) {
        writer.database.run("INSERT OR REPLACE INTO library VALUES (?, ?, ?)", {id, writer.revision, data});
    };
    auto old = before.begin();
    CutId last = kNoCut;
    for (const Cut& cut : after) {
        if (cut.id <= std::exchange(last, cut.id)) {
            throw Unsound();
        }
        for (; old != before.end() && old->id < cut.id; ++old) {
            write(old->id, {});
        }
        const bool isKnown = old != before.end() && old->id == cut.id;
        if (!isKnown || *old != cut) {
            write(cut.id, encoded(cut));
        }
        old += isKnown ? 1 : 0;
    }
    for (; old != before.end(); ++old) {
        write(old->id, {});
    }
}

} // namespace hourblock::inline store
