#include "core/plan/mending/mending.h"

#include "core/model/error.h"
#include "core/model/gaps.h"
#include "core/model/separations.h"
#include "core/model/text.h"
#include "core/plan/mending/ordered_programmes.h"
#include "core/plan/spots/quota.h"
#include "core/plan/spots/spot_placer.h"
#include "core/rules/referee.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// A play that the referee takes out tries so many other blocks. After that, rounds only take out.
constexpr int kPlacingRounds = 5;
constexpr int kMostRounds = 16;
constexpr qint64 kMostPlays = 1'000'000;

/// Whether a show that is no fixed event goes on from the block before.
bool tiedToBefore(const Block& block) {
    const auto first = std::ranges::find_if(
        block.items, [](const Item& item) { return item.kind == Kind::Programme && item.inStream(); });
    return first != block.items.end() && first->continues();
}

QString seriesKey(const Cut& cut) {
    return cut.details->series.toCaseFolded();
}

} // namespace

Mending::Mending(Context& context) : m_context(context), m_owed(context) {}

void Mending::clear(int block) {
    for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
        m_owed.note(airing, Owed::Then::Return);
        if (!airing.cut->details->series.isEmpty() && airing.item->inStream()) {
            m_episodes[block].append(airing.entry->cut);
        }
    }
    m_context.schedule.blocks[block] = {.clock = kDefaultClock};
    m_reopened.erase(block);
}

void Mending::reframe(int block) {
    if (m_reframed.contains(block) || !m_context.isOpen(block)) {
        return;
    }
    int first = block;
    int end = block + 1;
    while (first > 0 && tiedToBefore(m_context.block(first))) {
        --first;
    }
    while (end < m_context.blockCount() && tiedToBefore(m_context.block(end))) {
        ++end;
    }
    for (int tied = first; tied < end; ++tied) {
        if (!m_context.isWhollyOpen(tied)) {
            return;
        }
    }
    for (int tied = first; tied < end; ++tied) {
        clear(tied);
        m_reframed.insert(tied);
    }
}

void Mending::frameNew(int block) {
    m_context.schedule.blocks[block] = {.clock = kDefaultClock};
    m_reframed.insert(block);
    m_newHoursOnly = true;
}

void Mending::vacate(int block) {
    clear(block);
    m_reframed.erase(block);
    m_vacated.insert(block);
}

void Mending::reopen(int block, const QSet<CutId>& without) {
    if (m_context.isOpen(block) && !m_reframed.contains(block)) {
        m_reopened[block] += without;
    }
}

void Mending::rebook(const QString& order, Terms terms) {
    m_rebooked[order] = terms;
}

void Mending::withdrawMakeGood(const QString& order) {
    if (m_owed.order(order) != nullptr && !m_owed.unlist(order)) {
        m_rebooked.try_emplace(order, Terms::Changed);
    }
}

bool Mending::mayTakeSpots(int block) const {
    return m_context.isOpen(block) && !m_vacated.contains(block) &&
           (!m_newHoursOnly || m_reframed.contains(block) || m_stored.contains(block));
}

void Mending::takeOut(int block, const std::function<bool(const Airing&)>& picks, Owed::Then then,
                      const QString& reason) {
    if (!m_context.isOpen(block)) {
        return;
    }
    const Block& contents = m_context.block(block);
    const int settled = settledCount(m_context.schedule, contents, block, m_context.now);
    std::vector<Pick> taken;
    QSet<CutId> songs;
    for (const Airing& airing : runningOrder(m_context.schedule, block, block + 1)) {
        const bool restOfSweep = airing.place.position == settled - 1 &&
                                 airing.item->kind == Kind::Programme && !airing.item->locked &&
                                 airing.start >= m_context.now;
        if ((airing.place.position < settled && !restOfSweep) || !picks(airing)) {
            continue;
        }
        if (airing.entry->isPart()) {
            reframe(block);
            return;
        }
        taken.push_back({airing.place, airing.entryIndex});
    }
    for (const Airing& airing : runningOrder(m_context.schedule, block, taken.empty() ? block : block + 1)) {
        if (std::ranges::binary_search(taken, Pick{airing.place, airing.entryIndex})) {
            m_owed.note(airing, then, reason);
            songs.insert(airing.cut->id);
        }
    }
    for (auto pick = taken.rbegin(); pick != taken.rend(); ++pick) {
        QList<Item>& items = m_context.schedule.blocks[block].items;
        items[pick->place.position].entries.removeAt(pick->entry);
        if (items.at(pick->place.position).entries.isEmpty()) {
            items.removeAt(pick->place.position);
        }
        reopen(block, songs);
    }
}

