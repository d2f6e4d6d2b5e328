#include "core/formats/read/values/moments.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

constexpr qsizetype kLongestMoment = 60;
constexpr auto kAnyCase = QRegularExpression::CaseInsensitiveOption;

std::optional<Moment> bareMoment(const QString& digits) {
    constexpr qsizetype kEpochDigits = 10;
    const qint64 number = digits.toLongLong();
    if (digits.size() == kEpochDigits) {
        return Moment{{QDate(1970, 1, 1).addDays(number / 86'400)}, 1s * (number % 86'400), 0};
    }
    const qint64 full = number * (digits.size() <= 2 ? 10'000 : digits.size() <= 4 ? 100 : 1);
    if (digits.size() > 6 || full >= 480'000 || full / 100 % 100 > 59 || full % 100 > 59) {
        return std::nullopt;
    }
    return Moment{.time = 1h * (full / 10'000) + 1min * (full / 100 % 100) + 1s * (full % 100)};
}

std::optional<Duration> timeIn(const QRegularExpressionMatch& match) {
    const auto number = [&](const char16_t* group) { return match.capturedView(group).toInt(); };
    if (const QString word = match.captured(u"word").toLower(); !word.isEmpty()) {
        return word == u"midnight" ? 0h : 12h;
    }
    int hour = number(u"hour");
    const QString half = match.captured(u"half").toLower();
    const bool spelled =
        !half.isEmpty() || match.capturedLength(u"minute") > 0 || match.capturedLength(u"unit") > 0;
    if (!spelled || hour >= 48 || (!half.isEmpty() && (hour < 1 || hour > 12))) {
        return std::nullopt;
    }
    hour = half.isEmpty() ? hour : hour % 12 + (half == u"p" ? 12 : 0);
    return 1h * hour + 1min * number(u"minute") + 1s * number(u"second") +
           1ms * match.captured(u"fraction").leftJustified(3, u'0', true).toInt();
}

/// With a day of the week, counted within the week.
Duration sinceOrigin(const Moment& moment) {
    const qint64 days = moment.day.date.isValid() ? moment.day.date.toJulianDay()
                                                  : std::countr_zero<quint8>(moment.day.weekdays | 0x80U);
    return 24h * days + moment.time;
}

/// A listing keeps one date for its whole broadcast day, so the hours after midnight lie a day further on.
void mendBroadcastDays(std::vector<std::optional<Moment>>& run) {
    constexpr auto kLatestDayStart = 7h;
    std::optional<Moment> before;
    for (std::optional<Moment>& moment : run) {
        if (moment && before && moment->day.isKnown() && moment->day == before->day &&
            moment->time < kLatestDayStart && before->time - moment->time > 12h) {
            moment->time += 24h;
        }
        before = moment ? moment : before;
    }
}

bool isNewestFirst(const std::vector<std::optional<Moment>>& run) {
    qsizetype balance = 0;
    for (size_t at = 1; at < run.size(); ++at) {
        if (run[at - 1] && run[at]) {
            const auto isNear = [](Duration gap) { return gap > 0ms && gap < 12h ? 1 : 0; };
            balance +=
                isNear(timeBetween(*run[at], *run[at - 1])) - isNear(timeBetween(*run[at - 1], *run[at]));
        }
    }
    return balance > 1;
}

Stretch stretchBetween(const std::optional<Moment>& start, const std::optional<Moment>& next) {
    if (!start || !next) {
        return {.unknown = start ? Text::tr("no duration is given, and no start follows its own")
                                 : Text::tr("it has neither a duration nor a start like 06:00")};
    }
    const Duration gap = timeBetween(*start, *next);
    if (gap == 0ms) {
        return {.unknown = Text::tr("no duration is given, and the next row has the same start")};
    }
    // Without dates, a small step back looks like most of a day.
    if (gap < 0ms || (gap > 12h && next->time < start->time && !start->day.isKnown())) {
        return {.unknown = Text::tr("no duration is given, and the next start jumps back")};
    }
    return {gap};
}

void dropLongGaps(std::vector<Stretch>& stretches, bool songs) {
    std::vector<Duration> lengths;
    for (const Stretch& stretch : stretches) {
        if (stretch.unknown.isEmpty()) {
            lengths.push_back(stretch.length);
        }
    }
    if (lengths.empty()) {
        return;
    }
    const auto median = lengths.begin() + (std::ssize(lengths) - 1) / 2;
    std::ranges::nth_element(lengths, median);
    const Duration longest = songs ? 20min : *median > kLongestSong ? 12h : 3h;
    for (Stretch& stretch : stretches) {
        if (stretch.length > longest) {
            stretch = {.unknown = Text::tr("no duration is given, and the next start is %1 later")
                                      .arg(formatRounded(stretch.length))};
        }
    }
}

} // namespace

Day MomentReader::day(QStringView cell) {
    static const QRegularExpression leadingWord(R"(^(\p{L}{2,})\.?,? +\d\d?(?:\D+|[/.]\d\d?\.?)?$)");
    const QString text = cell.left(kLongestMoment + 1).toString();
    if (const auto known = m_days.constFind(text); known != m_days.cend()) {
        return *known;
    }
    Day& day = m_days[text];
    try {
        // A date without its year still has its day of the week.
        if (const auto match = leadingWord.match(text); match.hasMatch()) {
            day.weekdays = parseWeekdays(match.captured(1));
        } else if (std::ranges::any_of(text, [](QChar c) { return c.isDigit(); })) {
            day.date = readLocalTime(text, provenDateOrder(text).value_or(m_order)).date;
        } else if (!isBlank(text)) {
            day.weekdays = parseWeekdays(text);
        }
    } catch (const Error&) {
        day = {};
    }
    return day;
}

std::optional<Moment> MomentReader::moment(QStringView cell, bool bare) {
    static const QRegularExpression form(
        R"(^(?:(?<day>.*?[\p{L}\d.])(?:[, ]+(?:at |@ )?|(?<=\d)T))??)"
        R"((?:(?:12 ?)?(?<word>noon|midday|midnight)|(?<hour>\d\d?)(?:[:.h](?<minute>[0-5]\d))"
        R"((?:[:.](?<second>[0-5]\d)(?:[.,](?<fraction>\d{1,9}))?)?)? ?(?:(?<half>[ap])\.?(?:m\.?)?|(?<unit>h|hs|uhr))?))"
        R"((?: ?(?<zone>Z|[-+]\d\d:?\d\d|(?<=:\d\d:\d\d)[-+]\d\d)| (?-i:[A-Z]{2,4}T|UTC))?$)",
        kAnyCase);
    static const QRegularExpression digits("^[0-9]+$");
    if (cell.isEmpty() || cell.size() > kLongestMoment) {
        return std::nullopt;
    }
    const QString text = cell.toString().simplified();
    if (text.contains(digits)) {
        return bare ? bareMoment(text) : std::nullopt;
    }
    const auto match = form.match(text);
    const std::optional<Duration> time = match.hasMatch() ? timeIn(match) : std::nullopt;
    const Day itsDay = time ? day(match.capturedView(u"day")) : Day();
    if (!time || itsDay.isKnown() != (match.capturedLength(u"day") > 0)) {
        return std::nullopt;
    }
    Moment moment{itsDay, *time};
    if (QString zone = match.captured(u"zone").remove(u':'); !zone.isEmpty()) {
        if (!itsDay.date.isValid()) {
            return std::nullopt; // It is a range.
        }
        moment.offsetSeconds =
            (zone.mid(1, 2).toInt() * 3600 + zone.mid(3).toInt() * 60) * (zone[0] == u'-' ? -1 : 1);
    }
    return moment;
}

std::optional<std::pair<Moment, Moment>> MomentReader::range(QStringView cell) {
    static const QRegularExpression form(R"(^(.*[\dmnthap.])(?: ?[-–—] ?| (?:to|until|bis|à|a) )([\dmn].*)$)",
                                         kAnyCase);
    static const QRegularExpression hourAlone(R"((?<![\d:.h])\d\d?$)");
    static const QRegularExpression half(R"([ap]\.?(?:m\.?)?$|noon|midnight|midday)", kAnyCase);
    const auto match = form.match(cell.left(kLongestMoment).toString().simplified());
    const auto side = [&](int group) {
        const QString text = match.captured(group);
        return moment(text.contains(hourAlone) ? text + ":00" : text);
    };
    std::optional<Moment> start = side(1);
    const std::optional<Moment> end = side(2);
    if (!start || !end) {
        return std::nullopt;
    }
    // In "3-7pm" the start takes the half of the day that makes the range shorter.
    if (match.captured(2).contains(half) && !match.captured(1).contains(half) && start->time < 13h &&
        timeBetween(*start, *end) > 12h) {
        start->time = (start->time + 12h) % 24h;
    }
    return std::pair(*start, *end);
}

bool spellsMoment(const QString& cell) {
    static const QRegularExpression sign(R"(\d[:h]\d\d|\d ?[ap]\.?m|noon|midnight)", kAnyCase);
    if (cell.size() > kLongestMoment || !cell.contains(sign)) {
        return false;
    }
    MomentReader reader;
    return reader.moment(cell) || reader.range(cell);
}

Duration timeBetween(const Moment& start, const Moment& end) {
    const auto round = [](Duration gap, Duration period) { return (gap % period + period) % period; };
    if (start.day.date.isValid() && end.day.date.isValid()) {
        const int shift =
            start.offsetSeconds && end.offsetSeconds ? *end.offsetSeconds - *start.offsetSeconds : 0;
        return sinceOrigin(end) - sinceOrigin(start) - 1s * shift;
    }
    if (std::has_single_bit(start.day.weekdays) && std::has_single_bit(end.day.weekdays) &&
        start.day != end.day) {
        return round(sinceOrigin(end) - sinceOrigin(start), 24h * 7);
    }
    return end.time - start.time == 24h ? 24h : round(end.time - start.time, 24h);
}

std::vector<Stretch> untilNextStarts(const std::vector<Start>& starts, bool songs) {
    // "Mon-Fri" and "Sat-Sun" are listings of their own.
    QHash<std::pair<QString, int>, std::vector<size_t>> channels;
    for (size_t row = 0; row < starts.size(); ++row) {
        const quint8 weekdays = starts[row].moment.value_or(Moment()).day.weekdays;
        channels[{starts[row].channel, std::has_single_bit(weekdays) ? 0 : weekdays}].push_back(row);
    }
    std::vector<Stretch> stretches(starts.size());
    for (std::vector<size_t>& rows : channels) {
        std::vector<std::optional<Moment>> run;
        std::ranges::transform(rows, std::back_inserter(run), [&](size_t row) { return starts[row].moment; });
        if (isNewestFirst(run)) {
            std::ranges::reverse(run);
            std::ranges::reverse(rows);
        }
        mendBroadcastDays(run);
        run.emplace_back();
        for (size_t at = 0; at < rows.size(); ++at) {
            stretches[rows[at]] = stretchBetween(run[at], run[at + 1]);
        }
    }
    dropLongGaps(stretches, songs);
    return stretches;
}

} // namespace hourblock::read
