#pragma once

#include <QStringList>

#include <span>

namespace hourblock::inline store {

class Database;

/// "HBLK", in SQLite's header.
constexpr quint32 kApplicationId = 0x48424C4B;

/// The statements that lead from one format version to the next. A released one never changes.
using Migration = QStringList;

/// Entry n makes version n + 1, so their number is the current version.
std::span<const Migration> migrations();

/// Brings an empty or older file up to date in one transaction, after a backup. Refuses a foreign or
/// newer one.
void migrate(Database& database, std::span<const Migration> steps = migrations());

/// Guards against a file that a newer Hourblock has migrated, or that was swapped, since it was opened.
void requireCurrentVersion(Database& database);

} // namespace hourblock::inline store
