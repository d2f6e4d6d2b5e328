#include "core/check/checker.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/formats/read/reading.h"
#include "core/model/running_order.h"
#include "core/plan/changes.h"
#include "core/report/as_run/outcomes.h"
#include "core/report/orders/delivery.h"
#include "core/stream/edits.h"
#include "tests/core/report/talk_station.h"
#include "tests/support/auditor.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

QDate day(int index) {
    return TalkStation::kFirstDay.addDays(index);
}

/// A talk station with room in every hour, and a clock that the test moves.
struct Office : TalkStation {
    Office() : TalkStation(Booking::kAllHours, {{15min, 4min}, {45min, 4min}}) {}

    Order& first() { return log().plan.orders.first(); }

    void bookRate(Per per, int plays, int days) {
        Order made = order("a", 30s, plays, days);
        made.per = per;
        book(made);
    }

    void amend(const std::function<void(Order&)>& change) {
        edit([&](Schedule&) { change(first()); }, now);
    }

    void planOn(int days) { plan::planAhead(station, days, std::nullopt, now); }

    /// So many of the first order's plays on that day did not air.
    void miss(int index, int count) {
        for (const Airing& play : playsOf(log(), first().id)) {
            if (play.start >= march(index) && count-- > 0) {
                log().missed << play.start;
            }
        }
        std::ranges::sort(log().missed);
        plan::mend(station, now);
    }

    QString import(const QByteArray& table) {
        const OrderMerge merge = mergeOrders(
            station, readBytes(table, "sheet", {.usualKind = Kind::Commercial, .keepsZeroPlays = true}).cuts,
            now);
        plan::mend(station, now);
        return describe(merge.skipped) + merge.warnings.join(u'\n');
    }

    /// "28 = 20 + 1 short + 7 to come", with the bonus if there is any.
    QString account(report::Days days = {}, int index = 0) {
        const report::Delivery one = report::deliveriesOf(log(), days, now).at(index);
        return QString::number(one.booked) + (one.bonus > 0 ? QString(" + %1 bonus").arg(one.bonus) : "") +
               QString(" = %1").arg(one.scheduled) +
               (one.unplaced > 0 ? QString(" + %1 short").arg(one.unplaced) : "") +
               (one.toCome > 0 ? QString(" + %1 to come").arg(one.toCome) : "");
    }

    QString unbalanced() {
        const auto addsUp = [](const report::Delivery& one) {
            return one.booked + one.bonus == one.scheduled + one.unplaced + one.toCome;
        };
        return std::ranges::all_of(report::deliveriesOf(log(), {}, now), addsUp)
                   ? ""
                   : "an account does not add up";
    }

    QString reason() { return report::deliveriesOf(log(), {}, now).first().reason; }

    /// How many of the first order's plays each title has.
    QString titles() {
        QMap<QString, int> counts;
        for (const Airing& play : playsOf(log(), first().id)) {
            ++counts[play.cut->title];
        }
        QStringList words;
        for (const auto& [title, count] : counts.asKeyValueRange()) {
            words << QString("%1 %2").arg(title).arg(count);
        }
        return words.join(u", ");
    }

    QString findings(const QString& code) {
        QStringList messages;
        for (const Finding& finding : check(log(), {.now = now})) {
            if (finding.code == code || (code.isEmpty() && finding.severity == Finding::Severity::Broken)) {
                messages << finding.message;
            }
        }
        return messages.join(u'\n');
    }

    Instant now = kBefore;
};

/// Makes every third order a bookend, ties every fourth to a clock, and has every fifth read live.
void addSponsorship(Order& order, qsizetype number) {
    if (number % 3 == 0) {
        order.position = Position::Bookend;
        order.spots.append(order.spots.first());
        order.spots.last().cut.edit().title += " again";
    }
    order.show = number % 4 == 0 ? "Talk" : "";
    order.spots.first().cut.edit().details.edit().script = number % 5 == 0 ? "Words" : "";
}

