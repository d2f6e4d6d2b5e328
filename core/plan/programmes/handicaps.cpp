#include "core/plan/programmes/handicaps.h"

#include <algorithm>
#include <numeric>

namespace hourblock::plan {

SongHandicaps::SongHandicaps(const QList<Cut>& library, const QList<SongRule>& rules) {
    for (const SongRule& rule : rules) {
        if (rule.isPerArtist() || rule.isPerAlbum()) {
            continue;
        }
        const Handicaps bit =
            rule.limit == SongRule::Limit::Never ? kBarred : Handicaps(4) << m_kinds.size() % 62;
        if (std::ranges::count(m_kinds, bit) == 0) {
            m_kinds.push_back(bit);
        }
        m_ofCut.resize(library.size());
        for (qsizetype index = 0; index < library.size(); ++index) {
            if (hasTag(library[index], rule.tag) != (rule.limit == SongRule::Limit::AtLeast)) {
                m_ofCut[index] |= bit;
            }
        }
    }
    if (m_kinds.size() > 1) {
        m_kinds.push_back(std::reduce(m_kinds.begin(), m_kinds.end(), Handicaps(), std::bit_or()));
    }
}

} // namespace hourblock::plan
