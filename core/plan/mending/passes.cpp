#include "core/plan/mending/passes.h"

#include "core/model/basis.h"
#include "core/model/separations.h"
#include "core/model/text.h"
#include "core/plan/close/closer.h"
#include "core/plan/mending/eviction.h"
#include "core/plan/mending/framing.h"
#include "core/plan/mending/listing.h"
#include "core/plan/mending/ordered_programmes.h"
#include "core/plan/mending/recount.h"
#include "core/plan/mending/shares.h"
#include "core/plan/spots/spot_placer.h"
#include "core/rules/referee.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// A play that the referee takes out tries so many other blocks. After that, rounds only take out.
constexpr int kPlacingRounds = 5;
constexpr int kMostRounds = 16;

/// What closing does not choose: spots and ordered programmes, each with its slot.
std::multiset<std::tuple<QString, CutId, int>> orderedIn(const Block& block) {
    std::multiset<std::tuple<QString, CutId, int>> ordered;
    for (const Item& item : block.items) {
        for (const Entry& entry : item.entries) {
            if (item.kind == Kind::Commercial || !entry.order.isEmpty()) {
                ordered.emplace(entry.order, entry.cut->id, entry.slot);
            }
        }
    }
    return ordered;
}

std::set<std::tuple<int, int, int>> faultsOf(Referee& referee, int block) {
    std::set<std::tuple<int, int, int>> faults;
    for (const Refusal& refusal : referee.refusals(block)) {
        faults.emplace(refusal.position, refusal.entry, refusal.rank);
    }
    return faults;
}

class Passes {
public:
    Passes(Mending& mending, const QList<Schedule>& earlier)
        : m_mending(mending), m_context(mending.context()), m_earlier(earlier), m_before(m_context.schedule) {
    }

    void run() {
        Owed& owed = m_mending.owed();
        Shares shares(m_mending, m_before);
        evictRefused(m_mending, Owed::Then::Return);
        std::vector<Account> accounts = requestOwedPlays(m_mending);
        m_drafts = frameBlocks(m_mending, m_earlier);
        returnPins();
        for (int round = 0; round < kMostRounds; ++round) {
            if (round < kPlacingRounds) {
                placePlays();
            }
            owed.settle();
            closeAll(round);
            evictRefused(m_mending, Owed::Then::Elsewhere);
            shares.reopenShortWeeks(round + 1);
            if (m_mending.reopened().empty() && owed.requests().empty()) {
                break;
            }
        }
        closeAll(kMostRounds);
        owed.settle();
        restoreUnchanged(shares);
        if (!m_mending.closed().empty()) {
            accounts = accountsOf(m_context);
        }
        listShortPlays(m_context, owed, accounts);
    }

private:
    void returnPins() {
        for (const auto& [block, song] : m_mending.takePins()) {
            if (const auto framed = m_drafts.find(block); framed != m_drafts.end()) {
                framed->second.wanted.push_back(song);
            } else {
                m_mending.owed().noteRefused(song.entry, block, {});
            }
        }
    }

    Draft& draft(int block) {
        const auto known = m_drafts.find(block);
        return known != m_drafts.end() ? known->second
                                       : m_drafts.emplace(block, draftOf(m_context, block)).first->second;
    }

    void placePlays() {
        std::optional<Period> span;
        for (const Request& request : m_mending.owed().requests()) {
            if (request.missing > 0 && !request.days.empty()) {
                const Period own{request.days.front().date, request.days.back().date};
                span = span ? Period{std::min(span->first, own.first), std::max(span->last, own.last)} : own;
            }
        }
        if (!span) {
            return;
        }
        const Timeline& timeline = m_context.timeline;
        const Instant from = timeline.instantOf(span->first, QTime(0, 0));
        const Instant to = timeline.instantOf(span->last.addDays(2), QTime(0, 0));
        for (int block = std::max(timeline.blockAt(from), 0);
             block < std::min(timeline.blockAt(to) + 1, m_context.blockCount()); ++block) {
            if (m_mending.mayTakeSpots(block)) {
                draft(block);
            }
        }
        std::set<int> changed;
        for (const auto& [block, contents] : m_drafts) {
            if (contents.fresh || m_mending.reopened().contains(block)) {
                changed.insert(block);
            }
        }
        const Duration reach = std::max<Duration>(m_context.rules.advertiserSeparation.value_or(0ms), 25h);
        Inventory inventory(m_context, m_drafts, timeline.blockAt(from - reach),
                            timeline.blockAt(to + reach) + 1);
        SpotPlacer(m_context, inventory, changed).place(m_mending.owed().requests());
        for (const int block : inventory.writeTo(m_drafts)) {
            if (!changed.contains(block) && !m_mending.closed().contains(block)) {
                m_openedForSpots.insert(block);
            }
            m_mending.reopen(block);
        }

        placeOrderedSongs();
    }

