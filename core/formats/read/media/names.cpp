#include "core/formats/read/media/names.h"

#include "core/formats/read/media/folders.h"
#include "core/formats/read/media/guess_notes.h"
#include "core/formats/read/media/media_file.h"
#include "core/formats/read/media/nfo.h"
#include "core/formats/read/media/release_names.h"
#include "core/formats/read/source/collector.h"
#include "core/formats/read/values/episodes.h"
#include "core/formats/read/values/words.h"
#include "core/model/episode_code.h"
#include "core/model/origins.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

void fillIfEmpty(QString& text, const QString& guess) {
    text = text.isEmpty() ? guess : text;
}

/// Names one cut. Each step fills only what is still empty, so the stronger come first.
class CutNamer {
public:
    CutNamer(Cut& cut, const Place& place, Folders& folders, QHash<QString, Nfo>& seriesNfos)
        : m_cut(cut), m_place(place), m_folders(folders), m_seriesNfos(seriesNfos), m_name(stemOf(cut.file)),
          m_isVideo(isVideoName(cut.file)) {}

    void name() {
        const Shelf shelf = m_place.top.shelf;
        const Extra extra = m_isVideo && shelf != Shelf::Commercials ? takeExtraSuffix(m_name) : Extra::None;
        takeKind(extra == Extra::Trailer ? Kind::Filler : kindOn(shelf));
        if (m_cut.kind == Kind::Filler) {
            nameFiller(extra == Extra::Trailer);
        } else if (m_cut.kind == Kind::Programme) {
            nameProgramme(extra == Extra::Other || m_place.extra);
        }
        // A commercial's category is its product, and keeps it apart from others: no folder gives that.
        fillIfEmpty(m_cut.title, stemOf(m_cut.file));
        claimValues(m_cut, Origin::Name);
    }

private:
    QString topName() const { return m_place.topIsImported ? QString() : m_place.top.name; }
    bool isLong() const { return m_cut.airTime() > kLongestSong; }

    void takeKind(std::optional<Kind> kind) {
        const bool sold = !m_cut.advertiser.isEmpty() || namesCommercials(m_cut.category);
        if (sold && kind != Kind::Filler) {
            m_cut.kind = Kind::Commercial;
            setOrigin(m_cut, Aspect::Kind, Origin::Tag);
        } else if (kind) {
            m_cut.kind = *kind;
            setOrigin(m_cut, Aspect::Kind, Origin::Name);
        }
    }

    void nameFiller(bool isTrailer) {
        const bool shelved = m_place.top.shelf == Shelf::Filler;
        fillIfEmpty(m_cut.category, !shelved                  ? QStringLiteral("Trailers")
                                    : m_place.below.isEmpty() ? topName()
                                                              : m_place.below.first().name);
        if (isTrailer) {
            // It must not be taken for its film by a clock that asks for that.
            const QString of =
                cleanTitle(m_name.isEmpty() && !m_place.below.isEmpty() ? m_place.below.last().name : m_name);
            fillIfEmpty(m_cut.title, of.isEmpty() ? of : Text::tr("%1 (trailer)").arg(of));
        } else if (m_isVideo) {
            fillIfEmpty(m_cut.title, cleanTitle(m_name));
        }
    }

    void nameProgramme(bool isExtra) {
        const Shelf shelf = m_place.top.shelf;
        const bool shelved = shelf == Shelf::Shows || shelf == Shelf::Films;
        const bool isShow = shelved || isLong() || m_place.season > 0;
        if (isShow || m_isVideo) {
            takeOwnNfo(isExtra);
        }
        const std::optional<EpisodeName> numbered = findEpisode(m_name);
        if (!isExtra) {
            takeNumbers(numbered, isShow || m_isVideo);
        }
        const bool isSpecial = (isShow || m_isVideo) && (numbered ? numbered->season : m_place.season) == 0;
        if (isShow || isExtra || isSpecial || !m_cut.details->series.isEmpty()) {
            takeSeriesAndCategory();
        } else if (m_cut.category.isEmpty()) {
            m_cut.category = m_folders.songCategory(m_cut, m_place);
        }
        if (isExtra || isSpecial) {
            m_cut.details.edit().reserved = true;
        }
        takeTitle(numbered);
    }

