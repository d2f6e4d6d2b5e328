#pragma once

#include "core/stream/compare/comparison.h"
#include "core/stream/compare/spread.h"

namespace hourblock {

/// A title or story of core/packing in the user's language.
QString paperWords(std::string_view words);

/// "Theorem 1 · n = 10": where a generated stream comes from, so that a reader can make it again.
QStringList originOf(const packing::Recipe& recipe);

/// Translates what came from core/packing. With kinds ignored, a construction's story gives way to a warning.
void reword(compare::Subject& subject);
void reword(compare::Spread& spread);

/// Also gives the bounds the names that the Schedule page has for them. `optimum` may be null.
void reword(compare::Comparison& comparison, const optimise::Result* optimum);

} // namespace hourblock
