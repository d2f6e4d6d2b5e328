#pragma once

#include "core/formats/write/as_run/as_run_reports.h"
#include "core/formats/write/pages/booklet.h"
#include "core/report/as_run/affidavits.h"

namespace hourblock {

/// No page names two advertisers, so that each can be sent on. The choice has both its days.
Booklet affidavitPages(const QList<report::Affidavit>& affidavits, const ScheduleSettings& settings,
                       const AiredChoice& choice);

/// What there is to say of an aired play beside its time; mostly nothing.
QString remarkOn(const report::Outcome& play);

} // namespace hourblock
