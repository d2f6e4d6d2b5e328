#include "core/plan/mending/survey.h"

#include "core/model/basis.h"
#include "core/model/error.h"
#include "core/model/show_spans.h"
#include "core/model/text.h"
#include "core/plan/mending/corrections.h"
#include "core/plan/spots/copy_turns.h"
#include "core/rules/break_company.h"
#include "core/rules/conflicts.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

bool hasUnslotted(const Block& block) {
    return std::ranges::any_of(block.items, [](const Item& item) {
        return std::ranges::count(item.entries, Entry::kNoSlot, &Entry::slot) > 0;
    });
}

bool holdsSlot(const Block& block, int slot) {
    return std::ranges::any_of(block.items, [slot](const Item& item) {
        return std::ranges::count(item.entries, slot, &Entry::slot) > 0;
    });
}

bool isMisplaced(const Block& block, const Airing& airing, const Order& order, QDate day) {
    if (!airing.isCommercial()) {
        return false;
    }
    const int position = airing.place.position;
    const std::vector<int> pair = order.isBookend() ? validCopy(order, day) : std::vector<int>();
    return !standsAt(order.position, block, position, airing.entryIndex) ||
           (!order.show.isEmpty() && !showsAround(block, position).contains(order.show)) ||
           (!pair.empty() &&
            !sameCut(*airing.cut, *order.spots[airing.entryIndex == 0 ? pair.front() : pair.back()].cut));
}

template <typename Action>
void forEachOtherBlock(const Context& context, const Blocks& current, Action action) {
    for (qsizetype block = context.firstUnaired();
         (block = equalUpTo(context.schedule.blocks, current, block)) < context.blockCount(); ++block) {
        action(static_cast<int>(block));
    }
}

class Survey {
public:
    Survey(Mending& mending, Instant present)
        : m_mending(mending), m_context(mending.context()), m_schedule(m_context.schedule),
          m_shared(sharedBasis(m_schedule, m_context.library)),
          m_firstToAir(std::max(m_context.timeline.blockAt(present), 0)) {}

    void run(const UpToDate& known) {
        askAgainForLeftOut();
        std::vector<int> blocks;
        forEachOtherBlock(m_context, known.hours, [&](int block) { blocks.push_back(block); });
        // In three walks, since mending one block may clear others.
        for (const int block : blocks) {
            surveyRules(block);
        }
        for (const int block : blocks) {
            surveyFrame(block);
        }
        for (const int block : blocks) {
            surveyCuts(block);
        }
        for (const int block : m_upToDate) {
            basisToEdit(block).newestCut = m_shared.newestCut;
        }
        followChosenEpisodes();
        forEachOtherBlock(m_context, known.plays, [this](int block) {
            m_mending.takeOut(
                block, [this](const Airing& airing) { return isDisallowed(airing); }, Owed::Then::Return);
        });
    }

private:
    Basis& basisToEdit(int block) { return m_schedule.blocks[block].basis.edit(); }

    void surveyRules(int block) {
        const Block contents = m_context.block(block);
        const Basis& basis = *contents.basis;
        if (!contents.planned()) {
            return;
        }
        if (const int locks = contents.lockedCount(); locks != basis.locks) {
            basisToEdit(block).locks = locks;
            if (locks < basis.locks) {
                m_mending.audit(block);
                m_mending.retryShortPlays();
            }
        }
        if (!m_context.isOpen(block) ||
            (basis.rules == m_shared.rules && contents.lockedCount() >= basis.locks)) {
            return;
        }
        if (!std::exchange(m_rulesChecked, true)) {
            requireConsistent(m_schedule.settings, m_schedule.rules);
        }
        const bool hasShow = std::ranges::count(contents.frame, SlotKind::Show, &Slot::kind) > 0;
        // The default clock is made of the lengths of sweeps and breaks.
        const bool reshaped =
            ((contents.clock == kDefaultClock || hasShow) && basis.lengths != m_shared.lengths) ||
            (hasShow && basis.parts != m_shared.parts);
        Basis& updated = basisToEdit(block);
        updated.frame = reshaped ? 0 : updated.frame;
        updated.lengths = m_shared.lengths;
        updated.parts = m_shared.parts;
        updated.rules = m_shared.rules;
        m_mending.audit(block);
        m_mending.retryShortPlays();
        // The overlap is a rule too. A streamed hour is left as it was made.
        if (!contents.frame.isEmpty()) {
            m_newRules.insert(block);
        }
    }

