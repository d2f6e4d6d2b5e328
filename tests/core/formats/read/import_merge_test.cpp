#include "core/formats/read/merge/order_merge.h"
#include "core/formats/read/reading.h"
#include "core/model/text.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

using namespace hourblock;
using namespace std::chrono_literals;

class ImportMergeTest : public QObject {
    Q_OBJECT

    static QList<qsizetype> merge(Station& station, const QList<Cut>& cuts) {
        QList<Record> records = recordsOf(cuts);
        const MergeCounts counts = mergeIntoLibrary(station, records);
        return {counts.added, counts.updated, counts.unchanged, counts.repeated};
    }

    static QList<Record> rows(const QByteArray& table) {
        return readBytes(table, "input", {.usualKind = Kind::Commercial}).cuts;
    }

    static QString book(Station& station, const QByteArray& table) {
        const OrderMerge merge = mergeOrders(station, rows(table), {});
        return (countsInWords(merge.orders) + u'\n' + describe(merge.skipped)).trimmed();
    }

    /// "A 10: Tea 0:30 #1" for each order: its id, plays, and each spot with its id.
    static QString booked(const Station& station) {
        QStringList orders;
        for (const Order& order : logOf(station)->plan.orders) {
            orders.append(order.id + u' ' + QString::number(order.plays) + u':');
            for (const auto& [spot, from, to, share] : order.spots) {
                orders.last() +=
                    QString(" %1 %2 #%3").arg(spot->title, formatDuration(spot->duration)).arg(spot->id);
            }
        }
        return orders.join(u'|');
    }

private slots:
    void importingAgainUpdatesAndKeepsIds() {
        Station station;
        merge(station, {{.title = "Intro", .duration = 10s},
                        {.title = "Intro", .duration = 20s},
                        {.title = "Tea", .duration = 30s, .category = "Drink", .cart = "007"},
                        {.title = "Old name", .duration = 5s, .file = "/a.mp3"}});
        QCOMPARE(merge(station, {{.title = "Intro", .duration = 21s},
                                 {.title = "Intro", .duration = 10s},
                                 {.title = "Tea 2", .duration = 20s, .cart = "7"},
                                 {.title = "New name", .duration = 5s, .file = "/a.mp3"},
                                 {.title = "New name", .duration = 5s, .file = "/a.mp3"},
                                 {.title = "New name", .duration = 5s, .file = "/b.mp3"}}),
                 QList<qsizetype>({1, 3, 1, 1}));
        for (Cut& cut : station.library) {
            cut.source = {};
        }
        QCOMPARE(station.library,
                 QList<Cut>({{.title = "Intro", .duration = 10s, .id = 1},
                             {.title = "Intro", .duration = 21s, .id = 2},
                             {.title = "Tea 2", .duration = 20s, .category = "Drink", .cart = "7", .id = 3},
                             {.title = "New name", .duration = 5s, .file = "/a.mp3", .id = 4},
                             {.title = "New name", .duration = 5s, .file = "/b.mp3", .id = 5}}));
    }

    void importingTwiceNeverGrowsTheLibrary() {
        QVERIFY(rc::check([] {
            QList<Cut> cuts(*rc::gen::inRange(0, 12));
            const auto word = [] { return QString(*rc::gen::element("", "a", "b")); };
            for (Cut& cut : cuts) {
                cut = {.title = word(),
                       .duration = 1s * *rc::gen::inRange(0, 2),
                       .file = word(),
                       .cart = word()};
            }
            Station station;
            merge(station, cuts);
            const Station once = station;
            const QList<qsizetype> counts = merge(station, cuts);
            RC_ASSERT(!!(station == once));
            RC_ASSERT(counts[2] + counts[3] == cuts.size());
        }));
    }

