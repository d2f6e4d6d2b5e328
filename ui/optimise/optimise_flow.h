#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Shows the dialog that optimises the schedule on show, and puts the result in as one undo step.
void showOptimiser(Document& document, QWidget* parent);

} // namespace hourblock
