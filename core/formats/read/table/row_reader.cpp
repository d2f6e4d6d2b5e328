#include "core/formats/read/table/row_reader.h"

#include "core/broadcast/text.h"
#include "core/formats/read/media/media_file.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/values/words.h"

#include <QDir>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// From a start to an end on the clock; an end before the start is past midnight.
ReadDuration between(QStringView start, QStringView end) {
    const auto timeOf = [](QStringView cell) {
        return readTimeOfDay(cell == u"24:00" || cell == u"24:00:00" ? "0:00" : cell.toString());
    };
    const QTime from = timeOf(start);
    const QTime to = timeOf(end);
    if (from.isValid() && to.isValid()) {
        return {(Duration(from.msecsTo(to)) + 24h) % 24h};
    }
    const QDateTime first = QDateTime::fromString(start, Qt::ISODateWithMs);
    const QDateTime last = QDateTime::fromString(end, Qt::ISODateWithMs);
    const Duration length(first.msecsTo(last));
    return length > 0ms && length <= kLongestDuration ? ReadDuration{length}
                                                      : ReadDuration{.fault = DurationFault::Missing};
}

int playsOf(QStringView cell) {
    constexpr double kMostPlays = 1'000'000;
    bool isNumber = false;
    const double plays = cell.toDouble(&isNumber);
    const bool thousands = cell.size() > 4 && cell[cell.size() - 4] == u'.';
    if (isNumber && !thousands && plays >= 1 && plays <= kMostPlays && plays == std::floor(plays)) {
        return static_cast<int>(plays);
    }
    throw Error(Text::tr("%1 is not a number of plays from 1 to 1000000").arg(quoted(cell)));
}

} // namespace

RowReader::RowReader(const Layout& layout, Collector& collector)
    : m_layout(layout), m_collector(collector), m_folder(collector.folder()) {
    for (const Field field : kFields) {
        m_columns[static_cast<size_t>(field)] = layout[field];
        m_hasBooking = m_hasBooking || (field >= Field::Plays && layout[field] >= 0);
    }
}

QString RowReader::text(const Row& row, Field field) const {
    // Database dumps spell an absent value so. A song may be called "Null", though.
    const QStringView value = cell(row, field);
    return value.isEmpty() || (field != Field::Title && (value == u"NULL" || value == u"\\N"))
               ? QString()
               : value.toString();
}

QString RowReader::fileOf(const Row& row) const {
    const QString name = text(row, Field::File);
    const QStringView folder = row.at(m_layout.folder);
    if (folder.isEmpty() || name.isEmpty()) {
        return name.startsWith(u"file:") ? locate(name, m_folder) : name;
    }
    const QChar separator = folder.contains(u'\\') ? u'\\' : u'/';
    return folder.toString() + (folder.endsWith(separator) ? QString() : separator) + name;
}

/// With more cells than the header, an unquoted delimiter may have pushed the real duration to the right.
bool RowReader::isShifted(const Row& row) const {
    const int column = m_layout[Field::Length];
    const auto extra = static_cast<int>(row.width() - m_layout.header.size());
    for (int shift = 1; shift <= extra && column >= 0; ++shift) {
        if (mayBeDuration(row.at(column + shift)) || !mayBeDuration(row.at(column))) {
            return true;
        }
    }
    return false;
}

ReadDuration RowReader::durationOf(const Row& row) const {
    if (m_layout.endTime >= 0) {
        return between(row.at(m_layout.startTime), row.at(m_layout.endTime));
    }
    if (m_layout.startPoint >= 0) {
        const ReadDuration start = readDuration(row.at(m_layout.startPoint), {Unit::Milliseconds});
        const ReadDuration end = readDuration(row.at(m_layout.endPoint), {Unit::Milliseconds});
        if (start && end && end.value > start.value) {
            return {end.value - start.value};
        }
    }
    const QStringView written = cell(row, Field::Length);
    ReadDuration duration = readDuration(written, m_layout.style);
    if (m_layout.minutesTypedAsHours && written.count(u':') == 2) {
        duration.value /= 60;
    }
    if (m_layout.seconds >= 0) {
        const ReadDuration seconds = readDuration(row.at(m_layout.seconds), {Unit::Seconds});
        if (seconds.fault != DurationFault::Missing &&
            (duration || duration.fault == DurationFault::Missing)) {
            return {duration.value + seconds.value, seconds.fault};
        }
    }
    return duration.fault == DurationFault::Missing
               ? readDuration(row.at(m_layout.spareDuration), m_layout.spareStyle)
               : duration;
}

