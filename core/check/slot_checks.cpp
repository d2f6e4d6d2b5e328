#include "core/check/inspection.h"
#include "core/model/show_spans.h"
#include "core/model/text.h"

#include <map>

namespace hourblock::inline checker {
namespace {

using namespace std::chrono_literals;

/// One slot of a clock that did not air, for one cause.
struct Lack {
    Finding::Severity severity = Finding::Severity::Warning;
    int firstBlock = 0;
    int blocks = 0;
};

/// Holds an hour against the clock that the grid gives it.
class SlotsOfHour {
public:
    SlotsOfHour(const Inspection& inspection, int block, std::span<const Airing> airings)
        : m_inspection(inspection), m_block(inspection.schedule().blocks[block]),
          m_top(inspection.timeline().blockStart(block)), m_airings(airings), m_used(airings.size()) {}

    /// Each airing answers for one slot.
    bool takeAiringOf(const Slot& slot) {
        for (std::size_t index = 0; index < m_airings.size(); ++index) {
            if (!m_used[index] && answers(m_airings[index], slot)) {
                // A double episode answers for two.
                m_used[index] = slot.kind != SlotKind::Live && !m_airings[index].cut->details->lastEpisode;
                return true;
            }
        }
        return false;
    }

    /// Whether a fixed event, or a show with a slot of its own, holds some of that time.
    bool isCovered(const Slot& slot, Duration from, Duration to) const {
        return m_block.basis->coveredFor > from || std::ranges::any_of(m_airings, [&](const Airing& airing) {
                   const auto isIt = [&](const FixedEvent& event) {
                       return sameCut(*event.cut, *airing.cut);
                   };
                   const bool isEvent = airing.item->isFixedEvent() &&
                                        std::ranges::any_of(m_inspection.rules().fixedEvents, isIt);
                   const Slot own = m_block.frame.value(airing.entry->slot);
                   const bool isShow =
                       own.kind == SlotKind::Show && own.length > 0ms && !isShowOf(*airing.cut, slot.what);
                   return (isEvent || isShow) && airing.start < m_top + to && airing.end() > m_top + from;
               });
    }

private:
    SlotKind kindOf(const Airing& airing) const { return m_block.frame.value(airing.entry->slot).kind; }

    bool answers(const Airing& airing, const Slot& slot) const {
        const Cut& cut = *airing.cut;
        switch (traitsOf(slot.kind).names) {
        case Subject::Title:
            return cut.title.compare(slot.what, Qt::CaseInsensitive) == 0;
        case Subject::Text:
            return airing.item->live;
        case Subject::Shows:
            return isShowOf(cut, slot.what) && (slot.kind == SlotKind::Shows || !airing.entry->continues());
        case Subject::Filler:
            return cut.kind == Kind::Filler &&
                   (kindOf(airing) == SlotKind::Ident || kindOf(airing) == SlotKind::Cut) &&
                   (slot.what.isEmpty() || cut.category.compare(slot.what, Qt::CaseInsensitive) == 0);
        default:
            return kindOf(airing) == slot.kind && cut.kind == Kind::Programme;
        }
    }

    const Inspection& m_inspection;
    const Block& m_block;
    Instant m_top;
    std::span<const Airing> m_airings;
    std::vector<bool> m_used;
};

QString causeOf(const Schedule& schedule, const Slot& slot) {
    for (const Unplaced& row : schedule.unplaced) {
        if (row.order.isEmpty() && !slot.what.isEmpty() &&
            (row.cut.title.compare(slot.what, Qt::CaseInsensitive) == 0 || isShowOf(row.cut, slot.what))) {
            return row.reason;
        }
    }
    switch (traitsOf(slot.kind).names) {
    case Subject::Filler:
        return Text::tr("the library has no such filler that may air then and fits");
    case Subject::Songs:
        return Text::tr("the rules and the time leave it no song");
    default:
        return Text::tr("nothing of it fits the time that it has");
    }
}

/// Breaks may be empty, music gets only what is left, and a person's choice comes before the clock's.
bool mustAir(const Slot& slot, std::span<const Airing> airings) {
    return slot.kind != SlotKind::Break && slot.kind != SlotKind::Music &&
           std::ranges::none_of(airings, [](const Airing& airing) {
               return airing.entry->byHand && airing.cut->airTime() > kLongestSong;
           });
}

} // namespace

void checkMissingSlots(Inspection& inspection) {
    const Schedule& schedule = inspection.schedule();
    const Timeline& timeline = inspection.timeline();
    std::map<std::tuple<const Clock*, int, QString>, Lack> lacks;
    for (int block = std::max(inspection.firstBlock(), timeline.blockAt(inspection.now() - 1ms) + 1);
         block < inspection.endBlock(); ++block) {
        const Clock* clock =
            inspection.hasOwnClock(block)
                ? clockAt(schedule.plan.clocks, schedule.plan.grid, timeline.wall(timeline.blockStart(block)))
                : nullptr;
        if (clock == nullptr) {
            continue;
        }
        const std::span<const Airing> airings = std::ranges::equal_range(
            inspection.airings(), block, {}, [](const Airing& airing) { return airing.place.block; });
        SlotsOfHour hour(inspection, block, airings);
        Duration from{};
        for (auto slot = clock->frame.begin(); slot != clock->frame.end(); ++slot) {
            from = slot->at.value_or(from);
            if (!mustAir(*slot, airings) || hour.takeAiringOf(*slot)) {
                continue;
            }
            const auto next =
                std::find_if(slot + 1, clock->frame.end(), [&](const Slot& one) { return one.at > from; });
            Lack first{.firstBlock = block};
            QString cause = schedule.blocks[block].lockedCount() > 0 ? Text::tr("its hour is locked")
                                                                     : causeOf(schedule, *slot);
            if (hour.isCovered(*slot, from,
                               next == clock->frame.end() ? schedule.settings.blockLength : *next->at)) {
                first.severity = Finding::Severity::Note;
                cause = Text::tr("it gives way to a show or a fixed event");
            }
            ++lacks.try_emplace({clock, slot - clock->frame.begin(), cause}, first).first->second.blocks;
        }
    }
    for (const auto& [key, lack] : lacks) {
        const auto& [clock, index, cause] = key;
        const Slot& slot = clock->frame[index];
        inspection.report(
            lack.severity, "slot-missing", {lack.firstBlock, -1},
            Text::tr("slot %1 (%2) of the clock “%3” does not air in %4: %5.")
                .arg(QString::number(index + 1),
                     QString(QLatin1String(traitsOf(slot.kind).name) + u' ' + slot.what).trimmed(),
                     clock->name, countedBlocks(lack.blocks, schedule.settings.blockLength), cause));
    }
}

} // namespace hourblock::inline checker
