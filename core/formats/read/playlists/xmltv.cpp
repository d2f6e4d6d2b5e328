#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

#include <set>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

struct Programme {
    int line = 0;
    QString channel;
    QString start;
    QString stop;
    QString title;
    QString category;
    Duration length{}; ///< Without advertising, so only the last resort.
};

struct Listing {
    QStringList channels;
    QHash<QString, QString> channelNames;
    QList<Programme> programmes;
};

/// A name that is not known counts as UTC, which is right for a length that starts and stops in it.
std::chrono::minutes offsetOf(const QString& zone) {
    static const QHash<QString, int> hours{{"BST", 1},  {"WEST", 1}, {"CET", 1},  {"CEST", 2}, {"EET", 2},
                                           {"EEST", 3}, {"MSK", 3},  {"EST", -5}, {"EDT", -4}, {"CST", -6},
                                           {"CDT", -5}, {"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7}};
    if (zone.isEmpty() || zone[0].isLetter()) {
        return 1h * hours.value(zone.toUpper());
    }
    const auto offset = 1h * zone.mid(1, 2).toInt() + 1min * zone.mid(3).remove(u':').toInt();
    return zone[0] == u'-' ? -offset : offset;
}

/// "20270301060000 +0100", or a shorter start of it.
std::optional<Instant> instantOf(const QString& text) {
    static const QRegularExpression form(
        R"(^\s*(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?\s*([-+]\d\d(?::?\d\d)?|[A-Za-z]{1,5})?\s*$)");
    const auto match = form.match(text);
    const auto part = [&](int group, int absent) {
        return match.capturedLength(group) > 0 ? match.capturedView(group).toInt() : absent;
    };
    const QDate date(part(1, 0), part(2, 1), part(3, 1));
    if (!date.isValid() || part(4, 0) > 24 || part(5, 0) > 59 || part(6, 0) > 60) {
        return std::nullopt;
    }
    return Instant(24h * QDate(1970, 1, 1).daysTo(date) + 1h * part(4, 0) + 1min * part(5, 0) +
                   1s * part(6, 0) - offsetOf(match.captured(7)));
}

Programme readProgramme(Xml& xml) {
    Programme programme{.line = xml.line(),
                        .channel = xml.attribute(u"channel"),
                        .start = xml.attribute(u"start"),
                        .stop = xml.attribute(u"stop").trimmed()};
    for (const int depth = xml.depth(); xml.nextWithin(depth);) {
        if (xml.name() == u"title" && programme.title.isEmpty()) {
            programme.title = xml.text().trimmed();
        } else if (xml.name() == u"category" && programme.category.isEmpty()) {
            programme.category = xml.text().trimmed();
        } else if (xml.name() == u"length") {
            const std::optional<Unit> unit = unitOf(xml.attribute(u"units"));
            programme.length = readDuration(xml.text().trimmed(), {unit}).value;
        }
    }
    return programme;
}

Listing readListing(QStringView text, Collector& collector) {
    if (text.count(u"<programme ") > kMostRows) {
        refuse(Limit::Rows);
    }
    Listing listing;
    QSet<QString> seen;
    QString channel;
    Xml xml(text);
    while (xml.next()) {
        collector.step(xml.fraction());
        if (xml.name() == u"channel") {
            channel = xml.attribute(u"id");
        } else if (xml.name() == u"display-name" && listing.channelNames.value(channel).isEmpty()) {
            listing.channelNames[channel] = xml.text().trimmed();
        } else if (xml.name() == u"programme") {
            const Programme programme = readProgramme(xml);
            if (xml.failed()) {
                break;
            }
            if (!seen.contains(programme.channel)) {
                seen.insert(programme.channel);
                listing.channels.append(programme.channel);
            }
            if (listing.programmes.append(programme); listing.programmes.size() > kMostRows) {
                refuse(Limit::Rows);
            }
        }
    }
    xml.reportFailure(collector);
    return listing;
}

void keepChosenChannel(Listing& listing, Collector& collector) {
    Detection& detection = collector.detection();
    for (const QString& id : std::as_const(listing.channels)) {
        const QString name = listing.channelNames.value(id);
        detection.parts.append(name.isEmpty() ? id : name);
    }
    const QString& choice = collector.options().channel;
    if (choice.isEmpty()) {
        if (listing.channels.size() > 1) {
            collector.note(Text::tr("all its %1 channels were read; one can be chosen (--channel)")
                               .arg(listing.channels.size()));
        }
        return;
    }
    const qsizetype chosen = listing.channels.contains(choice)
                                 ? listing.channels.indexOf(choice)
                                 : indexOfChoice(detection.parts, choice, Text::tr("channel"));
    detection.part = detection.parts[chosen];
    listing.programmes.removeIf([&](const Programme& p) { return p.channel != listing.channels[chosen]; });
}

void addProgramme(const Programme& programme, const std::set<Instant>& channelStarts, Collector& collector) {
    const std::optional<Instant> start = instantOf(programme.start);
    std::optional<Instant> stop = instantOf(programme.stop);
    if (!start || (!stop && !programme.stop.isEmpty())) {
        collector.skip(programme.line, Text::tr("%1 is not a time like 20270301060000 +0100")
                                           .arg(quoted(start ? programme.stop : programme.start)));
        return;
    }
    if (const auto next = channelStarts.upper_bound(*start); !stop && next != channelStarts.end()) {
        stop = *next;
    }
    const Duration duration = stop && *stop != *start ? *stop - *start : programme.length;
    if (duration > kLongestDuration) {
        collector.skip(programme.line, Text::tr("it is longer than a year"));
    } else if (duration > 0ms) {
        const auto day = std::chrono::floor<std::chrono::days>(*start);
        const Moment moment{{QDate(1970, 1, 1).addDays(day.time_since_epoch().count())}, *start - day, 0};
        collector.addShow({.title = programme.title, .duration = duration, .category = programme.category},
                          {.start = moment, .line = programme.line});
    } else {
        collector.skip(programme.line, stop ? Text::tr("it does not stop after it starts")
                                            : Text::tr("it has no stop time, and no programme follows it"));
    }
}

QHash<QString, std::set<Instant>> startsByChannel(const QList<Programme>& programmes, Collector& collector) {
    QHash<QString, std::set<Instant>> starts;
    int firstEarly = 0;
    for (const Programme& programme : programmes) {
        if (const std::optional<Instant> start = instantOf(programme.start)) {
            std::set<Instant>& known = starts[programme.channel];
            known.insert(*start);
            firstEarly = firstEarly == 0 && *start < *known.rbegin() ? programme.line : firstEarly;
        }
    }
    // A listing that writes 1 pm as 01 looks like this, and its lengths are then wrong.
    if (firstEarly > 0) {
        collector.note(
            Text::tr("programmes without a stop time last until the next start, but from line %1 they are "
                     "not in the order of their starts; check their durations")
                .arg(firstEarly));
    }
    return starts;
}

void readXmltv(Source& source, Collector& collector) {
    Listing listing = readListing(source.text(), collector);
    keepChosenChannel(listing, collector);
    QHash<QString, std::set<Instant>> starts;
    if (std::ranges::any_of(std::as_const(listing.programmes), &QString::isEmpty, &Programme::stop)) {
        starts = startsByChannel(listing.programmes, collector);
    }
    for (const Programme& programme : std::as_const(listing.programmes)) {
        collector.step(1);
        addProgramme(programme, starts[programme.channel], collector);
    }
}

} // namespace

Reader xmltvReader() {
    return {.format = {"xmltv", Text::tr("XMLTV listing")},
            .recognises = [](Source& source) { return rootElement(source.text()) == u"tv"; },
            .read = readXmltv};
}

} // namespace hourblock::read
