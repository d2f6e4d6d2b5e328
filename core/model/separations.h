#pragma once

#include "core/model/rules.h"

#include <QVarLengthArray>

#include <span>

namespace hourblock {

/// Views into a cut. Two names are the same when they differ only in case.
using Names = QVarLengthArray<QStringView, 4>;

/// A field by which cuts are kept apart.
struct Separation {
    const char* key; ///< As typed after --separate.
    QString (*noun)();
    std::optional<Duration> Rules::* distance;
    Names (*names)(const Cut& cut);
};

/// Advertiser, artist and title.
std::span<const Separation> separations();

/// A spot that names no advertiser stands for its own title.
Names advertisersOf(const Cut& cut);

/// "A; B", "A,B", "A/B", "A feat. B", "A vs. B", "A + B" and "A x B" credit two artists; "Earth, Wind & Fire"
/// is one, unless creditDuets() found otherwise. The episodes of a series credit none, since they air back to
/// back by design.
Names artistsOf(const Cut& cut);

/// Splits "A & B" into its artists where some cut of the library credits one of them alone.
void creditDuets(QList<Cut>& library);

/// Stands for a name in an index, the same on every machine.
quint64 nameKey(QStringView name);

} // namespace hourblock