/// The plays of changed orders that their terms no longer allow.
void Mending::takeOutOfBounds() {
    QHash<QString, Terms> changed;
    for (const auto& [id, terms] : m_rebooked) {
        if (terms == Terms::Cancelled || terms == Terms::Changed || terms == Terms::NewSpots) {
            changed.insert(id, terms);
        }
    }
    const auto holdsChanged = [&](const Item& item) {
        return std::ranges::any_of(item.entries, [&](const Entry& entry) {
            return !entry.order.isEmpty() && changed.contains(entry.order);
        });
    };
    for (int block = m_context.firstUnaired(); !changed.isEmpty() && block < m_context.blockCount();
         ++block) {
        if (std::ranges::none_of(m_context.block(block).items, holdsChanged)) {
            continue;
        }
        takeOut(
            block,
            [&](const Airing& airing) {
                if (!changed.contains(airing.entry->order)) {
                    return false;
                }
                const Order* order = m_owed.order(airing.entry->order);
                const bool misplaced =
                    order != nullptr && airing.isCommercial() &&
                    ((order->position == Position::First && airing.entryIndex > 0) ||
                     (order->position == Position::Last && airing.entry != &airing.item->entries.last()));
                return order == nullptr || misplaced || changed[order->id] == Terms::NewSpots ||
                       !allows(liveBooking(*order), m_context.timeline.wall(airing.start));
            },
            Owed::Then::Return);
    }
}

/// From the fullest days, and there the plays that are nearest to another.
void Mending::takeOutSurplus(const Request& request) {
    const Order& order = *request.order;
    const Timeline& timeline = m_context.timeline;
    std::map<QDate, std::vector<std::pair<Instant, bool>>> days;
    const int first = timeline.blockAt(timeline.instantOf(request.days.front().date, QTime(0, 0)));
    const int end = timeline.blockAt(timeline.instantOf(request.days.back().date.addDays(2), QTime(0, 0)));
    for (const Airing& airing : runningOrder(m_context.schedule, first, end + 1)) {
        if (airing.entry->order == order.id && !airing.entry->continues()) {
            if (const QDate day = order.booking.dayOf(timeline.wall(airing.start));
                request.period.contains(day)) {
                days[day].emplace_back(airing.start, m_context.isWhollyOpen(airing.place.block));
            }
        }
    }
    std::map<int, std::set<Instant>> leaving;
    for (int surplus = -request.missing; surplus > 0; --surplus) {
        std::erase_if(days, [](const auto& day) {
            return std::ranges::none_of(day.second, &std::pair<Instant, bool>::second);
        });
        if (days.empty()) {
            break;
        }
        auto& plays = std::ranges::max_element(days, {}, [this](const auto& day) {
                          return std::pair(day.second.size(),
                                           m_context.draw(0, static_cast<quint64>(day.first.toJulianDay())));
                      })->second;
        const auto room = [&](const auto& play) {
            const Duration before = &play == &plays.front() ? 12h : play.first - (&play - 1)->first;
            return std::pair(!play.second,
                             before + (&play == &plays.back() ? 12h : (&play + 1)->first - play.first));
        };
        const auto play = std::ranges::min_element(plays, {}, room);
        leaving[timeline.blockAt(play->first)].insert(play->first);
        plays.erase(play);
    }
    for (const auto& [block, starts] : leaving) {
        takeOut(
            block,
            [&, &at = starts](const Airing& airing) {
                return airing.entry->order == order.id && at.contains(airing.start);
            },
            Owed::Then::Drop);
    }
}

