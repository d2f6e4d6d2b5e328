#include "core/plan/frame/shows.h"

#include "core/model/running_order.h"
#include "core/model/show_spans.h"
#include "core/plan/draft/asked_for.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

bool sameName(const QString& one, const QString& other) {
    return one.compare(other, Qt::CaseInsensitive) == 0;
}

/// Episodes without a number come last, in the library's order.
auto episodeOrder(const Cut& cut) {
    return std::tuple(!cut.details->episode, cut.details->season.value_or(1),
                      cut.details->episode.value_or(0), cut.id);
}

} // namespace

Shows::Shows(const Context& context) : m_context(context), m_separations(context.rules) {
    const AskedFor askedFor(context);
    Duration all{};
    Duration shows{};
    Group& rotating = m_groups[QString()];
    for (const Cut& cut : context.library) {
        if (cut.kind == Kind::Programme && cut.canAir() && !askedFor.contains(cut)) {
            all += cut.airTime();
            if (cut.airTime() > kLongestSong || !cut.details->series.isEmpty()) {
                shows += cut.airTime();
                m_shortest = rotating.cuts.empty() ? cut.airTime() : std::min(m_shortest, cut.airTime());
                rotating.cuts.push_back(&cut);
            }
        }
    }
    m_share = shows == 0ms ? 0 : inSeconds(shows) / inSeconds(all);
}

const Shows::Group& Shows::groupOf(const QString& name) {
    const auto [known, isNew] = m_groups.try_emplace(name.toCaseFolded());
    Group& group = known->second;
    for (const bool bySeries : {true, false}) {
        if (!isNew || !group.cuts.empty()) {
            break;
        }
        for (const Cut& cut : m_context.library) {
            if (cut.kind == Kind::Programme && cut.canAir() && !cut.details->reserved &&
                sameName(bySeries ? cut.details->series : cut.category, name)) {
                group.cuts.push_back(&cut);
            }
        }
        if (group.isSeries = bySeries; bySeries) {
            std::ranges::sort(group.cuts, {}, [](const Cut* cut) { return episodeOrder(*cut); });
        }
    }
    return group;
}

Shared<Cut> Shows::shared(const Cut& cut) {
    const auto known = m_shared.find(cut.id);
    return known != m_shared.end() ? known->second : m_shared.emplace(cut.id, cut).first->second;
}

void Shows::note(const Cut& cut, Instant start, Episodes episodes) {
    m_shown.emplace(start, Shown{shared(cut), episodes});
    std::vector<Instant>& starts = m_starts[cut.id];
    starts.insert(std::ranges::upper_bound(starts, start), start);
    m_separations.add(m_separations.keysOf(*shared(cut)), start);
}

void Shows::hear(const Schedule& schedule, int first, int end) {
    for (int block = std::max(first, 0); block < std::min<qsizetype>(end, schedule.blocks.size()); ++block) {
        const QList<Slot>& frame = schedule.blocks[block].frame;
        if (!frame.isEmpty() && std::ranges::find(frame, SlotKind::Show, &Slot::kind) == frame.end()) {
            continue;
        }
        for (const Airing& airing : runningOrder(schedule, block, block + 1)) {
            const Slot slot = frame.value(airing.entry->slot);
            if (airing.item->inStream() && !airing.entry->continues() &&
                (slot.kind == SlotKind::Show ||
                 (airing.cut->kind == Kind::Programme && airing.cut->airTime() > kLongestSong))) {
                const Cut* current = findCut(m_context.library, airing.cut->id);
                note(current != nullptr ? *current : *airing.cut, airing.start, slot.episodes);
            }
        }
    }
}

void Shows::forget(Instant from, Instant to) {
    for (auto shown = m_shown.lower_bound(from); shown != m_shown.end() && shown->first < to;
         shown = m_shown.erase(shown)) {
        std::erase(m_starts[shown->second.cut->id], shown->first);
        m_separations.remove(m_separations.keysOf(*shown->second.cut), shown->first);
    }
}

