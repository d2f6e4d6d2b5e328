#pragma once

#include "core/formats/read/field.h"
#include "core/model/schedule.h"

// An order's fields as they are typed. Plays carries its period: "30 a week".

namespace hourblock {

QString orderFieldTitle(Field field);

/// Hours that are a daypart's go by its name.
QString orderFieldText(const Order& order, Field field, const QList<Daypart>& dayparts);

/// The advertiser and the category are those of all its spots, and a cut's other fields those of the first.
/// Throws Error.
void setOrderField(Order& order, Field field, const QString& text, const QList<Daypart>& dayparts);

/// Throws Error with what keeps the order from ever airing in the log.
void requireSense(const Order& order, const Schedule& log);

} // namespace hourblock
