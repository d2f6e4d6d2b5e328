#include "core/formats/read/values/dates.h"

#include "core/formats/read/values/words.h"
#include "core/model/booking.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QLocale>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

using Names = QList<std::pair<QString, int>>;

/// Month or day names by language, English first, so that its abbreviations win.
template <typename Name>
Names localNames(int count, Name nameOf) {
    Names names;
    for (const auto language : {QLocale::English, QLocale::German, QLocale::French, QLocale::Spanish,
                                QLocale::Italian, QLocale::Portuguese, QLocale::Dutch, QLocale::Swedish,
                                QLocale::Danish, QLocale::Polish, QLocale::Russian}) {
        for (int number = 1; number <= count; ++number) {
            for (const auto format : {QLocale::LongFormat, QLocale::ShortFormat}) {
                names.append({folded(nameOf(QLocale(language), number, format)), number});
            }
        }
    }
    return names;
}

int numberOf(const Names& names, QStringView word, qsizetype shortest) {
    const QString key = folded(word);
    const auto found = std::ranges::find_if(
        names, [&](const auto& name) { return key.size() >= shortest && name.first.startsWith(key); });
    return found == names.end() ? 0 : found->second;
}

int monthOf(QStringView word) {
    static const Names names = localNames(
        12, [](const QLocale& locale, int month, auto format) { return locale.monthName(month, format); });
    return numberOf(names, word, 3);
}

int weekdayOf(QStringView word) {
    static const Names names = localNames(
        7, [](const QLocale& locale, int day, auto format) { return locale.dayName(day, format); });
    return numberOf(names, word, 2);
}

/// A date's text taken apart.
struct DateParts {
    QStringList numbers;
    int namedMonth = 0;
    bool dotted = false; ///< 1.3.2027, which nobody writes month first.
    bool stray = false;  ///< It has a word that belongs in no date.
    QString time;
    QString zone;

    bool eitherOrder() const {
        return !stray && namedMonth == 0 && !dotted && numbers.size() == 3 && numbers[0].size() <= 2;
    }
};

DateParts takeApart(const QString& text) {
    static const QRegularExpression timeAtEnd(
        R"((?:(?<=\d)T|[\s,]+)(\d{1,2}[:h]\d\d[\d:.,]*\s*(?:[ap]\.?m\.?)?|\d{1,2}\s*[ap]m))"
        R"(\s*(Z|UTC|GMT|[-+]\d\d(?::?\d\d)?)?$)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression token(R"(\d+|\p{L}+)");
    static const QStringList glue = foldedWords(u"st nd rd th er of the de del at г");
    DateParts parts;
    QString date = text.simplified();
    if (constexpr qsizetype kLongestText = 80; date.size() > kLongestText) {
        return {.stray = true};
    }
    if (const auto match = timeAtEnd.match(date); match.hasMatch()) {
        parts.time = match.captured(1);
        parts.zone = match.captured(2);
        date.truncate(match.capturedStart());
    }
    parts.dotted = date.count(u'.') >= 2;
    for (const QRegularExpressionMatch& match : token.globalMatch(date)) {
        const QString word = match.captured();
        if (word[0].isDigit()) {
            parts.numbers.append(word);
        } else if (const int month = monthOf(word); month > 0 && !glue.contains(folded(word))) {
            parts.namedMonth = month;
        } else if (weekdayOf(word) == 0 && !glue.contains(folded(word))) {
            parts.stray = true;
        }
    }
    return parts;
}

QDate dateFrom(const QString& year, int month, const QString& day) {
    if (year.size() != 2 && year.size() != 4) {
        return {};
    }
    return {year.toInt() + (year.size() == 2 ? 2000 : 0), month, day.toInt()};
}

QDate dateOf(const DateParts& parts, DateOrder order) {
    const QStringList& n = parts.numbers;
    if (parts.stray) {
        return {};
    }
    if (parts.namedMonth > 0) {
        const int year = n.value(0).size() == 4 ? 0 : 1;
        return n.size() == 2 ? dateFrom(n[year], parts.namedMonth, n[1 - year]) : QDate();
    }
    if (n.size() == 1) {
        return n[0].size() == 5 ? spreadsheetDate(n[0].toInt()) : QDate::fromString(n[0], u"yyyyMMdd");
    }
    if (n.size() != 3) {
        return {};
    }
    if (n[0].size() == 4) {
        return dateFrom(n[0], n[1].toInt(), n[2]);
    }
    return order == DateOrder::DayFirst || parts.dotted ? dateFrom(n[2], n[1].toInt(), n[0])
                                                        : dateFrom(n[2], n[0].toInt(), n[1]);
}

std::optional<int> offsetOf(QString zone) {
    if (zone.isEmpty()) {
        return std::nullopt;
    }
    zone.remove(u':');
    const int seconds = zone.mid(1, 2).toInt() * 3600 + zone.mid(3).toInt() * 60;
    return zone[0] == u'-' ? -seconds : seconds;
}

} // namespace

