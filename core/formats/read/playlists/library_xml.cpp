#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

/// A property list's dictionary: each key is followed by its value.
Entry readItunesTrack(Xml& xml) {
    Entry entry{.line = xml.line(), .unit = Unit::Milliseconds};
    const QHash<QString, QString*> fields{{"Name", &entry.cut.title},
                                          {"Artist", &entry.cut.artist},
                                          {"Genre", &entry.cut.category},
                                          {"Location", &entry.cut.file},
                                          {"Total Time", &entry.length}};
    QString* field = nullptr;
    for (const int track = xml.depth(); xml.nextWithin(track);) {
        if (xml.name() == u"key") {
            field = fields.value(xml.text());
        } else if (field != nullptr) {
            *std::exchange(field, nullptr) = xml.text();
        }
    }
    return entry;
}

/// What an iTunes file holds. One that was exported from a playlist has just that playlist.
struct ItunesLibrary {
    QList<Entry> tracks;
    QHash<QString, qsizetype> trackById;
    int playlists = 0;
    QList<qsizetype> firstPlaylist;
};

ItunesLibrary readItunesLibrary(Xml& xml, Collector& collector) {
    constexpr int kSection = 3; // plist, dict, key
    constexpr int kMember = 4;
    constexpr int kPlaylistItem = 7;
    ItunesLibrary library;
    QString section;
    QString id;
    while (xml.next()) {
        collector.step(xml.fraction());
        const bool isKey = xml.name() == u"key";
        if (xml.depth() == kSection && isKey) {
            section = xml.text();
        } else if (xml.depth() == kMember && isKey) {
            id = xml.text();
        } else if (xml.depth() == kMember && section == u"Tracks") {
            if (Entry track = readItunesTrack(xml); !xml.failed()) {
                library.trackById.insert(id, library.tracks.size());
                library.tracks.append(std::move(track));
            }
        } else if (xml.depth() == kMember && section == u"Playlists") {
            ++library.playlists;
        } else if (xml.depth() == kPlaylistItem && !isKey && library.playlists == 1) {
            library.firstPlaylist.append(library.trackById.value(xml.text().trimmed(), -1));
        }
        if (std::max(library.tracks.size(), library.firstPlaylist.size()) > kMostRows) {
            refuse(Limit::Rows);
        }
    }
    library.firstPlaylist.removeAll(-1);
    return library;
}

void readItunes(Source& source, Collector& collector) {
    Xml xml(source.text());
    const ItunesLibrary library = readItunesLibrary(xml, collector);
    const bool inOrder = library.playlists == 1 && !library.firstPlaylist.isEmpty() && !xml.failed();
    for (qsizetype at = 0; at < (inOrder ? library.firstPlaylist.size() : library.tracks.size()); ++at) {
        collector.step(1);
        addEntry(library.tracks[inOrder ? library.firstPlaylist[at] : at], collector);
    }
    xml.reportFailure(collector);
}

void readRekordbox(Source& source, Collector& collector) {
    constexpr int kCollectionTrack = 3; // Deeper ones are playlists' references to these.
    Xml xml(source.text());
    while (xml.next()) {
        collector.step(xml.fraction());
        if (xml.name() == u"TRACK" && xml.depth() == kCollectionTrack) {
            addEntry({.line = xml.line(),
                      .cut = {.title = xml.attribute(u"Name"),
                              .artist = xml.attribute(u"Artist"),
                              .category = xml.attribute(u"Genre"),
                              .file = xml.attribute(u"Location")},
                      .length = xml.attribute(u"TotalTime")},
                     collector);
        }
    }
    xml.reportFailure(collector);
}

} // namespace

Reader itunesReader() {
    return {.format = {"itunes", Text::tr("iTunes or Music XML")},
            .recognises = [](Source& source) { return rootElement(source.text()) == u"plist"; },
            .read = readItunes};
}

Reader rekordboxReader() {
    return {.format = {"rekordbox", Text::tr("rekordbox collection")},
            .recognises = [](Source& source) { return rootElement(source.text()) == u"DJ_PLAYLISTS"; },
            .read = readRekordbox};
}

} // namespace hourblock::read
