#pragma once

#include "core/formats/read/options.h"
#include "core/model/cut.h"

#include <set>

namespace hourblock::read {

/// Sums up by folder what was guessed from names, in a few lines however large the library is.
class GuessNotes {
public:
    explicit GuessNotes(const ReadOptions& options) : m_kind(options.kind), m_series(options.series) {}

    /// `folder` is the name of the one that gave its kind; empty for the imported one.
    void add(const Cut& cut, const QString& folder);

    QStringList sentences() const;

private:
    struct Guesses {
        qsizetype count = 0;
        std::set<QString> categories;
        std::set<QString> series;
    };

    std::optional<Kind> m_kind;
    QString m_series;
    QMap<std::pair<QString, Kind>, Guesses> m_folders;
    qsizetype m_longCount = 0;
    qsizetype m_reservedCount = 0;
};

} // namespace hourblock::read
