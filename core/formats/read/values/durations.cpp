#include "core/formats/read/values/durations.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>
#include <QVarLengthArray>

#include <algorithm>
#include <array>
#include <cmath>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

constexpr ReadDuration kMalformed{.fault = DurationFault::Malformed};

bool isDigit(QChar c) {
    return c >= u'0' && c <= u'9';
}

bool isMark(QChar c) {
    return c == u'.' || c == u',';
}

bool isGap(QChar c) {
    return c.isSpace() || c == u'\'' || c == u'’';
}

bool isFullWidth(QChar c) {
    return c >= u'！' && c <= u'～';
}

bool allDigits(QStringView text) {
    return !text.isEmpty() && std::ranges::all_of(text, isDigit);
}

Duration lengthOf(Unit unit) {
    static constexpr std::array<Duration, 4> kLengths{1ms, 1s, 1min, 1h};
    return kLengths.at(static_cast<size_t>(unit));
}

/// `whole`.`fraction` units, in integers so that 29.9 s is exactly 29,900 ms. Skips what is not a digit.
ReadDuration scaled(QStringView whole, QStringView fraction, Duration unit) {
    qint64 count = 0;
    for (const QChar c : whole) {
        count = isDigit(c) ? count * 10 + c.digitValue() : count;
        if (count > kLongestDuration.count()) {
            return {.fault = DurationFault::TooLong};
        }
    }
    qint64 numerator = 0;
    qint64 denominator = 1;
    for (const QChar c : fraction.left(10)) {
        numerator = numerator * 10 + c.digitValue();
        denominator *= 10;
    }
    return {count * unit + Duration((numerator * unit.count() + denominator / 2) / denominator)};
}

/// "1,234,567" or "1 234": one to three digits, then threes behind one repeated separator.
bool isGrouped(QStringView text) {
    const qsizetype first = std::ranges::find_if_not(text, isDigit) - text.begin();
    if (first < 1 || first > 3 || first == text.size() || text[0] == u'0' || (text.size() - first) % 4 != 0) {
        return false;
    }
    for (qsizetype i = first; i < text.size(); i += 4) {
        if (text[i] != text[first] || !allDigits(text.sliced(i + 1, 3))) {
            return false;
        }
    }
    return true;
}

qsizetype lastMark(QStringView text) {
    return std::max(text.lastIndexOf(u'.'), text.lastIndexOf(u','));
}

ReadDuration number(QStringView text, Duration unit, std::optional<QChar> decimalMark) {
    const qsizetype mark = lastMark(text);
    if (mark < 0) {
        return allDigits(text) || isGrouped(text) ? scaled(text, {}, unit) : kMalformed;
    }
    const QStringView whole = text.first(mark);
    const QStringView fraction = text.sliced(mark + 1);
    if (isGrouped(text)) {
        const ReadDuration thousands = scaled(text, {}, unit);
        if (!allDigits(whole) || (decimalMark ? *decimalMark != text[mark] : unit == 1ms)) {
            return thousands;
        }
        if (!decimalMark && text[mark] == u',' && thousands.value <= 24h) {
            return {.fault = DurationFault::NeedsDecimalMark};
        }
    }
    const bool wholeReads = whole.isEmpty() || allDigits(whole) || isGrouped(whole);
    return wholeReads && allDigits(fraction) ? scaled(whole, fraction, unit) : kMalformed;
}

ReadDuration bareNumber(QStringView text, const DurationStyle& style) {
    const ReadDuration result = number(text, lengthOf(style.unit.value_or(Unit::Seconds)), style.decimalMark);
    const bool zero = std::ranges::none_of(text, [](QChar c) { return c >= u'1' && c <= u'9'; });
    if (!style.unit && !zero && result.fault != DurationFault::Malformed) {
        return {.fault = DurationFault::NeedsUnit};
    }
    return result;
}

/// "1.8E+05", as spreadsheets write a number in a narrow column.
ReadDuration scientific(QStringView text, const DurationStyle& style) {
    bool ok = false;
    const double value = text.toString().replace(u',', u'.').toDouble(&ok);
    return ok && std::isfinite(value) ? bareNumber(QString::number(value, 'f', 10), {style.unit, u'.'})
                                      : kMalformed;
}

