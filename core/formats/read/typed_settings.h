#pragma once

#include "core/model/rules.h"
#include "core/model/timeline.h"

// A schedule's settings as typed into a field or an option. Each throws Error with the cause.

namespace hourblock {

Duration parseBlockLength(const QString& text);

/// The zone's IANA name, whatever the letter case.
QString parseZone(const QString& text);

/// A time on the clock's zone, unless it gives its own offset. Refuses one that the clocks skip.
Instant parseStart(const QString& text, const Timeline& timeline);

/// "06-10=40:00, 22-02=20:00": each daypart's hours, then its ad time. No text means no dayparts.
QList<DaypartCap> parseDaypartCaps(const QString& text);
QString daypartCapsText(const QList<DaypartCap>& caps);

/// "Drive=16-19", or with days "Drive=Mon-Fri 16-19".
Daypart parseDaypart(const QString& text);

/// Each of `more` takes the place of the one with its name, or goes at the end.
QList<Daypart> withDayparts(QList<Daypart> dayparts, const QList<Daypart>& more);

/// "Jingles=3"; "3" for any filler; "off" or nothing for none.
SweepIdents parseIdents(const QString& text);
QString identsText(const SweepIdents& idents);

} // namespace hourblock
