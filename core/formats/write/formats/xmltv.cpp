#include "core/formats/write/air/guide.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/xml_text.h"

#include <QCryptographicHash>
#include <QRegularExpression>
#include <QXmlStreamWriter>

namespace hourblock {
namespace {

/// XMLTV's validator wants dotted ASCII. A name in another script is told apart by its hash.
QString channelId(const QString& name) {
    static const QRegularExpression others("[^a-z0-9]+");
    const QString plain = name.normalized(QString::NormalizationForm_KD).toLower();
    QString id = plain.split(others, Qt::SkipEmptyParts).join(u'-');
    if (std::ranges::any_of(plain, [](QChar c) { return c.isLetter() && c > u'z'; }) || id.isEmpty()) {
        id += QCryptographicHash::hash(name.toUtf8(), QCryptographicHash::Sha1).toHex().first(8);
    }
    return id + ".hourblock";
}

/// "20270301060000 +0100".
QString timeOf(const Job& job, Instant instant) {
    const QDateTime local = job.timeline.local(instant);
    const int minutes = std::abs(local.offsetFromUtc()) / 60;
    return local.toString(u"yyyyMMddHHmmss ") +
           QString::asprintf("%c%02d%02d", local.offsetFromUtc() < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

/// xmltv_ns counts from 0, so it has no place for the specials of season 0.
void writeEpisodeNumbers(QXmlStreamWriter& xml, const GuideEntry& entry) {
    const auto fromZero = [](std::optional<int> number) {
        return number > 0 ? QString::number(*number - 1) : QString();
    };
    for (const auto& [system, text] :
         {std::pair("xmltv_ns", QString(fromZero(entry.season) + u'.' + fromZero(entry.episode) + u'.')),
          std::pair("onscreen", entry.number())}) {
        xml.writeStartElement("episode-num");
        xml.writeAttribute("system", system);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }
}

} // namespace

void writeXmltv(const Job& job, Output& out) {
    const QString name = channelName(job);
    const QString id = channelId(name);
    QByteArray bytes;
    QXmlStreamWriter xml(&bytes);
    const auto element = [&xml](const QString& tag, const QString& text) {
        if (!text.isEmpty()) {
            xml.writeTextElement(tag, xmlSafe(text));
        }
    };
    xml.setAutoFormatting(true);
    xml.setAutoFormattingIndent(2);
    xml.writeStartDocument();
    xml.writeDTD(R"(<!DOCTYPE tv SYSTEM "xmltv.dtd">)");
    xml.writeStartElement("tv");
    xml.writeAttribute("generator-info-name", "Hourblock");
    xml.writeStartElement("channel");
    xml.writeAttribute("id", id);
    element("display-name", name);
    xml.writeEndElement();
    for (const GuideEntry& entry : guideEntries(job, out)) {
        xml.writeStartElement("programme");
        xml.writeAttribute("start", timeOf(job, entry.start));
        xml.writeAttribute("stop", timeOf(job, entry.end));
        xml.writeAttribute("channel", id);
        element("title", entry.series.isEmpty() ? entry.title : entry.series);
        const bool hasOwnTitle = !entry.series.isEmpty() && entry.title != entry.series &&
                                 entry.title != entry.series + u' ' + entry.number();
        element("sub-title", hasOwnTitle ? entry.title : QString());
        element("desc", entry.description);
        element("category", entry.category);
        if (entry.episode) {
            writeEpisodeNumbers(xml, entry);
        }
        xml.writeEndElement();
    }
    xml.writeEndDocument();
    out << bytes;
}

} // namespace hourblock
