#include "core/broadcast/fill.h"

#include "core/broadcast/conflicts.h"
#include "core/broadcast/filling/closer.h"
#include "core/broadcast/gaps.h"

#include <algorithm>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr int kAttempts = 6;

class Filling {
public:
    Filling(const Schedule& schedule, const QList<Cut>& library, Instant now)
        : m_schedule(schedule), m_now(now), m_referee(schedule, now), m_stock(library, schedule) {
        // What the schedule airs anywhere waits behind what it does not.
        for (const Block& block : schedule.blocks) {
            m_stock.aired(block);
        }
    }

    const Block& fillBlock(int index) {
        const bool aired = m_schedule.onAir && m_referee.clock().blockStart(index + 1) <= m_now;
        const qsizetype gaps = aired || m_referee.block(index).locked ? 0 : gapsIn(index).size();
        for (int gap = 0; gap < gaps; ++gap) {
            if (gapsIn(index)[gap].free() > 0ms) {
                fillGap(index, gap);
            }
        }
        m_stock.aired(m_referee.block(index));
        return m_referee.block(index);
    }

private:
    QVarLengthArray<Gap, 4> gapsIn(int index) {
        return gapsOf(m_referee.block(index), m_referee.blockLength());
    }

    /// Earlier filler is chosen anew together with the remainder, unless the rules need it where it is.
    void dropFiller(int index, int gap, int settled) {
        Block bare = m_referee.block(index);
        const Gap range = gapsIn(index)[gap];
        for (int position = range.end - 1; position >= std::max(range.first, settled); --position) {
            if (givesWay(bare.items.at(position))) {
                bare.items.removeAt(position);
            }
        }
        m_referee.trySet(index, bare);
    }

    /// Returns whether the rules let all of the lineup in.
    bool lay(int index, int gap, int settled, Closer& closer, const Lineup& lineup) {
        const int tail = gapsIn(index)[gap].end;
        for (const Cut* song : lineup.programmes) {
            Block proposed = m_referee.block(index);
            proposed.items.insert(gapsIn(index)[gap].end, Item{.kind = Kind::Filler, .cuts = {*song}});
            if (m_referee.trySet(index, proposed)) {
                closer.bar(song);
                return false;
            }
        }
        const int fitted = spreadFiller(m_referee, index, gap, lineup.filler, tail, settled);
        if (fitted < std::ssize(lineup.filler)) {
            closer.limitFiller(fitted);
        }
        return fitted == std::ssize(lineup.filler);
    }

    void fillGap(int index, int gap) {
        Block best = m_referee.block(index);
        // Nothing in one gap moves what follows the next fixed event, so only this gap's own items settle it.
        const Block upToEnd{.items = best.items.first(gapsIn(index)[gap].end)};
        const int settled = settledCount(m_schedule, upToEnd, index, m_now);
        dropFiller(index, gap, settled);
        const Block bare = m_referee.block(index);
        const Gap range = gapsIn(index)[gap];
        const Instant end = m_referee.clock().blockStart(index) + range.to;
        Closer closer(m_referee, m_stock, m_schedule.rules, end - range.free(), end);
        bool laid = false;
        for (int attempt = 0; attempt < kAttempts && !laid; ++attempt) {
            laid = lay(index, gap, settled, closer, closer.choose({end - range.free(), range.free()}));
            if (m_referee.block(index).used() > best.used()) {
                best = m_referee.block(index);
            }
            m_referee.setBlock(index, bare);
        }
        m_referee.setBlock(index, best);
    }

    const Schedule& m_schedule;
    Instant m_now;
    Referee m_referee;
    Stock m_stock;
};

} // namespace

void fillSchedule(Schedule& schedule, const QList<Cut>& library, Instant now, const Progress& progress) {
    requireConsistent(schedule.settings, schedule.rules);
    Filling filling(schedule, library, now);
    QList<Block> blocks = schedule.blocks;
    for (int index = 0; index < blocks.size(); ++index) {
        progress.at(index / static_cast<double>(blocks.size()));
        blocks[index] = filling.fillBlock(index);
    }
    schedule.blocks = std::move(blocks);
}

} // namespace hourblock
