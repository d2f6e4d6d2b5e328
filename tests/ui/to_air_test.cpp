#include "core/plan/plan.h"
#include "tests/core/formats/write/schedules.h"
#include "tests/support/tones.h"
#include "tests/ui/desk.h"
#include "ui/listen/listener.h"

#include <QAction>
#include <QAudioDevice>
#include <QComboBox>
#include <QDir>
#include <QLabel>
#include <QMediaDevices>
#include <QStatusBar>

using namespace hourblock;
using namespace hourblock::test;

/// Listening to the log, and publishing it.
class ToAirTest : public QObject {
    Q_OBJECT

    /// A day of songs from Monday 06:00, seen an hour before.
    static void planDay(Desk& desk, const QString& file) {
        holdPresent(scheduleOf({}).settings.start - 1h);
        QVERIFY(desk.document().edit("Plan", [&](Station& station, const Progress&) {
            for (int number = 0; number < 60; ++number) {
                addToLibrary(station,
                             {.title = QString("Song %1").arg(number), .duration = 3min, .file = file});
            }
            Schedule& log = ensureLog(station);
            log.settings.zone = "Europe/London";
            plan::planAhead(station, 1, scheduleOf({}).settings.start, present());
        }));
        desk.document().showSchedule(0);
        desk.settle();
    }

private slots:
    void cleanup() { holdPresent({}); }

    void oneClickPublishesWhatIsOutOfDate() {
        Desk desk;
        const QString folder = desk.scratch.path("playout");
        planDay(desk, desk.scratch.write("song.wav", waveOf({{400, 1s}})));
        const auto state = [&] { return desk.find<QAction>("published")->text(); };
        QVERIFY(withDialog([&] { clickButton(desk.window(), "Publish"); },
                           [&](QDialog& dialog) {
                               QTest::keyClicks(fieldNamed(dialog, "Format"), "Hourly");
                               clickButton(dialog, "Publish");
                               VERIFY_CONTAINS(dialog.findChild<QLabel*>("problem")->text(),
                                               "Playout folder: ");
                               retype(fieldNamed(dialog, "Playout folder"), folder);
                               retype(fieldNamed(dialog, "File names"), "%y%m%d.%H");
                               clickButton(dialog, "Publish");
                           }));
        QCOMPARE(QDir(folder).entryList(QDir::Files).size(), 24);
        QTRY_COMPARE_WITH_TIMEOUT(state(), "Published", 60'000);

        const QByteArray before = contentsOf(folder + "/270301.08.m3u");
        desk.press(Qt::CTRL | Qt::Key_B);
        desk.selection().setPick(Pick{{2, 0}, 0});
        desk.press(Qt::Key_Delete);
        QTRY_COMPARE_WITH_TIMEOUT(state(), "▲ Out of date: Mon 1 Mar 08:00 to 09:00", 60'000);

        desk.restart();
        QTRY_VERIFY_WITH_TIMEOUT(state().contains("08:00 to 09:00"), 60'000);
        desk.press(Qt::CTRL | Qt::SHIFT | Qt::Key_E);
        VERIFY_CONTAINS(desk.window().statusBar()->currentMessage(), "Wrote 1 file, left 23 unchanged");
        QVERIFY(contentsOf(folder + "/270301.08.m3u") != before);
        QTRY_VERIFY_WITH_TIMEOUT(!state().contains("Out of date"), 60'000);
    }

    void whatIsHeardIsWhatAirs() {
        const Schedule schedule = scheduleOf(
            {{cued(show("A", 200s), 2s, 195s, 190s), cued(show("B", 1min), 1s, 1min), spot("Soap", 3s)},
             {show("C", 1min)}});
        QCOMPARE(excerptsOf(schedule, {{0, 0}}), (QList<Excerpt>{{"A", "/audio/A.wav", 2s, 193s}}));
        QCOMPARE(joinAfter(schedule, {{0, 0}, 0}),
                 (QList<Excerpt>{{"A", "/audio/A.wav", 185s, 10s}, {"B", "/audio/B.wav", 1s, 10s, 5s}}));
        QCOMPARE(joinAfter(schedule, {{0, 0}}).last(), (Excerpt{"Soap", "/audio/Soap.wav", 0s, 3s, 5s}));
        QCOMPARE(joinAfter(schedule, {{0, 1}}).last().delay, 3s + 3s);
        QCOMPARE(joinAfter(schedule, {{1, 0}}).size(), 1);
        QCOMPARE(excerptsOf(episodes(1), {{0, 2}}).first().from, 20min);
    }

    void whatCannotBeHeardIsAMessage() {
        if (!QMediaDevices::audioOutputs().isEmpty()) {
            QSKIP("This computer has a sound device");
        }
        Desk desk;
        const QString file = desk.scratch.path("song.wav");
        planDay(desk, file);
        desk.press(Qt::CTRL | Qt::Key_B);
        desk.selection().setPick(Pick{{0, 0}});
        desk.press(Qt::Key_Space);
        VERIFY_CONTAINS(desk.window().statusBar()->currentMessage(), "is not on this computer: " + file);
        desk.scratch.write("song.wav", waveOf({{400, 1s}}));
        desk.press(Qt::SHIFT | Qt::Key_Space);
        VERIFY_CONTAINS(desk.window().statusBar()->currentMessage(), "no sound device");
    }
};

HOURBLOCK_TEST(ToAirTest)
#include "to_air_test.moc"
