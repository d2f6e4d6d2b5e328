#include "core/check/checker.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/formats/read/reading.h"
#include "core/report/as_run/affidavits.h"
#include "core/report/as_run/reconcile.h"
#include "core/report/gap/ad_gap.h"
#include "core/report/orders/avails.h"
#include "core/report/orders/delivery.h"
#include "core/stream/edits.h"
#include "tests/core/report/talk_station.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

const QByteArray kSheet = "id,advertiser,category,title,duration,plays,from,to,position,show,script\n";
const QByteArray kPair = "P,Cars,Motors,Ask,0:15,3 a day,2027-03-01,2027-03-03,Bookend,,\n"
                         "P,Cars,Motors,Answer,0:20,,,,,,\n";

/// Breaks of 1:30 at :15 and :45, from 06:00 to 10:00.
struct Sponsors : TalkStation {
    Sponsors() : TalkStation(hoursFrom(6, 10), {{15min, 90s}, {45min, 90s}}) {
        log().rules.advertiserSeparation = 20min;
    }

    QString import(const QByteArray& table) {
        const OrderMerge merge =
            mergeOrders(station, readBytes(table, "sheet", {.usualKind = Kind::Commercial}).cuts, now);
        plan::mend(station, now);
        return describe(merge.skipped);
    }

    void change(const std::function<void(Schedule&)>& how) { edit(how, now); }

    /// How often each run of commercials airs, by their titles.
    QMap<QString, int> breaks() {
        QMap<QString, int> counts;
        QStringList run;
        for (const Airing& airing : runningOrder(log())) {
            if (airing.isCommercial()) {
                run << airing.cut->title;
            } else if (!run.isEmpty()) {
                ++counts[std::exchange(run, {}).join(u' ')];
            }
        }
        return counts;
    }

    QString breaksInWords() {
        QStringList words;
        const QMap<QString, int> counts = breaks();
        for (const auto& [titles, count] : counts.asKeyValueRange()) {
            words << QString("%1 %2").arg(count).arg(titles);
        }
        return words.join(u", ");
    }

    QSet<int> hoursOf(const QString& id) {
        QSet<int> hours;
        for (const Airing& play : playsOf(log(), id)) {
            hours << play.place.block % 24;
        }
        return hours;
    }

    report::Delivery books(int index = 0) { return report::deliveriesOf(log(), {}, now).at(index); }

    QString faults(const QString& code = {}) {
        QStringList messages;
        for (const Finding& finding : check(log(), {.files = true, .now = now})) {
            if (code.isEmpty() ? finding.severity == Finding::Severity::Broken : finding.code == code) {
                messages << finding.message;
            }
        }
        return messages.join(u'\n');
    }

    /// Reads an as-run log of the first day's spots that `aired`.
    void reconcile(const std::function<bool(const Airing&)>& aired) {
        report::Logged logged{.source = "log"};
        for (const Airing& airing : runningOrder(log(), 0, 24)) {
            if (airing.isCommercial() && aired(airing)) {
                const QDateTime start = Timeline(log().settings).local(airing.start);
                logged.lines.append({{.title = airing.cut->title}, start.date(), start.time()});
            }
        }
        now = march(1);
        change([&](Schedule& changed) { report::reconcile(changed, station.library, {logged}, now); });
    }

    /// It opens the first break of each hour.
    void addCredit() {
        addToLibrary(station, {.title = "Credit",
                               .kind = Kind::Commercial,
                               .duration = 10s,
                               .advertiser = "Bank",
                               .category = "Money"});
        QList<Slot>& frame = log().plan.clocks[1].frame;
        frame = {frame[0],
                 {.kind = SlotKind::Cut, .what = "Credit", .at = 15min},
                 {.kind = SlotKind::Break, .length = 90s},
                 frame[2]};
    }

    Instant now = kBefore;
};

Pick pickOfSpot(const Airing& airing) {
    return {airing.place, airing.entryIndex};
}

} // namespace

