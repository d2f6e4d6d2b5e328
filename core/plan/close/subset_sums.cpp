#include "core/plan/close/subset_sums.h"

#include <algorithm>
#include <numeric>

namespace hourblock::plan {
namespace {

constexpr qint64 kWordBits = 64;

using Totals = std::vector<quint64>;

bool hasTotal(const Totals& totals, qint64 total) {
    return (totals[total / kWordBits] >> total % kWordBits & 1U) != 0;
}

Totals withLength(const Totals& before, qint64 length) {
    Totals after = before;
    const auto words = static_cast<std::size_t>(length / kWordBits);
    const auto shift = static_cast<unsigned>(length % kWordBits);
    for (std::size_t index = words; index < after.size(); ++index) {
        after[index] |= before[index - words] << shift;
    }
    for (std::size_t index = words + 1; shift > 0 && index < after.size(); ++index) {
        after[index] |= before[index - words - 1] >> (kWordBits - shift);
    }
    return after;
}

} // namespace

std::vector<int> fullestSubset(std::span<const Duration> lengths, Duration limit) {
    qint64 unit = 0;
    for (const Duration length : lengths) {
        unit = std::gcd(unit, length.count());
    }
    if (unit == 0 || limit < Duration::zero()) {
        return {};
    }
    qint64 total = limit.count() / unit;
    std::vector<Totals> layers{Totals(total / kWordBits + 1)};
    layers[0][0] = 1;
    for (auto length = lengths.begin(); length != lengths.end() && !hasTotal(layers.back(), total);
         ++length) {
        layers.push_back(withLength(layers.back(), length->count() / unit));
    }
    while (!hasTotal(layers.back(), total)) {
        --total;
    }
    std::vector<int> chosen;
    for (int index = static_cast<int>(layers.size()) - 2; index >= 0; --index) {
        if (!hasTotal(layers[index], total)) {
            chosen.push_back(index);
            total -= lengths[index].count() / unit;
        }
    }
    std::ranges::reverse(chosen);
    return chosen;
}

} // namespace hourblock::plan
