#pragma once

#include "core/model/timeline.h"

#include <QVarLengthArray>

#include <unordered_map>
#include <vector>

namespace hourblock::inline rules {

inline bool capsAds(const Rules& rules) {
    return rules.maxAdsPerHour || !rules.daypartCaps.isEmpty();
}

/// "06-10".
QString daypartText(const DaypartCap& cap);

/// The limit on each clock hour, or on one part of each day.
struct AdCap {
    Duration limit{};
    std::optional<DaypartCap> daypart;

    QString reason() const;
};

/// The ad time in each clock hour and daypart. A spot that crosses an edge counts on each side for its share.
class AdLedger {
public:
    AdLedger(const Rules& rules, Timeline timeline);

    void add(Instant start, Duration duration);
    void remove(Instant start, Duration duration);

    /// A cap that a further spot would pass.
    std::optional<AdCap> exceeded(Instant start, Duration duration) const;

    /// How much more ad time the caps leave from `start` to the end of its clock hour.
    Duration room(Instant start) const;

    /// One clock hour or one day's daypart under one cap. The key tells it from every other.
    struct Window {
        std::pair<std::size_t, qint64> key;
        AdCap cap;
    };

    /// Those that count some of this time.
    QVarLengthArray<Window, 4> windowsOf(Instant start, Duration duration) const;

    Instant nextHour(Instant instant) const;

private:
    struct Charge {
        std::size_t account = 0;
        qint64 window = 0;
        Duration amount{};
    };
    struct Account {
        AdCap cap;
        std::unordered_map<qint64, Duration> spent;
    };

    QVarLengthArray<Charge, 4> charges(Instant start, Duration duration) const;
    Duration left(const Charge& charge) const;

    Timeline m_timeline;
    std::vector<Account> m_accounts;
};

} // namespace hourblock::inline rules