void Mending::countOrders() {
    std::vector<const Order*> orders;
    for (const auto& [id, terms] : m_rebooked) {
        if (const Order* order = m_owed.order(id); order != nullptr && terms != Terms::Cancelled) {
            orders.push_back(order);
        }
    }
    if (orders.empty()) {
        return;
    }
    const Quota quota(m_context, orders, [this](int block) { return mayTakeSpots(block); });
    qint64 plays = 0;
    for (const Order* order : orders) {
        const Terms terms = m_rebooked[order->id];
        const bool isNew = terms == Terms::New || terms == Terms::Live;
        for (Request& request : quota.requestsOf(*order, isNew)) {
            if (request.missing < 0 && !isNew && terms != Terms::Same) {
                takeOutSurplus(request);
            }
            request.live = terms == Terms::Live;
            // One play that is sent in airs now, not in its share of days that are still to be planned.
            if (request.live && order->plays == 1 && order->per == Per::Flight && !request.days.empty()) {
                request.missing = 1 - request.had;
            }
            request.missing = std::max(request.missing, 0);
            plays += request.missing;
            m_owed.setCounted(std::move(request));
        }
    }
    if (plays > kMostPlays) {
        throw Error(Text::tr("The orders ask for %1 plays, and one plan holds at most %2")
                        .arg(plays)
                        .arg(kMostPlays));
    }
}

/// `shifted` has the series whose later episodes no longer follow on.
void Mending::frameRun(Framer& framer, int first, int end, QSet<QString>& shifted) {
    framer.shows().forget(m_context.top(first), m_context.top(end));
    framer.frame(first, end, m_drafts);
    QHash<QString, CutId> before;
    QSet<QString> touched;
    for (int block = first; block < end; ++block) {
        for (const Shared<Cut>& episode : std::as_const(m_episodes[block])) {
            before[seriesKey(*episode)] = episode->id;
            touched.insert(seriesKey(*episode));
        }
        for (const Piece& piece : m_drafts.at(block).pieces) {
            if (piece.is(SlotKind::Show) && !piece.lines.front().entry.cut->details->series.isEmpty()) {
                touched.insert(seriesKey(*piece.lines.front().entry.cut));
            }
        }
    }
    for (const QString& series : std::as_const(touched)) {
        if (framer.shows().lastEpisode(series, m_context.top(end)) == before.value(series, -1)) {
            shifted.remove(series);
        } else {
            shifted.insert(series);
        }
    }
}

void Mending::frameAll() {
    const auto mayTake = [this](int block) { return mayTakeSpots(block); };
    const auto takesShows = [&](int block) {
        return mayTake(block) && m_context.isWhollyOpen(block) &&
               clockAt(m_context.schedule.clocks, m_context.schedule.grid,
                       m_context.timeline.wall(m_context.top(block))) == nullptr;
    };
    std::deque<WantedShow> wanted;
    // Making room for a show may add requests.
    for (std::size_t index = 0; index < m_owed.requests().size(); ++index) { // NOLINT(modernize-loop-convert)
        Request& request = m_owed.requests()[index];
        for (const ProgrammePlay& play : isForShow(request) ? spreadProgramme(m_context, request, takesShows)
                                                            : std::vector<ProgrammePlay>()) {
            wanted.push_back({play.entry, m_context.top(play.block), liveBooking(*request.order)});
            for (int block = play.block;
                 block <= play.block + (play.entry.duration * 9 / 8) / m_context.blockLength() &&
                 takesShows(block);
                 ++block) {
                reframe(block);
            }
        }
    }
    if (m_reframed.empty()) {
        return;
    }
    Forecast forecast(m_context);
    for (const Request& request : m_owed.requests()) {
        forecast.add(request, mayTake);
    }
    Framer framer(m_context, forecast);
    for (const Schedule& earlier : std::as_const(m_earlier)) {
        framer.shows().hear(earlier, 0, Timeline(earlier.settings).blockAt(m_context.top(0)));
    }
    std::ranges::stable_sort(wanted, {}, &WantedShow::due);
    framer.wantedShows() = std::move(wanted);

    QSet<QString> shifted;
    const auto holdsShifted = [&](const Item& item) {
        return item.inStream() && shifted.contains(seriesKey(*item.entries.first().cut));
    };
    for (int first = *m_reframed.begin();
         first < m_context.blockCount() && (first <= *m_reframed.rbegin() || !shifted.isEmpty());) {
        if (!m_newHoursOnly && !shifted.isEmpty() &&
            std::ranges::any_of(m_context.block(first).items, holdsShifted)) {
            reframe(first);
        }
        int end = first;
        while (m_reframed.contains(end)) {
            ++end;
        }
        if (end > first) {
            frameRun(framer, first, end, shifted);
        }
        first = std::max(end, first + 1);
    }
    for (const WantedShow& show : framer.wantedShows()) {
        m_owed.noteRefused(show.entry, m_context.timeline.blockAt(show.due),
                           Text::tr("its hours have no room for so long a programme"));
    }
    for (const Unplaced& one : framer.leftOut()) {
        const auto isKnown = [&](const Unplaced& other) {
            return other.reason == one.reason && sameCut(other.cut, one.cut);
        };
        if (std::ranges::none_of(std::as_const(m_context.schedule.unplaced), isKnown)) {
            m_context.schedule.unplaced.append(one);
        }
    }
}

