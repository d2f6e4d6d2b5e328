#include "core/formats/read/merge/clock_merge.h"
#include "core/model/clock_problems.h"
#include "tests/support/test.h"

#include <QStringEncoder>

using namespace hourblock;
using namespace std::chrono_literals;

class ClockReadingTest : public QObject {
    Q_OBJECT

    static ClockTable table(const QByteArray& rows) {
        return readClockBytes("clock,slot,what,at,within,length\n" + rows, "clocks.csv");
    }

    static Station stocked() {
        Station station;
        addToLibrary(station, {.title = "News", .duration = 3min});
        addToLibrary(station, {.title = "Song", .duration = 3min, .category = "Gold"});
        addToLibrary(station, {.title = "Pilot", .duration = 44min, .details = CutDetails{.series = "Tide"}});
        return station;
    }

private slots:
    void spellingsGiveTheSameClock_data() {
        QTest::addColumn<QByteArray>("bytes");
        const QString plain = "clock,slot,what,at,within,length,episodes\nNight,music,Gold=2; Jazz=1,:00,,,\n"
                              "Night,break,,:15,0:30,3:00,\nNight,show,Tide,:30,,,shuffled\n";
        QTest::newRow("plain") << plain.toUtf8();
        QTest::newRow("UTF-16") << QByteArray(QStringEncoder(QStringEncoder::Utf16LE).encode(plain));
        QTest::newRow("typed") << QByteArray(
            "Our clocks\r\n\r\n Slot ; CLOCK ; At ; What ; Length (s) ; Within ; Episodes\r\n"
            "Songs;Night;0;\"Gold=2; Jazz=1\"\r\n# ads\r\nBreak;;15:00;;180;±30s\r\n"
            "SHOW;night;xx:30;Tide;;;Random");
        QTest::newRow("hours first") << QString(plain).replace(",:", ",0:").toUtf8();
        QTest::newRow("saved by a spreadsheet") << QString(plain)
                                                       .replace(":15,0:30,3:00", "15:00:00,00:30:00,03:00:00")
                                                       .replace(",:30", ",30:00:00")
                                                       .toUtf8();
    }

    void spellingsGiveTheSameClock() {
        QFETCH(QByteArray, bytes);
        const Clock night{"Night",
                          {{SlotKind::Music, "Gold=2; Jazz=1", 0min},
                           {SlotKind::Break, {}, 15min, 30s, 3min},
                           {SlotKind::Show, "Tide", 30min, {}, {}, Episodes::Shuffled}}};
        QCOMPARE(readClockBytes(bytes, "clocks").clocks, QList<Clock>{night});
    }

    void identsBumpersAndLongShowsAreRead() {
        const QList<Slot> frame{{SlotKind::Ident, "Top", 0min},
                                {SlotKind::Show, "Tide", {}, {}, 90min, Episodes::Newest, "In", "Out", 2min}};
        QCOMPARE(readClockBytes("clock,slot,what,at,length,episodes,open,close,overrun\nA,ident,Top,:00\n"
                                "A,show,Tide,,1:30:00,newest,In,Out,2:00\n",
                                "clocks")
                     .clocks.value(0)
                     .frame,
                 frame);
    }

    void everyBadRowIsNamed() {
        const QString message =
            test::errorOf([] { table("A,musik,,,,\nA,banana,,,,\nA,break,,soon,,\nA,break,,,,3"); });
        VERIFY_CONTAINS(message, "clocks.csv, line 3: clock “A”: “banana” is not a slot");
        VERIFY_CONTAINS(message, "line 4: clock “A”: “soon” is no time in an hour");
        VERIFY_CONTAINS(message, "line 5: clock “A”: “3” could be seconds or minutes");
        VERIFY_CONTAINS(test::errorOf([] { readClockBytes("title,duration\nA,1:00", "x"); }),
                        "x: it is no table of clocks");
    }

