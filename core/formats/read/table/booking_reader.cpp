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

/// The whole hours inside a range such as "06:30-10:00", or else the one around it. Empty for other text.
QString wholeHoursFor(const QString& text) {
    using namespace std::chrono;
    const auto range = text.contains(u':') ? MomentReader().range(text) : std::nullopt;
    if (!range) {
        return {};
    }
    const Duration start = range->first.time;
    const Duration end = start + timeBetween(range->first, range->second);
    const bool inside = ceil<hours>(start) < floor<hours>(end);
    const auto first = static_cast<int>((inside ? ceil<hours>(start) : floor<hours>(start)).count());
    const auto last = static_cast<int>((inside ? floor<hours>(end) : ceil<hours>(end)).count());
    return last > first && last - first < 24 ? QString::asprintf("%02d-%02d", first % 24, (last - 1) % 24 + 1)
                                             : QString();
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

BookingReader::BookingReader(const Layout& layout, Collector& collector)
    : m_layout(layout), m_collector(collector) {
    std::ranges::copy_if(kFields, std::back_inserter(m_lacking),
                         [&](Field field) { return isTerm(field) && layout[field] < 0; });
}

QDate BookingReader::dateOf(const Row& row, Field field) {
    return parsedOnce(m_dates, m_layout.given.value(field, row.at(m_layout[field]).toString()),
                      [&](const QString& written) {
                          if (isOpenEnd(written) ||
                              (field == Field::Cancelled && yesOrNo(written) == false)) {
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

Booking BookingReader::hoursOf(const QString& text) {
    Booking booking;
    try {
        parseHours(text, m_collector.options().dayparts, booking);
    } catch (const Error&) {
        if (const QString whole = m_layout.looseHours ? wholeHoursFor(text) : QString(); !whole.isEmpty()) {
            m_collector.warn(
                0,
                Text::tr("orders are booked by whole hours, so %1 was read as %2").arg(quoted(text), whole));
            parseHours(whole, booking);
            return booking;
        }
        const QStringList names = unknownDayparts(text, m_collector.options().dayparts);
        if (names.isEmpty()) {
            throw;
        }
        constexpr qsizetype kMostNamed = 30;
        QStringList& unknown = m_collector.detection().unknownDayparts;
        for (const QString& name : names) {
            if (!unknown.contains(name, Qt::CaseInsensitive) && unknown.size() < kMostNamed) {
                unknown.append(name);
            }
        }
        throw UnknownDaypart(Text::tr("%1 is neither hours like 06-10 nor a daypart of the station")
                                 .arg(quoted(names.first())));
    }
    return booking;
}

Booking BookingReader::bookingOf(const Row& row, bool seasonal) {
    Booking booking =
        parsedOnce(m_hours, hoursText(row), [this](const QString& text) { return hoursOf(text); });
    const auto yearly = [&](Field field) {
        return seasonal ? parsedOnce(m_seasonDays, row.at(m_layout[field]).toString(), readSeasonDay) : 0;
    };
    const quint16 first = yearly(Field::From);
    const quint16 last = yearly(Field::To);
    booking.season = {first > 0 ? first : Season().first, last > 0 ? last : Season().last};
    booking.from = first > 0 ? QDate() : dateOf(row, Field::From);
    booking.to = last > 0 ? QDate() : dateOf(row, Field::To);
    if (first + last > 0 && (booking.from.isValid() || booking.to.isValid())) {
        throw Error(Text::tr("only one of its dates has a year; give both one, or neither for every year"));
    }
    if (booking.from.isValid() && booking.to.isValid() && booking.to < booking.from) {
        throw Error(Text::tr("its last day, %1, is before its first, %2")
                        .arg(booking.to.toString(Qt::ISODate), booking.from.toString(Qt::ISODate)));
    }
    booking.weekdays &= parsedOnce(m_weekdays, row.at(m_layout[Field::Days]).toString(), parseWeekdays);
    booking.weekdays &= tickedDays(row);
    if (booking.weekdays == 0) {
        throw Error(Text::tr("its columns agree on no day of the week"));
    }
    return booking;
}

QList<Terms> BookingReader::termsOf(const Row& row) {
    static const QRegularExpression withPeriod(
        R"(^(.*\d.*?)\s*(?:/|\bper\b|\ba\b|(?=daily|weekly))\s*(\p{L}+)$)",
        QRegularExpression::CaseInsensitiveOption);
    const auto cell = [&](Field field) { return row.at(m_layout[field]).toString(); };
    Terms terms{.per = m_layout.per,
                .lacking = m_lacking,
                .source = m_collector.detection().source,
                .line = row.line};
    if (const QString plays = cell(Field::Plays);
        !isBlank(plays) && m_layout.dateColumns.isEmpty() && wholeNumber(plays) != 0) {
        const auto match = plays.back().isLetter() ? withPeriod.match(plays) : QRegularExpressionMatch();
        terms.plays = parsePlays(match.hasMatch() ? match.captured(1) : plays);
        terms.per = match.hasMatch() ? parsePer(match.captured(2)) : terms.per;
    }
    terms.per = isBlank(cell(Field::Per)) ? terms.per : parsePer(cell(Field::Per));
    terms.order = isBlank(cell(Field::Id)) ? QString() : cell(Field::Id);
    terms.priority = cell(Field::Priority).isEmpty() ? 0 : parsePriority(cell(Field::Priority));
    terms.position = cell(Field::Position).isEmpty() ? Position::Any : parsePosition(cell(Field::Position));
    terms.show = isBlank(cell(Field::Show)) || meansAny(cell(Field::Show))
                     ? QString()
                     : cell(Field::Show).normalized(QString::NormalizationForm_C);
    terms.cancelled = dateOf(row, Field::Cancelled);
    terms.spotFrom = dateOf(row, Field::SpotFrom);
    terms.spotTo = dateOf(row, Field::SpotTo);
    if (terms.spotFrom.isValid() && terms.spotTo.isValid() && terms.spotTo < terms.spotFrom) {
        throw Error(Text::tr("its spot's last day, %1, is before its first, %2")
                        .arg(terms.spotTo.toString(Qt::ISODate), terms.spotFrom.toString(Qt::ISODate)));
    }
    terms.share = isBlank(cell(Field::Share)) ? 1 : parseShare(cell(Field::Share));
    terms.pauses = !isBlank(cell(Field::Pauses)) && yesOrNo(cell(Field::Pauses)).value_or(true);
    const QStringView at = row.at(m_layout[Field::At]);
    return isBlank(at) ? QList<Terms>{terms} : atEachTime(terms, at.toString());
}

} // namespace hourblock::read