/// Orders within a show, bookends, live reads and credits.
class SponsorshipTest : public QObject {
    Q_OBJECT

private slots:
    void anOrderFollowsItsLiveShowOrClock() {
        Sponsors desk;
        Clock early = desk.log().plan.clocks[1];
        early.name = "Early";
        early.frame[0].what = "Farming";
        desk.log().plan.clocks << early;
        desk.log().plan.grid << GridRow{"Early", {.hours = hoursFrom(5, 7)}};
        QCOMPARE(desk.import(kSheet + "F,Feed,,Feed,0:30,2 a day,2027-03-01,2027-03-03,,farming,\n"
                                      "E,Eggs,,Eggs,0:30,4 a day,2027-03-01,2027-03-03,,Early,\n"),
                 "");
        desk.plan(3);
        QCOMPARE(desk.breaks().value("Eggs"), 6);
        for (const Airing& play : playsOf(desk.log(), "F")) {
            QVERIFY(play.start - march(0, play.place.block) < 17min);
        }
        QCOMPARE(desk.hoursOf("F") + desk.hoursOf("E"), QSet({5, 6}));

        desk.change([](Schedule& log) { log.plan.grid.last().booking.hours = hoursFrom(20, 22); });
        QCOMPARE(desk.hoursOf("F") + desk.hoursOf("E"), QSet({20, 21}));
        QCOMPARE(playsOf(desk.log(), "F").size() + playsOf(desk.log(), "E").size(), 18);
        const Airing play = playsOf(desk.log(), "F").front();
        VERIFY_CONTAINS(whyNotMove(desk.log(), pickOfSpot(play), {7, 1}, desk.now), "within “farming”");

        // A sheet without the column leaves the term, and an empty cell ends it.
        desk.import("id,advertiser,title,duration,plays\nF,Feed,Feed,0:30,1 a day\n");
        QCOMPARE(desk.log().plan.orders.first().show, "farming");
        desk.import(kSheet + "F,Feed,,Feed,0:30,2 a day,2027-03-01,2027-03-03,,Talk,\n");
        QCOMPARE(playsOf(desk.log(), "F").size(), 6);
        for (const Airing& moved : playsOf(desk.log(), "F")) {
            QVERIFY(moved.place.block % 24 < 10 || moved.start - march(0, moved.place.block) > 44min);
        }
        QCOMPARE(desk.faults(), "");
        desk.log().plan.orders.first().show = "Farming";
        VERIFY_CONTAINS(desk.faults(), "booked within “Farming”");
    }

    void anOrderStaysWithinItsSeries() {
        Station station = tvStation(1);
        const QString series = std::ranges::find_if(station.library, [](const Cut& cut) {
                                   return cut.details->episode.has_value();
                               })->details->series;
        Order sponsor = order("Sponsor", 20s, 4, {kMonday, kMonday.addDays(1)});
        sponsor.per = Per::Day;
        sponsor.show = series;
        book(station, sponsor);
        station = planned(station, 2);
        const auto playsWithin = [&] {
            int count = 0;
            const Airing* part = nullptr;
            const std::vector<Airing> airings = runningOrder(*logOf(station));
            for (const Airing& airing : airings) {
                part = airing.cut->kind == Kind::Programme ? &airing : part;
                if (airing.entry->order == "Sponsor") {
                    count += part->cut->details->series == series && part->entry->goesOn() ? 1 : 100;
                }
            }
            return count;
        };
        QCOMPARE(playsWithin(), 8);
        edited(station,
               [](Station&, Schedule& log) { std::swap(log.plan.grid[0].clock, log.plan.grid[1].clock); });
        QCOMPARE(playsWithin(), 8);
        QCOMPARE(brokenCodes(*logOf(station)), QStringList());
    }

    void aShowThatIsNotThereIsNamedTruly() {
        Sponsors desk;
        desk.import(kSheet + "J,Jam,,Jam,0:30,2 a day,2027-03-01,2027-03-02,,Jazz,\n");
        desk.plan(2);
        QCOMPARE(desk.books().unplaced, 4);
        VERIFY_CONTAINS(desk.books().reason, "no series, live show or clock called “Jazz”");
        QCOMPARE(report::adGapOf(desk.log(), desk.station.library, {}, desk.now).bound, 0s);
        desk.change([](Schedule& log) { log.plan.clocks << Clock{"Jazz", log.plan.clocks[1].frame}; });
        VERIFY_CONTAINS(desk.books().reason, "“Jazz” has no break");
        desk.change([](Schedule& log) { log.plan.grid << GridRow{"Jazz", {.hours = hoursFrom(9, 10)}}; });
        QCOMPARE(desk.breaksInWords(), "4 Jam");
        QCOMPARE(desk.hoursOf("J"), QSet{9});
    }

