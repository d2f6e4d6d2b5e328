#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// Finds cuts by any of their words, whatever the letter case and accents.
class LibraryIndex {
public:
    explicit LibraryIndex(QList<Cut> cuts = {});

    const QList<Cut>& cuts() const { return m_cuts; }

    /// The indexes, ascending, of the cuts that contain every word of the query.
    QList<int> search(const QString& query) const;

private:
    QList<Cut> m_cuts;
    QByteArrayList m_texts;
};

} // namespace hourblock