    void surveyFrame(int block) {
        if (!m_context.isOpen(block) || m_mending.reframed().contains(block)) {
            return;
        }
        const Block contents = m_context.block(block);
        if (contents.basis->frame != frameDigest(m_schedule, m_context.timeline, block)) {
            m_mending.reframe(block);
        } else if (const Clock* clock = m_context.clockOf(block);
                   clock != nullptr && !contents.frame.isEmpty() && contents.clock != kDefaultClock &&
                   contents.clock != clock->name) {
            m_schedule.blocks[block].clock = clock->name;
            m_mending.retryShortPlays(); // An order may be booked within it.
        }
        if (contents.basis->edited && (contents.used() != m_context.blockLength() ||
                                       (!contents.frame.isEmpty() && hasUnslotted(contents)))) {
            m_mending.reopen(block);
        }
    }

    void surveyCuts(int block) {
        if (m_newRules.contains(block) ||
            (block >= m_firstToAir && holdsOutdated(m_context.block(block), m_context.library))) {
            correctBlock(m_mending, block);
        }
        // New cuts may be what an hour lacked.
        const Block contents = m_context.block(block);
        if (m_schedule.isLog && !contents.frame.isEmpty() &&
            (contents.basis->newestCut < m_shared.newestCut ||
             contents.basis->goneCuts > m_shared.goneCuts)) {
            offerNewCuts(block);
            if (const Duration dead = m_context.blockLength() - contents.used();
                dead > kLongestSong && !contents.basis->edited) {
                m_mending.reframe(block);
            } else if (dead >= kOnTime) {
                m_mending.reopen(block);
            }
        }
    }

    /// A new episode takes the place of a rerun, and new filler fills the slots that had none.
    void offerNewCuts(int block) {
        const Block contents = m_context.block(block);
        const QList<Cut>& library = m_context.library;
        const std::span<const Cut> added(
            std::ranges::upper_bound(library, contents.basis->newestCut, {}, &Cut::id), library.end());
        for (int index = 0; index < contents.frame.size() && m_context.isOpen(block); ++index) {
            const Slot& slot = contents.frame[index];
            const auto isOfSlot = [&](const Cut& cut) {
                return slot.kind == SlotKind::Show
                           ? slot.episodes != Episodes::Shuffled && isShowOf(cut, slot.what)
                           : cut.kind == Kind::Filler &&
                                 (slot.what.isEmpty() ||
                                  cut.category.compare(slot.what, Qt::CaseInsensitive) == 0);
            };
            const bool lacksFiller =
                traitsOf(slot.kind).names == Subject::Filler && !holdsSlot(contents, index);
            const auto cut = slot.kind == SlotKind::Show || lacksFiller
                                 ? std::ranges::find_if(added, isOfSlot)
                                 : added.end();
            if (cut != added.end() && lacksFiller) {
                m_mending.reopen(block);
            } else if (cut != added.end() && slot.what.toCaseFolded() == seriesKey(*cut)) {
                m_mending.resequence(block, *cut);
                m_upToDate.push_back(block);
            } else if (cut != added.end() && slot.episodes == Episodes::Newest) {
                m_mending.reframe(block);
            }
        }
    }

    /// What a clock could not have is asked for again once the library offers something else, and forgotten
    /// once no clock asks.
    void askAgainForLeftOut() {
        const QList<Clock>& clocks = m_schedule.plan.clocks;
        for (qsizetype index = m_schedule.unplaced.size() - 1; index >= 0; --index) {
            const Unplaced row = m_schedule.unplaced.at(index);
            if (!row.order.isEmpty() || row.cut.kind != Kind::Programme) {
                continue;
            }
            const bool isEpisode = !row.cut.details->series.isEmpty();
            const auto asks = [&](const Clock& clock) {
                return std::ranges::any_of(clock.frame, [&](const Slot& slot) {
                    return isEpisode ? slot.what.toCaseFolded() == seriesKey(row.cut)
                                     : slot.what.compare(row.cut.title, Qt::CaseInsensitive) == 0;
                });
            };
            const bool forgotten = isAskedName(row) && m_schedule.isLog && std::ranges::none_of(clocks, asks);
            if (!forgotten &&
                !(isAskedName(row) ? row.offered != offerDigest(m_context.library, row.cut.title)
                                   : isOutdated(row.cut, m_context.library))) {
                continue;
            }
            m_schedule.unplaced.removeAt(index);
            for (int block = m_context.firstUnaired(); block < m_context.blockCount(); ++block) {
                const Clock* clock = m_context.clockOf(block);
                if (clock == nullptr || !m_context.block(block).planned() || !asks(*clock)) {
                    continue;
                }
                if (!isEpisode) {
                    basisToEdit(block).frame = 0;
                } else if (m_context.isOpen(block)) {
                    m_mending.resequence(block, row.cut);
                }
            }
        }
    }