CutId Shows::lastEpisode(const QString& series, Instant before, bool newestToo) const {
    const auto last = std::find_if(
        std::make_reverse_iterator(m_shown.lower_bound(before)), m_shown.rend(), [&](const auto& shown) {
            const Episodes how = shown.second.episodes;
            return (how == Episodes::InOrder || (newestToo && how == Episodes::Newest)) &&
                   sameName(shown.second.cut->details->series, series);
        });
    return last == m_shown.rend() ? kNoCut : last->second.cut->id;
}

std::vector<const Cut*> Shows::inOrder(const Group& series, Episodes episodes, Instant at,
                                       std::size_t count) const {
    const std::vector<const Cut*>& cuts = series.cuts;
    const auto order = [](const Cut* cut) { return episodeOrder(*cut); };
    std::ptrdiff_t next = 0;
    Instant since = Instant::min();
    if (const CutId last = lastEpisode(cuts.front()->details->series, at, episodes == Episodes::Repeat);
        last != kNoCut) {
        const auto key = episodeOrder(*m_shared.at(last));
        next = (episodes == Episodes::Repeat ? std::ranges::lower_bound(cuts, key, {}, order)
                                             : std::ranges::upper_bound(cuts, key, {}, order)) -
               cuts.begin();
        since = *(std::ranges::lower_bound(m_starts.at(last), at) - 1);
    }
    Instant chosenAt = Instant::min();
    for (const NextEpisode& chosen : std::as_const(m_context.schedule.plan.nextEpisodes)) {
        const auto episode = std::ranges::find(cuts, chosen.episode, &Cut::id);
        chosenAt = episode != cuts.end() && chosen.from <= at ? std::max(chosenAt, chosen.from) : chosenAt;
        if (episodes == Episodes::InOrder && episode != cuts.end() && chosen.from > since &&
            chosen.from <= at) {
            next = episode - cuts.begin();
            since = chosen.from - 1ms;
        }
    }
    std::vector<const Cut*> found = cuts;
    std::ranges::rotate(found, found.begin() + next % std::ssize(cuts));
    // Episodes that came after the series began again go before its reruns, unless a person sent it back.
    const auto firstAired = [&](const Cut* cut) {
        const auto starts = m_starts.find(cut->id);
        return starts == m_starts.end() || starts->second.empty() ? Instant::max() : starts->second.front();
    };
    const auto furthest =
        std::find_if(cuts.rbegin(), cuts.rend(), [&](const Cut* cut) { return firstAired(cut) < at; });
    if (episodes == Episodes::InOrder && furthest != cuts.rend() && firstAired(found.front()) < at &&
        chosenAt <= firstAired(*furthest)) {
        std::ranges::stable_partition(found, [&](const Cut* cut) { return order(cut) > order(*furthest); });
    }
    found.resize(std::min(count, found.size()));
    return found;
}

Duration Shows::restOf(const Cut& cut, Instant at) const {
    const auto starts = m_starts.find(cut.id);
    Duration rest = Duration::max();
    if (starts != m_starts.end()) {
        const auto next = std::ranges::lower_bound(starts->second, at);
        rest = next == starts->second.end() ? rest : *next - at;
        rest = next == starts->second.begin() ? rest : std::min(rest, at - *(next - 1));
    }
    return rest;
}

bool Shows::isRuledOut(const Cut& show, Instant at) const {
    // The spots before it are not placed yet, so it may start a break earlier or the show before it later.
    const SeparationLedger::Keys keys = m_separations.keysOf(show);
    const Duration leeway = std::min<Duration>(2 * m_context.usualBreak(), 8min);
    const auto bars = [&](const SongRule& rule) {
        return rule.limit == SongRule::Limit::Never && hasTag(show, rule.tag) &&
               show.details->series.isEmpty() &&
               std::ranges::any_of(std::array{at - leeway, at, at + leeway}, [&](Instant start) {
                   return allows(rule.booking, m_context.timeline.wall(start));
               });
    };
    return std::ranges::any_of(m_context.rules.songRules, bars) ||
           !allows(show.booking, m_context.timeline.wall(at)) || m_separations.clash(keys, at) ||
           m_separations.clash(keys, at - leeway);
}

