#include "core/report/gap/ad_bound.h"

#include "core/model/separations.h"
#include "core/plan/spots/show_hours.h"
#include "core/report/gap/relaxation.h"
#include "core/rules/ad_ledger.h"

#include <numeric>
#include <set>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;
using Terms = std::vector<Relaxation::Term>;
using CapKey = decltype(AdLedger::Window::key);

/// Spots of so many lengths, the longest first, are counted against the breaks that can hold them.
constexpr std::size_t kLengthsCounted = 8;

/// One spot of one demand.
struct Choice {
    int demand = 0;
    const Cut* cut = nullptr;
};

/// Blocks that nothing tells apart are one row of the program, which keeps it small.
struct BlockKind {
    Room room;
    std::vector<CapKey> caps; ///< Those that they share with other blocks.
    std::vector<int> choices;

    auto operator<=>(const BlockKind&) const = default;
};

quint64 advertiserKey(const Cut& cut) {
    const Names names = advertisersOf(cut);
    return names.isEmpty() ? 0 : nameKey(names.first());
}

int spotsInAPlay(const Demand& demand) {
    return demand.order != nullptr ? demand.order->spotsInAPlay() : 1;
}

class AdProgram {
public:
    AdProgram(const Schedule& schedule, const QList<Cut>& library, std::span<const Demand> demands)
        : m_schedule(schedule), m_library(library), m_timeline(schedule.settings), m_rooms(schedule, library),
          m_ledger(schedule.rules, m_timeline), m_demands(demands), m_ofDemands(demands.size()),
          m_apart(schedule.rules.advertiserSeparation.value_or(0ms)) {
        for (int demand = 0; demand < std::ssize(demands); ++demand) {
            for (const Shared<Cut>& spot : demands[demand].spots) {
                m_choices.push_back({demand, &*spot});
                m_unit = std::gcd(m_unit, spot->airTime().count());
            }
        }
        m_unit = std::max<qint64>(m_unit, 1);
    }

    Duration bound(const FixedAds& fixed, const Progress& progress) {
        for (const auto& [start, length] : fixed) {
            for (const AdLedger::Window& window : m_ledger.windowsOf(start, 1ms)) {
                m_spent[window.key] += std::min(length, m_ledger.nextHour(start) - start);
            }
        }
        std::map<BlockKind, qint64> kinds;
        for (auto& [block, kind] : sortChoicesIntoBlocks(progress)) {
            ++kinds[std::move(kind)];
        }
        for (const auto& [kind, count] : kinds) {
            addBlocks(kind, count);
        }
        for (std::size_t demand = 0; demand < m_demands.size(); ++demand) {
            m_program.addLimit(std::move(m_ofDemands[demand]), m_demands[demand].plays);
        }
        for (std::size_t choice = 0; choice < m_choices.size(); ++choice) {
            m_program.addLimit(std::move(m_ofChoices[choice]), m_mostPlays[choice]);
        }
        for (auto& [key, cap] : m_sharedCaps) {
            m_program.addLimit(std::move(cap.terms), cap.left.count() / m_unit);
        }
        return Duration(m_program.bound(progress) * m_unit);
    }

private:
    struct SharedCap {
        Duration left{};
        Terms terms;
    };
    struct Hours {
        BlockKind kind;
        QVarLengthArray<WallTime, 2> walls; ///< One in each clock hour that the block touches.
    };

    /// A cap limits each clock hour of the block, and the sum of several blocks that lie wholly within it.
    Hours hoursOf(int block) {
        Hours hours{{m_rooms.of(block)}};
        const Instant top = m_timeline.blockStart(block);
        const Instant bottom = m_timeline.blockStart(block + 1);
        std::map<CapKey, Duration> covered;
        Duration capped{};
        for (Instant at = top; at < bottom; at = m_ledger.nextHour(at)) {
            hours.walls.append(m_timeline.wall(at));
            const Duration part = std::min(m_ledger.nextHour(at), bottom) - at;
            Duration most = part;
            for (const AdLedger::Window& window : m_ledger.windowsOf(at, 1ms)) {
                const Duration left = std::max(window.cap.limit - m_spent[window.key], 0ms);
                most = std::min(most, left);
                covered[window.key] += part;
                if (covered[window.key] == bottom - top && (window.cap.daypart || bottom - top < 1h)) {
                    hours.kind.caps.push_back(window.key);
                    m_sharedCaps[window.key].left = left;
                }
            }
            capped += most;
        }
        hours.kind.room.adTime = std::min(hours.kind.room.adTime, capped);
        return hours;
    }

    bool mayStart(const Choice& choice, const Hours& hours) const {
        const Demand& demand = m_demands[choice.demand];
        const Room& room = hours.kind.room;
        const Duration length = choice.cut->airTime();
        return length > 0ms && length <= std::min(room.longestSpot, room.adTime) &&
               (demand.order == nullptr || std::ranges::any_of(hours.walls, [&](WallTime wall) {
                    const QDate day = demand.order->booking.dayOf(wall);
                    return day >= demand.firstDay && day <= demand.lastDay &&
                           allows(liveBooking(*demand.order), wall) && allows(choice.cut->booking, wall);
                }));
    }