std::optional<RowFault> RowReader::readLength(const Row& row, Cut& cut) const {
    const ReadDuration duration = durationOf(row);
    cut.duration = duration.value;
    const auto reason = [&] {
        const QStringView written = cell(row, Field::Length);
        return describe(duration.fault, isBlank(written)
                                            ? row.at(std::max(m_layout.spareDuration, m_layout.seconds))
                                            : written);
    };
    switch (duration.fault) {
    case DurationFault::None:
        return std::nullopt;
    case DurationFault::Missing: {
        cut.file = locate(cut.file, m_folder);
        const std::optional<QString> why = completeFromFile(cut);
        return why ? std::optional(RowFault{*why}) : std::nullopt;
    }
    case DurationFault::NeedsUnit:
        return RowFault{reason(), Setting::Unit};
    case DurationFault::NeedsFrameRate:
        return RowFault{reason(), Setting::FrameRate};
    case DurationFault::NeedsDecimalMark:
        throw Unsettled(Text::tr("line %1: %2").arg(QString::number(row.line), reason()),
                        Setting::DecimalMark);
    default:
        return RowFault{reason()};
    }
}

QDate RowReader::dateOf(const Row& row, Field field) {
    const QString written = text(row, field);
    if (isBlank(written) || m_dates.contains(written)) {
        return m_dates.value(written);
    }
    if (!m_layout.dateOrder && needsDateOrder(written)) {
        throw Unsettled(Text::tr("line %1: %2 could have its day or its month first")
                            .arg(QString::number(row.line), quoted(written)),
                        Setting::DateOrder);
    }
    const QDate date = readLocalTime(written, m_layout.dateOrder).date;
    m_dates.insert(written, date);
    return date;
}

void RowReader::readBooking(const Row& row, Booking& booking) {
    if (const QStringView plays = cell(row, Field::Plays); !isBlank(plays)) {
        booking.plays = playsOf(plays);
    }
    booking.from = dateOf(row, Field::From);
    booking.to = dateOf(row, Field::To);
    if (booking.from.isValid() && booking.to.isValid() && booking.to < booking.from) {
        throw Error(Text::tr("its last day, %1, is before its first, %2")
                        .arg(booking.to.toString(Qt::ISODate), booking.from.toString(Qt::ISODate)));
    }
    booking.weekdays = parseWeekdays(text(row, Field::Days));
    booking.hours = parseHours(text(row, Field::Hours));
    if (const QString at = text(row, Field::At); !isBlank(at)) {
        parseFixedTime(at, booking);
    }
}

std::optional<RowFault> RowReader::add(const Row& row) {
    if (isShifted(row)) {
        return RowFault{Text::tr("it has %1 cells where the table has %2 columns")
                            .arg(row.width())
                            .arg(m_layout.header.size())};
    }
    Cut cut{.title = text(row, Field::Title),
            .artist = text(row, Field::Artist),
            .advertiser = text(row, Field::Advertiser),
            .category = text(row, Field::Category),
            .file = fileOf(row),
            .cart = text(row, Field::Cart)};
    if (std::optional<RowFault> fault = readLength(row, cut)) {
        return fault;
    }
    std::optional<Kind> kind;
    try {
        if (m_layout[Field::Kind] >= 0 && !m_collector.options().kind) {
            if (kind = kindOf(cell(row, Field::Kind)); !kind && cell(row, Field::Kind).isEmpty()) {
                return RowFault{Text::tr("no kind is given; write programme or commercial")};
            }
            kind = kind ? kind : parseKind(text(row, Field::Kind));
        }
        if (m_hasBooking) {
            readBooking(row, cut.booking);
        }
    } catch (const Unsettled&) {
        throw;
    } catch (const Error& error) {
        return RowFault{messageOf(error)};
    }
    m_collector.add(std::move(cut), kind);
    return std::nullopt;
}

} // namespace hourblock::read
