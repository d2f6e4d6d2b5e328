#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// A cut whose length is exactly its duration divided by `divisor`, in lowest terms.
struct ExactCut {
    Cut cut;
    qint64 divisor = 1;
};

/// A length, with or without a title before it. The length is a duration or a share of the block: "25:00",
/// "1/3", "0.5", "Night Mail 2/41". Nothing is rounded. Throws Error, naming a spelling that works.
ExactCut parseTypedItem(const QString& text, Kind kind, Duration blockLength);

} // namespace hourblock
