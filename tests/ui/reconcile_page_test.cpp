#include "core/model/library_changes.h"
#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "tests/app/planned_station.h"
#include "tests/ui/desk.h"
#include "ui/common/row_list.h"

#include <QDir>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class ReconcilePageTest : public QObject {
    Q_OBJECT

    static void clickFirstRow(Desk& desk, const QString& list) {
        QTest::mouseClick(desk.find<RowList>(list)->viewport(), Qt::LeftButton, {}, {40, 8});
    }

    static QString headings(Desk& desk) {
        return desk.textOf("missedHeading") + ", " + desk.textOf("unscheduledHeading");
    }

    static void openPage(Desk& desk) {
        const QString path = plannedStation(desk.scratch);
        desk.document().open(path);
        holdPresent(desk.schedule().settings.start + 12h);
        desk.choose("View", "Reconcile");
    }

private slots:
    void cleanup() { holdPresent({}); }

    void aMissedSpotIsShownMadeGoodAndCorrected() {
        Desk desk;
        openPage(desk);
        const Airing first = playsOf(desk.schedule(), "flight").front();
        const QString path =
            desk.scratch.write("aired.csv", asRunTable(desk.schedule(), 12, {first.start}) +
                                                Timeline(desk.schedule().settings).iso(first.start).toUtf8() +
                                                ",<b>Harbuor</b>\n");
        desk.withFile([&] { desk.choose("Reconcile", "Read As-Run…"); }, path,
                      [](QDialog&) { QFAIL("It asked"); });
        QCOMPARE(headings(desk), "Missed · 1, Unscheduled · 1");
        VERIFY_CONTAINS(desk.textOf("reconciled"), "1 missed");
        QCOMPARE(playsOf(desk.schedule(), "flight").size(), kFlightPlays + 1);

        clickFirstRow(desk, "missed");
        clickFirstRow(desk, "unscheduled");
        clickButton(desk.window(), "It Is the Missed One");
        QCOMPARE(headings(desk), "Missed · 0, Unscheduled · 0");
        QCOMPARE(playsOf(desk.schedule(), "flight").size(), kFlightPlays);

        desk.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(headings(desk), "Missed · 1, Unscheduled · 1");
        clickFirstRow(desk, "missed");
        clickButton(desk.window(), "It Aired");
        clickFirstRow(desk, "unscheduled");
        desk.press(Qt::Key_Delete);
        QCOMPARE(headings(desk), "Missed · 0, Unscheduled · 0");
        clickFirstRow(desk, "aired");
        desk.press(Qt::Key_Delete);
        QCOMPARE(headings(desk), "Missed · 1, Unscheduled · 0");
        QVERIFY(StationFile(desk.document().path()).station() == desk.document().station());
    }

    void liveReadsAreConfirmedWithoutALog() {
        Desk desk;
        openPage(desk);
        desk.document().edit("script", [](Station& station, const Progress&) {
            cutToEdit(station, findOrder(logOf(station)->plan.orders, "daily")->firstSpot().id)
                .details.edit()
                .script = "Fresh rolls.";
        });
        holdPresent(desk.schedule().settings.start + 36h);
        emit desk.document().changed();
        QCOMPARE(desk.textOf("liveReadsHeading"), "Live reads to confirm · 2");
        clickFirstRow(desk, "liveReads");
        clickButton(desk.window(), "It Was Read");
        clickFirstRow(desk, "liveReads");
        clickButton(desk.window(), "It Was Not");
        QCOMPARE(desk.textOf("airedHeading") + ", " + headings(desk),
                 "Aired · 1, Missed · 1, Unscheduled · 0");
        QCOMPARE(playsOf(desk.schedule(), "daily").size(), 7);
    }

    void aLogInAnotherZoneIsAskedAboutAndThenProved() {
        Desk desk;
        openPage(desk);
        const QString path =
            desk.scratch.write("aired.csv", asRunTable(desk.schedule(), 12, {}, "Europe/Paris"));
        QVERIFY(desk.withFile([&] { desk.choose("Reconcile", "Read As-Run…"); }, path,
                              [&](QDialog& dialog) {
                                  retype(fieldNamed(dialog, "Time zone"), "Europe/Paris");
                                  desk.press(Qt::Key_Return);
                              }));
        QCOMPARE(headings(desk), "Missed · 0, Unscheduled · 0");
        QCOMPARE(desk.textOf("reconciledDay"), "Log · Mon 1 Mar 2027");

        const QDir folder(desk.scratch.path("proof"));
        for (const char* entry : {"Affidavits…", "Music Report…"}) {
            QVERIFY(withDialog([&] { desk.choose("Reconcile", entry); },
                               [&](QDialog& dialog) {
                                   retype(fieldNamed(dialog, "Folder"), folder.path());
                                   desk.press(Qt::Key_Return);
                               }));
        }
        QCOMPARE(folder.entryList(QDir::Files).join(u'|').remove(" 2027-03-01 to 2027-03-01"),
                 "Bakery _ Café.pdf|Harbour Motors.pdf|Music.xlsx|Night Owl.pdf");
        VERIFY_CONTAINS(desk.textOf("reconciled"), "Music 2027-03-01");
    }
};

HOURBLOCK_TEST(ReconcilePageTest)
#include "reconcile_page_test.moc"
