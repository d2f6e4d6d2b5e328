#include "core/check/inspection.h"
#include "core/model/text.h"

// What breaks no rule, and still sounds wrong.

namespace hourblock::inline checker {
namespace {

/// The filler among the airings from this one on, up to the first that `stops` or is none.
template <typename Stops>
std::span<const Airing> fillerFrom(std::span<const Airing> airings, Stops stops) {
    const auto end = std::ranges::find_if(
        airings, [&](const Airing& airing) { return airing.cut->kind != Kind::Filler || stops(airing); });
    return {airings.begin(), end};
}

} // namespace

void checkFillerStacks(Inspection& inspection) {
    const auto isLong = [](const Airing& airing) { return airing.length >= kShortestPromo; };
    for (std::span<const Airing> rest = inspection.airings(); !rest.empty();) {
        const std::span<const Airing> stack = fillerFrom(rest, isLong);
        if (std::ssize(stack) > kMostShortFillers) {
            inspection.report(Finding::Severity::Warning, "filler-stack", stack.front().place,
                              Text::tr("%1 short fillers air in a row. Add promos or songs of up to %2.")
                                  .arg(QString::number(stack.size()),
                                       formatRounded(stack.back().end() - stack.front().start)));
        }
        rest = rest.subspan(std::max<std::size_t>(stack.size(), 1));
    }
}

void checkPauses(Inspection& inspection) {
    const std::span<const Airing> airings = inspection.airings();
    const Schedule& schedule = inspection.schedule();
    const auto isAskedFor = [&](const Airing& airing) {
        return airing.item->isFixedEvent() ||
               schedule.blocks[airing.place.block].frame.value(airing.entry->slot).kind == SlotKind::Ident;
    };
    for (std::size_t part = 0; schedule.planned() && part < airings.size(); ++part) {
        const auto pause = airings[part].entry->goesOn() ? fillerFrom(airings.subspan(part + 1), isAskedFor)
                                                         : std::span<const Airing>();
        const std::size_t next = part + 1 + pause.size();
        if (!pause.empty() && next < airings.size() && airings[next].entry->continues()) {
            inspection.report(
                Finding::Severity::Warning, "empty-pause", pause.front().place,
                Text::tr("“%1” pauses for %2 without a spot. Sell the break, or plan the hour anew.")
                    .arg(airings[part].cut->title, formatRounded(pause.back().end() - pause.front().start)));
        }
    }
}

} // namespace hourblock::inline checker
