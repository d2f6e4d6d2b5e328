#include "core/formats/read/media/folders.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/values/episodes.h"
#include "core/formats/read/values/word_map.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

/// "Jingles", "02 Station IDs" and "Christmas Adverts 2027", but not "The Adverts" or "The Ink Spots".
Shelf shelfNamed(const QString& name) {
    static const WordMap<Shelf> whole{
        {Shelf::Music, u"music songs musicvideos musik musique música muziek muzyka музыка"},
        {Shelf::Shows, u"shows series programmes programs podcasts podcast episodes tv television sendungen "
                       u"serien émissions programas programmi"},
        {Shelf::Films, u"movies films filme películas"},
        {Shelf::Filler, u"jingle ident ids id promo imaging filler fillers beds stings drops bumps psa"},
        {Shelf::Commercials, u"ads spots commercial advert advertising underwriting werbung werbespots "
                             u"publicité publicités publicidad anuncios pubblicità reclame reklama реклама"}};
    static const WordMap<Shelf> last{
        {Shelf::Filler,
         u"jingles idents promos sweepers liners bumpers stingers trailers psas interstitials"},
        {Shelf::Commercials, u"adverts commercials advertisements"}};
    static const QRegularExpression apart(R"([\s_.()\[\]-]+)");
    static const QStringList owners = foldedWords(u"station radio tv my our local");
    static const QStringList doubts{"the", "no", "and", "&", "+", "with", "without"};
    QStringList words = name.toLower().split(apart, Qt::SkipEmptyParts);
    words.removeIf([](const QString& word) { return word[0].isDigit(); });
    if (words.size() > 1 && owners.contains(words.first())) {
        words.removeFirst();
    }
    if (words.isEmpty() ||
        std::ranges::any_of(words, [](const QString& one) { return doubts.contains(one); })) {
        return Shelf::None;
    }
    return whole.find(words.join(QString())).value_or(last.find(words.last()).value_or(Shelf::None));
}

NamedFolder folderAt(const QString& path) {
    static const QRegularExpression part(R"(^(?:(?:cd|disc|disk|dvd)\d+|(?:19|20)\d\d(?:\d\d){0,2})$)");
    const QString name = path.section(u'/', -1).normalized(QString::NormalizationForm_C).trimmed();
    NamedFolder folder{.name = name, .key = folded(name), .path = path};
    folder.season = folder.key == u"specials" ? 0 : seasonOfFolder(name);
    folder.divides = folder.season || folder.key.contains(part) || findEpisode(name);
    folder.shelf = folder.divides ? Shelf::None : shelfNamed(name);
    return folder;
}

/// Plex's and Jellyfin's names. Some mean extras only inside a title's own folder.
bool holdsExtras(const NamedFolder& folder, bool insideTitle) {
    static const QStringList always = foldedWords(u"extras featurettes behindthescenes deletedscenes sample");
    static const QStringList inside = foldedWords(u"interviews scenes shorts clips other samples backdrops");
    return always.contains(folder.key) || (insideTitle && inside.contains(folder.key));
}

/// "ABBA" for "Abba", and "Beatles, The" for "The Beatles feat. Billy Preston".
bool isArtistsFolder(const NamedFolder& folder, const QString& artistKey) {
    constexpr qsizetype kShortest = 3;
    QStringView key = folder.key;
    key = key.endsWith(u"the") ? key.chopped(3) : key;
    return !key.isEmpty() && (artistKey == key || (key.size() >= kShortest && artistKey.contains(key)) ||
                              (artistKey.size() >= kShortest && key.startsWith(artistKey)));
}

} // namespace

std::optional<Kind> kindOn(Shelf shelf) {
    switch (shelf) {
    case Shelf::None:
        return std::nullopt;
    case Shelf::Filler:
        return Kind::Filler;
    case Shelf::Commercials:
        return Kind::Commercial;
    default:
        return Kind::Programme;
    }
}

