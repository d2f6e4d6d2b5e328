#include "core/formats/read/reading.h"
#include "core/model/text.h"
#include "tests/ui/desk.h"
#include "ui/common/row_list.h"
#include "ui/import/import_flow.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDropEvent>
#include <QLabel>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>

using namespace hourblock;
using namespace std::chrono_literals;
using namespace hourblock::test;

class ImportTest : public QObject {
    Q_OBJECT

    static bool importing(Desk& desk, const QStringList& paths, const std::function<void(QDialog&)>& use) {
        return withDialog([&] { importPaths(desk.document(), &desk.window(), paths); }, use);
    }

    static void pressEnter(QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); }

    static QString label(QDialog& dialog, const QString& name) {
        return dialog.findChild<QLabel*>(name)->text();
    }

    static QComboBox* box(QDialog& dialog, const QString& name) {
        return qobject_cast<QComboBox*>(fieldNamed(dialog, name));
    }

    /// Walks a list to the entry with the arrow keys.
    static void choose(QDialog& dialog, const QString& name, const QString& entry) {
        QComboBox* list = box(dialog, name);
        QTest::keyClick(list, Qt::Key_Home);
        for (int step = 0; step < list->count() && !list->currentText().startsWith(entry); ++step) {
            QTest::keyClick(list, Qt::Key_Down);
        }
        QVERIFY2(list->currentText().startsWith(entry), qPrintable(entry));
    }

    static QString titles(const QList<Cut>& cuts) {
        QStringList all;
        for (const Cut& cut : cuts) {
            all.append(cut.title);
        }
        return all.join(u' ');
    }

    /// Radio buttons and check boxes take clicks only on their mark and text.
    static void toggle(QDialog& dialog, const QString& start) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
            if (button->isVisible() && button->text().remove(u'&').startsWith(start)) {
                QTest::keyClick(button, Qt::Key_Space);
            }
        }
    }

