#include "core/model/library_changes.h"

#include "core/model/asked_cut.h"
#include "core/model/cut_update.h"
#include "core/model/error.h"
#include "core/model/origins.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

namespace hourblock {
namespace {

bool isOrdered(const Station& station, CutId id) {
    const Schedule* log = logOf(station);
    return log != nullptr && std::ranges::any_of(log->plan.orders, [id](const Order& order) {
               return std::ranges::any_of(order.spots, [id](const Copy& spot) { return spot.cut->id == id; });
           });
}

/// Why the cut must stay: "is a fixed event". Empty when it need not.
QString useOf(const Station& station, CutId id, Instant now) {
    const Schedule* log = logOf(station);
    if (log == nullptr) {
        return {};
    }
    const QDate today = Timeline(log->settings).wall(now).date;
    const auto lasts = [today](QDate last) { return last.isNull() || last >= today; };
    for (const Order& order : log->plan.orders) {
        const auto holds = [&](const Copy& spot) { return spot.cut->id == id && lasts(spot.to); };
        if (isRunning(order, today) && std::ranges::any_of(order.spots, holds)) {
            return Text::tr("is in the running order %1").arg(order.id);
        }
    }
    const auto plays = [&](const FixedEvent& event) {
        return event.cut->id == id && lasts(event.booking.to);
    };
    return std::ranges::any_of(log->rules.fixedEvents, plays) ? Text::tr("is a fixed event") : QString();
}

/// What is still to air of `dropped` is `kept`'s from now on.
void handOver(Schedule& schedule, const QHash<CutId, Shared<Cut>>& keptFor, Instant now) {
    const auto follow = [&keptFor](Shared<Cut>& cut) { cut = keptFor.value(cut->id, cut); };
    for (Order& order : schedule.plan.orders) {
        for (Copy& spot : order.spots) {
            follow(spot.cut);
        }
    }
    for (FixedEvent& event : schedule.rules.fixedEvents) {
        follow(event.cut);
    }
    const Schedule before = schedule;
    for (const Airing& airing : runningOrder(before, std::max(Timeline(before.settings).blockAt(now), 0),
                                             static_cast<int>(before.blocks.size()))) {
        if (airing.start >= now && keptFor.contains(airing.cut->id)) {
            // Only the id, since mending corrects the rest where it may.
            Item& item = schedule.blocks[airing.place.block].items[airing.place.position];
            item.entries[airing.entryIndex].cut.edit().id = keptFor[airing.cut->id]->id;
        }
    }
}

} // namespace

Cut& cutToEdit(Station& station, CutId id) {
    const Cut* cut = findCut(station.library, id);
    if (cut == nullptr) {
        throw Error(Text::tr("Another program has just removed that cut."));
    }
    const qsizetype index = cut - station.library.constData();
    return station.library[index];
}

void storeEdited(Station& station, Cut cut, Instant now) {
    const Cut before = cutToEdit(station, cut.id);
    settleEdit(cut, before);
    // A title, cart or file's name that is typed for a cut without a file may name the one that has it.
    if (lacksPath(cut) &&
        std::tie(cut.title, cut.cart, cut.file) != std::tie(before.title, before.cart, before.file)) {
        const Cut* named = askedCutsIn(station, {&cut}).front();
        cut.file = named != nullptr && !isInUse(station, named->id, now) && !named->file.isEmpty()
                       ? named->file
                       : cut.file;
    }
    cutToEdit(station, cut.id) = cut;
    if (cut.file != before.file) {
        claimFile(station, cut.id, now);
    }
}

void claimFile(Station& station, CutId id, Instant now) {
    const Cut cut = cutToEdit(station, id);
    const QList<Cut> library = lacksPath(cut) ? QList<Cut>() : station.library;
    for (const Cut& other : library) {
        // The tracks of a cue sheet share their file.
        if (other.id == id || other.file != cut.file || other.source->folderLength == 0) {
            continue;
        }
        const QString use = useOf(station, other.id, now);
        if (cut.kind == Kind::Commercial &&
            (!mayBeTheSpot(other, cut) || (haveOtherAdvertisers(cut, other) && !use.isEmpty()))) {
            throw Error(Text::tr("The file %1 is that of “%2”, which %3.")
                            .arg(cut.file, other.title, use.isEmpty() ? Text::tr("is no spot") : use));
        }
        if (use.isEmpty()) {
            joinTwins(station, {{id, other.id}}, now);
        }
        return;
    }
}

bool isInUse(const Station& station, CutId id, Instant now) {
    return !useOf(station, id, now).isEmpty();
}

std::vector<const Cut*> askedCutsIn(const Station& station, const std::vector<const Cut*>& asked) {
    if (asked.empty()) {
        return {};
    }
    std::vector<const Cut*> found = findAskedCuts(asked, pointersTo(station.library), Lengths::Any);
    std::vector<bool> alike(asked.size());
    QSet<const Cut*> taken;
    for (std::size_t index = 0; index < asked.size(); ++index) {
        alike[index] = found[index] != nullptr &&
                       findAskedCuts({asked[index]}, {found[index]}, Lengths::Alike).front() != nullptr;
        taken << (alike[index] ? found[index] : nullptr);
    }
    for (std::size_t index = 0; index < asked.size(); ++index) {
        if (const Cut* cut = found[index]; cut != nullptr && !alike[index] &&
                                           asked[index]->kind == Kind::Commercial &&
                                           (taken.contains(cut) || isOrdered(station, cut->id))) {
            found[index] = nullptr;
        }
    }
    return found;
}

Shared<Cut> inLibrary(Station& station, const Shared<Cut>& cut) {
    if (cut->id != kNoCut) {
        return cut;
    }
    Cut named = *cut;
    if (const Cut* known = askedCutsIn(station, {&named}).front()) {
        // Its title only named the cut, and a kind that was not said is no reason to change that.
        named.title = known->title;
        named.file = known->file.isEmpty() ? named.file : known->file;
        named.duration = known->source->length > Duration::zero() ? named.duration : known->duration;
        Cut& stored = cutToEdit(station, known->id);
        stored = updatedCut(stored, named);
        return stored;
    }
    for (const Cut& known : std::as_const(station.library)) {
        named.id = known.id;
        if (known.duration == named.duration && known == named) {
            return named;
        }
    }
    named.id = addToLibrary(station, named);
    return named;
}

void removeCuts(Station& station, const QSet<CutId>& ids, Instant now) {
    for (const Cut& cut : std::as_const(station.library)) {
        if (const QString use = ids.contains(cut.id) ? useOf(station, cut.id, now) : QString();
            !use.isEmpty()) {
            throw Error(Text::tr("“%1” %2. End that first, or give it another cut.").arg(cut.title, use));
        }
    }
    station.library.removeIf([&](const Cut& cut) { return ids.contains(cut.id); });
}

QList<Twins> twinsIn(const QList<Cut>& library) {
    std::vector<const Cut*> filed;
    std::vector<const Cut*> unfiled;
    for (const Cut& cut : library) {
        (lacksPath(cut) || isMissing(cut.file) ? unfiled : filed).push_back(&cut);
    }
    QList<Twins> twins;
    QSet<const Cut*> joined;
    for (const bool byFileName : {true, false}) {
        QList<Cut> asked;
        for (const Cut* cut : unfiled) {
            asked.emplace_back(*cut).file = byFileName ? fileNameOf(cut->file) : QString();
        }
        const std::vector<const Cut*> found = findAskedCuts(pointersTo(asked), filed, Lengths::Any);
        for (std::size_t index = 0; index < found.size(); ++index) {
            const Cut* cut = unfiled[index];
            const Cut* twin = found[index];
            // Many albums have a "01.mp3", and many spots a longer version. An event's length is only typed.
            if (twin != nullptr && !joined.contains(cut) && !joined.contains(twin) &&
                (cut->details->reserved || haveAlikeLengths(*twin, *cut))) {
                twins.append({cut->id, twin->id});
                joined << cut << twin;
            }
        }
    }
    return twins;
}

void joinTwins(Station& station, const QList<Twins>& twins, Instant now) {
    QHash<CutId, Shared<Cut>> keptFor;
    for (const auto& [keptId, droppedId] : twins) {
        const Cut dropped = *findCut(station.library, droppedId);
        Cut& kept = cutToEdit(station, keptId);
        Cut joined = updatedCut(kept, dropped);
        // Orders and clocks know it by these.
        copyValue(joined, kept, Aspect::Title);
        copyValue(joined, kept, Aspect::Kind);
        keepSoldLength(joined);
        keptFor.insert(droppedId, kept = joined);
    }
    station.library.removeIf([&](const Cut& cut) { return keptFor.contains(cut.id); });
    for (Schedule& schedule : station.schedules) {
        handOver(schedule, keptFor, now);
    }
}

} // namespace hourblock