/// One random edit of the orders, the as-run or the plan. A `wild` one may give an order any other terms.
QString happen(Office& office, packing::Random& random, bool wild) {
    Schedule& log = office.log();
    const QDate today = Timeline(log.settings).wall(office.now).date;
    const int present = Timeline(log.settings).blockAt(office.now);
    const auto kind = random.below(10);
    if (kind < 2 || log.plan.orders.isEmpty()) {
        log.plan.orders << anyOrder(QString("O%1").arg(log.plan.orders.size()), random, today);
        addSponsorship(log.plan.orders.last(), log.plan.orders.size());
        return "book " + log.plan.orders.last().id;
    }
    Order& order = log.plan.orders[log.plan.orders.size() - 1 -
                                   random.below(std::min<qsizetype>(log.plan.orders.size(), 4))];
    if (wild && kind > 4 && kind < 7) {
        const Order terms = anyOrder({}, random, today.addDays(-random.between(0, 6)));
        std::tie(order.plays, order.per, order.booking, order.cancelled) =
            std::tie(terms.plays, terms.per, terms.booking, terms.cancelled);
        order.position = order.spots.size() == 2 && kind == 5
                             ? (order.isBookend() ? Position::Any : Position::Bookend)
                             : order.position;
        order.booking.overnight = random.chance(0.3) ? 3 : 0;
        return QString("%1 %2/%3 %4")
                   .arg(order.id)
                   .arg(order.plays)
                   .arg(perName(order.per), bookingInWords(order.booking)) +
               (order.booking.overnight > 0 ? " overnight" : "");
    }
    if (kind < 7) {
        return order.id + u' ' + amendAtRandom(order, random, today);
    }
    const std::vector<Airing> plays = playsOf(log, order.id);
    if (plays.empty()) {
        return "nothing";
    }
    const Airing play = plays.at(random.below(plays.size()));
    if (play.start < office.now && !log.missed.contains(play.start)) {
        log.missed.insert(std::ranges::lower_bound(log.missed, play.start) - log.missed.begin(), play.start);
        return order.id + " misses";
    }
    if (play.place.block > present && kind == 9) {
        const QString id = order.id;
        removePick(log, {play.place, play.entryIndex}, office.now);
        return id + " by hand";
    }
    return "nothing";
}

} // namespace

/// Every order's account adds up, whatever happens to it.
class BooksTest : public QObject {
    Q_OBJECT

private slots:
    void daysThatHavePassedKeepTheirTerms() {
        Office flight;
        flight.bookRate(Per::Flight, 28, 14);
        flight.planOn(14);
        flight.now = march(3);
        flight.amend([](Order& order) { order.booking.weekdays = 0x78; });
        QCOMPARE(flight.account(), "28 = 28");

        Office daily;
        daily.bookRate(Per::Day, 5, 14);
        daily.planOn(14);
        daily.now = march(7);
        daily.amend([](Order& order) { order.plays = 2; });
        QCOMPARE(daily.account({day(0), day(6)}), "35 = 35");
        QCOMPARE(daily.account(), "49 = 49");
        daily.now = march(8, 23, 50);
        daily.amend([](Order& order) { order.plays = 1; });
        QCOMPARE(daily.account(), "43 + 1 bonus = 44");
        QCOMPARE(daily.findings({}), "");
    }

    void makeGoodsOutliveNewCopyAndNewHours() {
        Office office;
        office.bookRate(Per::Day, 6, 14);
        office.planOn(14);
        office.now = march(2);
        office.miss(1, 4);
        QCOMPARE(office.account(), "84 = 84");
        office.amend([](Order& order) { order.booking.hours = hoursFrom(6, 19); });
        office.amend([](Order& order) { order.spots = {{spot("new", 20s)}}; });
        QCOMPARE(office.account(), "84 = 84");
        QCOMPARE(office.titles(), "a 12, new 76");
    }

