#include "core/plan/close/closer.h"

#include "core/model/running_order.h"
#include "core/plan/close/limits.h"
#include "core/plan/close/wrapping.h"
#include "core/plan/programmes/costs.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// Two months, or for a large library as long as it takes to come round twice.
Duration historyFor(const Context& context) {
    return std::max<Duration>(std::chrono::days(62), 2 * context.library.size() * 4min);
}

/// How many songs air in a row up to the stretch.
int songsBefore(const Context& context, const Draft& draft, const Stretch& stretch) {
    int songs = 0;
    const auto count = [&songs](const Entry& entry, bool rotates) {
        songs =
            rotates && entry.cut->kind == Kind::Programme && entry.duration <= kLongestSong && !entry.isPart()
                ? songs + 1
                : 0;
    };
    for (const Item& item :
         (draft.block > 0 ? context.block(draft.block - 1).items : QList<Item>()) + draft.settled) {
        for (const Entry& entry : item.entries) {
            count(entry, item.inStream());
        }
    }
    for (const Piece& piece : std::span(draft.pieces).first(stretch.first)) {
        for (const Line& line : piece.lines) {
            count(line.entry, piece.takesSongs());
        }
    }
    return songs;
}

/// Reads outwards from a stretch, nearest first.
class NeighbourReader {
public:
    /// False once nothing further can matter.
    bool read(const Cut& cut, bool rotates) {
        if (cut.kind == Kind::Filler && !m_pastFiller) {
            m_neighbour.filler = m_neighbour.fillerRun++ == 0 ? cut.id : m_neighbour.filler;
        } else if (cut.kind != Kind::Filler && !std::exchange(m_pastFiller, true)) {
            m_neighbour.isBreak = cut.kind == Kind::Commercial;
            m_neighbour.isSpot = m_neighbour.isBreak && m_neighbour.fillerRun == 0;
        }
        m_neighbour.song = cut.kind == Kind::Programme && rotates ? cut.id : kNoCut;
        return m_neighbour.song == kNoCut;
    }

    bool read(const Piece& piece, int direction) {
        const auto count = std::ssize(piece.lines);
        m_neighbour.isIdent = m_neighbour.isIdent || (count > 0 && piece.is(SlotKind::Ident) &&
                                                      !m_pastFiller && m_neighbour.fillerRun == 0);
        // Music and studio time that are still to come will part what is on their two sides.
        m_pastFiller = m_pastFiller ||
                       (count == 0 && (piece.is(SlotKind::Live) || (direction > 0 && piece.takesSongs())));
        for (std::ptrdiff_t step = 0; step < count; ++step) {
            if (!read(*piece.lines[direction > 0 ? step : count - 1 - step].entry.cut, piece.takesSongs())) {
                return false;
            }
        }
        return true;
    }

    bool read(const QList<Item>& items, int direction) {
        for (qsizetype step = 0; step < items.size(); ++step) {
            const Item& item = items[direction > 0 ? step : items.size() - 1 - step];
            const Entry& entry = direction > 0 ? item.entries.first() : item.entries.last();
            if (!read(*entry.cut, !item.isFixedEvent())) {
                return false;
            }
        }
        return true;
    }

    bool isPastFiller() const { return m_pastFiller; }
    Neighbour result() const { return m_neighbour; }

private:
    Neighbour m_neighbour;
    bool m_pastFiller = false;
};

} // namespace

Closer::Closer(const Context& context, const Drafts& drafts, int first, int end, int round)
    : m_context(context), m_drafts(drafts), m_separations(context.rules),
      m_songs(context.schedule, context.rules.songRules, context.timeline),
      m_rotation(context, m_separations, m_songs), m_mixes(context, m_rotation), m_idents(context),
      m_round(round) {
    const Timeline& timeline = context.timeline;
    m_rotation.hear(context.schedule, std::max(timeline.blockAt(context.top(first) - historyFor(context)), 0),
                    timeline.blockAt(context.top(end) + kVarietySpan * 2));
}

void Closer::follow(const Schedule& earlier) {
    const Timeline timeline(earlier.settings);
    const Instant start = m_context.top(0);
    const int end = timeline.blockAt(start - 1ms) + 1;
    m_rotation.hear(earlier, std::max(timeline.blockAt(start - historyFor(m_context)), 0), end);
    for (const Airing& airing : runningOrder(earlier, timeline.blockAt(start - reach()), end)) {
        if (airing.start < start && !airing.entry->continues()) {
            m_separations.add(m_separations.keysOf(*airing.cut), airing.start);
            m_songs.add(m_songs.marksOf(*airing.cut), airing.start);
        }
    }
}

