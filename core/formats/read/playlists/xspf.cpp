#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

Entry readTrack(Xml& xml) {
    Entry entry{.line = xml.line(), .unit = Unit::Milliseconds};
    for (const int track = xml.depth(); xml.nextWithin(track);) {
        if (xml.name() == u"option") {
            takeVlcOption(xml.text(), entry);
            continue;
        }
        if (xml.depth() != track + 1) {
            continue; // Extensions have titles and durations of their own.
        }
        if (xml.name() == u"location" && entry.cut.file.isEmpty()) {
            entry.cut.file = xml.text();
        } else if (xml.name() == u"title") {
            entry.cut.title = xml.text();
        } else if (xml.name() == u"creator") {
            entry.cut.artist = xml.text();
        } else if (xml.name() == u"duration") {
            entry.length = xml.text();
        } else if (xml.name() == u"meta" && xml.attribute(u"rel") == u"urn:hourblock:kind") {
            entry.kind = kindOf(xml.text());
        }
    }
    return entry;
}

void readXspf(Source& source, Collector& collector) {
    if (source.text().count(u"<track>") > kMostRows) {
        refuse(Limit::Rows);
    }
    Xml xml(source.text());
    while (xml.next()) {
        if (xml.name() == u"track") {
            collector.step(xml.fraction());
            if (Entry entry = readTrack(xml); !xml.failed()) {
                addEntry(std::move(entry), collector);
            }
        }
    }
    xml.reportFailure(collector);
}

} // namespace

Reader xspfReader() {
    return {.format = {"xspf", Text::tr("XSPF playlist")},
            .recognises = [](Source& source) { return rootElement(source.text()) == u"playlist"; },
            .read = readXspf};
}

} // namespace hourblock::read
