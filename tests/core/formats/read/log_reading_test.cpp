#include "tests/core/formats/read/outline.h"
#include "tests/support/test.h"

#include <QDir>

using namespace hourblock;
using test::outline;

class LogReadingTest : public QObject {
    Q_OBJECT

    static void addCases(std::initializer_list<std::array<const char*, 3>> cases) {
        QTest::addColumn<QByteArray>("input");
        QTest::addColumn<QString>("expected");
        for (const auto& [name, input, expected] : cases) {
            QTest::newRow(name) << QByteArray(input) << QString(expected);
        }
    }

private slots:
    void aClockTimeIsAStart_data() {
        addCases({
            {"listing", "time,title\n06:00,A\n06:30,B\n07:15,C", "A p 30:00|B p 45:00|!4"},
            {"across midnight", "Start,Show\n11pm,A\n1:30 am,B\n2am,C", "A p 2:30:00|B p 30:00|!4"},
            {"no header", "06:00,Dawn\n09:00,Desk\n12:30,Lunch", "Dawn p 3:00:00|Desk p 3:30:00|!3"},
            {"typed", "06:00 Dawn\n09:00 - Desk\n12:30 Lunch", "Dawn p 3:00:00|Desk p 3:30:00|!3"},
            {"hours by another name", "HORA;PROGRAMA\n6:00;Barco\n9:30;Plaza\n12:00;Jazz",
             "Barco p 3:30:00|Plaza p 2:30:00|!4"},
            {"channels",
             "channel,start,title\n1,2027-03-01T23:00Z,A\n2,2027-03-01T23:15Z,X\n1,2027-03-02T01:30+01:00,"
             "B\n2,2027-03-01T23:45Z,Y",
             "A p 1:30:00|X p 30:00|!4|!5"},
            {"newest first", "Time,Artist,Song\n00:03:10,Al,D\n23:59:00,Al,C\n23:55:30,Bo,B\n23:52:00,Cy,A",
             "C p 4:10|B p 3:30|A p 3:30|!2"},
            {"the hour after midnight",
             "Time,Artist,Song\n00:00:10,Al,A\n00:03:40,Al,B\n00:07:30,Bo,C\n00:11:00,Cy,D\n00:14:00,Cy,E",
             "A p 3:30|B p 3:50|C p 3:30|D p 3:00|!6"},
            {"a long gap and a jump back",
             "Played "
             "at,Artist,Song\n22:52,Al,A\n22:56,Al,B\n23:00,Bo,C\n23:55,Cy,D\n23:58,Cy,E\n21:00,Di,F\n21:03,"
             "Di,G",
             "A p 4:00|B p 4:00|D p 3:00|F p 3:00|!4|!6|!8"},
            {"dates in either order",
             "Date,Start,Title\n3/1/2027,23:00,A\n3/2/2027,01:00,B\n3/2/2027,02:00,C",
             "A p 2:00:00|B p 60:00|!4"},
            {"a broadcast day",
             "date,start,title\n2027-03-01,23:30,A\n,01:00,B\n,25:30,C\n2027-03-02,06:00,D",
             "A p 1:30:00|B p 30:00|C p 4:30:00|!5"},
            {"days as headings", "Time,Programme\nMonday,\n6pm,A\n11pm,B\nTuesday,\n6am,C",
             "A p 5:00:00|B p 7:00:00|!6"},
            {"seconds since 1970", "timestamp,artist,title\n1803880800,Al,A\n1803881010,Bo,B", "A p 3:30|!3"},
            {"ranges", "Day,Time,Show\nMon-Fri,6-9am,A\nSat,10pm-2am,B\nSun,09:00 – 12:30,C",
             "A p 3:00:00|B p 4:00:00|C p 3:30:00"},
            {"weekdays in the cells", "Mon 6am,Mon 9am,Dawn\nSun 11pm,Mon 1 am,Owls",
             "Dawn p 3:00:00|Owls p 2:00:00"},
            {"the show's length is not the song's",
             "Playlist Duration,Time,Artist,Song,Duration\n2:00:00,6:01:10 AM,Al,A,\n2:00:00,6:04:40 "
             "AM,Bo,B,\n2:00:00,6:08:00 AM,Cy,C,",
             "A p 3:30|B p 3:20|!4"},
            {"a column for each day", "HORA,LUNES,MARTES\n0:00,Noche,Noche\n9:30,Plaza,\n18:00,Jazz,-",
             "Noche p 9:30:00|Plaza p 8:30:00|Jazz p 6:00:00|Noche p 18:00:00"},
            {"repeated cells and twelve hours",
             "Time,Mon,Tue\n10:00,Dawn,\n11:00,Dawn,Jazz\n12:00,,\n1:00,,\n2:00,Rock,\n3:00,Rock,",
             "Dawn p 2:00:00|Rock p 2:00:00|Jazz p 60:00"},
            {"Icecast",
             "01/Mar/2027:06:00:00 +0000|/live|212|Al - A|B\n01/Mar/2027:06:03:30 +0000|/live|230|Bo - C",
             "A|B p 3:30|!2"},
            {"Rivendell as played", "06:00:00 06:00:02 00:03:30 00:03:31  20001 Low Tide", "Low Tide p 3:31"},
            {"lengths in order stay lengths",
             "Title,Artist,Time\nA,Al,5:10\nB,Bo,4:10\nC,Cy,3:10\nD,Di,2:10\nE,Ed,1:10",
             "A p 5:10|B p 4:10|C p 3:10|D p 2:10|E p 1:10"},
            {"long mixes stay long", "Name,Artist,Time\nA,Al,1:02:00\nB,Al,2:00:30\nC,Al,1:30:10",
             "A p 1:02:00|B p 2:00:30|C p 1:30:10"},
        });
    }

