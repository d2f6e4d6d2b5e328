#include "tests/core/formats/read/outline.h"
#include "tests/support/test.h"

#include <QDir>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

using namespace hourblock;
using namespace std::chrono_literals;
using test::outline;

class PlaylistReadingTest : public QObject {
    Q_OBJECT

    /// Silence, in eight bits at 8 kHz.
    static QByteArray wave(Duration length) {
        const auto samples = static_cast<quint32>(length.count() * 8);
        QByteArray bytes;
        QDataStream out(&bytes, QIODevice::WriteOnly);
        out.setByteOrder(QDataStream::LittleEndian);
        out.writeRawData("RIFF", 4);
        out << samples + 36;
        out.writeRawData("WAVEfmt ", 8);
        out << 16U << quint16{1} << quint16{1} << 8000U << 8000U << quint16{1} << quint16{8};
        out.writeRawData("data", 4);
        out << samples;
        return bytes + QByteArray(samples, '\x80');
    }

private slots:
    void m3u() {
        const QByteArray list =
            "#EXTM3U\r\n  #EXTINF:205.5 logo=\"a,b\",Ann - Hello, World - Live\r\n#X\r\nA%20B/c.mp3\r\n"
            "#EXTINF:-1,Stream\r\nhttp://example.invalid/live\r\n#EXTINF:30,\r\nC:\\Spots\\100% tea.wav\r\n"
            "#EXTINF:0,Gone\r\ngone.mp3";
        QCOMPARE(outline(list), "Hello, World - Live p 3:25.5|100% tea p 0:30|!5|!9");
        const Reading reading = readBytes(list, "list");
        QCOMPARE(reading.cuts[0].artist, "Ann");
        QCOMPARE(reading.cuts[0].file, "A B/c.mp3");
        VERIFY_CONTAINS(reading.skipped[0].reason, "on a network");
        VERIFY_CONTAINS(reading.skipped[1].reason, "gone.mp3” is not there");
    }

    void m3uDirectives() {
        const QByteArray list =
            "#EXTM3U\n#EXTGRP:commercial\n#EXTART:\n#EXTINF:30,Tea - Spring\na.wav\n"
            "#EXTINF:99,Ann - Clip\n#EXTGRP:Black\n#EXTVLCOPT:start-time=4\n#EXTVLCOPT:stop-time=8.5\nb.mp3\n"
            "#EXTINF:60,Hello - Ann\n/Music/Ann/Hits/01 Hello.m4a";
        QCOMPARE(outline(list), "Tea - Spring c 0:30|Clip p 0:04.5|Hello p 1:00");
    }

    void itunesXml() {
        const auto track = [](const QByteArray& id, const QByteArray& rest) {
            return "<key>" + id + "</key><dict><key>Loved</key><true/><key>Name</key><string>T" + id +
                   "</string>" + rest + "</dict>\n";
        };
        const QByteArray time = "<key>Total Time</key><integer>1500</integer>";
        const QByteArray start = "<plist><dict><key>Tracks</key><dict>" + track("1", time) +
                                 track("2", time) + track("3", "") + "</dict><key>Playlists</key><array>";
        const QByteArray playlist = "<dict><key>Name</key><string>1</string><key>Playlist Items</key><array>"
                                    "<dict><key>Track ID</key><integer>2</integer></dict>"
                                    "<dict><key>Track ID</key><integer>1</integer></dict></array></dict>";
        const QByteArray end = "</array></dict></plist>";
        QCOMPARE(outline(start + playlist + end), "T2 p 0:01.5|T1 p 0:01.5");
        QCOMPARE(outline(start + playlist + playlist + end), "T1 p 0:01.5|T2 p 0:01.5|!3");
    }

    void rekordboxXml() {
        const QByteArray collection = "<DJ_PLAYLISTS><COLLECTION><TRACK Name='A' TotalTime='205' "
                                      "Location='file://localhost/C:/a%20b.mp3'>"
                                      "<TEMPO/></TRACK></COLLECTION><PLAYLISTS><NODE><TRACK "
                                      "Key='1'/></NODE></PLAYLISTS></DJ_PLAYLISTS>";
        QCOMPARE(outline(collection), "A p 3:25");
        QCOMPARE(readBytes(collection, "list").cuts[0].file, "C:/a b.mp3");
    }

