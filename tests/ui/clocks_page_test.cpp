#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "core/report/turnover.h"
#include "tests/ui/desk.h"
#include "ui/clocks/grid_edits.h"
#include "ui/clocks/week_view.h"
#include "ui/common/row_list.h"

#include <QComboBox>
#include <QRandomGenerator>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class ClocksPageTest : public QObject {
    Q_OBJECT

    void open(const QString& sample) {
        m_desk->choose("Help", sample);
        m_desk->showPage("Clocks");
    }

    QPoint middleOf(int day, int hour) { return m_week->rectOf({day, hour}).center().toPoint(); }
    void pickUp(int day, int hour) { QTest::mouseClick(m_week, Qt::LeftButton, {}, middleOf(day, hour)); }
    QString clockOfHour(int day, int hour) { return m_desk->schedule().blocks.at(day * 24 + hour).clock; }
    QStringList frame() { return rowsOf(m_desk->find<RowList>("frame")); }

    void selectSlot(int slot) {
        auto* list = m_desk->find<RowList>("frame");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualRect(list->model()->index(slot, 0)).center());
    }

    std::unique_ptr<Desk> m_desk;
    WeekView* m_week = nullptr;

private slots:
    void init() {
        m_desk = std::make_unique<Desk>("2027-03-01T09:20");
        m_week = m_desk->find<WeekView>("week");
    }
    void cleanup() { m_desk.reset(); }

    /// The reference is a plain table of the week.
    void paintingGivesEachHourItsLastClock() {
        QRandomGenerator random(1);
        const QList<Clock> clocks{{"A"}, {"B"}, {"C"}};
        const QDate monday(2027, 3, 1);
        QList<GridRow> grid{{"A", {.hours = 0xC00003, .weekdays = 0x40, .overnight = 2}},
                            {"C", {.from = monday.addDays(7), .to = monday.addDays(7)}}};
        QStringList week(168);
        week[166] = week[167] = week[0] = week[1] = "A";
        for (int stroke = 0; stroke < 200; ++stroke) {
            const QRect hours =
                QRect::span({random.bounded(7), random.bounded(24)}, {random.bounded(7), random.bounded(24)});
            const QString name = QStringList{"A", "B", kDefaultClock}[random.bounded(3)];
            paintHours(grid, hours, name);
            for (int hour = 0; hour < 168; ++hour) {
                week[hour] = !hours.contains(hour / 24, hour % 24) ? week[hour]
                             : name == kDefaultClock               ? QString()
                                                                   : name;
                const Clock* clock =
                    clockAt(clocks, grid, {monday.addDays(hour / 24), std::chrono::hours(hour % 24)});
                QCOMPARE(clock != nullptr ? clock->name : QString(), week[hour]);
            }
            QCOMPARE(clockAt(clocks, grid, {monday.addDays(7), 12h})->name, "C");
        }
        QCOMPARE_LT(grid.size(), 60);
    }

    void paintedHoursAloneArePlannedAnew() {
        open("Sample Radio");
        const Schedule before = m_desk->schedule();
        pickUp(0, 7);
        QCOMPARE(m_desk->find<QComboBox>("clock")->currentText(), "Breakfast");
        QVERIFY(m_desk->schedule() == before);
        drag(m_week, middleOf(5, 9), middleOf(6, 10));
        QCOMPARE(clockOfHour(6, 10), "Breakfast");
        QCOMPARE(differingBlocks(before, m_desk->schedule()), QList({129, 130, 153, 154}));

        // Monday's has aired.
        pickUp(0, 2);
        for (const QKeyCombination key :
             std::initializer_list<QKeyCombination>{Qt::Key_Down, Qt::Key_Down, Qt::Key_Down, Qt::Key_Down,
                                                    Qt::SHIFT | Qt::Key_Right, Qt::Key_Space}) {
            m_desk->press(key);
        }
        QCOMPARE(clockOfHour(0, 6), "Daytime");
        QCOMPARE(clockOfHour(1, 6), "Night");
        QCOMPARE(faultsOf(m_desk->schedule()), "");
    }

    void anIdentTakesTheTopOfAReadyClockAndTheDialShowsTheNews() {
        m_desk->import(m_desk->scratch.write("cuts.csv", "title,kind,duration,category,at\nA,song,3:00,,\n"
                                                         "Top,filler,0:05,Idents,\nNews,show,3:00,,:30\n"));
        m_desk->showPage("Clocks");
        m_desk->inDialog("New Clock…", [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"Name", "Day"}}); });
        m_desk->inDialog("Add…", [&](QDialog& dialog) {
            m_desk->type("An ident");
            m_desk->fillIn(dialog, {{"What", "Idents"}, {"Starts at", ":00"}});
        });
        QCOMPARE(frame().mid(0, 2), QStringList({"Ident: Idents", "Music: any"}));
        QCOMPARE(m_desk->textOf("clockProblems"), "");
        QCOMPARE(m_desk->find<QWidget>("dial")->accessibleDescription(), "Fixed events: News at :30");
    }

    void aSlotIsAddedWhereItsTimeBelongs() {
        open("Sample Radio");
        pickUp(6, 20);
        m_desk->inDialog("Add…", [&](QDialog& dialog) {
            m_desk->type("Break");
            m_desk->fillIn(dialog, {{"Length", "1:00"}, {"Starts at", ":45"}});
            VERIFY_CONTAINS(labelsNamed(dialog, "problem").value(0), "out of order");
            m_desk->fillIn(dialog, {{"Starts at", ":32"}, {"Give or take", "3:00"}});
        });
        QCOMPARE(frame().indexOf("Break, up to 1:00"), 3);
        m_desk->inDialog("Add…", [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"What", "Polka"}}); });
        QCOMPARE(frame().value(4), "▲ Music: Polka");
        VERIFY_CONTAINS(m_desk->textOf("clockProblems"), "“Polka” is empty");
        QTRY_VERIFY(rowsOf(m_desk->find<RowList>("turnover")).contains("▲ no songs in the library"));
        QCOMPARE(faultsOf(m_desk->schedule()), "");

        selectSlot(4);
        m_desk->press(Qt::Key_Delete);
        QCOMPARE(frame().size(), 6);
    }

    void renamingAClockChangesNoHour() {
        open("Sample Radio");
        const Schedule before = m_desk->schedule();
        pickUp(0, 2);
        m_desk->inDialog("Rename…", [&](QDialog& dialog) {
            m_desk->fillIn(dialog, {{"Name", "jazz"}});
            VERIFY_CONTAINS(labelsNamed(dialog, "problem").value(0), "one of its own");
            m_desk->fillIn(dialog, {{"Name", "Small hours"}});
        });
        QCOMPARE(clockOfHour(3, 2), "Small hours");
        QCOMPARE(differingBlocks(before, m_desk->schedule()), QList<int>());
        clickButton(m_desk->window(), "Delete");
        QCOMPARE(clockOfHour(3, 2), kDefaultClock);
    }

    void aNewStationStartsFromReadyClocks() {
        m_desk->import(sourcePath("resources/samples/station/programmes.csv"));
        m_desk->import(sourcePath("resources/samples/station/filler.csv"));
        m_desk->showPage("Clocks");
        m_desk->inDialog("New Clock…", [&](QDialog& dialog) { m_desk->fillIn(dialog, {}); });
        m_desk->inDialog("New Clock…", [&](QDialog& dialog) {
            QTest::keyClick(fieldNamed(dialog, "Start from"), Qt::Key_Down);
            m_desk->fillIn(dialog, {{"Name", "Breakfast"}});
        });
        drag(m_week, middleOf(0, 7), middleOf(4, 8));
        m_desk->import(sourcePath("resources/samples/station/standing-orders.csv"));
        m_desk->planAhead(1);
        QCOMPARE(clockOfHour(0, 6), "Music hour");
        const Block breakfast = m_desk->schedule().blocks.at(7);
        QVERIFY(breakfast.clock == u"Breakfast" && breakfast.items.first().live && breakfast.adTime() > 0s);
        QCOMPARE(faultsOf(m_desk->schedule()), "");
    }

    void aSpecialPostponesTheEpisodeThatItDisplaces() {
        open("Sample TV");
        const QList<Instant> before = startsOf(m_desk->schedule(), "No Lights Showing");
        pickUp(0, 18);
        m_desk->inDialog("Special Day…",
                         [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"Hours", "20-22"}}); });
        QCOMPARE(rowsOf(m_desk->find<RowList>("specials")), QStringList{"Comedy · 2 Mar 2027, 20-22"});
        QCOMPARE(m_week->clockOf({1, 21}), "Comedy");
        QCOMPARE(startsOf(m_desk->schedule(), "No Lights Showing").value(0), before.value(0) + 24h);

        m_desk->inDialog("Special Day…",
                         [&](QDialog& dialog) { m_desk->fillIn(dialog, {{"First day", "2027-03-20"}}); });
        VERIFY_CONTAINS(rowsOf(m_desk->find<RowList>("specials")).join(u'|'), "Comedy · 20 Mar 2027");

        selectSlot(1);
        m_desk->inDialog(Qt::Key_F2, [&](QDialog& dialog) {
            QTest::keyClick(fieldNamed(dialog, "Episodes"), Qt::Key_R);
            m_desk->fillIn(dialog, {});
        });
        QCOMPARE(frame().value(1), "Show: The Lodgers, a repeat");
        QStringList shows;
        for (const Airing& airing : runningOrder(m_desk->schedule(), 3 * 24 + 18, 3 * 24 + 19)) {
            if (!airing.cut->details->series.isEmpty() && !airing.entry->continues()) {
                shows << airing.cut->title;
            }
        }
        QCOMPARE(shows, QStringList(2, shows.value(0)));
    }

    void aWeekOfShowsIsDropped() {
        m_desk->showPage("Clocks");
        Desk::drop(*m_week,
                   m_desk->scratch.write("week.csv", "Time,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n"
                                                     "07:00,Early,Early,Early,Early,Early,,\n"
                                                     "08:00,Early,Folk,Early,Early,Early,Gardens,\n"));
        QTRY_COMPARE(m_week->clockOf({1, 8}), "Folk");
        QCOMPARE(m_week->clockOf({6, 8}), kDefaultClock);

        const Station before = m_desk->document().station();
        QVERIFY(withDialog(
            [&] {
                Desk::drop(*m_week, m_desk->scratch.write("grid.csv", "days,hours,clock\nMon,06-07,Nowhere"));
            },
            [](QDialog& box) {
                VERIFY_CONTAINS(box.property("text").toString(), "line 2: there is no clock");
            }));
        QVERIFY(m_desk->document().station() == before);
    }

    void turnoverForetellsWhatThePlannerDoes() {
        m_desk->choose("Help", "Sample Radio");
        m_desk->setNow("2027-02-28T12:00");
        m_desk->document().editSchedule("no ads",
                                        [](Schedule& log, const Progress&) { log.plan.orders.clear(); });
        const Schedule log = m_desk->schedule();
        const QList<report::Turnover> figures =
            report::turnoverOf(log, report::Stocks(m_desk->document().station().library), {2027, 3, 1});
        QCOMPARE(figures.size(), 4);
        for (const report::Turnover& figure : figures) {
            const auto plays = std::ranges::count(runningOrder(log), figure.name,
                                                  [](const Airing& airing) { return airing.cut->category; });
            QVERIFY2(std::abs(figure.plays / static_cast<double>(plays) - 1) < 0.15,
                     qPrintable(QString("%1: %2 against %3").arg(figure.name).arg(figure.plays).arg(plays)));
        }
    }
};

HOURBLOCK_TEST(ClocksPageTest)
#include "clocks_page_test.moc"
