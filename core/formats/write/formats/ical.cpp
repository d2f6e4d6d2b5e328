#include "core/formats/write/air/guide.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"

#include <QCryptographicHash>

namespace hourblock {
namespace {

/// RFC 5545, 3.1: at most 75 octets a line, the space that continues one included.
void writeLine(Sink& out, const QString& line) {
    constexpr qsizetype kLongest = 75;
    const QByteArray bytes = line.toUtf8();
    QByteArrayView rest = bytes;
    for (qsizetype room = kLongest; rest.size() > room; room = kLongest - 1) {
        while ((rest[room] & 0xC0) == 0x80) {
            --room; // Inside a character.
        }
        out << rest.first(room) << "\r\n ";
        rest = rest.sliced(room);
    }
    out << rest << "\r\n";
}

/// RFC 5545, 3.3.11.
void writeText(Sink& out, const char* name, QString text) {
    if (!text.isEmpty()) {
        text.replace(u'\\', "\\\\").replace(u';', "\\;").replace(u',', "\\,");
        text.replace("\r\n", "\\n").replace(u'\n', "\\n");
        writeLine(out, name + (u':' + oneLine(text)));
    }
}

QString inUtc(Instant instant) {
    return QDateTime::fromMSecsSinceEpoch(instant.time_since_epoch().count(), Qt::UTC)
        .toString(u"yyyyMMdd'T'HHmmss'Z'");
}

/// "Harbour S01E02: The Storm", without what the episode's title says already.
QString summaryOf(const GuideEntry& entry) {
    QStringList before{entry.series, entry.number()};
    before.removeIf([&](const QString& part) { return entry.title.contains(part, Qt::CaseInsensitive); });
    return before.isEmpty() ? entry.title : before.join(u' ') + ": " + entry.title;
}

} // namespace

void writeIcal(const Job& job, Output& out) {
    const QString name = channelName(job);
    const QString stamp = inUtc(currentInstant());
    // The same slot of the same schedule keeps its UID, so importing again updates it.
    const QString uidEnd =
        u'-' + QString(QCryptographicHash::hash(name.toUtf8(), QCryptographicHash::Sha1).toHex().first(12)) +
        "@hourblock";
    out << "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Hourblock//Schedule//EN\r\n";
    writeText(out, "X-WR-CALNAME", name);
    const QList<GuideEntry> entries = guideEntries(job, out);
    if (entries.isEmpty()) {
        // RFC 5545, 3.6: a calendar needs a component, and this one adds no event.
        out << "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\n"
               "TZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";
    }
    for (const GuideEntry& entry : entries) {
        writeLine(out, "BEGIN:VEVENT");
        writeLine(out, "UID:" + inUtc(entry.start) + uidEnd);
        writeLine(out, "DTSTAMP:" + stamp);
        writeLine(out, "DTSTART:" + inUtc(entry.start));
        writeLine(out, "DTEND:" + inUtc(entry.end));
        writeText(out, "SUMMARY", summaryOf(entry));
        writeText(out, "DESCRIPTION", entry.description);
        writeText(out, "CATEGORIES", entry.category);
        writeLine(out, "TRANSP:TRANSPARENT");
        writeLine(out, "END:VEVENT");
    }
    writeLine(out, "END:VCALENDAR");
}

} // namespace hourblock
