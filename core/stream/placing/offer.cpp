#include "core/stream/placing/offer.h"

#include "core/model/gaps.h"
#include "core/model/text.h"

#include <algorithm>

namespace hourblock::inline stream {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kMostParts = 2'000;

/// The shortest filler that frees `needed`, or else the longest.
std::optional<int> fillerToDrop(const Block& block, int first, int end, Duration needed) {
    std::optional<int> best;
    const auto loss = [&](int position) {
        const Duration duration = block.items[position].duration();
        return std::pair(duration < needed, abs(duration - needed));
    };
    for (int position = first; position < end; ++position) {
        if (givesWay(block.items[position]) && (!best || loss(position) <= loss(*best))) {
            best = position;
        }
    }
    return best;
}

/// Spots that join a break go between its bookends, and a bookend goes around those that it joins. `followed`
/// stays the index of its entry.
void keepBookendsOutside(QList<Entry>& entries, int& followed) {
    const auto rankOf = [](const Entry& entry) {
        return entry.half == Half::None ? 0 : (entry.half == Half::Opens ? -1 : 1);
    };
    if (std::ranges::is_sorted(std::as_const(entries), {}, rankOf)) {
        return;
    }
    const Entry entry = entries.at(followed);
    std::ranges::stable_sort(entries, {}, rankOf);
    followed = static_cast<int>(entries.indexOf(entry));
}

Offer offerDropping(Referee& referee, Opening opening, const Item& item, Gap gap, int settled,
                    Duration needed) {
    Offer offer{.index = opening.block, .block = referee.block(opening.block), .position = opening.position};
    QList<Item>& items = offer.block.items;
    while (needed > 0ms) {
        const std::optional<int> drop =
            fillerToDrop(offer.block, std::max(gap.first, settled), gap.end--, needed);
        if (!drop) {
            break;
        }
        needed -= items.takeAt(*drop).duration();
        offer.position -= *drop < offer.position ? 1 : 0;
    }
    switch (opening.join) {
    case Join::None:
        items.insert(offer.position, item);
        break;
    case Join::Previous:
        offer.entry = static_cast<int>(items[--offer.position].entries.size());
        items[offer.position].entries.append(item.entries);
        break;
    case Join::Next:
        items[offer.position].entries = item.entries + items[offer.position].entries;
        break;
    }
    keepBookendsOutside(items[offer.position].entries, offer.entry);
    offer.refusal = referee.judge(opening.block, offer.block);
    return offer;
}

} // namespace

Offer offerAt(Referee& referee, Opening opening, const Item& item, int settled) {
    const auto gaps = gapsOf(referee.block(opening.block), referee.blockLength());
    const Gap gap = *std::ranges::find_if(gaps, [&](const Gap& one) { return opening.position <= one.end; });
    const Duration needed = item.duration() - gap.free();
    Offer offer = offerDropping(referee, opening, item, gap, settled, needed);
    if (offer.refusal && gap.filler > 0ms && needed <= gap.filler) {
        // The filler that stayed may be what stands in the way.
        if (Offer bare = offerDropping(referee, opening, item, gap, settled, Duration::max());
            !bare.refusal) {
            return bare;
        }
    }
    return offer;
}

bool gathers(const Schedule& schedule, const Item& host, const Item& item) {
    return (schedule.isLog || gatherLimit(schedule.rules, item.kind)) && host.kind == item.kind &&
           host.inStream() && !host.locked && !host.isPart();
}

void keepTelling(Refusal& kept, const Refusal& other) {
    if (!kept || other.rank > kept.rank) {
        kept = other;
    }
}

RunOn offerRunOn(Referee& referee, int first, const Item& item) {
    RunOn run;
    const Duration whole = item.duration();
    for (Duration aired{}; aired < whole;) {
        const int index = first + static_cast<int>(run.blocks.size());
        Block block = referee.block(index);
        block.items.removeIf(givesWay);
        if (run.blocks.size() == kMostParts ||
            std::ranges::any_of(std::as_const(block.items),
                                [](const Item& other) { return !other.fixedOffset; })) {
            return {.refusal = {[] { return Text::tr("there are too few empty blocks in a row for it"); }}};
        }
        int parts = 0;
        for (const Gap& gap : gapsOf(block, referee.blockLength())) {
            if (const Duration length = std::min(gap.length(), whole - aired); length > 0ms) {
                Item part = item;
                part.entries = {partOf(item.entries.first(), std::exchange(aired, aired + length), length)};
                block.items.insert(gap.first + parts++, part);
            }
        }
        if (Refusal refusal = referee.judge(index, block)) {
            return {.refusal = std::move(refusal)};
        }
        run.blocks.push_back(std::move(block));
    }
    return run;
}

} // namespace hourblock::inline stream
