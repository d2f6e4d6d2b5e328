#include "core/broadcast/planning/layout.h"

#include "core/broadcast/placing/offer.h"
#include "core/broadcast/planning/breaks.h"
#include "core/broadcast/planning/gap_planner.h"
#include "core/broadcast/running_order.h"
#include "core/broadcast/text.h"

#include <algorithm>
#include <map>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// No block is offered more plays than this of one order.
constexpr int kMostOfOneOrder = 500;

constexpr int kLastBlocks = 3;

class Layer {
public:
    Layer(const Period& period, const Plays& allocated, const std::set<int>& urgentOrders, Stock& stock,
          std::vector<Reason>& reasons)
        : m_period(period), m_allocated(allocated), m_urgentOrders(urgentOrders), m_stock(stock),
          m_reasons(reasons), m_referee(period.frame, period.now), m_ledger(ledgerOf(period.frame)) {
        m_layout.placed.resize(period.open.size());
        for (const Aired& aired : period.earlier) {
            m_stock.programmes.aired(aired.cut);
            m_referee.hold(aired.cut, aired.start);
        }
    }

    void layBlock(int block) {
        m_block = block;
        m_overdue = m_due;
        for (const int order : m_allocated[block]) {
            ++m_due[order];
        }
        if (m_period.open[block]) {
            runOn(block);
            const auto gaps = gapsOf(m_referee.block(block), m_referee.blockLength());
            Duration free = m_referee.blockLength() - m_referee.block(block).used();
            for (int gap = 0; gap < gaps.size(); free -= gaps[gap++].free()) {
                if (gaps[gap].free() > 0ms) {
                    layGap(block, gap, free);
                }
            }
        } else {
            m_stock.aired(m_referee.block(block));
        }
    }

    Layout finish() {
        for (int block = 0; block < m_period.frame.blocks.size(); ++block) {
            m_layout.blocks.append(m_referee.block(block));
        }
        m_layout.passedOver = m_stock.programmes.passedOver();
        return std::move(m_layout);
    }

private:
    /// Whether a play would be lost, or fall further behind, if these blocks had no break.
    bool playsNeed(int first, int end) const {
        const auto isOverdue = [this](int order) { return m_overdue.contains(order); };
        for (int block = first; block < end; ++block) {
            // Two blocks afterwards make up for each one that is lost.
            const auto runsOut = [&](int order) {
                const std::vector<int>& blocks = m_period.orders[order].blocks;
                return blocks.end() - std::ranges::lower_bound(blocks, end) < 2 * (end - first);
            };
            if (std::ranges::any_of(dueIn(block), isOverdue) ||
                std::ranges::any_of(m_allocated[block], runsOut)) {
                return true;
            }
        }
        return false;
    }

    /// Once a layout has lost plays, an order's last blocks are urgent too: nothing moves on from them.
    bool isUrgent(int order) const {
        const std::vector<int>& blocks = m_period.orders[order].blocks;
        const bool runsOut = blocks.end() - std::ranges::lower_bound(blocks, m_block) <= kLastBlocks;
        return m_overdue.contains(order) || m_urgentOrders.contains(order) ||
               (runsOut && !m_urgentOrders.empty());
    }

    /// The blocks with the programme running on from the top of this one.
    RunOn runFrom(int block, const Cut& cut) {
        RunOn run = offerRunOn(m_referee, block, itemOf(cut, kPlanned));
        const auto first = m_period.open.begin() + block;
        const auto count = std::ssize(run.blocks);
        if (count > m_period.open.end() - first || std::count(first, first + count, true) < count) {
            run.refusal = {[] { return Text::tr("too few blocks in a row are left for it"); }};
        }
        return run;
    }

    void start(int block, const RunOn& run) {
        for (const Block& part : run.blocks) {
            m_referee.setBlock(block++, part);
        }
    }

