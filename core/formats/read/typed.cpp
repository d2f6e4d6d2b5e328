#include "core/formats/read/typed.h"

#include "core/broadcast/error.h"
#include "core/broadcast/text.h"
#include "core/formats/read/values/durations.h"
#include "core/formats/read/values/words.h"

#include <QRegularExpression>

namespace hourblock {
namespace {

using namespace read;
using namespace std::chrono_literals;

struct Range {
    QString first;
    QString last; ///< Null for a single value.
};

/// "Mon-Wed, Fri" as two ranges. Spaces part them too, except before "am" and "pm".
QList<Range> rangesIn(const QString& text) {
    static const QRegularExpression dash(R"( ?(?:[-–—]|\.\.) ?| (?:to|through|bis|à|au|a|tot) )");
    static const QRegularExpression beforeHalf(R"( (?=[ap]\.?m\b))");
    static const QRegularExpression comma(R"((?:[ ,;/&+|]|\band\b)+)");
    QList<Range> ranges;
    const QString plain = text.simplified().toLower().replace(dash, "-").remove(beforeHalf);
    for (const QString& part : plain.split(comma, Qt::SkipEmptyParts)) {
        const qsizetype at = part.indexOf(u'-');
        ranges.append(at < 0 ? Range{part} : Range{part.first(at), part.sliced(at + 1) + u""_qs});
    }
    return ranges;
}

bool meansAny(const QString& text) {
    static const QStringList words = foldedWords(u"all any daily everyday allday anytime täglich tous todos");
    return isBlank(text.trimmed()) || text.trimmed() == u"*" || words.contains(folded(text));
}

/// Bits `first` up to but without `end`, going round after `count`.
quint32 bitsRound(int first, int end, int count) {
    quint32 bits = 0;
    for (int bit = first % count; bits == 0 || bit != end % count; bit = (bit + 1) % count) {
        bits |= 1U << bit;
    }
    return bits;
}

/// A whole hour from 0 to 24, or -1.
int hourOf(const QString& text) {
    if (text == u"24" || text == u"24:00" || text == u"24h") {
        return 24;
    }
    const QTime time = readTimeOfDay(
        text.size() == 4 && text.endsWith(u"00") && text[1].isDigit() ? text.first(2) + u":00"_qs : text);
    return time.isValid() && time == QTime(time.hour(), 0) ? time.hour() : -1;
}

[[noreturn]] void refuseDuration(DurationFault fault, const QString& text) {
    const QString cause = describe(fault, text);
    throw Error(fault == DurationFault::NeedsUnit ? Text::tr("%1; write %2s or %2m").arg(cause, text)
                                                  : cause);
}

} // namespace

Duration parseDuration(const QString& text) {
    const QString trimmed = text.trimmed();
    const ReadDuration duration = readDuration(trimmed);
    if (!duration) {
        refuseDuration(duration.fault, trimmed);
    }
    return duration.value;
}

Kind parseKind(const QString& text) {
    if (const std::optional<Kind> kind = kindOf(text)) {
        return *kind;
    }
    throw Error(Text::tr("%1 is not a kind; write programme or commercial").arg(quoted(text)));
}

Cut parseTypedCut(const QString& text, Kind kind) {
    static const QRegularExpression trailing(R"([\s,;|–—-]+$)");
    static const QRegularExpression brackets(R"(^[(\[](.*)[)\]]$)");
    static const QRegularExpression capitalised(R"( \p{Lu}\p{Ll}+ )");
    const QStringList words = text.simplified().split(u' ');
    // The longest ending wins, so that "3m 25s" is not a title ending in "3m".
    for (qsizetype count = std::min<qsizetype>(6, words.size()); count > 0; --count) {
        const QString ending = words.last(count).join(u' ').replace(brackets, "\\1");
        const ReadDuration duration = readDuration(ending);
        // In "48 Hours 42m" the capital shows that the hours are part of the title.
        if (!duration || (count > 1 && words.last().contains(u':')) ||
            (count > 2 && ending.contains(capitalised))) {
            continue;
        }
        const QString title = words.first(words.size() - count).join(u' ').remove(trailing);
        if (title.isEmpty()) {
            throw Error(Text::tr("type a title before the duration, such as Harbour Motors 0:30"));
        }
        return {.title = title, .kind = kind, .duration = duration.value};
    }
    if (const QString& last = words.last(); !last.isEmpty() && (last[0].isDigit() || last.contains(u':'))) {
        refuseDuration(readDuration(last).fault, last);
    }
    throw Error(Text::tr("end with a duration, such as Harbour Motors 0:30"));
}

LocalTime parseLocalTime(const QString& text) {
    return readLocalTime(text, std::nullopt);
}

QDate parseDate(const QString& text) {
    return parseLocalTime(text).date;
}

quint8 parseWeekdays(const QString& text) {
    if (meansAny(text)) {
        return Booking::kAllWeekdays;
    }
    static const QHash<QString, Range> named{{"weekdays", {"mon", "fri"}},
                                             {"weekday", {"mon", "fri"}},
                                             {"weekends", {"sat", "sun"}},
                                             {"weekend", {"sat", "sun"}}};
    quint32 days = 0;
    for (Range range : rangesIn(text)) {
        range =
            range.first == u"m" && range.last == u"f" ? named["weekdays"] : named.value(range.first, range);
        const int first = weekdayOf(range.first);
        const int last = range.last.isNull() ? first : weekdayOf(range.last);
        if (first == 0 || last == 0) {
            days = 0;
            break;
        }
        days |= bitsRound(first - 1, last, 7);
    }
    if (days == 0) {
        throw Error(Text::tr("%1 does not name days; write Mon-Fri or Sat, Sun").arg(quoted(text)));
    }
    return static_cast<quint8>(days);
}

quint32 parseHours(const QString& text) {
    if (meansAny(text)) {
        return Booking::kAllHours;
    }
    quint32 hours = 0;
    for (const Range& range : rangesIn(text)) {
        const int first = hourOf(range.first);
        const int end = range.last.isNull() ? first + 1 : hourOf(range.last);
        if (first < 0 || first > 23 || end < 0 || end == first) {
            hours = 0;
            break;
        }
        hours |= bitsRound(first, end, 24);
    }
    if (hours == 0) {
        throw Error(
            Text::tr("%1 does not name whole hours; write 06-10, which ends at 10:00").arg(quoted(text)));
    }
    return hours;
}

void parseFixedTime(const QString& text, Booking& booking) {
    static const QRegularExpression everyHour(R"(^(?:xx|hh|\*{1,2})?(?=:))",
                                              QRegularExpression::CaseInsensitiveOption);
    QString spelled = text.trimmed();
    const bool hourly = spelled.contains(everyHour);
    const QTime time = readTimeOfDay(spelled.replace(everyHour, "0"));
    // A bare "15" could be past the hour or the hour itself.
    if (!time.isValid() || spelled.size() <= 2) {
        throw Error(Text::tr("%1 is not a fixed time; write :00 for every hour or 12:30 for every day")
                        .arg(quoted(text)));
    }
    booking.fixed = hourly ? Recurrence::Hourly : Recurrence::Daily;
    booking.at = Duration(time.msecsSinceStartOfDay());
}

} // namespace hourblock
