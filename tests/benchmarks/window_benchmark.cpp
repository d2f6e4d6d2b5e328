#include "core/model/station.h"
#include "core/packing/random_streams.h"
#include "core/plan/plan.h"
#include "tests/support/scratch.h"
#include "ui/board/board_view.h"
#include "ui/common/row_list.h"
#include "ui/library/library_page.h"
#include "ui/shell/main_window.h"
#include "ui/shell/samples.h"
#include "ui/theme/theme.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>

#include <benchmark/benchmark.h>

using namespace hourblock;

namespace {

constexpr int kWeek = 1'400;
constexpr int kYear = 73'000;
constexpr int kFiveYears = 1'826; ///< In days.

QList<Cut> radioCuts(int count, int seed) {
    QList<Cut> cuts;
    for (const packing::Item item : packing::randomStream("radio", count, seed).items) {
        cuts << Cut{.title = "Title number " + QString::number(cuts.size()),
                    .kind = item.colour == packing::Colour::White ? Kind::Programme : Kind::Commercial,
                    .duration = Duration(item.size)};
    }
    return cuts;
}

QString storedStation(const test::Scratch& scratch, int items, int libraryCuts = 0) {
    StationFile file(scratch.path("station.hourblock"), StationFile::IfMissing::Create);
    file.update([&](Station& station) {
        station = {.schedules = {newSchedule("Radio")}};
        for (const Cut& cut : radioCuts(libraryCuts, 3)) {
            addToLibrary(station, cut);
        }
        streamAll(station.schedules[0], radioCuts(items, 1), {});
    });
    return file.path();
}

/// Returns once the board, the bounds and the findings are all painted.
void settle(MainWindow& window) {
    while (!window.workspace().analysis.isCurrent()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QApplication::processEvents();
}

std::unique_ptr<MainWindow> openWindow(const QString& path) {
    applyAppearance(Appearance::Light);
    auto window = std::make_unique<MainWindow>();
    window->setWindowState(Qt::WindowNoState);
    window->resize(1440, 900);
    window->show();
    window->workspace().document.open(path);
    settle(*window);
    return window;
}

/// Times `step`, and adds the slowest of a hundred as a counter.
template <typename Step, typename Rest>
void timeEach(benchmark::State& state, Step step, Rest rest) {
    std::vector<double> times;
    for ([[maybe_unused]] const auto iteration : state) {
        QElapsedTimer timer;
        timer.start();
        step(static_cast<int>(times.size()));
        times.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e9);
        state.SetIterationTime(times.back());
        rest();
    }
    std::ranges::sort(times);
    state.counters["p99_ms"] = 1000 * times[(times.size() - 1) * 99 / 100];
}

class PaintCounter : public QObject {
public:
    explicit PaintCounter(QWidget* widget) { widget->installEventFilter(this); }
    int paints = 0;

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        paints += event->type() == QEvent::Paint ? 1 : 0;
        return false;
    }
};

/// From the call to the painted board, the commit to disk included.
void windowArrival(benchmark::State& state) {
    const test::Scratch scratch;
    const auto window = openWindow(storedStation(scratch, static_cast<int>(state.range(0))));
    const QList<Cut> arrivals = radioCuts(static_cast<int>(state.max_iterations), 2);
    PaintCounter board(window->findChild<BoardView*>()->viewport());
    timeEach(
        state,
        [&](int index) {
            window->workspace().document.arrive({arrivals[index]});
            for (board.paints = 0; board.paints == 0;) {
                QApplication::processEvents();
            }
        },
        [&] { settle(*window); });
}

void windowOpen(benchmark::State& state) {
    const test::Scratch scratch;
    const QString path = storedStation(scratch, kYear);
    std::unique_ptr<MainWindow> window;
    timeEach(state, [&](int) { window = openWindow(path); }, [&] { window.reset(); });
}

