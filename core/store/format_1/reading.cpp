#include "core/model/text.h"
#include "core/packing/item.h"
#include "core/store/database.h"
#include "core/store/format_1/format_1.h"
#include "core/store/station_tables.h"

#include <QSqlRecord>

namespace hourblock::inline store::format_1 {
namespace {

constexpr qint64 kLongestMs = 1'000'000'000'000;
constexpr qint64 kFarthestStartMs = 253'402'300'800'000;
constexpr int kLargestInt = std::numeric_limits<int>::max();

/// Reads a row's cells from left to right. A value that Hourblock never wrote is reported as damage.
class Cells {
public:
    Cells(const Database& database, const QSqlQuery& row, int first)
        : m_database(database), m_row(row), m_column(first) {}

    QVariant any() { return m_row.value(m_column++); }
    QString text() { return any().toString(); }
    bool flag() { return any().toBool(); }

    std::optional<qint64> optionalNumber(qint64 least, qint64 most) {
        const QVariant cell = any();
        if (cell.isNull()) {
            return std::nullopt;
        }
        const qint64 value = cell.toLongLong();
        require(cell.typeId() == QMetaType::LongLong && value >= least && value <= most);
        return value;
    }

    qint64 number(qint64 least, qint64 most) {
        const std::optional<qint64> value = optionalNumber(least, most);
        require(value.has_value());
        return value.value_or(least);
    }

    int index(int least = 0) { return static_cast<int>(number(least, kLargestInt)); }
    Duration duration() { return Duration(number(0, kLongestMs)); }

    std::optional<Duration> optionalDuration() {
        const std::optional<qint64> value = optionalNumber(0, kLongestMs);
        return value ? std::optional(Duration(*value)) : std::nullopt;
    }

    QDate date() {
        const QString written = text();
        const QDate parsed = written.isEmpty() ? QDate() : QDate::fromString(written, Qt::ISODate);
        require(written.isEmpty() || parsed.isValid());
        return parsed;
    }

    /// Which of the words it is.
    qsizetype among(std::initializer_list<QStringView> words) {
        const auto* found = std::ranges::find(words, text());
        require(found != words.end());
        return found - words.begin();
    }

    Kind kind() { return static_cast<Kind>(among({u"programme", u"commercial", u"filler"})); }