    void whatIsMissedOrLapsesWaitsForTheNextPlan() {
        Office missed;
        missed.bookRate(Per::Day, 4, 14);
        missed.planOn(5);
        missed.now = march(5, 9);
        missed.miss(4, 3);
        QCOMPARE(missed.account(), "56 = 17 + 39 to come");
        missed.planOn(9);
        QCOMPARE(missed.account(), "56 = 56");

        for (const auto& [per, plays] : {std::pair(Per::Flight, 56), {Per::Week, 28}, {Per::Day, 4}}) {
            Office lapsed;
            lapsed.bookRate(per, plays, 14);
            lapsed.planOn(5);
            lapsed.now = march(8);
            QCOMPARE(lapsed.account(), "56 = 20 + 36 to come");
            Office never = lapsed;
            lapsed.planOn(6);
            QCOMPARE(lapsed.account(), "56 = 56");
            never.now = march(14);
            QCOMPARE(never.account(), "56 = 20 + 36 short");
            VERIFY_CONTAINS(never.reason(), "passed without a plan");
            VERIFY_CONTAINS(never.findings("unplaced"), "36 plays");
        }
    }

    void aCancellationKeepsWhatStandsAndWhatWasMissed() {
        Office office;
        office.bookRate(Per::Flight, 30, 10);
        office.planOn(10);
        office.now = march(1);
        office.amend([](Order& order) { order.cancelled = day(4); });
        QCOMPARE(office.account(), "12 = 12");
        office.miss(0, 2);
        QCOMPARE(office.account(), "12 = 12");
        office.now = march(6);
        office.amend([](Order& order) { order.cancelled = {}; });
        QCOMPARE(office.account(), "30 = 30");
    }

    void datesAfterItsLastDayBeginAnOrderAgain() {
        Office office;
        office.bookRate(Per::Flight, 10, 5);
        office.planOn(14);
        const auto redated = [&](Office copy, Instant now, int first, int last) {
            copy.now = now;
            copy.amend([&](Order& order) { order.booking = {day(first), day(last)}; });
            return copy;
        };
        for (const auto& [now, account] :
             {std::pair(march(0), "10 = 10"), {march(4, 23, 55), "20 = 20"}, {march(6), "20 = 20"}}) {
            Office renewed = redated(office, now, 7, 11);
            QCOMPARE(renewed.findings({}) + renewed.account(), account);
        }
        QCOMPARE(redated(redated(office, march(6), 7, 11), march(6, 1), 0, 4).account(), "10 = 10");
        Office restated = redated(redated(office, march(6), 7, 11), march(9), 0, 11);
        restated.amend([](Order& order) { order.plays = 20; });
        QCOMPARE(restated.findings({}) + restated.account(), "20 = 20");
    }

    void aCountByTheWeekThatTakesOverGetsTheRestOfTheWeek() {
        for (const auto& [per, plays] : {std::pair(Per::Flight, 28), {Per::Day, 2}}) {
            Office office;
            office.bookRate(per, plays, 14);
            office.planOn(14);
            office.now = march(5, 9);
            office.amend([](Order& order) {
                order.per = Per::Week;
                order.plays = 14;
            });
            QCOMPARE(office.findings({}) + office.account(), "28 = 28");
        }
    }

    void anEditUnderAClockThatRanAheadHoldsFromNow() {
        Office office;
        office.bookRate(Per::Day, 2, 5);
        office.planOn(5);
        office.edit([&](Schedule&) { office.first().plays = 3; }, march(400));
        office.now = march(1);
        plan::mend(office.station, office.now);
        QCOMPARE(office.account(), "14 = 14");
    }

    void copyTakesTurnsFromOnePlanToTheNext() {
        Office office;
        Order order = TalkStation::order("a", 30s, 1, 20);
        order.per = Per::Day;
        order.spots = {{.cut = spot("A", 30s), .share = 3}, {spot("B", 30s)}, {spot("C", 15s)}};
        office.book(order);
        for (int days = 0; days < 20; ++days) {
            office.planOn(1);
        }
        QCOMPARE(office.titles(), "A 12, B 4, C 4");
    }

