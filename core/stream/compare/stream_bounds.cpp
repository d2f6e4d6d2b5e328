#include "core/stream/compare/stream_bounds.h"

#include "core/model/text.h"
#include "core/packing/bounds.h"
#include "core/packing/classic.h"

#include <algorithm>
#include <numeric>

namespace hourblock::compare {
namespace {

StreamBound explainedSize(const packing::Instance& instance) {
    packing::Size total = 0;
    for (const packing::Item item : instance.items) {
        total += item.size;
    }
    return {.key = QStringLiteral("lb1"),
            .title = Text::tr("Total running time (LB1)"),
            .explanation =
                Text::tr("All the items together run as long as %1 blocks.")
                    .arg(static_cast<double>(total) / static_cast<double>(instance.capacity), 0, 'f', 2),
            .blocks = packing::sizeBound(instance)};
}

StreamBound explainedRun(const packing::Instance& instance) {
    const packing::Segment segment = packing::runBound(instance.items);
    const QString sentence = segment.colour == packing::Colour::White
                                 ? Text::tr("In arrivals %1 to %2, programmes lead commercials by %3.")
                                 : Text::tr("In arrivals %1 to %2, commercials lead programmes by %3.");
    StreamBound bound{.key = QStringLiteral("lb2"),
                      .title = Text::tr("Run of one kind (LB2)"),
                      .explanation =
                          segment.bound == 0
                              ? Text::tr("Nothing has arrived.")
                              : sentence.arg(segment.first + 1).arg(segment.end).arg(segment.bound) + u' ' +
                                    Text::tr("In arrival order, a block can take only one of that lead."),
                      .blocks = segment.bound,
                      .witness = std::vector<int>(segment.end - segment.first)};
    std::iota(bound.witness.begin(), bound.witness.end(), segment.first);
    return bound;
}

std::vector<int> cliqueOf(const packing::Instance& instance, bool classic) {
    if (!classic) {
        return packing::conflictClique(instance);
    }
    std::vector<int> clique = packing::conflictClique(packing::withSeparators(instance));
    for (int& item : clique) {
        item /= 2;
    }
    return clique;
}

StreamBound explainedConflict(const packing::Instance& instance, bool classic) {
    std::vector<int> clique = cliqueOf(instance, classic);
    const QString sentence = classic
                                 ? Text::tr("No two of these %1 items fit into one block.")
                                 : Text::tr("No two of these %1 items can share a block in arrival order: "
                                            "nothing that fits beside both arrives between them.");
    const int blocks = static_cast<int>(clique.size());
    return {.key = QStringLiteral("lb3"),
            .title = Text::tr("Items that cannot share (LB3)"),
            .explanation = blocks < 2 ? Text::tr("Any two items could share a block.") : sentence.arg(blocks),
            .blocks = blocks,
            .witness = std::move(clique)};
}

} // namespace

QList<StreamBound> streamBounds(const packing::Instance& instance, bool classic) {
    QList<StreamBound> bounds{explainedSize(instance), explainedConflict(instance, classic)};
    if (!classic) {
        bounds.insert(1, explainedRun(instance));
    }
    return bounds;
}

int bestStreamBound(const packing::Instance& instance, bool classic) {
    return std::max({packing::sizeBound(instance), classic ? 0 : packing::runBound(instance.items).bound,
                     static_cast<int>(cliqueOf(instance, classic).size())});
}

std::vector<int> boundByArrival(const packing::Instance& instance, bool classic,
                                const std::vector<int>& clique) {
    packing::RunningBounds running(instance.capacity);
    std::vector<int> bounds{0};
    int arrived = 0;
    for (int item = 0; item < std::ssize(instance.items); ++item) {
        running.add(instance.items[item]);
        arrived += arrived < std::ssize(clique) && clique[arrived] == item ? 1 : 0;
        bounds.push_back(std::max({running.lb1(), classic ? 1 : running.lb2(), arrived}));
    }
    return bounds;
}

} // namespace hourblock::compare
