#pragma once

#include "core/model/schedule.h"

class QWidget;

// Where a series goes on. Each is one step, which mends the hours that follow.

namespace hourblock {

class Document;

inline bool isEpisode(const Cut& cut) {
    return !cut.details->series.isEmpty();
}

/// Whether the item of the log is an episode that takes its turn in a series of several.
bool runsInOrder(const Document& document, Place place);

/// From now on, its series goes on with this episode.
void airEpisodeNext(Document& document, CutId episode);

/// From the picked airing in the log on, its series goes on with the episode after it.
void skipEpisode(Document& document, Pick pick);

/// The same with an episode that the user chooses.
void chooseEpisode(Document& document, QWidget* parent, Pick pick);

} // namespace hourblock
