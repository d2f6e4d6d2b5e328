#include "core/stream/schedule_bounds.h"

#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/packing/bounds.h"
#include "core/stream/capacity_bounds.h"
#include "core/stream/optimising/words.h"
#include "core/stream/stream.h"

#include <QCryptographicHash>
#include <QtEndian>

#include <algorithm>

namespace hourblock::inline stream {
namespace {

using packing::Colour;
using packing::Order;

QByteArray fingerprintOf(const packing::Instance& instance, Order order) {
    std::vector<qint64> words{instance.capacity, order == Order::Free ? 1 : 0};
    for (const packing::Item item : instance.items) {
        words.push_back(item.size * 2 + (item.colour == Colour::Black ? 1 : 0));
    }
    if (order == Order::Free) {
        std::sort(words.begin() + 2, words.end());
    }
    QByteArray bytes(std::ssize(words) * 8, Qt::Uninitialized);
    qToLittleEndian<qint64>(words.data(), std::ssize(words), bytes.data());
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha1);
}

Bound sizeBound(const Stream& stream) {
    Duration total{};
    for (const packing::Item item : stream.instance.items) {
        total += Duration(item.size);
    }
    const int blocks = packing::sizeBound(stream.instance);
    return {.key = QStringLiteral("lb1"),
            .title = Text::tr("Total running time (LB1)"),
            .explanation =
                Text::tr("Everything together runs %1, which needs %2 in any order.")
                    .arg(formatRounded(total), countedBlocks(blocks, Duration(stream.instance.capacity))),
            .blocks = blocks};
}

Bound runBound(const Stream& stream) {
    const packing::Segment segment = packing::runBound(stream.instance.items);
    const QString sentence =
        segment.colour == Colour::White
            ? Text::tr("In arrivals %1 to %2, programmes lead commercials by %3, and a block can take only "
                       "one of that lead.")
            : Text::tr("In arrivals %1 to %2, commercials lead programmes by %3, and a block can take only "
                       "one of that lead.");
    Bound bound{.key = QStringLiteral("lb2"),
                .title = Text::tr("Runs of one kind (LB2)"),
                .explanation = segment.bound == 0
                                   ? Text::tr("Nothing has arrived.")
                                   : sentence.arg(segment.first + 1).arg(segment.end).arg(segment.bound),
                .blocks = segment.bound,
                .witness = {stream.places.begin() + segment.first, stream.places.begin() + segment.end}};
    std::ranges::sort(bound.witness);
    return bound;
}

Bound conflictBound(const Stream& stream) {
    Bound bound{.key = QStringLiteral("lb3"),
                .title = Duration(stream.instance.capacity) == std::chrono::hours(1)
                             ? Text::tr("Cannot share an hour (LB3)")
                             : Text::tr("Cannot share a block (LB3)")};
    for (const int index : packing::conflictClique(stream.instance)) {
        bound.witness.push_back(stream.places[index]);
    }
    std::ranges::sort(bound.witness);
    bound.blocks = static_cast<int>(bound.witness.size());
    bound.explanation = bound.blocks < 2 ? Text::tr("Any two items could share a block.")
                                         : Text::tr("No two of these %1 items can share a block: they are "
                                                    "too long, or nothing that fits can stand between them.")
                                               .arg(bound.blocks);
    return bound;
}

Bound balanceBound(const Stream& stream) {
    const int lead = packing::balanceBound(stream.instance.items);
    return {.key = QStringLiteral("balance"),
            .title = Text::tr("Balance of kinds"),
            .explanation = Text::tr("One kind outnumbers the other by %1, and a block can take only one of "
                                    "that lead.")
                               .arg(lead),
            .blocks = lead};
}

/// LB2, LB3 and the balance count turns. A plan lets programmes touch, and fixed events cut a programme that
/// runs on into as many parts as its place happens to need, so neither has a set number of turns.
bool takesTurns(const Schedule& schedule) {
    const auto runsOn = [](const Block& block) {
        return std::ranges::any_of(block.items,
                                   [](const Item& item) { return item.isPart() && item.inStream(); });
    };
    return !schedule.planned() &&
           (schedule.rules.fixedEvents.isEmpty() || std::ranges::none_of(schedule.blocks, runsOn));
}

/// The bounds that fixed events and ad caps give, where there are any.
class RuleBounds {
public:
    explicit RuleBounds(const Schedule& schedule) : m_blockLength(schedule.settings.blockLength) {
        if (!schedule.rules.fixedEvents.isEmpty()) {
            m_airTime.emplace(schedule);
        }
        if (capsAds(schedule.rules)) {
            m_adCap.emplace(schedule, Timeline(schedule.settings),
                            static_cast<int>(schedule.blocks.size()) + 1);
        }
    }

