#include "core/stream/explain.h"

#include "core/model/booking.h"
#include "core/model/gaps.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/stream/placing/placer.h"
#include "core/stream/stream.h"

#include <algorithm>

namespace hourblock::inline stream {
namespace {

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
    if (subject.entries.size() > 1) {
        note += Text::tr("The block was chosen for its first cut; the others joined it as they arrived. ");
    }
    return note;
}

Explanation explainStreamed(const Schedule& schedule, Place place) {
    const Item& subject = schedule.at(place);
    const Item item = itemOf(subject.entries.value(0), subject.arrival);
    const Schedule past = before(schedule, place);
    const packing::Algorithm& algorithm = packing::findAlgorithm(schedule.settings.algorithm.toStdString());
    Placer placer(past);
    const auto choosesHere = [&](qsizetype toCome) {
        placer.expect(toCome);
        const Offer choice = placer.choose(past, item, {});
        return !choice.refusal && choice.index == place.block;
    };
    // How long Up next was is not recorded. Most likely it was empty, or held all that came later.
    const qsizetype toCome = schedule.nextArrival + schedule.waiting.size() - subject.arrival;
    const bool untold = choosesHere(0);
    const bool asChosen = untold || choosesHere(toCome);

    Explanation explanation{.note = noteOnGathering(subject, placer.offerToJoin(past, item))};
    bool anyTaker = false;
    for (int block = 0; block < std::max<qsizetype>(past.blocks.size(), place.block + 1); ++block) {
        const Refusal refusal = block == place.block ? Refusal{} : placer.offerIn(past, block, item).refusal;
        anyTaker = anyTaker || (!refusal && block != place.block);
        explanation.answers.append({block, refusal ? refusal.reason() : Text::tr("would take it too")});
    }
    BlockAnswer& chosen = explanation.answers[place.block];
    chosen.chosen = true;
    if (!asChosen) {
        chosen.reason = Text::tr("stands here now");
        explanation.note +=
            Text::tr("%1 would not put it here: it was moved or optimised, or other blocks have "
                     "changed, were locked or had aired. ")
                .arg(toQString(algorithm.title));
        if (algorithm.analysis == packing::Analysis::GapFit) {
            explanation.note += Text::tr("Or Up next was of another length. ");
        }
    } else if (lastInStream(past.blocks.value(place.block)) >= 0) {
        chosen.reason = toQString(algorithm.choice);
    } else {
        chosen.reason = !anyTaker                   ? Text::tr("new block: no other takes it")
                        : algorithm.opening.empty() ? Text::tr("a new block")
                                                    : toQString(algorithm.opening);
    }
    if (asChosen && !untold) {
        explanation.note +=
            Text::tr("It allowed for the length of Up next: %1 to come, with this one. ").arg(toCome);
    }
    if (algorithm.name == "pseudo") {
        addPseudoBin(schedule, place, explanation);
    }
    explanation.note = explanation.note.trimmed();
    return explanation;
}

Explanation onlyHere(Place place, const QString& reason, const QString& note) {
    return {.answers = {{place.block, reason, true}}, .note = note};
}

} // namespace

Explanation explain(const Schedule& schedule, Place place) {
    const Item& item = schedule.at(place);
    if (item.fixedOffset) {
        const Timeline timeline(schedule.settings);
        const Duration at = timeline.wall(timeline.blockStart(place.block) + *item.fixedOffset).time;
        return onlyHere(place, Text::tr("fixed at %1").arg(fixedTimeText({Recurrence::Daily, at})),
                        Text::tr("A fixed event starts on its second, and everything else fits around it."));
    }
    if (!item.inStream()) {
        return onlyHere(
            place, Text::tr("closes the remainder"),
            Text::tr("Filler takes no part in the alternation, and gives way to a late arrival."));
    }
    if (item.isPart()) {
        return onlyHere(
            place, item.continues() ? Text::tr("runs on from before") : Text::tr("first empty blocks for it"),
            Text::tr("It is too long for one block, so it runs on over consecutive ones."));
    }
    return explainStreamed(schedule, place);
}

} // namespace hourblock::inline stream