LocalTime readLocalTime(const QString& text, std::optional<DateOrder> order) {
    if (!order && needsDateOrder(text)) {
        throw Error(
            Text::tr("%1 could have its day or its month first; write it like 2027-03-01").arg(quoted(text)));
    }
    const DateParts parts = takeApart(text);
    const DateOrder taken = order ? *order : provenDateOrder(text).value_or(DateOrder::DayFirst);
    const LocalTime result{.date = dateOf(parts, taken),
                           .time = parts.time.isEmpty() ? QTime(0, 0) : readTimeOfDay(parts.time),
                           .offsetSeconds = offsetOf(parts.zone)};
    if (!result.date.isValid()) {
        throw Error(Text::tr("%1 is not a date; write it like 2027-03-01").arg(quoted(text)));
    }
    if (!result.time.isValid() || std::abs(result.offsetSeconds.value_or(0)) > 14 * 3600) {
        throw Error(Text::tr("%1 has no such time of day; write it like 2027-03-01T06:00").arg(quoted(text)));
    }
    return result;
}

QDate readDayNear(const QString& text, QDate today) {
    const QString word = folded(text.trimmed());
    if (const qsizetype near = QStringList{"yesterday", "today", "tomorrow"}.indexOf(word); near >= 0) {
        return today.addDays(near - 1);
    }
    const DateParts parts = takeApart(text);
    if (const int weekday = weekdayOf(word);
        weekday > 0 && parts.numbers.isEmpty() && parts.namedMonth == 0) {
        return today.addDays((weekday - today.dayOfWeek() + 7) % 7);
    }
    // A flight may have begun a little while ago, but is seldom typed in months after.
    const QDate earliest = today.addMonths(-2);
    const bool lacksYear = !parts.stray && parts.namedMonth > 0 && parts.numbers.size() == 1;
    for (int year = earliest.year(); lacksYear && year <= earliest.year() + 1; ++year) {
        if (const QDate day(year, parts.namedMonth, parts.numbers.first().toInt()); day >= earliest) {
            return day;
        }
    }
    return readLocalTime(text, std::nullopt).date;
}

quint16 readSeasonDay(const QString& text) {
    constexpr int kLeapYear = 2000;
    const DateParts parts = takeApart(text);
    const QDate day(kLeapYear, parts.namedMonth, parts.numbers.value(0).toInt());
    return !parts.stray && parts.numbers.size() == 1 && day.isValid() ? Season::dayOf(day) : 0;
}

bool needsDateOrder(const QString& text) {
    const DateParts parts = takeApart(text);
    const QDate dayFirst = dateOf(parts, DateOrder::DayFirst);
    const QDate monthFirst = dateOf(parts, DateOrder::MonthFirst);
    return dayFirst.isValid() && monthFirst.isValid() && dayFirst != monthFirst;
}

std::optional<DateOrder> provenDateOrder(const QString& text) {
    const DateParts parts = takeApart(text);
    const bool dayFirst = dateOf(parts, DateOrder::DayFirst).isValid();
    if (!parts.eitherOrder() || dayFirst == dateOf(parts, DateOrder::MonthFirst).isValid()) {
        return std::nullopt;
    }
    return dayFirst ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

QTime readTimeOfDay(const QString& text) {
    static const QRegularExpression form(
        R"(^(\d{1,2})(?:[:h.](\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?\s*(?:([ap])\.?m\.?|h|uhr)?$)",
        QRegularExpression::CaseInsensitiveOption);
    const auto match = form.match(text.simplified());
    if (!match.hasMatch()) {
        return {};
    }
    int hour = match.captured(1).toInt();
    if (const QString half = match.captured(5).toLower(); !half.isEmpty()) {
        if (hour < 1 || hour > 12) {
            return {};
        }
        hour = hour % 12 + (half == u"p" ? 12 : 0);
    }
    return {hour, match.captured(2).toInt(), match.captured(3).toInt(),
            match.captured(4).leftJustified(3, u'0', true).toInt()};
}

QDate spreadsheetDate(qint64 serial) {
    return QDate(1899, 12, 30).addDays(serial);
}

} // namespace hourblock::read
