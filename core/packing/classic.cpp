#include "core/packing/classic.h"

#include <algorithm>

namespace hourblock::packing {
namespace {

constexpr Item kSeparator{0, Colour::Black};

Item whitened(Item item) {
    return {item.size, Colour::White};
}

class ClassicPacker final : public Packer {
public:
    explicit ClassicPacker(std::unique_ptr<Packer> inner) : m_inner(std::move(inner)) {
        m_inner->expectSeparators();
    }

    int blockCount() const override { return m_inner->blockCount(); }
    BlockState block(int index) const override { return {.free = m_inner->block(index).free}; }
    int choose(Item item) const override { return m_inner->choose(whitened(item)); }

    int chooseAmong(Item item, std::span<const int> allowed) const override {
        return m_inner->chooseAmong(whitened(item), allowed);
    }

    void record(Item item, int index) override {
        m_inner->record(whitened(item), index);
        m_inner->record(kSeparator, index);
    }

    void setBlock(int index, BlockState state) override {
        m_inner->setBlock(index, {state.free, kSeparator.colour});
    }

    void expect(std::int64_t items) override { m_inner->expect(items); }

private:
    std::unique_ptr<Packer> m_inner;
};

} // namespace

Instance withSeparators(const Instance& instance) {
    Instance separated{.capacity = instance.capacity};
    for (const Item item : instance.items) {
        separated.items.insert(separated.items.end(), {whitened(item), kSeparator});
    }
    return separated;
}

Packing withSeparators(const Packing& packing) {
    Packing separated(packing.size());
    for (std::size_t block = 0; block < packing.size(); ++block) {
        for (const int item : packing[block]) {
            separated[block].insert(separated[block].end(), {2 * item, 2 * item + 1});
        }
    }
    return separated;
}

Packing withoutSeparators(const Packing& packing) {
    Packing plain(packing.size());
    for (std::size_t block = 0; block < packing.size(); ++block) {
        for (const int item : packing[block]) {
            if (item % 2 == 0) {
                plain[block].push_back(item / 2);
            }
        }
        std::ranges::sort(plain[block]);
    }
    std::erase(plain, std::vector<int>());
    return plain;
}

std::unique_ptr<Packer> classicPacker(std::unique_ptr<Packer> packer) {
    return std::make_unique<ClassicPacker>(std::move(packer));
}

} // namespace hourblock::packing
