#include "core/broadcast/text.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/xml_text.h"

#include <QXmlStreamWriter>

namespace hourblock {

void writeXspf(const Job& job, Output& out) {
    const std::vector<Play> plays = playlistPlays(job, out);
    warnOfParts(job, out, plays);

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
    element("title", job.schedule.name);
    xml.writeStartElement("trackList");
    for (const Play& play : plays) {
        // The schema fixes this order.
        xml.writeStartElement("track");
        element("location", toUri(playoutPath(play.cut->file, job.options.paths)));
        element("title", play.cut->title);
        element("creator", play.cut->artist);
        element("duration", QString::number(play.length.count()));
        if (play.item->kind != Kind::Programme) {
            xml.writeStartElement("meta");
            xml.writeAttribute("rel", "urn:hourblock:kind");
            xml.writeCharacters(kindName(play.item->kind));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }
    xml.writeEndDocument();
    out << bytes;
}

} // namespace hourblock