/// Hours, minutes, seconds and frames; a semicolon marks drop-frame counting.
ReadDuration timecode(QStringView text, std::optional<double> rate) {
    static const QRegularExpression form(R"(^(\d{1,3})[:;]([0-5]\d)[:;]([0-5]\d)[:;](\d{2,3})$)");
    const auto match = form.match(text.toString());
    if (!match.hasMatch()) {
        return kMalformed;
    }
    if (!rate) {
        return {.fault = DurationFault::NeedsFrameRate};
    }
    const qint64 nominal = std::llround(*rate);
    const qint64 minutes = match.captured(1).toLongLong() * 60 + match.captured(2).toInt();
    if (match.captured(4).toInt() >= nominal) {
        return kMalformed;
    }
    qint64 frames = (minutes * 60 + match.captured(3).toInt()) * nominal + match.captured(4).toInt();
    const bool pulledDown = std::abs(*rate * 1.001 - static_cast<double>(nominal)) < 0.01;
    if (pulledDown && nominal % 30 == 0 && text.contains(u';')) {
        frames -= nominal / 15 * (minutes - minutes / 10);
    }
    const double exactRate = pulledDown ? static_cast<double>(nominal) / 1.001 : *rate;
    return {Duration(std::llround(static_cast<double>(frames) * 1000 / exactRate))};
}

/// ":30", "3:25", "1:02:03.5".
ReadDuration clockForm(QStringView text, const DurationStyle& style) {
    QVarLengthArray<QStringView, 4> parts;
    for (const QStringView part : text.tokenize(u':')) {
        parts.append(part);
    }
    if (parts.size() > 3 || text.contains(u';')) {
        return timecode(text, style.frameRate);
    }
    const bool hoursFirst = parts.size() == 3 || (style.unit == Unit::Hours && !parts[0].isEmpty());
    Duration unit = hoursFirst ? 1h : 1min;
    Duration total{};
    for (qsizetype i = 0; i < parts.size(); ++i, unit /= 60) {
        const qsizetype mark = i == parts.size() - 1 ? lastMark(parts[i]) : -1;
        const QStringView whole = mark < 0 ? parts[i] : parts[i].first(mark);
        const QStringView fraction = mark < 0 ? QStringView() : parts[i].sliced(mark + 1);
        if (i == 0 && whole.isEmpty()) {
            continue;
        }
        // Spots are sold as ":60" and ":90", and often typed "0:60".
        const bool mayPass59 = i == 0 || (total == 0ms && parts.size() == 2);
        if (!allDigits(whole) || (mark >= 0 && !allDigits(fraction)) ||
            (!mayPass59 && (whole.size() > 2 || whole.toInt() > 59))) {
            return kMalformed;
        }
        const ReadDuration part = scaled(whole, fraction, unit);
        if (!part) {
            return part;
        }
        total += part.value;
    }
    return {total};
}

std::optional<Duration> namedLength(const QString& word) {
    if (word == u"'" || word == u"′" || word == u"’") {
        return 1min;
    }
    if (word == u"\"" || word == u"''" || word == u"″" || word == u"”") {
        return 1s;
    }
    if (word == u"d" || word == u"dt" || word == u"day" || word == u"days") {
        return 24h;
    }
    const std::optional<Unit> unit = unitOf(word);
    return unit ? std::optional(lengthOf(*unit)) : std::nullopt;
}

/// "30s", "3m 25s", "1h30", "3'25\"", "PT3M", "0 days 00:03:25", "3:25 min".
ReadDuration withUnits(QStringView spelled, const DurationStyle& style) {
    static const QRegularExpression term(
        R"(\G(\d[\d.,:]*|[.:]\d+)\s*(\p{L}+\.?|''|['"′″’”])?[\s,]*(?:and )?)");
    static const QRegularExpression isoStart(R"(^p(?:t|(?=\d+d)))");
    const QString text = spelled.toString().toLower().remove(isoStart);
    Duration total{};
    std::optional<Duration> previous;
    qsizetype end = 0;
    for (const QRegularExpressionMatch& match : term.globalMatch(text)) {
        const QStringView digits = match.capturedView(1);
        std::optional<Duration> unit = namedLength(match.captured(2));
        if (match.capturedLength(2) == 0 && previous && *previous >= 1min) {
            unit = *previous / 60;
        }
        const bool clock = digits.contains(u':');
        if (!unit || (previous && *unit >= *previous) || (!clock && *unit == 24min)) {
            return kMalformed;
        }
        const ReadDuration part =
            clock ? clockForm(digits, {*unit == 1min || *unit == 1s ? Unit::Minutes : Unit::Hours})
                  : number(digits, *unit, style.decimalMark);
        if (!part) {
            return part;
        }
        total += part.value;
        previous = clock ? 1ms : *unit;
        end = match.capturedEnd();
    }
    return end == text.size() && end > 0 ? ReadDuration{total} : kMalformed;
}

