#pragma once

#include "core/formats/read/record.h"

namespace hourblock {

/// The field as the plain table spells it, so that it reads back the same; empty where it is not set.
QString fieldText(const Cut& cut, Field field);
QString fieldText(const Record& record, Field field);

/// Title, kind and duration, and the other fields that any of the records has.
QList<Field> fieldsUsed(const QList<Record>& records);

} // namespace hourblock
