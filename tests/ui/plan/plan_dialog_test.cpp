#include "core/broadcast/plan.h"
#include "core/check/checker.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/running_order.h"
#include "tests/ui/desk.h"
#include "ui/common/row_list.h"

#include <QCheckBox>
#include <QLabel>
#include <QSignalSpy>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Rules, Plan and Fill to Hour, in the window.
class PlanDialogTest : public QObject {
    Q_OBJECT

    static qsizetype airings(const Schedule& schedule, const QString& title) {
        return std::ranges::count_if(runningOrder(schedule),
                                     [&](const Airing& airing) { return airing.cut->title == title; });
    }

    static bool endsOnTheHour(const Schedule& schedule) {
        return std::ranges::all_of(schedule.blocks, [](const Block& block) { return block.used() == 1h; });
    }

    static qsizetype brokenRules(const Schedule& schedule) {
        return std::ranges::count(check(schedule), Finding::Severity::Broken, &Finding::severity);
    }

    static QString problemOf(QDialog& dialog) { return dialog.findChild<QLabel*>("problem")->text(); }

    static void inRules(Desk& desk, const std::function<void(QDialog&)>& use) {
        QVERIFY(withDialog([&] { desk.press(Qt::CTRL | Qt::Key_R); }, use));
    }

    static void inPlan(Desk& desk, const std::function<void(QDialog&)>& use) {
        QVERIFY(withDialog([&] { desk.choose("Schedule", "Plan…"); }, use));
    }

    static void importInto(Desk& desk, QDialog& dialog, const QString& button, const QString& path) {
        QVERIFY(desk.withFile([&] { QTest::mouseClick(fieldNamed(dialog, button), Qt::LeftButton); }, path,
                              [&](QDialog&) { desk.press(Qt::Key_Return); }));
    }

    static void add(Desk& desk, QDialog& dialog, const QString& list, const QMap<QString, QString>& fields) {
        QVERIFY(withDialog([&] { QTest::mouseClick(fieldNamed(dialog, list + ": Add…"), Qt::LeftButton); },
                           [&](QDialog& form) {
                               for (const QString& name : fields.keys()) {
                                   retype(fieldNamed(form, name), fields[name]);
                               }
                               desk.press(Qt::Key_Return);
                           }));
    }

private slots:
    void theSampleStationCanGoOnAir() {
        Desk desk;
        clickButton(*desk.find<QWidget>("welcome"), "Sample Station");
        QCOMPARE_GE(desk.schedule().blocks.size(), 23);
        QVERIFY(endsOnTheHour(desk.schedule()));
        QVERIFY(desk.schedule().unplaced.isEmpty());
        QCOMPARE(brokenRules(desk.schedule()), 0);

        desk.settle();
        QCOMPARE(desk.textOf("verdict"), "Planned, with no dead air");

        desk.send("Late Spot 0:20", Kind::Commercial);
        QCOMPARE(airings(desk.schedule(), "Late Spot"), 1);
        QCOMPARE(desk.schedule().blocks.size(), desk.schedule().plannedBlocks);
        QCOMPARE(brokenRules(desk.schedule()), 0);
    }

    void newRulesKeepALateProgrammeAndTheRoomForSpots() {
        Desk desk;
        desk.choose("Help", "Sample Station");
        desk.send("Mayor interview 0:50", Kind::Programme);
        inRules(desk, [](QDialog& dialog) {
            retype(fieldNamed(dialog, "In an hour"), "11:00");
            clickButton(dialog, "OK");
        });
        QCOMPARE(desk.schedule().rules.maxAdsPerHour, 11min);
        QCOMPARE(airings(desk.schedule(), "Mayor interview"), 1);
        QCOMPARE_GE(reserveOf(desk.schedule()), 30s);

        desk.send("Flood warning 0:40", Kind::Programme);
        desk.choose("Schedule", "Repack");
        QCOMPARE(airings(desk.schedule(), "Flood warning"), 1);
        QCOMPARE(airings(desk.schedule(), "Mayor interview"), 1);
    }

    void whatHasAiredCannotBeRemoved() {
        Desk desk;
        desk.send("Night Mail 20:00", Kind::Programme);
        desk.document().editSchedule(
            "start earlier", [](Schedule& schedule, const Progress&) { schedule.settings.start -= 72h; });
        desk.choose("Schedule", "On Air");
        desk.choose("Edit", "Remove");
        QCOMPARE(airings(desk.schedule(), "Night Mail"), 1);
        desk.choose("Schedule", "On Air");
        desk.choose("Edit", "Remove");
        QCOMPARE(airings(desk.schedule(), "Night Mail"), 0);
    }

