#include "ui/library/cut_fields.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/values/episodes.h"
#include "core/formats/read/values/gains.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/document/typed_day.h"

namespace hourblock {
namespace {

std::optional<Duration> durationIfAny(const QString& text) {
    return text.isEmpty() ? std::nullopt : std::optional(parseDuration(text));
}

std::optional<int> numberIfAny(const QString& text) {
    bool whole = false;
    const int number = text.toInt(&whole);
    if (!text.isEmpty() && (!whole || number < 0)) {
        throw Error(Text::tr("“%1” is not a whole number").arg(text));
    }
    return text.isEmpty() ? std::nullopt : std::optional(number);
}

std::optional<int> gainIfAny(const QString& text) {
    const std::optional<int> gain = read::readGain(text);
    if (!text.isEmpty() && !gain) {
        throw Error(Text::tr("“%1” is not a gain from -60 to 60 dB").arg(text));
    }
    return gain;
}

void setEpisode(CutDetails& details, const QString& text) {
    const std::optional<read::Numbering> several = read::readNumbering(text);
    details.lastEpisode = several ? several->last : std::nullopt;
    details.episode = several && several->last ? several->number : numberIfAny(text);
}

QList<Duration> breakPoints(const QString& text) {
    QList<Duration> points;
    for (const QString& point : text.simplified().split(u' ', Qt::SkipEmptyParts)) {
        points << parseDuration(point);
    }
    std::ranges::sort(points);
    return points;
}

void setDetail(CutDetails& details, Field field, const QString& text) {
    switch (field) {
    case Field::CueIn:
        details.cueIn = durationIfAny(text).value_or(Duration());
        break;
    case Field::CueOut:
        details.cueOut = durationIfAny(text);
        break;
    case Field::Segue:
        details.segue = durationIfAny(text);
        break;
    case Field::Gain:
        details.gain = gainIfAny(text);
        break;
    case Field::Series:
        details.series = text;
        break;
    case Field::Season:
        details.season = numberIfAny(text);
        break;
    case Field::Episode:
        setEpisode(details, text);
        break;
    case Field::Breaks:
        details.breaks = breakPoints(text);
        break;
    case Field::Description:
        details.description = text;
        break;
    case Field::Album:
        details.album = text;
        break;
    case Field::Script:
        details.script = text;
        break;
    case Field::Label:
        details.label = text;
        break;
    case Field::Tags:
        details.tags = tagsIn(text);
        break;
    default:
        details.isrc = text;
    }
}

void setBookingField(Booking& booking, Field field, const QString& text) {
    if (field == Field::Days) {
        booking.weekdays = text.isEmpty() ? Booking::kAllWeekdays : parseWeekdays(text);
    } else if (field != Field::Hours) {
        const bool first = field == Field::From;
        const quint16 yearly = read::readSeasonDay(text);
        (first ? booking.from : booking.to) = text.isEmpty() || yearly > 0 ? QDate() : typedDay(text);
        (first ? booking.season.first : booking.season.last) =
            yearly > 0 ? yearly : (first ? Season().first : Season().last);
    } else if (text.isEmpty()) {
        booking.hours = Booking::kAllHours;
        booking.overnight = 0;
    } else {
        parseHours(text, booking);
    }
}

QString faultOf(const Cut& cut) {
    const CutDetails& details = *cut.details;
    const Duration end = details.cueOut.value_or(cut.duration);
    if (end > cut.duration) {
        return Text::tr("its cue-out lies past its length");
    }
    if (details.cueIn > Duration::zero() && details.cueIn >= end) {
        return Text::tr("its cue-in leaves nothing to play");
    }
    if (details.segue && (*details.segue <= details.cueIn || *details.segue > end)) {
        return Text::tr("its segue lies outside the part that plays");
    }
    if (cut.booking.to.isValid() && cut.booking.to < cut.booking.from) {
        return Text::tr("its last day comes before its first");
    }
    if (cut.booking.season != Season() && (cut.booking.from.isValid() || cut.booking.to.isValid())) {
        return Text::tr("only one of its days has a year; give both one, or neither for every year");
    }
    return {};
}

} // namespace

QString fieldTitle(Field field) {
    static const QStringList titles{Text::tr("Title"),
                                    Text::tr("Kind"),
                                    Text::tr("Duration"),
                                    Text::tr("Artist"),
                                    Text::tr("Advertiser"),
                                    Text::tr("Category"),
                                    Text::tr("File"),
                                    Text::tr("Cart"),
                                    Text::tr("Plays"),
                                    Text::tr("First day"),
                                    Text::tr("Last day"),
                                    Text::tr("Days"),
                                    Text::tr("Hours"),
                                    Text::tr("Fixed time"),
                                    Text::tr("Order id"),
                                    Text::tr("Plays per"),
                                    Text::tr("Priority"),
                                    Text::tr("Position"),
                                    Text::tr("Cancelled"),
                                    Text::tr("Spot's first day"),
                                    Text::tr("Spot's last day"),
                                    Text::tr("Share"),
                                    Text::tr("Show"),
                                    Text::tr("Pauses"),
                                    Text::tr("Cue in"),
                                    Text::tr("Cue out"),
                                    Text::tr("Segue"),
                                    Text::tr("Gain"),
                                    Text::tr("Series"),
                                    Text::tr("Season"),
                                    Text::tr("Episode"),
                                    Text::tr("Breaks"),
                                    Text::tr("Unbreakable"),
                                    Text::tr("Description"),
                                    Text::tr("Album"),
                                    Text::tr("Label"),
                                    Text::tr("Script"),
                                    Text::tr("ISRC"),
                                    Text::tr("Tags"),
                                    Text::tr("Start"),
                                    Text::tr("End")};
    return titles.value(static_cast<int>(field), fieldName(field));
}

void setField(Cut& cut, Field field, const QString& text) {
    const QString typed = text.trimmed();
    switch (field) {
    case Field::Title:
        if (typed.isEmpty()) {
            throw Error(Text::tr("a cut needs one"));
        }
        cut.title = typed;
        break;
    case Field::Kind:
        cut.kind = parseKind(typed);
        break;
    case Field::Length:
        cut.duration = parseDuration(typed);
        break;
    case Field::Artist:
        // The credits were split from the old name.
        if (std::exchange(cut.artist, typed) != typed && !cut.details->credits.isEmpty()) {
            cut.details.edit().credits.clear();
        }
        break;
    case Field::Advertiser:
        cut.advertiser = typed;
        break;
    case Field::Category:
        cut.category = typed;
        break;
    case Field::File:
        cut.file = typed;
        break;
    case Field::Cart:
        cut.cart = typed;
        break;
    default:
        isDetail(field) ? setDetail(cut.details.edit(), field, typed)
                        : setBookingField(cut.booking, field, typed);
    }
}

void requireSound(const Cut& cut) {
    if (const QString fault = faultOf(cut); !fault.isEmpty()) {
        throw Error(Text::tr("“%1”: %2.").arg(cut.title, fault));
    }
}

} // namespace hourblock