    void liquidsoap() {
        const QByteArray list =
            "annotate:title=\"Say \\\"Hi\\\": "
            "a,b\",kind=\"commercial\",liq_cue_in=\"1\",liq_cue_out=\"29.5\":/a/spot 7.wav";
        QCOMPARE(outline(list), "Say \"Hi\": a,b c 0:28.5");
        QCOMPARE(readBytes(list, "list").cuts[0].file, "/a/spot 7.wav");
    }

    void cueSheet() {
        const QByteArray sheet = "PERFORMER \"Ann\"\r\nFILE \"a b.wav\" WAVE\r\n  TRACK 01 AUDIO\r\n    "
                                 "TITLE \"12\" Mix\"\r\n    INDEX 01 00:00:00\r\n"
                                 "  TRACK 02 AUDIO\r\n    TITLE Boat\r\n    INDEX 01 03:30:00\r\n  TRACK 03 "
                                 "AUDIO\r\n    INDEX 01 107:45:00";
        QCOMPARE(outline(sheet), "12\" Mix p 3:30|Boat p 1:44:15|!9");
        const Record boat = readBytes(sheet, "sheet").cuts[1];
        QCOMPARE(boat.artist + u'/' + boat.file, "Ann/a b.wav");
    }

    void mairlist() {
        QCOMPARE(outline("<Playlist><PlaylistItem Class='Dummy'><Title>6:00</Title></PlaylistItem>"
                         "<PlaylistItem Class='Container'><Title>Break</Title><Duration>30</Duration><Items>"
                         "<PlaylistItem "
                         "Class='File'><Title>Tea</Title><Type>Advertising</Type><Duration>30,000</"
                         "Duration></PlaylistItem>"
                         "</Items></PlaylistItem><PlaylistItem "
                         "Class='File'><Filename>gone.mp3</Filename></PlaylistItem></Playlist>"),
                 "Tea c 0:30|!1");
    }

    void traktor() {
        const QByteArray tracks =
            "<NML><COLLECTION><ENTRY TITLE='A'><LOCATION DIR='/:M/:' FILE='a.mp3' VOLUME='D:'/><ALBUM "
            "TITLE='X'/>"
            "<INFO PLAYTIME='211' PLAYTIME_FLOAT='210.500000'/></ENTRY><ENTRY TITLE='B'>"
            "<LOCATION DIR='/:M/:' FILE='b.mp3' VOLUME='HD'/><INFO PLAYTIME='185'/></ENTRY></COLLECTION>";
        QCOMPARE(outline(tracks +
                         "<PLAYLIST><ENTRY><PRIMARYKEY KEY='HD/:M/:b.mp3'/></ENTRY><ENTRY><PRIMARYKEY "
                         "KEY='D:/:M/:a.mp3'/></ENTRY></PLAYLIST></NML>"),
                 "B p 3:05|A p 3:30.5");
        const Reading reading = readBytes(tracks + "</NML>", "list");
        QCOMPARE(reading.cuts[0].file + u' ' + reading.cuts[1].file, "D:/M/a.mp3 /M/b.mp3");
    }

    void virtualDjAndZara() {
        QCOMPARE(outline("#EXTVDJ:<artist>Ann</artist><title>R&amp;B</title><songlength>210.5</"
                         "songlength>\nD:\\a.mp3\nD:\\b.mp3"),
                 "R&B p 3:30.5|!3");
        QCOMPARE(outline("<VirtualFolder><song path='a.mp3' title='A' songlength='1.5'/></VirtualFolder>"),
                 "A p 0:01.5");
        QCOMPARE(outline("<VirtualDJ_Database><Song FilePath='a.mp3'><Tags Title='A'/><Infos "
                         "SongLength='2'/></Song></VirtualDJ_Database>"),
                 "A p 0:02");
        QCOMPARE(outline("3\r\n210500\tD:\\Low Tide.mp3\r\n-1\t.time\r\n-1\tD:\\gone.mp3\r\n"),
                 "Low Tide p 3:30.5|!4");
    }

    void pls() {
        QCOMPARE(outline("[Playlist]\nFile10=b.mp3\nlength10=20\nFILE2 = a.mp3\nTitle2=Ann - "
                         "A\nLength2=10\nFile3=c.mp3\nLength3=-1"),
                 "A p 0:10|b p 0:20|!7");
    }

