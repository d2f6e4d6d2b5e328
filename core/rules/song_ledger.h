#pragma once

#include "core/model/songs.h"
#include "core/model/timeline.h"

#include <QVarLengthArray>

#include <map>
#include <span>
#include <unordered_map>

namespace hourblock::inline rules {

/// When each song starts, and what the song rules say to one more.
class SongLedger {
public:
    /// A song's tag, artist or album, under one rule.
    struct Key {
        int rule = 0;
        quint64 name = 0;

        bool operator==(const Key&) const = default;
    };

    /// What the rules need to know of a cut.
    struct Marks {
        bool isSong = false;
        CutId id = kNoCut;
        QVarLengthArray<Key, 3> keys;
    };

    /// A song that is not held, such as one of a stretch that is being chosen.
    struct Sung {
        Instant start;
        const Marks* marks = nullptr;
    };

    SongLedger(const Schedule& schedule, QList<SongRule> rules, Timeline timeline);

    const QList<SongRule>& rules() const { return m_rules; }

    /// How far from a song its rules look.
    Duration reach() const { return m_reach; }

    /// Work them out once for a cut that is asked about often.
    Marks marksOf(const Cut& cut) const;

    void add(const Marks& marks, Instant start);
    void remove(const Marks& marks, Instant start);

    /// Whether a song with this key would break its rule, among those held and those `beside`, which ascend.
    /// One that is held at this very time is taken for itself. No one song breaks a share.
    bool breaks(Key key, Instant start, std::span<const Sung> beside = {}) const;

    /// What a song gives to a rule's share, or takes from it, in hundredths of a song.
    int gain(int rule, const Marks& marks, Instant start) const;

    /// The gains of all that are held in the week of `at`. The share is kept unless this is negative.
    int balance(int rule, Instant at) const;

    /// Shows `visit` the songs before `start` (-1) or after it (1), nearest first, until it returns false.
    template <typename Visit>
    void walk(Instant start, int direction, std::span<const Sung> beside, Visit visit) const {
        const auto split = std::ranges::lower_bound(beside, start, {}, &Sung::start) - beside.begin();
        for (auto at = direction < 0 ? split - 1 : split; at >= 0 && at < std::ssize(beside);
             at += direction) {
            if (!visit(beside[at])) {
                return;
            }
        }
        if (direction < 0) {
            for (auto song = std::reverse_iterator(m_songs.lower_bound(start));
                 song != m_songs.rend() && visit(Sung{song->first, &song->second}); ++song) {
            }
        } else {
            for (auto song = m_songs.upper_bound(start);
                 song != m_songs.end() && visit(Sung{song->first, &song->second}); ++song) {
            }
        }
    }

private:
    using Starts = QVarLengthArray<Instant, 32>;

    bool counts(int rule, Instant start) const;
    bool counts(Key key, Sung song) const;
    void addGains(const Marks& marks, Instant start, int sign);
    Starts rowAround(Key key, Instant start, std::span<const Sung> beside) const;
    Starts spanAround(Key key, Instant start, std::span<const Sung> beside) const;

    QList<SongRule> m_rules;
    SongTest m_isSong;
    Timeline m_timeline;
    Duration m_reach{};
    std::multimap<Instant, Marks> m_songs;
    std::unordered_map<quint64, std::vector<Instant>> m_starts; ///< Ascending, of those that count.
    std::map<std::pair<int, QDate>, int> m_balances;
};

} // namespace hourblock::inline rules
