#include "core/report/as_run/catalogue.h"

#include <QUrl>

#include <algorithm>

namespace hourblock::report {
namespace {

/// A title of this length may have been cut short to fit its column.
constexpr qsizetype kNarrowestTitleColumn = 22;

/// The same whatever the case, accents and punctuation.
QString plainName(const QString& name) {
    QString plain = name.normalized(QString::NormalizationForm_KD).toCaseFolded();
    plain.removeIf([](QChar c) { return !c.isLetterOrNumber(); });
    return plain.isEmpty() ? name.trimmed() : plain;
}

/// From the file's name up to its outermost folder. Playout may keep a converted copy, so the suffix is left
/// out.
QStringList stepsOf(const QString& file) {
    QString path = file.startsWith(u"file:") ? QUrl(file).toLocalFile() : file;
    QStringList steps = path.replace(u'\\', u'/').normalized(QString::NormalizationForm_C).split(u'/');
    std::ranges::reverse(steps);
    steps.first() = steps.first().left(steps.first().lastIndexOf(u'.'));
    return steps;
}

QString cartKey(const Cut& cut) {
    bool isNumber = false;
    const qint64 number = cut.cart.toLongLong(&isNumber);
    return isNumber ? QString::number(number) : cut.cart.trimmed().toCaseFolded();
}

QString fileKey(const Cut& cut) {
    return plainName(stepsOf(cut.file).first());
}

QString titleKey(const Cut& cut) {
    return plainName(cut.title);
}

QString allNames(const Cut& cut) {
    return QStringList{cut.cart, cut.file, cut.title, cut.artist, cut.advertiser}.join(QChar(0));
}

/// Keeps those with the highest score, unless that is below 0.
template <typename Versions, typename Score>
Versions bestOf(Versions versions, Score score) {
    qsizetype best = 0;
    for (const auto& version : versions) {
        best = std::max<qsizetype>(best, score(*version.cut));
    }
    std::erase_if(versions, [&](const auto& version) { return score(*version.cut) < best; });
    return versions;
}

} // namespace

Catalogue::Catalogue(const QList<Cut>& library) {
    for (const Cut& cut : library) {
        m_versions.push_back({&cut, cut.id});
        m_cuts.insert(cut.id, &cut);
    }
}

Asset Catalogue::assetOf(const Cut& cut) {
    if (cut.id != kNoCut) {
        return cut.id;
    }
    Asset& asset = m_withoutId[allNames(cut)];
    asset = asset == 0 ? -m_withoutId.size() : asset;
    return asset;
}

Asset Catalogue::add(const Shared<Cut>& cut) {
    auto& [kept, asset] = m_added[&*cut];
    if (asset == 0) {
        kept = cut;
        asset = assetOf(*cut);
        const Cut*& known = m_cuts[asset];
        if (known == nullptr || *known != *cut) {
            m_versions.push_back({&*cut, asset});
            m_answers.clear();
        }
        known = known == nullptr ? &*cut : known;
    }
    return asset;
}

const std::multimap<QString, Catalogue::Version>& Catalogue::indexBy(QString (*keyOf)(const Cut&)) {
    Index& index = m_indexes[keyOf];
    for (; index.known < m_versions.size(); ++index.known) {
        if (QString key = keyOf(*m_versions[index.known].cut); !key.isEmpty()) {
            index.versions.emplace(std::move(key), m_versions[index.known]);
        }
    }
    return index.versions;
}

Catalogue::Versions Catalogue::find(QString (*keyOf)(const Cut&), const QString& key, const Cut& said,
                                    bool asStart) {
    Versions found;
    if (key.isEmpty()) {
        return found;
    }
    const auto& index = indexBy(keyOf);
    for (auto at = index.lower_bound(key);
         at != index.end() && (asStart ? at->first.startsWith(key) : at->first == key); ++at) {
        // Another cart is another recording, whatever its name.
        const Cut& cut = *at->second.cut;
        if (said.cart.isEmpty() || cut.cart.isEmpty() || cartKey(cut) == cartKey(said)) {
            found.push_back(at->second);
        }
    }
    return found;
}

Catalogue::Versions Catalogue::byFile(const Cut& said) {
    const QStringList steps = stepsOf(said.file);
    return bestOf(find(fileKey, fileKey(said), said), [&](const Cut& cut) {
        const QStringList own = stepsOf(cut.file);
        return std::ranges::mismatch(steps, own).in1 - steps.begin() + (cut.file == said.file ? 1 : 0);
    });
}

Catalogue::Versions Catalogue::byTitle(const QString& title, const QString& artist, const Cut& said,
                                       bool asStart) {
    const QString credit = plainName(artist);
    return bestOf(find(titleKey, plainName(title), said, asStart), [&](const Cut& cut) {
        const QString own = plainName(cut.artist);
        if (credit.isEmpty() || own == credit || plainName(cut.advertiser) == credit) {
            return 1;
        }
        return own.contains(credit) || credit.contains(own) ? 0 : -1;
    });
}

Catalogue::Versions Catalogue::byNames(const Cut& said) {
    const QString& title = said.title;
    Versions found = byTitle(title, said.artist.isEmpty() ? said.advertiser : said.artist, said);
    // A stream's text is "Artist - Title", and a player shows the name of a file that has no tags.
    for (qsizetype dash = title.indexOf(u" - "); found.empty() && dash >= 0;
         dash = title.indexOf(u" - ", dash + 1)) {
        found = byTitle(title.mid(dash + 3), title.left(dash), said);
    }
    if (found.empty() && said.artist.isEmpty()) {
        found = find(fileKey, plainName(title), said);
    }
    if (found.empty() && title.size() >= kNarrowestTitleColumn) {
        found = byTitle(title, said.artist, said, true);
    }
    return found;
}

QList<Asset> Catalogue::meantBy(const Cut& said) {
    if (said.id != kNoCut) {
        return {said.id};
    }
    QList<Asset>& assets = m_answers[allNames(said)];
    if (!assets.isEmpty()) {
        return assets;
    }
    Versions found = find(cartKey, cartKey(said), said);
    found = found.empty() ? byFile(said) : found;
    found = found.empty() ? byNames(said) : found;
    for (const Version& version : found) {
        assets.append(version.asset);
    }
    std::ranges::sort(assets);
    assets.erase(std::unique(assets.begin(), assets.end()), assets.end());
    if (assets.isEmpty()) {
        assets.append(assetOf(said));
    }
    return assets;
}

} // namespace hourblock::report
