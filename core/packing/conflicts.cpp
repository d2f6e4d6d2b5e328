// LB3, the largest clique of the conflict graph.
//
// Two items conflict when they overfill a block together with the smallest item of the other colour between
// them, their separator. So stretches of the stream are joined across ever smaller separators, and each
// stretch keeps one list: for every k, the largest item that is the smallest of some clique of k. The list's
// length is the stretch's clique number. A join costs a logarithm for each entry that it strikes out or moves
// from the shorter list to the longer, which makes O(n log² n) at worst.

#include "core/packing/conflicts.h"

#include "core/packing/bounds.h"

#include <algorithm>
#include <limits>
#include <queue>
#include <set>

namespace hourblock::packing {
namespace {

/// Orders items by size, then by arrival.
using Key = std::int64_t;

constexpr Key keyOf(Size size, int index) {
    return size << 32 | index;
}

constexpr Size sizeOf(Key key) {
    return key >> 32;
}

/// Stands for the separator of two items that have none: they conflict whatever their sizes.
constexpr Size kNoSeparator = kMaxCapacity + 1;

class Stretch {
public:
    explicit Stretch(Key item) { m_large.push(item); }

    std::size_t cliqueNumber() const { return m_large.size() + m_small.size(); }

    /// The smallest item of a largest clique.
    Key smallest() const { return m_small.empty() ? m_large.top() : *m_small.begin(); }

    /// Items on different sides conflict when they total more than `room`.
    void join(Stretch& other, Size room) {
        demote(room);
        other.demote(room);
        strikeOut(other, room);
        other.strikeOut(*this, room);
        keepBetterSmall(other);
        if (m_large.size() < other.m_large.size()) {
            m_large.swap(other.m_large);
        }
        for (const Key key : other.m_large.keys()) {
            m_large.push(key);
        }
    }

private:
    struct MinHeap : std::priority_queue<Key, std::vector<Key>, std::greater<>> {
        const std::vector<Key>& keys() const { return c; }
    };

    void demote(Size room) {
        for (; !m_large.empty() && 2 * sizeOf(m_large.top()) <= room; m_large.pop()) {
            m_small.insert(m_small.end(), m_large.top());
        }
    }

    /// The other side's large items join every clique but those with an item small enough to fit beside
    /// them. Each of those falls one behind, which takes the first such entry off the list.
    void strikeOut(Stretch& other, Size room) {
        std::vector<Key> taken;
        for (; !m_small.empty() && !other.m_large.empty(); other.m_large.pop()) {
            const Size fitting = room - sizeOf(other.m_large.top());
            if (sizeOf(*m_small.begin()) > fitting) {
                break;
            }
            m_small.erase(std::prev(m_small.lower_bound(keyOf(fitting + 1, 0))));
            taken.push_back(other.m_large.top());
        }
        for (const Key key : taken) {
            other.m_large.push(key);
        }
    }

    /// A clique takes its small items from one side, so the two lists compete place by place.
    void keepBetterSmall(Stretch& other) {
        if (m_small.size() < other.m_small.size()) {
            m_small.swap(other.m_small);
        }
        std::set<Key> winners;
        while (!other.m_small.empty()) {
            auto mine = m_small.extract(std::prev(m_small.end()));
            auto theirs = other.m_small.extract(std::prev(other.m_small.end()));
            winners.insert(winners.begin(), std::move(mine.value() > theirs.value() ? mine : theirs));
        }
        while (!winners.empty()) {
            m_small.insert(m_small.end(), winners.extract(winners.begin()));
        }
    }

    MinHeap m_large;       ///< Over half the room, so any two conflict.
    std::set<Key> m_small; ///< The rest of the list.
};

/// The item and its larger neighbours, which form a clique by the paper's Lemma 9.
std::vector<int> cliqueAbove(const Instance& instance, Key smallest) {
    const auto item = static_cast<int>(smallest & std::numeric_limits<int>::max());
    std::vector<int> clique = conflictsOf(instance, item);
    std::erase_if(clique, [&](int other) { return keyOf(instance.items[other].size, other) < smallest; });
    clique.insert(std::ranges::lower_bound(clique, item), item);
    return clique;
}

std::vector<int> largestClique(const Instance& instance, Colour colour) {
    struct Pending {
        Stretch stretch;
        Size separator; ///< From the stretch before; these ascend along the stack.
    };
    std::vector<Pending> stack;
    const auto joinDownTo = [&](Size separator) {
        for (; stack.size() > 1 && stack.back().separator >= separator; stack.pop_back()) {
            Pending& top = stack.back();
            stack[stack.size() - 2].stretch.join(top.stretch, instance.capacity - top.separator);
        }
    };
    Size separator = kNoSeparator;
    for (int index = 0; index < std::ssize(instance.items); ++index) {
        const Item item = instance.items[index];
        if (item.colour != colour) {
            separator = std::min(separator, item.size);
            continue;
        }
        joinDownTo(separator);
        stack.push_back({Stretch(keyOf(item.size, index)), separator});
        separator = kNoSeparator;
    }
    joinDownTo(0);
    return stack.empty() ? std::vector<int>() : cliqueAbove(instance, stack.front().stretch.smallest());
}

} // namespace

std::vector<int> conflictsOf(const Instance& instance, int item) {
    const Item own = instance.items[item];
    std::vector<int> neighbours;
    const auto scan = [&](int step) {
        Size separator = kNoSeparator;
        for (int index = item + step; index >= 0 && index < std::ssize(instance.items); index += step) {
            const Item other = instance.items[index];
            if (other.colour != own.colour) {
                separator = std::min(separator, other.size);
            } else if (own.size + separator + other.size > instance.capacity) {
                neighbours.push_back(index);
            }
        }
    };
    scan(-1);
    std::ranges::reverse(neighbours);
    scan(1);
    return neighbours;
}

std::vector<int> conflictClique(const Instance& instance) {
    std::vector<int> white = largestClique(instance, Colour::White);
    std::vector<int> black = largestClique(instance, Colour::Black);
    return black.size() > white.size() ? std::move(black) : std::move(white);
}

} // namespace hourblock::packing
