#include "core/model/basis.h"

#include "core/model/digest.h"
#include "core/model/fixed_events.h"

namespace hourblock {

quint64 frameDigest(const Schedule& schedule, const Timeline& timeline, int block) {
    const Instant top = timeline.blockStart(block);
    Digest digest;
    if (const Clock* clock = clockAt(schedule.plan.clocks, schedule.plan.grid, timeline.wall(top))) {
        digest.add(clock->frame.size());
        for (const Slot& slot : clock->frame) {
            digest.add(slot.kind, slot.what, slot.at, slot.within, slot.length, slot.episodes);
            if (!slot.open.isEmpty() || !slot.close.isEmpty() || slot.overrun > Duration::zero()) {
                digest.add(slot.open, slot.close, slot.overrun);
            }
        }
    }
    if (const SweepIdents& idents = schedule.rules.idents; idents.songs > 0) {
        digest.add(idents.category, idents.songs);
    }
    for (const DueEvent& due :
         dueEvents(schedule.rules.fixedEvents, timeline, top, timeline.blockStart(block + 1))) {
        const Cut& cut = *due.event->cut;
        digest.add(cut.id, due.start - top, due.from);
        // A cut of the library is corrected from there.
        if (cut.id == kNoCut) {
            digest.add(cut.title, cut.kind, cut.airTime(), cut.file, cut.cart);
        }
    }
    return digest.value();
}

Basis sharedBasis(const Schedule& schedule, const QList<Cut>& library) {
    const Rules& rules = schedule.rules;
    Digest all;
    all.add(schedule.settings.zone, rules.maxSweep, rules.maxBreak, rules.maxAdsPerHour,
            rules.advertiserSeparation, rules.artistSeparation, rules.titleSeparation, rules.breaksApart,
            rules.categoriesApart, rules.runOn, rules.shortestPart, rules.overlap);
    for (const DaypartCap& cap : rules.daypartCaps) {
        all.add(cap.fromHour, cap.toHour, cap.limit);
    }
    for (const SongRule& rule : rules.songRules) {
        all.add(rule.tag, rule.limit, rule.value, rule.within, rule.booking.hours, rule.booking.weekdays,
                rule.booking.overnight);
    }
    const auto newest = std::find_if(library.rbegin(), library.rend(),
                                     [](const Cut& cut) { return cut.kind != Kind::Commercial; });
    const auto gone = std::ranges::count_if(library, [](const Cut& cut) { return cut.source->gone; });
    return {.lengths = Digest().add(rules.maxSweep, rules.maxBreak).value(),
            .parts = Digest().add(rules.shortestPart).value(),
            .rules = all.value(),
            .newestCut = newest == library.rend() ? kNoCut : newest->id,
            .goneCuts = static_cast<int>(gone)};
}

Basis currentBasis(Basis shared, const Schedule& schedule, const Timeline& timeline, int block) {
    shared.frame = frameDigest(schedule, timeline, block);
    shared.locks = schedule.blocks[block].lockedCount();
    shared.takenOut = schedule.blocks[block].basis->takenOut;
    return shared;
}

quint64 offerDigest(const QList<Cut>& library, const QString& name) {
    const auto isName = [&name](const QString& text) {
        return text.size() == name.size() && text.compare(name, Qt::CaseInsensitive) == 0;
    };
    Digest digest;
    for (const Cut& cut : library) {
        if ((isName(cut.title) || isName(cut.details->series) || isName(cut.category)) && !cut.source->gone) {
            digest.add(cut.id, cut.kind, cut.airTime(), cut.details->reserved, cut.booking.from,
                       cut.booking.to, cut.booking.hours, cut.booking.weekdays);
            if (cut.booking.season != Season()) {
                digest.add(cut.booking.season.first, cut.booking.season.last);
            }
        }
    }
    return digest.value();
}

} // namespace hourblock