    void theNightThatTheClocksSkipLosesNoPlay() {
        for (const auto& [per, plays, account] :
             {std::tuple(Per::Flight, 6, "6 = 6"), {Per::Day, 2, "6 = 4 + 2 short"}}) {
            Office office;
            Order order = TalkStation::order("a", 30s, plays);
            order.per = per;
            order.booking = {day(26), day(28), hoursFrom(1, 2)};
            office.book(order);
            plan::planAhead(office.station, 3, march(26), office.now);
            QCOMPARE(office.account(), account);
            QCOMPARE(office.findings("unplaced").contains("clocks skip"), per == Per::Day);
            office.now = march(27, 12);
            plan::mend(office.station, office.now);
            QCOMPARE(office.account(), "6 = 6");
        }
    }

    void copyHasDatesAndShares() {
        Office office;
        const QByteArray head = "id,advertiser,title,duration,plays,per,from,to,spot_from,spot_to,share\n";
        QCOMPARE(office.import(head + "a,Acme,Old,0:30,4,day,2027-03-01,2027-03-10,,2027-03-02,\n"
                                      "a,Acme,Long,0:45,,,,,2027-03-03,2027-03-08,3\n"
                                      "a,Acme,Short,0:15,,,,,2027-03-03,2027-03-08,1\n"),
                 "");
        office.planOn(5);
        QCOMPARE(office.titles(), "Long 9, Old 8, Short 3");
        QCOMPARE(office.account(), "40 = 20 + 8 short + 12 to come");
        VERIFY_CONTAINS(office.findings("unplaced"), "no spot that is valid on Tue 9 Mar");
        office.planOn(5);
        VERIFY_CONTAINS(office.findings("unplaced"), "valid on Tue 9 Mar and later days");
        Office passed = office;
        passed.now = march(11);
        plan::mend(passed.station, passed.now);
        VERIFY_CONTAINS(passed.reason(), "days without a valid spot");

        // The library's dates count too, and a spot that has expired gives up its turn.
        office.edit([&](Schedule&) { office.station.library[1].booking.to = day(4); });
        office.amend([](Order& order) { order.spots[2].to = {}; });
        QCOMPARE(office.titles(), "Long 9, Old 8, Short 23");
        QCOMPARE(office.account(), "40 = 40");
    }

    void aCartBelongsToOneAdvertiserAtATime() {
        Office office;
        addToLibrary(office.station,
                     {.title = "Blue", .duration = 3min, .artist = "Band", .file = "/blue.wav", .cart = "7"});
        const QByteArray head = "advertiser,title,duration,cart,file,plays,from,to\n";
        office.import(head + "Acme,Sale,0:30,100,,28,2027-03-01,2027-03-07\n");
        office.planOn(14);
        const Station before = office.station;
        const QByteArray bolt = head + "Bolt,Sale,0:30,0100,,7,2027-03-09,2027-03-12\n";
        VERIFY_CONTAINS(office.import(bolt), "Acme: Sale");
        VERIFY_CONTAINS(office.import(head + "Bolt,Sale,0:30,7,,7,2027-03-09,2027-03-12\n"), "Blue");
        VERIFY_CONTAINS(office.import(head + "Bolt,Sale,0:30,,/blue.wav,7,2027-03-09,2027-03-12\n"), "Blue");
        VERIFY_CONTAINS(office.import(head + ",Bikes,0:20,100,,7,2027-03-02,2027-03-04\n"), "Acme: Sale");
        VERIFY_CONTAINS(office.import("id," + head + "#1,Bolt,Bikes,0:20,200,,7,2027-03-02,2027-03-04\n"),
                        "that is the id of");
        // Acme's row is refused, so its cart stays its own.
        VERIFY_CONTAINS(office.import("id," + head +
                                      "B,Bolt,Bikes,0:20,100,,7,2027-03-02,2027-03-04\n#1,Acme,Sale,0:30,7,,"
                                      "28,2027-03-01,2027-03-07\n"),
                        "Acme: Sale");
        QVERIFY(office.station == before);
        Office easter = office;
        QCOMPARE(easter.import(head + "Acme,Easter,1:00,100,,7,2027-03-09,2027-03-12\n"), "");
        QCOMPARE(easter.titles(), "Sale 28");
        office.now = march(7);
        QCOMPARE(office.import(bolt), "");
        QCOMPARE(office.station.library.size(), 3);
        QCOMPARE(office.first().firstSpot().advertiser, "Acme");
        QCOMPARE(office.account() + ", " + office.account({}, 1), "28 = 28, 7 = 7");
        VERIFY_CONTAINS(office.import(head + "Acme,Sale,0:30,100,,28,2027-03-01,2027-03-14\n"), "Bolt: Sale");
    }

