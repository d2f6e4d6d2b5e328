#include "core/formats/read/plain_table.h"
#include "core/formats/read/reading.h"
#include "core/model/series_problems.h"
#include "tests/support/test.h"

using namespace hourblock;

class DetailReadingTest : public QObject {
    Q_OBJECT

private slots:
    /// The first cut's length, then each detail that it has.
    void details_data() {
        QTest::addColumn<QByteArray>("input");
        QTest::addColumn<QString>("expected");
        const auto add = [](const char* name, const char* input, const char* expected) {
            QTest::newRow(name) << QByteArray(input) << QString(expected);
        };
        const char* cued = "3:20 cue_in=0:01.5 cue_out=3:15 segue=3:10";
        add("spelled cues", "title,duration,cue_in,cue_out,segue\nA,3:20,0:01.5,3:15,3:10", cued);
        add("seconds", "title,duration_ms,Cue In,Cue Out,Segue\nA,200000,1.5,195,190", cued);
        add("milliseconds", "title,duration_ms,cue_in,cue_out,segue\nA,200000,1500,195000,190000", cued);
        add("units in headers", "title,length,Cue in (ms),cue_out_ms,segue (s)\nA,3:20,1500,195000,190",
            cued);
        add("mAirList",
            "Title,Artist,Filename,Duration,EffectiveDuration,CueIn,CueOut,StartNext\nA,B,a.mp3,200,188.5,1."
            "5,195,190",
            cued);
        add("Rivendell",
            "CART_NUMBER,TITLE,LENGTH,START_POINT,END_POINT,SEGUE_START_POINT\n1,A,3:13,1500,195000,190000",
            "3:15 cue_in=0:01.5 cue_out=3:15 segue=3:10");
        add("VLC", "#EXTINF:200,A\n#EXTVLCOPT:start-time=1.5\n#EXTVLCOPT:stop-time=195\na.mp3",
            "3:20 cue_in=0:01.5 cue_out=3:15");
        add("Liquidsoap",
            R"(annotate:duration="200",liq_cue_in="1.5",liq_cue_out="195",liq_cross_start_next="190":/a.mp3)",
            cued);
        add("Liquidsoap's overlap",
            R"(annotate:duration="200",liq_cue_in="1.5",liq_cue_out="195",liq_cross_duration="5":/a.mp3)",
            cued);
        add("ffplayout", R"({"program": [{"in": 1.5, "out": 195, "duration": 200, "source": "a.mp4"}]})",
            "3:20 cue_in=0:01.5 cue_out=3:15");
        add("mAirList's markers",
            "<Playlist><PlaylistItem Class='File'><Duration>200</Duration><Markers><Marker Type='CueIn' "
            "Position='1,5'/>"
            "<Marker Type='StartNext' Position='190'/><Marker Type='FadeOut' Position='193'/><Marker "
            "Type='CueOut' Position='195'/>"
            "</Markers></PlaylistItem></Playlist>",
            cued);
        add("a cue sheet",
            "TITLE \"Tides\"\nFILE \"a.wav\" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:01:30\nTRACK 02 AUDIO\nINDEX "
            "00 03:10:00\nINDEX 01 03:15:00",
            "3:15 cue_in=0:01.4 cue_out=3:15 album=Tides");
        add("unset cues", "title,duration,cue_in,cue_out,segue\nA,3:20,0,0,-1", "3:20");
        add("a segue that is a flag", "title,duration,segue\nA,3:20,yes", "3:20 tags=segue");
        add("our own log",
            R"({"blocks": [{"items": [{"kind": "programme", "cuts": [{"title": "A", "duration_ms": 60000, "cue_in_ms": 5000}]}]}]})",
            "1:05 cue_in=0:05");
        add("as inspect writes it",
            R"({"cuts": [{"title": "A", "duration_ms": 60000, "cue_in_ms": 5000, "file_ms": 65000}]})",
            "1:05 cue_in=0:05");

        const char* episode = "22:00 series=Harbour Street season=1 episode=2";
        add("columns", "title,duration,series,season,episode\nA,22:00,Harbour Street,Season 1,02", episode);
        add("no title", "series,episode,duration\nHarbour Street,S01E02,22:00", episode);
        add("in the title", "title,duration\nHarbour Street - s01e02 - The Storm,22:00", episode);
        add("with an x", "title,duration\nHarbour Street 1x02,22:00", episode);
        add("in the file", "title,duration,file\nThe Storm,22:00,/tv/Harbour.Street.S01E02.720p.mkv",
            episode);
        add("in the folder", "file,duration\n/tv/Harbour Street/Season 1/S01E02.mkv,22:00", episode);
        add("a British series", "title,duration,series,episode\nA,22:00,3,4", "22:00 season=3 episode=4");
        add("a song", "title,artist,duration\nRoute 2x12,Ann,3:00", "3:00");
        add("a picture size", "title,duration\nTest card 1920x1080,22:00", "22:00");

        add("breaks", "title,duration,breaks\nA,22:00,14:56.5 8:16", "22:00 breaks=8:16 14:56.5");
        add("breaks in seconds", "title;duration;breaks\nA;22:00;480, 900", "22:00 breaks=8:00 15:00");
        add("a count of breaks", "title,duration,breaks\nA,22:00,3", "22:00");
        add("unbreakable", "title,duration,unbreakable\nA,22:00,yes", "22:00 unbreakable=yes");
        add("records",
            "Track Name,Artist,Album Name,Record Label,ISRC,Duration (ms)\nA,B,Tides,Oak,GBX1,1000",
            "0:01 album=Tides label=Oak isrc=GBX1");
    }

