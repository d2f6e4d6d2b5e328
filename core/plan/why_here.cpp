#include "core/plan/why_here.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/plan/programmes/costs.h"
#include "core/plan/why_song.h"
#include "core/rules/break_company.h"
#include "core/rules/referee.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// A spot is compared with this many blocks on each side.
constexpr int kBlocksAround = 6;

QString roughly(Duration span) {
    using namespace std::chrono_literals;
    if (span >= 48h) {
        return Text::tr("%1 days").arg(span / 24h);
    }
    return span >= 2h ? Text::tr("%1 hours").arg(span / 1h)
                      : counted(span / 1min, Text::tr("%1 minute"), Text::tr("%1 minutes"));
}

/// What the breaks of another block would say to the spot.
QString answerOf(Referee& referee, const Schedule& schedule, int block, const Entry& spot) {
    const Block& contents = schedule.blocks[block];
    const std::vector<Airing> airings = runningOrder(schedule, block, block + 1);
    if (contents.locked) {
        return Text::tr("the block is locked");
    }
    if (std::ranges::any_of(airings, [&](const Airing& airing) {
            return !spot.order.isEmpty() && airing.entry->order == spot.order;
        })) {
        return Text::tr("has a play of this order already");
    }
    if (const Order* order = findOrder(schedule.plan.orders, spot.order);
        order != nullptr && !order->show.isEmpty() &&
        std::ranges::none_of(airings, [&](const Airing& airing) {
            return showsAround(contents, airing.place.position).contains(order->show);
        })) {
        return Text::tr("booked only within “%1”").arg(order->show);
    }
    QString answer = Text::tr("has no break");
    for (int slot = 0; slot < contents.frame.size(); ++slot) {
        if (contents.frame[slot].kind != SlotKind::Break) {
            continue;
        }
        Duration free = contents.frame[slot].length;
        Instant start = referee.timeline().blockStart(block) + contents.frame[slot].at.value_or(Duration());
        for (const Airing& airing : airings) {
            free -= airing.entry->slot == slot ? airing.length : Duration();
            start = airing.entry->slot == slot ? airing.end() : start;
        }
        const Refusal refusal = referee.judgeTime(spot, start);
        if (!refusal && free >= spot.duration) {
            return Text::tr("would take it too");
        }
        answer = refusal
                     ? refusal.reason()
                     : Text::tr("only %1 free in its break").arg(formatDuration(std::max(free, Duration())));
    }
    return answer;
}

Explanation whySpot(const Schedule& schedule, const Airing& spot) {
    const int here = spot.place.block;
    Referee referee(schedule, {});
    Block rest = schedule.blocks[here];
    rest.items[spot.place.position].entries.removeAt(spot.entryIndex);
    rest.items.removeIf([](const Item& item) { return item.entries.isEmpty(); });
    referee.setBlock(here, rest);

    Explanation explanation;
    const Order* order = findOrder(schedule.plan.orders, spot.entry->order);
    if (spot.entry->byHand) {
        explanation.note = Text::tr("It was put here by hand.");
    } else if (order != nullptr) {
        const packing::Algorithm& algorithm =
            packing::findAlgorithm(schedule.settings.algorithm.toStdString());
        const QString terms = bookingInWords(order->booking);
        explanation.note =
            Text::tr("Its order has %1%2, spread evenly over its days and hours. For a spot that is sent in "
                     "late, %3 chooses among the breaks that would take it: %4.")
                .arg(counted(order->plays, Text::tr("%1 play"), Text::tr("%1 plays")) +
                         (order->per == Per::Flight
                              ? QString()
                              : (order->per == Per::Day ? Text::tr(" a day") : Text::tr(" a week"))),
                     terms.isEmpty() ? terms : u' ' + terms, toQString(algorithm.title),
                     toQString(algorithm.choice));
    }
    for (int block = std::max(here - kBlocksAround, 0);
         block <= std::min<qsizetype>(here + kBlocksAround, schedule.blocks.size() - 1); ++block) {
        explanation.answers.append(
            {block, block == here ? Text::tr("placed here") : answerOf(referee, schedule, block, *spot.entry),
             block == here});
    }
    return explanation;
}

