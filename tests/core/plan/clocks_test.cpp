#include "core/check/checker.h"
#include "core/model/timeline.h"
#include "core/plan/plan.h"
#include "core/plan/why_here.h"
#include "tests/support/reference.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Hours that clocks frame, and the rotation of their songs.
class ClocksTest : public QObject {
    Q_OBJECT

    static Station withClock(const QList<Slot>& frame) {
        Station station = radioStation(1, 1);
        ensureLog(station).plan.clocks = {{"Mine", frame}};
        ensureLog(station).plan.grid = {{"Mine"}};
        return station;
    }

    static QStringList codesOf(const Station& station) {
        QStringList codes;
        for (const Finding& finding : check(*logOf(station))) {
            codes << finding.code;
        }
        codes.removeDuplicates();
        return codes;
    }

    static void verifyVariety(const Variety& variety) {
        QCOMPARE_LE(variety.oldPairs, 0.04);
        QCOMPARE_LE(variety.asYesterday, 0.01);
        QCOMPARE_GE(variety.shortestRest, 0.5);
        QCOMPARE_LE(variety.weeklyPlaysApart, 2);
    }

private slots:
    void aFortnightKeepsItsClocksItsSharesAndItsVariety() {
        Station station = planned(radioStation(1, 14), 1);
        for (int day = 1; day < 14; ++day) {
            plan::planAhead(station, 1, std::nullopt, {});
        }
        const Schedule& log = *logOf(station);
        VERIFY_AIRABLE(log, 1);
        QCOMPARE_LT(mostDeadAir(log).count(), 1000);
        QCOMPARE(log.unplaced.size(), 0);
        QCOMPARE(log.blocks[7].clock + log.blocks[5 * 24 + 7].clock + log.blocks[7 * 24 + 1].clock +
                     log.blocks[3].clock,
                 "BreakfastDayJazzNight");
        QMap<QString, double> mixed;
        double mixedCount = 0;
        for (const Airing& airing : runningOrder(log)) {
            const Block& block = log.blocks[airing.place.block];
            const Slot& slot = block.frame[airing.entry->slot];
            if (slot.at && airing.entryIndex == 0 && airing.item->kind != Kind::Filler &&
                slot.kind != SlotKind::Music) {
                QCOMPARE_LE(abs(airing.start - march(0, airing.place.block) - *slot.at).count(),
                            slot.within.count());
            }
            if (airing.cut->kind == Kind::Programme &&
                (slot.kind == SlotKind::Music || slot.kind == SlotKind::Song)) {
                VERIFY_CONTAINS(slot.what, airing.cut->category);
                mixed[airing.cut->category] += slot.what.contains(u'=') ? 1 : 0;
                mixedCount += slot.what.contains(u'=') ? 1 : 0;
            }
        }
        QCOMPARE_LT(std::abs(mixed["Hits"] / mixedCount - 0.4), 0.01);
        QCOMPARE_LT(std::abs(mixed["Recent"] / mixedCount - 0.2), 0.01);
        for (const char* category : {"Recent", "Gold", "Jazz"}) {
            verifyVariety(literalVariety(station, category));
        }
        VERIFY_CONTAINS(plan::whyHere(log, {{200 + 2, 1}, 0}).note,
                        "The clock asks for Hits. It had rested for");
    }