    void add(packing::Item item) {
        if (m_airTime) {
            m_airTime->add(Duration(item.size));
        }
        if (m_adCap && item.colour == Colour::Black) {
            m_adCap->add(Duration(item.size));
            m_adTime += Duration(item.size);
        }
    }

    int best() const {
        return std::max(m_airTime ? m_airTime->blocks() : 0, m_adCap ? m_adCap->blocks() : 0);
    }

    void appendTo(QList<Bound>& bounds) const {
        if (m_airTime) {
            bounds.append(
                {.key = QStringLiteral("air_time"),
                 .title = Text::tr("Time between fixed events"),
                 .explanation =
                     Text::tr("With the fixed events taking their share, the running time needs %1.")
                         .arg(countedBlocks(m_airTime->blocks(), m_blockLength)),
                 .blocks = m_airTime->blocks()});
        }
        if (m_adCap) {
            bounds.append(
                {.key = QStringLiteral("ad_cap"),
                 .title = Text::tr("Limit on ad time"),
                 .explanation =
                     Text::tr("The commercials run %1, which under the limits on ad time needs %2.")
                         .arg(formatRounded(m_adTime), countedBlocks(m_adCap->blocks(), m_blockLength)),
                 .blocks = m_adCap->blocks()});
        }
    }

private:
    Duration m_blockLength;
    Duration m_adTime{};
    std::optional<AirTimeBound> m_airTime;
    std::optional<AdCapBound> m_adCap;
};

bool gathersCuts(const Schedule& schedule) {
    return schedule.rules.maxSweep || schedule.rules.maxBreak;
}

/// The bounds that count the items' turns, and so hold for the sweeps and breaks as they were gathered.
QList<Bound> turnBounds(const Schedule& schedule, const Stream& stream, BoundEffort effort) {
    const Order order = orderOf(schedule);
    QList<Bound> bounds{order == Order::Kept ? runBound(stream) : balanceBound(stream)};
    if (order == Order::Kept && effort == BoundEffort::Full) {
        bounds.append(conflictBound(stream));
    }
    if (const auto& proved = schedule.provedBound;
        proved && proved->fingerprint == fingerprintOf(stream.instance, order)) {
        bounds.append({.key = QStringLiteral("proved"),
                       .title = proofTitle(proved->method),
                       .explanation = proofExplanation(*proved, schedule.settings.blockLength),
                       .blocks = proved->blocks});
    }
    for (Bound& bound : bounds) {
        bound.explanation += u' ' + Text::tr("That holds %1.").arg(orderInWords(order));
        if (gathersCuts(schedule)) {
            bound.explanation += u' ' + Text::tr("Each sweep and break counts as it was gathered.");
        }
    }
    return bounds;
}

int bestOf(const QList<Bound>& bounds, const QStringList& keys) {
    int best = 0;
    for (const Bound& bound : bounds) {
        best = keys.contains(bound.key) ? std::max(best, bound.blocks) : best;
    }
    return best;
}

int bestOfTime(const QList<Bound>& bounds) {
    return bestOf(bounds, {"lb1", "air_time", "ad_cap", "period"});
}

} // namespace

Order orderOf(const Schedule& schedule) {
    if (schedule.freeOrder) {
        return Order::Free;
    }
    for (const Block& block : schedule.blocks) {
        int latest = Item::kNoArrival;
        for (const Item& item : block.items) {
            if (item.inStream() && std::exchange(latest, item.arrival) > item.arrival) {
                return Order::Free;
            }
        }
    }
    return Order::Kept;
}

