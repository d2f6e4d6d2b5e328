#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Asks for a period, its orders and its rules, and plans it as one edit.
void planSchedule(Document& document, QWidget* parent);

} // namespace hourblock