Draft& Mending::draft(int block) {
    const auto known = m_drafts.find(block);
    return known != m_drafts.end() ? known->second
                                   : m_drafts.emplace(block, draftOf(m_context, block)).first->second;
}

void Mending::placeSpots() {
    std::optional<Period> span;
    for (const Request& request : m_owed.requests()) {
        if (request.missing > 0 && !request.days.empty()) {
            const Period own{request.days.front().date, request.days.back().date};
            span = span ? Period{std::min(span->first, own.first), std::max(span->last, own.last)} : own;
        }
    }
    if (!span) {
        return;
    }
    const Timeline& timeline = m_context.timeline;
    const Instant from = timeline.instantOf(span->first, QTime(0, 0));
    const Instant to = timeline.instantOf(span->last.addDays(2), QTime(0, 0));
    for (int block = std::max(timeline.blockAt(from), 0);
         block < std::min(timeline.blockAt(to) + 1, m_context.blockCount()); ++block) {
        if (mayTakeSpots(block)) {
            draft(block);
        }
    }
    std::set<int> changed;
    for (const auto& [block, contents] : m_drafts) {
        if (contents.fresh || m_reopened.contains(block)) {
            changed.insert(block);
        }
    }
    const Duration reach = std::max<Duration>(m_context.rules.advertiserSeparation.value_or(0ms), 25h);
    Inventory inventory(m_context, m_drafts, timeline.blockAt(from - reach),
                        timeline.blockAt(to + reach) + 1);
    SpotPlacer(m_context, inventory, changed).place(m_owed.requests());
    for (const int block : inventory.writeTo(m_drafts)) {
        m_reopened.try_emplace(block);
    }

    const auto hasMusic = [this](int block) {
        const auto known = m_drafts.find(block);
        return known != m_drafts.end() && mayTakeSpots(block) &&
               (known->second.fresh || m_context.top(block) >= m_context.now) &&
               std::ranges::any_of(known->second.pieces,
                                   [](const Piece& piece) { return piece.is(SlotKind::Music); });
    };
    for (Request& request : m_owed.requests()) {
        const bool isSong = isForProgramme(request) && !isForShow(request);
        for (const ProgrammePlay& play :
             isSong ? spreadProgramme(m_context, request, hasMusic) : std::vector<ProgrammePlay>()) {
            const double through =
                m_context.draw(nameKey(play.entry.order),
                               m_context.top(play.block) + Duration(draft(play.block).wanted.size()));
            draft(play.block)
                .wanted.push_back({play.entry, scaled(m_context.blockLength() - play.entry.duration,
                                                      request.live ? 0 : through)});
            m_reopened.try_emplace(play.block);
        }
    }
}

