#include "tests/support/stream_cuts.h"
#include "tests/ui/desk.h"

#include <QAbstractButton>
#include <QLabel>

using namespace hourblock;
using namespace hourblock::test;

class OptimiseDialogTest : public QObject {
    Q_OBJECT

    static constexpr int kPatience = 60'000;

    /// So long that no proof ends the search before the test does.
    static constexpr int kEndless = 20'000;

    static Schedule stream(Desk& desk, int items) {
        desk.document().arrive(cutsOf(packing::randomStream("tv", items, 1)));
        return desk.schedule();
    }

    static bool optimise(Desk& desk, const std::function<void(QDialog&)>& use) {
        return withDialog([&] { desk.press(Qt::Key_F9); }, use);
    }

    static bool says(Desk& desk, const QString& words) {
        return QTest::qWaitFor([&] { return desk.textOf("optimiseVerdict").contains(words); }, kPatience);
    }

    static bool saves(Desk& desk, const Schedule& before) {
        return QTest::qWaitFor(
            [&] {
                return desk.textOf("optimiseHeadline").section(u' ', 0, 0).toInt() < before.blocks.size();
            },
            kPatience);
    }

private slots:
    void aProvedResultIsOneUndoStep() {
        Desk desk;
        const Schedule before = stream(desk, 200);
        QVERIFY(optimise(desk, [&](QDialog& dialog) {
            QTest::keyClick(&dialog, Qt::Key_Return);
            QVERIFY(says(desk, "Optimal: fewer is impossible in arrival order. Proved by: All valid blocks"));
            QCOMPARE(desk.textOf("optimiseHeadline"), "54 hours");
            QTest::keyClick(&dialog, Qt::Key_Return);
            QVERIFY(!dialog.isVisible());
        }));
        desk.settle();
        QCOMPARE(desk.textOf("verdict"), "Fewer is impossible in arrival order");
        QCOMPARE(desk.find<QAbstractButton>("proved")->text(), "All valid blocks (linear relaxation)");
        QCOMPARE(StationFile(desk.stationPath()).station().schedules.last(), desk.schedule());

        desk.choose("Edit", "Undo optimise");
        QCOMPARE(desk.schedule(), before);
    }

    void reorderingIsAskedFor() {
        Desk desk;
        stream(desk, 40);
        QVERIFY(optimise(desk, [&](QDialog& dialog) {
            QTest::keyClick(
                fieldNamed(dialog, "Reorder: a block need not air its items in the order they arrived"),
                Qt::Key_Space);
            clickButton(dialog, "Optimise");
            QVERIFY(says(desk, "Optimal"));
        }));
        QVERIFY(desk.schedule().freeOrder);
    }

    void cancelChangesNothingAndStopKeepsTheBestSoFar() {
        Desk desk;
        const Schedule before = stream(desk, kEndless);
        QVERIFY(optimise(desk, [&](QDialog& dialog) {
            clickButton(dialog, "Optimise");
            QVERIFY(saves(desk, before));
            clickButton(dialog, "Cancel");
        }));
        QCOMPARE(desk.schedule(), before);

        desk.window().activateWindow();
        QVERIFY(withDialog([&] { desk.choose("Schedule", "Optimise…"); },
                           [&](QDialog& dialog) {
                               clickButton(dialog, "Optimise");
                               QVERIFY(saves(desk, before));
                               clickButton(dialog, "Stop and Keep");
                               QVERIFY(says(desk, "instead of"));
                               VERIFY_CONTAINS(desk.textOf("optimiseVerdict"), "more than the best possible");
                           }));
        QVERIFY(desk.schedule().blocks.size() < before.blocks.size());
    }

    void anEditMadeMeanwhileWins() {
        Desk desk;
        const Schedule before = stream(desk, 200);
        QVERIFY(optimise(desk, [&](QDialog& dialog) {
            clickButton(dialog, "Optimise");
            StationFile(desk.stationPath()).update([](Station& station) {
                station.schedules.last().waiting.append({.title = "Late"});
            });
            QVERIFY(says(desk, "edited meanwhile"));
        }));
        QTRY_COMPARE(desk.schedule().waiting.size(), 1);
        QCOMPARE(desk.schedule().blocks, before.blocks);
    }

    void anEmptyScheduleSaysSo() {
        Desk desk;
        QVERIFY(optimise(
            desk, [&](QDialog&) { QCOMPARE(desk.textOf("optimiseVerdict"), "Nothing is placed yet."); }));
    }
};

HOURBLOCK_TEST(OptimiseDialogTest)
#include "optimise_dialog_test.moc"
