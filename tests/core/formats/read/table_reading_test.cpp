#include "tests/core/formats/read/outline.h"
#include "tests/support/test.h"

#include <QStringEncoder>

using namespace hourblock;
using namespace std::chrono_literals;
using test::outline;

class TableReadingTest : public QObject {
    Q_OBJECT

    static void addCases(std::initializer_list<std::array<const char*, 3>> cases) {
        QTest::addColumn<QByteArray>("input");
        QTest::addColumn<QString>("expected");
        for (const auto& [name, input, expected] : cases) {
            QTest::newRow(name) << QByteArray(input) << QString(expected);
        }
    }

    static Record firstCut(const QByteArray& bytes, const ReadOptions& options = {}) {
        return readBytes(bytes, "input", options).cuts.first();
    }

private slots:
    void formsGiveTheCleanResult_data() {
        const char* clean = "News p 3:25|Soap c 0:30";
        addCases({
            {"plain", "title,kind,duration\nNews,programme,3:25\nSoap,commercial,0:30\n", clean},
            {"milliseconds", "title,kind,duration_ms\nNews,programme,205000\nSoap,commercial,30000", clean},
            {"CR", "title;kind;duration\rNews;song;3:25\rSoap;ad;:30\r", clean},
            {"CR CR LF", "title\tkind\tduration\r\r\nNews\twhite\tPT3M25S\r\r\nSoap\tblack\t30s\r\r\n",
             clean},
            {"spaces and case",
             " TITLE , Kind , Duration \n News , Program , 3m 25s \n\"Soap\" , \"AD\" , 0:30", clean},
            {"title and total",
             "Monday\nLength:,3:55\n\ntitle,kind,duration\nNews,song,3:25\n,,\nSoap,ad,0:30\nTotal,,3:55",
             clean},
            {"bare total", "title,kind,duration\nNews,song,3:25\nSoap,ad,0:30\n,,3:55\nExported by Ann",
             clean},
            {"no header", "News,programme,3:25\nSoap,commercial,0:30", clean},
            {"no header, reordered", "Monday\n1\t3:25\tsong\tNews\n2\t0:30\tspot\tSoap", clean},
            {"German", "Titel;Art;Dauer (Sek.)\nNews;Sendung;205,0\nSoap;Werbung;30", clean},
            {"French", "Durée;Type;Titre\n3:25;émission;News\n0:30;pub;Soap", clean},
            {"unknown language", "Teitl,Math,Hyd\nNews,programme,3:25\nSoap,ad,0:30", clean},
            {"units row", "title,kind,duration\n,,s\nNews,song,205\nSoap,ad,30", clean},
            {"separator hint", "sep=;\ntitle;kind;duration\nNews;song;3:25;\nSoap;ad;0:30;", clean},
            {"thousands", "title;kind;Duration (ms)\nNews;song;205.000\nSoap;ad;30 000", clean},
            {"exponent", "title,kind,duration_ms\nNews,song,2.05E+05\nSoap,ad,30000.0", clean},
            {"ragged", "title,kind,duration,artist\nNews,song,3:25\nSoap,ad,0:30,,see Ann", clean},
            {"joined", "title,kind,duration\nNews,song,3:25\n\xEF\xBB\xBFtitle,kind,duration\nSoap,ad,0:30",
             clean},
            {"Markdown", "```\n|title|kind|duration|\n|---|---|---|\n|News|song|3:25|\n|Soap|ad|0:30|\n```",
             clean},
            {"split columns", "title,kind,minutes,seconds\nNews,song,3,25\nSoap,ad,,30", clean},
            {"start and end", "start,end,title,kind\n23:58:00,00:01:25,News,song\n00:01:25,00:01:55,Soap,ad",
             clean},
            {"time of day", "Time,Title,Type,Length\n06:00,News,song,3:25\n06:04,Soap,ad,0:30", clean},
            {"advertiser", "title,advertiser,length\nNews,,3:25\nSoap,Acme,0:30", clean},
            {"lined up",
             "Monday\nTitle    Artist   Kind   Length\n------------\nNews              song     3:25\nSoap   "
             "  Ann Bee  ad       0:30",
             clean},
            {"single spaces", "title kind duration\nThe News song 3:25\nSoap ad 0:30",
             "The News p 3:25|Soap c 0:30"},
            {"commercials among genres",
             "title,type,duration\nNews,Quiz,3:25\nSoap,Advert,0:30\nC,Opera,1:00",
             "News p 3:25|Soap c 0:30|C p 1:00"},
            {"yes and no", "title,commercial,duration\nNews,no,3:25\nSoap,TRUE,0:30", clean},
            {"hours and minutes", "title,hours,minutes\nFilm,1,30\nNews,,5", "Film p 1:30:00|News p 5:00"},
            {"saved by Excel", "title,kind,duration\nFilm,show,58:30:00\nSoap,ad,00:30",
             "Film p 58:30|Soap c 0:30"},
            {"saved by LibreOffice", "title,kind,duration\nNews,song,03:25:00\nSoap,ad,00:30:00", clean},
            {"long shows", "title,kind,duration\nNight,show,3:00:00\nSoap,ad,0:00:30",
             "Night p 3:00:00|Soap c 0:30"},
            {"Serato",
             "name,artist,start time,playtime\nSet,,\"1.3.2027, 18.00.00 CET\",00:03:25\nNews,Ann,18.00.00 "
             "CET,00:03:25",
             "News p 3:25|!2"},
            {"Mp3tag with a semicolon",
             "Title;Artist;Year;Length;Size;\nA;Ann;1999;205;8 MB;\nB;Ann; Bob;1999;200;8 MB;\nC;Cy;;260;8 "
             "MB;",
             "A p 3:25|C p 4:20|!3"},
            {"AzuraCast", "path,title,artist,album,length\na.mp3,News,Ann,X,205.0\nb.mp3,B,Bob,Y,0.0",
             "News p 3:25|!3"},
            {"Exportify in another language", "Lag,Heiti,Lengd (ms)\nspotify:track:a1,News,205000",
             "News p 3:25"},
            {"iTunes", "Name\tArtist\tAlbum\tKind\tTime\tPlays\nNews\tAnn\tB\tMPEG audio file\t205\t0",
             "News p 3:25"},
            {"Exportify", "Nom du titre,\tTempo,\tDurée du titre (ms)\nNews,120.5,205000", "News p 3:25"},
            {"mAirList",
             "Title,Artist,Filename,Duration,EffectiveDuration\nA,B,a.mp3,210.5,205.123\nC,D,c.mp3,190.1,",
             "A p 3:25.123|C p 3:10.1"},
            {"Rivendell",
             "CART_NUMBER,TYPE,GROUP_NAME,TITLE,LENGTH,START_POINT,END_POINT\r\n"
             "1,audio,MUSIC,News,3:25,100,205500\r\n2,audio,TRAFFIC,Soap,:30,-1,-1\r\n",
             "News p 3:25.4|Soap c 0:30"},
            {"typed lines", "Hello, World 3:25\n\nHarbour Motors 30s\nnonsense",
             "Hello, World p 3:25|Harbour Motors p 0:30|!4"},
            {"titles like kinds", "News,1:00\nSport,2:00\nWeather,3:00\nDrama,4:00",
             "News p 1:00|Sport p 2:00|Weather p 3:00|Drama p 4:00"},
            {"Rivendell without a header",
             "2,1,audio,TRAFFIC,Soap,,,,,,,,,,,,,,Cut 1,,2_1.wav,:29,0,29900,-1,-1,-1,-1,-1,-1,-1,-1,",
             "Soap c 0:29.9"},
            {"one-letter titles", "A\tAnn\t3:20\nB\tBob\t3:10", "A p 3:20|B p 3:10"},
            {"twelve-hour clock", "show,start,end\nDawn,6:00 AM,9:00 AM\nLate,22:00,24:00",
             "Dawn p 3:00:00|Late p 2:00:00"},
            {"real zero", "title,kind,duration\nA,song,0\nB,ad,0", "A p 0:00|B c 0:00"},
            {"songs named like furniture", "Time,6:53\nTitle,3:00\nTotal,2:00",
             "Time p 6:53|Title p 3:00|Total p 2:00"},
            {"quotes", "title,duration\n\"A, \"\"B\"\"\nC\",1:00\n\"Al\" Y,2:00\nbad,x",
             "A, \"B\"\nC p 1:00|\"Al\" Y p 2:00|!5"},
            {"stray quotes", "title\tduration\n\"Heroes\t1:00\nMix 12\"\t2:00",
             "\"Heroes p 1:00|Mix 12\" p 2:00"},
            {"formula guard", "title,duration\n'=1+1,1:00\n''@x,1:00\n'Tis,1:00",
             "=1+1 p 1:00|'@x p 1:00|'Tis p 1:00"},
            {"bad rows",
             "title,kind,duration\nA,song,1:00\nB,banana,1:00\nC,ad,soon\nD,ad,-1:00\nE,,1:00\ngarbage",
             "A p 1:00|!3|!4|!5|!6|!7"},
            {"shifted cells", "title,year,seconds,genre\nA,1999,200,Pop\nB, the sequel,1999,200,Pop",
             "A p 3:20|!3"},
            {"bare among spelled", "title,kind,duration\nA,song,3:00\nB,song,45\nC,song,2:00",
             "A p 3:00|C p 2:00|!3"},
            {"decimal comma", "title;duration\nA;29,9", "A p 0:29.9"},
            {"own export",
             "block,start,index,title,kind,duration,duration_ms\n0,x,1,Film,programme,60:00,3600000\n"
             "1,x,1,Film,programme,5:00,300000\n1,x,,Ident,filler,0:05,5000\n1,x,0,A,commercial,0:10,10000\n"
             "1,x,0,A,commercial,0:10,10000",
             "A c 0:10|A c 0:10|Film p 1:05:00|Ident f 0:05"},
        });
    }