    /// Starts a programme that no gap holds: a booked one that is due, or else one whose turn has come while
    /// the orders can spare the time.
    void runOn(int block) {
        if (!m_period.frame.rules.runOn) {
            return;
        }
        for (const int order : dueIn(block)) {
            if (const Cut& cut = m_period.orders[order].cut; cut.duration > m_period.longestGap) {
                const RunOn run = runFrom(block, cut);
                if (!run.refusal) {
                    start(block, run);
                    notePlaced(order, block);
                    return;
                }
                refuse(order, block, run.refusal.reason);
            }
        }
        const Clock& clock = m_referee.clock();
        for (const Cut* cut :
             m_stock.programmes.shortlist(clock, clock.blockStart(block), clock.blockStart(block + 1))) {
            if (cut->duration <= m_period.longestGap || !m_stock.programmes.rested(cut)) {
                return;
            }
            const RunOn run = runFrom(block, *cut);
            if (!run.refusal && !playsNeed(block, block + static_cast<int>(run.blocks.size()))) {
                start(block, run);
                m_stock.programmes.aired(*cut);
                return;
            }
        }
    }

    void notePlaced(int order, int block) {
        m_layout.placed[block].push_back(order);
        ++m_layout.placedCount;
        if (--m_due[order] == 0) {
            m_due.erase(order);
        }
    }

    /// The due plays that the block's hours allow. Those whose order has the fewest chances left come first.
    std::vector<int> dueIn(int block) const {
        struct Due {
            int order;
            qint64 waiting;
            qint64 chances;
        };
        std::vector<Due> plays;
        for (const auto& [order, count] : m_due) {
            const std::vector<int>& blocks = m_period.orders[order].blocks;
            const auto here = std::ranges::lower_bound(blocks, block);
            for (int copy = 0;
                 here != blocks.end() && *here == block && copy < std::min(count, kMostOfOneOrder); ++copy) {
                // Each further play of one order in a block counts for less, so that none crowds out the
                // rest.
                plays.push_back({order, count - copy, (blocks.end() - here) * (copy + 1)});
            }
        }
        std::ranges::stable_sort(plays, [](const Due& one, const Due& other) {
            return one.waiting * other.chances > other.waiting * one.chances;
        });
        std::vector<int> orders(plays.size());
        std::ranges::transform(plays, orders.begin(), &Due::order);
        return orders;
    }

    /// Up to `share` of the due plays, passing over those that plainly cannot fit.
    std::vector<int> selectFor(const GapPlanner& planner, int block, qint64 share) {
        const Duration length = planner.to() - planner.from();
        const std::vector<int> due = dueIn(block);
        const std::vector<Instant> moments = hourMarks(m_referee.clock(), planner.from(), planner.to());
        const Duration apart = m_period.frame.rules.advertiserSeparation.value_or(0ms);
        std::map<quint64, int> ofAdvertiser;
        std::vector<std::pair<Instant, Duration>> charged;
        std::vector<int> chosen;
        Duration adTime{};
        Duration programmeTime{};
        for (auto order = due.begin(); order != due.end() && std::ssize(chosen) < share; ++order) {
            const Cut& cut = m_period.orders[*order].cut;
            const bool isSpot = cut.kind == Kind::Commercial;
            if (cut.duration > m_period.longestGap) {
                continue;
            }
            Reason reason;
            const std::optional<Instant> moment = roomFor(cut, moments, m_referee.clock(), m_ledger, reason);
            if (!moment) {
                refuse(*order, block, reason);
            } else if (isSpot && ofAdvertiser[advertiserKey(cut)] * apart >= length) {
                refuse(*order, block, [apart] {
                    return Text::tr("the advertiser separation of %1 leaves no room in its hours")
                        .arg(formatDuration(apart));
                });
            } else if (programmeTime + adTime + cut.duration > length ||
                       (isSpot && !planner.carries(static_cast<int>(charged.size()) + 1,
                                                   adTime + cut.duration, isUrgent(*order)))) {
                refuse(*order, block,
                       [] { return Text::tr("its hours have no more room between their programmes"); });
            } else {
                chosen.push_back(*order);
                (isSpot ? adTime : programmeTime) += cut.duration;
                if (isSpot) {
                    ++ofAdvertiser[advertiserKey(cut)];
                    m_ledger.add(*moment, cut.duration);
                    charged.emplace_back(*moment, cut.duration);
                }
            }
        }
        for (const auto& [moment, duration] : charged) {
            m_ledger.remove(moment, duration);
        }
        return chosen;
    }

