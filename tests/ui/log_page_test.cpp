#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/ui/desk.h"
#include "ui/board/board_view.h"
#include "ui/board/finder.h"
#include "ui/common/row_list.h"

#include <QComboBox>
#include <QScrollBar>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

/// At 09:20 on Monday 1 March in this computer's zone, which is the samples' too.
class LogDesk : public Desk {
public:
    explicit LogDesk(const QString& sample = "Sample Radio") : Desk("2027-03-01T09:20") {
        choose("Help", sample);
    }

    QString topHour() { return Timeline(schedule().settings).blockName(selection().topBlock()); }

    const Cut& picked() {
        const Pick pick = selection().pick().value();
        return *schedule().at(pick.place).entries.at(std::max(pick.entry, 0)).cut;
    }

    /// The numbers of a series' episodes, through its seasons, from a block on.
    QList<int> episodes(const QString& series, int block) {
        QList<int> numbers;
        for (const Airing& airing : runningOrder(schedule(), block)) {
            if (const CutDetails& details = *airing.cut->details;
                details.series == series && !airing.entry->continues()) {
                numbers << (*details.season - 1) * 8 + *details.episode;
            }
        }
        return numbers;
    }
};

} // namespace

/// The log on the Schedule page.
class LogPageTest : public QObject {
    Q_OBJECT

private slots:
    void theSamplesCanGoOnAirAndLeaveTheUsersStationAlone() {
        for (const QString& sample : QStringList{"Sample Radio", "Sample TV"}) {
            LogDesk desk(sample);
            QCOMPARE(desk.schedule().blocks.size(), 168);
            QCOMPARE(faultsOf(desk.schedule()), "");
            desk.settle();
            // A sample has no files. Where no film ends a stretch on time, shorts fill it.
            for (const QString& title : labelsNamed(desk.window(), "findingTitle")) {
                QVERIFY2(title.contains("Nothing to play") ||
                             (sample == u"Sample TV" && title.contains("Too much filler")),
                         qPrintable(title));
            }
            QCOMPARE(desk.textOf("reach"), "Planned until Sun 7 March.");

            // Its orders never run out.
            desk.setNow("2031-06-01T09:20");
            desk.planAhead(1);
            QVERIFY(startsOf(desk.schedule(), "The big shop for less").last() > present());
            desk.restart();
            QVERIFY(desk.document().path() == desk.stationPath() && isBlank(desk.document().station()));
        }
    }

    void thursdayIsOneClickAway() {
        LogDesk desk;
        QCOMPARE(desk.topHour(), "Mon 1 Mar 08:00");
        clickButton(desk.window(), "Thu 4");
        QCOMPARE(desk.topHour(), "Thu 4 Mar 08:00");
        desk.findOrGo("sun 23:00");
        QCOMPARE(desk.topHour(), "Sun 7 Mar 23:00");
        auto* board = desk.find<BoardView>("board");
        QCOMPARE(board->pickAt(board->rectOf({167, 0}).center())->place, Place(167, 0));
        desk.press(Qt::ALT | Qt::Key_Home);
        QCOMPARE(desk.topHour(), "Mon 1 Mar 09:00");
        desk.findOrGo("20 March");
        VERIFY_CONTAINS(desk.textOf("notice"), "Nothing is planned for Sat 20 Mar");
    }

    void timesAreReadAsTyped() {
        const Schedule log{.settings = {.start = Instant(std::chrono::sys_days(2027y / 3 / 3))}};
        const Timeline timeline(log.settings);
        for (const auto& [typed, meant] :
             QList<std::pair<QString, QString>>{{"17:00", "Fri 5 Mar 17:00"},
                                                {"Thursday 6:00", "Thu 4 Mar 06:00"},
                                                {"mon", "Mon 8 Mar 00:00"},
                                                {"tomorrow 9:00", "Thu 4 Mar 09:00"},
                                                {"Sat 6 mar 12:00", "Sat 6 Mar 12:00"},
                                                {"2027-04-01T05:00", "Thu 1 Apr 05:00"},
                                                {"Monkey", {}},
                                                {"Sun Street", {}},
                                                {"25:00", {}}}) {
            const std::optional<Instant> moment =
                momentNamed(typed, log, QDate(2027, 3, 5), log.settings.start);
            QCOMPARE(moment ? timeline.blockName(timeline.blockAt(*moment)) : QString(), meant);
        }
    }

