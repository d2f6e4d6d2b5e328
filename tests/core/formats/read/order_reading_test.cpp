#include "core/formats/read/plain_table.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "tests/core/formats/read/outline.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

using namespace hourblock;

class OrderReadingTest : public QObject {
    Q_OBJECT

    /// Each cut's kind and booking as the plain table spells them, then "!7" for each skipped line.
    static QString bookings(const QByteArray& table, const ReadOptions& options = {}) {
        const Survey survey = surveyBytes(table, "input", options);
        QStringList rows;
        for (const Record& cut : survey.reading.cuts) {
            QStringList cells{kindName(cut.kind).left(1)};
            for (const Field field :
                 {Field::Plays, Field::From, Field::To, Field::Days, Field::Hours, Field::At, Field::Id,
                  Field::Per, Field::Priority, Field::Position, Field::Cancelled, Field::Pauses}) {
                cells.append(fieldText(cut, field));
            }
            rows.append(cells.join(u' ').simplified());
        }
        for (const Skipped& skipped : survey.reading.skipped) {
            rows.append(u'!' + QString::number(skipped.line));
        }
        return rows.join(u'|');
    }

    /// `spellings` are parted by "|". They all give `plain`, or are all refused when that is "refused".
    static void check(Field field, const QString& plain, const QString& spellings) {
        for (const QString& spelling : spellings.split(u'|')) {
            const QString table = QString("title\tduration\t%1\nA\t0:30\t%2").arg(fieldName(field), spelling);
            const QList<Record> cuts = surveyBytes(table.toUtf8(), "input").reading.cuts;
            QCOMPARE(spelling + " = " + (cuts.isEmpty() ? "refused" : fieldText(cuts.first(), field)),
                     spelling + " = " + plain);
        }
    }

private slots:
    void days() {
        check(Field::Days, "Mon-Fri",
              "M-F|mon thru fri|Monday to Friday|Mon.–Fri.|Week days|weekdays only|MTWTF|M T W Th "
              "F|M,Tu,W,Th,F|MTWTF--|"
              "YYYYYNN|1111100|XXXXX..|Mo bis Fr|ma-vr|ma t/m vr|du lundi au "
              "vendredi|lun-vie|seg-sex|Mondays-Fridays|пн-пт");
        check(Field::Days, "Sat-Sun",
              "SaSu|Sat & Sun|sat/sun|Week-end|-----SS|Sa+So|Wochenende|za, zo|sáb y dom");
        check(Field::Days, "Mon, Wed, Fri", "MWF|Mon Wed Fri|Mo;Mi;Fr|M-W-F--|Mon, Weds and Fri");
        check(Field::Days, "Tue, Thu", "TuTh|Tues, Thurs|Di, Do|-T-T---");
        check(Field::Days, "Tue-Fri", "ma-ve");
        check(Field::Days, "", "lu-do|M-Su|Every day|24/7|all");
        check(Field::Days, "refused",
              "T|S|MT|ma|1-5|7|Mon-|Mon-Fri except Wed|not Sunday|0000000|no weekends");
    }

    void hours() {
        check(Field::Hours, "06-10",
              "6-10|06:00 – 10:00|0600-1000|6-10am|6a-10a|6 a.m. to 10 "
              "a.m.|6am-10|06:00-09:59|6h-10h|06h00-10h00|"
              "6-10 Uhr|6.00-10.00|between 6 and 10|from 6 till 10|6,7,8,9|06:00:00-10:00:00");
        check(Field::Hours, "15-19", "3-7pm|3p-7p|3pm-7|3:00-7:00 PM|15-19");
        check(Field::Hours, "10-14", "10-2pm|10am-2");
        check(Field::Hours, "12-15", "noon-3pm|12n-3p|12-3pm|noon to 3");
        check(Field::Hours, "19-24", "7p-12m|7pm-midnight|19-00|19:00-23:59|7-12am");
        check(Field::Hours, "22-02", "22-2|10-2am|10pm-2am");
        check(Field::Hours, "06-10, 16-19", "06-10 16-19|6-10am & 4-7pm|06-10/16-19");
        check(Field::Hours, "", "ROS|24h|any|0-24");
        check(Field::Hours, "refused",
              "9-5|12-2|06:30-10|13pm-15|6-25|24|morning|6-Oct|Oct-06|2027-10-06|6/10|46301");
    }

