#include "core/formats/read/clocks/week_grid.h"

#include "core/formats/read/values/words.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QHash>

#include <map>
#include <set>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

constexpr qsizetype kMostPieces = 100'000;

/// Which weeks something is on. A month's weeks go by the day on which the show began.
struct Rhythm {
    quint8 ofMonth = 0;
    int every = 1;
    int phase = 0;
    bool afterMidnight = false;

    auto operator<=>(const Rhythm&) const = default;
};

/// What one show has of one hour of the week.
struct Piece {
    const Record* show = nullptr;
    Duration begin{};
    Duration end{};
    QDate from; ///< Null for no limit, as is `to`.
    QDate to;
    Rhythm rhythm;

    bool isOnce() const { return from.isValid() && from == to && rhythm == Rhythm(); }
};

using HourOfWeek = std::pair<int, int>; ///< The day from Monday, and the hour.
using Pieces = std::map<HourOfWeek, std::vector<Piece>>;

QDate onOrAfter(QDate date, int weekday) {
    return date.addDays((weekday + 8 - date.dayOfWeek()) % 7);
}

int phaseOf(QDate date, int every) {
    return static_cast<int>(date.toJulianDay() / 7 % every);
}

void cutIntoHours(const Record& show, int weekday, Pieces& pieces) {
    const Weeks weeks = show.terms->weeks;
    const Duration start = show.terms->at.value_or(FixedTime()).at;
    const Duration end = start + show.duration;
    for (Duration top = std::chrono::floor<std::chrono::hours>(start); top < end; top += 1h) {
        const int later = static_cast<int>(top / 24h);
        const int day = (weekday + later) % 7;
        Piece piece{&show,
                    std::max(start, top) - top,
                    std::min<Duration>(end - top, 1h),
                    show.booking.from.addDays(later),
                    show.booking.to.addDays(later),
                    {weeks.ofMonth, weeks.every}};
        piece.rhythm.phase = weeks.every > 1 ? phaseOf(onOrAfter(piece.from, day), weeks.every) : 0;
        piece.rhythm.afterMidnight = weeks.ofMonth != 0 && later > 0;
        pieces[{day, static_cast<int>(top % 24h / 1h)}].push_back(piece);
    }
}

Pieces piecesOf(const QList<Record>& shows, GridTable& grid) {
    Pieces pieces;
    qsizetype count = 0;
    for (const Record& show : shows) {
        if (!show.terms->at || show.duration <= 0ms || show.duration > 24h) {
            grid.skipped.append(
                {grid.source, show.terms->line,
                 Text::tr("%1 needs a start, and an end within a day of it").arg(quoted(show.title))});
            continue;
        }
        const Booking& booking = show.booking;
        const bool once = booking.from.isValid() && booking.from == booking.to;
        for (int day = 0; day < 7; ++day) {
            if ((booking.weekdays >> day & 1U) != 0 && (!once || booking.from.dayOfWeek() == day + 1)) {
                cutIntoHours(show, day, pieces);
                count += show.duration / 1h + 1;
            }
        }
        if (count > kMostPieces) {
            throw Error(Text::tr("it is past the limit of %1 hours of shows for a grid").arg(kMostPieces));
        }
    }
    return pieces;
}

/// A later piece takes its time from an earlier one.
Clock clockOf(const std::vector<const Piece*>& pieces) {
    std::map<Duration, QString> starts{{0ms, {}}};
    for (const Piece* piece : pieces) {
        const QString after = std::prev(starts.upper_bound(piece->end))->second;
        starts.erase(starts.lower_bound(piece->begin), starts.upper_bound(piece->end));
        starts[piece->begin] = piece->show->title;
        starts[piece->end] = after;
    }
    Clock clock;
    for (const auto& [at, title] : starts) {
        if (at < 1h && (clock.frame.isEmpty() || clock.frame.last().what != title)) {
            clock.frame.append({title.isEmpty() ? SlotKind::Music : SlotKind::Live, title, at});
            const QString shown = title.isEmpty() ? Text::tr("Music") : title;
            clock.name += at == 0ms ? shown : ", " + fixedTimeText({Recurrence::Hourly, at}) + u' ' + shown;
        }
    }
    return clock;
}

/// Gathers the hours of the week into as few rows as share their clock, dates and weeks.
class GridBuilder {
public:
    explicit GridBuilder(GridTable& grid) : m_grid(grid) {}

