#pragma once

class QWidget;

namespace hourblock {

class Document;

void exportSchedule(Document& document, QWidget* parent);
void printSchedule(Document& document, QWidget* parent);

} // namespace hourblock
