#include "core/formats/write/air/gain_note.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/vlc_cues.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/xml_text.h"
#include "core/model/text.h"

#include <QXmlStreamWriter>

namespace hourblock {

void writeXspf(const Job& job, Output& out) {
    static const QString kVlcNamespace = "http://www.videolan.org/vlc/playlist/ns/0/";
    const std::vector<Airing> airings = playlistAirings(job, out);
    warnOfOtherPlayers(job, out, airings);
    noteUnsaidGains(out, airings);

    QByteArray bytes;
    QXmlStreamWriter xml(&bytes);
    const auto element = [&xml](const QString& name, const QString& text) {
        if (!text.isEmpty()) {
            xml.writeTextElement(name, xmlSafe(text));
        }
    };
    xml.setAutoFormatting(true);
    xml.setAutoFormattingIndent(2);
    xml.writeStartDocument();
    xml.writeStartElement("playlist");
    xml.writeAttribute("version", "1");
    xml.writeDefaultNamespace("http://xspf.org/ns/0/");
    if (std::ranges::any_of(airings, needsCues)) {
        xml.writeNamespace(kVlcNamespace, "vlc");
    }
    element("title", job.schedule.name);
    xml.writeStartElement("trackList");
    for (const Airing& airing : airings) {
        // The schema fixes this order.
        xml.writeStartElement("track");
        element("location", toUri(playoutPath(airing.cut->file, job.options.paths)));
        element("title", airing.cut->title);
        element("creator", airing.cut->artist);
        element("duration", QString::number(airing.length.count()));
        if (airing.item->kind != Kind::Programme) {
            xml.writeStartElement("meta");
            xml.writeAttribute("rel", "urn:hourblock:kind");
            xml.writeCharacters(kindName(airing.item->kind));
            xml.writeEndElement();
        }
        if (needsCues(airing)) {
            xml.writeStartElement("extension");
            xml.writeAttribute("application", "http://www.videolan.org/vlc/playlist/0");
            for (const QString& option : vlcOptions(airing)) {
                xml.writeTextElement(kVlcNamespace, "option", option);
            }
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }
    xml.writeEndDocument();
    out << bytes;
}

} // namespace hourblock
