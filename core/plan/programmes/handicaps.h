#pragma once

#include "core/model/song_rule.h"

#include <span>
#include <vector>

namespace hourblock::plan {

/// A bit for each rule on a tag that may stand in a song's way: it has the tag that the rule limits, or lacks
/// the one that it asks for.
using Handicaps = quint64;

/// Those of each cut of the library. They only steer the shortlists, so many rules may share a bit.
class SongHandicaps {
public:
    /// No cut has this one for good: it depends on the time.
    static constexpr Handicaps kNewcomer = 1;

    SongHandicaps(const QList<Cut>& library, const QList<SongRule>& rules);

    Handicaps of(int index) const { return m_ofCut.empty() ? 0 : m_ofCut[index]; }

    /// Whether a "never" has its tag.
    bool isEverBarred(int index) const { return (of(index) & kBarred) != 0; }

    /// Each by itself, and all together.
    std::span<const Handicaps> kinds() const { return m_kinds; }

private:
    static constexpr Handicaps kBarred = 2;

    std::vector<Handicaps> m_ofCut;
    std::vector<Handicaps> m_kinds{kNewcomer};
};

} // namespace hourblock::plan
