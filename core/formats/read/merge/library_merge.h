#pragma once

#include "core/formats/read/merge/counts.h"
#include "core/formats/read/record.h"
#include "core/model/station.h"

#include <functional>

namespace hourblock {

/// Brings cuts into the library without doubling those that it has. A cut is known by its file, also where
/// that has moved, else its cart number, else its title, artist and advertiser; one with plays needs the same
/// length too. Known cuts keep their ids, and what the new version leaves empty. Each record becomes its cut
/// as the library now has it, but for the booking of an order or a fixed event, which stays on the record
/// alone.
MergeCounts mergeIntoLibrary(Station& station, QList<Record>& records);

/// Gives the records that `asks` picks the file or cart of the cut that each names, by which a merge then
/// knows it.
void findNamedCuts(Station& station, QList<Record>& records, const std::function<bool(const Record&)>& asks);

/// Whether a record corrects a cut that it differs from in length, title, advertiser or kind.
using Corrects = std::function<bool(qsizetype record, const Cut& namesake)>;

MergeCounts mergeIntoLibrary(Station& station, QList<Record>& records, const Corrects& corrects);

/// Gives the log the fixed events among records that have been through mergeIntoLibrary(). A cut's events
/// take the place of those that it had, so these counts are of cuts.
MergeCounts mergeFixedEvents(Station& station, const QList<Record>& records);

} // namespace hourblock