QByteArray streamFingerprint(const Schedule& schedule) {
    return fingerprintOf(streamOf(schedule).instance, orderOf(schedule));
}

QList<Bound> scheduleBounds(const Schedule& schedule, BoundEffort effort) {
    const Stream stream = streamOf(schedule);
    QList<Bound> bounds{sizeBound(stream)};
    if (takesTurns(schedule)) {
        bounds += turnBounds(schedule, stream, effort);
    }
    RuleBounds ruleBounds(schedule);
    for (const packing::Item item : stream.instance.items) {
        ruleBounds.add(item);
    }
    ruleBounds.appendTo(bounds);
    if (schedule.planned()) {
        bounds.append(
            {.key = QStringLiteral("period"),
             .title = Text::tr("The planned period"),
             .explanation = Text::tr("The days that were planned last %1.")
                                .arg(countedBlocks(plannedCount(schedule), schedule.settings.blockLength)),
             .blocks = plannedCount(schedule)});
    }
    return bounds;
}

int bestBound(const QList<Bound>& bounds) {
    return bounds.isEmpty() ? 0 : std::ranges::max_element(bounds, {}, &Bound::blocks)->blocks;
}

QString orderInWords(Order order) {
    return order == Order::Kept ? Text::tr("in arrival order") : Text::tr("in any order");
}

QString conditionOf(const Schedule& schedule, const QList<Bound>& bounds) {
    const int best = bestBound(bounds);
    if (bestOf(bounds, {"lb1"}) == best) {
        return orderInWords(Order::Free);
    }
    if (bestOfTime(bounds) == best) {
        return Text::tr("under these rules");
    }
    const QString order = orderInWords(orderOf(schedule));
    return gathersCuts(schedule) ? Text::tr("%1, with these sweeps and breaks").arg(order) : order;
}

bool reorderMayHelp(const Schedule& schedule, const QList<Bound>& bounds) {
    if (schedule.blocks.size() <= bestOfTime(bounds) || schedule.planned() ||
        orderOf(schedule) == Order::Free) {
        return false;
    }
    if (const Block& last = schedule.blocks.last();
        last.locked || std::ranges::any_of(last.items, &Item::locked)) {
        return false;
    }
    const packing::Instance instance = streamOf(schedule).instance;
    const auto overHalf = std::ranges::count_if(
        instance.items, [&](packing::Item item) { return 2 * item.size > instance.capacity; });
    return schedule.blocks.size() > std::max<qsizetype>(overHalf, packing::balanceBound(instance.items));
}

QString gapInWords(int blocks, int bound, const QString& condition) {
    if (blocks < bound) {
        return Text::tr("Below the bound, because a rule is broken");
    }
    return blocks == bound
               ? Text::tr("Fewer is impossible %1").arg(condition)
               : Text::tr("At most %1 more than the best possible %2").arg(blocks - bound).arg(condition);
}

std::vector<HistoryPoint> scheduleHistory(const Schedule& schedule) {
    const Stream stream = streamOf(schedule);
    const bool ordered = orderOf(schedule) == Order::Kept && takesTurns(schedule);
    RuleBounds ruleBounds(schedule);
    packing::RunningBounds running(stream.instance.capacity);
    std::vector<HistoryPoint> history;
    history.reserve(stream.places.size());
    int blocks = 0;
    for (std::size_t index = 0; index < stream.places.size(); ++index) {
        const packing::Item item = stream.instance.items[index];
        running.add(item);
        ruleBounds.add(item);
        blocks = std::max(blocks, stream.places[index].block + 1);
        history.push_back({.blocks = blocks,
                           .bound = std::max({running.lb1(), ordered ? running.lb2() : 0, ruleBounds.best()}),
                           .place = stream.places[index],
                           .kind = item.colour == Colour::Black ? Kind::Commercial : Kind::Programme});
    }
    return history;
}

} // namespace hourblock::inline stream
