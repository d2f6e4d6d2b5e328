#include "core/formats/write/air/bookings.h"
#include "core/formats/write/formats/writers.h"

namespace hourblock {
namespace {

QList<Sheet::Column> spotColumns(const QList<Sheet::Column>& more) {
    return QList<Sheet::Column>{{"advertiser", 28}, {"title", 36}, {"duration", 11}, {"cart", 9}} + more;
}

Row spotRow(const SpotAccount& spot, std::initializer_list<Cell> more) {
    Row row{spot.advertiser, spot.title, spot.duration, spot.cart};
    row.insert(row.end(), more);
    return row;
}

QList<Sheet::Column> countColumns() {
    return spotColumns({{"booked", 10}, {"scheduled", 12}, {"missing", 10}, {"reason", 50}});
}

Row countRow(const SpotAccount& spot) {
    return spotRow(spot, {spot.booked, qint64(spot.times.size()), spot.missing(), spot.reasons.join("; ")});
}

} // namespace

void writeAdvertisersCsv(const Job& job, Output& out) {
    const auto forEachRow = [&job](const Sheet::RowTaker& take) {
        for (const SpotAccount& spot : spotAccounts(job.schedule)) {
            QStringList times;
            for (const Instant time : spot.times) {
                times.append(job.timeline.iso(time));
            }
            Row row = countRow(spot);
            row.emplace_back(times.join(u' '));
            take(row);
        }
    };
    writeAsCsv({.columns = countColumns() << Sheet::Column{"times"}, .forEachRow = forEachRow}, out);
}

void writeAdvertisersXlsx(const Job& job, Output& out) {
    const QList<SpotAccount> spots = spotAccounts(job.schedule);
    const auto forEachSpot = [&](const Sheet::RowTaker& take) {
        for (const SpotAccount& spot : spots) {
            take(countRow(spot));
        }
    };
    const auto forEachPlay = [&](const Sheet::RowTaker& take) {
        for (const SpotAccount& spot : spots) {
            for (const Instant time : spot.times) {
                take(spotRow(spot, {job.timeline.local(time)}));
            }
        }
    };
    out.addWorkbook({{"Spots", countColumns(), forEachSpot},
                     withOffsets({"Plays", spotColumns({{"start", 20}}), forEachPlay})});
}

} // namespace hourblock
