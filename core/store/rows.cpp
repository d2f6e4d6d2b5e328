#include "core/store/rows.h"

#include "core/model/text.h"
#include "core/packing/item.h"

#include <QSqlRecord>

#include <limits>

namespace hourblock::inline store {
namespace {

/// Some thirty years: far above any cut, and far below what could overflow a sum.
constexpr qint64 kLongestMs = 1'000'000'000'000;

/// The year 10000, either side of 1970.
constexpr qint64 kFarthestStartMs = 253'402'300'800'000;

constexpr int kLargestInt = std::numeric_limits<int>::max();

QVariant unless(qint64 usual, qint64 value) {
    return value == usual ? QVariant() : value;
}

QVariant toCell(const QString& text) {
    return text.isEmpty() ? QVariant() : text;
}

QVariant toCell(QDate date) {
    return date.isValid() ? date.toString(Qt::ISODate) : QVariant();
}

QString recurrenceName(Recurrence recurrence) {
    if (recurrence == Recurrence::None) {
        return {};
    }
    return recurrence == Recurrence::Hourly ? QStringLiteral("hourly") : QStringLiteral("daily");
}

template <typename Enum>
Enum readNamed(Cells& cells, QString (*nameOf)(Enum), std::initializer_list<Enum> values) {
    const QString name = cells.text();
    for (const Enum value : values) {
        if (nameOf(value) == name) {
            return value;
        }
    }
    throw cells.invalid();
}

} // namespace

std::optional<qint64> Cells::optionalNumber(qint64 least, qint64 most) {
    const QVariant cell = any();
    if (cell.isNull()) {
        return std::nullopt;
    }
    const qint64 value = cell.toLongLong();
    if (cell.typeId() != QMetaType::LongLong || value < least || value > most) {
        throw invalid();
    }
    return value;
}

qint64 Cells::number(qint64 least, qint64 most) {
    if (const std::optional<qint64> value = optionalNumber(least, most)) {
        return *value;
    }
    throw invalid();
}

int Cells::index(int least) {
    return static_cast<int>(number(least, kLargestInt));
}

std::optional<Duration> Cells::optionalDuration() {
    const std::optional<qint64> value = optionalNumber(0, kLongestMs);
    return value ? std::optional(Duration(*value)) : std::nullopt;
}

Duration Cells::duration() {
    return Duration(number(0, kLongestMs));
}

QDate Cells::date() {
    const QString written = text();
    const QDate parsed = written.isEmpty() ? QDate() : QDate::fromString(written, Qt::ISODate);
    if (!written.isEmpty() && !parsed.isValid()) {
        throw invalid();
    }
    return parsed;
}

Kind Cells::kind() {
    return readNamed(*this, kindName, {Kind::Programme, Kind::Commercial, Kind::Filler});
}

Error Cells::invalid() const {
    return m_database.damaged(
        Text::tr("“%1” in the column %2")
            .arg(m_row.value(m_column - 1).toString().left(40), m_row.record().fieldName(m_column - 1)));
}

QVariant toCell(std::optional<Duration> duration) {
    return duration ? QVariant(qint64{duration->count()}) : QVariant();
}

void appendCells(QVariantList& row, const Cut& cut) {
    const Booking& booking = cut.booking;
    row << toCell(cut.title) << kindName(cut.kind) << toCell(cut.duration) << toCell(cut.artist)
        << toCell(cut.advertiser) << toCell(cut.category) << toCell(cut.file) << toCell(cut.cart)
        << toCell(booking.from) << toCell(booking.to) << unless(0, booking.plays)
        << unless(Booking::kAllHours, booking.hours) << unless(Booking::kAllWeekdays, booking.weekdays)
        << toCell(recurrenceName(booking.fixed)) << unless(0, booking.at.count());
}

void readCells(Cells& cells, Cut& cut) {
    cut.title = cells.text();
    cut.kind = cells.kind();
    cut.duration = cells.duration();
    for (QString* field : {&cut.artist, &cut.advertiser, &cut.category, &cut.file, &cut.cart}) {
        *field = cells.text();
    }
    Booking& booking = cut.booking;
    booking.from = cells.date();
    booking.to = cells.date();
    booking.plays = cells.optionalNumber(0, kLargestInt).value_or(0);
    booking.hours = cells.optionalNumber(0, Booking::kAllHours).value_or(Booking::kAllHours);
    booking.weekdays = cells.optionalNumber(0, Booking::kAllWeekdays).value_or(Booking::kAllWeekdays);
    booking.fixed =
        readNamed(cells, recurrenceName, {Recurrence::None, Recurrence::Hourly, Recurrence::Daily});
    booking.at = cells.optionalDuration().value_or(Duration());
}

void appendCells(QVariantList& row, const Unplaced& unplaced) {
    row << toCell(unplaced.reason) << unplaced.arrival;
    appendCells(row, unplaced.cut);
}

void readCells(Cells& cells, Unplaced& unplaced) {
    unplaced.reason = cells.text();
    unplaced.arrival = cells.index(Item::kNoArrival);
    readCells(cells, unplaced.cut);
}

void appendCells(QVariantList& row, const Skipped& skipped) {
    row << toCell(skipped.source) << skipped.line << toCell(skipped.reason);
}

void readCells(Cells& cells, Skipped& skipped) {
    skipped = {.source = cells.text(), .line = cells.index(), .reason = cells.text()};
}

void appendCells(QVariantList& row, const DaypartCap& cap) {
    row << cap.fromHour << cap.toHour << toCell(cap.limit);
}

void readCells(Cells& cells, DaypartCap& cap) {
    cap.fromHour = cells.number(0, 24);
    cap.toHour = cells.number(0, 24);
    cap.limit = cells.duration();
}

void appendCells(QVariantList& row, const Item& item) {
    row << kindName(item.kind) << item.arrival << item.locked << toCell(item.fixedOffset)
        << toCell(item.runOnOffset);
}

void readCells(Cells& cells, Item& item) {
    item.kind = cells.kind();
    item.arrival = cells.index(Item::kNoArrival);
    item.locked = cells.flag();
    item.fixedOffset = cells.optionalDuration();
    item.runOnOffset = cells.optionalDuration();
}

void appendCells(QVariantList& row, const Schedule& schedule) {
    const ScheduleSettings& settings = schedule.settings;
    row << toCell(schedule.name) << settings.algorithm << static_cast<qint64>(settings.seed)
        << toCell(settings.blockLength) << toCell(settings.start.time_since_epoch()) << settings.zone
        << schedule.nextArrival << schedule.plannedBlocks << schedule.freeOrder << schedule.onAir;

    const ProvedBound proved = schedule.provedBound.value_or(ProvedBound());
    row << (schedule.provedBound ? QVariant(proved.blocks) : QVariant()) << toCell(proved.method)
        << proved.fingerprint;

    const Rules& rules = schedule.rules;
    row << toCell(rules.maxSweep) << toCell(rules.maxBreak) << toCell(rules.maxAdsPerHour)
        << toCell(rules.advertiserSeparation) << toCell(rules.artistSeparation)
        << toCell(rules.titleSeparation) << rules.breaksApart << rules.categoriesApart << rules.runOn;
}

void readCells(Cells& cells, Schedule& schedule) {
    schedule.name = cells.text();
    schedule.settings = {.algorithm = cells.text(),
                         .seed = static_cast<quint64>(cells.any().toLongLong()),
                         .blockLength = Duration(cells.number(1, packing::kMaxCapacity)),
                         .start = Instant(Duration(cells.number(-kFarthestStartMs, kFarthestStartMs))),
                         .zone = cells.text()};
    schedule.nextArrival = cells.index();
    schedule.plannedBlocks = cells.index();
    schedule.freeOrder = cells.flag();
    schedule.onAir = cells.flag();

    const std::optional<qint64> provedBlocks = cells.optionalNumber(0, kLargestInt);
    const ProvedBound proved{static_cast<int>(provedBlocks.value_or(0)), cells.text(),
                             cells.any().toByteArray()};
    schedule.provedBound = provedBlocks ? std::optional(proved) : std::nullopt;

    Rules& rules = schedule.rules;
    for (std::optional<Duration>* limit :
         {&rules.maxSweep, &rules.maxBreak, &rules.maxAdsPerHour, &rules.advertiserSeparation,
          &rules.artistSeparation, &rules.titleSeparation}) {
        *limit = cells.optionalDuration();
    }
    rules.breaksApart = cells.flag();
    rules.categoriesApart = cells.flag();
    rules.runOn = cells.flag();
}

void insertRow(Database& database, const QString& table, const QVariantList& row) {
    database.run("INSERT OR REPLACE INTO " + table + " VALUES (?" +
                     QStringLiteral(",?").repeated(row.size() - 1) + u')',
                 row);
}

} // namespace hourblock::inline store
