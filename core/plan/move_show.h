#pragma once

#include "core/model/schedule.h"

// A show moves with all its parts and the time that it holds. Among songs it simply takes their time. Onto
// other shows it trades places with them, or else those in between close up. Episodes stay in order, and
// spots in their hours where they can.

namespace hourblock::plan {

/// Whether a show, or a part of one, stands there in a planned block.
bool isShowAt(const Schedule& schedule, Place place);

/// What moving a show would come to.
struct ShowMove {
    QString refusal; ///< Empty when it may go there.
    bool staysPut = false;
    Interval time;   ///< That it would hold.
    QString outcome; ///< "It trades places with “Nine Fathoms”."
};

/// `target` is any place in the show or among the songs that it should take the place of.
ShowMove tryShowMove(const Schedule& schedule, Place show, Place target, Instant now);

/// Returns where the show now starts. Throws Error, and changes nothing, when it may not go there.
Place moveShow(Schedule& schedule, const QList<Cut>& library, Place show, Place target, Instant now);

/// Gives the slot of a film, or another show that takes no turn in a series, to the most rested one that
/// fits. False, with nothing changed, where there is none, or no clock asks for a show there.
bool replaceFilm(Schedule& schedule, const QList<Cut>& library, Place film, Instant now);

} // namespace hourblock::plan
