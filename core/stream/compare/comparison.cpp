#include "core/stream/compare/comparison.h"

#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/packing/classic.h"

#include <algorithm>

namespace hourblock::compare {
namespace {

/// A short stream runs several times and its best time counts, since one pass would mostly time the caches.
Run runOnline(const Subject& subject, const QString& algorithm, quint64 seed) {
    using Timeline = std::chrono::steady_clock;
    constexpr std::ptrdiff_t kArrivalsToTime = 5000;
    constexpr std::ptrdiff_t kMostPasses = 20;
    const packing::Instance& instance = subject.instance;
    const std::string name = algorithm.toStdString();
    const std::ptrdiff_t count = std::max<std::ptrdiff_t>(std::ssize(instance.items), 1);

    std::vector<int> blockOfItem(instance.items.size());
    auto fastest = Timeline::duration::max();
    for (auto pass = std::min(kMostPasses, 1 + kArrivalsToTime / count); pass > 0; --pass) {
        const auto packer = packing::makePacker(name, instance.capacity, seed, subject.briefing);
        const auto start = Timeline::now();
        std::ranges::transform(instance.items, blockOfItem.begin(),
                               [&](packing::Item item) { return packer->place(item); });
        fastest = std::min(fastest, Timeline::now() - start);
    }
    const std::chrono::duration<double, std::nano> time =
        instance.items.empty() ? Timeline::duration() : fastest;
    packing::Packing blocks = packing::toPacking(blockOfItem);
    packing::Guarantee guarantee = packing::guaranteeOf(name, instance);
    if (subject.briefing.classic && !guarantee.ratio) {
        guarantee = {.statement = "No guarantee is given here with kinds ignored.",
                     .source = "the paper needs two kinds"};
    }
    return {.name = algorithm,
            .title = toQString(packing::algorithmTitle(name)),
            .blockOfItem = std::move(blockOfItem),
            .packing = std::move(blocks),
            .online = Run::Online{guarantee, time.count() / count}};
}

Run runOffline(const QString& name, const QString& title, packing::Packing blocks, int items) {
    std::ranges::sort(blocks);
    std::vector<int> blockOfItem(items);
    for (int block = 0; block < std::ssize(blocks); ++block) {
        for (const int item : blocks[block]) {
            blockOfItem[item] = block;
        }
    }
    return {
        .name = name, .title = title, .blockOfItem = std::move(blockOfItem), .packing = std::move(blocks)};
}

} // namespace

int Run::blocksAfter(int arrivals) const {
    const auto opened = [arrivals](const std::vector<int>& block) { return block.front() < arrivals; };
    return static_cast<int>(std::ranges::partition_point(packing, opened) - packing.begin());
}

int Comparison::bound() const {
    return bounds.isEmpty() ? 0 : std::ranges::max_element(bounds, {}, &StreamBound::blocks)->blocks;
}

double Comparison::ratio(const Run& run) const {
    return bound() == 0 ? 1 : static_cast<double>(run.blocks()) / bound();
}

double Comparison::fill(const Run& run) const {
    double total = 0;
    for (const packing::Item item : subject.instance.items) {
        total += static_cast<double>(item.size);
    }
    return total == 0 ? 0 : total / static_cast<double>(subject.instance.capacity) / run.blocks();
}

const Run* Comparison::best() const {
    return runs.empty() ? nullptr : &*std::ranges::min_element(runs, {}, &Run::blocks);
}

bool Comparison::optimumIsKnown() const {
    return best() != nullptr && gap(*best()) == 0;
}

QString Comparison::verdict() const {
    const QString blocks = optimumIsKnown() ? counted(bound(), Text::tr("%1 block"), Text::tr("%1 blocks"))
                           : best() == nullptr
                               ? Text::tr("at least %1").arg(bound())
                               : Text::tr("from %1 to %2 blocks").arg(bound()).arg(best()->blocks());
    return Text::tr("The optimum is %1 %2").arg(blocks, subject.condition());
}

std::vector<Parting> Comparison::partings() const {
    const auto algorithms =
        std::ranges::count_if(runs, [](const Run& run) { return run.online.has_value(); });
    const auto compared = algorithms > 1 ? algorithms : std::ssize(runs);
    std::vector<Parting> found;
    for (int first = 0; first < compared; ++first) {
        const std::vector<int>& blocks = runs[first].blockOfItem;
        for (int second = first + 1; second < compared; ++second) {
            if (const auto at = std::ranges::mismatch(blocks, runs[second].blockOfItem).in1;
                at != blocks.end()) {
                found.push_back({static_cast<int>(at - blocks.begin()), first, second});
            }
        }
    }
    std::ranges::stable_sort(found, {}, &Parting::item);
    return found;
}

QStringList allAlgorithms() {
    QStringList names;
    for (const packing::Algorithm& algorithm : packing::algorithms()) {
        names << toQString(algorithm.name) + (algorithm.defaultParameter > 0
                                                  ? u':' + QString::number(algorithm.defaultParameter)
                                                  : QString());
    }
    return names;
}

Comparison run(Subject subject, const QStringList& algorithms, quint64 seed, const Progress& progress) {
    Comparison comparison{.subject = std::move(subject), .seed = seed};
    const packing::Instance& instance = comparison.subject.instance;
    const bool classic = comparison.subject.briefing.classic;
    const auto reach = [&] {
        progress.at(static_cast<double>(comparison.runs.size()) / (algorithms.size() + 1));
    };
    for (const QString& algorithm : algorithms) {
        reach();
        comparison.runs.push_back(runOnline(comparison.subject, algorithm, seed));
    }
    reach();
    if (!comparison.subject.proof.empty()) {
        comparison.runs.push_back(runOffline(QStringLiteral("proof"), Text::tr("The proof's packing"),
                                             comparison.subject.proof, comparison.subject.size()));
    }
    comparison.bounds = streamBounds(instance, classic);
    comparison.boundAfter = boundByArrival(instance, classic, comparison.bounds.constLast().witness);
    return comparison;
}

optimise::Result findOptimum(const Comparison& comparison, const optimise::Options& options) {
    if (comparison.optimumIsKnown()) {
        return {comparison.best()->packing, {.blocks = comparison.bound()}};
    }
    const packing::Instance& instance = comparison.subject.instance;
    const packing::Packing start =
        comparison.best() != nullptr ? comparison.best()->packing : packing::Packing();
    if (!comparison.subject.briefing.classic) {
        return optimise::optimise(instance, start, options);
    }
    // With separators both orders have the same optimum, and the free one is searched faster.
    optimise::Options anyOrder = options;
    anyOrder.order = packing::Order::Free;
    optimise::Result result =
        optimise::optimise(packing::withSeparators(instance), packing::withSeparators(start), anyOrder);
    result.packing = packing::withoutSeparators(result.packing);
    return result;
}

void addOptimum(Comparison& comparison, const optimise::Result& result) {
    if (result.bound.blocks > comparison.bound()) {
        comparison.bounds.append(
            {.key = QStringLiteral("proved"),
             .title = Text::tr("Proved by the optimiser"),
             .explanation = Text::tr("The optimiser proved that these items need %1 blocks %2.")
                                .arg(result.bound.blocks)
                                .arg(comparison.subject.condition()),
             .blocks = result.bound.blocks});
        comparison.boundAfter.back() = result.bound.blocks;
    }
    const QString title =
        result.blocks() == comparison.bound() ? Text::tr("The optimum") : Text::tr("The best found");
    comparison.runs.push_back(
        runOffline(QStringLiteral("optimum"), title, result.packing, comparison.subject.size()));
}

} // namespace hourblock::compare
