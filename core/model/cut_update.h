#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// A file may be so much longer or shorter than the length that was sold, as an encoder leaves it.
constexpr Duration kLengthTolerance = std::chrono::milliseconds(500);

/// `old` with what a row or a reading of its file says. Each value goes to the stronger origin, and a length
/// that was read from the file beats a row's.
Cut updatedCut(const Cut& old, const Cut& fresh);

/// Follows a person's edit of `before`: what differs is theirs, and what was known of another file is
/// dropped.
void settleEdit(Cut& cut, const Cut& before);

/// Whether its file was measured, and may have been replaced since.
bool awaitsMeasuring(const Cut& cut);

bool wasReplaced(const FileMark& old, const FileMark& fresh);

/// Equal in all but what is known of their files.
bool areAlike(const Cut& one, const Cut& other);

} // namespace hourblock
