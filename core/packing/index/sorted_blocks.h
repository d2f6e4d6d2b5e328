#pragma once

#include "core/packing/index/lanes.h"

#include <optional>
#include <vector>

namespace hourblock::packing {

struct Opening {
    std::int32_t room = 0; ///< Not negative.
    int block = 0;

    auto operator<=>(const Opening&) const = default;
};

/// Blocks in order of room, then of number: a B+ tree whose nodes are searched without branching.
///
/// A node is dropped when it empties and never merged, so the height is logarithmic in the number of
/// insertions.
class SortedBlocks {
public:
    explicit SortedBlocks(Instructions instructions = fastestInstructions());

    /// The opening must be absent.
    void insert(Opening opening);
    /// The opening must be present.
    void erase(Opening opening);

    /// The first with at least this room.
    std::optional<Opening> tightest(std::int32_t room) const;
    /// Finds and erases it in one descent. Returning an optional here would cost Best Fit a fifth of its
    /// time.
    Opening takeTightest(std::int32_t room, Opening otherwise);

    int countWithRoom(std::int32_t room) const;
    /// The opening that has `rank` others after it.
    Opening fromRoomiest(int rank) const;

private:
    static constexpr int kWidth = Keys().size();
    static constexpr int kMostLevels = 10;

    struct Branch {
        Keys keys; ///< The last key below each child.
        std::array<int, kWidth> children;
        std::array<int, kWidth> sizes; ///< How many keys lie below each child; 0 for padding.
    };

    struct Step {
        int branch;
        int slot;
    };
    /// From the leaf's parent up to the root.
    using Path = std::array<Step, kMostLevels>;

    template <typename Lanes, typename Visit>
    int descend(Lanes lanes, std::int64_t key, Visit visit) const;
    std::int64_t takeFrom(std::int64_t key);
    void splitUpwards(const Path& path, int leaf);
    void dropLast(const Path& path, int leaf, int remaining);

    std::vector<Keys> m_leaves;
    std::vector<Branch> m_branches;
    std::vector<int> m_spareLeaves;
    std::vector<int> m_spareBranches;
    int m_root = 0;
    int m_height = 0; ///< Levels of branches.
    Instructions m_instructions;
};

} // namespace hourblock::packing
