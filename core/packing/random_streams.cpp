#include "core/packing/random_streams.h"

#include "core/packing/named.h"
#include "core/packing/random.h"
#include "core/packing/translatable.h"

#include <algorithm>
#include <array>

namespace hourblock::packing {
namespace {

constexpr Size kMinute = 60'000;
constexpr Size kSpot = 30'000;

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
};

Item draw(const StreamFamily& family, int position, Random& random) {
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
    Instance instance{.capacity = kHour};
    instance.items.reserve(std::max(count, 0));
    for (int position = 0; position < count; ++position) {
        instance.items.push_back(draw(shape, position, random));
    }
    return instance;
}

} // namespace hourblock::packing
