#include "core/packing/algorithms.h"
#include "core/packing/online/basic_packer.h"
#include "core/packing/online/makers.h"

#include <queue>

namespace hourblock::packing {
namespace {

/// First Fit into bins of unlimited capacity.
class PseudoBins {
public:
    int count() const { return m_count; }

    int choose(Colour colour) const { return m_wanting[colour].empty() ? m_count : m_wanting[colour].top(); }

    int place(Colour colour) {
        const int bin = choose(colour);
        if (bin == m_count) {
            ++m_count;
        } else {
            m_wanting[colour].pop();
        }
        m_wanting[opposite(colour)].push(bin);
        return bin;
    }

private:
    PerColour<std::priority_queue<int, std::vector<int>, std::greater<>>> m_wanting;
    int m_count = 0;
};

class Pseudo final : public BasicPacker {
public:
    using BasicPacker::BasicPacker;

    int choose(Item item) const override {
        const int bin = m_bins.choose(item.colour);
        return bin < m_bins.count() ? ifAccepts(m_openBlock[bin], item) : blockCount();
    }

    int chooseAmong(Item item, std::span<const int> allowed) const override {
        return ifAllowed(choose(item), allowed);
    }

    void arrived(Item item, int index) override {
        const int bin = m_bins.place(item.colour);
        m_openBlock.resize(m_bins.count());
        m_openBlock[bin] = index;
    }

private:
    PseudoBins m_bins;
    std::vector<int> m_openBlock; ///< Of each pseudo-bin, which Next Fit cuts into blocks.
};

} // namespace

std::unique_ptr<Packer> makePseudo(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<Pseudo>(capacity);
}

std::vector<int> pseudoBins(std::span<const Item> items) {
    PseudoBins bins;
    std::vector<int> binOfItem;
    binOfItem.reserve(items.size());
    for (const Item item : items) {
        binOfItem.push_back(bins.place(item.colour));
    }
    return binOfItem;
}

} // namespace hourblock::packing
