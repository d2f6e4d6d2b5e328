#include "core/report/turnover.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::report;
using namespace std::chrono_literals;

namespace {

/// Of four minutes each.
QList<Cut> songsOf(const QString& category, int count, int artists = 1000) {
    QList<Cut> songs;
    for (int song = 0; song < count; ++song) {
        songs << Cut{.title = category + QString::number(song),
                     .duration = 4min,
                     .artist = category + QString::number(song % artists),
                     .category = category};
    }
    return songs;
}

QString wordsOf(const Schedule& log, const QList<Cut>& library) {
    QStringList lines;
    for (const Turnover& turnover : turnoverOf(log, Stocks(library), QDate(2027, 3, 1))) {
        lines << turnover.name + ": " + turnoverInWords(turnover);
    }
    return lines.join(u'\n');
}

} // namespace

class TurnoverTest : public QObject {
    Q_OBJECT

private slots:
    void slotsShareTheTimeUpToTheNextTimedOne() {
        const Clock clock{"Day",
                          {{SlotKind::Cut, "news"},
                           {SlotKind::Song, "Gold"},
                           {},
                           {.kind = SlotKind::Break, .at = 20min, .length = 2min},
                           {SlotKind::Live},
                           {}}};
        const Stocks stocks(songsOf("Gold", 3) << Cut{.title = "News", .duration = 3min});
        QCOMPARE(slotLengths(clock, stocks, 1h, Breaks::Full),
                 QList<Duration>({3min, 4min, 13min, 2min, 19min, 19min}));
        QCOMPARE(slotLengths(clock, stocks, 1h, Breaks::Unsold),
                 QList<Duration>({3min, 4min, 13min, 0min, 20min, 20min}));
    }

    /// Fifteen songs an hour, so ten and five of them.
    void categoriesComeRoundByTheirShares() {
        const Schedule log{.plan = {.clocks = {{"Day", {{.what = "Current=2; gold"}}}}, .grid = {{"Day"}}}};
        QCOMPARE(wordsOf(log, songsOf("Current", 115) + songsOf("Gold", 480)),
                 "Current: 115 songs, each every 11 h 30\ngold: 480 songs, each every 4 days");
    }

    void oneEveningCanBeTooMuch() {
        Schedule log{.plan = {.clocks = {{"Talk", {{SlotKind::Live}}}, {"Jazz", {{.what = "Jazz"}}}},
                              .grid = {{"Talk"}, {"Jazz", {.hours = 0xFC0000, .weekdays = 0x40}}}}};
        QCOMPARE(wordsOf(log, songsOf("Jazz", 30)), "Jazz: only 30 cuts: on Sunday each comes round in 2 h");
        QCOMPARE(wordsOf(log, songsOf("Jazz", 90, 10)), "Jazz: 90 songs, each every 7 days");
        QCOMPARE(wordsOf(log, {}), "Jazz: no songs in the library");
        log.rules.artistSeparation = 1h;
        QCOMPARE(wordsOf(log, songsOf("Jazz", 90, 10)),
                 "Jazz: only 10 artists: on Sunday each comes round in 40 min");
    }

    void hoursWithoutAClockDrawOnEverySongAroundTheFixedEvents() {
        Schedule log;
        log.rules.fixedEvents = {FixedEvent{.cut = Cut{.title = "News", .duration = 20min}}};
        QCOMPARE(wordsOf(log, songsOf("A", 100) + songsOf("B", 100)), ": 200 songs, each every 20 h");
    }
};

HOURBLOCK_TEST(TurnoverTest)
#include "turnover_test.moc"
