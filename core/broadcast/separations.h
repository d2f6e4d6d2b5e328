#pragma once

#include "core/broadcast/rules.h"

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

/// "A; B" and "A,B" credit two artists; "Earth, Wind & Fire" is one.
Names artistsOf(const Cut& cut);

/// Stands for a name in an index, the same on every machine.
quint64 nameKey(QStringView name);

} // namespace hourblock