void windowScroll(benchmark::State& state) {
    const test::Scratch scratch;
    const auto window = openWindow(storedStation(scratch, kYear));
    auto* board = window->findChild<BoardView*>();
    board->setZoom(static_cast<int>(state.range(0)));
    timeEach(
        state,
        [&](int index) {
            board->verticalScrollBar()->setValue(index * 9973 % board->verticalScrollBar()->maximum());
            board->viewport()->repaint();
        },
        [] {});
}

void windowLibrarySearch(benchmark::State& state) {
    const test::Scratch scratch;
    const auto window = openWindow(storedStation(scratch, 0, 150'000));
    while (window->findChild<RowList*>("library")->rowCount() == 0) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    const QString query = "title number 1234";
    timeEach(
        state,
        [&](int index) {
            window->findChild<QLineEdit*>("librarySearch")->setText(query.left(1 + index % query.size()));
            QApplication::processEvents();
        },
        [] {});
}

/// The sample radio station, planned so many days ahead, with the present in its last week.
QString storedLog(const test::Scratch& scratch, int days) {
    Station station = sampleStation(Sample::Radio);
    const Instant start = station.schedules[0].settings.start;
    for (int left = days - 7; left > 0; left -= plan::kMostDays) {
        plan::planAhead(station, std::min(left, plan::kMostDays), {}, start);
    }
    holdPresent(start + std::chrono::days(days - 7) + std::chrono::minutes(1));
    StationFile file(scratch.path("station.hourblock"), StationFile::IfMissing::Create);
    file.update([&](Station& stored) { stored = station; });
    return file.path();
}

/// A late spot, and then a cancellation of it: from the call to the painted board, mended and on disk.
void windowChange(benchmark::State& state) {
    const test::Scratch scratch;
    const auto window = openWindow(storedLog(scratch, static_cast<int>(state.range(0))));
    Document& document = window->workspace().document;
    PaintCounter board(window->findChild<BoardView*>()->viewport());
    timeEach(
        state,
        [&](int index) {
            if (index % 2 == 0) {
                document.arrive({{.title = "Late " + QString::number(index),
                                  .kind = Kind::Commercial,
                                  .duration = std::chrono::seconds(30)}});
            } else {
                document.editSchedule("cancel",
                                      [](Schedule& log, const Progress&) { log.plan.orders.removeLast(); });
            }
            if (document.justNow().blocks.isEmpty()) {
                state.SkipWithError("no hour changed");
            }
            for (board.paints = 0; board.paints == 0;) {
                QApplication::processEvents();
            }
        },
        [&] { settle(*window); });
    holdPresent({});
}

void windowOpenLog(benchmark::State& state) {
    const test::Scratch scratch;
    const QString path = storedLog(scratch, kFiveYears);
    std::unique_ptr<MainWindow> window;
    timeEach(state, [&](int) { window = openWindow(path); }, [&] { window.reset(); });
    holdPresent({});
}

/// From a click on a column's heading to the sorted table.
void windowLibrarySort(benchmark::State& state) {
    const test::Scratch scratch;
    const auto window = openWindow(storedStation(scratch, 0, 150'000));
    window->workspace().showPage("library");
    const auto listed = [&] {
        while (!window->findChild<LibraryPage*>()->isCurrent()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QApplication::processEvents();
    };
    listed();
    timeEach(
        state,
        [&](int index) {
            window->findChild<QTableView*>("cuts")->horizontalHeader()->setSortIndicator(
                index % 2 == 0 ? 3 : 0, Qt::AscendingOrder);
            listed();
        },
        [] {});
}

BENCHMARK(windowChange)
    ->Arg(7)
    ->Arg(kFiveYears)
    ->Iterations(100)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(windowOpenLog)->Iterations(3)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(windowLibrarySort)->Iterations(10)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(windowArrival)
    ->Arg(kWeek)
    ->Arg(kYear)
    ->Iterations(200)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(windowOpen)->Iterations(5)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(windowScroll)->Arg(0)->Arg(-3)->Iterations(300)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(windowLibrarySearch)->Iterations(102)->UseManualTime()->Unit(benchmark::kMillisecond);

} // namespace
