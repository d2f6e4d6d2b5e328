#include "core/formats/read/typed.h"
#include "core/formats/read/values/ranges.h"
#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

using namespace read;

constexpr int kDay = 24;
constexpr int kHalfDay = 12;

/// In lower case, with "6 p.m.", "6p" and "noon" as "6pm", "6pm" and "12pm".
QString withPlainHalves(const QString& text) {
    static const QRegularExpression half(R"((?<=\d)(?:([ap])\b| ?([ap])\.?m\b\.?))");
    static const QRegularExpression noon(R"(\b(?:(?:12 ?)?(?:noon|midday)|12n)\b)");
    static const QRegularExpression midnight(R"(\b(?:(?:12 ?)?mid(?:night)?|12m)\b)");
    static const QRegularExpression unit(R"((?<=\d) ?(?:h|hrs|hours|u|uur|uhr|o'clock)\b)");
    return text.simplified()
        .toLower()
        .replace(half, "\\1\\2m")
        .replace(noon, "12pm")
        .replace(midnight, "12am")
        .remove(unit);
}

/// One end of a range of hours.
struct Hour {
    int number = 0;          ///< From 0 to 24.
    bool namesHalf = false;  ///< It came with "am" or "pm".
    bool eitherHalf = false; ///< "3" or "3:00", but not "03" or "15".
};

std::optional<Hour> hourOf(const QString& text, bool isEnd) {
    static const QRegularExpression form(R"(^(\d{1,2})(?:[:h.]?(00(?::00)?|59(?::00|:59)?))?(?:([ap])m)?$)");
    const auto match = form.match(text);
    const bool lastMinute = match.capturedView(2).startsWith(u"59");
    int number = match.capturedView(1).toInt();
    const bool onTheDial = number >= 1 && number <= kHalfDay;
    const bool namesHalf = match.capturedLength(3) > 0;
    if (namesHalf) {
        number = number % kHalfDay + (match.capturedView(3) == u"p" ? kHalfDay : 0);
    }
    number += lastMinute ? 1 : 0;
    if (!match.hasMatch() || (namesHalf && !onTheDial) || (lastMinute && !isEnd) || number > kDay) {
        return std::nullopt;
    }
    return Hour{number, namesHalf, onTheDial && !namesHalf && !text.startsWith(u'0')};
}

/// The first hour and the one after the last, both below 24. Nothing for what is no range, or could be two.
std::optional<std::pair<int, int>> hoursOf(const Range& range) {
    const std::optional<Hour> first = hourOf(range.first, false);
    const std::optional<Hour> end = hourOf(range.last, true);
    const auto round = [](int from, int to) { return std::optional(std::pair(from % kDay, to % kDay)); };
    if (!first || (!end && !range.last.isNull())) {
        return std::nullopt;
    }
    if (!end) {
        return first->number < kDay ? round(first->number, first->number + 1) : std::nullopt;
    }
    // In "3-7pm" and "10am-2", the open end takes the half of the day that makes the range shorter.
    const int shortest = (end->number - first->number + 2 * kDay - 1) % kHalfDay + 1;
    if (first->eitherHalf && end->namesHalf) {
        return round(end->number - shortest + kDay, end->number);
    }
    if (first->namesHalf && end->eitherHalf) {
        return round(first->number, first->number + shortest);
    }
    const bool nineToFive = first->number <= kHalfDay && end->eitherHalf && end->number < first->number;
    return nineToFive || end->number == first->number ? std::nullopt : round(first->number, end->number);
}

/// A spreadsheet turns a typed 06-10 into the 6th of October.
bool looksLikeDate(const QString& text) {
    static const QRegularExpression date(
        R"(^(?:\d{1,2}[-. ]+\p{L}{3}\.?|\p{L}{3}-\d{1,2}|\d{1,4}([-./])\d{1,2}\1\d{1,4}|\d{1,2}/\d{1,2})$)");
    return text.trimmed().contains(date);
}

QStringList listedHours(const QString& text) {
    static const QRegularExpression apart(R"(\s*(?:[,;/&+]|\band\b)\s*)");
    return text.split(apart, Qt::SkipEmptyParts);
}

const Daypart* findDaypart(const QList<Daypart>& dayparts, const QString& name) {
    const auto found =
        std::ranges::find(dayparts, folded(name), [](const Daypart& part) { return folded(part.name); });
    return found == dayparts.end() ? nullptr : &*found;
}

} // namespace