    void availsExpectAnOrderInItsShowAndBothSpotsOfAPair() {
        Sponsors desk;
        desk.log().plan.clocks << Clock{"Jazz", desk.log().plan.clocks[1].frame};
        desk.log().plan.grid << GridRow{"Jazz", {.hours = hoursFrom(9, 10)}};
        desk.import(
            kSheet +
            "P,Cars,,Ask,0:15,2 a day,2027-03-01,2027-03-03,bookend,Jazz,\nP,Cars,,Answer,0:20,,,,,,\n");
        const auto avails = report::availsOf(desk.log(), desk.station.library, {kMonday, kMonday}, desk.now);
        QCOMPARE(avails.at(8).sold, 0s);
        QCOMPARE(avails.at(9).sold, 70s);
        QCOMPARE(avails.at(9).free, 110s);
    }

    void aBookendIsOnePlayAroundItsBreak() {
        Sponsors desk;
        QCOMPARE(desk.import(kSheet + kPair +
                             "T,Tea,,Tea,0:30,8 a day,2027-03-01,2027-03-03,,,\n"
                             "V,Vans,Motors,Vans,0:10,2 a day,2027-03-01,2027-03-03,,,\n"
                             "L,Loans,,Loans,0:10,3 a day,2027-03-01,2027-03-03,last,,\n"),
                 "");
        desk.plan(3);
        QCOMPARE(desk.breaks().value("Ask Tea Answer"), 9);
        QCOMPARE(playsOf(desk.log(), "P").size(), 18);
        QCOMPARE(desk.books(), (report::Delivery{.booked = 9, .scheduled = 9}));
        QVERIFY(desk.log().unplaced.isEmpty());

        desk.change([](Schedule& log) { log.plan.orders.first().plays = 2; });
        QCOMPARE(desk.breaks().value("Ask Tea Answer"), 6);
        desk.change([](Schedule& log) { log.plan.orders.first().spots.swapItemsAt(0, 1); });
        QCOMPARE(desk.breaks().value("Answer Tea Ask"), 6);
        desk.change([](Schedule& log) { log.plan.orders.first().cancelled = kMonday.addDays(2); });
        QCOMPARE(playsOf(desk.log(), "P").size(), 8);
        QCOMPARE(desk.faults(), "");

        // What has aired stays a pair.
        desk.now = march(1);
        desk.change([](Schedule& log) { log.plan.orders.first().position = Position::Any; });
        QCOMPARE(playsOf(desk.log(), "P").size(), 6);
        QCOMPARE(desk.books(), (report::Delivery{.booked = 4, .scheduled = 4}));
    }

    void aBookendNeedsJustTwoSpots() {
        Sponsors desk;
        VERIFY_CONTAINS(desk.import(kSheet + kPair.left(kPair.indexOf('\n'))),
                        "needs two spots, and it has 1");
        VERIFY_CONTAINS(desk.import(kSheet + kPair + "P,Cars,Motors,Third,0:20,,,,,,\n"), "it has 3");
        VERIFY_CONTAINS(desk.import(kSheet + kPair.left(kPair.indexOf('\n')) + "\nP,Cars,,Long,1:20,,,,,,\n"),
                        "the pair lasts 1:35");
        desk.import(kSheet + kPair);
        desk.plan(3);
        desk.change([](Schedule& log) { log.plan.orders.first().spots.last().to = kMonday.addDays(1); });
        QCOMPARE(desk.breaksInWords(), "6 Ask Answer");
        QCOMPARE(desk.books().reason, "a bookend needs two spots, and it has 1 on 3 Mar 2027");
        desk.change([](Schedule& log) {
            log.plan.orders.first().spots.append({spot("Again", 10s), kMonday.addDays(2)});
        });
        QCOMPARE(desk.breaksInWords(), "3 Ask Again, 6 Ask Answer");
        QCOMPARE(desk.faults(), "");
    }

