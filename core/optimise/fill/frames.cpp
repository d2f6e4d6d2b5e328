#include "core/optimise/fill/frames.h"

#include <utility>

namespace hourblock::optimise {

namespace {

constexpr std::int64_t kWorkPerLookUp = 12;
constexpr std::size_t kMostFrames = 20'000;

/// The most items that have at most `subsets` subsets of this size.
int mostItemsFor(int size, std::int64_t subsets, int items) {
    double count = 1;
    int most = size;
    for (; most < items && count < static_cast<double>(subsets); ++most) {
        count = count * (most + 1) / (most + 1 - size);
    }
    return std::min(most, items);
}

} // namespace

Frames::Frames(const Instance& instance, Order order, Grain grain, const Block& items, Dice& dice)
    : m_instance(instance), m_order(order), m_grain(grain), m_dice(dice), m_shortestRound(instance.capacity),
      m_work(10 * std::ssize(items)) {
    for (const int item : items) {
        const auto [size, colour] = instance.items[item];
        (colour == grain.round ? m_round : m_odd).push_back(item);
        if (colour == grain.round) {
            m_shortestRound = std::min(m_shortestRound, size);
            m_longestRound = std::max(m_longestRound, size);
        }
    }
}

std::vector<Frame> Frames::find(Size mostWaste, std::int64_t allowance) {
    m_found.clear();
    Block items = m_odd;
    for (std::size_t i = 1; i < items.size(); ++i) {
        std::swap(items[i], items[m_dice.below(i + 1)]);
    }
    for (int wanted = 1; wanted <= Frame::kMostItems; ++wanted) {
        items.resize(mostItemsFor(wanted - 1, allowance / kWorkPerLookUp, static_cast<int>(items.size())));
        index(items, mostWaste);
        Frame frame;
        extend(frame, wanted, 0, 0);
    }
    return std::move(m_found);
}

void Frames::index(Block items, Size mostWaste) {
    m_mostWaste = mostWaste;
    m_bySize.clear();
    m_byRemainder.clear();
    std::ranges::stable_sort(items, {}, [this](int item) { return m_instance.items[item].size; });
    for (const int item : items) {
        // Twice, so that a stretch of remainders may run past the grain.
        const Size size = m_instance.items[item].size;
        m_byRemainder.emplace_back(size % m_grain.length, m_bySize.size());
        m_byRemainder.emplace_back(size % m_grain.length + m_grain.length, m_bySize.size());
        m_bySize.push_back({size, item});
    }
    std::ranges::sort(m_byRemainder);
    m_bucketWidth = m_grain.length / (8 * std::ssize(items) + 1) + 1;
    m_buckets.clear();
    for (int at = 0; std::ssize(m_buckets) * m_bucketWidth < 2 * m_grain.length;) {
        if (at < std::ssize(m_byRemainder) &&
            m_byRemainder[at].first < std::ssize(m_buckets) * m_bucketWidth) {
            ++at;
        } else {
            m_buckets.push_back(at);
        }
    }
    m_work += 200 * std::ssize(items);
}

/// Items are taken from short to long, all but the last by trying each.
void Frames::extend(Frame& frame, int wanted, int from, Size load) {
    const int missing = wanted - frame.count;
    if (missing == 1) {
        close(frame, from, load);
        return;
    }
    const Size most = m_instance.capacity - (wanted - 1) * m_shortestRound;
    const Size least = m_instance.capacity - (wanted + 1) * m_longestRound - m_mostWaste;
    for (int next = from; next + missing <= std::ssize(m_bySize) && m_found.size() < kMostFrames; ++next) {
        const auto [size, item] = m_bySize[next];
        if (load + missing * size > most) {
            break;
        }
        if (load + size + (missing - 1) * m_bySize.back().size >= least) {
            frame.members[frame.count++] = item;
            extend(frame, wanted, next + 1, load + size);
            --frame.count;
        }
    }
}

/// The last item is looked up by the remainder that it must have.
void Frames::close(Frame& frame, int from, Size load) {
    m_work += kWorkPerLookUp;
    Size highest = m_grain.wasteOf(load);
    highest += highest < m_mostWaste ? m_grain.length : 0;
    const Size lowest = highest - m_mostWaste;
    for (int at = m_buckets[lowest / m_bucketWidth];
         at < std::ssize(m_byRemainder) && m_byRemainder[at].first <= highest; ++at) {
        const auto [remainder, place] = m_byRemainder[at];
        m_work += 5;
        if (remainder < lowest || place < from) {
            continue;
        }
        Frame whole = frame;
        whole.members[whole.count++] = m_bySize[place].item;
        whole.waste = highest - remainder;
        whole.room = m_instance.capacity - load - m_bySize[place].size - whole.waste;
        if (whole.room >= frame.count * m_shortestRound && whole.room <= (whole.count + 1) * m_longestRound) {
            std::ranges::stable_sort(std::span(whole.members).first(whole.count));
            if (gapsCanTakeRoom(whole)) {
                m_found.push_back(whole);
            }
        }
    }
}

bool Frames::gapsCanTakeRoom(const Frame& frame) {
    constexpr std::size_t kSureToVary = 12;
    m_work += 300;
    Size least = 0;
    Size most = 0;
    for (int before = 0; before <= frame.count; ++before) {
        const std::span<const int> items = gap(frame, before);
        const bool inner = before > 0 && before < frame.count;
        if (inner && items.empty()) {
            return false;
        }
        Size shortest = items.size() < kSureToVary ? m_longestRound : m_shortestRound;
        Size longest = items.size() < kSureToVary ? 0 : m_longestRound;
        for (const int item : items.first(items.size() < kSureToVary ? items.size() : 0)) {
            shortest = std::min(shortest, m_instance.items[item].size);
            longest = std::max(longest, m_instance.items[item].size);
        }
        least += inner ? shortest : 0;
        most += longest;
    }
    return least <= frame.room && frame.room <= most;
}

/// The round items that may stand just before this item of the frame, or after its last.
std::span<const int> Frames::gap(const Frame& frame, int before) const {
    if (m_order == Order::Free) {
        return m_round;
    }
    return {before == 0 ? m_round.begin() : std::ranges::lower_bound(m_round, frame.members[before - 1]),
            before == frame.count ? m_round.end() : std::ranges::lower_bound(m_round, frame.members[before])};
}

std::vector<Block> Frames::completions(const Frame& frame, int most, int draws) {
    std::array<std::span<const int>, Frame::kMostItems + 1> gaps;
    for (int before = 0; before <= frame.count; ++before) {
        gaps[before] = gap(frame, before);
        if (gaps[before].empty() && before > 0 && before < frame.count) {
            return {};
        }
    }
    std::vector<Block> found;
    Block drawn;
    for (; draws > 0 && std::ssize(found) < most; --draws) {
        drawn.clear();
        Size load = 0;
        for (int before = 0; before <= frame.count; ++before) {
            const bool inner = before > 0 && before < frame.count;
            if (inner || (!gaps[before].empty() && m_dice.oneIn(2))) {
                drawn.push_back(gaps[before][m_dice.below(gaps[before].size())]);
                load += m_instance.items[drawn.back()].size;
            }
        }
        m_work += 40;
        if (load == frame.room) {
            std::ranges::sort(drawn);
            m_work += 50 + 3 * std::ssize(found);
            if (std::ranges::adjacent_find(drawn) == drawn.end() &&
                std::ranges::find(found, drawn) == found.end()) {
                found.push_back(drawn);
            }
        }
    }
    return found;
}

} // namespace hourblock::optimise