    void fixedTimes() {
        check(Field::At, ":00", ":00|xx:00|hourly|Top of the hour|every hour at :00|:00:00");
        check(Field::At, ":15", "15 past|:15 hourly|15 minutes past the hour|*:15");
        check(Field::At, "18:30", "18.30|1830|6:30 PM|6:30p|18h30|18:30 Uhr|daily at 18:30|18:30:00");
        check(Field::At, "12:00", "noon|12pm|12h");
        check(Field::At, "00:00", "midnight|24:00|0:00");
        check(Field::At, "refused", "15|:60|hourly 12:30|:30 daily|daily|,|soon");
        QCOMPARE(bookings("title;duration;at\nNews;2:00;:00, :30\nPrayer;1:00;06:00 18:00"),
                 "p :00|p :30|p 06:00|p 18:00");
    }

    void playsAndDates() {
        check(Field::Plays, "12", "12|12.0|12,00|12x|×12|12 spots|1.2E+01|１２");
        check(Field::Plays, "1200", "1,200|1 200|1.200");
        check(Field::Plays, "refused", "0|-1|2.5|1.000|3 per month|1000001");
        check(Field::Plays, "refused", "n/a|1.25E+01");
        check(Field::Cart, "10001", "10,001|10 001|１０００１|10001.0|1.0001E+04");
        check(Field::Cart, "007", "007");
        check(Field::To, "", "TFN|open|-");
    }

    void headers_data() {
        QTest::addColumn<QByteArray>("table");
        QTest::addColumn<QString>("expected");
        const auto add = [](const char* name, const char* table,
                            const char* expected = "c 12 2027-03-01 2027-03-25 Mon-Fri 06-10") {
            QTest::newRow(name) << QByteArray(table) << QString(expected);
        };
        add("traffic sheet",
            "Client,Spot,Length,Spots,Start,End,Day,Time\nAcme,Tea,30,12,3/1/27,3/25/27,M-F,6a-10a");
        add("remarks in headers", "Title,Duration,Plays (total),From (date),To (incl.),Days,Hours "
                                  "(24h)\nTea,:30,12,2027-03-01,2027-03-25,Mon-Fri,06-10");
        add("hours in two columns", "Title,Len,Plays,Start date,End date,Days,Start time,End "
                                    "time\nTea,:30,12,1 Mar 2027,25 Mar 2027,Mon-Fri,6 am,10:00");
        add("German",
            "Titel;Kunde;Länge;Anzahl;von;bis;Tage;Uhrzeit\nTea;Acme;30;12;1.3.27;25.3.27;Mo-Fr;6-10 Uhr");
        add("a column for each day", "title,duration,plays,M,T,W,T,F,S,S\nTea,:30,2,x,,no,✓,0,,1",
            "c 2 Mon, Thu, Sun");
        add("from and to as hours", "title,duration,plays,from,to\nTea,:30,2,06:00,10:00", "c 2 06-10");
        add("hourly under another name", "title,time,duration\nNews,:00,5:00\nNoon,12:30,9:00",
            "p :00|p 12:30");
        add("a log is no order", "start,title,advertiser,duration\n2027-03-01 06:00,Tea,Acme,0:30", "c");
        add("play counts", "title,artist,duration,plays\nA,Ann,3:00,0\nB,Bob,3:00,7", "p|p");
        add("unquoted list", "title,duration,plays,days\nA,:30,1,Sat\nB,:30,1,Sat,Sun\nC,:30,1,Sun,",
            "c 1 Sat|c 1 Sun|!3");
        add("all terms",
            "id,title,duration,plays,per,priority,position,cancelled\nA7,Tea,:30,3,Daily,-2,First,2027-03-"
            "03\n"
            "B,Jam,:30,3,,high,,no\nC,Bad,:30,3,month,,,\nD,Bad,:30,3,,,middle,",
            "c 3 A7 day -2 first 2027-03-03|c 3 B 1|!4|!5");
        add("per in the header", "title,duration,Spots/wk\nTea,:30,3", "c 3 week");
        add("per in the cell", "title,duration,plays\nTea,:30,3 per day\nJam,:30,4/week", "c 3 day|c 4 week");
        add("a library's id and position", "id,position,title,artist,duration,plays\n7,first,A,Ann,3:00,9",
            "p");
        add("no plays for a song", "title,kind,duration,plays\nA,song,3:00,n/a\nB,ad,0:30,n/a\nC,ad,0:30,-",
            "p|c|!3");
        add("a show that pauses", "title,duration,at,pauses\nMatch,2:00:00,15:00,yes", "p 15:00 yes");
        add("a header of two lines",
            "Station,Slot,Number of,Spot\n,,spots,length (s)\nHarbour FM,07:00-07:30,2,30\n"
            "Harbour FM,08:00-08:30,0,30\nHarbour FM,08:30-11:15,1,30\nTotal Harbour FM,,3,30",
            "c 2 07-08|c 1 09-11");
        add("a total that is not first", "Spots,Length,Station\n2,:30,A\n1,:30,A\n3,:30,Total A:", "c 2|c 1");
        add("dates above the header", "Start date:,1 Mar 2027,End date:,25 Mar "
                                      "2027\nSpot,Length,Spots,Days,Time\nTea,:30,12,M-F,6a-10a");
        add("a column for each date",
            "March 2027\nDaypart,Len,1-Mar,2-Mar,3-Mar,Total "
            "Spots\n,,M,T,W,\n6a-10a,:30,2,,x,3\n3p-7p,:60,0,0,0,0\nTotal,,2,0,1,3",
            "c 2 2027-03-01 2027-03-01 06-10|c 1 2027-03-03 2027-03-03 06-10");
        add("days below their month",
            "Client,Spot,Length,March "
            "2027,,,\n,,,1,2,3,4\nOak,Loaf,:30,2,,,\nVela,Boat,:15,,1,soon,\nVela,Bus,:15,,,,4\n,,,2,0,0,4",
            "c 2 2027-03-01 2027-03-01|c 4 2027-03-04 2027-03-04|!4");
        add("a column for each week", "id,title,duration,12/27/2027,1/3/2028\nA,Loaf,0:30,10,12",
            "c 10 2027-12-27 2028-01-02 A/2027-12-27|c 12 2028-01-03 2028-01-09 A/2028-01-03");
        add("an advertiser called Total Gym",
            "advertiser,title,duration,plays\nAcme,A,:30,2\nTotal Gym,B,:30,2", "c 2|c 2");
        add("an advertiser called Total",
            "advertiser,title,duration,plays,days\nAcme,A,:30,1,Sat\nTotal,B,:30,2,", "c 1 Sat|c 2");
    }