    void searchWalksThroughAnAdvertisersSpots() {
        LogDesk desk;
        desk.findOrGo("dormouse");
        const Pick first = desk.selection().pick().value();
        QCOMPARE(desk.picked().advertiser, "Dormouse Beds");
        desk.press(Qt::Key_Return);
        QVERIFY(desk.selection().pick() > first && desk.picked().advertiser == u"Dormouse Beds");
        desk.press(Qt::SHIFT | Qt::Key_Return);
        QVERIFY(desk.selection().pick() == first);
        desk.findOrGo("zeppelin");
        VERIFY_CONTAINS(desk.textOf("notice"), "“zeppelin”");
    }

    void boardAndRunningOrderKeepEachOthersPlace() {
        LogDesk desk;
        desk.findOrGo("thu 17:00");
        desk.press(Qt::CTRL | Qt::Key_T);
        auto* table = desk.find<QTableView>("runningOrder");
        QCOMPARE(table->model()->rowCount(), static_cast<int>(runningOrder(desk.schedule()).size()));
        QCOMPARE(table->indexAt({2, 2}).data().toString(), "Thu 4 Mar  17:00:00");
        table->verticalScrollBar()->setValue(static_cast<int>(rowsOf(table).indexOf("Sat 6 Mar  05:00:00")));
        desk.press(Qt::CTRL | Qt::Key_B);
        QCOMPARE(desk.topHour(), "Sat 6 Mar 05:00");
        auto* board = desk.find<BoardView>("board");
        QVERIFY(board->pickAt(board->rectOf({5 * 24 + 5, 0}).center()));
    }

    void aLateSpotChangesOneHourAndSaysSo() {
        LogDesk desk;
        const Station before = desk.document().station();
        desk.send("Flood sale 0:30", Kind::Commercial);
        const QList<int> changed = differingBlocks(before.schedules[0], desk.schedule());
        QCOMPARE(changed.size(), 1);
        QVERIFY(startsOf(desk.schedule(), "Flood sale").value(0) > present());
        QCOMPARE(faultsOf(desk.schedule()), "");
        const QString hour = Timeline(desk.schedule().settings).blockName(changed.first());
        VERIFY_CONTAINS(desk.textOf("justNow"), hour);
        QTRY_COMPARE(desk.textOf("whySubject"), "Flood sale · 0:30");

        clickButton(desk.window(), "Sun 7");
        QWidget* panel = fieldNamed(desk.window(), "Just now");
        clickButton(*panel, "Show");
        QCOMPARE(desk.topHour(), hour);
        clickButton(*panel, "Undo");
        QVERIFY(desk.document().station() == before);
        QVERIFY(StationFile(desk.document().path()).station() == before);
    }

    void undoAsksBeforeItRewritesWhatAired() {
        LogDesk desk;
        desk.send("Flood sale 0:30", Kind::Commercial);
        holdPresent(startsOf(desk.schedule(), "Flood sale").value(0) + 5min);
        desk.inDialog(Qt::CTRL | Qt::Key_Z, [](QDialog& question) { clickButton(question, "Cancel"); });
        QCOMPARE(startsOf(desk.schedule(), "Flood sale").size(), 1);
    }

    void aRemovalByHandClosesItsHour() {
        LogDesk desk;
        const Schedule before = desk.schedule();
        desk.findOrGo("tue 11:00");
        desk.findOrGo("Ada Okonkwo");
        const int block = desk.selection().pick()->place.block;
        desk.press(Qt::CTRL | Qt::Key_B);
        desk.press(Qt::Key_Delete);
        QCOMPARE(differingBlocks(before, desk.schedule()), QList{block});
        QCOMPARE(faultsOf(desk.schedule()), "");
    }

