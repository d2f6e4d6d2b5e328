#include "core/formats/read/table/row_reader.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/table/detail_reader.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// A tick stands for one.
std::optional<qint64> countIn(QStringView cell) {
    return isBlank(cell) ? 0 : cell.size() == 1 && !cell[0].isDigit() ? 1 : wholeNumber(cell);
}

/// Adds a part of a duration that has a column of its own.
ReadDuration withPart(ReadDuration duration, QStringView cell, Unit unit) {
    const ReadDuration part = readDuration(cell, {unit});
    const bool adds =
        part.fault != DurationFault::Missing && (duration || duration.fault == DurationFault::Missing);
    return adds ? ReadDuration{duration.value + part.value, part.fault} : duration;
}

/// Without what a spreadsheet adds to a number. Leading zeros stay.
QString plainCart(const QString& cart) {
    if (std::ranges::all_of(cart, [](QChar c) { return c >= u'0' && c <= u'9'; })) {
        return cart;
    }
    const std::optional<qint64> number = cart[0].isDigit() ? wholeNumber(cart) : std::nullopt;
    return number ? QString::number(*number) : cart;
}

} // namespace

RowReader::RowReader(const Layout& layout, const RowTimes& times, Collector& collector)
    : m_layout(layout), m_times(times), m_collector(collector), m_holdsOrders(layout.holdsOrders()),
      m_hasBooking(m_holdsOrders), m_folder(collector.folder()), m_bookings(layout, collector) {
    for (const Field field : kFields) {
        m_columns[static_cast<size_t>(field)] = layout[field];
        m_hasBooking = m_hasBooking || (isTerm(field) && layout[field] >= 0);
        m_hasDetails = m_hasDetails || (isDetail(field) && layout[field] >= 0);
    }
}

