#include "core/packing/algorithms.h"
#include "core/packing/generators/generators.h"
#include "core/packing/random_streams.h"
#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;

namespace {

CliResult cli(const QString& words, const QString& input = {}) {
    return runCli(words.split(u' '), input.toUtf8());
}

QJsonObject resultOf(const CliResult& result, const QString& algorithm) {
    for (const QJsonValue each : result.json().value("results").toArray()) {
        if (each["algorithm"] == algorithm) {
            return each.toObject();
        }
    }
    return {};
}

} // namespace

class CompareVerbTest : public QObject {
    Q_OBJECT

private slots:
    void everyGeneratedStreamReadsBackWithItsBlockLength() {
        for (const packing::Generator& generator : packing::generators()) {
            const packing::Instance instance = packing::Recipe(generator.name).make().instance;
            const QString stream = cli("generate " + QString::fromUtf8(QByteArrayView(generator.name))).out;
            const CliResult packed =
                cli("pack - --strict --algorithm first-fit --format json --summary", stream);
            QCOMPARE(packed.json().value("block_ms").toInteger(), instance.capacity);
            QCOMPARE(packed.json().value("block_count").toInt(),
                     std::ssize(packing::toPacking(packing::placeAll("first-fit", instance))));
        }
    }

    void classicIgnoresKindsAndExpectTellsTheCount() {
        const QString stream = cli("generate weibull count=3000").out;
        const packing::Instance instance = packing::randomStream("weibull", 3000, 1);
        const auto blocks = [&](const QString& options) {
            return resultOf(cli("compare --algorithm gap-fit --format json " + options, stream), "gap-fit")
                .value("blocks")
                .toInt();
        };
        QCOMPARE(blocks("-"), 3000);
        QCOMPARE(blocks("- --classic --expect 3000"),
                 std::ranges::max(packing::placeAll("gap-fit", instance, 1, {true, 3000})) + 1);
        QCOMPARE_GT(blocks("- --classic"), blocks("- --classic --expect 3000"));
        QCOMPARE(blocks("--generate weibull count=3000"), blocks("- --classic"));
        QCOMPARE(cli("compare - --expect 0", stream).code, 2);
    }

    void readsTheFilesOfBinPacking() {
        const auto summary = [](const QString& file, const QString& options = {}) {
            const CliResult result =
                cli("compare - --algorithm first-fit --optimum --format json" + options, file);
            return result.code != 0 ? result.err
                                    : QString("%1 in %2: %3 for %4")
                                          .arg(result.json().value("item_count").toInt())
                                          .arg(result.json().value("block_ms").toInt())
                                          .arg(resultOf(result, "first-fit").value("blocks").toInt())
                                          .arg(resultOf(result, "optimum").value("blocks").toInt());
        };
        QCOMPARE(summary("4\r\n10\r\n4\r\n4\r\n6\r\n6\r\n"), "4 in 10: 3 for 2");
        QCOMPARE(summary("2\n10\n4\t2\n6\t2\n"), "4 in 10: 3 for 2");
        const QString library = " 2\n u4_00\n 10 4 2\n4\n4\n6\n6\n t3_00\n 100.0 3 1\n36.6\n26.8\n36.6\n";
        QCOMPARE(summary(library), "4 in 10: 3 for 2");
        VERIFY_CONTAINS(cli("compare -", library).err, "of its 2 instances only the first");
        QCOMPARE(summary(library, " --sheet t3_00"), "3 in 1000: 1 for 1");
        QCOMPARE(summary("9 1 1 1 1 1 1 1 1\n10 4 4 4 4 6 6 6 6\n", " --sheet 2"), "8 in 10: 6 for 4");
        VERIFY_CONTAINS(summary(library.chopped(5)), "expected length 3 of 3");
        VERIFY_CONTAINS(summary("2\n10\n4\nx\n", " --input-format bin-packing"), "is no length");
        // A column of durations stays one.
        QCOMPARE(summary("4\n10\n4\n", " --unit minutes"), "3 in 3600000: 3 for 3");
    }

