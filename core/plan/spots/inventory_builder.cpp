#include "core/model/running_order.h"
#include "core/plan/draft/idents.h"
#include "core/plan/spots/inventory.h"
#include "core/rules/ad_ledger.h"

#include <algorithm>

namespace hourblock::plan {

using namespace std::chrono_literals;

/// Reads the breaks off blocks and drafts.
class Inventory::Builder {
public:
    explicit Builder(Inventory& inventory)
        : m_inventory(inventory), m_context(inventory.m_context), m_ads(m_context.rules, m_context.timeline),
          m_hasFiller(std::ranges::any_of(m_context.library, [](const Cut& cut) {
              return cut.kind == Kind::Filler && !cut.source->gone;
          })) {
        for (const Order& order : std::as_const(m_context.schedule.plan.orders)) {
            m_orders.insert(order.id, &order);
        }
    }

    /// The commercials of the block that start before `until`.
    void addFixedBreaks(int block, Duration until) {
        for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
            if (airing.isCommercial() && airing.start - m_context.top(block) < until) {
                const Line line{*airing.entry};
                addBreak({.block = block,
                          .earliest = airing.start,
                          .latestSpot = airing.start,
                          .length = airing.length},
                         airing.end(), {&line, 1});
            }
        }
    }

    void addDraft(const Draft& draft) {
        addFixedBreaks(draft.block, draft.from);
        const std::vector<Duration> starts = pieceStarts(draft, m_context.blockLength());
        for (const Stretch& stretch : stretchesOf(draft, m_context.blockLength())) {
            addStretch(draft, stretch, starts);
        }
    }

    void finish() {
        std::vector<Break>& breaks = m_inventory.m_breaks;
        const Duration apart = m_context.rules.advertiserSeparation.value_or(0ms);
        for (int index = 0; index < std::ssize(breaks); ++index) {
            breaks[index].nearFirst = index;
            breaks[index].nearEnd = index + 1;
        }
        for (int index = 0; apart > 0ms && index < std::ssize(breaks); ++index) {
            Break& one = breaks[index];
            for (int later = index + 1;
                 later < std::ssize(breaks) && breaks[later].earliest - one.latestSpot < apart; ++later) {
                one.nearEnd = later + 1;
                breaks[later].nearFirst = std::min(breaks[later].nearFirst, index);
            }
        }
        // A break counts towards the tightest of its caps alone, which is enough for an upper bound.
        std::vector<Duration> freeUnder(m_inventory.m_caps.size());
        for (const Break& one : breaks) {
            if (one.isOpen()) {
                const int tightest = std::ranges::min(one.caps, {}, [this](int cap) { return room(cap); });
                freeUnder[tightest] += std::max(one.length - one.used, 0ms);
            }
        }
        m_inventory.m_freeTime = {};
        for (int cap = 0; cap < std::ssize(freeUnder); ++cap) {
            m_inventory.m_freeTime += std::clamp(room(cap), 0ms, freeUnder[cap]);
        }
    }

private:
    /// The closer can hold a break among songs about this near to where it is wanted.
    static constexpr Duration kAim = 15s;

    /// Padding of less than this seldom adds up to the second.
    static constexpr Duration kLeastPadding = 60s;

    Duration room(int cap) const { return m_inventory.m_caps[cap].limit - m_inventory.m_caps[cap].used; }

    /// What a stretch leaves for spots, songs and filler.
    struct Room {
        Duration spare{};
        bool elastic = false; ///< Songs or the studio take what the spots leave.
        int cap = 0;
    };

    Room addRoom(const Draft& draft, const Stretch& stretch) {
        const auto pieces = std::span(draft.pieces).subspan(stretch.first, stretch.end - stretch.first);
        Duration spare = stretch.length();
        bool padded = false;
        bool elastic = false;
        for (const Piece& piece : pieces) {
            const bool wraps = piece.is(SlotKind::Break) || piece.is(SlotKind::Bumper);
            spare -= wraps ? m_idents.longestBumpers(piece.slot) : (piece.isRigid() ? piece.length() : 0ms);
            padded = padded || piece.is(SlotKind::Padding);
            elastic = elastic || piece.takesSongs() || piece.is(SlotKind::Live);
        }
        // A join that the default clock cut to its spots' length needs no filler.
        const Duration reserve =
            elastic ? kLeastRemainder : (draft.clock != kDefaultClock ? kLeastPadding : 0ms);
        const int cap = static_cast<int>(m_inventory.m_caps.size());
        m_inventory.m_caps.push_back(
            {.limit = std::max(spare - (padded && m_hasFiller ? reserve : 0ms), 0ms)});
        return {spare, elastic, cap};
    }

