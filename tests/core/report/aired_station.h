#pragma once

#include "core/model/running_order.h"
#include "core/model/station.h"
#include "core/model/timeline.h"
#include "core/report/as_run/logged.h"
#include "core/report/as_run/outcomes.h"

namespace hourblock::test {

/// A log in London time whose hours each hold four sweeps of four songs, with a break of three spots after
/// each. Its six spots come round every half hour, and have the orders "A" to "F".
inline Station airedStation(int hours, const QString& start = "2027-03-01T06:00Z") {
    using namespace std::chrono_literals;
    constexpr int kSpots = 6;
    constexpr int kSongs = 400;
    Station station;
    for (int index = 0; index < kSpots + kSongs; ++index) {
        const QString number = QString::number(index);
        Cut cut{.title = "The long and winding song " + number,
                .duration = 202'500ms,
                .artist = "Band " + number};
        if (index < kSpots) {
            cut = {.title = "Spring sale, " + number, .kind = Kind::Commercial, .duration = 30s};
            cut.advertiser = "Shop " + number;
        }
        cut.file = "/audio/" + number + "/track.flac";
        cut.cart = QString::number(1000 + index);
        addToLibrary(station, cut);
    }
    const QList<Shared<Cut>> cuts(station.library.cbegin(), station.library.cend());
    Schedule& log = ensureLog(station);
    log.settings.zone = "Europe/London";
    log.settings.start = Instant(Duration(QDateTime::fromString(start, Qt::ISODate).toMSecsSinceEpoch()));
    for (int turn = 0; turn < 4 * hours; ++turn) {
        Item sweep{.arrival = log.nextArrival++};
        for (int song = 0; song < 4; ++song) {
            sweep.entries << entryOf(cuts[kSpots + (turn * 4 + song) * 7 % kSongs]);
        }
        Item pause{.kind = Kind::Commercial, .arrival = log.nextArrival++};
        for (int spot = turn % 2 * 3; pause.entries.size() < 3; ++spot) {
            pause.entries << Entry{.cut = cuts[spot], .duration = 30s, .order = QChar(u'A' + spot)};
        }
        log.blocks.resize(turn / 4 + 1);
        log.blocks.last().clock = kDefaultClock;
        log.blocks.last().items << sweep << pause;
    }
    return station;
}

/// What playout did.
struct Played {
    Cut cut;
    Instant start;
    Instant due;
};

inline QList<Played> playedOnTime(const Schedule& log) {
    QList<Played> played;
    for (const Airing& airing : runningOrder(log)) {
        played.append({*airing.cut, airing.start, airing.start});
    }
    return played;
}

/// By title, in local time and whole seconds or minutes.
inline report::Logged loggedOf(const Schedule& log, const QList<Played>& played,
                               Duration precision = std::chrono::seconds(1)) {
    const Timeline timeline(log.settings);
    report::Logged logged{.source = "aired.csv"};
    for (const Played& one : played) {
        const QDateTime local = timeline.local(one.start - one.start.time_since_epoch() % precision);
        logged.lines.append({.said = {.title = one.cut.title},
                             .date = local.date(),
                             .time = local.time(),
                             .precision = precision});
    }
    return logged;
}

/// "76 aired, 0 missed, 0 unscheduled, 0 unconfirmed".
inline QString tally(const Schedule& log) {
    report::PlayCounts counts;
    for (const report::Outcome& outcome : report::outcomesOf(log)) {
        counts.add(outcome);
    }
    return QStringLiteral("%1 aired, %2 missed, %3 unscheduled, %4 unconfirmed")
        .arg(counts.aired)
        .arg(counts.missed)
        .arg(counts.unscheduled)
        .arg(counts.unconfirmed);
}

} // namespace hourblock::test