    /// Somebody keeps it, so it comes before the tags.
    void takeOwnNfo(bool isExtra) {
        const QString& file = m_cut.file;
        std::optional<Nfo> nfo = readNfo(file.left(file.lastIndexOf(u'.')) + ".nfo");
        if (!nfo && m_isVideo && !isExtra && !m_place.season) {
            nfo = readNfo(file.left(file.lastIndexOf(u'/')) + "/movie.nfo");
        }
        if (!nfo) {
            return;
        }
        CutDetails& details = m_cut.details.edit();
        for (const auto& [text, stated] :
             {std::pair(&m_cut.title, nfo->title), std::pair(&m_cut.category, nfo->genre),
              std::pair(&details.series, nfo->series), std::pair(&details.description, nfo->plot)}) {
            *text = stated.isEmpty() ? *text : stated;
        }
        if (nfo->episode) {
            details.season = nfo->season;
            details.episode = nfo->episode;
            details.lastEpisode = nfo->lastEpisode;
        }
        claimValues(m_cut, Origin::Tag);
    }

    void takeNumbers(const std::optional<EpisodeName>& numbered, bool mayBeShow) {
        static const QRegularExpression leading(R"(^(e|ep|episode)?[ ._]?(\d{1,3})(?:[ ._-]+|$))",
                                                QRegularExpression::CaseInsensitiveOption);
        if (numbered && (mayBeShow || numbered->lettered) && m_cut.details->series.isEmpty()) {
            m_namedSeries = cleanTitle(numbered->before);
        }
        if (numbered && (mayBeShow || numbered->lettered) &&
            (numbered->lettered || m_cut.artist.isEmpty() || m_place.season || isLong())) {
            takeEpisode(m_cut.details.edit(), *numbered);
        } else if (const auto match = mayBeShow ? leading.match(m_name) : QRegularExpressionMatch();
                   match.hasMatch() && (m_place.season || match.capturedLength(1) > 0)) {
            CutDetails& details = m_cut.details.edit();
            details.episode = details.episode.value_or(match.capturedView(2).toInt());
            m_name = m_name.sliced(match.capturedEnd());
        } else {
            numberFromName(m_cut);
        }
        if (m_cut.details->episode && m_cut.details->series.isEmpty()) {
            m_cut.details.edit().series = seriesOfEpisode();
        }
        if (mayBeShow && m_place.season && !m_cut.details->season) {
            m_cut.details.edit().season = m_place.season;
        }
    }

    /// The folder in which a series would keep its files, or null.
    const NamedFolder* seriesFolder() const {
        const QList<NamedFolder>& below = m_place.below;
        if (below.isEmpty()) {
            return m_place.top.shelf == Shelf::None && !m_place.top.divides ? &m_place.top : nullptr;
        }
        if (m_place.season || m_place.top.shelf != Shelf::Shows) {
            return &below.last();
        }
        return &below[below.size() > 1 && isUsualCategory(below.first().key) ? 1 : 0];
    }

    /// Above a season's folder the series is spelt alike for all its files, which their own names are not.
    QString seriesOfEpisode() const {
        const NamedFolder* folder = seriesFolder();
        if (folder == nullptr) {
            const bool inSeason = m_namedSeries.isEmpty() && m_place.top.season;
            return inSeason ? cleanTitle(m_place.top.path.section(u'/', -2, -2)) : m_namedSeries;
        }
        const QString name = cleanTitle(folder->name);
        const bool agrees = folded(m_namedSeries) == folder->key || folded(m_namedSeries) == folded(name);
        return m_namedSeries.isEmpty() || (folder != &m_place.top && (m_place.season || agrees))
                   ? name
                   : m_namedSeries;
    }

    /// Of a show that has no number.
    bool isOfSeries(const NamedFolder& folder) {
        const Shelf shelf = m_place.top.shelf;
        if (m_place.season || shelf == Shelf::Shows) {
            return true;
        }
        const bool isFilm = m_isVideo && (m_name.contains(u'(') || m_name.startsWith(folder.name));
        return shelf != Shelf::Films && (shelf == Shelf::None || m_place.topIsImported) && isLong() &&
               !isFilm && !isUsualCategory(folder.key) &&
               m_folders.songCategory(m_cut, m_place) == folder.name;
    }