    void aClockThatCannotWorkChangesNothing() {
        Station station = stocked();
        const QString message = test::errorOf([&] {
            mergeClocks(
                station,
                table("Fine,music\nA,break,,:75\nB,break,,:30\nB,live,Talk,:20\nC,music,Gold=x\nC,cut"));
        });
        VERIFY_CONTAINS(message,
                        "line 3: clock “A”, slot 1 (break): it starts at 1:15:00, past the end of the hour");
        VERIFY_CONTAINS(message,
                        "line 5: clock “B”, slot 2 (live): it starts at 20:00, which is out of order");
        VERIFY_CONTAINS(message, "line 6: clock “C”, slot 1 (music): the share of “Gold”");
        VERIFY_CONTAINS(message, "line 7: clock “C”, slot 2 (cut): it names no cut");
        QCOMPARE(station, stocked());
        QVERIFY(clockProblems({"Empty", {}}, {}, 1h).first().fatal);
    }

    void whatTheLibraryLacksIsAWarning() {
        Station station = stocked();
        const QStringList warnings =
            mergeClocks(
                station,
                table("A,cut,news,:00\nA,music,gold=1; Jazz=1\nA,cut,Ident\nA,cut,News,:58\n"
                      "B,show,Tide,:00\nB,shows,Films,:30\nC,break,,:59,,2:00\nD,break,,:59,1:00,2:00"))
                .warnings;
        QCOMPARE(warnings.size(), 6);
        VERIFY_CONTAINS(warnings[0], "line 3: clock “A”, slot 2 (music): the category “Jazz” is empty");
        VERIFY_CONTAINS(warnings[1], "the cut “Ident” is missing");
        VERIFY_CONTAINS(warnings[2], "“News” runs 1:00 past the end of the hour");
        VERIFY_CONTAINS(warnings[3], "too long for its 30:00: “Pilot” (44:00)");
        VERIFY_CONTAINS(warnings[4], "no series or category “Films”");
        VERIFY_CONTAINS(warnings[5], "a full break runs 1:00 past the end");
        QCOMPARE(logOf(station)->plan.clocks.size(), 4);
    }

    void clocksAreReplacedWholeByName() {
        Station station = stocked();
        mergeClocks(station, table("A,music\nA,break\nB,music\nC,music"));
        QCOMPARE(countsInWords(mergeClocks(station, table("a,live\nB,music\nD,music")).clocks),
                 "1 added, 1 updated, 1 unchanged");
        QCOMPARE(logOf(station)->plan.clocks.first(), (Clock{"a", {{SlotKind::Live}}}));
        QCOMPARE(logOf(station)->plan.clocks.size(), 4);
    }

    void gridRows() {
        const GridTable grid =
            readGridBytes("Days;Hours;Clock;From;Weeks\nSun;20-02;Jazz;;\nM-F;Drive;Talk;;1st & last\n"
                          ";;Special;25/03/2027;every other week",
                          "grid", {.dayparts = {{"drive", {.hours = 0x70000}}}});
        QCOMPARE(
            grid.rows,
            QList<GridRow>({{"Jazz", {.hours = 0xF00003, .weekdays = 0x40, .overnight = 2}},
                            {"Talk", {.hours = 0x70000, .weekdays = 0x1F}, {.ofMonth = 1 | Weeks::kLast}},
                            {"Special", {.from = {2027, 3, 25}}, {.every = 2}}}));
        const QString message = test::errorOf([] {
            readGridBytes("days,hours,clock,weeks\nMon,06-10,,\nMon,,A,6th\nMon,,A,every 2\nMon,9-5,A,",
                          "grid");
        });
        for (const char* part : {"line 2: it names no clock", "line 3: “6th” names no weeks",
                                 "line 4: “every 2” counts weeks from a first date", "line 5: “9-5”"}) {
            VERIFY_CONTAINS(message, part);
        }
    }

    void theGridIsReplacedWholeOrNotAtAll() {
        Station station = stocked();
        mergeClocks(station, table("Day,music"));
        const auto replace = [&](const QByteArray& rows) {
            replaceGrid(station, readGridBytes("days,clock\n" + rows, "grid"));
        };
        replace("Mon,Day\nTue,Day");
        replace("Wed,DAY\nThu,default");
        const QList<GridRow> kept{{"Day", {.weekdays = 0x04}}, {kDefaultClock, {.weekdays = 0x08}}};
        QCOMPARE(logOf(station)->plan.grid, kept);
        VERIFY_CONTAINS(test::errorOf([&] { replace("Mon,Day\nTue,Dya"); }),
                        "grid, line 3: there is no clock “Dya”");
        QCOMPARE(logOf(station)->plan.grid, kept);
    }
};

HOURBLOCK_TEST(ClockReadingTest)
#include "clock_reading_test.moc"
