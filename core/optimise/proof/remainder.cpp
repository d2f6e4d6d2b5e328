#include "core/optimise/proof/remainder.h"

#include <algorithm>
#include <utility>

namespace hourblock::optimise {

Remainder::Remainder(const Catalogue& catalogue, int blockCount)
    : left(catalogue.counts()), blocks(blockCount) {}

bool Remainder::empty() const {
    return std::ranges::all_of(left, [](int count) { return count == 0; });
}

bool Remainder::allows(const Pattern& block) const {
    for (std::size_t i = 0, copies = 0; i < block.size(); ++i) {
        copies = i > 0 && block[i] == block[i - 1] ? copies + 1 : 1;
        if (std::cmp_greater(copies, left[block[i]])) {
            return false;
        }
    }
    return std::ranges::find(banned, block) == banned.end();
}

void Remainder::take(const Pattern& block) {
    for (const int lot : block) {
        --left[lot];
    }
    --blocks;
    std::erase_if(banned, [this](const Pattern& other) {
        return std::ranges::any_of(other, [this](int lot) { return left[lot] == 0; });
    });
}

Size Remainder::slack(const Catalogue& catalogue) const {
    Size slack = blocks * catalogue.capacity;
    for (int lot = 0; lot < catalogue.lotCount(); ++lot) {
        slack -= left[lot] * catalogue.lots[lot].size;
    }
    return slack;
}

} // namespace hourblock::optimise