    void aClockTimeIsAStart() {
        QFETCH(QByteArray, input);
        QFETCH(QString, expected);
        QCOMPARE(outline(input), expected);
    }

    void theNextReadingIsTried_data() {
        addCases({
            {"genres under kind",
             "title,kind,duration\nA,zpr,5:00\nB,pub,5:00\nC,mag,5:00\nD,jingle,0:05\nE,ad,0:30\nF,dok,5:"
             "00\nG,hud,5:00",
             "A p 5:00|B p 5:00|C p 5:00|D f 0:05|E c 0:30|F p 5:00|G p 5:00"},
            {"one title throughout",
             "Campaign,Duration,Title\nTea,0:30,Late Quiz\nJam,0:15,Late Quiz\nPie,0:20,Late Quiz",
             "Tea c 0:30|Jam c 0:15|Pie c 0:20"},
            {"codes", "ID1,DA0001,Ident,0:10\nCOM,DA0901,Spring sale,0:30\n100,DA0102,North Road,3:05",
             "Ident p 0:10|Spring sale c 0:30|North Road p 3:05"},
            {"dates", "1 Mar 2027,Tea,0:30\n2 Mar 2027,Jam,0:15", "Tea p 0:30|Jam p 0:15"},
        });
    }

    void theNextReadingIsTried() {
        QFETCH(QByteArray, input);
        QFETCH(QString, expected);
        QCOMPARE(outline(input), expected);
        VERIFY_CONTAINS(readBytes(input, "input").notes.join(u' '),
                        "so it was read another way; to change that");
    }

    void whatCannotBeBelievedStops_data() {
        addCases({
            {"times out of order",
             "Time,Artist,Song\n22:52:10,Al,A\n22:56:00,Al,B\n09:02:00,Bo,C\n09:06:30,Cy,D\n08:01:00,Cy,E",
             "“Time” holds times of day, but most of them do not lead up to the next; to read the rows that "
             "do, choose it (--column start=1)"},
            {"lengths or starts", "Title,Time\nA,5:31\nB,6:01\nC,7:15", "--column start="},
            {"nothing but zeros", "name,missing duration\nA,0\nB,0\nC,0",
             "most rows have no duration in “missing duration”"},
            {"typed times of day", "Dawn 06:00:00\nDesk 09:00:00", "looks like a time of day"},
        });
    }

    void whatCannotBeBelievedStops() {
        QFETCH(QByteArray, input);
        QFETCH(QString, expected);
        const Survey survey = surveyBytes(input, "input");
        VERIFY_CONTAINS(survey.problem, expected);
        QVERIFY(survey.needs);
    }

    void aChoiceSettlesADoubt() {
        const QByteArray log = "Time,Artist,Song\n22:52:10,Al,A\n22:56:00,Al,B\n09:02:00,Bo,C\n08:01:00,Cy,D";
        QCOMPARE(outline(log, {.columns = {{Field::Start, "1"}}}), "A p 3:50|!3|!4|!5");
        VERIFY_CONTAINS(outline(log, {.columns = {{Field::Length, "1"}}}), "A p 22:52:10");
        QCOMPARE(outline("Start Time,Name\n06:00:00,A\n07:00:00,B\n07:30:00,C",
                         {.columns = {{Field::Length, "Start Time"}}}),
                 "A p 60:00|B p 30:00|!4");
        QCOMPARE(outline("a,b,c\nX,06:00,06:45", {.columns = {{Field::Start, "b"}, {Field::End, "c"}}}),
                 "X p 45:00");
        QCOMPARE(outline("channel,start,title\nOne,06:00,A\nTwo,06:10,X\nOne,07:00,B", {.channel = "one"}),
                 "A p 60:00|!4");
    }

    void theProgrammeAroundASpotIsNotItsTitle() {
        QCOMPARE(outline("program_name,creative_name,duration_seconds\nLate Quiz,Tea,30\nNews,Jam,15"),
                 "Tea c 0:30|Jam c 0:15");
        QCOMPARE(outline("Station\tDuration\tMainTitle\nHB\t10:00\tNews\nTV\t0:15\tTrailer"),
                 "News p 10:00|Trailer p 0:15");
    }

    void theSharedCasesComeOutRight() {
        if (test::sharedPath("cases").isEmpty()) {
            QSKIP("The shared cases are not here");
        }
        // Each with its column of items. The totals of orders count every play.
        for (const auto& [list, column] :
             {std::pair("reading/expected.tsv", 1), std::pair("public/manifest.tsv", 6)}) {
            QFile table(test::sharedPath(QString("cases/") + list));
            QVERIFY(table.open(QIODevice::ReadOnly));
            for (table.readLine(); !table.atEnd();) {
                const QStringList cells = QString::fromUtf8(table.readLine()).split(u'\t');
                const ReadOptions options{.dayparts = {{"Prime", {}}, {"Morning Drive", {}}, {"EM", {}}}};
                const Reading reading =
                    surveyPath(QFileInfo(table).dir().filePath(cells[0]), options).reading;
                Duration total{};
                for (const Record& record : reading.cuts) {
                    total += record.playTime() * std::max(record.terms->plays, 1);
                }
                if (cells[column + 1] != u"none") {
                    QCOMPARE(QString("%1 %2 %3")
                                 .arg(cells[0])
                                 .arg(reading.cuts.size() + reading.skipped.size())
                                 .arg(total.count()),
                             cells[0] + u' ' + cells[column] + u' ' + cells[column + 1]);
                }
            }
        }
    }
};

HOURBLOCK_TEST(LogReadingTest)
#include "log_reading_test.moc"