    void takeSeriesAndCategory() {
        const NamedFolder* folder = seriesFolder();
        if (folder != nullptr && m_cut.details->series.isEmpty() && isOfSeries(*folder)) {
            m_cut.details.edit().series = cleanTitle(folder->name);
        }
        const bool hasSeries = !m_cut.details->series.isEmpty();
        if (folder != nullptr && hasSeries) {
            takeSeriesNfo(folder->path);
        }
        const Shelf shelf = m_place.top.shelf;
        const NamedFolder first = m_place.below.value(0);
        if (shelf != Shelf::Shows && shelf != Shelf::Films) {
            // Beside songs, their category would make it one of them.
            fillIfEmpty(m_cut.category, suitsLongPieces(first.name) ? first.name : QString());
        } else if (hasSeries) {
            fillIfEmpty(m_cut.category,
                        folder == nullptr || folder->path == first.path ? QString() : first.name);
        } else {
            // A film's own folder is no category.
            const bool sorts = m_place.below.size() > 1 || isUsualCategory(first.key);
            fillIfEmpty(m_cut.category, sorts ? first.name : topName());
        }
    }

    void takeSeriesNfo(const QString& folder) {
        if (!m_seriesNfos.contains(folder)) {
            m_seriesNfos.insert(folder, readNfo(folder + "/tvshow.nfo").value_or(Nfo()));
        }
        const Nfo& nfo = m_seriesNfos[folder];
        const auto take = [this](QString& text, const QString& stated, Aspect aspect) {
            if (!stated.isEmpty() && originOf(m_cut, aspect) != Origin::Tag) {
                text = stated;
                setOrigin(m_cut, aspect, Origin::Tag);
            }
        };
        CutDetails& details = m_cut.details.edit();
        take(details.series, nfo.title, Aspect::Series);
        take(details.description, nfo.plot, Aspect::Description);
        take(m_cut.category, nfo.genre, Aspect::Category);
    }

    void takeTitle(const std::optional<EpisodeName>& numbered) {
        const CutDetails& details = *m_cut.details;
        // A video's tag often holds only the name under which it was released.
        if (m_isVideo && !m_cut.title.isEmpty() &&
            (findEpisode(m_cut.title) || folded(m_cut.title) == folded(m_name))) {
            if (const bool isClean = cleanTitle(m_cut.title) == m_cut.title && !findEpisode(m_cut.title);
                !isClean) {
                m_cut.title.clear();
                setOrigin(m_cut, Aspect::Title, Origin::Unknown);
            }
        }
        if (!m_cut.title.isEmpty()) {
            return;
        }
        if (details.episode && !details.series.isEmpty()) {
            m_cut.title = cleanTitle(numbered ? numbered->after : m_name);
            fillIfEmpty(m_cut.title, details.series + u' ' +
                                         episodeCode(details.season, *details.episode, details.lastEpisode));
        } else if (m_isVideo) {
            // With its suffix, an extra is not taken for its film.
            m_cut.title = cleanTitle(m_name);
            const QString suffix = stemOf(m_cut.file).sliced(m_name.size()).mid(1);
            m_cut.title += details.reserved && !details.episode && !suffix.isEmpty() && !m_cut.title.isEmpty()
                               ? " (" + suffix + u')'
                               : QString();
        }
    }

    Cut& m_cut;
    const Place& m_place;
    Folders& m_folders;
    QHash<QString, Nfo>& m_seriesNfos;
    QString m_name; ///< The file's, less what was taken from it.
    QString m_namedSeries;
    bool m_isVideo;
};

} // namespace

QStringList takeNames(QList<Cut>& cuts, const QString& folder, const ReadOptions& options) {
    Folders folders(folder);
    QHash<QString, Nfo> seriesNfos;
    GuessNotes notes(options);
    for (Cut& cut : cuts) {
        const Place place = folders.placeOf(cut);
        CutNamer(cut, place, folders, seriesNfos).name();
        notes.add(cut, place.topIsImported ? QString() : place.top.name);
    }
    return notes.sentences();
}

} // namespace hourblock::read
