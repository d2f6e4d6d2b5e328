#include "core/stream/compare/spread.h"

#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/packing/random.h"
#include "core/packing/random_streams.h"
#include "core/stream/compare/stream_bounds.h"

#include <algorithm>
#include <numeric>

namespace hourblock::compare {
namespace {

packing::Instance shuffledWithinKinds(packing::Instance instance, quint64 seed) {
    packing::Random random(seed);
    for (const packing::Colour colour : {packing::Colour::White, packing::Colour::Black}) {
        std::vector<packing::Item> ofKind;
        std::ranges::copy_if(instance.items, std::back_inserter(ofKind),
                             [colour](packing::Item item) { return item.colour == colour; });
        random.shuffle(ofKind);
        auto next = ofKind.begin();
        for (packing::Item& item : instance.items) {
            item = item.colour == colour ? *next++ : item;
        }
    }
    return instance;
}

void addSeed(Spread& spread, const packing::Instance& instance, packing::Briefing briefing, quint64 seed) {
    const int bound = spread.bounds.emplace_back(bestStreamBound(instance, briefing.classic));
    int fewest = std::numeric_limits<int>::max();
    for (Spread::Entry& entry : spread.entries) {
        const std::vector<int> placed = packing::placeAll(entry.name.toStdString(), instance, seed, briefing);
        const int blocks = entry.blocks.emplace_back(placed.empty() ? 0 : std::ranges::max(placed) + 1);
        entry.ratios.push_back(bound == 0 ? 1 : static_cast<double>(blocks) / bound);
        fewest = std::min(fewest, blocks);
    }
    for (Spread::Entry& entry : spread.entries) {
        entry.wins += entry.blocks.back() == fewest ? 1 : 0;
    }
}

} // namespace

double Spread::Entry::least() const {
    return std::ranges::min(ratios);
}

double Spread::Entry::mean() const {
    return std::reduce(ratios.begin(), ratios.end()) / static_cast<double>(ratios.size());
}

double Spread::Entry::most() const {
    return std::ranges::max(ratios);
}

QString Spread::caption() const {
    const QString text = shuffled ? Text::tr("Lengths shuffled within each kind, seeds %1 to %2")
                                  : Text::tr("A new stream for each of the seeds %1 to %2");
    return text.arg(firstSeed).arg(firstSeed + bounds.size() - 1);
}

Spread spreadOf(const Subject& subject, const QStringList& algorithms, int seeds, quint64 seed,
                const Progress& progress) {
    const bool drawn = subject.recipe && subject.recipe->generator().isRandom();
    Spread spread{.title = subject.title,
                  .briefing = subject.briefing,
                  .shuffled = !drawn,
                  .firstSeed = drawn ? static_cast<quint64>(subject.recipe->number("seed")) : seed};
    for (const QString& name : algorithms) {
        spread.entries.push_back({name, toQString(packing::algorithmTitle(name.toStdString()))});
    }
    for (int done = 0; done < seeds; ++done) {
        progress.at(static_cast<double>(done) / seeds);
        const quint64 each = spread.firstSeed + done;
        addSeed(spread,
                drawn ? packing::randomStream(subject.recipe->generator().name, subject.size(), each)
                      : shuffledWithinKinds(subject.instance, each),
                subject.briefing, each);
    }
    return spread;
}

} // namespace hourblock::compare
