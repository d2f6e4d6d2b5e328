#pragma once

#include <QHash>
#include <QString>

#include <optional>

namespace hourblock::read {

/// The gain that a file's tags state, in hundredths of a decibel towards −18 LUFS, and no more than a stated
/// peak allows. The tags' names are in capitals.
std::optional<int> gainInTags(const QHash<QString, QString>& tags);

} // namespace hourblock::read
