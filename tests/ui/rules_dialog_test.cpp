#include "core/formats/read/typed_settings.h"
#include "core/model/running_order.h"
#include "tests/ui/desk.h"
#include "tests/ui/looks.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QMenu>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Rules, On Air and Fill to Hour, in the window.
class RulesDialogTest : public QObject {
    Q_OBJECT

    static QString problemOf(QDialog& dialog) { return labelsNamed(dialog, "problem").value(0); }

    static void inRules(Desk& desk, const std::function<void(QDialog&)>& use) {
        desk.inDialog(Qt::CTRL | Qt::Key_R, use);
    }

    static void addEvent(Desk& desk, QDialog& dialog, const QString& title, const QString& length,
                         const QString& at, bool pauses = false) {
        desk.addFixedEvent(dialog, {{"Title", title}, {"Length", length}, {"Starts at", at}}, pauses);
    }

private slots:
    void whatHasAiredCannotBeRemoved() {
        Desk desk;
        desk.send("Night Mail 20:00", Kind::Programme);
        holdPresent(desk.schedule().settings.start + 2h);
        desk.choose("Schedule", "On Air");
        desk.choose("Edit", "Remove");
        QCOMPARE(startsOf(desk.schedule(), "Night Mail").size(), 1);
        desk.choose("Schedule", "On Air");
        desk.choose("Edit", "Remove");
        QCOMPARE(startsOf(desk.schedule(), "Night Mail").size(), 0);
    }

    void songRulesAreTypedOrChosenAndSayWhetherTheyCanBeKept() {
        Desk desk;
        QByteArray library = "title,artist,duration,tags\n";
        for (int song = 0; song < 60; ++song) {
            library += QString("Song %1,Band %1,4:00,%2\n").arg(song).arg(song < 57 ? "slow" : "").toUtf8();
        }
        desk.import(desk.scratch.write("songs.csv", library));
        desk.planAhead(1);
        inRules(desk, [&](QDialog& rules) {
            QVERIFY(withDialog(
                [&] { QTest::mouseClick(fieldNamed(rules, "Song rules: Add…"), Qt::LeftButton); },
                [&](QDialog& form) {
                    const auto outlook = [&] { return labelsNamed(form, "outlook").value(0); };
                    retype(fieldNamed(form, "Tag"), "slow");
                    QTest::keyClick(fieldNamed(form, "Rule"), Qt::Key_Down);
                    clickButton(form, "OK");
                    VERIFY_CONTAINS(problemOf(form), "needs a number of songs");
                    retype(fieldNamed(form, "How many"), "1");
                    QTRY_VERIFY(outlook().startsWith(u"The library cannot keep it. 57 of its 60 songs"));
                    saveScreenshot(form, "song-rule");
                    QCOMPARE(flawsOf(form), QStringList());
                    retype(fieldNamed(form, "How many"), "9");
                    QTRY_VERIFY(outlook().startsWith(u"The library can keep it."));
                    desk.fillIn(form, {{"Hours", "06-10"}});
                }));
            QTimer::singleShot(0, &rules, [] {
                auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
                QTest::mouseClick(menu, Qt::LeftButton, {},
                                  menu->actionGeometry(menu->actions().last()).center());
            });
            QTest::mouseClick(fieldNamed(rules, "Song rules: Ready Sets"), Qt::LeftButton);
            saveScreenshot(rules, "song-rules");
            QCOMPARE(flawsOf(rules), QStringList());
            clickButton(rules, "OK");
        });
        desk.restart();
        QStringList texts;
        std::ranges::transform(desk.schedule().rules.songRules, std::back_inserter(texts), songRuleText);
        QCOMPARE(texts.join(u'|'),
                 "at most 9 slow songs in a row in hours 06-10|at most 3 songs from one album within 3:00:00|"
                 "at most 2 songs from one album in a row|at most 4 songs by one artist within 3:00:00|"
                 "at most 3 songs by one artist in a row");
    }

    void rulesGatherCutsAndAreStored() {
        Desk desk;
        desk.send("One 4:00", Kind::Programme);
        desk.send("Two 4:00", Kind::Programme);
        QCOMPARE(desk.schedule().blocks.size(), 2);
        inRules(desk, [&](QDialog& dialog) {
            addEvent(desk, dialog, "News", "3:00", ":00");
            retype(fieldNamed(dialog, "Longest sweep"), "15:00");
            retype(fieldNamed(dialog, "In parts of the day"), "6-10 40:00");
            clickButton(dialog, "OK");
        });
        desk.restart();
        QCOMPARE(desk.schedule().blocks.size(), 1);
        QCOMPARE(runningOrder(desk.schedule()).front().cut->title, "News");
        QCOMPARE(desk.schedule().rules.daypartCaps, (QList<DaypartCap>{{6, 10, 40min}}));

        const Schedule before = desk.schedule();
        inRules(desk, [](QDialog& dialog) { clickButton(dialog, "OK"); });
        QCOMPARE(desk.schedule(), before);
    }