    std::map<int, BlockKind> sortChoicesIntoBlocks(const Progress& progress) {
        std::map<int, Hours> blocks;
        std::map<QString, plan::ShowHours> shows;
        m_ofChoices.resize(m_choices.size());
        for (int index = 0; index < std::ssize(m_choices); ++index) {
            progress.at(0);
            const Demand& demand = m_demands[m_choices[index].demand];
            qint64 plays = 0;
            Instant next = Instant::min();
            const QString name = demand.order != nullptr ? demand.order->show : QString();
            const plan::ShowHours& show = shows.try_emplace(name, m_schedule, m_library, name).first->second;
            for (int block = demand.firstBlock; block < demand.endBlock; ++block) {
                if (!m_schedule.blocks.at(block).planned()) {
                    continue;
                }
                auto hours = blocks.find(block);
                hours = hours != blocks.end() ? hours : blocks.emplace(block, hoursOf(block)).first;
                if (mayStart(m_choices[index], hours->second) && show.mayBeIn(block)) {
                    hours->second.kind.choices.push_back(index);
                    plays += playsApart(m_rooms.startsIn(block), std::max(m_apart, 1ms), next);
                }
            }
            m_mostPlays.push_back(advertiserKey(*m_choices[index].cut) != 0 ? plays * spotsInAPlay(demand)
                                                                            : demand.plays);
        }
        std::map<int, BlockKind> kinds;
        for (auto& [block, hours] : blocks) {
            kinds.emplace(block, std::move(hours.kind));
        }
        return kinds;
    }

    /// How many spots of this length one such block holds.
    static qint64 holds(const Room& room, Duration length) {
        qint64 inBreaks = 0;
        for (const Duration one : room.breaks.value_or(std::vector{room.adTime})) {
            inBreaks += one / length;
        }
        return std::min<qint64>(inBreaks, room.adTime / length);
    }

    void addBlocks(const BlockKind& kind, qint64 count) {
        const Room& room = kind.room;
        Terms time;
        std::map<quint64, Terms> advertisers;
        std::map<std::pair<Position, quint64>, Terms> oneABreak;
        std::set<qint64, std::greater<>> lengths;
        qint64 unit = 0;
        for (const int index : kind.choices) {
            const Cut& cut = *m_choices[index].cut;
            const Demand& demand = m_demands[m_choices[index].demand];
            const qint64 units = cut.airTime().count() / m_unit;
            const int amount =
                m_program.addAmount(units, std::min(demand.plays, count * holds(room, cut.airTime())));
            time.push_back({amount, units});
            lengths.insert(units);
            unit = std::gcd(unit, units);
            m_ofDemands[m_choices[index].demand].push_back({amount});
            m_ofChoices[index].push_back({amount});
            // These limits count in halves of a play, since the two spots of a bookend take one turn.
            const Relaxation::Term turn{amount, 2 / spotsInAPlay(demand)};
            if (const quint64 key = advertiserKey(cut); m_apart > 0ms && key != 0) {
                advertisers[key].push_back(turn);
            }
            if (const QStringView category = QStringView(cut.category).trimmed();
                m_schedule.rules.categoriesApart && !category.isEmpty()) {
                oneABreak[{Position::Any, nameKey(category)}].push_back(turn);
            }
            for (const Position end : {Position::First, Position::Last}) {
                if (demand.order != nullptr && (demand.order->position == end || demand.order->isBookend())) {
                    oneABreak[{end, 0}].push_back(turn);
                }
            }
        }
        for (auto& [key, terms] : advertisers) {
            m_program.addLimit(std::move(terms), 2 * count * room.playsOfOneAdvertiser);
        }
        for (auto& [key, terms] : room.breaks ? oneABreak : decltype(oneABreak)()) {
            m_program.addLimit(terms, 2 * count * std::ssize(room.breaks.value_or(std::vector<Duration>())));
        }
        for (const CapKey& key : kind.caps) {
            std::ranges::copy(time, std::back_inserter(m_sharedCaps[key].terms));
        }
        // For any length L, the spots of a break hold no more whole Ls than the break does.
        lengths.erase(std::next(lengths.begin(),
                                static_cast<std::ptrdiff_t>(std::min(lengths.size(), kLengthsCounted))),
                      lengths.end());
        lengths.insert(std::max<qint64>(unit, 1));
        for (const qint64 length : lengths) {
            Terms terms;
            for (const Relaxation::Term& term : time) {
                if (term.weight >= length) {
                    terms.push_back({term.amount, term.weight / length});
                }
            }
            m_program.addLimit(std::move(terms), count * holds(room, Duration(length * m_unit)));
        }
    }

    const Schedule& m_schedule;
    const QList<Cut>& m_library;
    Timeline m_timeline;
    Rooms m_rooms;
    AdLedger m_ledger;
    std::span<const Demand> m_demands;
    std::vector<Choice> m_choices;
    std::vector<qint64> m_mostPlays; ///< By choice: what the separation allows over all its blocks.
    std::vector<Terms> m_ofChoices;
    std::vector<Terms> m_ofDemands;
    std::map<CapKey, Duration> m_spent;
    std::map<CapKey, SharedCap> m_sharedCaps;
    Duration m_apart;
    qint64 m_unit = 0; ///< In milliseconds. Every spot is a whole number of them.
    Relaxation m_program;
};

} // namespace

Duration mostAdTime(const Schedule& schedule, const QList<Cut>& library, std::span<const Demand> demands,
                    const FixedAds& fixed, const Progress& progress) {
    return AdProgram(schedule, library, demands).bound(fixed, progress);
}

} // namespace hourblock::report
