#include "core/broadcast/explain.h"

#include "core/broadcast/booking.h"
#include "core/broadcast/gaps.h"
#include "core/broadcast/placing/placer.h"
#include "core/broadcast/running_order.h"
#include "core/broadcast/stream.h"
#include "core/broadcast/text.h"
#include "core/packing/algorithms.h"

#include <algorithm>

namespace hourblock {
namespace {

/// A planned item is compared with this many blocks on each side.
constexpr int kPlannedNeighbours = 6;

/// The schedule as it stood when the item arrived. Which blocks had aired by then is not recorded.
Schedule before(const Schedule& schedule, Place place) {
    const int arrival = schedule.at(place).arrival;
    const auto isLater = [arrival](const Item& item) {
        return !item.fixedOffset && (!item.inStream() || item.arrival >= arrival);
    };
    Schedule past{.settings = schedule.settings, .rules = schedule.rules, .blocks = schedule.blocks};
    for (int index = 0; index < past.blocks.size(); ++index) {
        if (const Block& block = schedule.blocks[index]; std::ranges::any_of(block.items, isLater)) {
            past.blocks[index].items.removeIf(isLater);
            past.blocks[index].locked = false;
        }
    }
    trimBlocks(past);
    return past;
}

void addPseudoBin(const Schedule& schedule, Place place, Explanation& explanation) {
    const Stream stream = streamOf(schedule);
    const std::vector<int> bins = packing::pseudoBins(stream.instance.items);
    const int bin = bins[std::ranges::find(stream.places, place) - stream.places.begin()];
    for (std::size_t index = 0; index < bins.size(); ++index) {
        if (bins[index] == bin) {
            explanation.related.push_back(stream.places[index]);
        }
    }
    std::ranges::sort(explanation.related);
    explanation.note +=
        Text::tr("Pseudo put it in pseudo-bin %1, a chain of %2 that alternate whatever their "
                 "length, and cuts that chain into blocks.")
            .arg(QString::number(bin + 1),
                 counted(std::ssize(explanation.related), Text::tr("%1 item"), Text::tr("%1 items")));
}

QString noteOnGathering(const Item& subject, const std::optional<Offer>& join) {
    const bool isBreak = subject.kind == Kind::Commercial;
    QString note;
    if (join && join->refusal) {
        note = (isBreak ? Text::tr("It could not join the break that arrived before it: %1. ")
                        : Text::tr("It could not join the sweep that arrived before it: %1. "))
                   .arg(join->refusal.reason());
    }
    if (subject.cuts.size() > 1) {
        note += Text::tr("The block was chosen for its first cut; the others joined it as they arrived. ");
    }
    return note;
}

Explanation explainStreamed(const Schedule& schedule, Place place) {
    const Item& subject = schedule.at(place);
    const Item item = itemOf(subject.cuts.value(0), subject.arrival);
    const Schedule past = before(schedule, place);
    const packing::Algorithm& algorithm = packing::findAlgorithm(schedule.settings.algorithm.toStdString());
    Placer placer(past);
    const Offer choice = placer.choose(past, item, {});
    const bool asChosen = !choice.refusal && choice.index == place.block;

    Explanation explanation{.note = noteOnGathering(subject, placer.offerToJoin(past, item))};
    bool anyTaker = false;
    for (int block = 0; block < std::max<qsizetype>(past.blocks.size(), place.block + 1); ++block) {
        const Refusal refusal = block == place.block ? Refusal{} : placer.offerIn(past, block, item).refusal;
        anyTaker = anyTaker || (!refusal && block != place.block);
        explanation.verdicts.append({block, refusal ? refusal.reason() : Text::tr("would take it too")});
    }
    Verdict& chosen = explanation.verdicts[place.block];
    chosen.chosen = true;
    if (!asChosen) {
        chosen.reason = Text::tr("stands here now");
        explanation.note +=
            Text::tr("%1 would not put it here: it was moved or optimised, or other blocks have "
                     "changed, were locked or had aired. ")
                .arg(toQString(algorithm.title));
    } else if (lastInStream(past.blocks.value(place.block)) >= 0) {
        chosen.reason = toQString(algorithm.choice);
    } else {
        chosen.reason = anyTaker ? Text::tr("a new block") : Text::tr("new block: no other takes it");
    }
    if (algorithm.name == "pseudo") {
        addPseudoBin(schedule, place, explanation);
    }
    explanation.note = explanation.note.trimmed();
    return explanation;
}

/// A plan has no arrival order, so the verdicts say what the rules would make of the same minute nearby.
Explanation explainPlanned(const Schedule& schedule, Place place) {
    const Item& item = schedule.at(place);
    Referee referee(schedule, {});
    Block rest = schedule.blocks[place.block];
    const Duration offset = itemOffsets(rest)[place.position];
    rest.items.removeAt(place.position);
    referee.setBlock(place.block, rest);

    Explanation explanation{
        .note =
            item.kind == Kind::Commercial
                ? Text::tr("The plan spreads each order evenly over its days and hours, and each hour's "
                           "spots over its breaks.")
                : Text::tr(
                      "The plan takes the programmes that have rested longest, where the rules allow, and of "
                      "those the ones that end the hour on time.")};
    const int last = std::min(place.block + kPlannedNeighbours, static_cast<int>(schedule.blocks.size()) - 1);
    for (int block = std::max(place.block - kPlannedNeighbours, 0); block <= last; ++block) {
        Verdict verdict{block,
                        block == place.block ? Text::tr("planned here") : Text::tr("allowed, given the room"),
                        block == place.block};
        Instant start = referee.clock().blockStart(block) + offset;
        for (const Cut& cut : item.cuts) {
            if (const Refusal refusal = referee.judgeTime(cut, std::exchange(start, start + cut.duration));
                refusal && !verdict.chosen) {
                verdict.reason = refusal.reason();
            }
        }
        explanation.verdicts.append(verdict);
    }
    return explanation;
}

Explanation onlyHere(Place place, const QString& reason, const QString& note) {
    return {.verdicts = {{place.block, reason, true}}, .note = note};
}

} // namespace

Explanation explain(const Schedule& schedule, Place place) {
    const Item& item = schedule.at(place);
    if (item.fixedOffset) {
        return onlyHere(place, Text::tr("fixed at %1").arg(fixedTimeText(item.cuts.value(0).booking)),
                        Text::tr("A fixed event starts on its second, and everything else fits around it."));
    }
    if (!item.inStream()) {
        return onlyHere(
            place, Text::tr("closes the remainder"),
            Text::tr("Filler takes no part in the alternation, and gives way to a late arrival."));
    }
    if (item.runOnOffset) {
        return onlyHere(
            place, continues(item) ? Text::tr("runs on from before") : Text::tr("first empty blocks for it"),
            Text::tr("It is too long for one block, so it runs on over consecutive ones."));
    }
    return schedule.plannedBlocks > 0 ? explainPlanned(schedule, place) : explainStreamed(schedule, place);
}

} // namespace hourblock