void Closer::hold(int block, const Draft* draft, const Stretch* except) {
    std::vector<Held>& held = m_held[block];
    for (const Held& one : held) {
        m_separations.remove(one.keys, one.start);
        m_songs.remove(one.marks, one.start);
    }
    held.clear();
    const auto add = [&](const Entry& entry, Instant start) {
        if (!entry.continues()) {
            held.push_back({m_separations.keysOf(*entry.cut), m_songs.marksOf(*entry.cut), start});
            m_separations.add(held.back().keys, start);
            m_songs.add(held.back().marks, start);
        }
    };
    for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
        if (draft == nullptr || airing.start < m_context.top(block) + draft->from) {
            add(*airing.entry, airing.start);
        }
    }
    if (draft == nullptr) {
        return;
    }
    const std::vector<Duration> starts = pieceStarts(*draft, m_context.blockLength());
    for (int piece = 0; piece < std::ssize(starts); ++piece) {
        Instant start = m_context.top(block) + starts[piece];
        const bool left = (except != nullptr && piece >= except->first && piece < except->end) ||
                          draft->pieces[piece].is(SlotKind::Live);
        for (const Line& line : left ? std::span<const Line>() : draft->pieces[piece].lines) {
            add(line.entry, std::exchange(start, start + line.entry.duration));
        }
    }
}

/// An hour at least, for the newcomers.
Duration Closer::reach() const {
    return std::max<Duration>({m_separations.reach(), m_songs.reach(), 1h});
}

void Closer::holdAround(int block) {
    const int end =
        std::min(m_context.timeline.blockAt(m_context.top(block + 1) + reach()) + 1, m_context.blockCount());
    for (int other = std::max(m_context.timeline.blockAt(m_context.top(block) - reach()), 0); other < end;
         ++other) {
        if (!m_held.contains(other)) {
            const auto draft = m_drafts.find(other);
            hold(other, draft == m_drafts.end() ? nullptr : &draft->second);
        }
    }
}

Neighbour Closer::neighbour(const Draft& draft, int piece, int direction) const {
    NeighbourReader reader;
    const auto readPieces = [&](const Draft& one, int from) {
        for (int at = from; at >= 0 && at < std::ssize(one.pieces); at += direction) {
            if (!reader.read(one.pieces[at], direction)) {
                return false;
            }
        }
        return true;
    };
    bool goesOn = readPieces(draft, piece) && (direction > 0 || reader.read(draft.settled, direction));
    for (int next = draft.block + direction; goesOn && next >= 0 && next < m_context.blockCount();
         next += direction) {
        const auto other = m_drafts.find(next);
        const QList<Item>& items = m_context.block(next).items;
        const bool isDrafted = direction > 0 && other != m_drafts.end() && other->second.settled.isEmpty() &&
                               (other->second.fresh || m_context.schedule.isLog);
        // Only a block of nothing but filler lets a run reach further.
        goesOn = (isDrafted ? readPieces(other->second, 0) : reader.read(items, direction)) &&
                 !items.isEmpty() && !reader.isPastFiller();
    }
    Neighbour found = reader.result();
    found.song = m_rotation.songOf(found.song);
    return found;
}

void Closer::closeStretch(Draft& draft, const Stretch& stretch, const std::vector<Duration>& aims) {
    hold(draft.block, &draft, &stretch);
    m_rotation.setBeside(draft, stretch);
    const bool ownClock = !draft.clock.isEmpty() && draft.clock != kDefaultClock;
    Neighbour before = neighbour(draft, stretch.first - 1, -1);
    before.songRun = m_context.rules.idents.songs > 0 ? songsBefore(m_context, draft, stretch) : 0;
    Scorer::Setting setting{.start = m_context.top(draft.block) + stretch.from,
                            .length = stretch.length(),
                            .limits = limitsOf(m_context, draft, stretch, aims, m_separations),
                            .before = before,
                            .after = neighbour(draft, stretch.end, 1),
                            .longFillerRuns = ownClock || m_context.schedule.isLog,
                            .round = m_round};
    // An empty break takes no filler, so the search passes over these.
    const std::vector<int> idle = idlePadding(draft, stretch);
    for (const int piece : idle) {
        draft.pieces[piece] = {{.kind = SlotKind::Break}};
    }
    fillStretch(m_context, m_rotation, m_mixes, m_idents, m_patience, m_separations, draft, stretch,
                std::move(setting));
    for (const int piece : idle) {
        draft.pieces[piece].slot.kind = SlotKind::Padding;
    }
}

void Closer::wrap(Draft& draft) {
    wrapBreaks(m_context, m_idents, draft);
}

void Closer::close(Draft& draft) {
    holdAround(draft.block);
    m_rotation.forget(m_context.schedule, draft.block);
    const std::vector<Duration> aims = pieceStarts(draft, m_context.blockLength());
    for (const Stretch& stretch : stretchesOf(draft, m_context.blockLength())) {
        if (!std::all_of(draft.pieces.begin() + stretch.first, draft.pieces.begin() + stretch.end,
                         std::mem_fn(&Piece::isRigid))) {
            closeStretch(draft, stretch, aims);
        }
    }
}

void Closer::noteStored(int block) {
    hold(block, nullptr);
    m_rotation.hear(m_context.schedule, block, block + 1);
}

} // namespace hourblock::plan