    void recordsComeBackAsTheLibraryHasThem() {
        Station station;
        merge(
            station,
            {{.title = "Solo", .duration = 1min, .artist = "Ann"},
             {.title = "Tea", .kind = Kind::Commercial, .duration = 30s, .category = "Drink", .cart = "7"}});
        QList<Record> records =
            rows("title,kind,artist,duration,cart,plays,hours,at\nTea,ad,,0:30,7,4,06-10,\n"
                 "Tea,ad,,0:30,7,2,16-19,\nDuet,song,Ann & Bob,3:00,,,20-24,\nNews,show,,2:00,,,06-18,:00");
        mergeIntoLibrary(station, records);
        QStringList found;
        for (const Record& record : std::as_const(records)) {
            found << QString("%1 %2 %3/%4")
                         .arg(record.id)
                         .arg(record.category, hoursText(record.booking),
                              hoursText(findCut(station.library, record.id)->booking));
        }
        QCOMPARE(found, QStringList({"2 Drink 06-10/", "2 Drink 16-19/", "3  20-24/20-24", "4  06-18/"}));
        QCOMPARE(records[2].details->credits, QStringList({"Ann", "Bob"}));
        QVERIFY(records[3].details->reserved && !records[2].details->reserved);
        QCOMPARE(ordersAmong(records).last().firstSpot().id, 2);
        QCOMPARE(fixedEventsAmong(records).first().cut->id, 4);
    }

    void partsOfOneFileAreSeparateCuts() {
        Station station;
        for (const char* part : {"One,,5:00", "Two,5:00,", "Two,5:01,"}) {
            QList<Record> records =
                rows("file,duration,title,cue_in,cue_out\n/a.wav,9:00," + QByteArray(part));
            mergeIntoLibrary(station, records);
        }
        merge(station, {{.title = "One", .duration = 9min, .file = "/a.wav"}});
        QCOMPARE(station.library.size(), 2);
        QCOMPARE(station.library[0].playTime(), 5min);
        QCOMPARE(station.library[1].playTime(), 239s);
    }

    void aCutsFixedTimesAreReplaced() {
        Station station;
        const auto fix = [&](const QByteArray& table) {
            QList<Record> records = rows("title;duration;at\n" + table);
            mergeIntoLibrary(station, records);
            return countsInWords(mergeFixedEvents(station, records));
        };
        QCOMPARE(fix("Song;3:00;"), "none");
        QVERIFY(logOf(station) == nullptr);
        QCOMPARE(fix("News;2:00;:00, :30\nPrayer;1:00;06:10"), "2 added");
        QCOMPARE(fix("News;2:00;:15\nPrayer;1:00;06:10"), "1 updated, 1 unchanged");
        QStringList times;
        for (const FixedEvent& event : logOf(station)->rules.fixedEvents) {
            times << fixedTimeText(event.time);
        }
        QCOMPARE(times, QStringList({"06:10", ":15"}));
    }

    void anIdAgainUpdatesAndSharedIdsTakeTurns() {
        Station station;
        const QByteArray header = "id,title,duration,plays,per\n";
        QCOMPARE(book(station, header + "A,Tea,0:30,10,day\nB,Jam,0:15,3,week\nA,Milk,0:30,,"), "2 added");
        QCOMPARE(booked(station), "A 10: Tea 0:30 #1 Milk 0:30 #2|B 3: Jam 0:15 #3");
        QCOMPARE(book(station, header + "B,Jam,0:20,4,week\n#1,New,0:10,1,day\n,Newer,0:10,1,day"),
                 "2 added, 1 updated");
        QCOMPARE(booked(station),
                 "A 10: Tea 0:30 #1 Milk 0:30 #2|B 4: Jam 0:20 #3|#1 1: New 0:10 #4|#2 1: Newer 0:10 #5");
        VERIFY_CONTAINS(
            book(station, header + "B,Jam,0:20,4,week\nB,Other,0:20,5,week"),
            "1 unchanged\ninput, line 3: an earlier row of the order “B” has another value for “plays”");
    }

