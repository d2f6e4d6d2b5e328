#pragma once

#include "core/model/cut.h"

#include <QHash>

#include <optional>

namespace hourblock::read {

/// Letters and digits only, in lower case and without accents, so that spellings of one word compare equal.
QString folded(QStringView text);

/// The folded form of each word in a list parted by spaces.
QStringList foldedWords(QStringView words);

/// "programme", "ad", "Werbung", "black" and the like.
std::optional<Kind> kindOf(QStringView word);

/// Narrower than kindOf(): as a genre or in a file's name, "black", "break" and "C" mean other things.
bool namesCommercials(QStringView word);

/// As kindOf(), but among codes, where "pub" and "B" mean other things.
std::optional<Kind> kindAmongCodes(QStringView word);

std::optional<bool> yesOrNo(QStringView word);

/// "12", "12.0", "10,001", "10 001", "1.2E+01", and the same in full-width digits.
std::optional<qint64> wholeNumber(QStringView text);

/// Whether a cell says that it has no value: empty, "-", "n/a", "NULL".
bool isBlank(QStringView cell);

/// User text for a message: in quotes, on one line and not too long.
QString quoted(QStringView text);

} // namespace hourblock::read
