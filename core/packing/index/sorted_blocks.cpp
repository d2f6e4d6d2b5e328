#include "core/packing/index/sorted_blocks.h"

#include <numeric>

namespace hourblock::packing {
namespace {

/// Always present and last, so that every search finds something.
constexpr std::int64_t kEndKey = kNoKey - 1;

constexpr std::int64_t keyOf(Opening opening) {
    return std::int64_t{opening.room} << 32 | opening.block;
}

std::optional<Opening> openingOf(std::int64_t key) {
    if (key == kEndKey) {
        return std::nullopt;
    }
    return Opening{static_cast<std::int32_t>(key >> 32), static_cast<std::int32_t>(key)};
}

template <typename Node>
int allocate(std::vector<Node>& nodes, std::vector<int>& spare) {
    if (spare.empty()) {
        nodes.emplace_back();
        return static_cast<int>(nodes.size()) - 1;
    }
    const int node = spare.back();
    spare.pop_back();
    return node;
}

template <typename Row>
void moveUpperHalf(Row& from, Row& to, typename Row::value_type padding) {
    const auto middle = from.begin() + from.size() / 2;
    std::fill(std::copy(middle, from.end(), to.begin()), to.end(), padding);
    std::fill(middle, from.end(), padding);
}

/// Puts two values where one was.
template <typename Row>
void splitSlot(Row& row, int slot, typename Row::value_type first, typename Row::value_type second) {
    std::copy_backward(row.begin() + slot, row.end() - 1, row.end());
    row[slot] = first;
    row[slot + 1] = second;
}

template <typename Row>
void closeSlot(Row& row, int slot, typename Row::value_type padding) {
    *std::copy(row.begin() + slot + 1, row.end(), row.begin() + slot) = padding;
}

} // namespace

SortedBlocks::SortedBlocks(Instructions instructions) : m_leaves(1), m_instructions(instructions) {
    m_leaves[0].fill(kNoKey);
    m_leaves[0][0] = kEndKey;
}

/// Gives the leaf with the first key of at least `key`.
template <typename Lanes, typename Visit>
int SortedBlocks::descend(Lanes lanes, std::int64_t key, Visit visit) const {
    int node = m_root;
    for (int level = m_height - 1; level >= 0; --level) {
        const Branch& branch = m_branches[node];
        const int slot = lanes.countBelow(branch.keys, key);
        visit(level, Step{node, slot});
        node = branch.children[slot];
    }
    return node;
}

void SortedBlocks::insert(Opening opening) {
    withLanes(m_instructions, [this, key = keyOf(opening)](auto lanes) {
        Path path;
        const int leaf = descend(lanes, key, [&](int level, Step step) {
            path[level] = step;
            ++m_branches[step.branch].sizes[step.slot];
        });
        lanes.insert(m_leaves[leaf], key);
        if (m_leaves[leaf].back() != kNoKey) {
            splitUpwards(path, leaf);
        }
    });
}

void SortedBlocks::splitUpwards(const Path& path, int leaf) {
    constexpr int kHalf = kWidth / 2;
    struct Half {
        int node;
        std::int64_t last;
        int size;
    };
    const int newLeaf = allocate(m_leaves, m_spareLeaves);
    moveUpperHalf(m_leaves[leaf], m_leaves[newLeaf], kNoKey);
    Half low{leaf, m_leaves[leaf][kHalf - 1], kHalf};
    Half high{newLeaf, m_leaves[newLeaf][kHalf - 1], kHalf};
    const auto halfOf = [this](int node) {
        const Branch& branch = m_branches[node];
        return Half{node, branch.keys[kHalf - 1], std::reduce(branch.sizes.begin(), branch.sizes.end())};
    };
    for (int level = 0;; ++level) {
        const bool newRoot = level == m_height;
        if (newRoot) {
            m_root = allocate(m_branches, m_spareBranches);
            m_branches[m_root].keys.fill(kNoKey);
            m_branches[m_root].sizes.fill(0);
            ++m_height;
        }
        const auto [node, slot] = newRoot ? Step{m_root, 0} : path[level];
        splitSlot(m_branches[node].keys, slot, low.last, high.last);
        splitSlot(m_branches[node].children, slot, low.node, high.node);
        splitSlot(m_branches[node].sizes, slot, low.size, high.size);
        if (m_branches[node].keys.back() == kNoKey) {
            return;
        }
        const int sibling = allocate(m_branches, m_spareBranches);
        moveUpperHalf(m_branches[node].keys, m_branches[sibling].keys, kNoKey);
        moveUpperHalf(m_branches[node].children, m_branches[sibling].children, 0);
        moveUpperHalf(m_branches[node].sizes, m_branches[sibling].sizes, 0);
        low = halfOf(node);
        high = halfOf(sibling);
    }
}

void SortedBlocks::erase(Opening opening) {
    takeFrom(keyOf(opening));
}

Opening SortedBlocks::takeTightest(std::int32_t room, Opening otherwise) {
    return openingOf(takeFrom(keyOf({room, 0}))).value_or(otherwise);
}

std::int64_t SortedBlocks::takeFrom(std::int64_t key) {
    return withLanes(m_instructions, [this, key](auto lanes) {
        Path path;
        const int leaf = descend(lanes, key, [&](int level, Step step) { path[level] = step; });
        const int slot = lanes.countBelow(m_leaves[leaf], key);
        const std::int64_t found = m_leaves[leaf][slot];
        if (found == kEndKey) {
            return found;
        }
        for (int level = 0; level < m_height; ++level) {
            --m_branches[path[level].branch].sizes[path[level].slot];
        }
        const bool wasLast = m_leaves[leaf][slot + 1] == kNoKey;
        lanes.erase(m_leaves[leaf], key);
        if (wasLast) {
            dropLast(path, leaf, slot);
        }
        return found;
    });
}

/// Tells the branches above that a leaf has lost its last key. The end key keeps the root from emptying.
void SortedBlocks::dropLast(const Path& path, int leaf, int remaining) {
    const Keys* below = &m_leaves[leaf];
    for (int level = 0; level < m_height; ++level) {
        const auto [node, slot] = path[level];
        Branch& branch = m_branches[node];
        const bool wasLast = branch.keys[slot + 1] == kNoKey;
        if (remaining > 0) {
            branch.keys[slot] = (*below)[remaining - 1];
        } else {
            (level == 0 ? m_spareLeaves : m_spareBranches).push_back(branch.children[slot]);
            closeSlot(branch.keys, slot, kNoKey);
            closeSlot(branch.children, slot, 0);
            closeSlot(branch.sizes, slot, 0);
        }
        if (!wasLast) {
            return;
        }
        remaining = remaining > 0 ? slot + 1 : slot;
        below = &branch.keys;
    }
}

std::optional<Opening> SortedBlocks::tightest(std::int32_t room) const {
    return openingOf(withLanes(m_instructions, [this, key = keyOf({room, 0})](auto lanes) {
        const Keys& leaf = m_leaves[descend(lanes, key, [](int, Step) {})];
        return leaf[lanes.countBelow(leaf, key)];
    }));
}

int SortedBlocks::countWithRoom(std::int32_t room) const {
    return withLanes(m_instructions, [this, key = keyOf({room, 0})](auto lanes) {
        int count = 0;
        const int leaf = descend(lanes, key, [&](int, Step step) {
            for (int slot = 0; slot < kWidth; ++slot) {
                count += m_branches[step.branch].sizes[slot] * static_cast<int>(slot > step.slot);
            }
        });
        return count + lanes.countBelow(m_leaves[leaf], kNoKey) - lanes.countBelow(m_leaves[leaf], key) - 1;
    });
}

Opening SortedBlocks::fromRoomiest(int rank) const {
    int after = rank + 1;
    int node = m_root;
    for (int level = 0; level < m_height; ++level) {
        const Branch& branch = m_branches[node];
        int slot = kWidth - 1;
        for (; after >= branch.sizes[slot]; --slot) {
            after -= branch.sizes[slot];
        }
        node = branch.children[slot];
    }
    const Keys& leaf = m_leaves[node];
    return *openingOf(leaf[PlainLanes::countBelow(leaf, kNoKey) - 1 - after]);
}

} // namespace hourblock::packing
