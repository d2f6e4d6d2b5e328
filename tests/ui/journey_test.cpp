#include "core/model/station.h"
#include "core/store/backups.h"
#include "tests/app/cli.h"
#include "tests/support/faults.h"
#include "tests/ui/desk.h"
#include "ui/common/row_list.h"
#include "ui/shell/file_commands.h"

#include <QAccessible>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QSplitter>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// The window as a whole: from the first start to the next morning, and what can go wrong with its file.
class JourneyTest : public QObject {
    Q_OBJECT

    static void saveAs(Desk& desk, const QString& path) {
        QVERIFY(withDialog([&] { clickButton(desk.window(), "Save As…"); },
                           [&](QDialog&) {
                               desk.type(path);
                               desk.press(Qt::Key_Return);
                           }));
    }

private slots:
    void theFirstStartOffersASampleDay() {
        Desk desk;
        QVERIFY(desk.find<QWidget>("welcome")->isVisible());
        clickButton(*desk.find<QWidget>("welcome"), "Sample Day");
        desk.settle();
        QVERIFY(desk.find<QWidget>("board")->isVisible());
        QCOMPARE(desk.document().station().schedules.size(), 1);
        QCOMPARE(desk.textOf("status"), "Saved · 52 placed · 39 waiting");
        QTRY_VERIFY(desk.find<RowList>("library")->rowCount() > 40);

        clickButton(desk.window(), "Leave the Sample");
        QCOMPARE(desk.document().path(), desk.stationPath());
        QVERIFY(desk.find<QWidget>("welcome")->isVisible());
    }

    void withNothingNamedTheStationIsInTheDataFolder() {
        QSettings().clear();
        MainWindow first;
        first.start({});
        QCOMPARE(first.workspace().document.path(), defaultStationPath());
        QVERIFY(defaultStationPath().startsWith(qEnvironmentVariable("XDG_DATA_HOME")));
    }

    void theLayoutIsRemembered() {
        Desk desk;
        desk.find<QSplitter>("left")->setSizes({1, 1000});
        const int height = desk.find<QSplitter>("left")->sizes().first();
        desk.restart();
        QTRY_COMPARE(desk.find<QSplitter>("left")->sizes().first(), height);
    }

    void aBadLineIsExplainedAndKept() {
        Desk desk;
        desk.send("Harbour Motors 45", Kind::Commercial);
        QVERIFY(desk.schedule().blocks.isEmpty());
        QCOMPARE(desk.find<QLineEdit>("entry")->text(), "Harbour Motors 45");
        VERIFY_CONTAINS(desk.textOf("entryMessage"), "45");

        desk.type("s");
        clickButton(desk.window(), "Commercial");
        QCOMPARE(desk.schedule().at({0, 0}).duration(), 45s);
        desk.send("Opera 2:00:00", Kind::Programme);
        VERIFY_CONTAINS(desk.textOf("notice"), "“Opera” is listed as unplaced");
    }