    void handsMoveBothHalvesOrNeither() {
        Sponsors desk;
        desk.import(kSheet + kPair + "T,Tea,,Tea,0:30,8 a day,2027-03-01,2027-03-01,,,\n");
        desk.plan(1);
        const auto teaAlone = [&] {
            const std::vector<Airing> teas = playsOf(desk.log(), "T");
            return *std::ranges::find(teas, 1, [](const Airing& one) { return one.item->entries.size(); });
        };
        const Place free = teaAlone().place;
        desk.change([&](Schedule& log) { movePick(log, pickOfSpot(playsOf(log, "P")[1]), free, desk.now); });
        QCOMPARE(desk.breaksInWords(), "3 Ask Tea Answer, 5 Tea");
        QCOMPARE(desk.log().at(free).entries.size(), 3);
        const std::vector<Airing> pairs = playsOf(desk.log(), "P");
        QVERIFY(!whyNotMove(desk.log(), pickOfSpot(pairs.front()), pairs.back().place, desk.now).isEmpty());
        VERIFY_CONTAINS(
            errorOf([&] { replaceCut(desk.log(), pickOfSpot(pairs.front()), spot("Other", 15s), desk.now); }),
            "half of a bookend");

        Sponsors broken = desk;
        broken.log().blocks[free.block].items[free.position].entries.removeLast();
        VERIFY_CONTAINS(broken.faults("position"), "half of a bookend");
        plan::mend(broken.station, broken.now);
        QCOMPARE(broken.breaksInWords(), "3 Ask Tea Answer, 5 Tea");

        desk.change([&](Schedule& log) { removePick(log, pickOfSpot(playsOf(log, "P")[1]), desk.now); });
        QCOMPARE(desk.breaksInWords(), "2 Ask Tea Answer, 6 Tea");
        QCOMPARE(desk.books().unplaced, 1);
        desk.change([&](Schedule& log) { removePick(log, pickOfSpot(playsOf(log, "T").front()), desk.now); });
        QCOMPARE(desk.faults(), "");
    }

    void aPairWithAMissedHalfIsMadeGoodWhole() {
        Sponsors desk;
        desk.import(kSheet + kPair);
        desk.plan(3);
        const Instant lost = playsOf(desk.log(), "P")[3].start;
        desk.reconcile([lost](const Airing& airing) { return airing.start != lost; });
        QCOMPARE(desk.breaksInWords(), "10 Ask Answer");
        QCOMPARE(desk.books(), (report::Delivery{.booked = 9, .scheduled = 9, .aired = 2, .missed = 1}));
        QCOMPARE(report::affidavitsOf(desk.log(), march(0), march(1)).first().aired.size(), 5);
        QCOMPARE(desk.faults(), "");
    }

    void theBoundCountsAPairAsOneTurn() {
        Sponsors desk;
        desk.import(kSheet + QByteArray(kPair).replace("3 a day", "11 a day"));
        desk.plan(1);
        const report::AdGap gap = report::adGapOf(desk.log(), desk.station.library, {}, desk.now);
        QCOMPARE(report::spotsInWords(gap), "8 of 11 spots");
        QCOMPARE(gap.placed, 8 * 35s);
        QCOMPARE(gap.mostFurther, 1);
        // With pairs taken out by hand, it still reaches what the log had.
        for (int count = 0; count < 5; ++count) {
            desk.change(
                [&](Schedule& log) { removePick(log, pickOfSpot(playsOf(log, "P").front()), desk.now); });
        }
        QVERIFY(report::adGapOf(desk.log(), desk.station.library, {}, desk.now).bound >= 8 * 35s);
    }

