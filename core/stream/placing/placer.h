#pragma once

#include "core/packing/packer.h"
#include "core/stream/placing/offer.h"

#include <set>

namespace hourblock::inline stream {

/// Finds each arrival its block: the rules say which blocks may take it, and the algorithm picks among them.
///
/// Items come in order of arrival. The schedule may already hold later ones, such as locked items in a
/// repack; their blocks take nothing until those have had their turn, so every block stays in arrival order.
class Placer {
public:
    /// Throws Error for settings or rules that make no sense.
    explicit Placer(const Schedule& schedule);

    /// Says how many cuts are still to come, the next one included; 0 for unknown.
    void expect(qsizetype cuts) { m_cutsToCome = cuts; }

    /// Puts the item into a block, or lists its cuts as unplaced.
    std::optional<Place> place(Schedule& schedule, Item item, Instant now);

    /// What place() would do with an item that needs one block.
    Offer choose(const Schedule& schedule, const Item& item, Instant now);

    /// The block's answer to the item. Both of these need choose() to have been asked about it first.
    Offer offerIn(const Schedule& schedule, int block, const Item& item);

    /// The answer of the sweep or break that arrived last, when it is of the item's kind.
    std::optional<Offer> offerToJoin(const Schedule& schedule, const Item& item);

private:
    struct Turn {
        int arrival = 0;
        int block = 0;
        packing::Item item;
    };

    void catchUp(const Schedule& schedule, int arrival);
    void record(const Turn& turn);
    void showBlock(const Schedule& schedule, int block);
    void prepare(const Schedule& schedule, const Item& item, Instant now);
    Place placePlain(Schedule& schedule, Item item);
    std::optional<Place> placeRunOn(Schedule& schedule, const Item& item, Refusal& refusal);
    Offer chooseInUse(const Schedule& schedule, const Item& item);
    std::vector<int> takers(const Schedule& schedule, const Item& item);
    std::vector<Opening> openingsIn(int block, int settled);
    template <typename Attempt>
    void tryUnusedBlocks(const Schedule& schedule, Attempt attempt) const;
    void store(Schedule& schedule, int index, const Block& block);

    std::unique_ptr<packing::Packer> m_packer;
    std::optional<Referee> m_referee; ///< Not made while the schedule is the paper's problem.
    bool m_opensByChoice = false;
    bool m_plain = false;
    std::vector<Turn> m_turns; ///< The placed items that the packer has yet to hear of, last first.
    std::optional<Turn> m_latest;
    int m_arrival = 0; ///< Whose turn it is.
    qsizetype m_cutsToCome = 0;
    qsizetype m_items = 0; ///< That the packer has heard of.
    bool m_started = false;
    std::set<int> m_unused; ///< The blocks that hold nothing from the stream.
    int m_firstUnaired = 0;

    /// A cache: for each block, a length from which the rules refuse any cut.
    std::vector<Duration> m_tooLong;
    Instant m_now;
};

} // namespace hourblock::inline stream
