#pragma once

#include "core/model/station.h"

#include <QSet>

// None of these mends the log: the caller does.

namespace hourblock {

/// Throws Error when the library no longer has it.
Cut& cutToEdit(Station& station, CutId id);

/// Puts a person's version of a cut into the library.
void storeEdited(Station& station, Cut cut, Instant now);

/// A cut that was just given a file takes the place of the one that a scan made of that file. Throws Error
/// where a spot would get a song's file, or another advertiser's.
void claimFile(Station& station, CutId id, Instant now);

/// Whether a running order or a fixed event of the log has it.
bool isInUse(const Station& station, CutId id, Instant now);

/// The library's cut that each of `asked` names, or null. A spot of another length is another spot once an
/// order has it.
std::vector<const Cut*> askedCutsIn(const Station& station, const std::vector<const Cut*>& asked);

/// For a cut without an id, the library's that equals it or that it names. It is added where there is none.
Shared<Cut> inLibrary(Station& station, const Shared<Cut>& cut);

/// Throws Error for a cut that is in use.
void removeCuts(Station& station, const QSet<CutId>& ids, Instant now);

/// Two cuts that are one.
struct Twins {
    CutId kept;    ///< It has no file that is there.
    CutId dropped; ///< It has the file.
};

/// Looks on disk for the cuts' files.
QList<Twins> twinsIn(const QList<Cut>& library);

/// Each kept cut takes the other's file, and its place in orders and fixed events.
void joinTwins(Station& station, const QList<Twins>& twins, Instant now);

} // namespace hourblock
