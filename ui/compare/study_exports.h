#pragma once

#include "ui/compare/slide.h"

// What the Compare page can save, as it stands now. A list is empty when there is nothing of the kind.

namespace hourblock {

class Study;

bool hasBoards(const Study& study);
Slide boardsSlide(const Study& study);

QList<SaveChoice> boardChoices(const Study& study);
QList<SaveChoice> chartChoices(const Study& study);
QList<SaveChoice> tableChoices(const Study& study);

} // namespace hourblock