    void xspf() {
        const QByteArray list =
            "\n<?xml version='1.0' encoding='UTF-16'?>\n<playlist><title>No</title><trackList>\n"
            "<track><duration>1500</duration><title>R&B <![CDATA[&]]> &#233;</title>"
            "<extension><vlc:title>No</vlc:title></extension></track>\n"
            "<track><location>file:///G:\\a%20b.mp4</location><duration>10</duration></track>\n"
            "<track><title>Unknown</title></track>\n<track><title>Cut sho";
        QCOMPARE(outline(list), "R&B & é p 0:01.5|a b p 0:00.01|!6|!7");
        QCOMPARE(readBytes(list, "list").cuts[1].file, "G:\\a b.mp4");
    }

    void xmlEntitiesAreNeverExpanded() {
        QCOMPARE(outline("<!DOCTYPE playlist [<!ENTITY a 'xx'><!ENTITY b "
                         "'&a;&a;'>]><playlist><track><title>&b;</title>"
                         "<duration>1000</duration></track></playlist>"),
                 "&b; p 0:01");
    }

    void xmltv() {
        const QByteArray listing =
            "<?xml version='1.0' encoding='windows-1251'?><!DOCTYPE tv SYSTEM 'xmltv.dtd'>\n<tv>"
            "<channel id='b'><display-name>Two</display-name></channel>\n"
            "<programme start='20270328003000 +0000' stop='20270328023000 BST' "
            "channel='a'><title>\xE4</title></programme>\n"
            "<programme start='202703010600' channel='b'><title>Open</title><length "
            "units='minutes'>5</length></programme>\n"
            "<programme start='202703010610' channel='c'><title>Last</title></programme>\n"
            "<programme start='2027030107' channel='b'><title>Long</title><length "
            "units='minutes'>50</length></programme></tv>";
        QCOMPARE(outline(listing), "д p 60:00|Open p 60:00|Long p 50:00|!5");
        QCOMPARE(outline(listing, {.channel = "two"}), "Open p 60:00|Long p 50:00");
        VERIFY_CONTAINS(
            readBytes("<tv><programme start='2027030112'/><programme start='2027030101'/></tv>", "list")
                .notes.join(u' '),
            "not in the order of their starts");
        VERIFY_CONTAINS(outline(listing, {.channel = "Nine"}), "no channel “Nine”");
    }

