#include "ui/compare/compare_page.h"
#include "ui/compare/conflicts/conflict_graph.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QPainter>

#include <benchmark/benchmark.h>

using namespace hourblock;

namespace {

packing::Recipe randomRecipe(std::string_view family, std::int64_t count, std::int64_t seed) {
    packing::Recipe recipe(family);
    recipe.set("count", std::to_string(count));
    recipe.set("seed", std::to_string(seed));
    return recipe;
}

/// The window on the Compare page, with the first nine algorithms running.
class OpenPage {
public:
    OpenPage() {
        applyAppearance(Appearance::Light);
        m_window.setWindowState(Qt::WindowNoState);
        m_window.resize(1440, 900);
        m_window.show();
        const QList<QAction*> actions = m_window.findChildren<QAction*>();
        (*std::ranges::find(actions, QKeySequence(Qt::CTRL | Qt::Key_6), &QAction::shortcut))->trigger();
        study().setAlgorithms(compare::allAlgorithms().first(9));
    }

    Study& study() { return m_window.findChild<ComparePage*>()->study(); }

    /// Returns once the result is painted.
    void show(const packing::Recipe& recipe) {
        study().setSource([recipe] { return compare::subjectOf(recipe); });
        while (study().isComparing()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QApplication::processEvents();
    }

private:
    MainWindow m_window;
};

void compareParameterChange(benchmark::State& state) {
    OpenPage page;
    std::int64_t seed = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        page.show(randomRecipe("radio", state.range(0), ++seed));
    }
}

void compareScrub(benchmark::State& state) {
    OpenPage page;
    page.show(randomRecipe("radio", state.range(0), 1));
    int step = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        page.study().showArrivals(page.study().size() / 100 * (1 + ++step % 99));
        QApplication::processEvents();
    }
}

void compareConflictGraph(benchmark::State& state) {
    const ConflictGraph graph(compare::subjectOf(randomRecipe("tv", ConflictGraph::kMostItems, 1)));
    QImage image(960, 520, QImage::Format_RGB32);
    QPainter painter(&image);
    for ([[maybe_unused]] const auto iteration : state) {
        graph.paint(painter, image.rect(), -1, Theme::of(QApplication::palette()));
    }
}

BENCHMARK(compareParameterChange)
    ->Arg(1'400)
    ->Arg(73'000)
    ->Arg(1'000'000)
    ->MeasureProcessCPUTime()
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(compareScrub)->Arg(1'400)->Arg(1'000'000)->Iterations(99)->Unit(benchmark::kMillisecond);
BENCHMARK(compareConflictGraph)->Unit(benchmark::kMillisecond);

} // namespace
