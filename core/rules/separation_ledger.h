#pragma once

#include "core/model/separations.h"

#include <unordered_map>
#include <vector>

namespace hourblock::inline rules {

/// When each advertiser, artist and title starts, for the separations that are on.
class SeparationLedger {
public:
    /// One name of a cut under one separation.
    struct Key {
        quint64 name = 0;
        Duration distance{};
        const Separation* separation = nullptr;
    };
    using Keys = QVarLengthArray<Key, 2>;

    struct Clash {
        const Separation* separation = nullptr;
        Duration apart{};

        QString reason() const;
    };

    explicit SeparationLedger(const Rules& rules);

    /// The longest separation.
    Duration reach() const { return m_reach; }

    /// Work them out once for a cut that is asked about often.
    Keys keysOf(const Cut& cut) const;

    void add(const Keys& keys, Instant start);
    void remove(const Keys& keys, Instant start);
    std::optional<Clash> clash(const Keys& keys, Instant start, std::optional<Instant> except = {}) const;

    /// The first and last start that keep clear of what airs before `near` and of what airs from then on.
    std::pair<Instant, Instant> freeSpan(const Keys& keys, Instant near) const;

    /// How far apart two cuts must start; zero when they share no name.
    static Duration between(const Keys& one, const Keys& other) {
        Duration distance{};
        for (const Key& key : one) {
            for (const Key& otherKey : other) {
                distance = key.name == otherKey.name ? std::max(distance, key.distance) : distance;
            }
        }
        return distance;
    }

private:
    std::vector<std::pair<const Separation*, Duration>> m_separations;
    std::unordered_map<quint64, std::vector<Instant>> m_starts; ///< Ascending.
    Duration m_reach{};
};

} // namespace hourblock::inline rules
