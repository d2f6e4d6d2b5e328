#include "core/stream/placing/placer.h"

#include "core/model/booking.h"
#include "core/model/error.h"
#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/rules/conflicts.h"
#include "core/stream/stream.h"

#include <algorithm>
#include <ranges>

namespace hourblock::inline stream {
namespace {

/// A booking repeats every week, so an arrival that no block takes within eight days has nowhere to go.
constexpr Duration kLookAhead = std::chrono::days(8);
constexpr qint64 kMostBlocksAhead = 2'500;
constexpr qint64 kMostAiredBlocks = 1'000'000;

constexpr packing::BlockState kClosed{.free = -1};

/// The algorithm places a sweep or break when only its first cut has arrived.
packing::Item asFirstSeen(const Item& item) {
    return {item.entries.isEmpty() ? 0 : item.entries.first().duration.count(), toPackingItem(item).colour};
}

/// Why the item cannot be streamed at all, or an empty string.
QString whyNotStreamed(const Schedule& schedule, const Item& item) {
    const Cut& cut = *item.entries.first().cut;
    if (cut.kind == Kind::Filler) {
        return Text::tr("filler is not streamed; it closes the remainders when the schedule is filled");
    }
    if (cut.duration < Duration::zero()) {
        return Text::tr("its length is negative");
    }
    if (item.duration() > schedule.settings.blockLength &&
        (!schedule.rules.runOn || item.kind != Kind::Programme)) {
        return Text::tr("longer than a block: %1 against %2")
            .arg(formatDuration(item.duration()), formatDuration(schedule.settings.blockLength));
    }
    return {};
}

void listUnplaced(Schedule& schedule, const Item& item, const QString& reason) {
    for (const Entry& entry : item.entries) {
        schedule.unplaced.append({*entry.cut, reason, item.arrival});
    }
}

} // namespace

Placer::Placer(const Schedule& schedule) : m_plain(!hasRules(schedule)) {
    const ScheduleSettings& settings = schedule.settings;
    requireConsistent(settings, schedule.rules);
    try {
        m_packer = packing::makePacker(settings.algorithm.toStdString(), settings.blockLength.count(),
                                       settings.seed);
        m_opensByChoice = !packing::findAlgorithm(settings.algorithm.toStdString()).opening.empty();
    } catch (const std::invalid_argument& error) {
        throw Error(messageOf(error));
    }
    for (int block = static_cast<int>(schedule.blocks.size()) - 1; block >= 0; --block) {
        const std::size_t before = m_turns.size();
        for (const Item& item : schedule.blocks[block].items | std::views::reverse) {
            if (item.inStream()) {
                m_turns.push_back({item.arrival, block, asFirstSeen(item)});
            }
        }
        if (m_turns.size() == before) {
            m_unused.insert(block);
        }
    }
    std::ranges::stable_sort(m_turns, std::greater(), &Turn::arrival);
}

void Placer::record(const Turn& turn) {
    m_packer->record(turn.item, turn.block);
    m_unused.erase(turn.block);
    m_latest = turn;
    ++m_items;
}

/// Tells the packer how much the block can still take. It sees an unused block as closed, so that asking for
/// a new block leads to the first of them.
void Placer::showBlock(const Schedule& schedule, int block) {
    const Block& contents = schedule.blocks[block];
    const int last = lastInStream(contents);
    packing::BlockState state = kClosed;
    if (last >= 0 && !contents.locked && block >= m_firstUnaired &&
        contents.items[last].arrival <= m_arrival) {
        state.last = toPackingItem(contents.items[last]).colour;
        for (const Gap& gap : gapsOf(contents, schedule.settings.blockLength)) {
            if (gap.end > last) {
                state.free = std::max(state.free, (gap.free() + gap.filler).count());
            }
        }
    }
    if (block >= m_packer->blockCount() || m_packer->block(block).free != state.free ||
        m_packer->block(block).last != state.last) {
        m_packer->setBlock(block, state);
    }
}

void Placer::catchUp(const Schedule& schedule, int arrival) {
    m_arrival = arrival;
    const int known = std::exchange(m_started, true) ? m_packer->blockCount() : 0;
    for (; !m_turns.empty() && m_turns.back().arrival <= arrival; m_turns.pop_back()) {
        record(m_turns.back());
        if (m_turns.back().block < known) {
            showBlock(schedule, m_turns.back().block);
        }
    }
    for (int block = known; block < schedule.blocks.size(); ++block) {
        showBlock(schedule, block);
    }
    // Cuts that gather make fewer items, and the packer counts items.
    m_packer->expect(m_cutsToCome == 0 ? 0 : (m_cutsToCome * (m_items + 1) + arrival) / (arrival + 1));
}

void Placer::prepare(const Schedule& schedule, const Item& item, Instant now) {
    catchUp(schedule, item.arrival);
    m_plain = false;
    if (!m_referee) {
        m_referee.emplace(schedule, now);
    }
    m_now = now;
    m_referee->setNow(now);
    const ScheduleSettings& settings = schedule.settings;
    const qint64 aired =
        schedule.onAir ? std::min<qint64>((now - settings.start) / settings.blockLength, kMostAiredBlocks)
                       : 0;
    while (m_firstUnaired < aired) {
        if (const int block = m_firstUnaired++; block < schedule.blocks.size()) {
            showBlock(schedule, block);
        }
    }
}

std::vector<Opening> Placer::openingsIn(int block, int settled) {
    const Block& contents = m_referee->block(block);
    const int tail = std::max(settled, lastInStream(contents) + 1);
    std::vector<Opening> openings;
    const auto gaps = gapsOf(contents, m_referee->blockLength());
    for (const Gap& gap : gaps) {
        if (gap.end >= tail && (gap.length() > Duration::zero() || &gap == &gaps.back())) {
            openings.push_back({block, std::max(gap.first, tail)});
        }
    }
    return openings;
}

Offer Placer::offerIn(const Schedule& schedule, int block, const Item& item) {
    const int settled = settledCount(schedule, m_referee->block(block), block, m_now);
    Offer refused{.index = block};
    for (const Opening opening : openingsIn(block, settled)) {
        Offer offer = offerAt(*m_referee, opening, item, settled);
        if (!offer.refusal) {
            return offer;
        }
        keepTelling(refused.refusal, offer.refusal);
    }
    return refused;
}

std::optional<Offer> Placer::offerToJoin(const Schedule& schedule, const Item& item) {
    if (!m_latest) {
        return std::nullopt;
    }
    const Block& block = m_referee->block(m_latest->block);
    const int last = lastInStream(block);
    const int settled = settledCount(schedule, block, m_latest->block, m_now);
    if (block.items[last].arrival != m_latest->arrival || settled > last + 1 ||
        !gathers(schedule, block.items[last], item)) {
        return std::nullopt;
    }
    return offerAt(*m_referee, {m_latest->block, last + 1, Join::Previous}, item, settled);
}

/// Stops at the first block for which `attempt` returns true.
template <typename Attempt>
void Placer::tryUnusedBlocks(const Schedule& schedule, Attempt attempt) const {
    for (auto block = m_unused.lower_bound(m_firstUnaired); block != m_unused.end(); ++block) {
        if (attempt(*block)) {
            return;
        }
    }
    const int first = std::max(static_cast<int>(schedule.blocks.size()), m_firstUnaired);
    const qint64 ahead = std::clamp<qint64>(kLookAhead / schedule.settings.blockLength, 8, kMostBlocksAhead);
    for (int block = first; block < first + ahead && !attempt(block); ++block) {
    }
}

/// The blocks in use that accept the item.
std::vector<int> Placer::takers(const Schedule& schedule, const Item& item) {
    const packing::Item packed = toPackingItem(item);
    const Duration length = item.duration();
    // A cut without names or a booking is the easiest to place: a block that refuses it refuses any as long.
    const Item nameless = itemOf(entryOf(Cut{.kind = item.kind, .duration = length}), item.arrival);
    m_tooLong.resize(m_packer->blockCount(), Duration::max());
    std::vector<int> allowed;
    for (int block = m_firstUnaired; block < std::ssize(m_tooLong); ++block) {
        if (length >= m_tooLong[block] || !m_packer->block(block).accepts(packed)) {
            continue;
        }
        if (!offerIn(schedule, block, item).refusal) {
            allowed.push_back(block);
        } else if (std::ranges::none_of(schedule.blocks[block].items, givesWay) &&
                   offerIn(schedule, block, nameless).refusal) {
            m_tooLong[block] = length;
        }
    }
    return allowed;
}

/// An index of -1 asks for a new block.
Offer Placer::chooseInUse(const Schedule& schedule, const Item& item) {
    Offer none{.index = -1};
    const packing::Item packed = toPackingItem(item);
    const int favourite = m_packer->choose(packed);
    if (favourite == m_packer->blockCount()) {
        return none;
    }
    if (Offer offer = offerIn(schedule, favourite, item); !offer.refusal) {
        return offer;
    }
    const int chosen = m_packer->chooseAmong(packed, takers(schedule, item));
    return chosen == m_packer->blockCount() ? none : offerIn(schedule, chosen, item);
}

Offer Placer::choose(const Schedule& schedule, const Item& item, Instant now) {
    prepare(schedule, item, now);
    if (std::optional<Offer> joined = offerToJoin(schedule, item); joined && !joined->refusal) {
        return *joined;
    }
    Offer offer = chooseInUse(schedule, item);
    if (offer.index >= 0) {
        return offer;
    }
    Refusal telling;
    bool mayTurnBack = m_opensByChoice;
    tryUnusedBlocks(schedule, [&](int block) {
        offer = offerIn(schedule, block, item);
        // A new block by choice is not worth leaving an hour empty, or the item unplaced.
        if (offer.refusal && std::exchange(mayTurnBack, false)) {
            if (const std::vector<int> allowed = takers(schedule, item); !allowed.empty()) {
                const auto room = [this](int taker) { return m_packer->block(taker).free; };
                offer = offerIn(schedule, std::ranges::min(allowed, {}, room), item);
            }
        }
        keepTelling(telling, offer.refusal);
        return !offer.refusal;
    });
    return offer.refusal ? Offer{.refusal = telling} : offer;
}

void Placer::store(Schedule& schedule, int index, const Block& block) {
    while (schedule.blocks.size() <= index) {
        m_unused.insert(static_cast<int>(schedule.blocks.size()));
        schedule.blocks.append(m_referee->block(static_cast<int>(schedule.blocks.size())));
    }
    schedule.blocks[index] = block;
    m_referee->setBlock(index, block);
    for (int other = std::max(index - 1, 0); other <= index + 1 && other < std::ssize(m_tooLong); ++other) {
        m_tooLong[other] = Duration::max();
    }
}

Place Placer::placePlain(Schedule& schedule, Item item) {
    catchUp(schedule, item.arrival);
    const packing::Item packed = toPackingItem(item);
    const int block = m_packer->place(packed);
    ++m_items;
    if (block == schedule.blocks.size()) {
        schedule.blocks.append(Block{});
    }
    QList<Item>& items = schedule.blocks[block].items;
    items.append(std::move(item));
    return {block, static_cast<int>(items.size()) - 1};
}

std::optional<Place> Placer::placeRunOn(Schedule& schedule, const Item& item, Refusal& refusal) {
    RunOn run;
    int first = 0;
    tryUnusedBlocks(schedule, [&](int block) {
        first = block;
        run = offerRunOn(*m_referee, block, item);
        keepTelling(refusal, run.refusal);
        return !run.refusal;
    });
    std::optional<Place> place;
    const int known = m_packer->blockCount();
    for (int index = first; index < first + std::ssize(run.blocks); ++index) {
        const Block& block = run.blocks[index - first];
        store(schedule, index, block);
        for (int position = 0; position < block.items.size(); ++position) {
            if (block.items[position].inStream()) {
                record({item.arrival, index, asFirstSeen(block.items[position])});
                place = place.value_or(Place{index, position});
            }
        }
    }
    for (int index = std::min(known, first); place && index < schedule.blocks.size(); ++index) {
        showBlock(schedule, index);
    }
    return place;
}

std::optional<Place> Placer::place(Schedule& schedule, Item item, Instant now) {
    if (const QString reason = whyNotStreamed(schedule, item); !reason.isEmpty()) {
        listUnplaced(schedule, item, reason);
        return std::nullopt;
    }
    if (m_plain && m_unused.empty() && item.entries.size() == 1 &&
        !restricts(item.entries.constFirst().cut->booking)) {
        return placePlain(schedule, std::move(item));
    }
    Offer offer = choose(schedule, item, now);
    if (offer.refusal) {
        const bool mayRunOn =
            schedule.rules.runOn && item.kind == Kind::Programme && item.entries.size() == 1;
        const auto place = mayRunOn ? placeRunOn(schedule, item, offer.refusal) : std::nullopt;
        if (!place) {
            listUnplaced(schedule, item, offer.refusal.reason());
        }
        return place;
    }
    const int known = m_packer->blockCount();
    store(schedule, offer.index, offer.block);
    if (offer.block.items.at(offer.position).arrival == item.arrival && offer.entry == 0) {
        record({item.arrival, offer.index, asFirstSeen(item)});
    }
    for (int index = std::min(known, offer.index); index <= offer.index; ++index) {
        showBlock(schedule, index);
    }
    return Place{offer.index, offer.position};
}

} // namespace hourblock::inline stream