    void aSheetSaysWhatItsRowsComeTo() {
        Office office;
        const QByteArray head = "advertiser,title,duration,plays,from,to,hours\n";
        office.import(head + "Acme,Sale,0:30,14,2027-03-01,2027-03-07,06-10\n");
        office.planOn(7);
        Office twice = office;
        VERIFY_CONTAINS(twice.import(head + "Acme,Sale,0:30,14,2027-03-01,2027-03-07,16-19\n"),
                        "second order");
        office.now = march(2);
        QCOMPARE(office.import(head + "Acme,Sale,0:30,0,2027-03-01,2027-03-07,06-10\n"), "");
        QCOMPARE(office.account(), "0 + 4 bonus = 4");
    }

    void whatIsDoneByHandStays() {
        Office office;
        office.bookRate(Per::Day, 2, 3);
        office.planOn(3);
        const auto firstPlay = [&] {
            const Airing play = playsOf(office.log(), "a").front();
            return Pick{play.place, play.entryIndex};
        };
        office.edit([&](Schedule& log) { removePick(log, firstPlay(), office.now); });
        office.edit(
            [&](Schedule& log) { movePick(log, firstPlay(), playsOf(log, "a").back().place, office.now); });
        office.amend([](Order& order) { order.priority = 1; });
        QCOMPARE(office.account(), "6 = 5 + 1 short");
        QVERIFY(playsOf(office.log(), "a").front().start >= march(1));
        office.amend([](Order& order) { order.takenOut.clear(); });
        QCOMPARE(office.account(), "6 = 6");
    }

    void anHourThatIsUnlockedCatchesUp() {
        Office office;
        office.bookRate(Per::Flight, 4, 2);
        office.planOn(2);
        const int block = playsOf(office.log(), "a").front().place.block;
        office.edit([&](Schedule& log) { log.blocks[block].locked = true; });
        office.amend([](Order& order) { order.spots = {{spot("new", 20s)}}; });
        QCOMPARE(office.titles(), "a 1, new 3");
        office.edit([&](Schedule& log) { log.blocks[block].locked = false; });
        QCOMPARE(office.titles(), "new 4");
    }

    void aPinnedSongSurvivesAnotherClockOrIsNamed() {
        Station station = planned(radioStation(5, 1), 1);
        const auto holdsRequest = [&] {
            return std::ranges::any_of(runningOrder(*logOf(station), 14, 15),
                                       [](const Airing& one) { return one.cut->title == "Request"; });
        };
        edited(station, [](Station&, Schedule& log) {
            const auto airings = runningOrder(log, 14, 15);
            const auto isSong = [](const Airing& one) { return one.item->inStream() && !one.isCommercial(); };
            replaceCut(log, {std::ranges::find_if(airings, isSong)->place, 0}, song("Request", 4min, "Guest"),
                       {});
        });
        for (const SlotKind kind : {SlotKind::Music, SlotKind::Live}) {
            const Schedule before = *logOf(station);
            edited(station, [kind](Station&, Schedule& log) {
                log.plan.clocks << Clock{traitsOf(kind).name, {{.kind = kind, .at = 0min}}};
                log.plan.grid << GridRow{traitsOf(kind).name, {.hours = hoursFrom(14, 15)}};
            });
            QCOMPARE(holdsRequest(), kind == SlotKind::Music);
            QCOMPARE(plan::changesBetween(before, *logOf(station)).displaced.contains("Request"),
                     kind == SlotKind::Live);
        }
    }

