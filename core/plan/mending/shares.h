#pragma once

#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// Keeps the "at least" rules, which hold for a whole week and so for no one hour.
class Shares {
public:
    /// `before` is the schedule as the passes find it.
    Shares(Mending& mending, const Schedule& before);

    /// Opens enough hours again to make up what the weeks lack, those with the least first. Only a week that
    /// was audited or has lost some of its share is made up, so a share that cannot be met is not tried for
    /// at every edit. `round` is as in SongPrices.
    void reopenShortWeeks(int round);

    /// Whether the block gives more to a share than it did, which its week may count on.
    bool needs(int block) const;

private:
    struct Hour {
        int block = 0;
        int gain = 0;
        int swappable = 0; ///< Its songs that lack the tag and could make way.
    };

    std::vector<Hour> hoursOf(const Schedule& schedule, const SongRule& rule, QDate monday) const;

    Mending& m_mending;
    const Schedule& m_before;
    std::set<int> m_audited;
};

} // namespace hourblock::plan
