#include "core/optimise/fill/grain.h"

#include <array>
#include <numeric>

namespace hourblock::optimise {

Grain::Grain(const Instance& instance) {
    std::array<Size, 2> divisors{instance.capacity, instance.capacity};
    for (const packing::Item item : instance.items) {
        Size& divisor = divisors[static_cast<int>(item.colour)];
        divisor = std::gcd(divisor, item.size);
    }
    round = divisors[0] > divisors[1] ? Colour::White : Colour::Black;
    length = std::max<Size>(1, divisors[static_cast<int>(round)]);
}

} // namespace hourblock::optimise
