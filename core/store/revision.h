#pragma once

#include "core/model/text.h"
#include "core/store/codec.h"
#include "core/store/database.h"

// Every write makes a revision, and each row bears the number of the one that wrote it last.

namespace hourblock::inline store {

/// Reads what was written after the revision `since`.
struct RevisionReader {
    Database& database;
    const Pools* pools = nullptr;
    qint64 since = 0;
    int format = kFormat;

    Error damagedIn(const char* table) const {
        return database.damaged(Text::tr("a record in the table %1").arg(QLatin1String(table)));
    }

    template <typename T>
    T decode(const QVariant& cell, const char* table) const {
        try {
            return decoded<T>(cell.toByteArray(), pools, format);
        } catch (const Unsound&) {
            throw damagedIn(table);
        }
    }
};

struct RevisionWriter {
    Database& database;
    Pools& pools;
    qint64 revision = 0;
};

} // namespace hourblock::inline store