    void details() {
        QFETCH(QByteArray, input);
        QFETCH(QString, expected);
        const Record cut = readBytes(input, "input").cuts.first();
        QString found = fieldText(cut, Field::Length);
        for (const Field field : fieldsUsed({cut})) {
            found += isDetail(field) ? u' ' + fieldName(field) + u'=' + fieldText(cut, field) : QString();
        }
        QCOMPARE(found, expected);
    }

    void aBadDetailIsNamedAndTheCutStays() {
        const Reading reading = readBytes("title,duration,breaks,cue_in,episode\nStorm,22:00,8:00 25:00,,1\n"
                                          "Calm,22:00,,23:00,pilot",
                                          "input");
        QCOMPARE(reading.cuts.size(), 2);
        QCOMPARE(fieldText(reading.cuts[0], Field::Breaks), "8:00");
        QCOMPARE(reading.cuts[1].playTime(), reading.cuts[1].duration);
        for (const char* part : {"line 2: “Storm” has a break point at 25:00, past its end at 22:00",
                                 "line 3: “Calm”: it would start at 23:00", "“pilot” is not a number"}) {
            VERIFY_CONTAINS(reading.notes.join(u'\n'), part);
        }
    }

    void missingAndDoubledEpisodesAreNamed() {
        QList<Cut> library =
            cutsOf(readBytes("title,duration,series,season,episode,breaks\nE,9:00,Tide,1,5\nA,9:00,Tide,1,1\n"
                             "B,9:00,tide,1,2\nC,9:00,Tide,1,2\nF,9:00,Tide,2,1,8:00\nG,9:00,Tide,2,",
                             "input")
                       .cuts);
        library[4].duration = std::chrono::minutes(7);
        QCOMPARE(seriesProblems(library),
                 QStringList({"“F” has a break point at 8:00, past its end at 7:00.",
                              "“Tide”, season 1 has episode 2 twice: “B” and “C”.",
                              "“Tide”, season 1 is missing episodes 3 to 4, between “C” and “E”.",
                              "“G” of “Tide”, season 2 has no episode number."}));
    }
};

HOURBLOCK_TEST(DetailReadingTest)
#include "detail_reading_test.moc"
