#include "core/formats/read/table/booking_reader.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/values/ranges.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

template <typename Value, typename Parse>
Value parsedOnce(QHash<QString, Value>& known, const QString& text, Parse parse) {
    const auto found = known.constFind(text);
    return found != known.cend() ? *found : *known.insert(text, parse(text));
}

/// "TFN" is "till further notice".
bool isOpenEnd(const QString& text) {
    static const QStringList words =
        foldedWords(u"tfn open openended ongoing indefinite noend now asap offen");
    return meansAny(text) || words.contains(folded(text));
}

QList<Terms> atEachTime(Terms terms, const QString& times) {
    static const QRegularExpression comma(R"(\s*(?:[,;/&|\n]|\band\b)\s*|(?<=\d\d) +(?=\d{0,2}:\d))");
    QList<Terms> each;
    const QStringList listed = times.split(comma, Qt::SkipEmptyParts);
    for (const QString& time : listed.isEmpty() ? QStringList{times} : listed) {
        terms.at = parseFixedTime(time);
        each.append(terms);
    }
    return each;
}

} // namespace

QDate BookingReader::dateOf(const Row& row, Field field) {
    return parsedOnce(m_dates, row.at(m_layout[field]).toString(), [&](const QString& written) {
        if (isOpenEnd(written)) {
            return QDate();
        }
        if (!m_layout.dateOrder && needsDateOrder(written)) {
            throw Unsettled(Text::tr("line %1: %2 could have its day or its month first")
                                .arg(QString::number(row.line), quoted(written)),
                            Setting::DateOrder);
        }
        return readLocalTime(written, m_layout.dateOrder).date;
    });
}

quint8 BookingReader::tickedDays(const Row& row) const {
    quint8 days = 0;
    for (int day = 0; day < m_layout.dayColumns.size(); ++day) {
        const QStringView cell = row.at(m_layout.dayColumns[day]);
        days |= !isBlank(cell) && yesOrNo(cell).value_or(true) ? 1U << day : 0U;
    }
    return days == 0 ? Booking::kAllWeekdays : days;
}

QString BookingReader::hoursText(const Row& row) const {
    const QStringView first = row.at(m_layout.firstHour);
    const QStringView end = row.at(m_layout.endHour);
    if (isBlank(first) && isBlank(end)) {
        return row.at(m_layout[Field::Hours]).toString();
    }
    return (isBlank(first) ? "00" : first.toString()) + u'-' + (isBlank(end) ? "24" : end.toString());
}

Booking BookingReader::bookingOf(const Row& row) {
    Booking booking = parsedOnce(m_hours, hoursText(row), [](const QString& text) {
        Booking hours;
        parseHours(text, hours);
        return hours;
    });
    booking.from = dateOf(row, Field::From);
    booking.to = dateOf(row, Field::To);
    if (booking.from.isValid() && booking.to.isValid() && booking.to < booking.from) {
        throw Error(Text::tr("its last day, %1, is before its first, %2")
                        .arg(booking.to.toString(Qt::ISODate), booking.from.toString(Qt::ISODate)));
    }
    booking.weekdays = parsedOnce(m_weekdays, row.at(m_layout[Field::Days]).toString(), parseWeekdays);
    booking.weekdays &= tickedDays(row);
    return booking;
}

QList<Terms> BookingReader::termsOf(const Row& row) {
    Terms terms{.line = row.line};
    if (const QStringView plays = row.at(m_layout[Field::Plays]); !isBlank(plays)) {
        terms.plays = parsePlays(plays.toString());
    }
    const QStringView at = row.at(m_layout[Field::At]);
    return isBlank(at) ? QList<Terms>{terms} : atEachTime(terms, at.toString());
}

} // namespace hourblock::read
