#include "core/optimise/proof/block_finder.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace hourblock::optimise {

namespace {

constexpr int kMostWorth = 1 << 29;
constexpr int kDeadEnd = -2 * kMostWorth;
constexpr int kMostSteps = 4'000;

// For a lot with more, the table counts on as many as fit. That says too much, but keeps it small.
constexpr int kMostCopies = 32;

// A grid that loses nothing leads the search straight to its blocks, which is worth a larger table.
constexpr Size kFinestExactGrid = 12'000;
constexpr int kExactTableFactor = 4;

// Each divides an hour into round parts, so that whole seconds or half minutes lose nothing.
constexpr std::array kGrids{7'200, 3'600, 1'800, 1'200, 720, 360, 120, 30, 6};

// In free order, the state is white's lead plus one.
constexpr int kLevel = 1;

/// The most white items that one block can hold.
int mostWhites(const Catalogue& catalogue, std::span<const int> left) {
    std::array<std::vector<Size>, 2> ascending;
    for (int index = catalogue.lotCount() - 1; index >= 0; --index) {
        const Lot& lot = catalogue.lots[index];
        std::vector<Size>& sizes = ascending[static_cast<int>(lot.colour)];
        sizes.insert(sizes.end(), left[index], lot.size);
    }
    const auto& [white, black] = ascending;
    Size load = 0;
    int count = 0;
    for (; count < std::ssize(white) && count <= std::ssize(black); ++count) {
        load += white[count] + (count > 0 ? black[count - 1] : 0);
        if (load > catalogue.capacity) {
            break;
        }
    }
    return count;
}

} // namespace

BlockFinder::BlockFinder(const Catalogue& catalogue, std::int64_t tableCells)
    : m_catalogue(catalogue), m_capacity(catalogue.capacity), m_order(catalogue.order),
      m_tableCells(tableCells) {
    narrow(catalogue.counts(), m_capacity);
}

void BlockFinder::narrow(std::span<const int> left, Size mostWaste) {
    const int whites = m_order == Order::Free ? mostWhites(m_catalogue, left) : 0;
    m_states = whites + 2;
    m_mostWaste = mostWaste;
    m_steps.clear();
    m_firstStep.assign(left.size(), -1);
    for (int index = 0; index < m_catalogue.lotCount(); ++index) {
        const Lot& lot = m_catalogue.lots[index];
        const Size fit = std::min<Size>(whites + 1, lot.size == 0 ? whites + 1 : m_capacity / lot.size);
        const Size copies = std::min<Size>(left[index], fit);
        const bool repeats = copies > kMostCopies || (copies > 1 && copies == fit);
        for (int copy = 0; copy < (repeats ? 1 : copies); ++copy) {
            m_firstStep[index] = static_cast<int>(m_steps.size()) - copy;
            m_steps.push_back({.lot = index,
                               .copy = copy,
                               .left = left[index],
                               .repeats = repeats,
                               .size = lot.size,
                               .colour = lot.colour});
        }
    }
    m_cells = 0;
    if (std::ssize(m_steps) <= kMostSteps) {
        chooseGrid();
    }
}

/// The finest that fits the table, which at best loses nothing.
void BlockFinder::chooseGrid() {
    Size divisor = m_capacity;
    for (const Step& step : m_steps) {
        divisor = std::gcd(divisor, step.size);
    }
    divisor = std::max<Size>(divisor, 1);
    std::int64_t cells = m_capacity / divisor <= kFinestExactGrid ? layOut(divisor) : 0;
    if (cells == 0 || cells > kExactTableFactor * m_tableCells) {
        const auto fits = [&](Size grid) {
            cells = layOut(std::max<Size>(1, (m_capacity + grid - 1) / grid));
            return cells <= m_tableCells;
        };
        if (std::ranges::find_if(kGrids, fits) == kGrids.end()) {
            m_cells = 0;
            return;
        }
    }
    m_table.resize(std::max<std::size_t>(m_table.size(), cells + 1));
    m_rows.resize((m_steps.size() + 1) * m_states);

    std::vector<int> lengths;
    for (const Step& step : m_steps) {
        lengths.insert(lengths.end(), step.repeats ? m_states : 1, step.cells);
    }
    std::ranges::sort(lengths);
    int longestWalk = 0;
    for (int used = 0; longestWalk < std::ssize(lengths) && used < m_cells; ++longestWalk) {
        used += lengths[longestWalk];
    }
    m_mostValue = kMostWorth / (longestWalk + 1);

    // Rounding down makes each item of a block seem to leave up to a cell more.
    const Size spare = m_mostWaste / m_unit + (divisor % m_unit == 0 ? 0 : longestWalk);
    m_endCells = static_cast<int>(std::min<Size>(m_cells, spare + 1));
}

/// Returns the size of the table.
std::int64_t BlockFinder::layOut(Size unit) {
    m_unit = unit;
    m_cells = static_cast<int>(m_capacity / m_unit) + 1;
    std::int64_t cells = m_states * m_cells;
    for (Step& step : m_steps) {
        step.cells = static_cast<int>(step.size / m_unit);
        for (int state = 0; state < m_states; ++state) {
            cells += stateAfter(state, step.colour) == kNoState ? 0 : rowLength(step, state);
        }
    }
    return cells;
}

