#pragma once

#include <QList>
#include <QString>

namespace hourblock::read {

class Xml;

/// What a cell's format makes of its number.
enum class Shown : quint8 { Number, Date, Time, HoursAndMinutes };

Shown shownBy(const QString& formatCode);

/// One for each cell style in a workbook's styles part.
QList<Shown> readStyles(Xml& xml);

/// The number as text that the table's parsers read exactly: "29.9", "0:03:25.500" or "2027-03-01".
QString numberText(double value, Shown shown, bool from1904);

} // namespace hourblock::read
