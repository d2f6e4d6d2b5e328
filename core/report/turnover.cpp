#include "core/report/turnover.h"

#include "core/model/fixed_events.h"
#include "core/model/separations.h"
#include "core/model/text.h"

#include <QLocale>
#include <QSet>

#include <numeric>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

/// Stands in for the songs of a category that has none.
constexpr Duration kUsualSong = 210s;

/// A listener notices a song that comes round sooner.
constexpr Duration kLeastRest = 3h;

class StockTally {
public:
    void add(const QString& name, const Cut& cut) {
        Sum& sum = m_sums[name.toCaseFolded()];
        ++sum.count;
        sum.length += cut.airTime();
        // A song that credits nobody is kept apart from no other.
        sum.artists << (cut.artist.isEmpty() ? ~static_cast<quint64>(sum.count) : nameKey(cut.artist));
    }

    QHash<QString, Stock> stocks() const {
        QHash<QString, Stock> all;
        for (const auto& [name, sum] : m_sums.asKeyValueRange()) {
            all.insert(name, {sum.count, static_cast<int>(sum.artists.size()), sum.length / sum.count});
        }
        return all;
    }

private:
    struct Sum {
        int count = 0;
        Duration length{};
        QSet<quint64> artists;
    };

    QHash<QString, Sum> m_sums;
};

/// Their weights add up to 1.
QList<Share> sharesInFull(const QString& what) {
    QList<Share> shares = sharesOf(what);
    shares.removeIf([](const Share& share) { return !(share.weight > 0); });
    const double total =
        std::transform_reduce(shares.cbegin(), shares.cend(), 0.0, std::plus(), std::mem_fn(&Share::weight));
    for (Share& share : shares) {
        share.weight /= total;
    }
    return shares.isEmpty() ? QList<Share>{Share()} : shares;
}

Duration meanSong(const QString& what, const Stocks& stocks) {
    double mean = 0;
    for (const Share& share : sharesInFull(what)) {
        const Duration length = stocks.songs(share.category).meanLength;
        mean += share.weight * static_cast<double>((length > 0ms ? length : kUsualSong).count());
    }
    return std::max(Duration(qRound64(mean)), 1ms);
}

/// Nothing for a slot that takes whatever time is left.
std::optional<Duration> ownLength(const Slot& slot, const Stocks& stocks, Breaks breaks) {
    switch (slot.kind) {
    case SlotKind::Song:
        return meanSong(slot.what, stocks);
    case SlotKind::Cut:
        return stocks.lengthOf(slot.what);
    case SlotKind::Break:
        return breaks == Breaks::Full ? slot.length : 0ms;
    default:
        return std::nullopt;
    }
}

double ratio(Duration part, Duration whole) {
    return static_cast<double>(part.count()) / static_cast<double>(std::max(whole, 1ms).count());
}

/// Plays of one name, block by block.
struct Demand {
    QString name;
    bool ofShows = false;
    std::vector<double> plays;
};

class Demands {
public:
    Demands(const Stocks& stocks, Duration blockLength, int blocks)
        : m_stocks(stocks), m_blockLength(blockLength), m_blocks(blocks) {}

    /// `free` is the part of the block that fixed events leave.
    void add(const Clock& clock, int block, double free) {
        if (!m_lengths.contains(clock.name)) {
            m_lengths.insert(clock.name, slotLengths(clock, m_stocks, m_blockLength, Breaks::Unsold));
        }
        const QList<Duration> lengths = m_lengths.value(clock.name);
        for (qsizetype index = 0; index < clock.frame.size(); ++index) {
            const Slot& slot = clock.frame[index];
            if (slot.kind == SlotKind::Song || slot.kind == SlotKind::Music) {
                const double songs = free * ratio(lengths[index], meanSong(slot.what, m_stocks));
                for (const Share& share : sharesInFull(slot.what)) {
                    of(share.category, false).plays[block] += songs * share.weight;
                }
            } else if (slot.kind == SlotKind::Show) {
                of(slot.what, true).plays[block] += 1;
            } else if (slot.kind == SlotKind::Shows) {
                // Each waits for the next multiple of the slot's length, half a step on average.
                const Duration each = m_stocks.shows(slot.what).meanLength + slot.length / 2;
                of(slot.what, true).plays[block] += ratio(lengths[index], std::max<Duration>(each, 1min));
            }
        }
    }

