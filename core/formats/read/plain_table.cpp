#include "core/formats/read/plain_table.h"

#include "core/model/episode_code.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

QString numberOrEmpty(std::optional<int> number) {
    return number ? QString::number(*number) : QString();
}

QString durationOrEmpty(std::optional<Duration> duration) {
    return duration ? formatDuration(*duration) : QString();
}

QString yesOrEmpty(bool yes) {
    return yes ? QStringLiteral("yes") : QString();
}

/// A whole day that ends after midnight takes two ranges to say.
QString spelledHours(const Booking& booking) {
    return booking.hours == Booking::kAllHours && booking.overnight > 0
               ? QString::asprintf("%02d-23, 23-%02d", booking.overnight, booking.overnight)
               : hoursText(booking);
}

QString termText(const Booking& booking, const Terms& terms, Field field) {
    switch (field) {
    case Field::Plays:
        return terms.plays == 0 && !terms.zeroPlays ? QString() : QString::number(terms.plays);
    case Field::From:
        return booking.season == Season() ? booking.from.toString(Qt::ISODate)
                                          : seasonDayText(booking.season.first);
    case Field::To:
        return booking.season == Season() ? booking.to.toString(Qt::ISODate)
                                          : seasonDayText(booking.season.last);
    case Field::Days:
        return weekdaysText(booking.weekdays);
    case Field::Hours:
        return spelledHours(booking);
    case Field::At:
        return terms.at ? fixedTimeText(*terms.at) : QString();
    case Field::Id:
        return terms.order;
    case Field::Per:
        return perName(terms.per);
    case Field::Priority:
        return terms.priority == 0 ? QString() : QString::number(terms.priority);
    case Field::Position:
        return positionName(terms.position);
    case Field::Show:
        return terms.show;
    case Field::Cancelled:
        return terms.cancelled.toString(Qt::ISODate);
    case Field::SpotFrom:
        return terms.spotFrom.toString(Qt::ISODate);
    case Field::SpotTo:
        return terms.spotTo.toString(Qt::ISODate);
    case Field::Share:
        return terms.share == 1 ? QString() : QString::number(terms.share);
    default:
        return yesOrEmpty(terms.pauses);
    }
}

QString detailText(const CutDetails& details, Field field) {
    switch (field) {
    case Field::CueIn:
        return details.cueIn == Duration::zero() ? QString() : formatDuration(details.cueIn);
    case Field::CueOut:
        return durationOrEmpty(details.cueOut);
    case Field::Segue:
        return durationOrEmpty(details.segue);
    case Field::Gain:
        return details.gain ? QString::number(*details.gain / 100.0) : QString();
    case Field::Series:
        return details.series;
    case Field::Season:
        return numberOrEmpty(details.season);
    case Field::Episode:
        // A spreadsheet would take "3-4" for a date.
        return details.episode && details.lastEpisode ? episodeCode({}, *details.episode, details.lastEpisode)
                                                      : numberOrEmpty(details.episode);
    case Field::Breaks: {
        QStringList points;
        std::ranges::transform(details.breaks, std::back_inserter(points), formatDuration);
        return points.join(u' ');
    }
    case Field::Unbreakable:
        return yesOrEmpty(details.unbreakable);
    case Field::Description:
        return details.description;
    case Field::Album:
        return details.album;
    case Field::Script:
        return details.script;
    case Field::Label:
        return details.label;
    case Field::Tags:
        return tagsText(details.tags);
    default:
        return details.isrc;
    }
}

QString spelledField(const Cut& cut, const Terms& terms, Field field) {
    switch (field) {
    case Field::Title:
        return cut.title;
    case Field::Kind:
        return kindName(cut.kind);
    case Field::Length:
        return formatDuration(cut.duration);
    case Field::Artist:
        return cut.artist;
    case Field::Advertiser:
        return cut.advertiser;
    case Field::Category:
        return cut.category;
    case Field::File:
        return cut.file;
    case Field::Cart:
        return cut.cart;
    case Field::Start:
    case Field::End:
        return {};
    default:
        return isDetail(field) ? detailText(*cut.details, field) : termText(cut.booking, terms, field);
    }
}

} // namespace

QString fieldText(const Cut& cut, Field field) {
    return spelledField(cut, {}, field);
}

QString fieldText(const Record& record, Field field) {
    return spelledField(record, *record.terms, field);
}

QList<Field> fieldsUsed(const QList<Record>& records) {
    QList<Field> used;
    for (const Field field : kFields) {
        const auto hasIt = [field](const Record& record) { return !fieldText(record, field).isEmpty(); };
        if (field <= Field::Length || std::ranges::any_of(records, hasIt)) {
            used.append(field);
        }
    }
    return used;
}

} // namespace hourblock
