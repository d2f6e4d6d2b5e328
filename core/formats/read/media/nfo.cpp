#include "core/formats/read/media/nfo.h"

#include "core/formats/read/source/xml.h"

#include <QFileInfo>

namespace hourblock::read {
namespace {

Nfo nfoIn(QStringView text) {
    static const QStringList wanted{"title", "plot", "outline", "genre", "showtitle", "season", "episode"};
    QHash<QString, QString> values;
    for (Xml xml(text); xml.next();) {
        if (xml.depth() == 2 && wanted.contains(xml.name())) {
            if (QString& value = values[xml.name().toString()]; value.isEmpty()) {
                value = xml.text().simplified().normalized(QString::NormalizationForm_C);
            }
        }
    }
    const auto number = [&](const QString& name) {
        bool isNumber = false;
        const int value = values.value(name).toInt(&isNumber);
        return isNumber && value >= 0 ? std::optional(value) : std::nullopt;
    };
    return {.title = values.value("title"),
            .plot = values.value(values.value("plot").isEmpty() ? "outline" : "plot"),
            .genre = values.value("genre").section(" / ", 0, 0),
            .series = values.value("showtitle"),
            .season = number("season"),
            .episode = number("episode")};
}

/// A file of several episodes has a root element for each.
Nfo episodesIn(QStringView text) {
    constexpr QStringView kOpening = u"<episodedetails";
    Nfo all = nfoIn(text);
    for (qsizetype at = text.indexOf(kOpening); (at = text.indexOf(kOpening, at + 1)) > 0;) {
        const qsizetype end = text.indexOf(kOpening, at + 1);
        const Nfo next = nfoIn(text.mid(at, end < 0 ? -1 : end - at));
        all.title += next.title.isEmpty() || next.title == all.title ? QString() : " / " + next.title;
        all.plot = (all.plot + u' ' + next.plot).trimmed();
        all.lastEpisode = all.episode && next.episode > all.episode ? next.episode : all.lastEpisode;
    }
    return all;
}

} // namespace

std::optional<Nfo> readNfo(const QString& path) try {
    constexpr qint64 kLargest = 1 << 20;
    const QFileInfo about(path);
    QFile file(path);
    if (!about.isFile() || about.size() > kLargest || !file.open(QIODevice::ReadOnly)) {
        return std::nullopt;
    }
    const QString text = decode(file.readAll(), {}).text;
    const QString root = rootElement(text);
    if (root == u"episodedetails") {
        return episodesIn(text);
    }
    if (root != u"movie" && root != u"tvshow" && root != u"musicvideo") {
        return std::nullopt;
    }
    const Nfo nfo = nfoIn(text);
    return Nfo{.title = nfo.title, .plot = nfo.plot, .genre = nfo.genre};
} catch (const Error&) {
    return std::nullopt; // The video plays without it.
}

} // namespace hourblock::read