    void theLogFollowsItsRules() {
        Desk desk("2027-03-01T00:00Z");
        desk.choose("Help", "Sample Radio");
        inRules(desk, [&](QDialog& dialog) {
            addEvent(desk, dialog, "Night Play", "80:00", "02:20", true);
            retype(fieldNamed(dialog, "Dayparts"), "Breakfast=06-10; Late=Fri-Sat 22-02");
            retype(fieldNamed(dialog, "Shortest part of a show"), "8:00");
            retype(fieldNamed(dialog, "Songs overlap by"), "0:02");
            clickButton(dialog, "OK");
            QCOMPARE(problemOf(dialog), "");
        });
        const Schedule log = desk.schedule();
        QCOMPARE(log.rules.dayparts.value(1).booking.overnight, 2);
        QCOMPARE(log.rules.shortestPart, 8min);
        QCOMPARE(log.rules.overlap, 2s);
        QVERIFY(log.rules.fixedEvents.last().pauses);
        QCOMPARE_GE(startsOf(log, "Night Play").size(), 6);
        QCOMPARE(startsOf(log, "News").size(), log.blocks.size());
        QCOMPARE(faultsOf(log), "");

        inRules(desk, [](QDialog& dialog) { clickButton(dialog, "OK"); });
        QCOMPARE(desk.schedule(), log);
    }

    void rulesCanBeSetWithoutMovingAnything() {
        Desk desk;
        desk.send("Spot 2:00", Kind::Commercial);
        const Blocks before = desk.schedule().blocks;
        inRules(desk, [&](QDialog& dialog) {
            retype(fieldNamed(dialog, "In an hour"), "1:00");
            desk.press(Qt::ALT | Qt::Key_P);
            QTRY_VERIFY(!dialog.findChild<QCheckBox*>("again")->isChecked());
            clickButton(dialog, "OK");
        });
        QCOMPARE(desk.schedule().blocks, before);
        VERIFY_CONTAINS(faultsOf(desk.schedule()), "2:00");
    }

    void aConflictIsNamedAndChangesNothing() {
        Desk desk;
        desk.send("One 4:00", Kind::Programme);
        const Schedule before = desk.schedule();
        inRules(desk, [&](QDialog& dialog) {
            retype(fieldNamed(dialog, "Same artist"), "45");
            clickButton(dialog, "OK");
            VERIFY_CONTAINS(problemOf(dialog), "Same artist: ");
            retype(fieldNamed(dialog, "Same artist"), "45m");
            QCOMPARE(problemOf(dialog), "");
            addEvent(desk, dialog, "News", "5:00", ":00");
            addEvent(desk, dialog, "Tides", "1:00", "12:03");
            clickButton(dialog, "OK");
            VERIFY_CONTAINS(problemOf(dialog), "“Tides”");
            VERIFY_CONTAINS(problemOf(dialog), "overlap");
        });
        QCOMPARE(desk.schedule(), before);
    }

    void fillClosesTheHourOrSaysWhyNot() {
        Desk desk;
        desk.send("Show 56:00", Kind::Programme);
        desk.settle();
        clickButton(*desk.find<QWidget>("findings"), "Fill to Hour");
        VERIFY_CONTAINS(labelsNamed(desk.window(), "notice").value(0), "Nothing in the library");

        desk.import(desk.scratch.write(
            "stock.csv", "title,kind,duration\nSong,song,3:50\nLong,song,4:10\nIdent,filler,0:10"));
        QVERIFY(labelsNamed(desk.window(), "notice").isEmpty());
        desk.choose("Schedule", "Fill to Hour");
        QCOMPARE(desk.schedule().blocks.first().used(), 1h);
        desk.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(desk.schedule().blocks.first().used(), 56min);
    }

    void daypartCapsAreReadAsTyped() {
        const QList<DaypartCap> caps{{6, 10, 40min}, {22, 2, 29900ms}};
        QCOMPARE(parseDaypartCaps(daypartCapsText(caps)), caps);
        QCOMPARE(parseDaypartCaps(" 6:00 – 10:00 40m; 22-2=0:29,9 "), caps);
        for (const char* wrong : {"06-10", "06:30-10=4:00", "6-6=4:00", "6-25=4:00", "6-10=40"}) {
            QVERIFY2(!errorOf([&] { parseDaypartCaps(wrong); }).isEmpty(), wrong);
        }
    }
};

HOURBLOCK_TEST(RulesDialogTest)
#include "rules_dialog_test.moc"
