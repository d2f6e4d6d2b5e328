#include "core/model/running_order.h"
#include "core/plan/draft/idents.h"
#include "core/plan/spots/inventory.h"
#include "core/rules/ad_ledger.h"

#include <algorithm>
#include <numeric>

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
            m_hasShowOrders = m_hasShowOrders || !order.show.isEmpty();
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
        m_landmarks.clear();
        for (const Item& item : m_hasShowOrders ? draft.settled : QList<Item>()) {
            m_landmarks.push_back(landmarkOf(item.entries.last(), item.live));
        }
        for (const Piece& piece : m_hasShowOrders ? std::span(draft.pieces) : std::span<const Piece>()) {
            m_landmarks.push_back(landmarkOfPiece(piece, draft.fresh));
        }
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
        m_inventory.m_freeTime = mostFreeTime();
    }

private:
    /// The closer can hold a break among songs about this near to where it is wanted.
    static constexpr Duration kAim = 15s;

    /// Padding of less than this seldom adds up to the second.
    static constexpr Duration kLeastPadding = 60s;

    Duration room(int cap) const { return m_inventory.m_caps[cap].limit - m_inventory.m_caps[cap].used; }

    /// Of which every spot that may come or move lasts a whole number.
    Duration commonUnit() const {
        qint64 unit = 0;
        for (const Order* order : m_orders) {
            for (const Copy& spot : order->spots) {
                unit = std::gcd(unit, spot.cut->kind == Kind::Commercial ? spot.cut->airTime().count() : 0);
            }
        }
        for (const Spot& spot : m_inventory.m_spots) {
            unit = std::gcd(unit, spot.mayMove() ? spot.duration().count() : 0);
        }
        return Duration(std::max<qint64>(unit, 1));
    }

    /// An upper bound, which spares a sold-out log the chains that cannot end. From the smallest cap up, each
    /// gathers the groups of breaks that lie wholly under it, and limits their sum.
    Duration mostFreeTime() const {
        const std::vector<Break>& breaks = m_inventory.m_breaks;
        const std::vector<Cap>& caps = m_inventory.m_caps;
        const auto usable = [unit = commonUnit()](Duration time) {
            return std::max(time, 0ms) / unit * unit;
        };
        struct Group {
            Duration free{};
            qsizetype size = 0;
        };
        std::vector<Group> groups;
        groups.reserve(breaks.size() + caps.size());
        std::vector<int> groupOf(breaks.size());
        std::iota(groupOf.begin(), groupOf.end(), 0);
        for (const Break& one : breaks) {
            groups.push_back({one.isOpen() ? usable(one.length - one.used) : 0ms, 1});
        }
        std::vector<int> ascending(caps.size());
        std::iota(ascending.begin(), ascending.end(), 0);
        std::ranges::stable_sort(ascending, {}, [&](int cap) { return caps[cap].breaks.size(); });
        for (const int cap : ascending) {
            std::map<int, qsizetype> under;
            for (const int one : caps[cap].breaks) {
                ++under[groupOf[one]];
            }
            std::erase_if(under, [&](const auto& part) { return part.second < groups[part.first].size; });
            Group gathered;
            for (const auto& [group, size] : under) {
                gathered = {gathered.free + std::exchange(groups[group].free, 0ms), gathered.size + size};
            }
            for (const int one : caps[cap].breaks) {
                groupOf[one] = under.contains(groupOf[one]) ? static_cast<int>(groups.size()) : groupOf[one];
            }
            groups.push_back({std::min(gathered.free, usable(room(cap))), gathered.size});
        }
        return std::accumulate(groups.begin(), groups.end(), 0ms,
                               [](Duration sum, Group one) { return sum + one.free; });
    }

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

    void addShows(Break& one, const Draft& draft) const {
        if (m_hasShowOrders) {
            one.shows =
                showsAround(draft.clock, m_landmarks, static_cast<int>(draft.settled.size()) + one.piece);
        }
    }

    static bool runsOut(const Piece& last) {
        return last.is(SlotKind::Show) && !last.lines.empty() && last.lines.back().entry.goesOn();
    }

    void addStretch(const Draft& draft, const Stretch& stretch, const std::vector<Duration>& starts) {
        const auto [spare, elastic, cap] = addRoom(draft, stretch);
        const Instant top = m_context.top(draft.block);
        Duration rigid = stretch.from;
        Duration breaksBefore{};
        // A show that runs out of its hour pauses whether spots come or not.
        const bool mustPause = stretch.end > stretch.first && runsOut(draft.pieces[stretch.end - 1]);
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
            addCredits(one, draft.pieces);
            addShows(one, draft);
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

    /// Songs that are still to be chosen count as there.
    static Landmark landmarkOfPiece(const Piece& piece, bool fresh) {
        if (piece.is(SlotKind::Live)) {
            return {Landmark::Role::Live, piece.slot.what};
        }
        const auto last = std::find_if(piece.lines.rbegin(), piece.lines.rend(), [](const Line& line) {
            return line.entry.cut->kind == Kind::Programme;
        });
        if (last != piece.lines.rend()) {
            return landmarkOf(last->entry, false);
        }
        return {fresh && piece.takesSongs() ? Landmark::Role::Programme : Landmark::Role::None};
    }

    /// A commercial that the clock puts beside the break is part of it.
    void addCredits(Break& one, const std::vector<Piece>& pieces) const {
        const auto isFiller = [](const Line& line) { return line.entry.cut->kind == Kind::Filler; };
        Duration longest = m_context.rules.maxBreak.value_or(Duration::max());
        for (const int step : {-1, 1}) {
            for (int at = one.piece + step; at >= 0 && at < std::ssize(pieces); at += step) {
                const Piece& piece = pieces[at];
                if (piece.is(SlotKind::Cut) && piece.lines.front().entry.cut->kind == Kind::Commercial) {
                    longest -= piece.length();
                    one.creditEnds |= step < 0 ? kFirstPlace : kLastPlace;
                    if (const quint64 category = m_inventory.categoryOf(*piece.lines.front().entry.cut)) {
                        one.creditCategories.append(category);
                    }
                } else if (piece.is(SlotKind::Live) || (piece.takesSongs() && piece.lines.empty()) ||
                           !std::ranges::all_of(piece.lines, isFiller)) {
                    break;
                }
            }
        }
        one.length = std::clamp(longest, 0ms, one.length);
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
        const bool isBookended = lines.size() > 1 && lines.front().entry.half == Half::Opens &&
                                 lines.back().entry.half == Half::Closes;
        for (const Line& line : lines.first(lines.size() - (isBookended ? 1 : 0))) {
            const int spot = static_cast<int>(m_inventory.m_spots.size());
            m_inventory.m_spots.push_back(
                m_inventory.spotOf(line, open ? m_orders.value(line.entry.order) : nullptr));
            if (isBookended && &line == lines.data()) {
                m_inventory.m_spots[spot].closing = lines.back();
            }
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
    bool m_hasShowOrders = false;
    std::vector<Landmark> m_landmarks; ///< Of the draft in hand: its settled items, and then its pieces.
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