    void ffplayout() {
        const Survey survey = surveyBytes(R"({"date": "2027-03-01", "program": [
            {"in": 10.0, "out": 40.5, "duration": 99, "source": "ads/tea.mp4", "category": "advertisement"},
            {"in": 5, "out": 2, "duration": 9, "source": "x.mp4"},
            {"in": 0, "out": 205.123, "duration": 205.123, "source": "b.mp4", "title": "News"}]})",
                                          "day");
        QCOMPARE(outline(survey), "tea c 0:30.5|News p 3:25.123|!0");
        QCOMPARE(describe(survey.reading.skipped[0]), "day: entry 2: it ends before it starts");
    }

    void json() {
        QCOMPARE(outline(R"({"block_ms": 9, "blocks": [{"items": [
            {"index": 1, "kind": "commercial", "cuts": [{"title": "B", "duration_ms": 2000}, {"title": "C", "duration_ms": 0}]},
            {"index": 0, "kind": "programme", "cuts": [{"title": "A", "duration_ms": 1000}]}]}],
            "unplaced": [{"title": "D", "kind": "programme", "duration_ms": 9000, "reason": "long"}]})"),
                 "A p 0:01|B c 0:02|C c 0:00|D p 0:09");
        QCOMPARE(outline(R"([{"name": "A", "length": "3:25"}, {}, {"name": "B", "length": "0:30"}])"),
                 "A p 3:25|B p 0:30|!0");
        VERIFY_CONTAINS(outline("[\n{title: }]"), "line 2: the JSON is broken");
        VERIFY_CONTAINS(outline(R"({"block_ms": 9})"), "summary");
    }

    void rivendellTemplates() {
        const auto line = [](std::initializer_list<std::pair<int, QString>> cells) {
            QString text;
            for (const auto& [offset, cell] : cells) {
                text = text.leftJustified(offset) + cell;
            }
            return text.toUtf8() + "\r\n";
        };
        const QByteArray standard =
            line({{0, "06:00:00"}, {10, "000123"}, {25, "Café 🎵, live"}, {60, "00:03:25"}}) +
            line({{0, "06:03:25"}, {10, "BREAK"}, {25, "Spots"}, {60, "00:02:00"}}) +
            line({{0, "06:05:25"}, {10, "7"}, {25, "No length"}});
        QCOMPARE(outline(standard), "Café 🎵, live p 3:25|!3");
        QCOMPARE(readBytes(standard, "log").cuts[0].cart, "000123");
        QCOMPARE(outline(line({{0, "06:00:00"}, {9, "123456"}, {19, "Natural"}, {61, "01:00:01"}})),
                 "Natural p 1:00:01");
        QCOMPARE(outline(line({{5, "06:00:00"}, {14, "123456"}, {25, "Visual"}, {97, "0130"}})),
                 "Visual p 1:30");
        QCOMPARE(
            outline(line({{0, "06:00:00"}, {10, "000777"}, {20, "123456"}, {30, "Nexus"}, {95, "03:25"}})),
            "Nexus p 3:25");
    }

    void foldersAndLengthsFromFiles() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkpath("a/b"));
        QVERIFY(test::writeBytes(folder.filePath("a/10 é.WAV"), wave(1500ms)));
        QVERIFY(test::writeBytes(folder.filePath("a/2.wav"), wave(250ms)));
        QVERIFY(test::writeBytes(folder.filePath("a/b/broken.mp3"), "no audio"));
        QVERIFY(QFile::link(folder.path(), folder.filePath("a/b/loop")));
        QVERIFY(
            test::writeBytes(folder.filePath("list.txt"), "a\\2.wav\na/10%20%C3%A9.WAV\na/b/broken.mp3\n"));
        QVERIFY(test::writeBytes(folder.filePath("old.csv"), "title,path\nTwo,a/2.wav"));

        QCOMPARE(outline(surveyPath(folder.path())), "2 p 0:00.25|10 é p 0:01.5|!0");
        QCOMPARE(outline(surveyPath(folder.filePath("list.txt"))), "2 p 0:00.25|10 é p 0:01.5|!3");
        QCOMPARE(outline(surveyPath(folder.filePath("old.csv"))), "Two p 0:00.25");
        QCOMPARE(readPath(folder.filePath("list.txt")).cuts[0].file, folder.filePath("a/2.wav"));
        VERIFY_CONTAINS(surveyPath(folder.filePath("a/b")).problem, "broken.mp3");
        VERIFY_CONTAINS(surveyPath(folder.filePath("absent.csv")).problem, "absent.csv: No such file");
    }

    void taggedAudio() {
        if (QStandardPaths::findExecutable("mpv").isEmpty()) {
            QSKIP("mpv encodes the files");
        }
        const QTemporaryDir folder;
        QVERIFY(test::writeBytes(folder.filePath("in.wav"), wave(2s)));
        for (const QString suffix : {"mp3", "flac", "ogg", "m4a"}) {
            const QString path = folder.filePath("out." + suffix);
            QCOMPARE(QProcess::execute("mpv", {"--no-config", "--really-quiet", "--audio-samplerate=44100",
                                               "--o=" + path, "--oset-metadata=title=Café,artist=Ann",
                                               folder.filePath("in.wav")}),
                     0);
            const Record cut = readPath(path).cuts.first();
            QCOMPARE(suffix + cut.title + cut.artist, suffix + "CaféAnn");
            QVERIFY2(abs(cut.duration - 2s) < 100ms, qPrintable(suffix));
        }
    }

    void realFilesMatchTheirManifest() {
        QFile manifest(test::sharedPath("real-files/manifest.tsv"));
        if (manifest.fileName().isEmpty() || !manifest.open(QIODevice::ReadOnly)) {
            QSKIP("The public sample files are not here");
        }
        manifest.readLine();
        while (!manifest.atEnd()) {
            const QStringList cells = QString::fromUtf8(manifest.readLine()).split(u'\t');
            if (cells.value(8).isEmpty()) {
                continue;
            }
            const Reading reading = surveyPath(test::sharedPath("real-files/" + cells[0])).reading;
            const QStringList found{cells[0], QString::number(reading.cuts.size() + reading.skipped.size()),
                                    QString::number(reading.skipped.size()),
                                    QString::number(totalDuration(reading.cuts).count())};
            // The manifest does not take a length from the next programme's start, as XMLTV allows.
            const bool inferred = cells[0].contains("nostop");
            const QString upToNextStarts = "131400000";
            QCOMPARE(found.join(u' '), QStringList({cells[0], cells[8], inferred ? "1" : cells[9],
                                                    inferred ? upToNextStarts : cells[10]})
                                           .join(u' '));
        }
    }
};

HOURBLOCK_TEST(PlaylistReadingTest)
#include "playlist_reading_test.moc"
