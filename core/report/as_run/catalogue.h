#pragma once

#include "core/model/cut.h"

#include <QHash>

#include <map>

namespace hourblock::report {

/// Stands for a cut in all its versions: its id, or a number below 0 for one that has none.
using Asset = qint64;

/// Tells which of the station's cuts a line of an as-run log means.
class Catalogue {
public:
    /// The library must outlive it.
    explicit Catalogue(const QList<Cut>& library);

    /// Makes a version of a cut known.
    Asset add(const Shared<Cut>& cut);

    /// By cart, else by file, else by title and artist. What the station lacks gets an asset of its own.
    QList<Asset> meantBy(const Cut& said);

    /// Null for one that the station lacks.
    const Cut* cutOf(Asset asset) const { return m_cuts.value(asset); }

private:
    struct Version {
        const Cut* cut = nullptr;
        Asset asset = 0;
    };
    struct Index {
        std::multimap<QString, Version> versions;
        std::size_t known = 0; ///< How many of m_versions it has seen.
    };
    using Versions = std::vector<Version>;

    /// Each index is made when it is first needed.
    const std::multimap<QString, Version>& indexBy(QString (*keyOf)(const Cut&));
    Versions find(QString (*keyOf)(const Cut&), const QString& key, const Cut& said, bool asStart = false);
    Versions byFile(const Cut& said);
    Versions byTitle(const QString& title, const QString& artist, const Cut& said, bool asStart = false);
    Versions byNames(const Cut& said);
    Asset assetOf(const Cut& cut);

    Versions m_versions;
    QHash<const Cut*, std::pair<Shared<Cut>, Asset>> m_added;
    QHash<Asset, const Cut*> m_cuts;
    QHash<QString, Asset> m_withoutId;
    QHash<QString, QList<Asset>> m_answers;
    QHash<QString (*)(const Cut&), Index> m_indexes;
};

} // namespace hourblock::report