    void refuse(int order, int block, const Reason& reason) {
        m_layout.refusedOrderAndBlock.emplace(order, block);
        if (reason) {
            m_reasons[order] = reason;
        }
    }

    std::vector<Refusal> planWith(GapPlanner& planner, const std::vector<int>& orders) const {
        std::vector<Play> plays(orders.size());
        std::ranges::transform(orders, plays.begin(), [this](int order) {
            return Play{&m_period.orders[order].cut, isUrgent(order)};
        });
        return planner.plan(plays);
    }

    /// Gives the gap its share of the due plays; `free` is what is left of the block. Where a later gap can
    /// make up the difference, a few plays more or fewer may be what ends a short gap on time.
    void layGap(int block, int gap, Duration free) {
        GapPlanner planner(m_period, m_referee, m_stock, block, gap);
        const Duration length = planner.to() - planner.from();
        const qint64 share = (std::ssize(dueIn(block)) * length + free / 2) / free;
        std::vector<int> orders = selectFor(planner, block, share);
        std::vector<Refusal> refusals = planWith(planner, orders);
        if (Duration least = planner.deadAir(); least >= kOnTime && length < free) {
            for (const int more : {1, -1, 2, -2, 3, 4}) {
                const std::vector<int> other = selectFor(planner, block, share + more);
                planWith(planner, other);
                if (planner.deadAir() < least) {
                    least = planner.deadAir();
                    orders = other;
                }
            }
            refusals = planWith(planner, orders);
        }
        for (const Cut* show : planner.postponed()) {
            m_stock.programmes.postpone(show);
        }
        for (std::size_t play = 0; play < orders.size(); ++play) {
            if (refusals[play]) {
                refuse(orders[play], block, refusals[play].reason);
            } else {
                notePlaced(orders[play], block);
            }
        }
        noteAired(block, gap);
    }

    void noteAired(int index, int gap) {
        const Block& block = m_referee.block(index);
        const Gap range = gapsOf(block, m_referee.blockLength())[gap];
        const std::vector<Duration> offsets = itemOffsets(block);
        for (int position = range.first; position < range.end; ++position) {
            if (const Item& item = block.items[position]; item.kind == Kind::Commercial) {
                m_ledger.add(m_referee.clock().blockStart(index) + offsets[position], item.duration());
            }
        }
        m_stock.aired({.items = block.items.sliced(range.first, range.end - range.first)});
    }

    const Period& m_period;
    const Plays& m_allocated;
    const std::set<int>& m_urgentOrders;
    Stock& m_stock;
    std::vector<Reason>& m_reasons;
    Referee m_referee;
    AdLedger m_ledger;
    std::map<int, int> m_due;     ///< By order, the plays allocated so far and not placed.
    std::map<int, int> m_overdue; ///< The same from earlier blocks alone.
    int m_block = 0;              ///< The one being laid out.
    Layout m_layout;
};

} // namespace

Layout layOut(const Period& period, const Plays& allocated, const std::set<int>& urgentOrders, Stock& stock,
              std::vector<Reason>& reasons, const Progress& progress) {
    stock.programmes.restart();
    stock.filler.restart();
    Layer layer(period, allocated, urgentOrders, stock, reasons);
    for (int block = 0; block < std::ssize(allocated); ++block) {
        progress.at(block / static_cast<double>(allocated.size()));
        layer.layBlock(block);
    }
    return layer.finish();
}

} // namespace hourblock
