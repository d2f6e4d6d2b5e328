#pragma once

#include <QString>

class QWidget;

namespace hourblock {

class Document;

// Each asks for days and a format, saves a report of the schedule on show, and returns a sentence on where it
// is; nothing when it was cancelled.

QString saveAffidavits(const Document& document, QWidget* parent);
QString saveMusicReport(const Document& document, QWidget* parent);

} // namespace hourblock