    void aColumnThatCouldBeAnInstanceStaysDurations() {
        const QString column = "3\n300\n200\n180\n240\n";
        for (const char* call :
             {"pack - --unit seconds", "pack -", "compare -", "compare - --classic --unit seconds",
              "compare - --classic --header 0", "compare - --classic --delimiter comma",
              "compare - --classic --column duration=1"}) {
            QCOMPARE(cli(call + QString(" --format json"), column).json().value("block_ms"), 3'600'000);
        }
        QCOMPARE(cli("compare - --format json", column).json().value("item_count"), 5);
        VERIFY_CONTAINS(cli("compare -", column).err, "compare --classic");
        const CliResult classic = cli("compare - --classic --format json", column);
        QCOMPARE(classic.json().value("item_count"), 3);
        VERIFY_CONTAINS(classic.err, "read as an instance of classical bin packing");
    }

    void onlyCompareTakesAnInstance() {
        const Scratch scratch;
        const QString bpplib = scratch.write("bpplib.txt", "4\n10\n4\n4\n6\n6\n");
        const QString library = scratch.write("library.txt", "1\nu\n1000 3 1\n300\n301\n302\n");
        const QString station = scratch.path("new.hourblock");
        for (const QStringList& verb : {QStringList{"pack"}, {"optimise"}, QStringList{"add", station}}) {
            for (const QStringList& input :
                 {QStringList{bpplib}, {library}, {bpplib, "--input-format", "bin-packing"}}) {
                const CliResult result = runCli(verb + input);
                QCOMPARE(result.code, 1);
                VERIFY_CONTAINS(result.err, "compare --classic");
            }
        }
        const QString day = scratch.write("day.csv", "title,duration\nOne,3:00\n");
        for (const QStringList& inputs :
             {QStringList{day, bpplib}, {bpplib, day}, {bpplib, library}, {bpplib, "--commercials", day}}) {
            const CliResult result = runCli(QStringList("compare") + inputs);
            QCOMPARE(result.code, 1);
            VERIFY_CONTAINS(result.err, "cannot be joined");
        }
    }

    void classicReadsAShortInstanceAndNamesTheDamage() {
        QCOMPARE(resultOf(cli("compare - --classic --format json", "100 50 60 40"), "best-fit")["blocks"], 2);
        VERIFY_CONTAINS(cli("compare - --classic", "4\n10\n4\n4\n6\n").err, "expected length 4 of 4");
        VERIFY_CONTAINS(cli("compare - --classic", "4\n1000\n400\n400\n600\n").err,
                        "--input-format bin-packing");
    }

    void aStreamOfOneKindGetsAHint() {
        const QString stream = cli("generate or3 count=20").out;
        VERIFY_CONTAINS(cli("compare -", stream).err, "--classic ignores kinds");
        QVERIFY(!cli("compare - --classic", stream).err.contains("one kind"));
        QCOMPARE(cli("compare --generate radio").err, "");
    }

    void everyTableNamesItsCondition() {
        const QString call = "compare --generate or3 count=50 --expect 50";
        VERIFY_CONTAINS(cli(call).out, "kinds ignored, told to expect 50 items");
        VERIFY_CONTAINS(cli(call + " --seeds 2").out, "kinds ignored, told to expect 50 items");
        const QJsonObject json = cli(call + " --seeds 2 --format json").json();
        QCOMPARE(json["classic"], true);
        QCOMPARE(json["expected"], 50);
    }

    void placementsCanBeRecounted() {
        const QString call = "compare --generate or3 --expect 500 --algorithm gap-fit --format json";
        QVERIFY(!resultOf(cli(call), "gap-fit").contains("placements"));
        const CliResult result = cli(call + " --placements");
        const QJsonArray lengths = result.json().value("lengths").toArray();
        const QJsonArray blocks = resultOf(result, "gap-fit").value("placements").toArray();
        const packing::Instance instance = packing::randomStream("or3", 500, 1);
        const std::vector<int> placed = packing::placeAll("gap-fit", instance, 1, {true, 500});
        QCOMPARE(blocks.size(), 500);
        for (int item = 0; item < 500; ++item) {
            QCOMPARE(lengths[item].toInteger(), instance.items[item].size);
            QCOMPARE(blocks[item].toInt(), placed[item] + 1);
        }
    }

