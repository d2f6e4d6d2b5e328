#pragma once

#include "core/broadcast/cut.h"

#include <vector>

namespace hourblock {

/// Every total that a handful of filler cuts can make, each cut used once, with the best way to make it.
class FillerChoices {
public:
    struct Choice {
        Duration total{};
        Duration cost{}; ///< Its length, with a surcharge for each cut and for those heard lately.
        int count = 0;
        quint64 members = 0;
    };

    /// `candidates` come most rested first.
    FillerChoices(const std::vector<const Cut*>& candidates, Duration limit);

    /// Ascending by total, from the empty choice.
    const std::vector<Choice>& choices() const { return m_choices; }

    std::vector<const Cut*> cutsOf(const Choice& choice) const;

private:
    void add(const Cut* cut, Duration cost, Duration limit);

    std::vector<const Cut*> m_cuts;
    std::vector<Choice> m_choices{Choice{}};
};

} // namespace hourblock
