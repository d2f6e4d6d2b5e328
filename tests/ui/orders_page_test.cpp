#include "core/model/running_order.h"
#include "core/store/station_file.h"
#include "tests/core/report/talk_station.h"
#include "tests/support/stations.h"
#include "tests/ui/desk.h"
#include "tests/ui/looks.h"
#include "ui/findings/findings_panel.h"
#include "ui/theme/theme.h"

#include <QLabel>
#include <QSignalSpy>
#include <QTableView>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class OrdersPageTest : public QObject {
    Q_OBJECT

    const Schedule& log() { return *logOf(m_desk->document().station()); }

    qsizetype playsOf(const QString& id) {
        return std::ranges::count(runningOrder(log()), id,
                                  [](const Airing& airing) { return airing.entry->order; });
    }

    QModelIndex cell(int row, const QString& heading) const {
        int column = 0;
        while (m_table->model()->headerData(column, Qt::Horizontal) != heading) {
            ++column;
        }
        return m_table->model()->index(row, column);
    }

    void click(int row, const QString& heading) {
        m_table->scrollTo(cell(row, heading));
        QTest::mouseClick(m_table->viewport(), Qt::LeftButton, {},
                          m_table->visualRect(cell(row, heading)).center());
    }

    void typeInto(int row, const QString& heading, const QString& text) {
        click(row, heading);
        m_desk->press(Qt::Key_F2);
        m_desk->type(text);
        emit m_desk->document().changed();
        m_desk->press(Qt::Key_Return);
        // The editor commits in one turn of the event loop, and the edit follows in the next.
        for (int turn = 0; turn < 3; ++turn) {
            QApplication::processEvents();
        }
    }

    std::unique_ptr<Desk> m_desk;
    QTableView* m_table = nullptr;

