#include "core/packing/algorithms.h"
#include "core/packing/bounds.h"
#include "core/packing/random_streams.h"
#include "tests/core/packing/literal.h"

#include <benchmark/benchmark.h>

#include <array>
#include <functional>
#include <set>

using namespace hourblock::packing;

namespace {

using Placing = std::function<std::vector<int>(const Instance&)>;

/// The usual First Fit: a binary tree of maxima for each colour, which doubles as blocks open.
class SegmentTree {
public:
    int at(int position) const { return m_nodes[m_leaves + position]; }

    int firstAtLeast(int value) const {
        if (m_nodes[1] < value) {
            return -1;
        }
        int node = 1;
        while (node < m_leaves) {
            node = 2 * node + static_cast<int>(m_nodes[2 * node] < value);
        }
        return node - m_leaves;
    }

    void set(int position, int value) {
        while (position >= m_leaves) {
            grow();
        }
        int node = m_leaves + position;
        for (m_nodes[node] = value; node > 1; node /= 2) {
            value = std::max(value, m_nodes[node ^ 1]);
            m_nodes[node / 2] = value;
        }
    }

private:
    void grow() {
        std::vector<int> nodes(4 * m_leaves, -1);
        for (int width = 1; width <= m_leaves; width *= 2) {
            std::copy_n(m_nodes.begin() + width, width, nodes.begin() + 2 * width);
        }
        nodes[1] = nodes[2];
        m_nodes = std::move(nodes);
        m_leaves *= 2;
    }

    int m_leaves = 1;
    std::vector<int> m_nodes{-1, -1};
};

std::vector<int> segmentTreeFirstFit(const Instance& instance) {
    std::array<SegmentTree, 2> room;
    std::vector<int> result;
    result.reserve(instance.items.size());
    int blocks = 0;
    for (const auto [size, colour] : instance.items) {
        SegmentTree& own = room[static_cast<int>(colour)];
        int block = own.firstAtLeast(size);
        const Size free = block < 0 ? instance.capacity : own.at(block);
        if (block < 0) {
            block = blocks++;
        } else {
            own.set(block, -1);
        }
        room[static_cast<int>(opposite(colour))].set(block, free - size);
        result.push_back(block);
    }
    return result;
}

std::vector<int> setBestFit(const Instance& instance) {
    std::array<std::set<std::pair<Size, int>>, 2> room;
    std::vector<int> result;
    result.reserve(instance.items.size());
    int blocks = 0;
    for (const auto [size, colour] : instance.items) {
        auto& own = room[static_cast<int>(colour)];
        const auto found = own.lower_bound({size, 0});
        const auto [free, block] = found == own.end() ? std::pair(instance.capacity, blocks++) : *found;
        if (found != own.end()) {
            own.erase(found);
        }
        room[static_cast<int>(opposite(colour))].emplace(free - size, block);
        result.push_back(block);
    }
    return result;
}

void countItems(benchmark::State& state) {
    state.counters["per_item"] = {static_cast<double>(state.range(0)),
                                  benchmark::Counter::kIsIterationInvariantRate |
                                      benchmark::Counter::kInvert};
}

/// A baseline also proves that it places every item as the engine's `twin` does.
void place(benchmark::State& state, const std::string& family, const Placing& placing,
           const std::string& twin) {
    const Instance instance = randomStream(family, static_cast<int>(state.range(0)), 1);
    std::vector<int> placed;
    for ([[maybe_unused]] const auto iteration : state) {
        placed = placing(instance);
    }
    if (!twin.empty() && placed != placeAll(twin, instance)) {
        state.SkipWithError("the placements differ");
    }
    countItems(state);
}

void bound(benchmark::State& state, const std::string& family, int (*lb3)(const Instance&)) {
    const Instance instance = randomStream(family, static_cast<int>(state.range(0)), 1);
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["lb3"] = lb3(instance);
    }
    countItems(state);
}

int engineLb3(const Instance& instance) {
    return static_cast<int>(conflictClique(instance).size());
}

void allSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(100'000)->Arg(1'000'000)->Arg(10'000'000)->Unit(benchmark::kMillisecond);
}

bool registerAll() {
    for (const std::string family : {"radio", "tv-bursty", "uniform"}) {
        const auto add = [&](const std::string& name, auto function, const auto&... arguments) {
            return benchmark::RegisterBenchmark(std::string(name).append("/").append(family).c_str(),
                                                function, family, arguments...);
        };
        for (const Algorithm& algorithm : algorithms()) {
            const Placing placing = [name = algorithm.name](const Instance& instance) {
                return placeAll(name, instance);
            };
            allSizes(add("Place/" + std::string(algorithm.name), place, placing, ""));
        }
        allSizes(add("Place/first-fit-segment-tree", place, segmentTreeFirstFit, "first-fit"));
        allSizes(add("Place/best-fit-std-set", place, setBestFit, "best-fit"));
        allSizes(add("Lb3/engine", bound, engineLb3));
        add("Lb3/algorithm-1", bound, literal::lb3)->Arg(100'000)->Unit(benchmark::kMillisecond);
    }
    return true;
}

[[maybe_unused]] const bool kRegistered = registerAll();

} // namespace
