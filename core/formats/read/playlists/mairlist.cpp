#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

void takeMarker(const QString& type, const QString& position, Entry& entry) {
    const Duration at = secondsIn(position);
    if (type == u"CueIn") {
        entry.cueIn = at;
    } else if (type == u"CueOut") {
        entry.cueOut = at;
    } else if (type == u"StartNext" || (type == u"FadeOut" && entry.segue == Duration::zero())) {
        entry.segue = at; // Without the first, the next item starts as this one fades.
    }
}

void takeAttribute(const QString& name, const QString& value, Cut& cut) {
    if (name == u"Genre") {
        cut.category = value;
    } else if (name == u"Album") {
        cut.details.edit().album = value;
    } else if (name == u"Label") {
        cut.details.edit().label = value;
    } else if (name == u"ISRC") {
        cut.details.edit().isrc = value;
    }
}

/// A container gives the items inside it, which add up to its length.
void readPlaylistItem(Xml& xml, Collector& collector) {
    collector.step(xml.fraction());
    const QString itemClass = xml.attribute(u"Class");
    Entry entry{.line = xml.line()};
    QString type;
    QString attribute;
    const QHash<QString, QString*> fields{{"Filename", &entry.cut.file},
                                          {"Title", &entry.cut.title},
                                          {"Artist", &entry.cut.artist},
                                          {"Duration", &entry.length},
                                          {"Type", &type}};
    bool holdsItems = false;
    for (const int depth = xml.depth(); xml.nextWithin(depth);) {
        if (xml.name() == u"PlaylistItem") {
            holdsItems = true;
            readPlaylistItem(xml, collector);
        } else if (xml.name() == u"Marker") {
            takeMarker(xml.attribute(u"Type"), xml.attribute(u"Position"), entry);
        } else if (xml.name() == u"Name") {
            attribute = xml.text();
        } else if (xml.name() == u"Value") {
            takeAttribute(attribute, xml.text(), entry.cut);
        } else if (QString* field = fields.value(xml.name().toString());
                   field != nullptr && xml.depth() == depth + 1) {
            *field = xml.text();
        }
    }
    if (holdsItems || xml.failed()) {
        return;
    }
    entry.length.replace(u',', u'.');
    entry.kind = type == u"Break" ? std::nullopt : kindOf(type);
    if (itemClass != u"File" && entry.cut.file.isEmpty() && secondsIn(entry.length) == Duration::zero()) {
        collector.leaveOut(entry.line, entry.cut.title); // A command, a break or the mark of an hour.
    } else {
        addEntry(std::move(entry), collector);
    }
}

void readMairlist(Source& source, Collector& collector) {
    Xml xml(source.text());
    while (xml.next()) {
        if (xml.name() == u"PlaylistItem") {
            readPlaylistItem(xml, collector);
        }
    }
    xml.reportFailure(collector);
    collector.detection().measure = Measure::File;
}

bool isMairlist(Source& source) {
    const QString root = rootElement(source.text());
    return root == u"Playlist" || (!root.isEmpty() && source.start().contains(u"<PlaylistItem"));
}

} // namespace

Reader mairlistReader() {
    return {.format = {"mairlist", Text::tr("mAirList playlist")},
            .recognises = isMairlist,
            .read = readMairlist};
}

} // namespace hourblock::read