int BlockFinder::stateAfter(int state, Colour colour) const {
    if (m_order == Order::Kept) {
        return state == static_cast<int>(colour) ? 1 - state : kNoState;
    }
    const int next = colour == Colour::White ? state + 1 : state - 1;
    return next >= 0 && next < m_states ? next : kNoState;
}

bool BlockFinder::mayEndIn(int state) const {
    return m_order == Order::Kept || state <= kLevel + 1;
}

/// In free order, the whites that built a lead were no smaller than this one, which limits the room left.
int BlockFinder::rowLength(const Step& step, int state) const {
    if (m_order == Order::Kept || step.colour == Colour::Black) {
        return m_cells;
    }
    return state < kLevel ? 0 : std::max(0, m_cells - (state - kLevel) * step.cells);
}

std::int64_t BlockFinder::setValues(std::vector<int> values) {
    m_values = std::move(values);
    std::size_t used = 0;
    const auto newRow = [&](int step, int state, int cells) {
        m_rows[step * m_states + state] = used;
        used += cells;
        return &m_table[used - cells];
    };
    const int end = static_cast<int>(m_steps.size());
    for (int state = 0; state < m_states; ++state) {
        int* last = newRow(end, state, m_cells);
        std::fill_n(last, m_cells, kDeadEnd);
        std::fill_n(last, mayEndIn(state) ? m_endCells : 0, 0);
    }
    for (int step = end - 1; step >= 0; --step) {
        const int size = m_steps[step].cells;
        const int value = m_values[m_steps[step].lot];
        for (int turn = 0; turn < m_states; ++turn) {
            // A step that repeats reads its own row for the state that it leads to, so that comes first.
            const int state = m_steps[step].colour == Colour::White ? m_states - 1 - turn : turn;
            const int next = stateAfter(state, m_steps[step].colour);
            if (next == kNoState) {
                m_rows[step * m_states + state] = m_rows[(step + 1) * m_states + state];
                continue;
            }
            const int* without = row(step + 1, state);
            const int* with = row(m_steps[step].repeats ? step : step + 1, next);
            const int cells = rowLength(m_steps[step], state);
            int* best = newRow(step, state, cells);
            std::copy_n(without, std::min(size, cells), best);
            for (int room = size; room < cells; ++room) {
                best[room] = std::max(without[room], with[room - size] + value);
            }
        }
    }
    return static_cast<std::int64_t>(used / 2) + 20 * std::ssize(m_rows);
}

BlockFinder::Walk BlockFinder::taking(const Walk& walk, int step) const {
    const Step& taken = m_steps[step];
    return {.step = taken.repeats ? step : step + 1,
            .state = stateAfter(walk.state, taken.colour),
            .room = walk.room - taken.size,
            .value = walk.value + m_values[taken.lot],
            .lastLot = taken.lot,
            .copies = taken.lot == walk.lastLot ? walk.copies + 1 : 1};
}

/// A lot's copies are taken in turn, so that no block is visited twice.
bool BlockFinder::mayTake(const Walk& walk, const Step& step, const Search& search) const {
    const int taken = step.lot == walk.lastLot ? walk.copies : 0;
    return step.size <= walk.room && stateAfter(walk.state, step.colour) != kNoState &&
           (step.repeats || step.copy == taken) &&
           taken < (search.available.empty() ? step.left : search.available[step.lot]);
}

BlockFinder::Walk BlockFinder::opening(int firstLot) const {
    const int step = m_firstStep[firstLot];
    const int state = m_order == Order::Kept ? static_cast<int>(m_steps[step].colour) : kLevel;
    return taking({.state = state, .room = m_capacity}, step);
}

int BlockFinder::ceiling(const Walk& walk) const {
    return walk.value + row(walk.step, walk.state)[walk.room / m_unit];
}

int BlockFinder::ceiling(int firstLot) const {
    return ceiling(opening(firstLot));
}

bool BlockFinder::search(int firstLot, Search& search) const {
    Pattern block{firstLot};
    return extend(opening(firstLot), block, search);
}

bool BlockFinder::extend(const Walk& walk, Pattern& block, Search& search) const {
    // The ways on, by what they promise. The step before the walk's own stands for ending here.
    std::vector<std::pair<int, int>> ways;
    if (mayEndIn(walk.state) && walk.room <= m_mostWaste && walk.value >= search.floor) {
        ways.emplace_back(walk.value, walk.step - 1);
    }
    const Size cell = walk.room / m_unit;
    int step = walk.step;
    for (; step < std::ssize(m_steps); ++step) {
        if (!mayTake(walk, m_steps[step], search)) {
            continue;
        }
        if (walk.value + row(step, walk.state)[cell] < search.floor) {
            break;
        }
        if (const int promise = ceiling(taking(walk, step)); promise >= search.floor) {
            ways.emplace_back(promise, step);
        }
    }
    if (!search.spend(60 + 20 * (step - walk.step) + 30 * std::ssize(ways))) {
        return false;
    }
    std::ranges::sort(ways, std::greater());
    for (const auto& [promise, way] : ways) {
        if (promise < search.floor) {
            break;
        }
        if (way < walk.step) {
            if (!search.visit(block, walk.value)) {
                return false;
            }
            continue;
        }
        block.push_back(m_steps[way].lot);
        if (!extend(taking(walk, way), block, search)) {
            return false;
        }
        block.pop_back();
    }
    return true;
}

} // namespace hourblock::optimise
