#include "core/model/origins.h"

#include <array>

namespace hourblock {
namespace {

constexpr unsigned kOriginBits = 3;
constexpr quint64 kOriginMask = (1U << kOriginBits) - 1;
constexpr std::size_t kAspectCount = static_cast<std::size_t>(Aspect::Script) + 1;
static_assert(kAspectCount * kOriginBits <= 64);

unsigned shiftOf(Aspect aspect) {
    return static_cast<unsigned>(aspect) * kOriginBits;
}

template <typename Value>
const Value& valueIn(const Cut& cut, Value Cut::* field) {
    return cut.*field;
}
template <typename Value>
const Value& valueIn(const Cut& cut, Value CutDetails::* field) {
    return (*cut.details).*field;
}
template <typename Value>
Value& valueToEdit(Cut& cut, Value Cut::* field) {
    return cut.*field;
}
template <typename Value>
Value& valueToEdit(Cut& cut, Value CutDetails::* field) {
    return cut.details.edit().*field;
}

struct AspectFields {
    bool (*same)(const Cut&, const Cut&);
    void (*copy)(Cut&, const Cut&);
};

template <auto... Fields>
constexpr AspectFields kFields{
    [](const Cut& one, const Cut& other) {
        return ((valueIn(one, Fields) == valueIn(other, Fields)) && ...);
    },
    [](Cut& to, const Cut& from) { ((valueToEdit(to, Fields) = valueIn(from, Fields)), ...); }};

/// In the order of Aspect.
constexpr std::array<AspectFields, kAspectCount> kAspectFields{
    kFields<&Cut::title>,
    kFields<&Cut::kind>,
    kFields<&Cut::artist>,
    kFields<&Cut::advertiser>,
    kFields<&Cut::category>,
    kFields<&Cut::cart>,
    kFields<&Cut::booking>,
    kFields<&CutDetails::cueIn, &CutDetails::cueOut, &CutDetails::segue>,
    kFields<&CutDetails::gain>,
    kFields<&CutDetails::series>,
    kFields<&CutDetails::season, &CutDetails::episode, &CutDetails::lastEpisode>,
    kFields<&CutDetails::breaks, &CutDetails::unbreakable>,
    kFields<&CutDetails::album>,
    kFields<&CutDetails::label>,
    kFields<&CutDetails::isrc>,
    kFields<&CutDetails::description>,
    kFields<&CutDetails::reserved>,
    kFields<&CutDetails::tags>,
    kFields<&CutDetails::script>};

/// In one write, since each copies the cut's source.
void giveOrigin(Cut& cut, Origin origin, const auto& chosen) {
    quint64 origins = cut.source->origins;
    for (const Aspect aspect : aspects()) {
        if (chosen(aspect)) {
            origins &= ~(kOriginMask << shiftOf(aspect));
            origins |= static_cast<quint64>(origin) << shiftOf(aspect);
        }
    }
    if (origins != cut.source->origins) {
        cut.source.edit().origins = origins;
    }
}

} // namespace

std::span<const Aspect> aspects() {
    static constexpr auto kAll = [] {
        std::array<Aspect, kAspectCount> all{};
        for (std::size_t index = 0; index < all.size(); ++index) {
            all[index] = static_cast<Aspect>(index);
        }
        return all;
    }();
    return kAll;
}

Origin originOf(const Cut& cut, Aspect aspect) {
    return static_cast<Origin>(cut.source->origins >> shiftOf(aspect) & kOriginMask);
}

void setOrigin(Cut& cut, Aspect aspect, Origin origin) {
    giveOrigin(cut, origin, [aspect](Aspect one) { return one == aspect; });
}

bool hasValue(const Cut& cut, Aspect aspect) {
    static const Cut kEmpty;
    return !haveSameValue(cut, kEmpty, aspect);
}

bool haveSameValue(const Cut& one, const Cut& other, Aspect aspect) {
    return kAspectFields[static_cast<std::size_t>(aspect)].same(one, other);
}

void copyValue(Cut& to, const Cut& from, Aspect aspect) {
    if (!haveSameValue(to, from, aspect)) {
        kAspectFields[static_cast<std::size_t>(aspect)].copy(to, from);
    }
}

void claimValues(Cut& cut, Origin origin) {
    giveOrigin(cut, origin, [&](Aspect aspect) {
        return originOf(cut, aspect) == Origin::Unknown && hasValue(cut, aspect);
    });
}

void claimTyped(Cut& cut, const Cut& before) {
    giveOrigin(cut, Origin::Person, [&](Aspect aspect) { return !haveSameValue(cut, before, aspect); });
}

void keepSoldLength(Cut& cut) {
    if (cut.kind == Kind::Commercial && originOf(cut, Aspect::Cues) == Origin::Sound) {
        copyValue(cut, {}, Aspect::Cues);
        setOrigin(cut, Aspect::Cues, Origin::Unknown);
    }
}

} // namespace hourblock