    void aRowWithoutAnIdFindsItsOrder() {
        Station station;
        const QByteArray header = "advertiser,title,duration,plays,from,to,hours\n";
        const QByteArray first = header + "Leaf,Tea,0:30,10,2027-03-01,2027-03-07,06-10\n"
                                          "Leaf,Tea,1:00,2,2027-03-01,2027-03-07,06-10\n";
        QCOMPARE(book(station, first), "2 added");
        QCOMPARE(book(station, first), "2 unchanged");
        QCOMPARE(book(station, header + "LEAF,Tea,1:00,5,2027-03-01,2027-03-09,06-10\n"
                                        "Leaf,Tea,0:30,7,2027-03-01,2027-03-07,16-19"),
                 "1 added, 1 updated");
        QCOMPARE(booked(station), "#1 10: Tea 0:30 #1|#2 5: Tea 1:00 #2|#3 7: Tea 0:30 #1");
    }

    void anotherOrdersNamesakeIsNoCorrection() {
        Station station;
        const QByteArray header = "id,title,duration,plays,per\n";
        book(station, header + "A,Tea,0:30,1,day");
        book(station, header + "B,Tea,1:00,1,day\nC,Tea,0:30,1,day");
        book(station, header + "C,Tea,0:20,1,day");
        QCOMPARE(booked(station), "A 1: Tea 0:30 #1|B 1: Tea 1:00 #2|C 1: Tea 0:20 #3");
        QCOMPARE(station.library.first().duration, 30s);
    }

    void aCancellationOutlivesATableWithoutTheColumn() {
        Station station;
        book(station, "id,title,duration,plays,per,cancelled,priority\nA,Tea,0:30,1,day,2027-03-03,2");
        QCOMPARE(book(station, "id,title,duration,plays,per\nA,Tea,0:30,1,day"), "1 unchanged");
        QCOMPARE(book(station, "id,title,duration,plays,per,cancelled\nA,Tea,0:30,1,day,"), "1 updated");
        QVERIFY(logOf(station)->plan.orders[0].cancelled.isNull());
        QCOMPARE(logOf(station)->plan.orders[0].priority, 2);
    }

    void nonsenseIsListedAndTheRestGoIn() {
        Station station;
        Schedule& log = ensureLog(station);
        log.rules.maxBreak = 3min;
        log.plan.clocks = {{"Talk", {{SlotKind::Live}}},
                           {"Tight", {{SlotKind::Break, {}, {}, {}, 1min}, {SlotKind::Live}}}};
        log.plan.grid = {{"Talk", {.hours = 0b01}}, {"Tight", {.hours = 0b10}}};
        const QStringList lines = book(station, "title,duration,plays,from,to,days,hours\n"
                                                "Endless,0:30,5,,,,\n"
                                                "Unbroken,0:30,5,,2027-03-07,,00-01\n"
                                                "Long,1:01,5,,2027-03-07,,00-02\n"
                                                "Longer,3:01,5,,2027-03-07,,\n"
                                                "Never,0:30,5,2027-03-01,2027-03-02,Sun,\n"
                                                "Fine,1:00,5,,2027-03-07,,00-02")
                                      .split(u'\n');
        QCOMPARE(lines.size(), 6);
        VERIFY_CONTAINS(lines[1], "line 2: order “Endless”: it has no end");
        VERIFY_CONTAINS(lines[2], "line 3: order “Unbroken”: there is no break in hours 00-01");
        VERIFY_CONTAINS(lines[3], "lasts 1:01, and the longest break in its hours is 1:00");
        VERIFY_CONTAINS(lines[4], "the longest break in its hours is 3:00");
        VERIFY_CONTAINS(lines[5], "none of its dates falls on its days");
        QCOMPARE(booked(station), "#1 5: Fine 1:00 #1");
        QCOMPARE(station.library.size(), 1);
    }
};

HOURBLOCK_TEST(ImportMergeTest)
#include "import_merge_test.moc"
