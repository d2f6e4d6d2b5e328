#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"
#include "tests/support/tones.h"

using namespace hourblock::test;

class InspectTest : public QObject {
    Q_OBJECT

    static constexpr const char* kTable = "Name;Type;Length\nNews;show;3:25\nBad;ad;soon\nTea;ad;:30\n";

private slots:
    void twoDurationsMustAgree() {
        const QJsonObject json =
            runCli({"inspect", "-", "--format", "json"},
                   "title,duration,duration_ms,cart\nEdited,5:00,180000,\nRounded,0:30,30400,10001.0\n")
                .json();
        VERIFY_CONTAINS(json["skipped"][0]["reason"].toString(), "3:00 and 5:00, differ");
        QCOMPARE(json["cuts"][0]["duration_ms"].toInt(), 30400);
        QCOMPARE(json["cuts"][0]["cart"].toString(), "10001");
    }

    void aTypesetDashPartsArtistFromTitle() {
        const QJsonObject json =
            runCli({"inspect", "-", "--format", "json"}, "#EXTM3U\n#EXTINF:200,Ada – Top Deck\na.mp3\n")
                .json();
        QCOMPARE(json["cuts"][0]["artist"].toString(), "Ada");
    }

    void jsonSaysWhatWasReadAndHow() {
        const CliResult result = runCli({"inspect", "-", "--format", "json"}, kTable);
        QCOMPARE(result.code, 0);
        const QJsonObject json = result.json();
        QCOMPARE(json["cuts"][1].toObject(),
                 QJsonObject({{"title", "Tea"}, {"kind", "commercial"}, {"duration_ms", 30000}}));
        QCOMPARE(json["total_ms"].toInt(), 235000);
        QCOMPARE(json["skipped"][0]["line"].toInt(), 3);
        QCOMPARE(json["sources"][0]["delimiter"].toString(), ";");
        QCOMPARE(json["sources"][0]["columns"]["duration"].toInt(), 3);
    }

    void analyseGivesCuesAndGain() {
        using namespace std::chrono_literals;
        const Scratch scratch;
        scratch.write("a.wav", waveOf({{0, 1s}, {1000, 20s}, {0, 10s}}));
        scratch.write("b.wav", waveOf({{0, 5s}}));
        const auto inspected = [&](const QStringList& options) {
            return runCli(QStringList{"inspect", scratch.path()} + options);
        };
        QVERIFY(!inspected({"--format", "json"}).out.contains("cue_in_ms"));
        const QJsonObject json = inspected({"--analyse", "--format", "json"}).json();
        const QJsonValue song = json["cuts"][0];
        QCOMPARE(song["duration_ms"].toInt(), 31'000);
        QCOMPARE(song["cue_in_ms"].toInt(), 1000);
        QVERIFY(qAbs(song["cue_out_ms"].toInt() - 21'000) <= 100);
        QCOMPARE(song["segue_ms"], song["cue_out_ms"]);
        QVERIFY(qAbs(song["gain_db"].toDouble() + 2.7) < 0.1);
        QCOMPARE(json["cuts"][1]["duration_ms"].toInt(), 5000);
        VERIFY_CONTAINS(inspected({"--analyse"}).out, "b.wav: not measured, because it is silent");

        const QString table = inspected({"--analyse", "--format", "csv"}).out;
        QCOMPARE(runCli({"inspect", "-", "--format", "json"}, table.toUtf8()).json()["cuts"][0], song);
        QVERIFY(!inspected({"--analyse", "--kind", "commercial", "--format", "json"}).out.contains("cue_"));
    }

    void tableSaysTheSame() {
        const QString out = runCli({"inspect", "-"}, kTable).out.simplified();
        for (const char* part : {"delimiter semicolon", "duration column 3 Length", "Tea commercial 0:30",
                                 "line 3: “soon” is not a duration", "running 3:55; 1 skipped"}) {
            VERIFY_CONTAINS(out, part);
        }
    }

    void csvIsThePlainTableAndReadsBack() {
        const QByteArray orders =
            "Titel;Dauer;plays;von;days;hours;at\n=Tea;30s;4;1.3.2027;Sa-Mo;22-02;\nNews;5m;;;;;:00\n";
        const QString plain = runCli({"inspect", "-", "--format", "csv"}, orders).out;
        QCOMPARE(plain, "title,kind,duration,plays,from,days,hours,at,duration_ms\n"
                        "'=Tea,commercial,0:30,4,2027-03-01,\"Mon, Sat-Sun\",22-02,,30000\n"
                        "News,programme,5:00,,,,,:00,300000\n");
        QCOMPARE(runCli({"inspect", "-", "--format", "csv"}, plain.toUtf8()).out, plain);
    }

    void optionsSettleWhatIsOpen() {
        const QByteArray shows = "Slot,Show\n45,Drama\n";
        const CliResult open = runCli({"inspect", "-", "--column", "duration=slot"}, shows);
        QCOMPARE(open.code, 1);
        VERIFY_CONTAINS(open.err,
                        "standard input: line 2: “45” could be seconds or minutes; set the unit (--unit");
        const CliResult settled =
            runCli({"inspect", "-", "--column", "duration=1", "--unit", "min", "--kind", "ad"}, shows);
        VERIFY_CONTAINS(settled.out.simplified(), "Drama commercial 45:00");
    }

    void wrongCallsExitWithTwo() {
        for (const char* option : {"--unit", "--column", "--encoding", "--delimiter", "--header", "--format",
                                   "--frame-rate", "--date-order", "--decimal-mark", "--input-format"}) {
            const CliResult result = runCli({"inspect", "-", option, "nonsense"});
            QCOMPARE(result.code, 2);
            VERIFY_CONTAINS(result.err, option);
        }
        QCOMPARE(runCli({"pack"}).code, 2);
    }

    void strictFailsAtASkippedRow() {
        const CliResult result = runCli({"inspect", "-", "--strict"}, kTable);
        QCOMPARE(result.code, 1);
        QVERIFY(result.out.isEmpty());
        VERIFY_CONTAINS(result.err, "line 3");
    }

    void packInterleavesTwoPiles() {
        const Scratch scratch;
        const QString songs = scratch.write("a.csv", "A,3:00\nB,3:00\nC,3:00");
        const QString spots = scratch.write("b.csv", "x,0:30\ny,0:30");
        const auto blocks = [](const QStringList& inputs) {
            return runCli(QStringList{"pack", "--format", "json"} + inputs).json()["block_count"].toInt();
        };
        QCOMPARE(blocks({songs, spots}), 5);
        QCOMPARE(blocks({"--programmes", songs, "--commercials", spots}), 1);
    }

    void packSaysWhenTheOrderWastesHours() {
        const QByteArray song = "A,song,3:00\n";
        const QByteArray spot = "x,ad,0:30\n";
        const QString advice = runCli({"pack", "-"}, song.repeated(10) + spot.repeated(9)).err;
        VERIFY_CONTAINS(advice, "need 10 hours (LB2), its running time only 1 hour (LB1)");
        VERIFY_CONTAINS(advice, "--programmes and --commercials");
        QCOMPARE(runCli({"pack", "-"}, QByteArray(song + spot).repeated(10)).err, "");
    }
};

HOURBLOCK_TEST(InspectTest)
#include "inspect_test.moc"
