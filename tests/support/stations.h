#pragma once

#include "core/model/running_order.h"
#include "core/model/station.h"
#include "core/packing/random.h"

#include <functional>

// Whole stations for tests and benchmarks, each with an empty log in London time.

namespace hourblock::test {

/// So many days and hours after Monday 1 March 2027, 00:00 UTC, when the stations' orders start.
Instant march(int days, int hours = 0, int minutes = 0);
inline const QDate kMonday(2027, 3, 1);

/// Songs and idents under the default clock, with no orders.
Station musicStation(quint64 seed, int songs = 300);

/// Four categories under clocks, a live weekday breakfast, jazz on Sunday night, and orders for `days`.
Station radioStation(quint64 seed, int days = 28);

/// Talk with four timed breaks an hour, and a week of orders that were made by filling every break exactly.
Station soldOutStation(quint64 seed, int days = 7);

/// Two series, late films and promos, with orders for a fortnight.
Station tvStation(quint64 seed);

/// Makes about a fifth of the songs "explicit", a third "slow" and three tenths "local". Those without an
/// album get their artist's.
void tagSongs(Station& station, quint64 seed);

/// No explicit songs 06-21, no two slow ones running, 35% local ones 06-24, and the webcast limits on spans.
QList<SongRule> fiveSongRules();

/// The order's spots join the library.
void book(Station& station, Order order);

Station planned(Station station, int days = 7, Instant start = march(0));

/// What an hour was made from can change while it airs the same.
inline Block withoutBasis(Block block) {
    block.basis = {};
    return block;
}

/// Edits the station and mends it, as the programs do. Returns the blocks of the log that differ.
QList<int> edited(Station& station, const std::function<void(Station&, Schedule& log)>& edit,
                  Instant now = {});

std::vector<Airing> playsOf(const Schedule& schedule, const QString& order);

/// The measures of variety, for the songs of one category or of all. They share no code with the planner or
/// its report.
struct Variety {
    double oldPairs = 0;      ///< The part of all pairs in a row that had aired within seven days.
    double asYesterday = 0;   ///< The part of all plays within 30 minutes of the same song's time yesterday.
    double shortestRest = 0;  ///< Against the median rest.
    int weeklyPlaysApart = 0; ///< Most less fewest, in the worst week.
};

Variety literalVariety(const Station& station, const QString& category = {});

} // namespace hourblock::test
