#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Makes way for the short plays of the planned schedule on show, and says what that would change before it
/// changes anything.
void optimiseLog(Document& document, QWidget* parent);

} // namespace hourblock
