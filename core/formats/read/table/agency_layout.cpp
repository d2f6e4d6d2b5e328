#include "core/formats/read/table/agency_layout.h"

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/values/word_map.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

constexpr int kLeapYear = 2028;

/// Null for what is no date. `year` is for one that has none.
QDate dateInHeader(const QString& header, int year, DateOrder order) {
    static const QRegularExpression week(R"(^(?:w/?[cob]|week (?:of|commencing|beginning))\.? *)",
                                         QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression number(R"(\d+)");
    static const QRegularExpression dotted(R"(\d\.\d\d?\.$)");
    static const QRegularExpression dayAndMonth(R"(\d/\d\d?$|\d\.\d\d?\.$|\p{L}{3})");
    QString text = header.left(40).remove(week);
    int numbers = 0;
    for (auto matches = number.globalMatch(text); matches.hasNext(); matches.next()) {
        ++numbers;
    }
    if (numbers == 0 || (isBareNumber(text) && numbers == 1)) {
        return {};
    }
    for (const bool addYear : {false, true}) {
        if (addYear && !text.contains(dayAndMonth)) {
            break;
        }
        text += !addYear ? QString() : (text.contains(dotted) ? "" : " ") + QString::number(year);
        try {
            return readLocalTime(text, order).date;
        } catch (const Error&) {
            continue;
        }
    }
    return {};
}

bool isCountOrTick(const QString& cell) {
    return wholeNumber(cell) || cell.size() == 1;
}

std::optional<int> yearIn(const Sample& rows) {
    static const QRegularExpression year(R"((?<!\d)20\d\d(?!\d))");
    for (const SampleRow& row : rows) {
        if (const auto match = year.match(row.cells.join(u' ')); match.hasMatch()) {
            return match.capturedView().toInt();
        }
    }
    return std::nullopt;
}

/// Nothing unless every header is a date in this order. One without a year follows the one before it.
QList<QDate> datesOf(const QStringList& headers, int year, DateOrder order) {
    QList<QDate> dates;
    for (const QString& header : headers) {
        QDate date = dateInHeader(header, year, order);
        if (!dates.isEmpty() && date < dates.last()) {
            date = dateInHeader(header, ++year, order);
        }
        if (date.isNull()) {
            return {};
        }
        dates.append(date);
    }
    return dates;
}

/// The order of day and month in which the columns lie closest together.
QList<QDate> closestDates(const QStringList& headers, int year, std::optional<DateOrder> order) {
    const QList<QDate> dayFirst = datesOf(headers, year, order.value_or(DateOrder::DayFirst));
    const QList<QDate> monthFirst = datesOf(headers, year, order.value_or(DateOrder::MonthFirst));
    const auto span = [](const QList<QDate>& dates) {
        return dates.isEmpty() ? std::numeric_limits<qint64>::max()
                               : std::abs(dates.first().daysTo(dates.last()));
    };
    if (span(dayFirst) == span(monthFirst) && (dayFirst != monthFirst || dayFirst.isEmpty())) {
        throw Unsettled(
            Text::tr("the dates in its header, such as %1, could have their day or their month first")
                .arg(quoted(headers.first())),
            Setting::DateOrder);
    }
    return span(monthFirst) < span(dayFirst) ? monthFirst : dayFirst;
}

} // namespace

bool namesDate(const QString& header) {
    return dateInHeader(header, kLeapYear, DateOrder::DayFirst).isValid() ||
           dateInHeader(header, kLeapYear, DateOrder::MonthFirst).isValid();
}

void findDateColumns(const Sample& above, const Sample& data, const ReadOptions& options, Layout& layout) {
    QList<int> columns;
    QStringList headers;
    for (int column = 0; column < layout.header.size() && !options.columns.contains(Field::Plays); ++column) {
        if (namesDate(layout.header[column]) && shareOf(data, column, isCountOrTick).value_or(1) >= 0.5) {
            columns.append(column);
            headers.append(layout.header[column]);
        }
    }
    if (columns.isEmpty()) {
        return;
    }
    const std::optional<int> year = yearIn(Sample{{0, layout.header}} + above);
    const QList<QDate> dates = closestDates(headers, year.value_or(kLeapYear), options.dateOrder);
    if (!year && dates != closestDates(headers, kLeapYear + 4, options.dateOrder)) {
        throw Unsettled(
            Text::tr(
                "the dates in its header, such as %1, have no year; write it there or above the header, or "
                "read only a column of totals (--column plays=NAME)")
                .arg(quoted(headers.first())),
            Setting::Column);
    }
    const auto isNoWeekApart = [](QDate one, QDate next) { return one.daysTo(next) % 7 != 0; };
    const bool weeks = dates.size() > 1 ? std::ranges::adjacent_find(dates, isNoWeekApart) == dates.end()
                                        : headers.first().contains(QRegularExpression("^[wW](?![eE][dD])"));
    for (qsizetype at = 0; at < columns.size(); ++at) {
        layout.dateColumns.append({columns[at], dates[at], dates[at].addDays(weeks ? 6 : 0)});
    }
}

void takeGivenFields(const Sample& above, Layout& layout) {
    static const WordMap<Field> labels{
        {Field::Advertiser, u"client advertiser customer kunde annonceur anunciante cliente klant"},
        {Field::Title, u"campaign product kampagne produkt campagne campaña"},
        {Field::From, u"startdate flightstart campaignstart from"},
        {Field::To, u"enddate flightend campaignend to"}};
    for (const SampleRow& row : above) {
        QStringList cells = row.cells;
        cells.removeAll(QString());
        for (qsizetype at = 0; at < cells.size(); ++at) {
            const QString rest = cells[at].section(u':', 1).trimmed();
            const QString value = rest.isEmpty() ? cells.value(at + 1) : rest;
            const std::optional<Field> field = labels.find(cells[at].section(u':', 0, 0));
            if (field && layout[*field] < 0 && !isBlank(value) && !value.endsWith(u':')) {
                layout.given[*field] = value;
            }
        }
    }
}

} // namespace hourblock::read
