#include "core/model/station.h"
#include "core/packing/random.h"
#include "core/stream/edits.h"
#include "core/stream/settings.h"
#include "tests/support/scratch.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"
#include "ui/document/workspace.h"

#include <QApplication>
#include <QDialog>
#include <QRandomGenerator>
#include <QSignalSpy>
#include <QThread>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

Cut anyCut(QRandomGenerator& random) {
    return {.title = QString::number(random.bounded(1000)),
            .kind = static_cast<Kind>(random.bounded(2)),
            .duration = std::chrono::minutes(random.bounded(65))};
}

void editPlacedAtRandom(Schedule& schedule, QRandomGenerator& random) {
    const auto anyPlace = [&] {
        return Place{random.bounded(static_cast<int>(schedule.blocks.size()) + 1), random.bounded(3)};
    };
    const Place place = anyPlace();
    const int choice = hasItemAt(schedule, place) ? random.bounded(4) : 4;
    if (choice == 0) {
        removePick(schedule, {place});
    } else if (choice == 1) {
        Place target = anyPlace();
        target.position = std::min<int>(target.position, schedule.blocks.value(target.block).items.size());
        movePick(schedule, {place}, target, {});
    } else if (choice == 2) {
        setItemLocked(schedule, place, true);
    } else if (choice == 3) {
        repair(schedule, {});
    } else {
        ScheduleSettings settings = schedule.settings;
        settings.algorithm = QStringList{"next-fit", "first-fit", "best-fit", "pseudo"}[random.bounded(4)];
        changeSettings(schedule, settings, {});
    }
}