    void rulesGatherCutsAndAreStored() {
        Desk desk;
        desk.send("One 4:00", Kind::Programme);
        desk.send("Two 4:00", Kind::Programme);
        QCOMPARE(desk.schedule().blocks.size(), 2);
        inRules(desk, [&](QDialog& dialog) {
            retype(fieldNamed(dialog, "Longest sweep"), "15:00");
            retype(fieldNamed(dialog, "In parts of the day"), "6-10 40:00");
            add(desk, dialog, "Fixed events", {{"Title", "News"}, {"Length", "3:00"}, {"Starts at", ":00"}});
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

    void rulesCanBeSetWithoutMovingAnything() {
        Desk desk;
        desk.send("Spot 2:00", Kind::Commercial);
        const QList<Block> before = desk.schedule().blocks;
        inRules(desk, [&](QDialog& dialog) {
            retype(fieldNamed(dialog, "In an hour"), "1:00");
            desk.press(Qt::ALT | Qt::Key_P);
            QTRY_VERIFY(!dialog.findChild<QCheckBox*>("again")->isChecked());
            clickButton(dialog, "OK");
        });
        QCOMPARE(desk.schedule().blocks, before);
        QCOMPARE(brokenRules(desk.schedule()), 1);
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
            add(desk, dialog, "Fixed events", {{"Title", "News"}, {"Length", "5:00"}, {"Starts at", ":00"}});
            add(desk, dialog, "Fixed events",
                {{"Title", "Tides"}, {"Length", "1:00"}, {"Starts at", "12:03"}});
            clickButton(dialog, "OK");
            VERIFY_CONTAINS(problemOf(dialog), "“Tides”");
            VERIFY_CONTAINS(problemOf(dialog), "overlap");
        });
        QCOMPARE(desk.schedule(), before);
    }

    void aPeriodIsPlannedFromFilesInOneStep() {
        Desk desk;
        const QString orders =
            desk.scratch.write("orders.csv", "title,duration,plays\nHarbour Motors,0:30,9\n");
        inPlan(desk, [&](QDialog& dialog) {
            clickButton(dialog, "Plan");
            VERIFY_CONTAINS(problemOf(dialog), "no programmes");
            importInto(desk, dialog, "Import Songs or Shows",
                       sourcePath("resources/samples/station/programmes.csv"));
            importInto(desk, dialog, "Import Filler", sourcePath("resources/samples/station/filler.csv"));
            importInto(desk, dialog, "Orders: Import…", orders);
            importInto(desk, dialog, "Orders: Import…", orders);
            add(desk, dialog, "Orders",
                {{"Title", "Quay Bakery"},
                 {"Length", "20s"},
                 {"Plays in the period", "4"},
                 {"Hours", "06-10"}});
            retype(fieldNamed(dialog, "Start"), "2027-03-27 06:00");
            retype(fieldNamed(dialog, "Time zone"), "Europe/London");
            retype(fieldNamed(dialog, "Days"), "2");
            clickButton(dialog, "Plan");
        });
        QCOMPARE(desk.document().station().schedules.size(), 1);
        QCOMPARE(desk.schedule().blocks.size(), 23 + 24);
        QCOMPARE(airings(desk.schedule(), "Harbour Motors"), 9);
        QCOMPARE(airings(desk.schedule(), "Quay Bakery"), 4);
        QVERIFY(endsOnTheHour(desk.schedule()));
        desk.press(Qt::CTRL | Qt::Key_Z);
        QVERIFY(desk.find<QWidget>("welcome")->isVisible());
    }

    void theNextPlanIsANewScheduleUnlessAskedOtherwise() {
        Desk desk;
        desk.choose("Help", "Sample Station");
        const Schedule first = desk.schedule();
        inPlan(desk, [](QDialog& dialog) { clickButton(dialog, "Plan"); });
        QCOMPARE(desk.document().station().schedules.first(), first);
        QCOMPARE(desk.schedule().settings.start, first.settings.start + first.blocks.size() * 1h);
        QCOMPARE(desk.schedule().orders, first.orders);
        QCOMPARE(desk.schedule().rules, first.rules);
        Schedule bothDays = first;
        bothDays.blocks += desk.schedule().blocks;
        bothDays.orders.clear();
        QCOMPARE(std::ranges::count(check(bothDays), QStringLiteral("separation"), &Finding::code), 0);
        QCOMPARE_NE(titlesByBlock(desk.schedule()).first(), titlesByBlock(first).first());

        desk.selection().setPick(Pick{{1, 0}});
        desk.choose("Edit", "Lock Block");
        const QList<Block> before = desk.schedule().blocks;
        inPlan(desk, [&](QDialog& dialog) {
            desk.press(Qt::ALT | Qt::Key_P);
            QTRY_VERIFY(dialog.findChild<QCheckBox*>("inPlace")->isChecked());
            retype(fieldNamed(dialog, "Random seed"), "7");
            clickButton(dialog, "Plan");
        });
        QCOMPARE(desk.document().station().schedules.size(), 2);
        QCOMPARE(titlesByBlock(desk.schedule())[1], titlesByBlock({.blocks = before})[1]);
        QVERIFY(desk.schedule().blocks != before);
    }

    void fillClosesTheHourOrSaysWhyNot() {
        Desk desk;
        QSignalSpy refusals(&desk.document(), &Document::refused);
        desk.send("Show 56:00", Kind::Programme);
        desk.choose("Schedule", "Fill to Hour");
        VERIFY_CONTAINS(refusals.takeLast().first().toString(), "Nothing in the library");

        desk.document().edit("stock", [](Station& station, const Progress&) {
            station.library = {{"Song", Kind::Programme, 230s},
                               {"Long", Kind::Programme, 250s},
                               {"Ident", Kind::Filler, 10s}};
        });
        desk.choose("Schedule", "Fill to Hour");
        QVERIFY(endsOnTheHour(desk.schedule()));
        desk.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(desk.schedule().blocks.first().used(), 56min);
    }

    void daypartsAreReadAsTyped() {
        const QList<DaypartCap> caps{{6, 10, 40min}, {22, 2, 29900ms}};
        QCOMPARE(parseDaypartCaps(daypartCapsText(caps)), caps);
        QCOMPARE(parseDaypartCaps(" 6:00 – 10:00 40m; 22-2=0:29,9 "), caps);
        for (const char* wrong : {"06-10", "06:30-10=4:00", "6-6=4:00", "6-25=4:00", "6-10=40"}) {
            QVERIFY2(!errorOf([&] { parseDaypartCaps(wrong); }).isEmpty(), wrong);
        }
    }
};

HOURBLOCK_TEST(PlanDialogTest)
#include "plan_dialog_test.moc"
