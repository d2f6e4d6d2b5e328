#include "core/formats/read/media/media_file.h"
#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/values/episodes.h"
#include "core/model/text.h"

#include <QDir>
#include <QRegularExpression>
#include <QUrl>

// RSS 2.0, with the elements of Apple Podcasts and Media RSS.

namespace hourblock::read {
namespace {

struct FeedItem {
    Entry entry;
    QDateTime published;
};

/// Show notes are HTML, and a guide takes text.
QString withoutMarkup(QString text) {
    static const QRegularExpression block(R"(</?(?:p|br|li|div|h\d)\b[^<>]*>)");
    static const QRegularExpression tag(R"(</?[A-Za-z][^<>]*>)");
    static const QRegularExpression reference(R"(&(#?\w{1,8});)");
    static const QHash<QString, char32_t> named{
        {"amp", U'&'},   {"lt", U'<'},    {"gt", U'>'},    {"quot", U'"'},  {"apos", U'\''},
        {"nbsp", U' '},  {"lsquo", U'‘'}, {"rsquo", U'’'}, {"ldquo", U'“'}, {"rdquo", U'”'},
        {"ndash", U'–'}, {"mdash", U'—'}, {"hellip", U'…'}};
    text.replace(block, QStringLiteral(" ")).remove(tag);
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : reference.globalMatch(text)) {
        const QString name = match.captured(1);
        const char32_t code = name.startsWith(u"#x")  ? name.sliced(2).toUInt(nullptr, 16)
                              : name.startsWith(u'#') ? name.sliced(1).toUInt()
                                                      : named.value(name);
        if (code <= QChar::LastValidCodePoint && QChar::isPrint(code)) {
            plain += text.mid(done, match.capturedStart() - done) + QString::fromUcs4(&code, 1);
            done = match.capturedEnd();
        }
    }
    return (plain + text.sliced(done)).simplified();
}

/// Qt knows no zones by name, and an order needs none.
QDateTime publishedAt(const QString& text) {
    static const QRegularExpression weekday(R"(^\w+, *)");
    static const QRegularExpression zone(R"( [A-Z]{1,4}$)");
    const QDateTime time =
        QDateTime::fromString(QString(text).remove(weekday).replace(zone, " +0000"), Qt::RFC2822Date);
    return time.isValid() ? time : QDateTime::fromString(text, Qt::ISODate);
}

FeedItem readFeedItem(Xml& xml) {
    Entry entry{.line = xml.line(), .kind = Kind::Programme};
    QHash<QString, QString> values;
    const auto keep = [&](const QString& name, const QString& value) {
        if (QString& kept = values[name]; kept.isEmpty()) {
            kept = value.simplified();
        }
    };
    static const QStringList texts{"title",       "duration", "season",  "episode",
                                   "episodeType", "pubDate",  "summary", "description"};
    for (const int depth = xml.depth(); xml.nextWithin(depth);) {
        if (const QString name = xml.name().toString(); name == u"enclosure" || name == u"content") {
            keep("url", xml.attribute(u"url"));
            keep("duration", xml.attribute(u"duration"));
        } else if (xml.depth() == depth + 1 && texts.contains(name)) {
            keep(name, xml.text());
        }
    }
    const auto number = [&](const QString& name) {
        const std::optional<Numbering> numbering = readNumbering(values.value(name));
        return numbering ? std::optional(numbering->number) : std::nullopt;
    };
    keep("description", values.value("summary"));
    const QString type = values.value("episodeType").toLower();
    const bool outsideRun = type == u"trailer" || type == u"bonus";
    entry.length = values.value("duration");
    entry.cut = {.title = values.value("title"), .file = values.value("url")};
    entry.cut.details = CutDetails{.season = number("season"),
                                   .episode = outsideRun ? std::nullopt : number("episode"),
                                   .reserved = outsideRun,
                                   .description = withoutMarkup(values.value("description"))};
    return {std::move(entry), publishedAt(values.value("pubDate"))};
}

/// Nothing is fetched, but an episode may have been saved beside its feed.
void takeDownload(Entry& entry, const QString& folder) {
    const QString name = QUrl(entry.cut.file).fileName();
    const QFileInfo file(QDir(folder), name);
    if (folder.isEmpty() || name.contains(u'/') || name.contains(u'\\') || !isMediaName(name) ||
        !file.isFile()) {
        return;
    }
    entry.cut.file = file.absoluteFilePath();
    entry.length.clear(); // The file knows better.
}

void readPodcast(Source& source, Collector& collector) {
    constexpr int kInChannel = 3;
    QString series;
    QList<FeedItem> items;
    Xml xml(source.text());
    while (xml.next()) {
        collector.step(xml.fraction());
        if (xml.name() == u"item") {
            if (FeedItem item = readFeedItem(xml); !xml.failed()) {
                items.append(std::move(item));
            }
        } else if (xml.name() == u"title" && xml.depth() == kInChannel && series.isEmpty()) {
            series = xml.text().simplified().normalized(QString::NormalizationForm_C);
        }
        if (items.size() > kMostRows) {
            refuse(Limit::Rows);
        }
    }
    // A feed has its newest first, and episodes without numbers air in the library's order.
    if (std::ranges::all_of(items, &QDateTime::isValid, &FeedItem::published)) {
        std::ranges::stable_sort(items, std::less(), &FeedItem::published);
    }
    for (FeedItem& item : items) {
        collector.step(1);
        item.entry.cut.details.edit().series = series;
        takeDownload(item.entry, collector.folder());
        addEntry(std::move(item.entry), collector);
    }
    xml.reportFailure(collector);
    const auto isAddress = [](const Cut& cut) { return cut.file.contains(u"://"); };
    if (const auto remote = std::ranges::count_if(collector.cuts(), isAddress); remote > 0) {
        collector.note(counted(
            remote, Text::tr("%1 episode is not saved beside the feed, so its file is its address"),
            Text::tr("%1 episodes are not saved beside the feed, so their files are their addresses")));
    }
}

} // namespace

Reader podcastReader() {
    return {.format = {"rss", Text::tr("Podcast feed")},
            .recognises = [](Source& source) { return rootElement(source.text()) == u"rss"; },
            .read = readPodcast};
}

} // namespace hourblock::read