std::vector<const Cut*> Shows::next(const QString& name, Episodes episodes, Instant at, std::size_t count) {
    const Group& group = groupOf(name);
    const auto ruledOut = [&](const Cut* cut) { return isRuledOut(*cut, at); };
    if (episodes == Episodes::Newest ||
        (group.isSeries && !group.cuts.empty() && episodes != Episodes::Shuffled)) {
        std::vector<const Cut*> found = episodes == Episodes::Newest
                                            ? std::vector(group.cuts.rbegin(), group.cuts.rend())
                                            : inOrder(group, episodes, at, group.cuts.size());
        std::erase_if(found, ruledOut);
        found.resize(std::min(found.size(), count));
        return found;
    }
    // A little chance in each rest keeps the turns from coming in one order for ever.
    std::vector<std::pair<double, const Cut*>> rested;
    for (const Cut* cut : group.cuts) {
        const Duration rest = restOf(*cut, at);
        const double chance =
            m_context.draw(static_cast<quint64>(cut->id), rest == Duration::max() ? Instant() : at - rest);
        rested.emplace_back(inSeconds(rest) * (1 + chance / 4), cut);
    }
    std::ranges::stable_sort(rested, std::greater(), [](const auto& one) { return one.first; });
    std::vector<const Cut*> found;
    QSet<QString> seriesTaken;
    for (auto one = rested.begin(); one != rested.end() && found.size() < count; ++one) {
        const Cut* cut = one->second;
        // In a rotation of shows, a series takes its turn with its next episode.
        if (const QString& series = cut->details->series; !series.isEmpty() && !group.isSeries &&
                                                          episodes == Episodes::InOrder &&
                                                          !groupOf(series).cuts.empty()) {
            if (seriesTaken.contains(series.toCaseFolded())) {
                continue;
            }
            seriesTaken.insert(series.toCaseFolded());
            cut = inOrder(groupOf(series), episodes, at, 1).front();
        }
        if (!ruledOut(cut)) {
            found.push_back(cut);
        }
    }
    return found;
}

bool Shows::isDue(Instant at) const {
    if (m_share == 0 || m_share == 1) {
        return m_share == 1;
    }
    const auto after = m_shown.lower_bound(at);
    if (after == m_shown.begin()) {
        return at - m_context.top(0) >= scaled(m_shortest, (1 - m_share) / m_share / 2);
    }
    const auto& [start, last] = *std::prev(after);
    return at - start >= scaled(last.cut->airTime(), 1 / m_share) - m_context.blockLength() / 2;
}

std::vector<Duration> breakPointsOf(const Cut& show, std::optional<Duration> shortestPart, int most) {
    const CutDetails& details = *show.details;
    const Duration length = show.airTime();
    std::vector<Duration> points;
    if (details.unbreakable) {
        return points;
    }
    for (const Duration point : details.breaks) {
        if (const Duration at = point - details.cueIn;
            at >= (points.empty() ? 0ms : points.back()) + 1s && at <= length - 1s) {
            points.push_back(at);
        }
    }
    const qint64 parts =
        details.breaks.isEmpty() && shortestPart
            ? std::min<qint64>(length / std::chrono::ceil<std::chrono::seconds>(*shortestPart), most + 1)
            : 0;
    for (qint64 part = 1; part < parts; ++part) {
        // On the second, so that spots and promos of whole seconds can fill what is left of a block.
        points.push_back(std::chrono::floor<std::chrono::seconds>(length * part / parts));
    }
    return points;
}

} // namespace hourblock::plan