    void aPlannedScheduleIsRefused() {
        const Scratch scratch;
        const QString station = scratch.path("planned.hourblock");
        const QString songs = scratch.write("songs.csv", "title,duration\nOne,3:00\nTwo,4:00\n");
        QCOMPARE(runCli({"import", station, "--library", songs}).code, 0);
        QCOMPARE(runCli({"plan", station, "--days", "1"}).code, 0);
        const CliResult result = runCli({"compare", station});
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "is planned, not streamed");
    }

    void theBlockOptionBeatsTheColumn() {
        const QString stream = cli("generate theorem1-first-fit 10").out;
        QVERIFY(stream.startsWith("title,kind,duration_ms,block_ms\nCommercial 1,commercial,2,41\n"));
        QCOMPARE(resultOf(cli("compare - --format json", stream), "first-fit").value("blocks"), 30);
        QCOMPARE(resultOf(cli("compare - --format json --block 1:00", stream), "first-fit").value("blocks"),
                 11);
        VERIFY_CONTAINS(cli("compare -", "title,kind,duration_ms,block_ms\nA,programme,1,soon\n").err,
                        "block_ms must be");
    }

    void optimiseAndAddTakeTheBlockLengthToo() {
        const QString stream = cli("generate theorem4 5").out;
        QCOMPARE(cli("optimise - --format json --summary", stream).json().value("block_count"), 6);
        const Scratch scratch;
        const QString station = scratch.path("new.hourblock");
        QCOMPARE(runCli({"add", station, "-"}, stream.toUtf8()).code, 0);
        QCOMPARE(runCli({"export", station, "--format", "json"}).json().value("block_ms"), 10);
    }

    void aSeedCanBeGivenInThreeWays() {
        const QString stream = cli("generate radio count=20 seed=7").out;
        QCOMPARE(stream.count(u'\n'), 21);
        QCOMPARE(cli("generate radio 20 7").out, stream);
        QCOMPARE(cli("generate radio 20 --seed 7").out, stream);
        QVERIFY(cli("generate radio 20").out != stream);
    }

    void theThreeFormatsAgree() {
        const QString call = "compare --generate theorem4-parametric d=3 N=5 --algorithm pseudo,next-fit";
        const QString table = cli(call).out.simplified();
        VERIFY_CONTAINS(table, "Lower bounds: LB1 11, LB2 11, LB3 2");
        VERIFY_CONTAINS(table, "Pseudo 25 14 2.273 44.0%");
        VERIFY_CONTAINS(table, "The optimum is 11 blocks");

        const QStringList csv = cli(call + " --format csv").out.split(u'\n');
        QCOMPARE(csv[0], "algorithm,blocks,bound,gap,ratio,fill,ns_per_arrival,guarantee,optimum_known");
        QVERIFY2(csv[1].startsWith("pseudo,25,11,14,2.272727,0.44,") && csv[1].endsWith(",2.5,true"),
                 qPrintable(csv[1]));
        QCOMPARE(csv[3], "proof,11,11,0,1,1,,,true");

        const CliResult json = cli(call + " --format json");
        QCOMPARE(resultOf(json, "pseudo").value("ratio"), 2.272727);
        QCOMPARE(resultOf(json, "pseudo").value("guarantee"), 2.5);
        QVERIFY(resultOf(json, "pseudo").value("ns_per_arrival").toInt() > 0);
        QVERIFY(!resultOf(json, "next-fit").contains("guarantee"));
    }

    void theOptimumGivesTrueRatios() {
        // Only one of these fits a block, which no bound of the paper sees: it looks at one kind at a time.
        const QString stream = "title,kind,duration\nA,programme,31:00\nB,commercial,31:00\nC,programme,31:"
                               "00\nD,commercial,31:00\n";
        const CliResult plain = cli("compare - --algorithm first-fit --format json", stream);
        QCOMPARE(plain.json().value("optimum_known"), false);
        QCOMPARE(resultOf(plain, "first-fit").value("gap"), 1);
        const CliResult solved = cli("compare - --algorithm first-fit --format json --optimum", stream);
        QCOMPARE(solved.json().value("optimum_known"), true);
        QCOMPARE(solved.json().value("bounds")["proved"], 4);
        QCOMPARE(resultOf(solved, "first-fit").value("ratio"), 1);

        const CliResult beaten =
            cli("compare - --algorithm pseudo --format json --optimum", cli("generate theorem4 5").out);
        QCOMPARE(resultOf(beaten, "optimum").value("blocks"), 6);
        QCOMPARE(resultOf(beaten, "pseudo").value("ratio"), 2.5);
    }

    void eachOfManySeedsIsTheRunThatItsSeedGives() {
        const CliResult many = cli("compare --generate radio-bursty 300 5 --seeds 4 --format json");
        QCOMPARE(many.json().value("first_seed"), 5);
        for (int each = 0; each < 4; ++each) {
            const CliResult one =
                cli(QString("compare --generate radio-bursty 300 --seed %1 --format json").arg(5 + each));
            QCOMPARE(many.json().value("bounds")[each], one.json().value("bounds")["best"]);
            for (const char* algorithm : {"best-fit", "any-fit"}) {
                QCOMPARE(resultOf(many, algorithm)["blocks"].toArray()[each],
                         resultOf(one, algorithm).value("blocks"));
            }
        }
        QCOMPARE(resultOf(many, "harmonic:5").value("wins"), 0);
        QCOMPARE(cli("compare --generate tv --seeds 3 --algorithm pseudo --format csv").out.count(u'\n'), 4);
    }

    void shufflingKeepsTheBoundsOfSizeAndOrder() {
        const QString stream = cli("generate radio 300").out;
        const CliResult many = cli("compare - --seeds 20 --format json", stream);
        QCOMPARE(many.json().value("shuffled"), true);
        const QVariant bound =
            cli("compare - --format json", stream).json().value("bounds")["best"].toVariant();
        QCOMPARE(many.json().value("bounds").toArray().toVariantList(), QVariantList(20, bound));
        const QJsonObject nextFit = resultOf(many, "next-fit");
        QVERIFY(nextFit["lowest_ratio"].toDouble() < nextFit["highest_ratio"].toDouble());
    }

    void aStationIsComparedAndWhatIsTooLongIsTold() {
        const Scratch scratch;
        const QString station = scratch.path("proof.hourblock");
        QCOMPARE(runCli({"generate", "theorem4", "--proof", "--save", station}).code, 0);
        QCOMPARE(resultOf(runCli({"compare", station, "--format", "json"}), "pseudo").value("blocks"), 30);

        const CliResult result =
            cli("compare - --format json", "title,kind,duration\nFilm,programme,2:00:00\n");
        VERIFY_CONTAINS(result.err, "Film: it is longer than a block");
        QCOMPARE(result.json().value("left_out"), 1);
        QCOMPARE(resultOf(result, "best-fit").value("blocks"), 0);
    }

    void wrongCalls_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("generate nothing") << "is not a generator";
        QTest::newRow("generate theorem1-first-fit n=5000") << "would pass the limit of 10,000,000 items";
        QTest::newRow("generate radio --proof") << "has no proof";
        QTest::newRow("generate radio --format json") << "need --proof";
        QTest::newRow("compare") << "needs INPUT";
        QTest::newRow("compare - --algorithm best-fit,harmonic:1") << "from 2 to";
        QTest::newRow("compare - --format pdf") << "table, csv, json";
        QTest::newRow("compare - --seeds 5 --optimum") << "for one stream";
        QTest::newRow("compare - --placements") << "needs --format json";
        QTest::newRow("compare - --time-limit 5") << "needs --optimum";
        QTest::newRow("compare --generate tv --block 30:00") << "of its own";
    }

    void wrongCalls() {
        QFETCH(QString, message);
        const CliResult result = cli(QTest::currentDataTag());
        QCOMPARE(result.code, 2);
        VERIFY_CONTAINS(result.err, message);
        QVERIFY(result.out.isEmpty());
    }
};

HOURBLOCK_TEST(CompareVerbTest)
#include "compare_verb_test.moc"