    /// A slot for any song draws on each category by its size.
    QList<Demand> all() const {
        QList<Demand> demands = m_demands;
        const auto any =
            std::ranges::find_if(m_demands, [](const Demand& one) { return one.name.isEmpty(); });
        for (Demand& demand : demands) {
            const bool drawnOn = any != m_demands.end() && !demand.ofShows && !demand.name.isEmpty();
            for (int block = 0; drawnOn && block < m_blocks; ++block) {
                demand.plays[block] += any->plays[block] * m_stocks.songs(demand.name).count /
                                       std::max(1, m_stocks.songs({}).count);
            }
        }
        return demands;
    }

private:
    Demand& of(const QString& name, bool ofShows) {
        const auto known = std::ranges::find_if(m_demands, [&](const Demand& one) {
            return one.ofShows == ofShows && one.name.compare(name, Qt::CaseInsensitive) == 0;
        });
        return known != m_demands.end()
                   ? *known
                   : m_demands.emplace_back(Demand{name, ofShows, std::vector<double>(m_blocks)});
    }

    const Stocks& m_stocks;
    Duration m_blockLength;
    int m_blocks;
    QHash<QString, QList<Duration>> m_lengths;
    QList<Demand> m_demands;
};

/// The shortest time in which so many plays are asked for, and the block in which it starts.
std::pair<Duration, int> quickestTurn(const std::vector<double>& plays, int count, Duration blockLength) {
    const int blocks = static_cast<int>(plays.size());
    std::pair quickest(Duration::max(), 0);
    for (int first = 0; first < blocks; ++first) {
        double left = count;
        for (int step = 0; step < blocks && step * blockLength < quickest.first; ++step) {
            const double here = plays[(first + step) % blocks];
            if (here >= left) {
                const Duration turn(
                    qRound64((step + left / here) * static_cast<double>(blockLength.count())));
                quickest = std::min(quickest, {turn, first});
                break;
            }
            left -= here;
        }
    }
    return quickest;
}

QString spanInWords(Duration span) {
    if (span >= 48h) {
        return Text::tr("%1 days").arg(std::chrono::round<std::chrono::days>(span).count());
    }
    const qint64 minutes = std::max<qint64>(5, qRound64(ratio(span, 5min)) * 5);
    if (minutes < 60) {
        return Text::tr("%1 min").arg(minutes);
    }
    return minutes % 60 == 0 ? Text::tr("%1 h").arg(minutes / 60)
                             : Text::tr("%1 h %2").arg(minutes / 60).arg(minutes % 60, 2, 10, QChar(u'0'));
}

QString whyTooSmall(const Demand& demand, Stock stock, const Rules& rules, const Timeline& week) {
    if (stock.count == 0) {
        return demand.ofShows ? Text::tr("no such series or category in the library")
                              : Text::tr("no songs in the library");
    }
    const Duration blockLength = week.blockStart(1) - week.blockStart(0);
    const auto dayOf = [&](int block) {
        return QLocale::c().toString(week.wall(week.blockStart(block)).date, u"dddd");
    };
    const auto [rest, restFrom] = quickestTurn(demand.plays, stock.count, blockLength);
    if (rest < std::max(demand.ofShows ? 0ms : kLeastRest, rules.titleSeparation.value_or(0ms))) {
        return Text::tr("only %1: on %2 each comes round in %3")
            .arg(counted(stock.count, Text::tr("%1 cut"), Text::tr("%1 cuts")), dayOf(restFrom),
                 spanInWords(rest));
    }
    const auto [apart, apartFrom] = quickestTurn(demand.plays, stock.artists, blockLength);
    if (!demand.ofShows && apart < rules.artistSeparation.value_or(0ms)) {
        return Text::tr("only %1: on %2 each comes round in %3")
            .arg(counted(stock.artists, Text::tr("%1 artist"), Text::tr("%1 artists")), dayOf(apartFrom),
                 spanInWords(apart));
    }
    return {};
}

} // namespace

