#include "core/model/station.h"
#include "core/packing/random_streams.h"
#include "tests/support/scratch.h"
#include "ui/board/board_view.h"
#include "ui/common/row_list.h"
#include "ui/shell/main_window.h"
#include "ui/theme/theme.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QLineEdit>
#include <QScrollBar>

#include <benchmark/benchmark.h>

using namespace hourblock;

namespace {

constexpr int kWeek = 1'400;
constexpr int kYear = 73'000;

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
        station = {.library = radioCuts(libraryCuts, 3), .schedules = {newSchedule("Radio")}};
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