    void aLibraryOfAnySizeDoesNotRepeatItself_data() {
        QTest::addColumn<int>("songs");
        for (const int songs : {100, 190, 370, 1'100}) {
            QTest::addRow("%d", songs) << songs;
        }
    }
    void aLibraryOfAnySizeDoesNotRepeatItself() {
        QFETCH(const int, songs);
        const Station station = planned(musicStation(songs, songs), 7);
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
        verifyVariety(literalVariety(station));
    }

    void versionsOfOneSongRestAsOne() {
        Station station = musicStation(1, 120);
        for (Cut version : station.library.first(40)) {
            version.duration += 20s;
            addToLibrary(station, version);
        }
        station = planned(station, 3);
        QHash<QString, Instant> last;
        for (const Airing& airing : runningOrder(*logOf(station))) {
            if (airing.item->kind == Kind::Programme) {
                QCOMPARE_GE((airing.start - std::exchange(last[airing.cut->title], airing.start)) / 1h, 4);
            }
        }
    }

    void theStudioTakesTheTimeOfUnsoldSpots() {
        Station station = radioStation(1, 1);
        ensureLog(station).plan.orders.clear();
        book(station, order("x", 30s, 1, {kMonday, kMonday, hoursFrom(8, 9)}));
        station = planned(station, 1);
        const QStringList hours = outline(*logOf(station)).split(u'|');
        QCOMPARE(hours[7], "News Breakfast");
        QCOMPARE(hours[8], "News Breakfast x Breakfast");
        QVERIFY(logOf(station)->at({7, 1}).live);
        QCOMPARE(codesOf(station), QStringList());
        QCOMPARE(
            edited(station,
                   [](Station&, Schedule& log) { log.plan.orders.first().booking.hours = hoursFrom(7, 8); }),
            QList<int>({7, 8}));
        QCOMPARE(outline(*logOf(station)).split(u'|').sliced(7, 2), QStringList({hours[8], hours[7]}));
    }

    void untimedSlotsFollowEachOther() {
        const Slot gold{SlotKind::Song, "Gold"};
        const Slot spots{.kind = SlotKind::Break, .length = 2min};
        const Station station = planned(withClock({gold,
                                                   gold,
                                                   spots,
                                                   {SlotKind::Song, "Jazz"},
                                                   {SlotKind::Music, "Gold"},
                                                   spots,
                                                   {SlotKind::Music, "Gold"},
                                                   {SlotKind::Live, "Phone-in", 40min, 2min},
                                                   {SlotKind::Cut, "News", 50min},
                                                   gold}),
                                        1);
        const Schedule& log = *logOf(station);
        VERIFY_AIRABLE(log, 1);
        QCOMPARE_LT(mostDeadAir(log).count(), 1000);
        QVERIFY(!codesOf(station).contains("slot-time") && !codesOf(station).contains("category-dry"));
        for (int block = 0; block < 24; ++block) {
            QString heard;
            for (const Airing& airing : runningOrder(log, block, block + 1)) {
                heard += airing.cut->kind == Kind::Programme ? airing.cut->title.first(1) : QString();
            }
            QVERIFY2(heard.contains(QRegularExpression("^GGJG+PNG+$")), qPrintable(heard));
        }
    }

    void laterRowsOverrideAndWeeksCount() {
        const auto mondaysOf = [](Weeks weeks) {
            const QList<Clock> clocks{{"Usual"}, {"Special"}};
            const QList<GridRow> grid{{"usual"}, {"Special", {.from = kMonday, .weekdays = 1}, weeks}};
            QString found;
            for (int week = 0; week < 7; ++week) {
                found += clockAt(clocks, grid, {kMonday.addDays(7 * week), 12h})->name.first(1);
            }
            return found;
        };
        QCOMPARE(mondaysOf({.every = 2}), "SUSUSUS");
        QCOMPARE(mondaysOf({.ofMonth = 0b10}), "USUUUUS");
        QCOMPARE(mondaysOf({.ofMonth = Weeks::kLast}), "UUUUSUU");
    }

    void theNightsOnWhichTheClocksChangeKeepTheirGrid() {
        for (const auto& [start, hours] : {std::pair(march(27), 23), std::pair(march(244, -1), 25)}) {
            const Station station = planned(radioStation(1, 300), 1, start);
            const Schedule& log = *logOf(station);
            QCOMPARE(log.blocks.size(), hours);
            QCOMPARE(std::ranges::count(log.blocks, "Night", &Block::clock), hours - 18);
            QCOMPARE(log.unplaced.size(), 0);
            VERIFY_AIRABLE(log, hours);
        }
    }

    void aChangedClockOrGridMendsJustItsFutureHours() {
        Station station = planned(radioStation(2, 7), 7);
        const qsizetype spots = titlesHeld(*logOf(station)).filter("O").size();
        const QList<int> changed = edited(
            station, [](Station&, Schedule& log) { log.plan.clocks[2].frame[2].at = 16min; },
            march(3, 8, 30));
        QCOMPARE(changed, QList<int>({4 * 24 + 7, 4 * 24 + 8}));
        QCOMPARE(edited(
                     station,
                     [](Station&, Schedule& log) {
                         log.plan.grid
                             << GridRow{"Breakfast", {.hours = hoursFrom(12, 13), .weekdays = 0x20}};
                     },
                     march(3, 8, 30)),
                 QList<int>{5 * 24 + 12});
        QCOMPARE(titlesHeld(*logOf(station)).filter("O").size(), spots);
        QCOMPARE(logOf(station)->unplaced.size(), 0);
        VERIFY_AIRABLE(*logOf(station), 2);
    }

    void aFixedEventPartsTheMusicOfAClock() {
        Station station = planned(radioStation(3, 1), 1);
        const QList<int> changed = edited(station, [](Station&, Schedule& log) {
            log.rules.fixedEvents << fixedEvent("Prayer", 5min, Recurrence::Daily, 3h + 10min);
        });
        QCOMPARE(changed, QList<int>{3});
        VERIFY_AIRABLE(*logOf(station), 3);
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
    }

    void aCategoryThatRunsDryIsFilledFromOthersAndSaidSo() {
        Station station = withClock({{SlotKind::Music, "Polka", 0min}});
        ensureLog(station).plan.clocks.append({"Sunday", {{SlotKind::Music, "Gold"}}});
        ensureLog(station).plan.grid.append({"Sunday", {.weekdays = 0x40}});
        for (const char* title : {"P1", "P2"}) {
            addToLibrary(station,
                         {.title = title, .duration = 3min, .artist = "The Band", .category = "Polka"});
        }
        station = planned(station, 1);
        VERIFY_AIRABLE(*logOf(station), 1);
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
        QVERIFY(codesOf(station).contains("category-dry"));
        QCOMPARE_GT(titlesHeld(*logOf(station)).filter(QRegularExpression("^P\\d")).size(), 20);
    }

    void aMissingCutIsNamedAndItsTimeGoesToTheMusic() {
        const Station station =
            planned(withClock({{SlotKind::Cut, "Weather", 0min},
                               {SlotKind::Music, "Gold"},
                               {.kind = SlotKind::Break, .at = 30min, .within = 2min, .length = 3min}}),
                    1);
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
        VERIFY_CONTAINS(logOf(station)->unplaced.first().cut.title + logOf(station)->unplaced.first().reason,
                        "Weatherthe clock “Mine” asks for it");
    }

    void songsOverlapByTheirSegueOrTheStations() {
        Station station = musicStation(1, 100);
        station.library[0].details.edit() = {.cueIn = 2s, .segue = station.library[0].duration - 7s};
        ensureLog(station).rules.overlap = 3s;
        station = planned(station, 1);
        for (const Airing& airing : runningOrder(*logOf(station))) {
            QCOMPARE(airing.overlap / 1s,
                     airing.cut->kind == Kind::Filler ? 0 : (airing.cut->id == 1 ? 7 : 3));
            QCOMPARE((airing.cueIn() + airing.length + airing.overlap).count(), airing.cut->duration.count());
        }
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
    }
};

HOURBLOCK_TEST(ClocksTest)
#include "clocks_test.moc"
