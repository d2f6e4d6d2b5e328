#pragma once

#include "core/model/schedule.h"
#include "core/packing/random.h"

// Cuts and schedules for the tests, made to order or from a seed.

namespace hourblock::test {

Cut song(const QString& title, Duration duration, const QString& artist = {});
Cut spot(const QString& advertiser, Duration duration);
Cut ident(const QString& title, Duration duration);
FixedEvent fixedEvent(const QString& title, Duration duration, Recurrence recurrence, Duration at);

/// Its id is its advertiser's name.
Order order(const QString& advertiser, Duration duration, int plays, const Booking& booking = {});

/// With ids from 1.
QList<Cut> numbered(QList<Cut> cuts);

/// Booking::hours from `first` up to but without `end`.
quint32 hoursFrom(int first, int end);

/// Empty, under First Fit.
Schedule scheduleFrom(const Rules& rules, const QString& start = "2027-03-01T06:00",
                      const QString& zone = "Europe/London");

/// Songs of 2:20 to 5:30, to the millisecond.
QList<Cut> songs(packing::Random& random, int count, int artists);

/// Filler of 3 to 60 whole seconds.
QList<Cut> idents(packing::Random& random, int count);

/// Empty, with each rule on or off by chance, and often on a night when the clocks change.
Schedule randomStation(packing::Random& random);

/// Songs, shows and spots that often clash under randomStation()'s rules.
QList<Cut> randomCuts(packing::Random& random, int count);

/// Each block's titles, with "+" within an item, a space between items and "|" between blocks.
QString outline(const Schedule& schedule);

/// The codes of the checker's findings that mean a broken rule.
QStringList brokenCodes(const Schedule& schedule);

/// The most dead air in any block.
Duration mostDeadAir(const Schedule& schedule);

/// The rules of a music station with news on the hour.
Rules stationRules();

Schedule streamed(const Rules& rules, const QList<Cut>& cuts);

} // namespace hourblock::test

/// Fails, naming the seed, unless both the reference and the checker find no rule broken.
#define VERIFY_AIRABLE(schedule, seed)                                                                       \
    do {                                                                                                     \
        const QStringList broken = brokenRules(schedule) + brokenCodes(schedule);                            \
        QVERIFY2(                                                                                            \
            broken.isEmpty(),                                                                                \
            qPrintable(QString("seed %1: %2 in %3").arg(seed).arg(broken.join(u' '), outline(schedule))));   \
    } while (false)
