#pragma once

#include "core/rules/referee.h"

namespace hourblock::inline stream {

/// Whether what is set down stands alone, or becomes part of a neighbouring sweep or break.
enum class Join : quint8 { None, Previous, Next };

/// The point before the item at `position`.
struct Opening {
    int block = 0;
    int position = 0;
    Join join = Join::None;
};

/// A block as it would be with something added, or why it cannot be so.
struct Offer {
    int index = 0;
    Block block;
    int position = 0; ///< Where the addition stands.
    int entry = 0;
    Refusal refusal;
};

/// Asks the referee about the item at one opening. Filler from the position `settled` on gives way to it.
Offer offerAt(Referee& referee, Opening opening, const Item& item, int settled);

/// Whether the cuts of `item` may become part of `host`, the rules aside.
bool gathers(const Schedule& schedule, const Item& host, const Item& item);

/// Keeps the refusal that says the most; of equals, the earlier.
void keepTelling(Refusal& kept, const Refusal& other);

/// Consecutive blocks that hold a programme between them.
struct RunOn {
    std::vector<Block> blocks;
    Refusal refusal;
};

/// Lays a programme from the top of the block `first`, around the fixed events, through blocks that hold
/// nothing else.
RunOn offerRunOn(Referee& referee, int first, const Item& item);

} // namespace hourblock::inline stream
