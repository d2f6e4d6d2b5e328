#include "core/formats/read/values/episodes.h"

#include "core/model/origins.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

/// Far cheaper than the pattern, which a million titles would feel.
bool mayHoldNumbering(QStringView text) {
    for (qsizetype at = 1; at + 1 < text.size(); ++at) {
        const char16_t c = text[at].unicode() | 0x20;
        if ((c == u'x' || c == u'e') && text[at + 1].isDigit() && !text[at - 1].isLetter()) {
            return true;
        }
    }
    return false;
}

QString seriesName(QString text) {
    static const QRegularExpression trailing(R"([\s._:,(\[–—-]+$)");
    text.remove(trailing);
    return (text.contains(u' ') ? text : text.replace(u'.', u' ').replace(u'_', u' ')).trimmed();
}

/// Files named by their numbers alone lie in their series' folder, or in a season's below it.
QString seriesOfFolder(const QStringList& path) {
    const qsizetype folder = path.size() - 2;
    return path.value(seasonOfFolder(path.value(folder)) ? folder - 1 : folder);
}

std::optional<int> lastOfRange(int first, int last, int most) {
    return last > first && last - first <= most ? std::optional(last) : std::nullopt;
}

constexpr int kMostEpisodesInOne = 20;

} // namespace

std::optional<Numbering> readNumbering(QStringView cell) {
    static const QRegularExpression form(
        R"(^(?:s?(\d{1,4})[ .]?[ex]|(?:s|e|ep|season|series|episode|part|no)\.? ?|#)?(\d{1,6})(?:[.,]0|(-?e|-)(\d{1,6}))?$)",
        QRegularExpression::CaseInsensitiveOption);
    const auto match = form.match(cell.toString());
    const int number = match.capturedView(2).toInt();
    // "1-5" may be a season and an episode.
    const bool bare = match.capturedStart(2) == 0 && match.capturedView(3) == u"-";
    const auto last = lastOfRange(number, match.capturedView(4).toInt(), bare ? 1 : kMostEpisodesInOne);
    if (!match.hasMatch() || (match.capturedLength(4) > 0 && !last)) {
        return std::nullopt;
    }
    return Numbering{match.capturedLength(1) > 0 ? std::optional(match.capturedView(1).toInt())
                                                 : std::nullopt,
                     number, last};
}

std::optional<EpisodeName> findEpisode(const QString& name) {
    static const QRegularExpression form(
        R"((?<![\p{L}\d])(?|s(\d{1,4})[ ._]?e(\d{1,4})|(\d{1,2})x(\d{1,3})(?!\p{L}))(?!\d))"
        R"((?:(?:-?(?:s\d+)?e|-(?:\d+x)?)(\d{1,4})(?=e\d|[^\p{L}\d]|$))*)",
        QRegularExpression::CaseInsensitiveOption);
    if (!mayHoldNumbering(name)) {
        return std::nullopt;
    }
    const auto match = form.match(name);
    if (!match.hasMatch()) {
        return std::nullopt;
    }
    const int episode = match.capturedView(2).toInt();
    const std::optional<int> last = lastOfRange(episode, match.capturedView(3).toInt(), kMostEpisodesInOne);
    return EpisodeName{.before = name.first(match.capturedStart()),
                       .after = name.sliced(match.capturedEnd(last ? 0 : 2)),
                       .season = match.capturedView(1).toInt(),
                       .episode = episode,
                       .last = last,
                       .lettered = match.capturedView().startsWith(u's', Qt::CaseInsensitive),
                       .padded = match.capturedLength(2) > 1};
}

void takeEpisode(CutDetails& details, const EpisodeName& name) {
    details.season = details.season.value_or(name.season);
    details.episode = details.episode.value_or(name.episode);
    if (!details.lastEpisode && details.episode == name.episode) {
        details.lastEpisode = name.last;
    }
}

std::optional<int> seasonOfFolder(const QString& name) {
    static const QRegularExpression form(
        R"(^(?:season|series|staffel|saison|temporada|stagione|seizoen|s)[ ._]?(\d{1,4})(?: *\(\d{4}\))?$)",
        QRegularExpression::CaseInsensitiveOption);
    const auto match = form.match(name);
    return match.hasMatch() ? std::optional(match.capturedView(1).toInt()) : std::nullopt;
}

void numberFromName(Cut& cut) {
    static const QRegularExpression separator(R"([/\\])");
    const bool known = !cut.details->series.isEmpty();
    if (cut.kind != Kind::Programme || cut.details->reserved || (known && cut.details->episode) ||
        (!mayHoldNumbering(cut.title) && !mayHoldNumbering(cut.file))) {
        return;
    }
    const QStringList path = cut.file.split(separator);
    for (const bool ofFile : {false, true}) {
        const std::optional<EpisodeName> name = findEpisode(ofFile ? path.last() : cut.title);
        if (!name) {
            continue;
        }
        QString series = known ? cut.details->series : seriesName(name->before);
        series = series.isEmpty() && ofFile ? seriesOfFolder(path) : series;
        const bool sure = known || name->lettered ||
                          (cut.artist.isEmpty() && (name->padded || cut.duration > kLongestSong));
        if (sure && !series.isEmpty()) {
            const Origin origin = ofFile ? Origin::Name : originOf(cut, Aspect::Title);
            for (const Aspect aspect : {Aspect::Series, Aspect::Episode}) {
                if (!hasValue(cut, aspect)) {
                    setOrigin(cut, aspect, origin);
                }
            }
            CutDetails& details = cut.details.edit();
            details.series = series;
            takeEpisode(details, *name);
            return;
        }
    }
}

} // namespace hourblock::read
