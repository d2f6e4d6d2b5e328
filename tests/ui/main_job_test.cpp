#include "core/formats/read/reading.h"
#include "core/model/station.h"
#include "tests/app/cli.h"
#include "tests/ui/desk.h"

#include <QApplication>
#include <QClipboard>

using namespace hourblock;
using namespace hourblock::test;

/// Bring cuts in, stream them, find them again the next morning, and export them.
class MainJobTest : public QObject {
    Q_OBJECT

    static void importing(const std::function<void()>& open) {
        QVERIFY(withDialog(open, [&](QDialog& dialog) {
            clickButton(dialog, "Up next");
            clickButton(dialog, "Import");
        }));
    }

    static void drop(Desk& desk, const QString& path) {
        importing([&] { Desk::drop(desk.window(), path); });
    }

    static QJsonObject exported(Desk& desk) {
        const QString path = desk.scratch.path("out.json");
        withDialog([&] { desk.press(Qt::CTRL | Qt::Key_E); },
                   [&](QDialog& dialog) {
                       desk.type("JSON");
                       retype(fieldNamed(dialog, "Destination"), path);
                       desk.press(Qt::Key_Return);
                   });
        return QJsonDocument::fromJson(contentsOf(path)).object();
    }

    static QByteArray plainTable(const QList<Record>& cuts, const QByteArray& kind) {
        QByteArray table = "title,kind,duration_ms\n";
        for (const Cut& cut : cuts) {
            table += '"' + cut.title.toUtf8().replace('"', "\"\"") + "\"," + kind + ',' +
                     QByteArray::number(cut.duration.count()) + '\n';
        }
        return table;
    }

private slots:
    void typedPastedAndDroppedCutsReachTheExport() {
        Desk desk;
        desk.send("Night Mail 16:33", Kind::Programme);
        desk.send("Harbour Motors 0:30", Kind::Commercial);
        QApplication::clipboard()->setText(
            "title\tkind\tduration\nFarm Report\tprogramme\t25:00\nQuay Bakery\tad\t0:20\n");
        importing([&] { desk.choose("Edit", "Paste Rows"); });
        drop(desk, desk.scratch.write(
                       "late.csv",
                       "title,kind,duration\nTide Talk,programme,40:00\nTorn,ad,soon\nFerry,ad,0:45\n"));
        QCOMPARE(desk.textOf("status"), "Saved · 2 placed · 4 waiting · 1 skipped");
        desk.press(Qt::Key_F6);
        const Schedule lastNight = desk.schedule();

        desk.restart();
        QCOMPARE(desk.schedule(), lastNight);
        desk.press(Qt::Key_F7);
        desk.settle();
        QCOMPARE(titlesByBlock(desk.schedule()),
                 QStringList({"Night Mail Harbour Motors Farm Report Quay Bakery", "Tide Talk Ferry"}));
        QCOMPARE(desk.textOf("verdict"), "Fewer is impossible in any order");

        const QJsonObject json = exported(desk);
        QCOMPARE(json["block_count"], 2);
        QCOMPARE(json["skipped"][0]["line"], 3);
        QCOMPARE(json, runCli({"export", desk.stationPath(), "--format", "json"}).json());

        QVERIFY(withDialog([&] { clickButton(desk.window(), "1 skipped row…"); },
                           [](QDialog& dialog) { clickButton(dialog, "Clear the List"); }));
        QCOMPARE(desk.textOf("status"), "Saved · 6 placed");
    }

    void aFortnightIsPlannedDayByDayChangedAndExported() {
        const QString real = sharedPath("real-files/exportify-2025-bom.csv");
        Desk desk("2027-02-28T12:00Z");
        desk.inDialog(Qt::CTRL | Qt::Key_Comma, [&](QDialog& dialog) {
            desk.fillIn(dialog, {{"Time zone", "Europe/London"}, {"Start", "2027-03-01 00:00"}});
        });
        desk.import(real.isEmpty() ? sourcePath("resources/samples/station/programmes.csv") : real);
        desk.import(sourcePath("resources/samples/station/filler.csv"));
        desk.import(sourcePath("resources/samples/station/standing-orders.csv"));
        const auto order = [&](int plays, const QByteArray& cancelled) {
            desk.import(desk.scratch.write(
                "order.csv", "id,title,duration,plays,from,to,cancelled\nA1,Boat show,0:30," +
                                 QByteArray::number(plays) + ",2027-03-01,2027-03-14," + cancelled));
        };
        order(42, {});

        // Esc loses nothing, for it is all on disk already.
        desk.inDialog(Qt::CTRL | Qt::SHIFT | Qt::Key_P, [&](QDialog&) { desk.press(Qt::Key_Escape); });
        desk.restart();
        QCOMPARE_GE(desk.document().station().library.size(), real.isEmpty() ? 200 : 1800);
        QCOMPARE(desk.schedule().plan.orders.size(), 23);

        for (int day = 1; day <= 14; ++day) {
            desk.planAhead(1);
            QCOMPARE(startsOf(desk.schedule(), "Boat show").size(), 3 * day);
        }
        const Schedule planned = desk.schedule();
        QCOMPARE(planned.blocks.size(), 14 * 24);
        QCOMPARE(faultsOf(planned), "");
        desk.settle();
        QCOMPARE(desk.textOf("reach"), "Planned until Sun 14 March.");

        desk.setNow("2027-03-03T09:20Z");
        order(52, {});
        const QList<int> changed = differingBlocks(planned, desk.schedule());
        QCOMPARE(startsOf(desk.schedule(), "Boat show").size(), 52);
        QCOMPARE_LE(changed.size(), 10);
        QCOMPARE_GE(changed.first(), 2 * 24 + 9);
        QCOMPARE(desk.document().justNow().blocks, changed);
        VERIFY_CONTAINS(desk.textOf("justNow"), "10 more plays");

        order(52, "2027-03-10");
        QVERIFY(startsOf(desk.schedule(), "Boat show").last() <
                planned.settings.start + std::chrono::days(9));
        QCOMPARE(faultsOf(desk.schedule()), "");
        const QJsonObject json = exported(desk);
        QCOMPARE(json["block_count"], 14 * 24);
        QCOMPARE(json["blocks"], runCli({"export", desk.stationPath(), "--format", "json"}).json()["blocks"]);
    }

    void realLengthsGiveOneScheduleInWindowAndCommandLine() {
        const QString tracks = sharedPath("real-files/chinook-tracks.csv");
        const QString spots = sharedPath("real-files/superbowl-commercials.csv");
        if (tracks.isEmpty() || spots.isEmpty()) {
            QSKIP("../shared is absent");
        }
        Desk desk;
        const QString programmes =
            desk.scratch.write("tracks.csv", plainTable(readPath(tracks).cuts, "programme"));
        const QString commercials =
            desk.scratch.write("spots.csv", plainTable(readPath(spots).cuts, "commercial"));
        drop(desk, programmes);
        drop(desk, commercials);
        desk.press(Qt::Key_F7);
        QCOMPARE(placedCount(desk.schedule()) + desk.schedule().unplaced.size(), 3503 + 249);

        const QJsonObject json = exported(desk);
        QCOMPARE(json["block_count"], desk.schedule().blocks.size());
        QCOMPARE(json["blocks"], runCli({"pack", "--programmes", programmes, "--commercials", commercials,
                                         "--format", "json"})
                                     .json()["blocks"]);
    }
};

HOURBLOCK_TEST(MainJobTest)
#include "main_job_test.moc"
