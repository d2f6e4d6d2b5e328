#pragma once

#include "core/optimise/dice.h"
#include "core/optimise/optimise.h"

#include <algorithm>
#include <array>
#include <span>

namespace hourblock::optimise {

using Block = std::vector<int>;

/// The ways in which two alternating blocks can share out their items so that both still alternate.
///
/// Merge them, and cut the sequence into consecutive couples so that any two neighbours of one colour form a
/// couple. Before each couple the two blocks end alike. So a couple of one colour gives each block an item, a
/// mixed couple goes to either block whole, and every couple chooses on its own. A *division* has one bit
/// for each couple; 0 is the present one, where the couples allow it.
class Pair {
public:
    /// Beyond this, couples picked at random stay as they are.
    static constexpr int kMostChoices = 7;

    Pair(const Instance& instance, Order order) : m_items(instance.items), m_order(order) {}

    /// In free order the blocks are merged at random. With `mirrored` off, only one is offered of two
    /// divisions that differ in nothing but which block is which.
    void merge(const Block& first, const Block& second, Dice& dice, bool mirrored = false);

    int divisions() const { return 1 << m_choices.size(); }

    /// What merging and going through the divisions costs, for Lane::spend().
    std::int64_t work() const { return 40 + 14 * std::ssize(m_merged) + 3 * divisions(); }

    /// For each division, the total of `valueOf(item)` in the first block.
    using Totals = std::array<std::int64_t, 1 << kMostChoices>;
    template <typename Value>
    void totals(Totals& result, Value valueOf) const {
        std::int64_t present = 0;
        for (const Entry& entry : m_merged) {
            present += entry.inFirst ? valueOf(entry.item) : 0;
        }
        result[0] = present;
        int count = 1;
        for (const int couple : m_choices) {
            std::int64_t change = 0;
            for (const Entry& entry : entriesOf(couple)) {
                change += entry.inFirst ? -valueOf(entry.item) : valueOf(entry.item);
            }
            for (int division = 0; division < count; ++division) {
                result[count + division] = result[division] + change;
            }
            count *= 2;
        }
    }

    void loads(Totals& result) const {
        totals(result, [this](int item) { return m_items[item].size; });
    }

    void divide(int division, Block& first, Block& second) const;

private:
    struct Entry {
        int item = 0;
        Colour colour = Colour::White;
        bool inFirst = false;
    };

    /// A couple is named by its first position, which is -1 when the first item stands alone.
    std::span<const Entry> entriesOf(int couple) const {
        return {m_merged.begin() + std::max(couple, 0),
                m_merged.begin() + std::min<std::ptrdiff_t>(couple + 2, std::ssize(m_merged))};
    }

    void interleave(const Block& first, const Block& second, Dice& dice);

    std::span<const packing::Item> m_items;
    Order m_order;
    std::vector<Entry> m_merged;
    std::vector<int> m_choices;
};

/// Airs the block's items in another order that alternates.
void shuffleBlock(Block& block, Dice& dice);

} // namespace hourblock::optimise