void Mending::closeAll() {
    std::erase_if(m_drafts,
                  [this](const auto& one) { return !one.second.fresh && !m_reopened.contains(one.first); });
    for (const auto& [block, without] : std::exchange(m_reopened, {})) {
        draft(block).barred = without;
    }
    m_audited.clear();
    if (m_drafts.empty()) {
        return;
    }
    Closer closer(m_context, m_drafts, m_drafts.begin()->first, m_drafts.rbegin()->first + 1);
    for (const Schedule& earlier : std::as_const(m_earlier)) {
        closer.follow(earlier);
    }
    const auto count = static_cast<double>(m_drafts.size());
    const bool isFirstRound = m_stored.empty();
    while (!m_drafts.empty()) {
        m_context.progress.at(isFirstRound ? 1 - 0.85 * static_cast<double>(m_drafts.size()) / count : 1);
        auto& [block, contents] = *m_drafts.begin();
        closer.close(contents);
        m_context.schedule.blocks[block] = blockOf(m_context, contents);
        closer.noteStored(block);
        for (const WantedSong& song : contents.wanted) {
            m_owed.noteRefused(song.entry, block, Text::tr("the separations leave it no place in its hours"));
        }
        m_stored.insert(block);
        m_audited.insert(block);
        m_drafts.erase(m_drafts.begin());
    }
}

/// The passes go by rough times and sums. The referee has the last word, on the blocks as they will air.
void Mending::evictRefused(const std::set<int>& blocks, Owed::Then then) {
    if (blocks.empty()) {
        return;
    }
    Referee referee(m_context.schedule, m_context.now);
    for (const int block : blocks) {
        QSet<QString> spared;
        while (m_context.isOpen(block) && !m_reframed.contains(block)) {
            const Block contents = m_context.block(block);
            std::vector<Refusal> refusals = referee.refusals(block);
            const auto entryOf = [&](const Refusal& refusal) -> const Entry& {
                return contents.items[refusal.position].entries[refusal.entry];
            };
            const auto nameOf = [&](const Refusal& refusal) {
                return QString::number(entryOf(refusal).slot) + entryOf(refusal).cut->title;
            };
            // Filler and shows are the closer's and the clock's to answer for.
            std::erase_if(refusals, [&](const Refusal& refusal) {
                const Entry& entry = entryOf(refusal);
                return spared.contains(nameOf(refusal)) || entry.isPart() ||
                       (contents.frame.value(entry.slot).kind == SlotKind::Show &&
                        contents.clock != kDefaultClock) ||
                       (entry.cut->kind == Kind::Filler && then == Owed::Then::Elsewhere);
            });
            if (refusals.empty()) {
                break;
            }
            const Refusal worst = std::ranges::min(refusals, {}, [&](const Refusal& refusal) {
                const Entry& entry = entryOf(refusal);
                const Order* order = m_owed.order(entry.order);
                return std::tuple(entry.byHand, order != nullptr, order != nullptr ? order->priority : 0,
                                  -refusal.position, -refusal.entry);
            });
            const Item& item = contents.items[worst.position];
            if (item.kind == Kind::Programme && item.entries.size() > 1 &&
                item.duration() > m_context.rules.maxSweep.value_or(Duration::max())) {
                reopen(block); // Closing gathers the sweeps anew.
                spared.insert(nameOf(worst));
                continue;
            }
            const auto isWorst = [&](const Airing& airing) {
                return airing.place.position == worst.position && airing.entryIndex == worst.entry;
            };
            takeOut(block, isWorst, then, worst.reason());
            if (m_context.block(block) == contents) {
                spared.insert(nameOf(worst));
                continue;
            }
            referee.setBlock(block, m_context.block(block));
            if (item.kind != Kind::Commercial) {
                break; // All that follows has shifted, and closing mends the other songs.
            }
        }
    }
}

void Mending::run() {
    takeOutOfBounds();
    evictRefused(m_audited, Owed::Then::Return);
    countOrders();
    if (!m_newHoursOnly && (!m_reopened.empty() || !m_reframed.empty())) {
        m_owed.offerFreedTime();
    }
    frameAll();
    for (int round = 0; round < kMostRounds; ++round) {
        if (round < kPlacingRounds) {
            placeSpots();
        }
        m_owed.settle();
        closeAll();
        m_reframed.clear();
        evictRefused(m_audited, Owed::Then::Elsewhere);
        if (m_reopened.empty() && m_owed.requests().empty()) {
            break;
        }
    }
    m_owed.settle();
}

} // namespace hourblock::plan
