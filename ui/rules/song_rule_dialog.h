#pragma once

#include "core/model/schedule.h"

class QWidget;

namespace hourblock {

/// Says, as the rule is typed, whether the library can keep it. Nothing when it was cancelled.
std::optional<SongRule> askForSongRule(QWidget* parent, const SongRule& rule, const Schedule& schedule,
                                       const QList<Cut>& library);

} // namespace hourblock