    /// The hour changes only on the dates on which a show begins or ends its run.
    void addHour(HourOfWeek hour, const std::vector<Piece>& pieces) {
        std::vector<const Piece*> runs;
        std::map<QDate, std::vector<const Piece*>> singles;
        std::set<QDate> edges{QDate()};
        for (const Piece& piece : pieces) {
            (piece.isOnce() ? singles[piece.from] : runs).push_back(&piece);
            if (!piece.isOnce()) {
                edges.insert({piece.from, piece.to.addDays(1)});
            }
        }
        std::ranges::stable_sort(runs, {}, &Piece::rhythm);
        for (auto edge = edges.begin(); edge != edges.end(); ++edge) {
            addPeriod(hour, runs, *edge,
                      std::next(edge) == edges.end() ? QDate() : std::next(edge)->addDays(-1));
        }
        for (const auto& [date, special] : singles) {
            std::vector<const Piece*> on;
            std::ranges::copy_if(runs, std::back_inserter(on),
                                 [&, day = date](const Piece* run) { return isOn(*run, day); });
            on.insert(on.end(), special.begin(), special.end());
            add(hour, on, {.once = true, .from = date, .to = date});
        }
    }

    void finish() {
        for (const auto& [key, group] : m_groups) {
            std::map<quint32, quint8> daysByHours;
            for (int day = 0; day < 7; ++day) {
                daysByHours[group.hours.at(day)] |= 1U << day;
            }
            daysByHours.erase(0);
            for (const auto& [hours, days] : daysByHours) {
                m_grid.rows.append(rowOf(key, hours, days));
                m_grid.lines.append(group.line);
            }
        }
    }

private:
    /// In the order in which rows override each other.
    struct Key {
        bool once = false;
        Rhythm rhythm;
        QDate from;
        QDate to;
        QString clock;

        bool operator<(const Key& other) const {
            return std::tie(once, rhythm, from, to, clock) <
                   std::tie(other.once, other.rhythm, other.from, other.to, other.clock);
        }
    };
    struct Group {
        int line = 0;
        std::array<quint32, 7> hours{};
    };

    static bool runsOn(const Piece& piece, QDate date) {
        return piece.from <= date && (piece.to.isNull() || date <= piece.to);
    }

    static bool isOn(const Piece& piece, QDate date) {
        const Rhythm& rhythm = piece.rhythm;
        return runsOn(piece, date) && phaseOf(date, rhythm.every) == rhythm.phase &&
               GridRow{.weeks = {rhythm.ofMonth}}.covers({date.addDays(rhythm.afterMidnight ? -1 : 0)});
    }

    static GridRow rowOf(const Key& key, quint32 hours, quint8 days) {
        GridRow row{key.clock, {key.from, key.to, hours, days}, {key.rhythm.ofMonth, key.rhythm.every}};
        if (key.rhythm.afterMidnight) {
            row.booking = {key.from.addDays(-1), key.to.addDays(-1), hours,
                           static_cast<quint8>((days >> 1U | days << 6U) & Booking::kAllWeekdays),
                           static_cast<quint8>(std::bit_width(hours))};
        }
        return row;
    }

    /// A row for the shows of every week, and one over it for each other rhythm.
    void addPeriod(HourOfWeek hour, const std::vector<const Piece*>& runs, QDate from, QDate to) {
        std::map<Rhythm, std::vector<const Piece*>> byRhythm;
        std::vector<const Piece*> weekly;
        for (const Piece* run : runs) {
            if (runsOn(*run, from)) {
                byRhythm.try_emplace(run->rhythm, weekly).first->second.push_back(run);
                weekly = run->rhythm == Rhythm() ? byRhythm[Rhythm()] : weekly;
            }
        }
        for (const auto& [rhythm, pieces] : byRhythm) {
            QDate first = onOrAfter(from, hour.first);
            first = first.addDays(
                qint64{7} * ((rhythm.phase - phaseOf(first, rhythm.every) + rhythm.every) % rhythm.every));
            if (from.isNull() || to.isNull() || first <= to) {
                add(hour, pieces, {.rhythm = rhythm, .from = rhythm.every > 1 ? first : from, .to = to});
            }
        }
    }

    void add(HourOfWeek hour, const std::vector<const Piece*>& pieces, Key key) {
        const Clock clock = clockOf(pieces);
        const QString folded = clock.name.toCaseFolded();
        if (!m_names.contains(folded)) {
            m_names.insert(folded, clock.name);
            m_grid.clocks.append(clock);
        }
        key.clock = m_names[folded];
        m_groups.try_emplace(key, Group{pieces.back()->show->terms->line})
            .first->second.hours.at(hour.first) |= 1U << hour.second;
    }

    GridTable& m_grid;
    std::map<Key, Group> m_groups;
    QHash<QString, QString> m_names; ///< Of the clocks, by their folded form.
};

} // namespace

void addShowsToGrid(const QList<Record>& shows, GridTable& grid) {
    GridBuilder builder(grid);
    for (const auto& [hour, pieces] : piecesOf(shows, grid)) {
        builder.addHour(hour, pieces);
    }
    builder.finish();
}

} // namespace hourblock::read
