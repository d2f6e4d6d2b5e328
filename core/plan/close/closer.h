#pragma once

#include "core/plan/close/stretch_search.h"
#include "core/plan/draft/idents.h"
#include "core/plan/programmes/choices.h"
#include "core/plan/programmes/lineup.h"

#include <map>

namespace hourblock::plan {

/// The last two passes, block by block: programmes, and closing. It keeps track of what airs around the
/// block.
class Closer {
public:
    /// For blocks from `first` up to but without `end`. A block with a draft counts as its draft says.
    /// `round` is as in SongPrices.
    Closer(const Context& context, const Drafts& drafts, int first, int end, int round = 0);

    /// Rotation and separations go on from what another schedule airs before this one starts.
    void follow(const Schedule& earlier);

    /// Gives it its bumpers and idents. All drafts get those before any is closed, since each is another's
    /// neighbour.
    void wrap(Draft& draft);

    /// Fills the draft's pieces.
    void close(Draft& draft);

    /// To be called once the schedule has the block's new contents, or still its old ones.
    void noteStored(int block);

private:
    struct Held {
        SeparationLedger::Keys keys;
        SongLedger::Marks marks;
        Instant start;
    };

    Duration reach() const;
    void holdAround(int block);
    void hold(int block, const Draft* draft, const Stretch* except = nullptr);
    void closeStretch(Draft& draft, const Stretch& stretch, const std::vector<Duration>& aims);
    Neighbour neighbour(const Draft& draft, int piece, int direction) const;

    const Context& m_context;
    const Drafts& m_drafts;
    SeparationLedger m_separations;
    SongLedger m_songs;
    Rotation m_rotation;
    Mixes m_mixes;
    Idents m_idents;
    int m_round;
    Patience m_patience;
    std::unordered_map<int, std::vector<Held>> m_held;
};

} // namespace hourblock::plan
