#include "core/rules/break_company.h"

#include <algorithm>

namespace hourblock::inline rules {

QStringView showOf(const Cut& cut) {
    if (cut.kind != Kind::Programme) {
        return {};
    }
    return cut.details->series.isEmpty() && cut.playTime() > kLongestSong ? cut.title : cut.details->series;
}

Landmark landmarkOf(const Entry& entry, bool live) {
    using enum Landmark::Role;
    if (live) {
        return {Live, entry.cut->title};
    }
    return entry.cut->kind == Kind::Programme
               ? Landmark{entry.continues() ? LaterPart : Programme, showOf(*entry.cut)}
               : Landmark();
}

bool BreakShows::contains(const QString& show) const {
    const auto is = [&show](const QString& name) { return name.compare(show, Qt::CaseInsensitive) == 0; };
    return show.isEmpty() || is(clock) || is(followed) || is(interrupted);
}

BreakShows showsAround(const QString& clock, std::span<const Landmark> landmarks, int position) {
    using enum Landmark::Role;
    const auto before = landmarks.first(position);
    const auto after = landmarks.subspan(position + 1);
    const auto last =
        std::find_if(before.rbegin(), before.rend(), [](Landmark one) { return one.role != None; });
    const auto next =
        std::ranges::find_if(after, [](Landmark one) { return one.role == LaterPart || one.role == Live; });
    BreakShows shows{clock, last == before.rend() ? QString() : last->show.toString()};
    if (next == after.end()) {
        return shows;
    }
    // A show goes on around the songs and bulletins in it. A live one may also open its hour with a break.
    const auto studio = std::ranges::find(before.rbegin(), before.rend(), Live, &Landmark::role);
    const bool opens = last == before.rend() &&
                       std::all_of(after.begin(), next, [](Landmark one) { return one.role == None; });
    const bool goesOn = next->role == LaterPart
                            ? std::ranges::find(after.begin(), next, next->show, &Landmark::show) == next
                            : opens || (studio != before.rend() && studio->show == next->show);
    shows.interrupted = goesOn ? next->show.toString() : QString();
    return shows;
}

BreakShows showsAround(const Block& block, int position) {
    QVarLengthArray<Landmark, 32> landmarks;
    for (const Item& item : block.items) {
        landmarks.append(landmarkOf(item.entries.last(), item.live));
    }
    return showsAround(block.clock, landmarks, position);
}

QVarLengthArray<const Item*, 2> creditsBeside(const Block& block, int position, int step) {
    QVarLengthArray<const Item*, 2> credits;
    const bool isBreak = block.planned() && block.items[position].kind == Kind::Commercial;
    for (int at = position + step; isBreak && at >= 0 && at < block.items.size(); at += step) {
        if (const Item& item = block.items[at]; item.isCredit()) {
            credits.append(&item);
        } else if (item.kind != Kind::Filler) {
            break;
        }
    }
    return credits;
}

bool standsAt(Position booked, const Block& block, int position, int entry) {
    const QList<Entry>& spots = block.items[position].entries;
    const auto isFirst = [&] { return entry == 0 && creditsBeside(block, position, -1).isEmpty(); };
    const auto isLast = [&] {
        return entry + 1 == spots.size() && creditsBeside(block, position, 1).isEmpty();
    };
    if (booked != Position::Bookend) {
        return spots[entry].half == Half::None &&
               (booked == Position::Any || (booked == Position::First ? isFirst() : isLast()));
    }
    return spots.first().half == Half::Opens && spots.last().half == Half::Closes &&
           spots.first().order == spots.last().order && (isFirst() || isLast());
}

} // namespace hourblock::inline rules