    /// Of the cell that was read last.
    void require(bool sound) const {
        if (!sound) {
            throw m_database.damaged(Text::tr("“%1” in the column %2")
                                         .arg(m_row.value(m_column - 1).toString().left(40),
                                              m_row.record().fieldName(m_column - 1)));
        }
    }

private:
    const Database& m_database;
    const QSqlQuery& m_row;
    int m_column;
};

Row rowIn(Cells& cells) {
    Row row{.cut = {.title = cells.text(), .kind = cells.kind(), .duration = cells.duration()}};
    Cut& cut = row.cut;
    for (QString* field : {&cut.artist, &cut.advertiser, &cut.category, &cut.file, &cut.cart}) {
        *field = cells.text();
    }
    cut.booking.from = cells.date();
    cut.booking.to = cells.date();
    row.plays = static_cast<int>(cells.optionalNumber(0, kLargestInt).value_or(0));
    cut.booking.hours = cells.optionalNumber(0, Booking::kAllHours).value_or(Booking::kAllHours);
    cut.booking.weekdays = cells.optionalNumber(0, Booking::kAllWeekdays).value_or(Booking::kAllWeekdays);
    const qsizetype every = cells.among({u"", u"hourly", u"daily"});
    const Duration at = cells.optionalDuration().value_or(Duration());
    if (every > 0) {
        row.fixed = FixedTime{every == 1 ? Recurrence::Hourly : Recurrence::Daily, at};
    }
    return row;
}

template <typename Parse>
auto listIn(Database& database, const char* table, int owner, Parse parse) {
    QList<std::invoke_result_t<Parse, Cells&>> list;
    QSqlQuery& rows = database.run(
        QStringLiteral("SELECT * FROM %1 WHERE owner = ? ORDER BY position").arg(QLatin1String(table)),
        {owner});
    std::optional<qint64> expected;
    while (database.next(rows)) {
        Cells cells(database, rows, 1);
        const qint64 position = cells.any().toLongLong();
        cells.require(position == expected.value_or(position));
        expected = position + 1;
        list.append(parse(cells));
    }
    return list;
}

QList<OldBlock> blocksIn(Database& database, int schedule) {
    QList<OldBlock> blocks;
    QSqlQuery& heads =
        database.run("SELECT number, locked FROM block WHERE schedule = ? ORDER BY number", {schedule});
    while (database.next(heads)) {
        Cells cells(database, heads, 0);
        cells.number(blocks.size(), blocks.size());
        blocks.append(OldBlock{.locked = cells.flag()});
    }
    QSqlQuery& rows =
        database.run("SELECT * FROM placed WHERE schedule = ? ORDER BY block, item, position", {schedule});
    while (database.next(rows)) {
        Cells cells(database, rows, 1);
        QList<OldItem>& items = blocks[cells.number(0, blocks.size() - 1)].items;
        if (cells.number(std::max<qsizetype>(items.size() - 1, 0), items.size()) == items.size()) {
            items.emplace_back();
        }
        OldItem& old = items.last();
        cells.number(old.rows.size(), old.rows.size());
        old.item = {.kind = cells.kind(),
                    .arrival = cells.index(Item::kNoArrival),
                    .locked = cells.flag(),
                    .fixedOffset = cells.optionalDuration()};
        old.runOnOffset = cells.optionalDuration();
        old.rows.append(rowIn(cells));
    }
    return blocks;
}

OldSchedule scheduleIn(Cells& cells) {
    OldSchedule old;
    Schedule& schedule = old.schedule;
    schedule.name = cells.text();
    schedule.settings = {.algorithm = cells.text(),
                         .seed = static_cast<quint64>(cells.any().toLongLong()),
                         .blockLength = Duration(cells.number(1, packing::kMaxCapacity)),
                         .start = Instant(Duration(cells.number(-kFarthestStartMs, kFarthestStartMs))),
                         .zone = cells.text()};
    schedule.nextArrival = cells.index();
    old.plannedBlocks = cells.index();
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
    return old;
}

void readLists(Database& database, int number, OldSchedule& old) {
    old.blocks = blocksIn(database, number);
    old.waiting = listIn(database, "waiting", number, rowIn);
    old.booked = listIn(database, "booked", number, rowIn);
    old.fixedEvents = listIn(database, "fixed_event", number, rowIn);
    old.unplaced = listIn(database, "unplaced", number, [](Cells& cells) {
        return OldUnplaced{cells.text(), cells.index(Item::kNoArrival), rowIn(cells)};
    });
    old.schedule.skipped = listIn(database, "skipped", number, [](Cells& cells) {
        return Skipped{cells.text(), cells.index(), cells.text()};
    });
    old.schedule.rules.daypartCaps = listIn(database, "daypart_cap", number, [](Cells& cells) {
        return DaypartCap{static_cast<int>(cells.number(0, 24)), static_cast<int>(cells.number(0, 24)),
                          cells.duration()};
    });
}

} // namespace

OldStation read(Database& database) {
    OldStation station{.library = listIn(database, "library", 0, rowIn)};
    QSqlQuery& rows = database.run("SELECT * FROM schedule ORDER BY number");
    for (int number = 0; database.next(rows); ++number) {
        Cells cells(database, rows, 0);
        cells.number(number, number);
        OldSchedule& old = station.schedules.emplace_back(scheduleIn(cells));
        requireKnownZone(database, old.schedule);
        readLists(database, number, old);
    }
    return station;
}

} // namespace hourblock::inline store::format_1