void editAtRandom(Document& document, QRandomGenerator& random) {
    switch (random.bounded(10)) {
    case 0:
        document.enqueue({anyCut(random), anyCut(random)});
        break;
    case 1:
        document.streamWaiting(1 + random.bounded(2));
        break;
    case 2:
        document.edit("library", [&](Station& station, const Progress&) {
            addToLibrary(station, anyCut(random));
            addToLibrary(station, anyCut(random));
            station.library[random.bounded(station.library.size())].title += u'!';
            station.library.removeIf([&](const Cut&) { return random.bounded(6) == 0; });
        });
        break;
    case 3:
        if (document.station().schedules.size() < 3) {
            document.addSchedule("copy", document.schedule());
        } else {
            document.edit("delete", [&](Station& station, const Progress&) {
                station.schedules.removeAt(random.bounded(3));
            });
        }
        break;
    case 4:
    case 5:
    case 6:
        document.editSchedule(
            "by hand", [&](Schedule& schedule, const Progress&) { editPlacedAtRandom(schedule, random); });
        break;
    default:
        document.arrive({anyCut(random)});
    }
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private slots:
    void aRandomWalkEndsWhereWholeCopiesSay_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 1; seed <= 3; ++seed) {
            QTest::addRow("seed %d", seed) << seed;
        }
    }

    /// The reference keeps a whole copy of the station for each step.
    void aRandomWalkEndsWhereWholeCopiesSay() {
        QFETCH(int, seed);
        QRandomGenerator random(seed);
        const Scratch scratch;
        Workspace workspace(nullptr);
        Document& document = workspace.document;
        document.open(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
        document.saveAgain();
        QList<Station> copies{document.station()};
        qsizetype now = 0;

        for (int step = 0; step < 250; ++step) {
            const int choice = random.bounded(40);
            if (choice == 0) {
                document.open(document.path());
                copies = {copies[std::exchange(now, 0)]};
            } else if (choice < 10) {
                document.undo();
                now = std::max<qsizetype>(now - 1, 0);
            } else if (choice < 16) {
                document.redo();
                now = std::min(now + 1, copies.size() - 1);
            } else if (editAtRandom(document, random); document.station() != copies[now]) {
                copies = copies.mid(0, ++now) << document.station();
            }
            QVERIFY2(document.station() == copies[now], qPrintable(QString::number(step)));
            QVERIFY(StationFile(document.path()).station() == copies[now]);
            const std::optional<Pick>& pick = workspace.selection.pick();
            QVERIFY(!pick || hasItemAt(document.schedule(), pick->place));
        }
    }

    void aPatchKeepsOnlyWhatDiffers() {
        QList<Cut> before;
        for (CutId id = 1; id <= 1000; ++id) {
            before << Cut{.id = id};
        }
        QList<Cut> after = before;
        after.first().title = "Edited";
        after.removeIf([](const Cut& cut) { return cut.id == 3 || cut.id == 900; });
        after << Cut{.id = 1001};
        const Patch patch(before, after);
        QCOMPARE(patch.size(), 5);
        QVERIFY(patch.appliedTo(before) == after && patch.inverse().appliedTo(after) == before);
    }

    void aLongListIsPatchedLikeAShortOne() {
        packing::Random random(1);
        const auto whole = [](const LongList<int>& list) { return QList<int>(list.begin(), list.end()); };
        LongList<int> list;
        QList<int> plain;
        for (int step = 0; step < 400; ++step) {
            const LongList<int> before = list;
            const QList<int> plainBefore = plain;
            const auto count = static_cast<qsizetype>(random.below(3 * LongList<int>::kChunk));
            if (step % 7 == 0) {
                list.resize(count);
                plain.resize(count);
            } else if (step % 31 == 0) {
                list.growAtFront(count);
                plain.insert(0, count, 0);
            }
            for (int edits = 0; edits < step % 4 && !plain.isEmpty(); ++edits) {
                const auto at = static_cast<qsizetype>(random.below(plain.size()));
                list[at] = plain[at] = step;
            }
            const Patch patch(before, list);
            QVERIFY(whole(list) == plain && whole(before) == plainBefore);
            QVERIFY(patch.appliedTo(before) == list && patch.inverse().appliedTo(list) == before);
        }
    }

    void aBackgroundJobThatThrowsEndsWithAMessage() {
        Document document;
        QString message;
        connect(&document, &Document::refused, this, [&](const QString& reason) { message = reason; });
        BackgroundJob<int> job([](int) { QFAIL("It has no result"); });
        job.start([](const Progress&) -> int { throw std::bad_alloc(); });
        QTRY_VERIFY(!job.isRunning() && message.contains("bad_alloc"));
    }

    void redoKnowsWhenItWouldChangeWhatAired() {
        const Scratch scratch;
        holdPresent(march(-1));
        const auto release = qScopeGuard([] { holdPresent({}); });
        Document document;
        document.create(scratch.path("s.hourblock"),
                        [](Station& station, const Progress&) { station = planned(musicStation(1), 1); });
        document.edit("book", [](Station& station, const Progress&) {
            book(station, order("x", 30s, 12, {kMonday, kMonday}));
        });
        document.undo();
        QVERIFY(!document.history().redoChangesWhatAired(document.station(), march(0)));
        QVERIFY(document.history().redoChangesWhatAired(document.station(), march(0, 12)));
    }

    void cancelHoldsForWorkThatNeverAsks() {
        const Scratch scratch;
        Document document;
        document.open(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
        QTimer user;
        user.callOnTimeout([] {
            if (auto* progress = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
                progress->reject();
            }
        });
        user.start(10ms);
        QVERIFY(!document.edit("slow", [](Station& station, const Progress& progress) {
            addToLibrary(station, {.title = "A"});
            while (!progress.stop.stop_requested()) {
                QThread::msleep(1);
            }
        }));
        QVERIFY(document.station().library.isEmpty() &&
                StationFile(document.path()).station().library.isEmpty());
    }

    void aLongEditKeepsWhatAFeedWroteMeanwhile() {
        const Scratch scratch;
        Document document;
        document.open(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
        document.arrive({{.title = "A"}});
        bool fed = false;
        QVERIFY(document.edit("slow", [&, path = document.path()](Station& station, const Progress&) {
            addToLibrary(station, {.title = "Mine"});
            if (!std::exchange(fed, true)) {
                StationFile(path).update(
                    [](Station& theirs) { theirs.schedules[0].waiting << Cut{.title = "Theirs"}; });
                QThread::msleep(600);
            }
        }));
        QCOMPARE(document.station().library.size(), 1);
        QCOMPARE(document.schedule().waiting.size(), 1);
        QVERIFY(StationFile(document.path()).station() == document.station());
    }

    void aResultIsNotAppliedOverAnEdit() {
        const Scratch scratch;
        Document document;
        document.open(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
        document.arrive({{.title = "A"}});
        const Schedule basis = document.schedule();
        Schedule result = basis;
        result.blocks = {};
        StationFile(document.path()).update([](Station& station) {
            station.schedules[0].waiting << Cut{.title = "Late"};
        });

        const QSignalSpy refusals(&document, &Document::refused);
        QVERIFY(!document.replaceSchedule("optimise", basis, result));
        QCOMPARE(refusals.size(), 1);
        QCOMPARE(document.schedule().blocks.size(), 1);
        QCOMPARE(document.schedule().waiting.size(), 1);
    }

    void undoNeverTakesAnUnseenArrival() {
        const Scratch scratch;
        Document document;
        document.open(scratch.path("s.hourblock"), StationFile::IfMissing::Create);
        document.arrive({{.title = "A"}});
        StationFile other(document.path());
        other.update([](Station& station) {
            streamAll(station.schedules[0], {{.title = "b", .kind = Kind::Commercial}}, {});
        });
        document.undo();
        QCOMPARE(placedCount(document.schedule()), 2);
        QVERIFY(!other.changedOnDisk());
    }

    void unsavedEditsNeverOverwriteAnotherProgram() {
        const Scratch scratch;
        Document document;
        const QString path = scratch.path("s.hourblock");
        document.open(path, StationFile::IfMissing::Create);
        document.arrive({{.title = "A"}});
        QFile::rename(path, path + ".away");
        document.arrive({{.title = "Unsaved"}});
        VERIFY_CONTAINS(document.saveProblem(), "no such file");

        QFile::rename(path + ".away", path);
        StationFile other(path);
        other.update([](Station& station) { addToLibrary(station, {.title = "Theirs"}); });
        document.saveAgain();
        document.saveAgain();
        VERIFY_CONTAINS(document.saveProblem(), "another program");
        QVERIFY(!other.changedOnDisk());
        QCOMPARE(placedCount(document.schedule()), 2);
    }
};

HOURBLOCK_TEST(DocumentTest)

#include "document_test.moc"
