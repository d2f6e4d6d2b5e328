#pragma once

#include <QtGlobal>

namespace hourblock::inline store {

class Database;

/// "HBLK", in SQLite's header.
constexpr quint32 kApplicationId = 0x48424C4B;

/// The format that is written. Every earlier one is read.
constexpr int kFormat = 3;

/// 0 for a database with nothing in it. Refuses a foreign or newer one.
int formatOf(Database& database);

/// Puts the empty tables of kFormat in the place of an earlier format's, as part of a transaction.
void makeTables(Database& database);

} // namespace hourblock::inline store