    void aLiveReadIsSwornToOnlyWhenConfirmed() {
        Sponsors desk;
        const QByteArray head = "id,advertiser,title,duration,plays,from,to,cart";
        const QByteArray tea = "T,Tea,Tea,0:30,8 a day,2027-03-01,2027-03-03,7";
        const QByteArray read = "R,Rolls,Rolls,0:20,3 a day,2027-03-01,2027-03-03,";
        desk.import(head + ",Script\n" + tea + ",\n" + read + ",\"=Fresh, <b>hot</b>\nrolls\"\n");
        desk.import(head + '\n' + read + '\n');
        desk.plan(3);
        QCOMPARE(playsOf(desk.log(), "R").front().cut->details->script, "=Fresh, <b>hot</b>\nrolls");
        QCOMPARE(desk.faults("no-file"), "");

        Sponsors listed = desk;
        listed.reconcile([](const Airing& airing) { return airing.cut->title == "Rolls"; });
        QCOMPARE(listed.books(1).aired, 3);
        QVERIFY(listed.log().missed.isEmpty());

        desk.reconcile([](const Airing& airing) { return airing.cut->title == "Tea"; });
        QCOMPARE(desk.books(1), (report::Delivery{.booked = 9, .scheduled = 9}));
        const auto sworn = [&] { return report::affidavitsOf(desk.log(), march(0), march(1)).first(); };
        QCOMPARE(sworn().aired.size(), 0);
        QCOMPARE(sworn().counts.unconfirmed, 3);
        std::vector<report::Outcome> reads = report::outcomesOf(desk.log(), march(0), march(1));
        std::erase_if(reads, [](const report::Outcome& one) { return one.order != "R"; });
        desk.change([&](Schedule& log) {
            report::markAired(log, reads[0]);
            report::strikeOut(log, reads[1]);
        });
        QCOMPARE(sworn().aired.size(), 1);
        QCOMPARE(playsOf(desk.log(), "R").size(), 10);

        desk.import(head + ",script\n" + read + ",\n");
        VERIFY_CONTAINS(desk.faults("no-file"), "Rolls");
    }

    void aCreditIsPartOfTheBreakBesideIt() {
        Sponsors desk;
        desk.addCredit();
        desk.log().rules.maxBreak = 90s;
        desk.import(kSheet + "T,Tea,,Tea,0:30,4 a day,2027-03-01,2027-03-01,,,\n"
                             "L,Loans,Money,Loans,0:20,1 a day,2027-03-01,2027-03-01,,,\n"
                             "F,Fast,,Fast,0:20,1 a day,2027-03-01,2027-03-01,first,,\n"
                             "X,Long,,Long,1:00,1 a day,2027-03-01,2027-03-01,,,\n");
        desk.plan(1);
        QCOMPARE(desk.breaks().value("Credit Tea") + desk.books(3).scheduled, 4);
        VERIFY_CONTAINS(desk.books(1).reason, "category Money");
        VERIFY_CONTAINS(desk.books(2).reason, "a credit or another order is first");
        QCOMPARE(desk.faults(), "");

        Entry& entry = desk.log().blocks[6].items[2].entries[0];
        entry.cut.edit().category = "money";
        entry.duration = 85s;
        VERIFY_CONTAINS(desk.faults("category"), "shares its break");
        VERIFY_CONTAINS(desk.faults("break-length"), "1:35 with its credit");
    }

    void aRivalIsNotMovedInBesideACredit() {
        Sponsors desk;
        const QList<Slot> plain = desk.log().plan.clocks[1].frame;
        desk.addCredit();
        desk.log().plan.clocks << Clock{"Plain", plain};
        desk.log().plan.grid << GridRow{"Plain", {.hours = hoursFrom(12, 13)}};
        desk.import(kSheet + "L,Loans,Money,Loans,0:20,1 a day,2027-03-01,2027-03-01,,,\n"
                             "T,Tea,,Tea,0:30,1 a day,2027-03-01,2027-03-01,,Plain,\n");
        desk.plan(1);
        VERIFY_CONTAINS(
            whyNotMove(desk.log(), pickOfSpot(playsOf(desk.log(), "L").front()), {6, 2}, desk.now),
            "same category");
        desk.change([](Schedule& log) { log.plan.orders.last().show.clear(); });
        desk.change(
            [&](Schedule& log) { movePick(log, pickOfSpot(playsOf(log, "T").front()), {6, 2}, desk.now); });
        QCOMPARE(desk.breaksInWords(), "3 Credit, 1 Credit Tea, 1 Loans");
    }
};

HOURBLOCK_TEST(SponsorshipTest)
#include "sponsorship_test.moc"