    void addStretch(const Draft& draft, const Stretch& stretch, const std::vector<Duration>& starts) {
        const auto [spare, elastic, cap] = addRoom(draft, stretch);
        const Instant top = m_context.top(draft.block);
        Duration rigid = stretch.from;
        Duration breaksBefore{};
        for (int index = stretch.first; index < stretch.end; ++index) {
            const Piece& piece = draft.pieces[index];
            if (piece.is(SlotKind::Cut) && piece.lines.front().entry.cut->kind == Kind::Commercial) {
                const Instant start = top + starts[index];
                addBreak(
                    {.block = draft.block, .earliest = start, .latestSpot = start, .length = piece.length()},
                    start + piece.length(), piece.lines);
            }
            if (!piece.is(SlotKind::Break)) {
                rigid += piece.isRigid() ? piece.length() : 0ms;
                continue;
            }
            Break one = breakOf(draft, index);
            // A show that runs out of its hour pauses whether spots come or not.
            const Piece& last = draft.pieces[stretch.end - 1];
            const bool mustPause =
                last.is(SlotKind::Show) && !last.lines.empty() && last.lines.back().entry.goesOn();
            one.cutToFit = (one.optional || mustPause) && !elastic;
            const Duration inside = one.single ? 0ms : one.length;
            Instant end =
                top + starts[index] + (one.single ? std::min<Duration>(one.length, 1min) : one.length);
            if (!piece.slot.at) {
                one.earliest = top + rigid;
                one.latestSpot =
                    one.earliest + std::min(spare, elastic ? breaksBefore + inside + 2 * kAim : spare);
                end = one.latestSpot;
            } else if (piece.slot.within == 0ms || index == stretch.first) {
                one.earliest = top + starts[index];
                one.latestSpot = one.earliest + std::max(inside - 5s, 0ms);
            } else {
                one.earliest = top + starts[index] - kAim;
                one.latestSpot = top + starts[index] + inside / 2 + kAim;
            }
            one.piece = draft.fresh && one.earliest < m_context.now ? -1 : one.piece;
            breaksBefore += one.length;
            one.caps.append(cap);
            addBreak(std::move(one), std::min(end, top + stretch.to), piece.lines,
                     piece.slot.at ? std::optional(top + starts[index]) : std::nullopt);
        }
    }

    Break breakOf(const Draft& draft, int index) const {
        const std::vector<Piece>& pieces = draft.pieces;
        const bool byDefault = draft.clock == kDefaultClock;
        const auto isShow = [](const Piece& piece) { return piece.is(SlotKind::Show) || piece.takesSongs(); };
        const auto before = std::find_if(pieces.rend() - index, pieces.rend(), isShow);
        return {.block = draft.block,
                .piece = index,
                .length =
                    std::min(pieces[index].slot.length, m_context.rules.maxBreak.value_or(Duration::max())),
                .single = byDefault && !m_context.gathersSpots(),
                .afterShow = before != pieces.rend() && before->is(SlotKind::Show) &&
                             !before->lines.front().entry.goesOn(),
                .optional = byDefault};
    }

    /// Its ad time is counted from `start`, or else its earliest, up to `end`.
    void addBreak(Break one, Instant end, std::span<const Line> lines,
                  std::optional<Instant> start = std::nullopt) {
        const int index = static_cast<int>(m_inventory.m_breaks.size());
        const Instant from = start.value_or(one.earliest);
        one.first = m_context.timeline.wall(from);
        one.last = m_context.timeline.wall(one.isOpen() ? std::max(end - 1ms, from) : from);
        for (const AdLedger::Window& window : m_ads.windowsOf(from, std::max(end - from, 1ms))) {
            const auto [known, isNew] =
                m_capOfWindow.try_emplace(window.key, static_cast<int>(m_inventory.m_caps.size()));
            if (isNew) {
                m_inventory.m_caps.push_back({.limit = window.cap.limit, .reason = reasonOf(window)});
            }
            one.caps.append(known->second);
        }
        for (const int cap : one.caps) {
            m_inventory.m_caps[cap].breaks.append(index);
        }
        const bool open = one.isOpen();
        m_inventory.m_breaks.push_back(std::move(one));
        for (const Line& line : lines) {
            const int spot = static_cast<int>(m_inventory.m_spots.size());
            m_inventory.m_spots.push_back(
                m_inventory.spotOf(line, open ? m_orders.value(line.entry.order) : nullptr));
            m_inventory.m_spots[spot].wasIn = index;
            m_inventory.move(spot, index);
        }
    }

    const QString& reasonOf(const AdLedger::Window& window) {
        QString& reason = m_reasons[window.key.first];
        return reason.isEmpty() ? reason = window.cap.reason() : reason;
    }

    Inventory& m_inventory;
    const Context& m_context;
    AdLedger m_ads;
    Idents m_idents{m_context};
    bool m_hasFiller;
    QHash<QString, const Order*> m_orders;
    std::map<std::pair<std::size_t, qint64>, int> m_capOfWindow;
    std::map<std::size_t, QString> m_reasons;
};

Inventory::Inventory(const Context& context, const Drafts& drafts, int first, int end)
    : m_context(context), m_separates(context.rules.advertiserSeparation > 0ms) {
    Builder builder(*this);
    for (int block = std::max(first, 0); block < std::min(end, context.blockCount()); ++block) {
        if (const auto draft = drafts.find(block); draft != drafts.end()) {
            builder.addDraft(draft->second);
        } else {
            builder.addFixedBreaks(block, Duration::max());
        }
    }
    builder.finish();
}

} // namespace hourblock::plan