    void formsGiveTheCleanResult() {
        QFETCH(QByteArray, input);
        QFETCH(QString, expected);
        QCOMPARE(outline(input), expected);
    }

    void problemsNameTheirCause_data() {
        addCases({
            {"seconds or minutes", "title,kind,duration\nDrama,programme,45\nSoap,ad,30",
             "line 2: “45” could be seconds or minutes; set the unit (--unit"},
            {"hours by the starts", "Time,Title,Duration\n06:00,A,3:00\n09:00,B,1:30\n10:30,C,0:30",
             "--unit"},
            {"timecode", "title,duration\nA,00:00:30:12", "--frame-rate"},
            {"comma", "title;seconds\nA;1,800\nB;30", "--decimal-mark"},
            {"point", "title;seconds\nA;1.800\nB;30", "--decimal-mark"},
            {"date", "title,duration,from\nA,0:30,03/04/2027", "--date-order"},
            {"no duration", "title,artist,year\nA,B,1999", "--column duration="},
            {"header only", "title,kind,duration\n", "input: it holds no cuts"},
            {"empty", " \n", "input: it is empty"},
            {"all bad", "title,kind,duration\nA,banana,1:00", "line 2: “banana” is not a kind"},
            {"binary", "\x01\x02\x03\x04\x05\x06", "not text"},
            {"old workbook", "\xD0\xCF\x11\xE0\xA1", "save it as xlsx"},
            {"web page", "<html><body>Not found</body></html>", "HTML"},
        });
    }

