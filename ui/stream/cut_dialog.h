#pragma once

#include "core/broadcast/cut.h"

#include <optional>

class QWidget;

namespace hourblock {

/// Lets the user edit a cut. Nothing when they cancel.
std::optional<Cut> askForCut(QWidget* parent, const Cut& cut);

} // namespace hourblock