private slots:
    /// Two planned days with a break of a minute at 06:15, 07:15 and 08:15.
    void init() {
        m_desk = std::make_unique<Desk>("2027-02-28T12:00Z");
        TalkStation talk(0b1'1100'0000, {{15min, 1min}});
        talk.log().rules.dayparts = {{"Early", {.hours = 1U << 6U}}};
        Order tea = TalkStation::order("Tea", 30s, 4, 2);
        tea.booking.hours = 1U << 7U;
        talk.book(tea);
        talk.plan(2);
        QVERIFY(m_desk->document().edit("set up",
                                        [&](Station& station, const Progress&) { station = talk.station; }));
        m_desk->showPage("Orders");
        m_table = m_desk->find<QTableView>("orders");
    }

    void cleanup() { m_desk.reset(); }

    void whatIsTypedInPlaceIsSavedAndTheLogFollows() {
        typeInto(0, "Plays", "3 a day");
        QTRY_VERIFY(m_desk->textOf("orderStanding").startsWith("6 booked, 4 scheduled, 0 aired, 2 short: "));
        typeInto(0, "Hours", "early, 08-09");
        QCOMPARE(playsOf("Tea"), 6);
        typeInto(0, "Hours", "06-07");
        QCOMPARE(cell(0, "Hours").data(), "Early");
        typeInto(0, "Length", "0:20");
        QCOMPARE(m_desk->document().station().library.first().duration, 20s);
        QCOMPARE(playsOf("Tea"), 6);
        typeInto(0, "Id", "T1");
        QCOMPARE(playsOf("T1"), 6);

        const QSignalSpy refusals(&m_desk->document(), &Document::refused);
        const Schedule before = log();
        typeInto(0, "Plays", "n/a");
        typeInto(0, "Hours", "12-13");
        QCOMPARE(refusals.size(), 2);
        VERIFY_CONTAINS(refusals.last().first().toString(), "no break");
        m_desk->restart();
        QVERIFY(log() == before);
    }

    void playsSpotsAndACancellationAreOneStepEach() {
        typeInto(0, "Hours", "06-09");
        m_desk->inDialog("Add Plays…",
                         [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"More plays", "2"}}); });
        QCOMPARE(playsOf("Tea"), 6);
        m_desk->inDialog("Spots…", [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"Spot 2", "Iced"}}); });
        QCOMPARE(cell(0, "Spot").data(), "Tea, +1 more");
        QCOMPARE(std::ranges::count(runningOrder(log()), QString("Iced"),
                                    [](const Airing& one) { return one.cut->title; }),
                 3);
        m_desk->inDialog("Cancel From…", [&](QDialog& dialog) {
            m_desk->fillIn(dialog, {{"First day without plays", "2027-03-02"}});
        });
        QCOMPARE(playsOf("Tea"), 3);
        m_desk->document().undo();
        QCOMPARE(playsOf("Tea"), 6);

        m_desk->setNow("2027-03-01T12:00Z");
        clickButton(m_desk->window(), "Remove");
        QCOMPARE(log().plan.orders.size(), 1);
        m_desk->setNow("2027-02-28T12:00Z");
        clickButton(m_desk->window(), "Remove");
        QCOMPARE(playsOf("Tea"), 0);
    }

    void aDayWithoutCopyLeadsToTheOrderAndNewCopyFillsIt() {
        m_desk->inDialog("Spots…",
                         [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"Last day 1", "1 Mar"}}); });
        QCOMPARE(playsOf("Tea"), 2);
        QTRY_VERIFY(m_desk->textOf("orderStanding").contains("2 short"));
        VERIFY_CONTAINS(m_desk->textOf("orderStanding"), "none of its spots is valid on 2 Mar 2027");
        m_desk->showPage("Schedule");
        m_desk->settle();
        clickButton(*m_desk->window().findChild<FindingsPanel*>(), "Orders");
        m_desk->inDialog("Spots…", [&](QDialog& dialog) {
            m_desk->fillIn(dialog, {{"Spot 2", "Iced"}, {"First day 2", "2 Mar"}});
        });
        QStringList titles;
        for (const Airing& play : test::playsOf(log(), "Tea")) {
            titles << play.cut->title;
        }
        QCOMPARE(titles, QStringList({"Tea", "Tea", "Iced", "Iced"}));
    }

    void aPlayThatIsTakenOutStaysOutUntilItIsPutBack() {
        m_desk->showPage("Schedule");
        m_desk->findOrGo("Tea");
        m_desk->press(Qt::CTRL | Qt::Key_B);
        m_desk->press(Qt::Key_Delete);
        m_desk->showPage("Orders");
        typeInto(0, "Priority", "1");
        QCOMPARE(playsOf("Tea"), 3);
        QTRY_VERIFY(m_desk->textOf("orderStanding").contains("1 short: it was taken out by hand"));
        clickButton(m_desk->window(), "Put Back");
        QCOMPARE(playsOf("Tea"), 4);
    }

    void aSponsorsPairIsBookedOnTheCardAndAmendedInTheTable() {
        m_desk->typeOrder({{"Advertiser", "Cars"},
                           {"Length", "0:15"},
                           {"Plays", "2"},
                           {"From", "2027-03-01"},
                           {"To", "2027-03-02"},
                           {"Position", "bookend"},
                           {"Show", "Talk"},
                           {"Script", "<b>Cars</b>"}});
        QTRY_VERIFY(m_desk->textOf("fit").contains("2"));
        m_desk->settle();
        m_desk->press(Qt::Key_Return);
        QCOMPARE(playsOf("#1"), 4);
        QCOMPARE(test::playsOf(log(), "#1").back().cut->title, "Cars (closing)");
        QCOMPARE(cell(1, "Script").data(), "<b>Cars</b>");
        saveScreenshot(m_desk->window(), "sponsor");

        typeInto(1, "Show", "Jazz");
        QCOMPARE(playsOf("#1"), 0);
        QTRY_VERIFY(m_desk->textOf("orderStanding").contains("2 short: the station has no series"));
        const QSignalSpy refusals(&m_desk->document(), &Document::refused);
        typeInto(0, "Position", "bookend");
        VERIFY_CONTAINS(refusals.last().first().toString(), "needs two spots");
    }

    void playsThatAStoredLogLacksArePlacedOnRequest() {
        typeInto(0, "Hours", "06-09");
        StationFile other(m_desk->stationPath());
        other.update([](Station& station) { ensureLog(station).plan.orders.first().plays = 6; });
        m_desk->restart();
        m_desk->showPage("Schedule");
        m_desk->settle();
        QCOMPARE(playsOf("Tea"), 4);
        clickButton(m_desk->window(), "Place What Is Owed");
        QCOMPARE(playsOf("Tea"), 6);
    }

    void anOrderIsTriedWhileItIsTypedAndBookedAsTried() {
        m_desk->typeOrder({{"Advertiser", "Cars"}, {"Plays", "6"}});
        VERIFY_CONTAINS(m_desk->textOf("fitCause"), "no end");
        m_desk->typeOrder({{"Advertiser", "Cars"},
                           {"Plays", "6"},
                           {"From", "2027-03-01"},
                           {"To", "2027-03-02"},
                           {"Hours", "07-09"}});
        QTRY_COMPARE(m_desk->textOf("fitRemedies"),
                     "All fit with 06-09, or at priority 1, which leaves other orders 2 plays short.");
        QCOMPARE(m_desk->textOf("fit"), "4 of 6 fit");
        QCOMPARE(log().plan.orders.size(), 1);
        saveScreenshot(m_desk->window(), "orders");
        QCOMPARE(flawsOf(m_desk->window()).join("; "), "");
        applyAppearance(Appearance::Dark);
        m_desk->window().resize(1024, 600);
        QCOMPARE(flawsOf(m_desk->window()).join("; "), "");
        saveScreenshot(m_desk->window(), "orders-dark");
        clickButton(m_desk->window(), "With 06-09");
        QCOMPARE(playsOf("#1"), 6);
        QCOMPARE(m_table->currentIndex().data(), "Cars");
        QCOMPARE(playsOf("Tea"), 4);
    }

    void theMapIsReadAndFollowedFromTheKeyboard() {
        auto* map = m_desk->find<QWidget>("avails");
        map->setFocus();
        for (int hour = 0; hour < 6; ++hour) {
            m_desk->press(Qt::Key_Right);
        }
        QTRY_COMPARE(map->accessibleDescription(), "Mon 1 Mar 06:00: 1:00 left");
        m_desk->press(Qt::Key_Right);
        QCOMPARE(map->accessibleDescription(), "Mon 1 Mar 07:00: 0:00 left");
        m_desk->press(Qt::Key_PageDown);
        QTRY_COMPARE(map->accessibleDescription(), "Mon 8 Mar 07:00: about 1:00 left; not planned yet");
        m_desk->press(Qt::Key_PageUp);
        QTRY_VERIFY(map->accessibleDescription().startsWith("Mon 1 Mar"));
        m_desk->press(Qt::Key_Return);
        QVERIFY(!map->isVisible());
    }

    void optimiseSaysFirstWhatItWouldChange() {
        const auto lock = [this](bool locked) {
            m_desk->document().editSchedule("lock", [locked](Schedule& schedule, const Progress&) {
                schedule.blocks[8].locked = locked;
                // Unnoticed by mending, which leaves plays short with room, as a search that gave up would.
                schedule.blocks[8].basis.edit().locks = 0;
            });
        };
        lock(true);
        typeInto(0, "Hours", "07-09");
        typeInto(0, "Plays", "9");
        lock(false);
        m_desk->showPage("Schedule");
        QTRY_COMPARE(m_desk->textOf("spotsVerdict"), "At most 2 more could fit");
        QCOMPARE(m_desk->textOf("spotsPlaced"), "6 of 9 spots");
        saveScreenshot(m_desk->window(), "log-gap");
        m_desk->inDialog(Qt::Key_F9, [&](QDialog& dialog) {
            VERIFY_CONTAINS(dialog.findChild<QLabel*>("optimised")->text(),
                            "would change 1 hour, to place 2 more plays");
            QCOMPARE(playsOf("Tea"), 6);
            clickButton(dialog, "Change 1 hour");
        });
        QCOMPARE(playsOf("Tea"), 8);
        QTRY_COMPARE(m_desk->textOf("spotsVerdict"), "No more can fit");
    }
};

HOURBLOCK_TEST(OrdersPageTest)
#include "orders_page_test.moc"
