#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Edits the name, algorithm, block length, start and zone of the schedule on show, as one undo step.
void editScheduleSettings(Document& document, QWidget* parent);

/// Adds an empty schedule with the same settings and rules, starting the day after the one on show.
void addEmptySchedule(Document& document, QWidget* parent);

} // namespace hourblock