QString RowReader::text(const Row& row, Field field) const {
    // Database dumps spell an absent value so. A song may be called "Null", though.
    const QStringView value = cell(row, field);
    if (value.isEmpty() && !m_layout.given.isEmpty()) {
        return m_layout.given.value(field);
    }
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

/// An unquoted delimiter adds a cell, and pushes the cells after it into the wrong columns.
bool RowReader::isShifted(const Row& row) const {
    const qsizetype overflow = row.width() - m_layout.header.size();
    if (overflow > 0 && m_hasBooking) {
        return true; // What spills over is as likely the rest of "Sat,Sun" as a remark.
    }
    const int column = m_layout[Field::Length];
    const qsizetype extra = std::max(overflow, std::ssize(row.cells) - m_layout.usualCells);
    if (extra <= 0 || column < 0) {
        return false;
    }
    const QStringView here = row.at(column);
    for (int shift = 1; shift <= extra; ++shift) {
        const QStringView further = row.at(column + shift);
        if (spellsDuration(further) || (mayBeDuration(further) && (overflow > 0 || !spellsDuration(here)))) {
            return true;
        }
    }
    return overflow > 0 && !mayBeDuration(here);
}

ReadDuration RowReader::durationOf(const Row& row) const {
    if (has(Field::Start) && !has(Field::Length)) {
        const Stretch stretch = m_times.stretchOf(row);
        return {stretch.length, stretch.unknown.isEmpty() ? DurationFault::None : DurationFault::Missing};
    }
    if (m_layout.measure == Measure::Played) {
        const ReadDuration start = readDuration(cell(row, Field::CueIn), {Unit::Milliseconds});
        const ReadDuration end = readDuration(cell(row, Field::CueOut), {Unit::Milliseconds});
        if (start && end && end.value > start.value) {
            return {end.value - start.value};
        }
    }
    const QStringView written = cell(row, Field::Length);
    ReadDuration duration = readDuration(written, m_layout.style);
    if (m_layout.minutesTypedAsHours && written.count(u':') == 2) {
        duration.value /= 60;
    }
    duration = withPart(duration, row.at(m_layout.wholeHours), Unit::Hours);
    duration = withPart(duration, row.at(m_layout.seconds), Unit::Seconds);
    const auto isUnknown = [this](const ReadDuration& read) {
        return read.fault == DurationFault::Missing || (m_layout.isLibrary && read && read.value == 0ms);
    };
    if (isUnknown(duration)) {
        duration = readDuration(row.at(m_layout.spareDuration), m_layout.spareStyle);
    }
    return isUnknown(duration) ? ReadDuration{.fault = DurationFault::Missing} : duration;
}

/// A table with milliseconds and a clock reading of the same length may have had just one of them edited.
std::optional<RowFault> RowReader::disagreement(const Row& row, Duration length) const {
    const QStringView spelled = row.at(m_layout.spareDuration);
    if (m_layout.style.unit != Unit::Milliseconds || !spelled.contains(u':')) {
        return std::nullopt;
    }
    const ReadDuration other = readDuration(spelled, m_layout.spareStyle);
    // A spreadsheet may have taken the minutes for hours.
    const auto agrees = [length](Duration value) { return std::chrono::abs(value - length) < 1s; };
    if (!other || agrees(other.value) || agrees(other.value / 60)) {
        return std::nullopt;
    }
    return RowFault{Text::tr("its two durations, %1 and %2, differ; correct one, or choose the column "
                             "(--column duration=NAME)")
                        .arg(formatDuration(length), spelled.toString())};
}

std::optional<RowFault> RowReader::readLength(const Row& row, Cut& cut) const {
    if (has(Field::Start) && !has(Field::Length)) {
        // A file that is there knows its length better than the next start does.
        const Stretch stretch = m_times.stretchOf(row);
        cut.duration = stretch.length;
        const bool asksFile = !cut.file.isEmpty() && (m_layout[Field::End] < 0 || !stretch.unknown.isEmpty());
        cut.file = asksFile ? locate(cut.file, m_folder) : cut.file;
        const bool known = (asksFile && !completeFromFile(cut)) || stretch.unknown.isEmpty();
        return known ? std::nullopt : std::optional(RowFault{stretch.unknown});
    }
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
        return disagreement(row, duration.value);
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

/// Throws Error for a cell that should name a kind and does not.
std::optional<Kind> RowReader::kindIn(const Row& row) const {
    if (!has(Field::Kind) || m_collector.options().kind) {
        return std::nullopt;
    }
    const QStringView written = cell(row, Field::Kind);
    if (m_layout.kindStyle == KindStyle::Codes) {
        return kindAmongCodes(written);
    }
    if (m_layout.kindStyle == KindStyle::YesOrNo) {
        if (const std::optional<bool> yes = isBlank(written) ? false : yesOrNo(written)) {
            return *yes ? Kind::Commercial : Kind::Programme;
        }
    }
    if (const std::optional<Kind> kind = kindOf(written);
        kind || m_layout.kindStyle == KindStyle::Sparse || m_collector.options().usualKind) {
        return kind;
    }
    if (written.isEmpty()) {
        throw Error(Text::tr("no kind is given; write programme or commercial"));
    }
    return parseKind(written.toString());
}

/// Throws Error for plays that are no number. A commercial without any airs once, which is not what "n/a"
/// asks for.
void RowReader::requirePlays(const Row& row, const Cut& cut, std::optional<Kind> kind) const {
    for (const DateColumn& date : m_layout.dateColumns) {
        if (const QStringView count = row.at(date.column); countIn(count) != 0 && countIn(count) != 1) {
            parsePlays(count.toString());
        }
    }
    static const QStringList refusals = foldedWords(u"n/a none");
    const QStringView plays = cell(row, Field::Plays);
    const ReadOptions& options = m_collector.options();
    const Kind usual = cut.artist.isEmpty() ? options.usualKind.value_or(Kind::Commercial) : Kind::Programme;
    if (isBlank(plays) && refusals.contains(folded(plays)) && isBlank(cell(row, Field::At)) &&
        kind.value_or(options.kind.value_or(usual)) == Kind::Commercial) {
        parsePlays(plays.toString());
    }
}

std::optional<qint64> RowReader::playsOf(const Row& row) const {
    if (m_layout.dateColumns.isEmpty()) {
        return cell(row, Field::Plays).isEmpty() ? std::nullopt : wholeNumber(cell(row, Field::Plays));
    }
    qint64 sum = 0;
    for (const DateColumn& date : m_layout.dateColumns) {
        const std::optional<qint64> count = countIn(row.at(date.column));
        if (!count) {
            return std::nullopt;
        }
        sum += std::min(*count, qint64{1} << 32);
    }
    return sum;
}

/// Each date is an order of its own, so that a revised sheet updates just those that changed.
void RowReader::addByDates(const Row& row, Cut cut, std::optional<Kind> kind, const Terms& terms) {
    for (const DateColumn& date : m_layout.dateColumns) {
        Terms own = terms;
        own.plays = static_cast<int>(countIn(row.at(date.column)).value_or(0));
        own.per = Per::Flight;
        own.order += own.order.isEmpty() ? QString() : u'/' + date.from.toString(Qt::ISODate);
        cut.booking.from = date.from;
        cut.booking.to = date.to;
        own.zeroPlays = own.plays == 0;
        if (own.plays > 0 || m_collector.options().keepsZeroPlays) {
            m_collector.add(cut, kind, std::move(own));
        }
    }
    if (const std::optional<qint64> total = wholeNumber(cell(row, Field::Plays));
        total && total != playsOf(row)) {
        m_collector.warn(
            row.line, Text::tr("its dates add up to %1 plays, which were booked, and not to its total of %2")
                          .arg(playsOf(row).value_or(0))
                          .arg(*total));
    }
}

std::optional<RowFault> RowReader::add(const Row& row) {
    const std::optional<Kind> stated = m_holdsOrders ? kindOf(cell(row, Field::Kind)) : std::nullopt;
    const bool zero =
        m_holdsOrders && playsOf(row) == 0 && stated.value_or(Kind::Commercial) == Kind::Commercial;
    // Nothing is booked for it, so it is no fault if the rest cannot be read.
    if (zero && (!m_collector.options().keepsZeroPlays || readRow(row, true))) {
        return RowFault{.isIntended = true};
    }
    return zero ? std::nullopt : readRow(row, false);
}

std::optional<RowFault> RowReader::readRow(const Row& row, bool zeroPlays) {
    if (isShifted(row)) {
        return RowFault{Text::tr("it has %1 cells where the table has %2 columns; put a cell that holds the "
                                 "separator in quotes")
                            .arg(row.cells.size())
                            .arg(m_layout.header.size())};
    }
    Cut cut{.title = text(row, Field::Title),
            .artist = text(row, Field::Artist),
            .advertiser = text(row, Field::Advertiser),
            .category = text(row, Field::Category),
            .file = fileOf(row),
            .cart = plainCart(text(row, Field::Cart))};
    if (std::optional<RowFault> fault = readLength(row, cut)) {
        return fault;
    }
    const std::optional<Cut> tagged = cut.source->origins != 0 ? std::optional(cut) : std::nullopt;
    std::optional<Kind> kind;
    QList<Terms> terms;
    try {
        kind = kindIn(row);
        if (m_hasBooking) {
            cut.booking = m_bookings.bookingOf(row);
            terms = m_bookings.termsOf(row);
            requirePlays(row, cut, kind);
            terms.first().zeroPlays = zeroPlays;
            kind = zeroPlays ? Kind::Commercial : kind;
        }
    } catch (const Unsettled&) {
        throw;
    } catch (const UnknownDaypart& error) {
        return RowFault{messageOf(error), Setting::Daypart};
    } catch (const Error& error) {
        return RowFault{messageOf(error)};
    }
    if (m_hasDetails) {
        readDetails(row, m_layout, m_collector, cut);
    }
    if (tagged) {
        disownChanged(cut, *tagged);
    }
    deliver(row, std::move(cut), kind, std::move(terms));
    return std::nullopt;
}

void RowReader::deliver(const Row& row, Cut cut, std::optional<Kind> kind, QList<Terms> terms) {
    const std::optional<Moment> start =
        m_collector.options().gridZone.isEmpty() ? std::nullopt : m_times.startOf(row);
    if (start) {
        m_collector.addShow(std::move(cut), {.start = *start, .line = row.line}, kind);
    } else if (terms.isEmpty()) {
        m_collector.add(std::move(cut), kind);
    } else if (!m_layout.dateColumns.isEmpty()) {
        addByDates(row, std::move(cut), kind, terms.first());
    } else {
        for (Terms& each : terms) {
            m_collector.add(cut, kind, std::move(each));
        }
    }
}

} // namespace hourblock::read
