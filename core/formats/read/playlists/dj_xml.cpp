#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/model/text.h"

#include <QSet>

namespace hourblock::read {
namespace {

/// What a Traktor file holds. One that was exported from a playlist, or is a history, has just that playlist.
struct TraktorCollection {
    QList<Entry> tracks;
    QHash<QString, qsizetype> trackByKey;
    int playlists = 0;
    QList<qsizetype> firstPlaylist;
};

void readTraktorEntry(Xml& xml, TraktorCollection& collection) {
    Entry entry{.line = xml.line(),
                .cut = {.title = xml.attribute(u"TITLE"), .artist = xml.attribute(u"ARTIST")}};
    QString key;
    for (const int depth = xml.depth(); xml.nextWithin(depth);) {
        if (xml.name() == u"LOCATION") {
            // "/:" parts its folders. A volume belongs to the path only where it is a drive.
            const QString volume = xml.attribute(u"VOLUME");
            QString path = xml.attribute(u"DIR") + xml.attribute(u"FILE");
            key = volume + path;
            entry.cut.file = (volume.endsWith(u':') ? volume : QString()) + path.replace("/:", "/");
        } else if (xml.name() == u"INFO") {
            const QString exact = xml.attribute(u"PLAYTIME_FLOAT");
            entry.length = exact.isEmpty() ? xml.attribute(u"PLAYTIME") : exact;
            entry.cut.category = xml.attribute(u"GENRE");
            entry.cut.details.edit().label = xml.attribute(u"LABEL");
        } else if (xml.name() == u"ALBUM") {
            entry.cut.details.edit().album = xml.attribute(u"TITLE");
        } else if (xml.name() == u"PRIMARYKEY" && collection.playlists == 1) {
            collection.firstPlaylist.append(collection.trackByKey.value(xml.attribute(u"KEY"), -1));
        }
    }
    if (collection.playlists == 0 && !xml.failed()) {
        collection.trackByKey.insert(key, collection.tracks.size());
        collection.tracks.append(std::move(entry));
    }
}

void readTraktor(Source& source, Collector& collector) {
    Xml xml(source.text());
    TraktorCollection collection;
    while (xml.next()) {
        collector.step(xml.fraction());
        if (xml.name() == u"ENTRY") {
            readTraktorEntry(xml, collection);
        } else if (xml.name() == u"PLAYLIST") {
            ++collection.playlists;
        }
        if (std::max(collection.tracks.size(), collection.firstPlaylist.size()) > kMostRows) {
            refuse(Limit::Rows);
        }
    }
    QList<qsizetype>& order = collection.firstPlaylist;
    order.removeAll(-1);
    // A whole collection may happen to have one playlist, which then leaves tracks out.
    const bool inOrder =
        collection.playlists == 1 && QSet(order.cbegin(), order.cend()).size() == collection.tracks.size();
    for (qsizetype at = 0; at < (inOrder ? order.size() : collection.tracks.size()); ++at) {
        collector.step(1);
        addEntry(collection.tracks.at(inOrder ? order.at(at) : at), collector);
    }
    xml.reportFailure(collector);
}

/// A list has a song's fields as its attributes, and the database has them in elements below it.
Entry readVirtualDjSong(Xml& xml) {
    Entry entry{.line = xml.line()};
    const QHash<QString, QString*> fields{{"path", &entry.cut.file},     {"filepath", &entry.cut.file},
                                          {"title", &entry.cut.title},   {"artist", &entry.cut.artist},
                                          {"author", &entry.cut.artist}, {"genre", &entry.cut.category},
                                          {"songlength", &entry.length}};
    const int depth = xml.depth();
    do {
        for (const QXmlStreamAttribute& attribute : xml.attributes()) {
            if (QString* field = fields.value(attribute.qualifiedName().toString().toLower())) {
                *field = attribute.value().toString();
            }
        }
    } while (xml.nextWithin(depth));
    return entry;
}

void readVirtualDj(Source& source, Collector& collector) {
    Xml xml(source.text());
    while (xml.next()) {
        collector.step(xml.fraction());
        if (xml.name().compare(u"song", Qt::CaseInsensitive) == 0) {
            if (Entry entry = readVirtualDjSong(xml); !xml.failed()) {
                addEntry(std::move(entry), collector);
            }
        }
    }
    xml.reportFailure(collector);
}

} // namespace

Reader traktorReader() {
    return {.format = {"traktor", Text::tr("Traktor collection or playlist")},
            .recognises = [](Source& source) { return rootElement(source.text()) == u"NML"; },
            .read = readTraktor};
}

Reader virtualDjReader() {
    return {.format = {"virtualdj", Text::tr("VirtualDJ list or database")},
            .recognises = [](Source& source) { return rootElement(source.text()).startsWith(u"Virtual"); },
            .read = readVirtualDj};
}

} // namespace hourblock::read