    /// The series' first slot after the choice takes the episode, and the later ones follow on from it.
    void followChosenEpisodes() {
        // NOLINTNEXTLINE(modernize-loop-convert): that would copy the shared list when nothing changes.
        for (qsizetype index = 0; index < m_schedule.plan.nextEpisodes.size(); ++index) {
            const NextEpisode chosen = m_schedule.plan.nextEpisodes.at(index);
            const Cut* episode = findCut(m_context.library, chosen.episode);
            if (chosen.followed || episode == nullptr) {
                continue;
            }
            m_schedule.plan.nextEpisodes[index].followed = true;
            const auto isOfSeries = [&](const Airing& airing) {
                return airing.start >= chosen.from && !airing.entry->continues() &&
                       seriesKey(*airing.cut) == seriesKey(*episode) &&
                       m_context.block(airing.place.block).frame.value(airing.entry->slot).episodes ==
                           Episodes::InOrder;
            };
            for (int block = std::max(m_context.timeline.blockAt(chosen.from), m_firstToAir);
                 block < m_context.blockCount(); ++block) {
                if (m_context.isOpen(block) &&
                    std::ranges::any_of(runningOrder(m_schedule, block, block + 1), isOfSeries)) {
                    m_mending.resequence(block, *episode);
                    break;
                }
            }
        }
    }

    /// Whether the play's spot has had more than its share so far, of an order whose copy may have changed.
    bool isOutOfTurn(const Airing& airing, const Order& order, QDate day) {
        const std::vector<int> valid = validCopy(order, day);
        std::vector<int>& aired = m_turns.try_emplace({&order, valid}, order.spots.size()).first->second;
        const int copy = copyOf(order, valid, *airing.cut);
        qint64 plays = 1;
        qint64 shares = 0;
        for (const int index : valid) {
            plays += aired[index];
            shares += order.spots[index].share;
        }
        const bool ahead = !airing.entry->byHand && aired[copy] * shares >= plays * order.spots[copy].share;
        ++aired[ahead ? nextInTurn(order, valid, aired) : copy];
        return ahead;
    }

    bool isDisallowed(const Airing& airing) {
        if (airing.entry->order.isEmpty() || airing.entry->continues()) {
            return false;
        }
        const Order* order = m_mending.owed().order(airing.entry->order);
        const WallTime wall = m_context.timeline.wall(airing.start);
        if (order == nullptr ||
            isMisplaced(m_context.block(airing.place.block), airing, *order, order->booking.dayOf(wall)) ||
            !allows(*order, *airing.cut, wall)) {
            return true;
        }
        const QList<OrderVersion>& history = order->history;
        return order->spots.size() > 1 && !order->isBookend() &&
               m_mending.amended().value(order->id) == Amendment::Changed &&
               (history.size() < 2 || history.last().placing != history[history.size() - 2].placing) &&
               isOutOfTurn(airing, *order, order->booking.dayOf(wall));
    }

    Mending& m_mending;
    Context& m_context;
    Schedule& m_schedule;
    Basis m_shared;
    int m_firstToAir;
    bool m_rulesChecked = false;
    std::set<int> m_newRules;
    std::vector<int> m_upToDate; ///< With the library, though they may not be closed again.
    std::map<std::pair<const Order*, std::vector<int>>, std::vector<int>>
        m_turns; ///< By the copy that is valid.
};

} // namespace

void survey(Mending& mending, const UpToDate& known, Instant present) {
    Survey(mending, present).run(known);
}

void acceptEdits(Context& context, const Blocks& current) {
    forEachOtherBlock(context, current, [&context](int block) {
        const Block& contents = context.block(block);
        if (!contents.basis->edited) {
            return;
        }
        const Duration end =
            contents.items.isEmpty() ? 0ms : itemOffsets(contents).back() + contents.items.last().duration();
        if (end > context.blockLength()) {
            throw Error(
                Text::tr("%1 has no room for that: it would overrun by %2")
                    .arg(context.timeline.blockName(block), formatRounded(end - context.blockLength())));
        }
        context.schedule.blocks[block].basis.edit().edited = false;
    });
}

} // namespace hourblock::plan
