#include "core/rules/song_ledger.h"

#include "core/model/separations.h"

#include <algorithm>

namespace hourblock::inline rules {
namespace {

using Limit = SongRule::Limit;

Duration reachOf(const SongRule& rule) {
    switch (rule.limit) {
    case Limit::InARow:
        return kLongestRow;
    case Limit::AtMost:
        return rule.within;
    case Limit::AtLeast:
        return std::chrono::days(7) + std::chrono::hours(1);
    case Limit::Never:
        break;
    }
    return {};
}

Names namesUnder(const SongRule& rule, const Cut& cut) {
    if (rule.isPerArtist()) {
        return artistsOf(cut);
    }
    if (rule.isPerAlbum()) {
        const QStringView album = QStringView(cut.details->album).trimmed();
        return album.isEmpty() ? Names() : Names{album};
    }
    return hasTag(cut, rule.tag) ? Names{QStringView()} : Names();
}

} // namespace

SongLedger::SongLedger(const Schedule& schedule, QList<SongRule> rules, Timeline timeline)
    : m_rules(std::move(rules)), m_isSong(schedule), m_timeline(std::move(timeline)) {
    for (const SongRule& rule : std::as_const(m_rules)) {
        m_reach = std::max(m_reach, reachOf(rule));
    }
}

SongLedger::Marks SongLedger::marksOf(const Cut& cut) const {
    Marks marks{.isSong = m_isSong(cut), .id = cut.id};
    for (int rule = 0; marks.isSong && rule < m_rules.size(); ++rule) {
        for (const QStringView name : namesUnder(m_rules[rule], cut)) {
            if (const Key key{rule, nameKey(name) + rule}; !marks.keys.contains(key)) {
                marks.keys.append(key);
            }
        }
    }
    return marks;
}

bool SongLedger::counts(int rule, Instant start) const {
    const Booking& booking = m_rules[rule].booking;
    return !restricts(booking) || allows(booking, m_timeline.wall(start));
}

bool SongLedger::counts(Key key, Sung song) const {
    return song.marks->keys.contains(key) && counts(key.rule, song.start);
}

void SongLedger::addGains(const Marks& marks, Instant start, int sign) {
    for (int rule = 0; rule < m_rules.size(); ++rule) {
        if (const int amount = gain(rule, marks, start); amount != 0) {
            m_balances[{rule, weekOf(m_rules.at(rule), m_timeline.wall(start))}] += sign * amount;
        }
    }
}

void SongLedger::add(const Marks& marks, Instant start) {
    if (!marks.isSong) {
        return;
    }
    m_songs.emplace(start, marks);
    addGains(marks, start, 1);
    for (const Key key : marks.keys) {
        if (m_rules.at(key.rule).limit == Limit::AtMost && counts(key.rule, start)) {
            std::vector<Instant>& starts = m_starts[key.name];
            starts.insert(std::ranges::upper_bound(starts, start), start);
        }
    }
}

void SongLedger::remove(const Marks& marks, Instant start) {
    if (!marks.isSong) {
        return;
    }
    const auto [first, end] = m_songs.equal_range(start);
    m_songs.erase(std::find_if(first, end, [&](const auto& song) { return song.second.keys == marks.keys; }));
    addGains(marks, start, -1);
    for (const Key key : marks.keys) {
        if (m_rules.at(key.rule).limit == Limit::AtMost && counts(key.rule, start)) {
            std::vector<Instant>& starts = m_starts[key.name];
            starts.erase(std::ranges::lower_bound(starts, start));
        }
    }
}

/// The other songs of the row in which it would stand, as far as they matter.
SongLedger::Starts SongLedger::rowAround(Key key, Instant start, std::span<const Sung> beside) const {
    Starts starts;
    for (const int direction : {-1, 1}) {
        int left = m_rules[key.rule].value;
        walk(start, direction, beside, [&](Sung song) {
            if (!counts(key, song)) {
                return false;
            }
            starts.append(song.start);
            return --left > 0;
        });
    }
    return starts;
}

/// The other songs that could share a span with it.
SongLedger::Starts SongLedger::spanAround(Key key, Instant start, std::span<const Sung> beside) const {
    const Duration within = m_rules[key.rule].within;
    Starts starts;
    if (const auto held = m_starts.find(key.name); held != m_starts.end()) {
        for (auto other = std::ranges::upper_bound(held->second, start - within);
             other != held->second.end() && *other < start + within; ++other) {
            if (*other != start) {
                starts.append(*other);
            }
        }
    }
    for (const Sung song : beside) {
        if (counts(key, song)) {
            starts.append(song.start);
        }
    }
    return starts;
}

bool SongLedger::breaks(Key key, Instant start, std::span<const Sung> beside) const {
    const SongRule& rule = m_rules[key.rule];
    if (rule.limit == Limit::AtLeast || !counts(key.rule, start)) {
        return false;
    }
    if (rule.limit == Limit::Never) {
        return true;
    }
    Starts starts =
        rule.limit == Limit::InARow ? rowAround(key, start, beside) : spanAround(key, start, beside);
    starts.append(start);
    std::ranges::sort(starts);
    for (qsizetype last = rule.value; last < starts.size(); ++last) {
        const Instant first = starts[last - rule.value];
        if (first <= start && start <= starts[last] && starts[last] - first < reachOf(rule)) {
            return true;
        }
    }
    return false;
}

int SongLedger::gain(int rule, const Marks& marks, Instant start) const {
    if (m_rules[rule].limit != Limit::AtLeast || !marks.isSong || !counts(rule, start)) {
        return 0;
    }
    const bool tagged = std::ranges::find(marks.keys, rule, &Key::rule) != marks.keys.end();
    return (tagged ? 100 : 0) - m_rules[rule].value;
}

int SongLedger::balance(int rule, Instant at) const {
    const auto found = m_balances.find({rule, weekOf(m_rules[rule], m_timeline.wall(at))});
    return found == m_balances.end() ? 0 : found->second;
}

} // namespace hourblock::inline rules