Explanation whyProgramme(const Schedule& schedule, const QList<Cut>& library, const Airing& programme,
                         const Slot& slot) {
    const Cut& cut = *programme.cut;
    const Timeline timeline(schedule.settings);
    const int here = programme.place.block;
    Explanation explanation;
    std::optional<Instant> last;
    bool hasNext = false;
    for (const Airing& airing : runningOrder(schedule, timeline.blockAt(programme.start - 4 * kVarietySpan),
                                             timeline.blockAt(programme.start + 4 * kVarietySpan))) {
        if (!sameCut(*airing.cut, cut) || airing.entry->continues() ||
            airing.item->arrival == programme.item->arrival) {
            continue;
        }
        if (airing.start < programme.start) {
            last = airing.start;
            explanation.answers = {
                {airing.place.block,
                 Text::tr("aired last, %1 before").arg(roughly(programme.start - airing.start))}};
        } else if (!std::exchange(hasNext, true)) {
            explanation.answers.append(
                {airing.place.block,
                 Text::tr("airs next, %1 later").arg(roughly(airing.start - programme.start))});
        }
    }
    explanation.answers.insert(
        last ? 1 : 0, {here, programme.entry->byHand ? Text::tr("placed here") : Text::tr("its turn"), true});
    const QString rest = last ? Text::tr("It had rested for %1").arg(roughly(programme.start - *last))
                              : Text::tr("It had not aired in the four weeks before");
    if (programme.entry->byHand) {
        explanation.note = Text::tr("It was put here by hand, so mending leaves it in.");
    } else if (!programme.entry->order.isEmpty()) {
        explanation.note =
            Text::tr("It is ordered, and its plays are spread evenly over its days and hours.");
    } else if (!cut.details->series.isEmpty() && slot.episodes != Episodes::Shuffled) {
        explanation.note =
            (slot.episodes == Episodes::Repeat   ? Text::tr("This slot repeats the latest episode of “%1”.")
             : slot.episodes == Episodes::Newest ? Text::tr("It is the newest episode of “%1”.")
                                                 : Text::tr("It is the next episode of “%1”."))
                .arg(cut.details->series);
    } else if (slot.kind == SlotKind::Show) {
        explanation.note = Text::tr("%1: it was among the most rested shows that fit.").arg(rest);
    } else {
        const QString asked =
            slot.what.isEmpty() ? QString() : Text::tr("The clock asks for %1. ").arg(slot.what);
        explanation.note =
            asked +
            Text::tr(
                "%1. Of the rested songs that keep the separations, the planner prefers those that make no "
                "pair of the last week and avoid yesterday's time, and swaps a few to end the hour on time.")
                .arg(rest) +
            whatSongRulesDid(schedule, library, programme);
    }
    return explanation;
}

} // namespace

Explanation whyHere(const Schedule& schedule, Pick pick, const QList<Cut>& library) {
    const Item& item = schedule.at(pick.place);
    const int block = pick.place.block;
    if (item.live) {
        return {
            .answers = {{block, Text::tr("live, by the clock “%1”").arg(schedule.blocks[block].clock), true}},
            .note = Text::tr(
                "The studio has the air until the next timed slot, and takes the time of unsold spots.")};
    }
    if (!schedule.planned() || item.isFixedEvent()) {
        return explain(schedule, pick.place);
    }
    if (!item.inStream()) {
        return {.answers = {{block, Text::tr("fills what is left"), true}},
                .note = Text::tr("Filler takes up what the programmes and spots leave, and takes no part in "
                                 "the alternation.")};
    }
    const std::vector<Airing> airings = runningOrder(schedule, block, block + 1);
    const Airing& airing = *std::ranges::find_if(airings, [&](const Airing& one) {
        return one.place == pick.place && one.entryIndex == std::max(pick.entry, 0);
    });
    return airing.isCommercial() ? whySpot(schedule, airing)
                                 : whyProgramme(schedule, library, airing,
                                                schedule.blocks[block].frame.value(airing.entry->slot));
}

} // namespace hourblock::plan
