#pragma once

#include "core/formats/read/plain_table.h"

// A cut's fields as they are typed. fieldText() spells them.

namespace hourblock {

/// The field's name as a column heading.
QString fieldTitle(Field field);

/// Throws Error with the cause. Only for the fields of a cut and its booking, not those of an order.
void setField(Cut& cut, Field field, const QString& text);

/// Throws Error, naming the cut, when its times or dates contradict each other.
void requireSound(const Cut& cut);

} // namespace hourblock