    void placeOrderedSongs() {
        const auto hasMusic = [this](int block) {
            const auto known = m_drafts.find(block);
            return known != m_drafts.end() && m_mending.mayTakeSpots(block) &&
                   (known->second.fresh || m_context.top(block) >= m_context.now) &&
                   std::ranges::any_of(known->second.pieces,
                                       [](const Piece& piece) { return piece.is(SlotKind::Music); });
        };
        for (Request& request : m_mending.owed().requests()) {
            if (!isForProgramme(request) || isForShow(request)) {
                continue;
            }
            for (const ProgrammePlay& play : spreadProgramme(m_context, request, hasMusic)) {
                std::vector<WantedSong>& wanted = draft(play.block).wanted;
                const double through = m_context.draw(nameKey(play.entry.order),
                                                      m_context.top(play.block) + Duration(wanted.size()));
                wanted.push_back({play.entry, scaled(m_context.blockLength() - play.entry.duration,
                                                     request.late ? 0 : through)});
                m_mending.reopen(play.block);
            }
        }
    }

    /// An hour that took a spot only for the referee to refuse it gets back what it had, unless that would
    /// have a new fault beside its changed neighbours.
    void restoreUnchanged(const Shares& shares) {
        std::optional<Referee> was;
        std::optional<Referee> is;
        for (const int block : m_openedForSpots) {
            const Block& before = m_before.blocks[block];
            if (orderedIn(m_context.block(block)) != orderedIn(before) || shares.needs(block)) {
                continue;
            }
            if (!is) {
                was.emplace(m_before, m_context.now);
                is.emplace(m_context.schedule, m_context.now);
            }
            is->setBlock(block, before);
            if (std::ranges::includes(faultsOf(*was, block), faultsOf(*is, block))) {
                m_context.schedule.blocks[block] = before;
            } else {
                is->setBlock(block, m_context.block(block));
            }
        }
    }

    void closeAll(int round) {
        std::erase_if(m_drafts, [this](const auto& one) {
            return !one.second.fresh && !m_mending.reopened().contains(one.first);
        });
        for (const auto& [block, without] : m_mending.reopened()) {
            draft(block).barred = without;
        }
        for (auto& [block, contents] : m_drafts) {
            const QList<CutId>& takenOut = m_context.block(block).basis->takenOut;
            contents.barred += QSet<CutId>(takenOut.begin(), takenOut.end());
        }
        std::set<int> closed;
        if (!m_drafts.empty()) {
            Closer closer(m_context, m_drafts, m_drafts.begin()->first, m_drafts.rbegin()->first + 1, round);
            for (const Schedule& earlier : m_earlier) {
                closer.follow(earlier);
            }
            for (auto& [block, contents] : m_drafts) {
                closer.wrap(contents);
            }
            const auto count = static_cast<double>(m_drafts.size());
            for (auto next = m_drafts.begin(); next != m_drafts.end(); next = m_drafts.erase(next)) {
                // The first round takes nearly all the time.
                m_context.progress.at(
                    m_mending.closed().empty() ? 1 - 0.85 * static_cast<double>(m_drafts.size()) / count : 1);
                close(closer, next->second);
                closed.insert(next->first);
            }
        }
        m_mending.noteClosed(closed);
    }

    void close(Closer& closer, Draft& contents) {
        closer.close(contents);
        m_context.schedule.blocks[contents.block] = blockOf(m_context, contents);
        if (!m_basis) {
            m_basis = sharedBasis(m_context.schedule, m_context.library);
        }
        Basis& basis = m_context.schedule.blocks[contents.block].basis.edit();
        if (contents.fresh) {
            basis = currentBasis(*m_basis, m_context.schedule, m_context.timeline, contents.block);
            basis.coveredFor = contents.coveredFor;
        }
        basis.newestCut = m_basis->newestCut;
        basis.goneCuts = m_basis->goneCuts;
        basis.locks = m_context.block(contents.block).lockedCount();
        closer.noteStored(contents.block);
        for (const WantedSong& song : contents.wanted) {
            m_mending.owed().noteRefused(song.entry, contents.block,
                                         song.entry.order.isEmpty()
                                             ? QString()
                                             : Text::tr("the separations leave it no place in its hours"));
        }
    }

    Mending& m_mending;
    Context& m_context;
    const QList<Schedule>& m_earlier;
    const Schedule m_before;
    Drafts m_drafts;
    std::optional<Basis> m_basis;
    std::set<int> m_openedForSpots; ///< The blocks that nothing else changes.
};

} // namespace

void runPasses(Mending& mending, const QList<Schedule>& earlier) {
    Passes(mending, earlier).run();
}

} // namespace hourblock::plan
