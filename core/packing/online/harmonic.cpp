#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"

namespace hourblock::packing {
namespace {

/// What packs the last class, that of the smallest items. The others always use First Fit.
enum class LastClass : std::uint8_t { NextFit, FirstFit };

/// A block belongs to the class of the first item recorded in it.
class Harmonic final : public BasicPacker {
public:
    Harmonic(Size capacity, int classes, LastClass lastClass)
        : BasicPacker(capacity), m_classes(classes + 1), m_classCount(classes), m_lastClass(lastClass) {}

    int choose(Item item) const override {
        const SizeClass& own = m_classes[classOf(item)];
        if (usesNextFit(item)) {
            return own.blocks.empty() ? blockCount() : ifAccepts(own.blocks.back(), item);
        }
        const int position = own.room[item.colour].firstAtLeast(item.size);
        return position < 0 ? blockCount() : own.blocks[position];
    }

    int chooseAmong(Item item, std::span<const int> allowed) const override {
        if (usesNextFit(item)) {
            return ifAllowed(choose(item), allowed);
        }
        const int own = classOf(item);
        const int first = cheapest(allowed, [&](int index) {
            return std::pair(m_members[index].sizeClass != own, m_members[index].position);
        });
        return first < blockCount() && m_members[first].sizeClass == own ? first : blockCount();
    }

    void arrived(Item item, int index) override {
        if (m_members[index].sizeClass == kNoClass) {
            std::vector<int>& blocks = m_classes[classOf(item)].blocks;
            m_members[index] = {classOf(item), static_cast<int>(blocks.size())};
            blocks.push_back(index);
            changed(index, kUnopened, block(index));
        }
    }

    void changed(int index, BlockState before, BlockState after) override {
        m_members.resize(blockCount());
        if (const Member member = m_members[index]; member.sizeClass != kNoClass) {
            m_classes[member.sizeClass].room.update(member.position, before, after);
        }
    }

private:
    static constexpr int kNoClass = 0;

    struct SizeClass {
        std::vector<int> blocks;
        RoomByNumber room; ///< By position in `blocks`.
    };

    struct Member {
        int sizeClass = kNoClass;
        int position = 0;
    };

    int classOf(Item item) const {
        return item.size * m_classCount <= capacity() ? m_classCount
                                                      : std::max(1, static_cast<int>(capacity() / item.size));
    }

    bool usesNextFit(Item item) const {
        return m_lastClass == LastClass::NextFit && classOf(item) == m_classCount;
    }

    std::vector<SizeClass> m_classes;
    std::vector<Member> m_members; ///< By block.
    int m_classCount;
    LastClass m_lastClass;
};

} // namespace

std::unique_ptr<Packer> makeHarmonic(Size capacity, int parameter, std::uint64_t /*seed*/) {
    return std::make_unique<Harmonic>(capacity, parameter, LastClass::NextFit);
}

std::unique_ptr<Packer> makeHarmonicFirstFit(Size capacity, int parameter, std::uint64_t /*seed*/) {
    return std::make_unique<Harmonic>(capacity, parameter, LastClass::FirstFit);
}

} // namespace hourblock::packing
