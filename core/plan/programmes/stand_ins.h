#pragma once

#include "core/model/schedule.h"

namespace hourblock::plan {

/// The categories that the grid's clocks play around that day, sorted and with their case folded. Empty when
/// they play any song.
QStringList categoriesOfGrid(const Plan& plan, QDate day);

} // namespace hourblock::plan
