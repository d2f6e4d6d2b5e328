#include "core/formats/read/playlists/recurrence.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>
#include <QTimeZone>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

struct Property {
    QString zone; ///< Its parameter TZID.
    QString value;
};

struct Event {
    int line = 0;
    QMultiHash<QString, Property> properties;

    Property operator[](const QString& name) const { return properties.value(name); }
};

/// RFC 5545, 3.1: a line that starts with a space or a tab goes on with the one before.
template <typename Visit>
void scanContentLines(QStringView text, Visit visit) {
    QString line;
    int number = 0;
    for (Lines lines(text); lines.next();) {
        if (lines.text().startsWith(u' ') || lines.text().startsWith(u'\t')) {
            line += lines.text().sliced(1);
        } else if (!lines.text().isEmpty()) {
            visit(std::exchange(line, lines.text().toString()), std::exchange(number, lines.number()));
        }
    }
    visit(line, number);
}

QList<Event> eventsIn(QStringView text, Collector& collector) {
    static const QRegularExpression form(R"re(^([\w-]+)((?:;(?:"[^"]*+"|[^":;])*+)*+):)re");
    static const QRegularExpression zone(R"re(;TZID="?([^";]*))re",
                                         QRegularExpression::CaseInsensitiveOption);
    QList<Event> events;
    std::optional<Event> open;
    int inner = 0; // An alarm has a summary and a duration of its own.
    scanContentLines(text, [&](const QString& line, int number) {
        collector.step(0);
        const auto match = form.match(line);
        const QString name = match.captured(1).toUpper();
        const QString value = line.mid(match.capturedEnd()).trimmed();
        const bool ofEvent = value.compare(u"VEVENT", Qt::CaseInsensitive) == 0;
        if (name == u"BEGIN" && ofEvent) {
            open = Event{number};
            inner = 0;
        } else if (name == u"END" && ofEvent && open) {
            events.append(*std::exchange(open, std::nullopt));
        } else if (name == u"BEGIN" || name == u"END") {
            inner += name == u"BEGIN" ? 1 : -1;
        } else if (open && inner == 0) {
            open->properties.insert(name, {zone.match(match.captured(2)).captured(1), value});
        }
    });
    if (open) {
        collector.skip(open->line, Text::tr("the calendar breaks off in this event"));
    }
    return events;
}

/// RFC 5545, 3.3.11.
QString plainText(const Property& property) {
    static const QRegularExpression escape(R"(\\(?:[nN]|(.)))");
    QString text;
    qsizetype from = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(property.value)) {
        text += property.value.sliced(from, match.capturedStart() - from) +
                (match.capturedLength(1) > 0 ? match.captured(1) : " ");
        from = match.capturedEnd();
    }
    return text + property.value.sliced(from);
}

class CalendarReader {
public:
    CalendarReader(const QList<Event>& events, Collector& collector) : m_collector(collector) {
        for (const Event& event : events) {
            if (const Property replaced = event["RECURRENCE-ID"]; !replaced.value.isEmpty()) {
                m_replaced.insert(event["UID"].value, replaced);
            }
        }
    }

    /// Throws Error for an event that cannot be read.
    void read(const Event& event) {
        Cut cut{.title = plainText(event["SUMMARY"]), .category = plainText(event["CATEGORIES"])};
        if (event["STATUS"].value.toUpper() == u"CANCELLED" || event["DTSTART"].value.size() == 8) {
            m_collector.leaveOut(event.line, cut.title); // What lasts all day is a reminder, not a show.
            return;
        }
        const Moment start = momentOf(event["DTSTART"]);
        cut.duration = event.properties.contains("DTEND") ? timeBetween(start, momentOf(event["DTEND"]))
                                                          : lengthOf(event["DURATION"].value);
        if (cut.duration <= 0ms || cut.duration > kLongestDuration) {
            throw Error(Text::tr("it does not end within a year after it starts"));
        }
        if (m_collector.options().gridZone.isEmpty()) {
            m_collector.add(std::move(cut));
            return;
        }
        for (Showing showing : showingsOf(event, start)) {
            showing.line = event.line;
            m_collector.addShow(cut, showing);
        }
    }

private:
    static Duration lengthOf(const QString& text) {
        const ReadDuration length = readDuration(text);
        if (!length) {
            throw Error(describe(length.fault, text));
        }
        return length.value;
    }

    /// A zone that is not known is taken for the station's.
    Moment momentOf(const Property& property) {
        static const QRegularExpression form(R"(^(\d{8})(?:T(\d{6})(Z)?)?$)");
        const auto match = form.match(property.value);
        const QDate date = QDate::fromString(match.captured(1), u"yyyyMMdd");
        const QTime time = QTime::fromString(match.captured(2).leftJustified(6, u'0'), u"HHmmss");
        if (!date.isValid() || !time.isValid()) {
            throw Error(Text::tr("%1 is not a time like 20270301T060000").arg(quoted(property.value)));
        }
        Moment moment{{date}, Duration(time.msecsSinceStartOfDay())};
        if (match.capturedLength(3) > 0) {
            moment.offsetSeconds = 0;
        } else if (const QTimeZone zone = zoneNamed(property.zone); zone.isValid()) {
            moment.offsetSeconds = QDateTime(date, time, zone).offsetFromUtc();
        }
        return moment;
    }

    QTimeZone zoneNamed(const QString& name) {
        if (!m_zones.contains(name)) {
            const QByteArray windows = QTimeZone::windowsIdToDefaultIanaId(name.toUtf8());
            const QByteArray id = windows.isEmpty() ? name.toUtf8() : windows;
            m_zones[name] =
                !name.isEmpty() && QTimeZone::isTimeZoneIdAvailable(id) ? QTimeZone(id) : QTimeZone();
            const QString& station = m_collector.options().gridZone;
            if (!name.isEmpty() && !station.isEmpty() && id != station.toUtf8()) {
                m_collector.warn(
                    0, (m_zones[name].isValid()
                            ? Text::tr("its times in %1 were turned into those of %2 as they are on each "
                                       "show's first day")
                            : Text::tr("its zone %1 is not known, so its times were taken as those of %2"))
                           .arg(quoted(name), station));
            }
        }
        return m_zones[name];
    }

    /// The dates of a list of moments, as the event's own start counts them.
    QList<QDate> datesIn(const QList<Property>& lists, const Moment& start) {
        QList<QDate> dates;
        for (const Property& list : lists) {
            for (const QString& value : list.value.split(u',', Qt::SkipEmptyParts)) {
                const Moment moment = momentOf({list.zone, value});
                // To the nearest day, since the clocks may have changed in between.
                dates.append(
                    value.size() == 8
                        ? moment.day.date
                        : start.day.date.addDays(
                              std::chrono::round<std::chrono::days>(timeBetween(start, moment)).count()));
            }
        }
        return dates;
    }

    QList<Showing> showingsOf(const Event& event, const Moment& start) {
        static const QRegularExpression until(R"(UNTIL=(\w+))");
        QList<Showing> showings{{.start = start}};
        if (const QString rule = event["RRULE"].value.toUpper(); !rule.isEmpty()) {
            QDate last;
            if (const QString value = until.match(rule).captured(1); !value.isEmpty()) {
                const Moment end = momentOf({{}, value});
                last = value.size() == 8
                           ? end.day.date
                           : start.day.date.addDays(
                                 std::chrono::floor<std::chrono::days>(timeBetween(start, end) + 1h).count());
            }
            const QList<Property> left =
                event.properties.values("EXDATE") + m_replaced.values(event["UID"].value);
            showings = showingsByRule(start, rule, last, datesIn(left, start));
        }
        for (const QDate date : datesIn(event.properties.values("RDATE"), start)) {
            showings.append({.start = {{date}, start.time, start.offsetSeconds}});
        }
        // A later part of the run starts at the same time on the wall as the first, whatever its offset then.
        for (Showing& showing : showings) {
            const QTimeZone station(m_collector.options().gridZone.toUtf8());
            const auto offsetOn = [&](QDate date) {
                return station.offsetFromUtc(date.startOfDay(Qt::UTC).addMSecs(start.time.count()));
            };
            if (showing.start.offsetSeconds) {
                *showing.start.offsetSeconds += offsetOn(showing.start.day.date) - offsetOn(start.day.date);
            }
        }
        return showings;
    }

    Collector& m_collector;
    QMultiHash<QString, Property> m_replaced; ///< By UID: the starts that another event takes the place of.
    QHash<QString, QTimeZone> m_zones;
};

void readCalendar(Source& source, Collector& collector) {
    checkEntryCount(source.text());
    const QList<Event> events = eventsIn(source.text(), collector);
    CalendarReader reader(events, collector);
    for (const Event& event : events) {
        collector.step(1);
        try {
            reader.read(event);
        } catch (const Error& error) {
            collector.skip(event.line, messageOf(error));
        }
    }
}

} // namespace

Reader calendarReader() {
    return {.format = {"ical", Text::tr("iCalendar")},
            .recognises =
                [](Source& source) { return source.start().startsWith(u"BEGIN:V", Qt::CaseInsensitive); },
            .read = readCalendar};
}

} // namespace hourblock::read