    void headers() {
        QFETCH(QByteArray, table);
        QFETCH(QString, expected);
        QCOMPARE(bookings(table), expected);
    }

    void anAgencysSheetNamesItsClientAndNeedsItsYear() {
        const Record spot =
            readBytes("Client: Oak Bakery\nCampaign:,Spring\nLength,Spots\n:30,2", "input").cuts.first();
        QCOMPARE(spot.advertiser + u'/' + spot.title, "Oak Bakery/Spring");
        VERIFY_CONTAINS(surveyBytes("title,duration,3/1,3/2\nLoaf,0:30,10,12", "input").problem,
                        "have no year");
    }

    void dayparts() {
        const QByteArray table =
            "title,duration,plays,daypart\nA,:30,1,Prime\nB,:30,1,\"Drive, 12-13\"\nC,:30,1,PRIME";
        const Survey survey = surveyBytes(table, "input");
        QCOMPARE(survey.needs, Setting::Daypart);
        VERIFY_CONTAINS(survey.problem, "--daypart");
        QCOMPARE(survey.detection.unknownDayparts, QStringList({"Prime", "Drive"}));
        QCOMPARE(bookings(table,
                          {.dayparts = {parseDaypart("prime = Sat-Sun 20-01"), parseDaypart("Drive=4-7pm")}}),
                 "c 1 Sat-Sun 20-01|c 1 12-13, 16-19|c 1 Sat-Sun 20-01");
    }

    void columnsThatWerePassedOverAreNamed() {
        const Reading reading = readBytes("title,duration,Plays (per month),huors\nTea,:30,3,06-10", "input");
        QCOMPARE(reading.cuts[0].booking, Booking());
        VERIFY_CONTAINS(reading.notes.join(u' '), "nothing was read from “Plays (per month)”, “huors”");
    }

    void whatIsWrittenReadsBack() {
        QVERIFY(rc::check([] {
            const Cut cut{.booking = {.hours = *rc::gen::inRange<quint32>(1, Booking::kAllHours + 1),
                                      .weekdays = *rc::gen::inRange<quint8>(1, Booking::kAllWeekdays + 1)}};
            Booking read;
            parseHours(fieldText(cut, Field::Hours), read);
            RC_ASSERT(read.hours == cut.booking.hours && read.overnight == 0);
            RC_ASSERT(parseWeekdays(fieldText(cut, Field::Days)) == cut.booking.weekdays);
        }));
    }
};

HOURBLOCK_TEST(OrderReadingTest)
#include "order_reading_test.moc"
