#include "core/formats/read/media/release_names.h"

#include <QRegularExpression>

namespace hourblock::read {

QString cleanTitle(QString name) {
    static const QString word =
        R"((?<![\p{L}\d])(?:(?:480|576|720|1080|2160)[pi]|web-?(?:dl|rip)|blu-?ray|[bh]d-?rip|brrip|dvd-?rip|)"
        R"([hs]dtv|remux|[xh][ .]?26[45]|hevc|xvid|divx)(?![\p{L}\d]))";
    // From the first such word, or from the brackets that hold it or follow the year.
    static const QRegularExpression release(R"((?:(?:\[[^\]]*\]\s*)*[\[(][^\])]*)?)" + word +
                                                R"(.*|(?<=\(\d{4}\))[ -]*\[.*|\[(?:dvd|web)\].*)",
                                            QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression remark(
        R"(\s*(?:\((?:18|19|20)\d\d\)|[\[{](?:imdb|tmdb|tvdb|edition)[^\]}]*[\]}]))");
    static const QRegularExpression bareYear(R"((?<=\S) (?:19|20)\d\d$)");
    static const QRegularExpression ends(R"(^[\s._:,–—-]+|[\s_:,(\[–—-]+$)");
    static const QRegularExpression dots(R"(_|\.(?=\S{2}|\d|$)|(?<=\w\w)\.)");
    const bool dotted = !name.contains(u' ');
    const qsizetype length = name.size();
    // A series' name that stood before its number ends in a dot.
    const bool released = name.remove(release).size() < length || name.endsWith(u'.');
    const qsizetype rest = name.size();
    const bool remarked = name.remove(remark).size() < rest;
    if (dotted) {
        name.replace(dots, QStringLiteral(" "));
    }
    name.remove(ends);
    // Elsewhere a last number may be the title's own: "Space 1999".
    return (released && !remarked && dotted ? name.remove(bareYear) : name).simplified();
}

Extra takeExtraSuffix(QString& name) {
    static const QRegularExpression suffix(
        R"((?:(?:^|[._-]|\s-\s)(trailer)\d?|(?:^|[._-])sample|(?<=\S)-(?:behindthescenes|deleted|deletedscene|)"
        R"(featurette|interview|scene|short|clip|other|extra))$)",
        QRegularExpression::CaseInsensitiveOption);
    const auto match = suffix.match(name);
    if (!match.hasMatch()) {
        return Extra::None;
    }
    const Extra extra = match.capturedLength(1) > 0 ? Extra::Trailer : Extra::Other;
    name.truncate(match.capturedStart());
    return extra;
}

} // namespace hourblock::read
