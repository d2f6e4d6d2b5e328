#pragma once

#include "core/model/schedule.h"

namespace hourblock::report {

/// How often one recording really aired.
struct MusicUse {
    Cut song; ///< As the library has it now, or else as the log or the as-run does.
    qint64 plays = 0;
    Duration airTime{};
    Instant first;
    Instant last;
};

/// The songs that aired from `from` up to but without `to`, unscheduled ones too, by artist and title.
QList<MusicUse> musicAired(const Schedule& schedule, const QList<Cut>& library, Instant from, Instant to);

} // namespace hourblock::report
