#pragma once

#include "core/model/rules.h"

#include <functional>

class QWidget;

namespace hourblock {

/// Makes in one cut what was changed in the dialog. Throws Error when the cut would be unsound.
using CutChange = std::function<void(Cut&)>;

/// Shows what the cuts have in common. OK calls `apply`, which throws Error to keep the dialog open.
void editCuts(QWidget* parent, const QList<Cut>& cuts, const std::function<void(const CutChange&)>& apply);

/// These give nothing when cancelled.
std::optional<Cut> askForCut(QWidget* parent, const Cut& cut);
std::optional<FixedEvent> askForFixedEvent(QWidget* parent, const FixedEvent& event);

} // namespace hourblock
