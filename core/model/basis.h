#pragma once

#include "core/model/timeline.h"

// What goes into a planned hour's Basis.

namespace hourblock {

/// Of the clock and the fixed events that the block is due.
quint64 frameDigest(const Schedule& schedule, const Timeline& timeline, int block);

/// With the digests of the rules and the zone, and the newest cut. The rest is each block's own.
Basis sharedBasis(const Schedule& schedule, const QList<Cut>& library);

/// That of a block which is up to date.
Basis currentBasis(Basis shared, const Schedule& schedule, const Timeline& timeline, int block);

/// Of the cuts that have this title, series or category.
quint64 offerDigest(const QList<Cut>& library, const QString& name);

/// Whether the row stands for a name that a clock asks for, and not for a cut.
inline bool isAskedName(const Unplaced& listed) {
    return listed.order.isEmpty() && listed.cut.id == kNoCut && listed.cut.kind == Kind::Programme &&
           listed.cut.duration == Duration::zero();
}

} // namespace hourblock