    void problemsNameTheirCause() {
        QFETCH(QByteArray, input);
        QFETCH(QString, expected);
        VERIFY_CONTAINS(test::errorOf([&] { readBytes(input, "input"); }), expected);
    }

    void optionsOverrideGuesses() {
        QCOMPARE(outline("title,duration\nA,45", {.durations = {Unit::Minutes}}), "A p 45:00");
        QCOMPARE(outline("title,duration\nA,1:30", {.durations = {Unit::Hours}}), "A p 1:30:00");
        QCOMPARE(outline("title;seconds\nA;1,800", {.durations = {.decimalMark = u'.'}}), "A p 30:00");
        QCOMPARE(outline("title,duration\nA,00:00:30:12", {.durations = {.frameRate = 25}}), "A p 0:30.48");
        QCOMPARE(outline("title,kind,duration\nA,x,1:00", {.kind = Kind::Commercial}), "A c 1:00");
        QCOMPARE(outline("A~1:00", {.delimiter = u'~'}), "A p 1:00");
        QCOMPARE(outline("title,duration\nA,1:00", {.headerLine = 0}), "A p 1:00|!1");
        QCOMPARE(outline("title,duration,b,c\nA,1:00,B,2:00",
                         {.columns = {{Field::Title, "B"}, {Field::Length, "4"}}}),
                 "B p 2:00");
        QCOMPARE(outline("title,kind,duration\nA,ad,1:00", {.columns = {{Field::Kind, ""}}}), "A p 1:00");
        VERIFY_CONTAINS(outline("title,duration\nA,1:00", {.columns = {{Field::Title, "x"}}}),
                        "only “title”, “duration”");
        QCOMPARE(outline("title,duration\n\xE4,1:00", {.encoding = "windows-1251"}), "д p 1:00");
    }