    void settingsRepackInOneStep() {
        Desk desk;
        desk.send("A 20:00", Kind::Programme);
        desk.send("b 15:00", Kind::Commercial);
        const Schedule before = desk.schedule();
        QVERIFY(withDialog(
            [&] { desk.press(Qt::CTRL | Qt::Key_Comma); },
            [&](QDialog& dialog) {
                retype(fieldNamed(dialog, "Name"), "Monday");
                retype(fieldNamed(dialog, "Block length"), "30:00");
                static_cast<QLineEdit*>(fieldNamed(dialog, "Time zone"))->setText("europe/london");
                retype(fieldNamed(dialog, "Start"), "2027-03-28 01:30");
                clickButton(dialog, "OK");
                VERIFY_CONTAINS(dialog.findChild<QLabel*>("problem")->text(), "Start: the clocks skip");
                retype(fieldNamed(dialog, "Start"), "2027-03-28 02:30");
                clickButton(dialog, "OK");
            }));
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList({"A", "b"}));
        QCOMPARE(desk.schedule().settings.zone, "Europe/London");
        QCOMPARE(desk.find<QComboBox>("schedules")->currentText(), "Monday");
        desk.settle();
        QCOMPARE(desk.textOf("headline"), "2 blocks");
        desk.press(Qt::CTRL | Qt::Key_Z);
        QVERIFY(desk.schedule() == before);
    }

    void aStationHoldsSeveralSchedules() {
        Desk desk;
        desk.send("A 20:00", Kind::Programme);
        QVERIFY(withDialog([&] { desk.press(Qt::CTRL | Qt::SHIFT | Qt::Key_N); },
                           [&](QDialog&) {
                               desk.type("Tuesday");
                               desk.press(Qt::Key_Return);
                           }));
        desk.send("B 20:00", Kind::Programme);
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList{"B"});
        QTest::keyClick(desk.find<QComboBox>("schedules"), Qt::Key_Up);
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList{"A"});

        desk.restart();
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList{"A"});
        QCOMPARE(desk.document().station().schedules.last().name, "Tuesday");
    }

    void aFeedAndTheWindowLoseNoWrite() {
        Desk desk;
        desk.send("Opening 1:00", Kind::Programme);
        QProcess feed;
        startCli(feed, {"add", desk.stationPath(), "-"});
        feed.write("title,kind,duration\n");
        for (int round = 0; round < 12; ++round) {
            feed.write("Feed,commercial,0:30\n");
            for (int typed = 0; typed < 3; ++typed) {
                desk.send("Typed 1:00", Kind::Programme);
                QTest::qWait(40);
            }
        }
        QCOMPARE(finishCli(feed).out.count(u'\n'), 12);
        QTRY_COMPARE(placedCount(desk.schedule()), 1 + 12 * 4);
        QVERIFY(StationFile(desk.stationPath()).station() == desk.document().station());

        runCli({"add", desk.stationPath(), "-"}, "title,kind,duration\nFlash,commercial,0:10\n");
        QTRY_COMPARE(desk.textOf("whySubject"), "Flash · 0:10");
        QVERIFY(withDialog([&] { desk.press(Qt::CTRL | Qt::Key_Z); },
                           [](QDialog& question) { clickButton(question, "Cancel"); }));
        QCOMPARE(placedCount(desk.schedule()), 2 + 12 * 4);
    }

    void anEditThatCannotBeSavedIsToldAndCanGoElsewhere() {
        Desk desk;
        desk.send("Kept 10:00", Kind::Programme);
        {
            const ReadOnlyFile readOnly(desk.stationPath());
            desk.send("Spot 0:30", Kind::Commercial);
        }
        VERIFY_CONTAINS(desk.textOf("notice"), "was not saved");
        VERIFY_CONTAINS(desk.textOf("notice"), "read-only");
        VERIFY_CONTAINS(desk.textOf("status"), "Not saved");
        QVERIFY(withDialog([&] { desk.press(Qt::CTRL | Qt::Key_Q); },
                           [](QDialog& question) { clickButton(question, "Cancel"); }));
        QVERIFY(desk.window().isVisible());

        saveAs(desk, desk.scratch.path("rescue"));
        QVERIFY(!desk.find<QWidget>("notice")->isVisible());
        QCOMPARE(titlesByBlock(StationFile(desk.scratch.path("rescue.hourblock")).station().schedules[0]),
                 QStringList{"Kept Spot"});
        QCOMPARE(titlesByBlock(StationFile(desk.stationPath()).station().schedules[0]), QStringList{"Kept"});
    }

    void afterAFullDiskTryAgainSaves() {
        Desk desk;
        {
            const FullDisk full(1024);
            desk.send("Kept 10:00", Kind::Programme);
        }
        VERIFY_CONTAINS(desk.textOf("notice"), "full");
        clickButton(desk.window(), "Try again");
        VERIFY_CONTAINS(desk.textOf("status"), "Saved");
        QCOMPARE(titlesByBlock(StationFile(desk.stationPath()).station().schedules[0]), QStringList{"Kept"});
    }

    void aBackupIsRestoredAndRescuesADamagedFile() {
        Desk desk;
        desk.send("Yesterday 10:00", Kind::Programme);
        desk.restart();
        QTRY_VERIFY(!backupsOf(desk.stationPath()).isEmpty());
        desk.send("Mistake 0:30", Kind::Commercial);
        QVERIFY(withDialog([&] { desk.choose("File", "Restore a Backup…"); },
                           [](QDialog& dialog) { clickButton(dialog, "Restore"); }));
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList{"Yesterday"});
        desk.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList{"Yesterday Mistake"});

        const QByteArray damaged = contentsOf(desk.stationPath()).left(5000);
        desk.scratch.write("station.hourblock", damaged);
        QVERIFY(withDialog([&] { desk.restart(); },
                           [](QDialog& question) { clickButton(question, "Open a Copy of the Backup"); }));
        QCOMPARE(titlesByBlock(desk.schedule()), QStringList{"Yesterday"});
        QCOMPARE(contentsOf(desk.stationPath()), damaged);
    }

    void everyControlHasANameAndEveryShortcutOneMeaning() {
        Desk desk;
        desk.send("A 1:00", Kind::Programme);
        desk.settle();
        for (QWidget* widget : desk.window().findChildren<QWidget*>()) {
            if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0) {
                QVERIFY2(!QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty(),
                         widget->metaObject()->className());
            }
        }
        // The pages share the keys of Play and Step, and each has only its own in the menus.
        const auto offersIt = [](const QObject* holder) {
            return holder->inherits("QMenu") || holder->property("visible").toBool();
        };
        for (const QString& page :
             QStringList{"Schedule", "Orders", "Clocks", "Library", "Reconcile", "Compare"}) {
            desk.showPage(page);
            QSet<QKeySequence> taken;
            for (const QAction* action : desk.window().findChildren<QAction*>()) {
                const bool live = action->isVisible() && action->shortcutContext() == Qt::WindowShortcut &&
                                  std::ranges::any_of(action->associatedObjects(), offersIt);
                for (const QKeySequence& keys : live ? action->shortcuts() : QList<QKeySequence>()) {
                    QVERIFY2(!taken.contains(keys), qPrintable(keys.toString()));
                    taken << keys;
                }
            }
            QCOMPARE(taken.contains(Qt::Key_F5), page == u"Schedule" || page == u"Compare");
        }
        QCOMPARE_LE(desk.window().minimumSizeHint().width(), 960);
        QCOMPARE_LE(desk.window().minimumSizeHint().height(), 500);
    }
};

HOURBLOCK_TEST(JourneyTest)
#include "journey_test.moc"