    void theCheckerKeepsBooksOfItsOwn() {
        for (const auto& [per, plays] : {std::pair(Per::Flight, 28), {Per::Week, 14}, {Per::Day, 2}}) {
            Office office;
            office.bookRate(per, plays, 14);
            office.planOn(14);
            QCOMPARE(office.findings({}), "");
            const Airing play = playsOf(office.log(), "a").back();

            Office lost = office;
            lost.log().blocks[play.place.block].items[play.place.position].entries[0].order.clear();
            VERIFY_CONTAINS(lost.findings("out-of-balance"), "is owed 1 play");
            Office doubled = office;
            doubled.log().blocks[play.place.block].items[play.place.position].entries << *play.entry;
            VERIFY_CONTAINS(doubled.findings("out-of-balance"), "1 play more");
            Office listed = office;
            listed.log().unplaced << Unplaced{.order = "a", .day = day(3)};
            VERIFY_CONTAINS(listed.findings("out-of-balance"), "not owed");
            for (Office* wrong : {&lost, &doubled, &listed}) {
                plan::mend(wrong->station, wrong->now);
                QCOMPARE(wrong->findings("out-of-balance") + wrong->account(), "28 = 28");
            }

            for (const auto& [now, words] :
                 {std::pair(march(12), ""), {march(12, 1), "ends at"}, {march(14), "ended"}}) {
                office.now = now;
                QCOMPARE(office.findings("log-ends").mid(8, qstrlen(words) + (*words == 0 ? 9 : 0)), words);
            }
        }
    }

    /// Mending twice changes nothing, a hint changes no result, and three sets of books agree.
    void randomMonthsBalance() {
        const int months = qEnvironmentVariable("HOURBLOCK_MONTHS", "12").toInt();
        const int first = qEnvironmentVariableIntValue("HOURBLOCK_FIRST_SEED");
        for (int seed = first; seed < first + months; ++seed) {
            packing::Random random(seed);
            // In every third month time is short.
            const bool roomy = seed % 3 != 2;
            // In every fourth, orders change in ways that the auditor does not follow.
            const bool wild = seed % 4 == 3;
            Office office;
            office.log().rules.maxAdsPerHour = roomy ? std::nullopt : std::optional<Duration>(1min);
            office.log().plan.grid[1].booking.hours = roomy ? Booking::kAllHours : hoursFrom(8, 14);
            office.planOn(3);
            Auditor auditor(roomy);
            plan::Hint hint;
            QStringList steps{QString("seed %1").arg(seed)};
            const auto tell = qScopeGuard([&] {
                for (const QString& step : QTest::currentTestFailed() ? steps : QStringList()) {
                    qInfo().noquote() << step;
                }
            });
            for (office.now = march(0); office.now < march(31);
                 office.now += Duration(random.below(16 * 3'600'000))) {
                steps << Timeline(office.log().settings).iso(office.now).mid(5, 11) + u' ' +
                             happen(office, random, wild);
                Station unhinted = office.station;
                plan::mend(unhinted, office.now);
                plan::mend(office.station, office.now, {}, &hint);
                QVERIFY2(office.station == unhinted, "the hint counts");
                if (plannedCount(office.log()) < (office.now - march(-2)) / 1h && random.chance(0.2)) {
                    const Timeline timeline(office.log().settings);
                    const QDate next = timeline.wall(plan::nextStart(office.log(), office.now)).date;
                    plan::planAhead(office.station, static_cast<int>(random.between(1, 7)),
                                    timeline.instantOf(next, {0, 0}), office.now);
                    steps << "plan";
                }
                Station again = office.station;
                plan::mend(again, office.now);
                QVERIFY2(again == office.station, "mending twice");
                const QString fault =
                    (wild ? office.unbalanced() : auditor.faultIn(office.station, office.now)) +
                    office.findings({});
                QVERIFY2(fault.isEmpty(), qPrintable(fault));
            }
        }
    }
};

HOURBLOCK_TEST(BooksTest)
#include "books_test.moc"
