#include "core/packing/online/makers.h"
#include "core/packing/online/room_indexes.h"
#include "core/packing/online/room_values.h"

namespace hourblock::packing {
namespace {

/// Items over half a block need a block each, and Best Fit is hard to beat at filling up around them. So a
/// stream opens with Best Fit, and stays with it until fewer than one arrival in seven has lately been so
/// long. The change is for good: going back strands the rooms that were kept for later.
class LongItemWatch {
public:
    bool manyLongItems() const { return m_arrivalsLeft > 0; }

    void note(bool isLong) {
        if (manyLongItems()) {
            m_arrivalsLeft =
                std::min(m_arrivalsLeft - 1 + (isLong ? kArrivalsPerLongItem : 0), kMostArrivalsLeft);
        }
    }

private:
    static constexpr int kArrivalsPerLongItem = 7;
    static constexpr int kMostArrivalsLeft = 300;

    int m_arrivalsLeft = 16;
};

/// Of the tightest accepting block in each cell of room, takes the one whose expected fill suffers least.
class HourFit final : public BasicPacker {
public:
    explicit HourFit(Size capacity)
        : BasicPacker(capacity),
          m_values(capacity, static_cast<int>(std::min<Size>(capacity, RoomValues::kUsualCells)), kInterval,
                   kSuccession) {}

    int choose(Item item) const override {
        return bestOf(item, [&](std::int32_t room) { return m_room[item.colour].tightest(room); });
    }

    int chooseAmong(Item item, std::span<const int> allowed) const override {
        std::vector<Opening> openings;
        openings.reserve(allowed.size());
        for (const int index : allowed) {
            openings.push_back({roomFor(item.colour, block(index)), index});
        }
        std::ranges::sort(openings);
        return bestOf(item, [&](std::int32_t room) {
            const auto found = std::ranges::lower_bound(openings, Opening{room, 0});
            return found == openings.end() ? std::nullopt : std::optional(*found);
        });
    }

    void arrived(Item item, int index) override {
        m_watch.note(2 * item.size > capacity());
        if (m_values.learn(item, index)) {
            m_values.revise(
                {.patience = std::max(kLeastPatience, m_values.arrivals() / kArrivalsPerPatience)});
        }
    }

    void changed(int index, BlockState before, BlockState after) override {
        m_room.update(index, before, after);
    }

private:
    static constexpr int kInterval = 32;
    static constexpr Succession kSuccession{};

    /// A block waits about this many arrivals for a good offer, and longer once the stream has proved long.
    static constexpr std::int64_t kLeastPatience = 96;
    static constexpr std::int64_t kArrivalsPerPatience = 32;

    /// `tightest` gives the first candidate with at least some room. Ties go to the tighter block.
    template <typename Tightest>
    int bestOf(Item item, Tightest tightest) const {
        int best = blockCount();
        auto bestChange = std::numeric_limits<RoomValues::Value>::min();
        for (Size least = item.size; least <= capacity();) {
            const std::optional<Opening> opening = tightest(static_cast<std::int32_t>(least));
            if (!opening || m_watch.manyLongItems()) {
                return opening ? opening->block : best;
            }
            if (const RoomValues::Value change = m_values.change(item, opening->room); change > bestChange) {
                bestChange = change;
                best = opening->block;
            }
            least = m_values.startOf(m_values.cellOf(opening->room) + 1);
        }
        return best;
    }

    RoomBySize m_room;
    RoomValues m_values;
    LongItemWatch m_watch;
};

} // namespace

std::unique_ptr<Packer> makeHourFit(Size capacity, int /*parameter*/, std::uint64_t /*seed*/) {
    return std::make_unique<HourFit>(capacity);
}

} // namespace hourblock::packing