private slots:
    void init() { QSettings().remove("import"); }

    void pastedRowsArePreviewedAndAreOneUndoStep() {
        Desk desk;
        const QString rows = "Name\tType\tLength\nNews\tshow\t3:00\nTea\tad\t0:30\nBad\tad\tsoon";
        QVERIFY(withDialog([&] { importText(desk.document(), &desk.window(), rows); },
                           [&](QDialog& dialog) {
                               QCOMPARE(label(dialog, "summary"),
                                        "1 programme and 1 commercial, running 3:30");
                               QCOMPARE(box(dialog, "Separator")->currentText(), "Tab (found)");
                               QCOMPARE(box(dialog, "Duration column")->currentText(), "Length (found)");
                               QCOMPARE(dialog.findChild<RowList*>()->rowCount(), 1);
                               QVERIFY(!dialog.findChild<QCheckBox*>("interleave")->isChecked());
                               pressEnter(dialog);
                           }));
        QCOMPARE(titles(desk.schedule().waiting), "News Tea");
        QCOMPARE(desk.schedule().skipped.value(0).line, 4);
        desk.document().undo();
        QVERIFY(desk.schedule().waiting.isEmpty() && desk.schedule().skipped.isEmpty());
    }

    void choicesSettleAProblemAndAreRemembered() {
        Desk desk;
        QVERIFY(importing(
            desk, {desk.scratch.write("a.csv", "Slot;Name;Other\n45;Drama;Play\n")}, [&](QDialog& dialog) {
                VERIFY_CONTAINS(label(dialog, "problem"), "choose its column, or that of the starts.");
                QCOMPARE(dialog.focusWidget(), box(dialog, "Duration column"));
                pressEnter(dialog);
                QVERIFY(dialog.isVisible());
                choose(dialog, "Duration column", "Slot");
                VERIFY_CONTAINS(label(dialog, "problem"), "seconds or minutes");
                choose(dialog, "Unit", "Minutes");
                choose(dialog, "Title column", "Other");
                choose(dialog, "Cuts are", "Commercials");
                clickButton(dialog, "Import");
            }));
        QVERIFY(importing(desk, {desk.scratch.write("b.csv", "Slot;Name;Other\n30;Quiz;Game\n")},
                          [&](QDialog& dialog) {
                              VERIFY_CONTAINS(label(dialog, "notes"), "last made for this header");
                              pressEnter(dialog);
                          }));
        QCOMPARE(desk.schedule().waiting,
                 QList<Cut>({{.title = "Play", .kind = Kind::Commercial, .duration = 45min},
                             {.title = "Game", .duration = 30min}}));
    }

    void theEncodingCanBeChanged() {
        Desk desk;
        QVERIFY(
            importing(desk, {desk.scratch.write("a.csv", "title,duration\n\xE4,1:00")}, [&](QDialog& dialog) {
                QCOMPARE(box(dialog, "Encoding")->currentText(), "windows-1252 (found)");
                choose(dialog, "Encoding", "Cyrillic");
                clickButton(dialog, "Import");
            }));
        QCOMPARE(titles(desk.schedule().waiting), "д");
    }

    void twoPilesAreInterleavedUnlessDeclined() {
        Desk desk;
        const QString songs = desk.scratch.write("songs.csv", "A,3:00\nB,3:00\nC,3:00");
        const QString spots = desk.scratch.write("spots.csv", "x,0:30\ny,0:30");
        QVERIFY(importing(desk, {songs, spots}, pressEnter));
        QCOMPARE(titles(desk.schedule().waiting), "A x B y C");
        desk.document().undo();

        QVERIFY(importing(desk, {songs, spots}, [](QDialog& dialog) {
            toggle(dialog, "Interleave");
            pressEnter(dialog);
        }));
        QCOMPARE(titles(desk.schedule().waiting), "A B C x y");
        desk.document().undo();

        QVERIFY(importing(desk, {songs}, pressEnter));
        QVERIFY(importing(desk, {spots}, pressEnter));
        QCOMPARE(titles(desk.schedule().waiting), "A x B y C");
    }

    void importingAgainUpdatesTheLibrary() {
        Desk desk;
        const auto toLibrary = [](QDialog& dialog) {
            toggle(dialog, "The library");
            pressEnter(dialog);
        };
        QVERIFY(importing(desk, {desk.scratch.write("a.csv", "A,3:00\nB,2:00")}, toLibrary));

        QVERIFY(importing(desk, {desk.scratch.write("a.csv", "B,2:30\nC,1:00")}, toLibrary));
        desk.restart();
        QCOMPARE(titles(desk.document().station().library), "A B C");
        QCOMPARE(desk.document().station().library[1].duration, 150s);
    }

    void unreadableFilesAreNamed() {
        Desk desk;
        const QString empty = desk.scratch.write("empty.csv", "");
        QVERIFY(importing(desk, {empty}, [](QDialog& dialog) {
            VERIFY_CONTAINS(dynamic_cast<QMessageBox&>(dialog).text(), "Nothing was imported");
        }));
        const QStringList paths{desk.scratch.write("a.csv", "A,3:00"), empty};
        QVERIFY(importing(desk, paths,
                          [](QDialog& dialog) { QCOMPARE(label(dialog, "problem"), "It is empty."); }));
        QVERIFY(desk.schedule().waiting.isEmpty());

        QVERIFY(importing(desk, paths, [](QDialog& dialog) {
            VERIFY_CONTAINS(label(dialog, "status"), "1 file could not be read");
            pressEnter(dialog);
        }));
        QCOMPARE(titles(desk.schedule().waiting), "A");
        QCOMPARE(desk.schedule().skipped.value(0).source, "empty.csv");
    }

    void ordersGoToTheLogWithTheirSkippedRows() {
        Desk desk;
        const QString orders =
            desk.scratch.write("a.csv", "title,duration,plays,per\nTea,0:30,4,day\nJam,0:30,many,day");
        for (int round = 0; round < 2; ++round) {
            QVERIFY(importing(desk, {orders}, [](QDialog& dialog) {
                VERIFY_CONTAINS(label(dialog, "advice"), "go on the log");
                pressEnter(dialog);
            }));
            QCOMPARE(titles(desk.document().station().library), "Tea");
            QCOMPARE(desk.schedule().skipped.size(), 1);
            QVERIFY(desk.schedule().isLog);
            QCOMPARE(desk.schedule().plan.orders.size(), 1);
            QCOMPARE(desk.document().station().schedules.size(), 1);
        }
        QVERIFY(desk.schedule().waiting.isEmpty());
    }

    void aUnitIsRememberedOnlyForTheSameDoubt() {
        Desk desk;
        QVERIFY(importing(desk, {desk.scratch.write("shows.csv", "title,duration\nDrama,45")},
                          [](QDialog& dialog) {
                              choose(dialog, "Unit", "Minutes");
                              clickButton(dialog, "Import");
                          }));
        QVERIFY(importing(desk, {desk.scratch.write("spots.csv", "title,duration\nTea,30")}, pressEnter));
        QCOMPARE(totalDuration(desk.schedule().waiting), 45min + 30s);
    }

    void onlyAnEmptyScheduleTakesTheTablesBlockLength() {
        Desk desk;
        for (const QByteArray& length : QByteArrayList{"41", "99"}) {
            QVERIFY(importing(desk,
                              {desk.scratch.write("a.csv", "title,duration_ms,block_ms\nA,7," + length)},
                              pressEnter));
            QCOMPARE(desk.schedule().settings.blockLength, 41ms);
        }
    }

    void cutsCanBeReadWithoutAnEdit() {
        Desk desk;
        const QString path =
            desk.scratch.write("a.csv", "title,advertiser,duration\nIdent,,0:05\nTea,Leaf,0:30");
        QList<Record> cuts;
        QVERIFY(desk.withFile([&] { cuts = chooseAndRead(&desk.window(), "Filler", Kind::Filler); }, path,
                              pressEnter));
        QCOMPARE(summaryOf(cuts), "1 commercial and 1 filler cut, running 0:35");
        QVERIFY(desk.schedule().waiting.isEmpty() && desk.document().station().library.isEmpty());
    }

    void aDropAndAPasteOpenTheDialog() {
        Desk desk;
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(desk.scratch.write("a.csv", "A,3:00"))});
        const auto untilWaiting = [&](qsizetype count) {
            QVERIFY(QTest::qWaitFor([&] { return desk.schedule().waiting.size() == count; }));
        };
        QVERIFY(withDialog(
            [&] {
                QDragEnterEvent enter({9, 9}, Qt::CopyAction, &files, Qt::LeftButton, {});
                QApplication::sendEvent(&desk.window(), &enter);
                QDropEvent drop({9, 9}, Qt::CopyAction, &files, Qt::LeftButton, {});
                QApplication::sendEvent(&desk.window(), &drop);
                untilWaiting(1);
            },
            pressEnter));
        QApplication::clipboard()->setText("B\t2:00\nC\t1:00");
        QVERIFY(withDialog(
            [&] {
                desk.choose("Edit", "Paste Rows");
                untilWaiting(3);
            },
            pressEnter));
        QCOMPARE(titles(desk.schedule().waiting), "A B C");
    }
};

HOURBLOCK_TEST(ImportTest)
#include "import_test.moc"