    void aLongLogIsCheckedAroundTheView() {
        LogDesk desk;
        desk.planAhead(21);
        desk.findOrGo("15 Mar 12:00");
        desk.settle();
        QCOMPARE(desk.textOf("reach"), "Planned until Sun 28 March. Checked from 14 Mar to 22 Mar.");
        QVERIFY(desk.window().workspace().analysis.report().bounds.isEmpty());
    }

    void aStreamedDayGoesOnTheLog() {
        LogDesk desk("Sample Day");
        const Schedule streamed = desk.schedule();
        holdPresent(streamed.settings.start - 1h);
        desk.choose("Schedule", "Put on the Log");
        QVERIFY(desk.schedule().isLog);
        const QString title = streamed.at({0, 0}).entries.first().cut->title;
        QCOMPARE(startsOf(desk.schedule(), title).value(0), streamed.settings.start);
        desk.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(desk.document().station().schedules, QList{streamed});
    }

    void dropForgetsOnlyWhatNoOrderOwes() {
        LogDesk desk("Sample TV");
        desk.document().editOrThrow("overdo it", [](Station& station, const Progress&) {
            for (Cut& cut : station.library) {
                cut.duration += cut.title.contains("Salvage") && !cut.details->series.isEmpty() ? 1h : 0h;
            }
            book(station,
                 order("Glut", 30s, 200, {kMonday.addDays(1), kMonday.addDays(1), hoursFrom(20, 21)}));
        });
        desk.settle();
        const auto unordered = [&] {
            return std::ranges::count(desk.schedule().unplaced, QString(), &Unplaced::order);
        };
        QCOMPARE(unordered(), 1);
        const qsizetype owed = desk.schedule().unplaced.size() - 1;
        QCOMPARE_GT(owed, 100);
        clickButton(desk.window(), "Drop");
        QCOMPARE(unordered(), 0);
        QCOMPARE(desk.schedule().unplaced.size(), owed);
    }

    void anEpisodeIsSkippedOrChosen() {
        LogDesk desk("Sample TV");
        QCOMPARE(desk.episodes("Harbour Watch", 0).mid(0, 6), QList({1, 2, 3, 4, 5, 6}));
        desk.findOrGo("tue 20:00");
        desk.findOrGo("Harbour Watch");
        desk.press(Qt::CTRL | Qt::Key_B);
        desk.choose("Edit", "Skip This Episode");
        QCOMPARE(desk.episodes("Harbour Watch", 0).mid(0, 6), QList({1, 2, 4, 5, 6, 7}));
        desk.press(Qt::CTRL | Qt::Key_L);
        const Schedule locked = desk.schedule();
        desk.press(Qt::Key_Delete);
        QVERIFY(desk.schedule() == locked);
        desk.press(Qt::CTRL | Qt::Key_L);
        desk.press(Qt::Key_Delete);
        QCOMPARE(desk.episodes("Harbour Watch", 0).mid(0, 6), QList({1, 2, 5, 6, 7, 8}));

        QVERIFY(withDialog([&] { desk.choose("Edit", "Choose the Episode…"); },
                           [&](QDialog&) {
                               desk.press(Qt::CTRL | Qt::Key_End);
                               desk.press(Qt::Key_Return);
                           }));
        QCOMPARE(desk.episodes("Harbour Watch", 0).mid(0, 6), QList({1, 2, 16, 1, 2, 3}));

        desk.showPage("Library");
        desk.type("Salvage");
        desk.settle();
        desk.press(Qt::Key_Down);
        clickButton(desk.window(), "Air This Episode Next");
        QCOMPARE(desk.episodes("Harbour Watch", 0).mid(0, 6), QList({5, 6, 7, 8, 9, 10}));
        QCOMPARE(faultsOf(desk.schedule()), "");
    }
};

HOURBLOCK_TEST(LogPageTest)
#include "log_page_test.moc"