    void guessesAreReported() {
        const Survey survey = surveyBytes("Spring\nName;Length\nSoap;30\nTea;20", "spots.csv");
        QCOMPARE(outline(survey), "Soap c 0:30|Tea c 0:20");
        QCOMPARE(survey.detection.headerLine, 2);
        QCOMPARE(survey.detection.delimiter, u';');
        QCOMPARE(survey.detection.unit, Unit::Seconds);
        QCOMPARE(survey.detection.columns.value(Field::Length), 1);
        for (const char* part : {"--unit", "--kind", "line 1 “Spring”"}) {
            VERIFY_CONTAINS(survey.reading.notes.join(u'\n'), part);
        }
        QVERIFY(readBytes("title,kind,duration\nA,ad,0:30", "plain.csv").notes.isEmpty());
    }

    void encodings_data() {
        QTest::addColumn<QString>("title");
        QTest::addColumn<QByteArray>("encoding");
        QTest::addColumn<bool>("mark");
        for (const char* name : {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
            QTest::addRow("%s", name) << "Café 春 🎵" << QByteArray(name) << false;
            QTest::addRow("%s with mark", name) << "Café 春 🎵" << QByteArray(name) << true;
        }
        QTest::newRow("Western") << "Kathy’s café à Zürich" << QByteArray("windows-1252") << false;
        QTest::newRow("one accent") << "é" << QByteArray("windows-1252") << false;
        QTest::newRow("Polish") << "Zażółć gęślą jaźń" << QByteArray("windows-1250") << false;
        QTest::newRow("Russian") << "Утренние новости и погода" << QByteArray("windows-1251") << false;
        QTest::newRow("little Japanese") << "油表オコカギ" << QByteArray("Shift_JIS") << false;
        QTest::newRow("little Chinese") << "新闻联播" << QByteArray("GBK") << false;
        QTest::newRow("little Korean") << "아침 뉴스" << QByteArray("EUC-KR") << false;
        QTest::newRow("Japanese") << "朝のニュースと天気予報です" << QByteArray("Shift_JIS") << false;
    }

    void encodings() {
        QFETCH(QString, title);
        QFETCH(QByteArray, encoding);
        QFETCH(bool, mark);
        const QString text = (mark ? "\uFEFF" : "") + ("title,duration\n" + title + ",1:00\n");
        QCOMPARE(firstCut(QStringEncoder(encoding.constData()).encode(text)).title, title);
    }

    void mixedEncodingsAndAccentsAreMended() {
        QCOMPARE(outline("title,duration\nCafé,1:00\nZo\xEB,1:00\nCafe\u0301,1:00"),
                 "Café p 1:00|Zoë p 1:00|Café p 1:00");
    }

    void ordersAndFixedEvents() {
        const QByteArray orders = "title,advertiser,duration,plays,from,to,days,hours,cart,category\n"
                                  "Soap,Acme,0:30,12,03/04/2027,25/04/2027,Mon-Fri,06-10,007,Home\n"
                                  "Tea,Leaf,0:30,many\nJam,Pot,0:30,1,2027-05-02,2027-05-01\n";
        const Cut soap{
            .title = "Soap",
            .kind = Kind::Commercial,
            .duration = 30s,
            .advertiser = "Acme",
            .category = "Home",
            .cart = "007",
            .booking = {.from = {2027, 4, 3}, .to = {2027, 4, 25}, .hours = 0x3C0, .weekdays = 0x1F}};
        QCOMPARE(cutsOf({firstCut(orders)}).first(), soap);
        QCOMPARE(firstCut(orders).terms->plays, 12);
        QCOMPARE(outline(orders), "Soap c 0:30|!3|!4");
        QCOMPARE(firstCut("title,duration,from\nA,0:30,03/04/2027", {.dateOrder = DateOrder::MonthFirst})
                     .booking.from,
                 QDate(2027, 3, 4));
        QCOMPARE(firstCut("title,at,duration\nNews,:00,5:00").terms->at, FixedTime());
        QCOMPARE(firstCut("Title;Length;Path;Filename;\nA;254;D:\\M\\;a.mp3;").file, "D:\\M\\a.mp3");
    }

    void cancellingStopsTheReading() {
        std::stop_source stop;
        double furthest = 0;
        const Progress progress{stop.get_token(), [&](double fraction) {
                                    furthest = fraction;
                                    if (fraction > 0.2) {
                                        stop.request_stop();
                                    }
                                }};
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 readBytes(QByteArray("A,1:00\n").repeated(5000), "input", {}, progress));
        QVERIFY(furthest > 0.2 && furthest < 0.3);
    }
};

HOURBLOCK_TEST(TableReadingTest)
#include "table_reading_test.moc"
