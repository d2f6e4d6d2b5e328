#pragma once

class QWidget;

namespace hourblock {

class Document;

/// Adds the sample day as a schedule, partly placed and partly waiting. An empty library gets its cuts.
void addSampleDay(Document& document, QWidget* parent);

/// The same for a day that is planned from a library and orders, under rules.
void addSampleStation(Document& document, QWidget* parent);

} // namespace hourblock
