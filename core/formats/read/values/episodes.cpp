#include "core/formats/read/values/episodes.h"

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
    static const QRegularExpression season(R"(^(?:season|series|staffel|saison|temporada|s)[ ._]?\d+$)",
                                           QRegularExpression::CaseInsensitiveOption);
    const qsizetype folder = path.size() - 2;
    return path.value(path.value(folder).contains(season) ? folder - 1 : folder);
}

} // namespace

std::optional<Numbering> readNumbering(QStringView cell) {
    static const QRegularExpression form(
        R"(^(?:s?(\d{1,4})[ .]?[ex]|(?:s|e|ep|season|series|episode|part|no)\.? ?|#)?(\d{1,6})(?:[.,]0)?$)",
        QRegularExpression::CaseInsensitiveOption);
    const auto match = form.match(cell.toString());
    if (!match.hasMatch()) {
        return std::nullopt;
    }
    return Numbering{match.capturedLength(1) > 0 ? std::optional(match.capturedView(1).toInt())
                                                 : std::nullopt,
                     match.capturedView(2).toInt()};
}

void numberFromName(Cut& cut) {
    static const QRegularExpression form(
        R"((?<![\p{L}\d])(?|s(\d{1,4})[ ._]?e(\d{1,4})|(\d{1,2})x(\d{1,3})(?!\p{L}))(?!\d))",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression separator(R"([/\\])");
    const bool known = !cut.details->series.isEmpty();
    if (cut.kind != Kind::Programme || (known && cut.details->episode) ||
        (!mayHoldNumbering(cut.title) && !mayHoldNumbering(cut.file))) {
        return;
    }
    const QStringList path = cut.file.split(separator);
    for (const QString& name : {cut.title, path.last()}) {
        const auto match = form.match(name);
        QString series = known ? cut.details->series : seriesName(name.left(match.capturedStart()));
        series = series.isEmpty() && name == path.last() ? seriesOfFolder(path) : series;
        // Songs are called "4x4" and "Route 2x12" too.
        const bool sure =
            known || match.capturedView().startsWith(u's', Qt::CaseInsensitive) ||
            (cut.artist.isEmpty() && (match.capturedLength(2) > 1 || cut.duration > kLongestSong));
        if (match.hasMatch() && sure && !series.isEmpty()) {
            CutDetails& details = cut.details.edit();
            details.series = series;
            details.season = details.season.value_or(match.capturedView(1).toInt());
            details.episode = details.episode.value_or(match.capturedView(2).toInt());
            return;
        }
    }
}

} // namespace hourblock::read
