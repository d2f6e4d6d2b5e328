#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Lists the rows of the schedule's imports that gave no cut, and offers to clear the list.
void showSkippedRows(Document& document, QWidget* parent);

} // namespace hourblock
