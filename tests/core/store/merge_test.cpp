#include "core/store/merge.h"
#include "tests/core/store/full_station.h"
#include "tests/support/test.h"

#include <QThread>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

using Edit = std::function<void(Station&)>;

void planAnHour(Station& station) {
    Schedule& log = station.schedules[0];
    log.blocks.append(
        {.items = {itemOf(entryOf(station.library[0]), log.nextArrival++)}, .clock = kDefaultClock});
    log.unplaced << Unplaced{.cut = station.library[1], .reason = "sold out", .order = "A-17"};
}

void sendASpotIn(Station& station) {
    addToLibrary(station, {.title = "Late", .kind = Kind::Commercial, .duration = 20s});
    Schedule& log = station.schedules[0];
    log.plan.orders << Order{.id = OrderIds(log.plan.orders).next(), .spots = {{station.library.last()}}};
    log.blocks[1].items << itemOf({.cut = station.library.last(), .order = log.plan.orders.last().id},
                                  log.nextArrival++);
    log.unplaced.removeFirst();
}

Station after(std::initializer_list<Edit> edits) {
    Station station = fullStation();
    for (const Edit& edit : edits) {
        edit(station);
    }
    return station;
}

/// Longer than an edit that would simply be run again.
void takeLong() {
    QThread::msleep(250);
}

} // namespace

class MergeTest : public QObject {
    Q_OBJECT

private slots:
    void disjointEditsGiveWhatOneAfterTheOtherWould() {
        const Edit turnOnAir = [](Station& station) { station.schedules[1].onAir = true; };
        const Edit addSchedule = [](Station& station) { station.schedules << Schedule{.name = "New"}; };
        const std::vector<Edit> edits{planAnHour, sendASpotIn, turnOnAir, addSchedule};
        for (const Edit& mine : edits) {
            for (const Edit& theirs : edits) {
                QVERIFY(&mine == &theirs ||
                        merged(fullStation(), after({mine}), after({theirs})) == after({theirs, mine}));
            }
        }
    }

    void editsThatDependOnEachOtherAreNotMerged() {
        const std::vector<std::pair<Edit, Edit>> clashes{
            {planAnHour, planAnHour},
            {sendASpotIn, sendASpotIn},
            {sendASpotIn, [](Station& station) { station.schedules[0].blocks[1].locked = false; }},
            {sendASpotIn, [](Station& station) { station.schedules[0].unplaced.clear(); }},
            {planAnHour, [](Station& station) { station.library[0].duration += 1s; }},
            {planAnHour, [](Station& station) { station.schedules[0].plan.orders[0].plays = 2; }},
            {planAnHour, [](Station& station) { station.schedules[0].rules.maxBreak = 1min; }},
            {planAnHour, [](Station& station) { station.schedules[0].missed.clear(); }},
            {planAnHour, [](Station& station) { station.schedules[0].blocks.resize(3); }},
            {planAnHour, [](Station& station) { station.schedules.removeFirst(); }},
            {[](Station& station) { station.schedules[1].blocks.append({}); },
             [](Station& station) { station.schedules[1].unplaced << Unplaced(); }}};
        for (const auto& [one, other] : clashes) {
            QVERIFY(!merged(fullStation(), after({one}), after({other})));
            QVERIFY(!merged(fullStation(), after({other}), after({one})));
        }
    }

    void aFeedWritesDuringALongPlanWhichRunsOnce() {
        const Scratch scratch;
        StationFile planner(saved(scratch));
        StationFile feed(planner.path());
        int runs = 0;
        Station finished;
        planner.update(
            [&](Station& station) {
                ++runs;
                feed.update(sendASpotIn);
                takeLong();
                planAnHour(station);
            },
            [&](Station& both) {
                both.schedules[1].onAir = true;
                finished = both;
            });
        QCOMPARE(runs, 1);
        QVERIFY(finished.schedules[0] == after({sendASpotIn, planAnHour}).schedules[0]);
        QVERIFY(finished.schedules[1].onAir);
        QVERIFY(StationFile(planner.path()).station() == finished);
    }

    void anEditThatKeepsClashingStillEnds() {
        const Scratch scratch;
        StationFile slow(saved(scratch));
        StationFile busy(slow.path());
        int runs = 0;
        slow.update([&](Station& station) {
            if (++runs <= 3) {
                busy.update(planAnHour);
                takeLong();
            }
            planAnHour(station);
        });
        QCOMPARE(runs, 4);
        QVERIFY(StationFile(slow.path()).station() ==
                after({planAnHour, planAnHour, planAnHour, planAnHour}));
    }
};

HOURBLOCK_TEST(MergeTest)
#include "merge_test.moc"
