#pragma once

#include "core/stream/compare/subject.h"

class QWidget;

namespace hourblock {

class Document;

void showConflictGraph(QWidget* parent, compare::Subject subject);

/// For the placed items of the schedule on show, which are those that its LB3 counts.
void showScheduleConflicts(Document& document, QWidget* parent);

} // namespace hourblock
