#pragma once

#include "core/packing/item.h"
#include "core/packing/random.h"

#include <array>
#include <sstream>
#include <string>

namespace hourblock::packing::streams {

/// A stream of up to `mostItems` whose whole shape the seed draws: ties, zeros, exact fits and runs of one
/// colour are all common.
inline Instance varied(std::uint64_t seed, int mostItems) {
    constexpr std::array<Size, 7> kCapacities{1, 4, 10, 60, 1000, 3'600'000, kMaxCapacity};
    Random random(seed);
    Instance instance{.capacity = kCapacities[random.below(kCapacities.size())]};
    const std::array<Size, 2> largest{instance.capacity / random.between(1, 3),
                                      instance.capacity / random.between(1, 8)};
    const double turning = random.chance(0.5) ? 0.9 : random.unit();
    const double extreme = random.chance(0.5) ? 0 : 0.2;
    const bool mirrored = random.chance(0.5);
    bool black = false;
    for (auto count = random.between(0, mostItems); count > 0; --count) {
        black ^= random.chance(turning);
        const Size most = largest[black != mirrored];
        const Size size = random.chance(extreme) ? most * random.below(2) : random.between(0, most);
        instance.items.push_back({size, black ? Colour::Black : Colour::White});
    }
    return instance;
}

/// From "B10 W10 B10 B50".
inline Instance written(Size capacity, const std::string& items) {
    Instance instance{.capacity = capacity};
    std::istringstream in(items);
    char colour = 0;
    for (Size size = 0; in >> colour >> size;) {
        instance.items.push_back({size, colour == 'B' ? Colour::Black : Colour::White});
    }
    return instance;
}

} // namespace hourblock::packing::streams

/// Names the seed that breaks a property.
#define VERIFY_SEED(condition, seed) QVERIFY2(condition, qPrintable(QStringLiteral("seed %1").arg(seed)))