void parseHours(const QString& text, Booking& booking) {
    if (meansAny(text) || folded(text) == u"24h" || folded(text) == u"24hours") {
        booking.hours = Booking::kAllHours;
        booking.overnight = 0;
        return;
    }
    const QString plain = withPlainHalves(text);
    if (looksLikeDate(plain)) {
        throw Error(
            Text::tr(
                "%1 looks like a date, which spreadsheets make of 06-10; write the hours like 06:00-10:00")
                .arg(quoted(text)));
    }
    quint32 hours = 0;
    int overnight = 0;
    for (const Range& range : rangesIn(plain)) {
        const auto more = hoursOf(range);
        if (!more) {
            hours = 0;
            break;
        }
        const auto [first, end] = *more;
        hours |= bitsRound(first, end, kDay);
        overnight = std::max(overnight, end < first ? end : 0);
    }
    if (hours == 0) {
        throw Error(
            Text::tr("%1 does not name whole hours of the 24-hour clock; write 06-10, which ends at 10:00")
                .arg(quoted(text)));
    }
    booking.hours = hours;
    booking.overnight = static_cast<quint8>(overnight);
}

void parseHours(const QString& text, const QList<Daypart>& dayparts, Booking& booking) {
    const auto isNamed = [&](const QString& name) { return findDaypart(dayparts, name) != nullptr; };
    const QStringList parts = isNamed(text) ? QStringList(text) : listedHours(text);
    if (std::ranges::none_of(parts, isNamed)) {
        parseHours(text, booking);
        return;
    }
    Booking all{.hours = 0, .weekdays = 0};
    for (const QString& part : parts) {
        Booking one;
        if (const Daypart* named = findDaypart(dayparts, part)) {
            one = named->booking;
        } else {
            parseHours(part, one);
        }
        if (all.hours != 0 && all.weekdays != one.weekdays) {
            throw Error(
                Text::tr("the dayparts in %1 have different days; give each a row").arg(quoted(text)));
        }
        all = {.hours = all.hours | one.hours,
               .weekdays = one.weekdays,
               .overnight = std::max(all.overnight, one.overnight)};
    }
    booking.hours = all.hours;
    booking.overnight = all.overnight;
    booking.weekdays &= all.weekdays;
}

QStringList unknownDayparts(const QString& text, const QList<Daypart>& dayparts) {
    static const QRegularExpression name(R"(^\p{L}\D{0,40}(?: ?\d)?$)");
    QStringList names = listedHours(text);
    names.removeIf(
        [&](const QString& part) { return !part.contains(name) || findDaypart(dayparts, part) != nullptr; });
    return names;
}

FixedTime parseFixedTime(const QString& text) {
    static const QRegularExpression hourlyWord(
        R"(\b(?:hourly|(?:every|each) hour|(?:top of|on) the hour|(?:min(?:ute)?s? )?past(?: the hour)?|stündlich)\b)");
    static const QRegularExpression dailyWord(R"(\b(?:daily|(?:every|each) day|täglich)\b)");
    static const QRegularExpression glue(R"(\b(?:at|um)\b|[()])");
    static const QRegularExpression anyHour(R"(^(?:xx?|hh?|\*{1,2}|--)?(?=:))");
    static const QRegularExpression minutes(R"(^\d{0,2}$)");
    static const QRegularExpression compact(R"(^(\d\d?)(\d\d)$)");
    static const QRegularExpression endOfDay(R"(^24(?=:00(?::00)?$))");
    QString spelled = withPlainHalves(text);
    const bool saysHourly = spelled.contains(hourlyWord);
    const bool saysDaily = spelled.contains(dailyWord);
    spelled = spelled.remove(hourlyWord).remove(dailyWord).remove(glue).trimmed();
    if (saysHourly && spelled.contains(minutes)) {
        spelled = u':' + spelled.rightJustified(2, u'0');
    }
    const bool hourly = spelled.contains(anyHour);
    const QTime time =
        readTimeOfDay(spelled.replace(anyHour, "0").replace(compact, "\\1:\\2").replace(endOfDay, "0"));
    // A bare "15" could be past the hour or the hour itself.
    if (!time.isValid() || text.trimmed().contains(minutes) ||
        (hourly ? saysDaily || time.hour() > 0 : saysHourly)) {
        throw Error(Text::tr("%1 is not a fixed time; write :00 for every hour or 12:30 for every day")
                        .arg(quoted(text)));
    }
    return {hourly ? Recurrence::Hourly : Recurrence::Daily, Duration(time.msecsSinceStartOfDay())};
}

} // namespace hourblock
