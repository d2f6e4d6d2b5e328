// A block is a bidder that waits for good offers. Taking an item gains it the item's length, plus the value
// of the room that is left, less the value of the room it had. It wins the item only by beating the price,
// which the blocks now open set. Its value V is where the cost of waiting equals its expected winnings:
//
//     impatience · V(room) = Σ share(length) · max(0, length + V'(room − length) − V(room) − price(length))
//
// V' is for the other colour. Where many blocks want one colour, its prices are high and their room is worth
// little, which is how the balance of block ends is minded.

#include "core/packing/online/room_values.h"

namespace hourblock::packing {
namespace {

// Revisions grow rarer as the stream grows, and each forgets an eighth of the past.
constexpr std::int64_t kFirstRevision = 8;
constexpr std::int64_t kArrivalsPerInterval = 32;
constexpr std::int64_t kLongestInterval = 256;
constexpr int kMemory = 8;

/// The price is this bid from the top. The few above it will soon be gone, each with an item of its own.
constexpr int kPriceRank = 4;

} // namespace

RoomValues::RoomValues(Size capacity, int cells, int interval, const Succession& succession)
    : m_capacity(capacity), m_cells(cells), m_interval(interval), m_succession(succession),
      m_nextRevision(kFirstRevision) {}

RoomValues::Value RoomValues::change(Item item, Size room) const {
    return valueAt(m_succession.after(item.colour), positionOf(room - item.size)) -
           valueAt(item.colour, positionOf(room));
}

RoomValues::Value RoomValues::lossInQueue(Colour wanted, int cell) const {
    const Tables& own = m_tables[wanted];
    return own.values[cell] * m_impatience / std::max(own.rates[cell], m_impatience);
}

bool RoomValues::learn(Item item, int block) {
    if (block >= std::ssize(m_blocks)) {
        m_blocks.resize(block + 1, {.free = m_capacity});
    }
    count(m_blocks[block], -1);
    m_blocks[block] = {m_blocks[block].free - item.size, item.colour};
    count(m_blocks[block], 1);

    // A length between two cells counts towards both.
    const Value position = positionOf(item.size);
    Row& arrivals = m_tables[item.colour].arrivals;
    arrivals[position / kOne] += kOne - position % kOne;
    arrivals[position / kOne + 1] += position % kOne;

    if (++m_arrivals < m_nextRevision) {
        return false;
    }
    m_nextRevision +=
        std::clamp(m_arrivals / kArrivalsPerInterval, std::min(m_arrivals, m_interval), kLongestInterval);
    return true;
}

void RoomValues::count(BlockState block, int step) {
    if (block.last && block.free >= 0) {
        m_tables[m_succession.after(*block.last)].blocks[cellOf(block.free)] += step;
    }
}

/// Both in cells.
RoomValues::Value RoomValues::fillAfter(Colour colour, int length, int room) const {
    return length * kOne + m_tables[m_succession.after(colour)].values[room - length];
}

void RoomValues::revisePrices(Colour colour, Value newBlockShare) {
    Tables& own = m_tables[colour];
    std::vector<int> rooms; // Roomiest first.
    for (int room = m_cells; room >= 0; --room) {
        rooms.insert(rooms.end(), std::min<Value>(own.blocks[room], kPriceRank), room);
    }
    for (const int length : own.lengths) {
        std::array<Value, kPriceRank> bids{}; // Highest first.
        bids.fill(std::min<Value>(0, fillAfter(colour, length, m_cells) - m_cells * kOne) * newBlockShare /
                  kOne);
        for (auto room = rooms.begin(); room != rooms.end() && *room >= length; ++room) {
            Value bid = fillAfter(colour, length, *room) - own.values[*room];
            if (bid > bids.back()) {
                for (Value& held : bids) {
                    bid = std::min(bid, std::exchange(held, std::max(held, bid)));
                }
            }
        }
        // The open blocks change from one arrival to the next, so prices move only half way.
        own.prices[length] = (own.prices[length] + bids.back()) / 2;
    }
}

/// One Newton step on the equation above.
void RoomValues::reviseValue(Colour colour, int room) {
    Tables& own = m_tables[colour];
    const Row& after = m_tables[m_succession.after(colour)].values;
    const Value value = own.values[room];
    Value winnings = 0;
    Value weight = m_impatience;
    for (const int length : own.lengths) {
        if (length > room) {
            break;
        }
        const Value offer = length * kOne + after[room - length] - own.prices[length];
        const Value taken = own.arrivals[length] * static_cast<Value>(offer >= value);
        winnings += taken * offer;
        weight += taken;
    }
    own.values[room] = std::min(winnings / weight, room * kOne);
    own.rates[room] = weight;
}

void RoomValues::revise(Outlook outlook) {
    Value total = 0;
    for (const Colour colour : kColours) {
        Tables& own = m_tables[colour];
        own.lengths.clear();
        for (int length = 0; length <= m_cells; ++length) {
            if (own.arrivals[length] > 0) {
                own.lengths.push_back(length);
                total += own.arrivals[length];
            }
        }
        revisePrices(colour, outlook.newBlockShare);
    }
    m_impatience = 1 + total / outlook.patience;
    for (int room = 0; room <= m_cells; ++room) {
        for (const Colour colour : {Colour::White, Colour::Black, Colour::White, Colour::Black}) {
            reviseValue(colour, room);
        }
    }
    for (Tables& tables : m_tables.values) {
        for (Value& weight : tables.arrivals) {
            weight = weight * (kMemory - 1) / kMemory;
        }
    }
}

} // namespace hourblock::packing
