#pragma once

#include "core/packing/algorithms.h"
#include "core/packing/bounds.h"
#include "core/packing/random.h"
#include "core/packing/random_streams.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <sstream>

// Made-up stations far from the named families, and how algorithms do on sets of streams.
namespace hourblock::packing::shapes {

constexpr int kWeek = 1400;
constexpr int kFirstFreshSeed = 1'000'000;

/// Lengths as shares of a block: spread over a range, mostly short, a few fixed ones, or clusters around
/// those.
class Lengths {
public:
    Lengths(Random& random, double longest)
        : m_form(static_cast<Form>(random.below(4))), m_longest(longest),
          m_shortest(random.chance(0.3) ? 0 : 0.7 * longest * random.unit()) {
        const std::int64_t steps = longest < 0.2 ? 240 : 60;
        m_fixed.resize(random.between(1, 5));
        for (double& share : m_fixed) {
            share =
                static_cast<double>(random.between(1, static_cast<std::int64_t>(longest * steps))) / steps;
        }
    }

    double draw(Random& random) const {
        const double unit = random.unit();
        const double fixed = m_fixed[random.below(std::ssize(m_fixed))];
        switch (m_form) {
        case Form::Spread:
            return m_shortest + (m_longest - m_shortest) * unit;
        case Form::MostlyShort:
            return m_longest * unit * unit * unit;
        case Form::Clusters:
            return fixed * (0.93 + 0.14 * unit);
        case Form::Fixed:
            break;
        }
        return fixed;
    }

private:
    enum class Form : std::uint8_t { Spread, MostlyShort, Fixed, Clusters };

    Form m_form;
    double m_longest;
    double m_shortest;
    std::vector<double> m_fixed;
};

template <typename Value>
Value oneOf(Random& random, std::initializer_list<Value> values) {
    return values.begin()[random.below(std::ssize(values))];
}

struct Habits {
    explicit Habits(Random& random)
        : white(random, oneOf(random, {0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0})),
          black(random.chance(0.25) ? white
                                    : Lengths(random, oneOf(random, {0.02, 0.05, 0.08, 0.12, 0.2, 0.6}))),
          tossed(oneOf(random, {0.0, 0.05, 0.15, 0.5, 1.0, 1.0})),
          blackShare(random.chance(0.25) ? 0.3 + 0.4 * random.unit() : 0.5),
          repeating(random.chance(0.15) ? 0.8 * random.unit() : 0) {}

    Lengths white;
    Lengths black;
    double tossed; ///< Arrivals whose colour is drawn; the others take turns.
    double blackShare;
    double repeating; ///< The chance of keeping the colour before.
};

/// `shape` draws the capacity, the lengths, the colours and how they change with time; `seed` draws the
/// items.
inline Instance stream(int shape, int seed, int count = kWeek) {
    enum class Trend : std::uint8_t { Steady, Changes, Cycles, Grows, Shrinks };
    Random design(shape);
    Instance instance{.capacity = oneOf<Size>(design, {kHour, kHour, kHour, kHour / 2, 1000, 100})};
    const std::array habits{Habits(design), Habits(design)};
    const Trend trend = design.chance(0.7) ? Trend::Steady : static_cast<Trend>(design.between(1, 4));
    Random random(drawAt(shape, seed));
    bool black = false;
    for (int i = 0; i < count; ++i) {
        const double elapsed = static_cast<double>(i) / count;
        const Habits& now = habits[(trend == Trend::Changes && elapsed >= 0.5) ||
                                   (trend == Trend::Cycles && i / 100 % 2 == 1)];
        if (!random.chance(now.repeating)) {
            black = random.chance(now.tossed) ? random.chance(now.blackShare) : i % 2 == 1;
        }
        const double scale = trend == Trend::Grows     ? 0.5 + elapsed
                             : trend == Trend::Shrinks ? 1.5 - elapsed
                                                       : 1;
        const double share = std::min(1.0, (black ? now.black : now.white).draw(random) * scale);
        instance.items.push_back(
            {std::llround(share * instance.capacity), black ? Colour::Black : Colour::White});
    }
    return instance;
}

/// Totals over several streams.
struct Tally {
    int hourFit = 0;
    int bestFit = 0;
    int bound = 0;
    int streamsBehind = 0; ///< Those that alone are more than 0.5% above Best Fit.

    void add(const Instance& instance) {
        const int own = std::ranges::max(placeAll("hour-fit", instance)) + 1;
        const int rival = std::ranges::max(placeAll("best-fit", instance)) + 1;
        hourFit += own;
        bestFit += rival;
        bound += std::max(sizeBound(instance), runBound(instance.items).bound);
        streamsBehind += static_cast<int>(200 * own > 201 * rival);
    }

    double shareOfExcess() const { return static_cast<double>(hourFit - bound) / (bestFit - bound); }
    double percentAbove() const { return 100.0 * (hourFit - bestFit) / bestFit; }
};

inline Tally tenWeeksOf(std::initializer_list<std::string_view> families, int firstSeed) {
    Tally tally;
    for (const std::string_view family : families) {
        for (int seed = firstSeed; seed < firstSeed + 10; ++seed) {
            tally.add(randomStream(family, kWeek, seed));
        }
    }
    return tally;
}

inline Tally tenStreamsOf(int shape, int count = kWeek) {
    Tally tally;
    for (int seed = 0; seed < 10; ++seed) {
        tally.add(stream(shape, seed, count));
    }
    return tally;
}

/// The seeds are far from those that Gap Fit was tuned on.
inline std::vector<Instance> draws(std::string_view family, int count, int seeds) {
    std::vector<Instance> set;
    set.reserve(seeds);
    for (int seed = 0; seed < seeds; ++seed) {
        set.push_back(randomStream(family, count, kFirstFreshSeed + seed));
    }
    return set;
}

/// An instance to a line: the capacity, then the lengths. Empty where the file is absent.
inline std::vector<Instance> published(const std::string& path) {
    std::vector<Instance> set;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::istringstream numbers(line);
        numbers >> set.emplace_back().capacity;
        for (Size size = 0; numbers >> size;) {
            set.back().items.push_back({size});
        }
    }
    return set;
}

/// How far the blocks of a whole set are above its LB1s.
inline double percentOverLength(std::string_view name, const std::vector<Instance>& set, Briefing briefing) {
    double blocks = 0;
    double bound = 0;
    for (const Instance& instance : set) {
        blocks += std::ranges::max(placeAll(name, instance, 1, briefing)) + 1;
        bound += sizeBound(instance);
    }
    return 100 * (blocks / bound - 1);
}

} // namespace hourblock::packing::shapes
