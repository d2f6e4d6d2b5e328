#pragma once

#include "core/plan/programmes/choices.h"
#include "core/plan/programmes/song_prices.h"

namespace hourblock::plan {

/// Swaps songs one for one until the lineup keeps the song rules, as far as the library lets it, and settles
/// the prices for that. Closing then puts the time right.
Scored keepSongRules(Scored scored, const Scorer& scorer, SongPrices& prices, Choices& choices);

} // namespace hourblock::plan
