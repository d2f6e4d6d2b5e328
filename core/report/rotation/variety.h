#pragma once

#include "core/report/days.h"

namespace hourblock::report {

/// How the songs of one category come round.
struct CategoryRotation {
    QString category;
    qint64 songs = 0; ///< In rotation, played or not.
    qint64 plays = 0;
    qint64 pairs = 0;         ///< Plays that follow another song.
    qint64 repeatedPairs = 0; ///< Of those, the ones that followed the same song within seven days before.
    qint64 sameTime = 0;      ///< Plays within 30 minutes of the song's time the day before.
    std::optional<Duration> shortestRest;
    std::optional<Duration> medianRest;

    /// Of one song, in the week in which they are furthest apart.
    qint64 mostInWeek = 0;
    qint64 fewestInWeek = 0;

    qint64 clockedPlays = 0; ///< Its plays in the slots that name categories.
    double clocksWant = 0;   ///< How many of the plays in those slots their shares would give it.
};

/// A place where variety, or a slot's category, gave way.
struct GaveWay {
    enum class What : quint8 { Pair, SameTime, Category };

    What what = What::Pair;
    Instant start;
    Shared<Cut> song;
    QString other; ///< The song before it, or the categories that it stands in for.
};

struct Variety {
    QList<CategoryRotation> categories; ///< By name.
    std::vector<GaveWay> gaveWay;       ///< In airing order.
    qint64 hours = 0;
    qint64 hoursOffTime = 0; ///< They end a second or more early or late.
    qint64 slotsOffTime = 0; ///< They start outside their windows.
};

/// Of the songs that the planner picked on those days. Songs that an order, a clock or a fixed event asks for
/// by name are no part of it.
Variety varietyOf(const Schedule& schedule, const QList<Cut>& library, Days days);

} // namespace hourblock::report