bool isUsualCategory(const QString& key) {
    static const QRegularExpression decade(R"(^(?:19|20)?\d0s$)");
    static const QStringList words = foldedWords(
        u"current currents recurrent recurrents gold oldies hits new power local christmas rock pop jazz "
        u"blues "
        u"soul funk folk country classical dance electronic hiphop rap reggae metal punk indie alternative "
        u"world "
        u"latin gospel ambient comedy drama documentary documentaries kids children cartoons animation");
    return words.contains(key) || (key.endsWith(u"0s") && key.contains(decade));
}

const QList<NamedFolder>& Folders::foldersTo(const QString& file) {
    const QString own = file.left(std::max<qsizetype>(file.lastIndexOf(u'/'), 0));
    QList<NamedFolder>& chain = m_chains[own];
    if (chain.isEmpty()) {
        QString path = own.startsWith(m_imported + u'/') ? m_imported : own;
        chain.append(folderAt(path));
        for (const QString& name : own.sliced(path.size()).split(u'/', Qt::SkipEmptyParts)) {
            chain.append(folderAt(path += u'/' + name));
        }
    }
    return chain;
}

Place Folders::placeOf(const Cut& cut) {
    const QList<NamedFolder>& chain = foldersTo(cut.file);
    Place place{.top = chain.first(), .season = chain.first().season};
    for (qsizetype at = 1; at < chain.size(); ++at) {
        const NamedFolder& folder = chain[at];
        // "Jingles/Music" holds beds, and a band may call itself or an album "Films".
        const auto isArtist = [&](const NamedFolder& one) { return one.key == folded(cut.artist); };
        const bool shelves = folder.shelf != Shelf::None &&
                             kindOn(place.top.shelf).value_or(Kind::Programme) == Kind::Programme &&
                             (place.top.shelf > Shelf::Music ||
                              std::none_of(chain.begin() + 1, chain.begin() + at + 1, isArtist));
        if (shelves) {
            place = {.top = folder, .topIsImported = false};
        } else if (folder.divides) {
            place.season = folder.season ? folder.season : place.season;
        } else if (at + 1 == chain.size() && holdsExtras(folder, !place.below.isEmpty()) &&
                   isVideoName(cut.file)) {
            place.extra = true;
        } else {
            place.below.append(folder);
        }
    }
    return place;
}

bool Folders::holdsManyFolders(const QString& path) {
    constexpr int kMostCategories = 30;
    if (!m_crowded.contains(path)) {
        int count = 0;
        for (QDirIterator entry(path, QDir::Dirs | QDir::NoDotAndDotDot);
             count <= kMostCategories && entry.hasNext(); entry.next()) {
            ++count;
        }
        m_crowded.insert(path, count > kMostCategories);
    }
    return m_crowded.value(path);
}

QString Folders::songCategory(const Cut& cut, const Place& place) {
    static const QStringList heaps = foldedWords(
        u"various variousartists va compilations unknown unknownartist albums artists singles misc "
        u"unsorted downloads newfolder audio library media files mp3 flac wav");
    if (place.below.isEmpty()) {
        return {};
    }
    const NamedFolder& first = place.below.first();
    if (isUsualCategory(first.key)) {
        return first.name;
    }
    const QStringView name = QStringView(cut.file).sliced(cut.file.lastIndexOf(u'/') + 1);
    const QString artist =
        folded(cut.artist.isEmpty() && name.contains(u" - ") ? name.first(name.indexOf(u" - "))
                                                             : QStringView(cut.artist));
    // Two folders are an artist and an album, unless the second is the artist. Letters there are an index.
    const qsizetype depth = place.below.size();
    const bool fits =
        depth == 1 || (first.key.size() > 1 && (depth > 2 || isArtistsFolder(place.below[1], artist)));
    const bool isRecords = isArtistsFolder(first, artist) || first.name.contains(u" - ") ||
                           first.key == folded(cut.details->album) || heaps.contains(first.key);
    return fits && !isRecords && !holdsManyFolders(first.path.section(u'/', 0, -2)) ? first.name : QString();
}

} // namespace hourblock::read
