#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Lets the user change the rules of the schedule on show, as one edit.
void editRules(Document& document, QWidget* parent);

} // namespace hourblock
