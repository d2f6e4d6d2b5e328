#pragma once

#include "core/model/cut.h"

#include <optional>

class QWidget;

namespace hourblock {

/// What a cut is there for, which decides the field that it cannot do without.
enum class CutRole : quint8 { Plain, Order, FixedEvent };

/// Lets the user edit a cut and when it may air. Nothing when cancelled.
std::optional<Cut> askForCut(QWidget* parent, const Cut& cut, CutRole role = CutRole::Plain);

CutRole roleOf(const Cut& cut);

} // namespace hourblock