Stocks::Stocks(const QList<Cut>& library) : m_library(library) {
    StockTally songs;
    StockTally shows;
    for (const Cut& cut : library) {
        const QString& series = cut.details->series;
        if (cut.kind == Kind::Commercial || cut.details->reserved || cut.source->gone) {
            continue;
        }
        if (!series.isEmpty()) {
            shows.add(series, cut);
        } else if (cut.kind == Kind::Programme && cut.airTime() <= kLongestSong) {
            songs.add({}, cut);
        }
        if (!cut.category.isEmpty() && cut.category.compare(series, Qt::CaseInsensitive) != 0) {
            songs.add(cut.category, cut);
        }
    }
    m_songs = songs.stocks();
    m_shows = m_songs;
    m_shows.insert(shows.stocks());
}

Duration Stocks::lengthOf(const QString& title) const {
    const auto cut = std::ranges::find_if(m_library, [&](const Cut& one) {
        return one.title.size() == title.size() && one.title.compare(title, Qt::CaseInsensitive) == 0;
    });
    return cut == m_library.end() ? 0ms : cut->airTime();
}

QList<Duration> slotLengths(const Clock& clock, const Stocks& stocks, Duration blockLength, Breaks breaks) {
    const QList<Slot>& frame = clock.frame;
    QList<Duration> lengths(frame.size());
    Duration start{};
    // Stretch by stretch, each up to the next timed slot.
    for (qsizetype first = 0, end = 0; first < frame.size(); first = end) {
        QList<qsizetype> elastic;
        for (end = first; end < frame.size() && (end == first || !frame[end].at); ++end) {
            const std::optional<Duration> own = ownLength(frame[end], stocks, breaks);
            lengths[end] = std::min(own.value_or(0ms), blockLength - start);
            start += lengths[end];
            if (!own) {
                elastic << end;
            }
        }
        const Duration until = end < frame.size() ? std::min(*frame[end].at, blockLength) : blockLength;
        for (qsizetype left = elastic.size(); left > 0 && until > start; --left) {
            start += lengths[elastic[left - 1]] = (until - start) / left;
        }
    }
    return lengths;
}

QList<Turnover> turnoverOf(const Schedule& log, const Stocks& stocks, QDate firstDay) {
    constexpr Duration kWeek = std::chrono::weeks(1);
    constexpr Duration kShortestBlock = 10min;
    ScheduleSettings settings = log.settings;
    settings.start = Timeline(log.settings).instantOf(firstDay, {0, 0});
    settings.blockLength = std::clamp(settings.blockLength, kShortestBlock, kWeek);
    const Timeline week(settings);
    const int blocks = static_cast<int>(kWeek / settings.blockLength);

    const Clock usual{kDefaultClock, {Slot()}};
    Demands demands(stocks, settings.blockLength, blocks);
    for (int block = 0; block < blocks; ++block) {
        const Clock* clock = clockAt(log.plan.clocks, log.plan.grid, week.wall(week.blockStart(block)));
        const Duration fixed = emptyBlock(log.rules.fixedEvents, week, block).used();
        demands.add(clock != nullptr ? *clock : usual, block, 1 - ratio(fixed, settings.blockLength));
    }

    QList<Turnover> all;
    for (const Demand& demand : demands.all()) {
        const Stock stock = demand.ofShows ? stocks.shows(demand.name) : stocks.songs(demand.name);
        if (const double plays = std::reduce(demand.plays.begin(), demand.plays.end()); plays > 0) {
            all.append({demand.name, demand.ofShows, stock.count, plays,
                        Duration(qRound64(static_cast<double>(kWeek.count()) * stock.count / plays)),
                        whyTooSmall(demand, stock, log.rules, week)});
        }
    }
    return all;
}

QString turnoverInWords(const Turnover& turnover) {
    if (!turnover.warning.isEmpty()) {
        return turnover.warning;
    }
    return Text::tr("%1, each every %2")
        .arg(turnover.ofShows ? counted(turnover.count, Text::tr("%1 show"), Text::tr("%1 shows"))
                              : counted(turnover.count, Text::tr("%1 song"), Text::tr("%1 songs")),
             spanInWords(turnover.every));
}

} // namespace hourblock::report
