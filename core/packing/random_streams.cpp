#include "core/packing/random_streams.h"

#include "core/packing/named.h"
#include "core/packing/translatable.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hourblock::packing {
namespace {

constexpr Size kMinute = 60'000;
constexpr Size kSpot = 30'000;

Size or3Length(Random& random) {
    return random.between(20, 100);
}

/// Scale 45 and shape 3. Rounding down gives the mean of the published set.
Size weibullLength(Random& random) {
    return std::clamp<Size>(static_cast<Size>(45 * std::cbrt(-std::log(1 - random.unit()))), 1, 100);
}

constexpr std::array kFamilies{
    StreamFamily{
        "radio", QT_TRANSLATE_NOOP("Text", "Radio"),
        QT_TRANSLATE_NOOP("Text", "Programmes of 5 to 25 minutes and short breaks, mostly taking turns."),
        0.15, 5 * kMinute, 25 * kMinute, 8},
    StreamFamily{"radio-bursty", QT_TRANSLATE_NOOP("Text", "Radio, bursty"),
                 QT_TRANSLATE_NOOP("Text", "Programmes of 5 to 25 minutes and short breaks, in any order."),
                 1.0, 5 * kMinute, 25 * kMinute, 8},
    StreamFamily{
        "tv", QT_TRANSLATE_NOOP("Text", "TV"),
        QT_TRANSLATE_NOOP("Text", "Programmes of 10 to 55 minutes and short breaks, mostly taking turns."),
        0.15, 10 * kMinute, 55 * kMinute, 10},
    StreamFamily{"tv-bursty", QT_TRANSLATE_NOOP("Text", "TV, bursty"),
                 QT_TRANSLATE_NOOP("Text", "Programmes of 10 to 55 minutes and short breaks, in any order."),
                 1.0, 10 * kMinute, 55 * kMinute, 10},
    StreamFamily{"uniform", QT_TRANSLATE_NOOP("Text", "Uniform"),
                 QT_TRANSLATE_NOOP("Text", "Both kinds, of any length up to an hour, in any order."), 1.0, 0,
                 kHour, 0},
    StreamFamily{.name = "or3",
                 .title = QT_TRANSLATE_NOOP("Text", "OR3"),
                 .summary = QT_TRANSLATE_NOOP("Text", "Classical bin packing, without kinds: lengths from 20 "
                                                      "to 100 in blocks of 150, as in OR-Library."),
                 .capacity = 150,
                 .usualCount = "500",
                 .classicLength = or3Length},
    StreamFamily{
        .name = "weibull",
        .title = QT_TRANSLATE_NOOP("Text", "Weibull"),
        .summary = QT_TRANSLATE_NOOP(
            "Text", "Classical bin packing, without kinds: lengths that gather around 40 in blocks of 100."),
        .capacity = 100,
        .usualCount = "5000",
        .classicLength = weibullLength},
};

Item draw(const StreamFamily& family, int position, Random& random) {
    if (family.classicLength != nullptr) {
        return {family.classicLength(random), Colour::White};
    }
    const bool black = random.chance(family.tossedShare) ? random.chance(0.5) : position % 2 == 1;
    const Size size = black && family.mostSpots > 0
                          ? random.between(2, family.mostSpots) * kSpot
                          : random.between(family.shortestProgramme, family.longestProgramme);
    return {size, black ? Colour::Black : Colour::White};
}

} // namespace

std::span<const StreamFamily> streamFamilies() {
    return kFamilies;
}

Instance randomStream(std::string_view family, int count, std::uint64_t seed) {
    const StreamFamily& shape = findNamed(streamFamilies(), family, "a family of random streams");
    Random random(seed);
    Instance instance{.capacity = shape.capacity};
    instance.items.reserve(std::max(count, 0));
    for (int position = 0; position < count; ++position) {
        instance.items.push_back(draw(shape, position, random));
    }
    return instance;
}

} // namespace hourblock::packing
