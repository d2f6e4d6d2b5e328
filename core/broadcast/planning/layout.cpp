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

class Layer {
public:
    Layer(const Period& period, Stock& stock, std::vector<Reason>& reasons)
        : m_period(period), m_stock(stock), m_reasons(reasons), m_referee(period.frame, period.now),
          m_ledger(ledgerOf(period.frame)) {
        m_layout.placed.resize(period.open.size());
    }

    void layBlock(int block, const std::vector<int>& allocated) {
        for (const int order : allocated) {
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
    /// Starts a programme that no gap holds, when its turn has come.
    void runOn(int block) {
        if (!m_period.frame.rules.runOn) {
            return;
        }
        const Clock& clock = m_referee.clock();
        for (const Cut* cut :
             m_stock.programmes.shortlist(clock, clock.blockStart(block), clock.blockStart(block + 1))) {
            if (cut->duration <= m_period.longestGap || !m_stock.programmes.rested(cut)) {
                return;
            }
            const RunOn run = offerRunOn(m_referee, block, itemOf(*cut, kPlanned));
            const auto first = m_period.open.begin() + block;
            const auto count = std::ssize(run.blocks);
            if (!run.refusal && count <= m_period.open.end() - first &&
                std::count(first, first + count, true) == count) {
                for (int part = 0; part < count; ++part) {
                    m_referee.setBlock(block + part, run.blocks[part]);
                }
                m_stock.programmes.aired(*cut);
                return;
            }
        }
    }

    /// The due plays that the block's hours allow. Those whose order has the fewest chances left come first.
    std::vector<int> dueIn(int block) const {
        struct Play {
            int order;
            qint64 waiting;
            qint64 chances;
        };
        std::vector<Play> plays;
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
        std::ranges::stable_sort(plays, [](const Play& one, const Play& other) {
            return one.waiting * other.chances > other.waiting * one.chances;
        });
        std::vector<int> orders(plays.size());
        std::ranges::transform(plays, orders.begin(), &Play::order);
        return orders;
    }

    /// The gap's share of the due plays, less those that plainly cannot fit. `free` is what is left of the
    /// block.
    std::vector<int> selectFor(const GapPlanner& planner, int block, Duration free) {
        const Duration length = planner.to() - planner.from();
        const std::vector<int> due = dueIn(block);
        const qint64 share = (std::ssize(due) * length + free / 2) / free;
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
                       (isSpot &&
                        !planner.carries(static_cast<int>(charged.size()) + 1, adTime + cut.duration))) {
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

    void layGap(int block, int gap, Duration free) {
        GapPlanner planner(m_period, m_referee, m_stock, block, gap);
        const std::vector<int> orders = selectFor(planner, block, free);
        std::vector<const Cut*> plays(orders.size());
        std::ranges::transform(orders, plays.begin(),
                               [this](int order) { return &m_period.orders[order].cut; });
        const std::vector<Refusal> refusals = planner.plan(plays);
        for (std::size_t play = 0; play < orders.size(); ++play) {
            if (refusals[play]) {
                refuse(orders[play], block, refusals[play].reason);
                continue;
            }
            m_layout.placed[block].push_back(orders[play]);
            ++m_layout.placedCount;
            if (--m_due[orders[play]] == 0) {
                m_due.erase(orders[play]);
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
    Stock& m_stock;
    std::vector<Reason>& m_reasons;
    Referee m_referee;
    AdLedger m_ledger;
    std::map<int, int> m_due; ///< By order, the plays allocated so far and not placed.
    Layout m_layout;
};

} // namespace

Layout layOut(const Period& period, const Plays& allocated, Stock& stock, std::vector<Reason>& reasons,
              const Progress& progress) {
    stock.programmes.restart();
    stock.filler.restart();
    Layer layer(period, stock, reasons);
    for (int block = 0; block < std::ssize(allocated); ++block) {
        progress.at(block / static_cast<double>(allocated.size()));
        layer.layBlock(block, allocated[block]);
    }
    return layer.finish();
}

} // namespace hourblock
