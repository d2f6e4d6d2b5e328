#include "core/formats/read/media/media_file.h"
#include "core/formats/read/media/names.h"
#include "core/formats/read/plain_table.h"
#include "core/model/origins.h"
#include "core/model/series_problems.h"
#include "tests/core/formats/read/outline.h"
#include "tests/support/judges.h"
#include "tests/support/tones.h"

#include <QDir>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// What folders, names, .nfo files and feeds say of a cut, and files that are awkward to time.
class NamesTest : public QObject {
    Q_OBJECT

    static QString spelled(const Cut& cut) {
        QStringList parts{kindName(cut.kind).first(1)};
        for (const Field field :
             {Field::Title, Field::Category, Field::Series, Field::Season, Field::Episode}) {
            parts.append(fieldText(cut, field));
        }
        return parts.join(u'|') + (cut.details->reserved ? "|reserved" : "");
    }

    static Cut named(const QString& path, Duration length, const QString& folder = "/srv/audio") {
        QList<Cut> cuts{{.duration = length, .file = folder + u'/' + path}};
        read::takeNames(cuts, folder);
        return cuts.first();
    }

    static QByteArray encoded(const QString& seconds, const QString& format) {
        return judge("ffmpeg", {"-v", "error", "-f", "lavfi", "-i", "sine=d=" + seconds, "-f", format, "-"})
            .out;
    }

private slots:
    void names_data() {
        QTest::addColumn<int>("minutes");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* path, int minutes, const char* expected) {
            QTest::newRow(path) << minutes << expected;
        };
        row("Jingles/a.wav", 1, "f|a|Jingles|||");
        row("02 Station IDs/Night/a.wav", 1, "f|a|Night|||");
        row("Jingles/Music/a.wav", 1, "f|a|Music|||");
        row("Adverts/March/a.wav", 1, "c|a||||");
        row("Music/Daytime/a.mp3", 3, "p|a|Daytime|||");
        row("Music/Ann/Tides/01 a.mp3", 3, "p|01 a||||");
        row("Music/Ann/Ann - a.mp3", 3, "p|Ann - a||||");
        row("Music/The Adverts/Live/a.mp3", 3, "p|a||||");
        row("Music/Rock/Ann/Tides/CD1/a.mp3", 3, "p|a|Rock|||");
        row("Music/Gold/mix.mp3", 55, "p|mix||||");
        row("Podcasts/Quay Talk/2027/Nets.mp3", 5, "p|Nets||Quay Talk||");
        row("Jazz Hour/March.mp3", 55, "p|March||Jazz Hour||");
        row("TV/Quay (2019)/Season 01/Quay (2019) - S01E03-E04 - Fog [WEBDL-1080p].mkv", 44,
            "p|Fog||Quay|1|E03-E04");
        row("Quay.Street.2019.S01E02.Low.Tide.720p.HDTV.x264-GRP.mkv", 22, "p|Low Tide||Quay Street|1|2");
        row("TV/Comedy/Quay/Season 2/03 - Gulls.mkv", 22, "p|Gulls|Comedy|Quay|2|3");
        row("Quay/Season 1/S01E05.mkv", 22, "p|Quay S01E05||Quay|1|5");
        row("TV/Quay/Season 00/Quay - S00E01 - Carols.mkv", 22, "p|Carols||Quay|0|1|reserved");
        row("TV/Quay/Featurettes/Sets.mkv", 5, "p|Sets||Quay|||reserved");
        row("Movies/Night Mail (1936)/Night Mail (1936) {imdb-tt1} [Bluray-1080p].mkv", 90,
            "p|Night Mail|Movies|||");
        row("Movies/Night Mail (1936)/Night Mail (1936)-trailer.mkv", 2,
            "f|Night Mail (trailer)|Trailers|||");
        row("Movies/1917.2019.1080p.BluRay.mkv", 90, "p|1917|Movies|||");
    }

    void names() {
        QFETCH(int, minutes);
        QFETCH(QString, expected);
        QCOMPARE(spelled(named(QTest::currentDataTag(), minutes * 1min)), expected);
    }

    void aFolderIsAGuessAndAnOptionIsNot() {
        const Scratch folder;
        QDir(folder.path()).mkpath("Music/Gold");
        QDir(folder.path()).mkpath("Jingles");
        folder.write("Jingles/a.wav", waveOf({{400, 1s}}));
        folder.write("Music/Gold/b.wav", waveOf({{400, 1s}}));
        const Reading reading = readPath(folder.path());
        VERIFY_CONTAINS(reading.notes.join(u' '), "“Jingles” gives 1 filler cut, in the category “Jingles”");
        QVERIFY(!reading.cuts[1].kindAssumed);
        QCOMPARE(originOf(reading.cuts[1], Aspect::Kind), Origin::Name);
        QCOMPARE(spelled(readPath(folder.path("Jingles")).cuts[0]), "f|a||||");
        const Cut spot = readPath(folder.path(), {.kind = Kind::Commercial}).cuts[1];
        QCOMPARE(spelled(spot), "c|b||||");
        QCOMPARE(originOf(spot, Aspect::Kind), Origin::Person);
    }

    void manyFoldersAreArtists() {
        const Scratch folder;
        for (int number = 0; number < 40; ++number) {
            QDir(folder.path()).mkdir(QString("Band %1").arg(number));
        }
        QCOMPARE(named("Band 7/a.mp3", 3min, folder.path()).category, "");
    }

    void anHourOfJazzIsNotAmongTheJazzSongs() {
        QCOMPARE(read::cutOf({.length = 1h, .tags = {{"GENRE", "Jazz"}}}, "a.mp3").value_or(Cut()).category,
                 "");
    }

    void nfoFiles() {
        const Scratch folder;
        folder.write("S01E03E04.nfo", "<?xml version='1.0'?><episodedetails><title>Fog</title><plot>In &amp; "
                                      "out.</plot></episodedetails>\n<episodedetails><title>Sun</title><plot>"
                                      "Up.</plot></episodedetails>");
        folder.write("tvshow.nfo", "<tvshow><title>Quay</title><genre>Drama</genre></tvshow>");
        const Cut cut = named("S01E03E04.mkv", 44min, folder.path());
        QCOMPARE(spelled(cut), "p|Fog / Sun|Drama|Quay|1|E03-E04");
        QCOMPARE(cut.details->description, "In & out. Up.");
        QCOMPARE(originOf(cut, Aspect::Description), Origin::Tag);
    }

    void aListOfEpisodes() {
        const QByteArray list =
            "title,duration,season,number,description\nA,22:00,1,2,Rain\nB,44:00,1,E03-E04,\n"
            "C,22:00,1,5,\n";
        VERIFY_CONTAINS(readBytes(list, "list").notes.join(u' '), "(--series)");
        const QList<Cut> cuts = cutsOf(readBytes(list, "list", {.series = "Quay"}).cuts);
        QCOMPARE(spelled(cuts[1]), "p|B||Quay|1|E03-E04");
        QCOMPARE(cuts[0].details->description, "Rain");
        QCOMPARE(seriesProblems(cuts), QStringList());
    }

    void aPodcastsFeed() {
        const QByteArray feed =
            "<rss><channel><image><title>Logo</title></image><title>Quay</title>"
            "<item><title>New</title><pubDate>Tue, 02 Mar 2027 06:00:00 "
            "GMT</pubDate><i:duration>90</i:duration>"
            "<i:episode>2</i:episode><description><![CDATA[<p>Nets &amp; pots</p>]]></description></item>"
            "<item><title>Old</title><pubDate>Mon, 1 Mar 2027 06:00:00 +0100</pubDate><i:duration>28:30"
            "</i:duration><i:episodeType>bonus</i:episodeType></item></channel></rss>";
        QCOMPARE(outline(feed), "Old p 28:30|New p 1:30");
        const Reading reading = readBytes(feed, "feed");
        QCOMPARE(spelled(reading.cuts[0]) + spelled(reading.cuts[1]), "p|Old||Quay|||reservedp|New||Quay||2");
        QCOMPARE(reading.cuts[1].details->description, "Nets & pots");
    }

    void aCartChunksDates() {
        const Scratch folder;
        const QByteArray body =
            QByteArray(2048, '\0').replace(452, 10, "2027/03/01").replace(470, 10, "9999-12-31");
        const QByteArray wave = waveOf({{400, 1s}}, 8000, QByteArray("cart\0\x08\0\0", 8) + body);
        QCOMPARE(readPath(folder.write("a.wav", wave)).cuts[0].booking, Booking{.from = QDate(2027, 3, 1)});
    }

    void aCueSheetsFirstTrackStops() {
        const Scratch folder;
        const QString sheet = folder.write(
            "a.cue",
            "FILE a.wav WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\nTRACK 02 AUDIO\nINDEX 01 00:02:00\n");
        QCOMPARE(readPath(sheet).cuts[0].details->cueOut, 2s);
        folder.write("a.wav", waveOf({{400, 5s}}));
        const Cut first = readPath(sheet).cuts[0];
        QCOMPARE(first.duration, 5s);
        QCOMPARE(first.playTime(), 2s);
    }

    void chainedAndPipedFiles() {
        REQUIRE_JUDGE("ffmpeg");
        const Scratch folder;
        const auto lengthOf = [&](const QString& name, const QByteArray& bytes) {
            return read::probeMedia(folder.write(name, bytes)).length.count();
        };
        const QByteArray ogg = encoded("4", "ogg");
        QCOMPARE(lengthOf("a.ogg", ogg + encoded("2.5", "ogg")), 6500);
        QCOMPARE(lengthOf("a.ogg", ogg + ogg), 8000);
        QCOMPARE(lengthOf("a.opus", encoded("4", "opus") + encoded("2.5", "opus")), 6500);
        QCOMPARE(lengthOf("a.flac", encoded("33.3", "flac")), 33'300);
    }

    void anUnreadableFileHasItsCause() {
        const Scratch folder;
        const auto cause = [&](const QByteArray& bytes) {
            return read::probeMedia(folder.write("a.mp4", bytes)).problem;
        };
        QCOMPARE(cause({}), "is empty");
        VERIFY_CONTAINS(cause("<html>Not found</html>"), "is a web page");
        VERIFY_CONTAINS(cause(QByteArray(9000, '\0')), "nothing but zeros");
        VERIFY_CONTAINS(cause(QByteArray("\0\0\0\020ftypisom\0\0\0\0", 16)), "its index is missing");
        VERIFY_CONTAINS(read::probeMedia(folder.path("b.mp4")).problem, "cannot be opened");
    }
};

HOURBLOCK_TEST(NamesTest)
#include "names_test.moc"
