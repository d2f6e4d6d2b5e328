#pragma once

#include "core/model/clock.h"

namespace hourblock {

/// ":15", ":15:30".
QString slotStartText(Duration at);

/// ":15 ± 3"; empty for a slot that follows on.
QString slotTimeText(const Slot& slot);

/// "Break, up to 3:00", "Music: Current 2, Gold 1".
QString slotInWords(const Slot& slot);

} // namespace hourblock
