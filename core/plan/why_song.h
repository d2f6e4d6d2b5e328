#pragma once

#include "core/model/running_order.h"

namespace hourblock::plan {

/// What the song rules had to do with the planner's choice of this song, in whole sentences that each begin
/// with a space. Empty where they had no part.
QString whatSongRulesDid(const Schedule& schedule, const QList<Cut>& library, const Airing& song);

} // namespace hourblock::plan