ReadDuration anyForm(QStringView text, const DurationStyle& style) {
    if (isBareNumber(text)) {
        const ReadDuration bare = bareNumber(text, style);
        return bare.fault == DurationFault::Malformed ? withUnits(text, style) : bare;
    }
    if (std::ranges::all_of(text,
                            [](QChar c) { return isDigit(c) || isMark(c) || c == u':' || c == u';'; })) {
        return text.contains(u':') || text.count(u';') == 3 ? clockForm(text, style) : kMalformed;
    }
    static const QRegularExpression exponent(R"(^\d+([.,]\d+)?[eE][-+]?\d{1,2}$)");
    return exponent.match(text.toString()).hasMatch() ? scientific(text, style) : withUnits(text, style);
}

} // namespace

ReadDuration readDuration(QStringView text, const DurationStyle& style) {
    constexpr qsizetype kLongestText = 64;
    if (isBlank(text)) {
        return {.fault = DurationFault::Missing};
    }
    if (text.size() > kLongestText ||
        std::ranges::none_of(text.left(4), [](QChar c) { return c.isDigit(); })) {
        return kMalformed;
    }
    if (std::ranges::any_of(text, isFullWidth)) {
        return readDuration(text.toString().normalized(QString::NormalizationForm_KC), style);
    }
    const bool negative = text[0] == u'-' || text[0] == u'−';
    const ReadDuration result = anyForm(negative || text[0] == u'+' ? text.sliced(1) : text, style);
    if (negative && result.fault != DurationFault::Malformed) {
        return {.fault = DurationFault::Negative};
    }
    return result.value > kLongestDuration ? ReadDuration{.fault = DurationFault::TooLong} : result;
}

QString describe(DurationFault fault, QStringView text) {
    switch (fault) {
    case DurationFault::None:
        return {};
    case DurationFault::Missing:
        return Text::tr("no duration is given");
    case DurationFault::Negative:
        return Text::tr("the duration %1 is negative").arg(quoted(text));
    case DurationFault::TooLong:
        return Text::tr("the duration %1 is longer than a year").arg(quoted(text));
    case DurationFault::NeedsUnit:
        return Text::tr("%1 could be seconds or minutes").arg(quoted(text));
    case DurationFault::NeedsDecimalMark:
        return Text::tr("the comma in %1 could mark decimals or thousands").arg(quoted(text));
    case DurationFault::NeedsFrameRate:
        return Text::tr("%1 is timecode, which needs a frame rate").arg(quoted(text));
    case DurationFault::Malformed:
        break;
    }
    return Text::tr("%1 is not a duration; write it like 3:25 or 30s").arg(quoted(text));
}

std::optional<Unit> unitOf(QStringView word) {
    static const std::array<QStringList, 4> names{
        foldedWords(u"ms msec msecs millis millisec millisecond milliseconds millisekunden millisecondes "
                    u"milisegundos millisecondi milliseconden мс ミリ秒 毫秒"),
        foldedWords(
            u"s sec secs second seconds sek sekunde sekunden sekunder sekund sekundy seconde secondes "
            u"seg segundo segundos secondi seconden с сек секунд секунды 秒"),
        foldedWords(u"m mn min mins minute minutes minuten minuter minuto minutos minuti minut minuty мин "
                    u"минут минуты 分"),
        foldedWords(
            u"h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur ч час часов"),
    };
    const QString key = folded(word);
    const auto found =
        std::ranges::find_if(names, [&](const QStringList& list) { return list.contains(key); });
    return found == names.end() ? std::nullopt : std::optional(static_cast<Unit>(found - names.begin()));
}

bool isBareNumber(QStringView text) {
    return !text.isEmpty() && isDigit(text.back()) &&
           std::ranges::all_of(text, [](QChar c) { return isDigit(c) || isMark(c) || isGap(c); });
}

std::optional<QChar> provenDecimalMark(QStringView number) {
    const qsizetype mark = lastMark(number);
    if (mark < 0 || !isBareNumber(number)) {
        return std::nullopt;
    }
    if (!isGrouped(number)) {
        return number[mark];
    }
    if (allDigits(number.first(mark))) {
        return std::nullopt;
    }
    return number[mark] == u'.' ? u',' : u'.';
}

} // namespace hourblock::read
